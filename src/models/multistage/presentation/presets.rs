//! The paper's figures and tables, and other places to start.

use crate::models::Preset;

pub(crate) const ALL: &[Preset] = &[
    Preset {
        title: "Figure 2a: latency and memory time",
        note: "64 processors on 2×2 switches. Once the memories are full, each further request \
               only lengthens their queues. The paper's claim of an error under 5% reproduces.",
        link: "method=paper&x=outstanding&y=latency&by=memory-time&by-values=1,2,4",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 2b: throughput and memory time",
        note: "Throughput levels off at one request per memory time.",
        link: "method=paper&x=outstanding&y=throughput&by=memory-time&by-values=1,2,4",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 3a: latency under a hot spot",
        note: "Half of the processors send an extra fifth of their requests to memory 0 and queue \
               there. With unbounded buffers, the other half hardly notice.",
        link: "method=paper&traffic=hot-spot&memory-time=2&x=outstanding&\
               y=latency,hot-latency,cold-latency&methods=chosen",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 3b: throughput under a hot spot",
        note: "Memory 0 caps the hot processors, however many requests they may have under way.",
        link: "method=paper&traffic=hot-spot&memory-time=2&x=outstanding&\
               y=throughput,hot-throughput,cold-throughput&methods=chosen",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 4a: latency, 4×4 switches",
        note: "Three stages in place of six shorten the round trip.",
        link: "method=paper&radix=4&x=outstanding&y=latency&by=memory-time&by-values=1,2",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 4b: throughput, 4×4 switches",
        note: "With a shorter round trip, fewer requests fill the network.",
        link: "method=paper&radix=4&x=outstanding&y=throughput&by=memory-time&by-values=1,2",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 5a: latency, 128 processors",
        note: "Twice the processors add one stage each way.",
        link: "method=paper&processors=128&x=outstanding&y=latency&by=memory-time&by-values=1,2",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 5b: throughput, 128 processors",
        note: "With few requests under way, throughput per processor is about a tenth lower than \
               with 64 processors. With many it is nearly the same.",
        link: "method=paper&processors=128&x=outstanding&y=throughput&by=memory-time&by-values=1,2",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 6a: latency, 2 packets",
        note: "Requests and replies of 2 packets. At a memory time of 2 nothing queues at a \
               memory; at 4 the paper's model understates that queue.",
        link: "method=paper&request-packets=2&reply-packets=2&memory-time=2&x=outstanding&\
               y=latency&by=memory-time&by-values=2,4",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 6b: throughput, 2 packets",
        note: "The paper's claim of accuracy reproduces at a memory time of 2, but not at 4, \
               where its throughput is too high. The refined method mends that.",
        link: "method=paper&request-packets=2&reply-packets=2&memory-time=2&x=outstanding&\
               y=throughput&by=memory-time&by-values=2,4",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 7a: latency, 4 packets",
        note: "Requests and replies of 4 packets. At a memory time of 4 nothing queues at a \
               memory; at 8 the paper's model understates that queue.",
        link: "method=paper&request-packets=4&reply-packets=4&memory-time=4&x=outstanding&\
               y=latency&by=memory-time&by-values=4,8",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 7b: throughput, 4 packets",
        note: "The paper's claim of accuracy reproduces at a memory time of 4, but not at 8, \
               where its throughput is too high. The refined method mends that.",
        link: "method=paper&request-packets=4&reply-packets=4&memory-time=4&x=outstanding&\
               y=throughput&by=memory-time&by-values=4,8",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 8a: latency, 8 packets",
        note: "Requests and replies of 8 packets. At a memory time of 8 nothing queues at a \
               memory; at 16 the paper's model understates that queue.",
        link: "method=paper&request-packets=8&reply-packets=8&memory-time=8&x=outstanding&\
               y=latency&by=memory-time&by-values=8,16",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 8b: throughput, 8 packets",
        note: "The paper's claim of accuracy reproduces at a memory time of 8, but not at 16, \
               where its throughput is too high. The refined method mends that.",
        link: "method=paper&request-packets=8&reply-packets=8&memory-time=8&x=outstanding&\
               y=throughput&by=memory-time&by-values=8,16",
        is_from_paper: true,
    },
    Preset {
        title: "Table 1: stage by stage, memory time 1",
        note: "The paper's printed values are beside ours in the table further down. Set 2, 4, 8, \
               16 or 32 outstanding requests for its other columns.",
        link: "method=paper&memory-time=1&x=outstanding&\
               y=forward-stage-1,forward-stage-6,return-stage-6,return-stage-1&methods=chosen&\
               detail=paper",
        is_from_paper: true,
    },
    Preset {
        title: "Table 2: stage by stage, memory time 2",
        note: "The same with slower memories, where most of the waiting now happens. Set 2, 4, 8, \
               16 or 32 outstanding requests for the other columns.",
        link: "method=paper&memory-time=2&x=outstanding&y=memory-residence&detail=paper",
        is_from_paper: true,
    },
    Preset {
        title: "Tree saturation",
        note: "Once memory 0 is always busy, full queues spread back from it and stall the cold \
               processors, which never use it. Drag the buffer: larger ones only put that off.",
        link: "method=refined&traffic=hot-spot&memory-time=2&buffer=4&x=hot-fraction&\
               y=cold-throughput,hot-throughput&methods=chosen&x-max=0.4",
        is_from_paper: false,
    },
    Preset {
        title: "Finite buffers under a hot spot",
        note: "More outstanding requests fill the queues that lead to memory 0, and the cold \
               processors slow down. The paper's method cannot see that.",
        link: "method=refined&traffic=hot-spot&memory-time=2&buffer=4&x=outstanding&\
               y=cold-throughput",
        is_from_paper: false,
    },
    Preset {
        title: "How much buffer uniform traffic needs",
        note: "A few places in each queue carry nearly as much as unbounded queues do, unless the \
               processors can keep the network full.",
        link: "method=refined&buffer=4&x=buffer&y=throughput&by=outstanding&by-values=8,32",
        is_from_paper: false,
    },
    Preset {
        title: "Slow memories that share a link",
        note: "A memory that takes 8 cycles leaves its link mostly idle. More memories on each \
               link raise the throughput, until the network limits it.",
        link: "method=refined&memory-time=8&outstanding=32&x=memories-per-link&y=throughput",
        is_from_paper: false,
    },
    Preset {
        title: "Wiring matters to a permutation",
        note: "Bit reversal crosses a baseline network without a conflict, but crowds eight paths \
               onto one link of an omega network or a cube.",
        link: "method=refined&traffic=bit-reversal&think-time=2&x=outstanding&y=throughput&\
               by=wiring",
        is_from_paper: false,
    },
    Preset {
        title: "Up to a million processors",
        note: "Latency grows with the number of stages, so with the logarithm of the size.",
        link: "method=refined&x=processors&y=latency&by=outstanding&by-values=1,8,32",
        is_from_paper: false,
    },
];
