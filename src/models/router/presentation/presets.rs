//! Places to start with virtual channels.

use crate::models::Preset;

pub(crate) const ALL: &[Preset] = &[
    Preset {
        title: "A network on a chip",
        note: "An 8×8 mesh of fast routers, with lookahead routing and speculation, that carries \
               requests of 1 flit and cache lines of 5. Keeping a channel until its last credit is \
               back costs little at light load, but over a tenth of the capacity.",
        link: "buffer=4&mix-flits=1,5&mix-weights=2,1&routing-delay=0&speculative=true&x=load&\
               y=latency&by=channel-release&by-values=tail-sent,tail-credit",
        is_from_paper: false,
    },
    Preset {
        title: "How many virtual channels?",
        note: "The second channel lets packets pass one that is blocked. Each doubling after that \
               buys less.",
        link: "message-flits=8&x=load&y=latency&by=virtual-channels&by-values=1,2,4,8",
        is_from_paper: false,
    },
    Preset {
        title: "More channels, or deeper ones?",
        note: "Each curve spends 32 flits of buffer on a port. Four channels of 8 flits carry \
               clearly more than one of 32.",
        link: "message-flits=8&x=load&y=latency&pin.1.name=1%20channel%20of%2032&\
               pin.1.model=router&pin.1.message-flits=8&pin.1.virtual-channels=1&pin.1.buffer=32&\
               pin.2.name=2%20channels%20of%2016&pin.2.model=router&pin.2.message-flits=8&\
               pin.2.virtual-channels=2&pin.2.buffer=16",
        is_from_paper: false,
    },
    Preset {
        title: "Four topologies for 64 hosts",
        note: "The same routers and links throughout. The torus has twice the ideal throughput of \
               the mesh, but keeps half of its channels for each class, and gains less than that. \
               The butterfly has the shortest routes.",
        link: "x=load&y=latency&by=topology&by-values=mesh,torus,fat-tree,butterfly",
        is_from_paper: false,
    },
    Preset {
        title: "Routing against a transpose",
        note: "Dimension order funnels a transpose through a few links, and XY/YX nearly doubles \
               the capacity. Valiant's detours help less, and add over half to the latency of an \
               empty network.",
        link: "routing=dimension-order&traffic=transpose&load=0.1&x=load&y=latency&by=routing&\
               by-values=dimension-order,xy-yx,valiant",
        is_from_paper: false,
    },
    Preset {
        title: "One-flit packets need many channels",
        note: "A channel that waits for its tail's credit carries one packet per round trip. So \
               the capacity grows in step with the channels, until there are about eight.",
        link: "message-flits=1&channel-release=tail-credit&virtual-channels=8&load=0.1&\
               x=virtual-channels&x-min=1&x-max=16&y=saturation-load,ideal-throughput&y-min=0",
        is_from_paper: false,
    },
    Preset {
        title: "Buffers and the credit round trip",
        note: "A credit is back 5 cycles after its flit was sent. With fewer flits of buffer than \
               that, even a packet that meets no other has to stall.",
        link: "message-flits=16&buffer=4&load=0.1&x=buffer&x-min=1&x-max=16&x-scale=linear&\
               y=zero-load-latency&y-min=0",
        is_from_paper: false,
    },
    Preset {
        title: "Bursty hosts",
        note: "Each host sends for a quarter of the time, at four times its mean rate. The mean \
               load is the same on every curve, but longer bursts build longer queues.",
        link: "injection=on-off&x=load&y=latency&by=burst-cycles&by-values=10,40,160",
        is_from_paper: false,
    },
    Preset {
        title: "A dragonfly's worst traffic",
        note: "Under a tornado, nearly all of a group's hosts send over one global link. Valiant's \
               detours spread them out, which raises the capacity and the latency.",
        link: "topology=dragonfly&hosts-per-switch=2&global-link-delay=20&buffer=64&\
               traffic=tornado&load=0.1&routing=valiant&x=load&y=latency&pin.1.name=Minimal&\
               pin.1.model=router&pin.1.topology=dragonfly&pin.1.hosts-per-switch=2&\
               pin.1.global-link-delay=20&pin.1.buffer=64&pin.1.traffic=tornado&pin.1.load=0.1",
        is_from_paper: false,
    },
    Preset {
        title: "Head-of-line blocking in a crossbar",
        note: "With one queue at each input, a large switch saturates near 2 − √2 = 0.586, as \
               Karol, Hluchyj and Morgan showed. A second channel lifts that.",
        link: "topology=single-switch&hosts-per-switch=32&message-flits=8&routing-delay=0&\
               speculative=true&virtual-channels=1&load=0.4&x=load&y=latency&by=virtual-channels&\
               by-values=1,2",
        is_from_paper: false,
    },
];
