//! Places to start with a wormhole network.

use crate::models::Preset;

pub(crate) const ALL: &[Preset] = &[
    Preset {
        title: "Figure 5a: the first model",
        note: "The paper's 3×3 torus with a small and a large buffer; the sizes and axes are ours. \
               Check by simulation: the model is pessimistic, as the paper says, but its \
               saturation load is low by a little more than the 10% claimed.",
        link: "method=paper&x=load&y=latency&by=buffer&by-values=100,1000&x-max=0.32&y-max=2000",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 5b: the modified model",
        note: "The paper's second model on the same torus. It is closer to simulation than the \
               first with the small buffer, as claimed, but its latency is further off with the \
               large one.",
        link: "method=modified&x=load&y=latency&by=buffer&by-values=100,1000&x-max=0.32&y-max=2000",
        is_from_paper: true,
    },
    Preset {
        title: "An 8×8 mesh on a chip",
        note: "Fixed worms of 16 flits, in buffers that hold exactly one. The published models are \
               at their most pessimistic here.",
        link: "topology=mesh&side=8&hosts-per-switch=1&buffer=16&link-delay=3&load=0.15&\
               message-flits=16&length-distribution=fixed&method=refined&x=load&y=latency",
        is_from_paper: false,
    },
    Preset {
        title: "How much buffer is enough?",
        note: "Each doubling of the buffer buys 1 to 4% more throughput, and none reaches \
               the ideal: a blocked worm still holds up those behind it.",
        link: "method=refined&x=buffer&y=saturation-load,ideal-throughput&x-scale=log&x-min=20&\
               x-max=20000&y-min=0&methods=chosen",
        is_from_paper: false,
    },
    Preset {
        title: "Traffic patterns on a mesh",
        note: "Dimension-order routes spread uniform traffic well, but funnel a transpose or a \
               bit reversal through a few links.",
        link: "topology=mesh&side=8&hosts-per-switch=1&load=0.08&method=refined&x=load&y=latency&\
               by=traffic&by-values=uniform,hot-spot,transpose,bit-reversal&y-max=800&\
               detail=load",
        is_from_paper: false,
    },
    Preset {
        title: "Two clusters and a bridge",
        note: "A graph of your own. All traffic between the two triangles crosses one pair of \
               links, which sets the limit.",
        link: "method=refined&topology=custom&edges=0-1,1-2,2-0,2-3,3-4,4-5,5-3&\
               hosts-per-switch=2&x=load&y=latency&detail=load",
        is_from_paper: false,
    },
];
