//! The paper's figures, and other places to start.

use crate::models::Preset;

pub(crate) const ALL: &[Preset] = &[
    Preset {
        title: "Figure 3: where the Cases hold",
        note: "Case I holds below the lower curve, Case II above the upper one, and Case III on \
               the line at 1. Large buffers close the gap, as the paper says, but that does not \
               make its latency accurate there.",
        link: "method=paper&load=0.2&x=buffer&y=light-load-limit,heavy-load-limit,balanced-load&\
               x-max=100&y-max=2",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 6a: latency and buffer",
        note: "64 ports on 4×4 switches; the ranges are ours. A larger buffer refuses fewer \
               packets and holds each for longer. Where a line is pale, none of the paper's Cases \
               holds.",
        link: "method=paper&x=load&y=latency&by=buffer&by-values=2,4,8,16,32&x-min=0.05&x-max=2",
        is_from_paper: true,
    },
    Preset {
        title: "Figure 6b: throughput and buffer",
        note: "The paper reads a negative throughput as about zero. That does not reproduce: the \
               refined method and simulation both deliver far more with small buffers.",
        link: "method=paper&x=load&y=throughput&by=buffer&by-values=2,4,8,16,32&x-min=0.05&x-max=2",
        is_from_paper: true,
    },
    Preset {
        title: "The two ways to retry",
        note: "Going back one stage keeps the earlier queues fuller, so packets take longer. It \
               delivers a little more at a load of 0.5, and less at 0.9.",
        link: "method=refined&x=load&y=latency&by=retry",
        is_from_paper: false,
    },
    Preset {
        title: "Buffer for 99% acceptance",
        note: "The least buffer climbs steeply as the load nears 1.",
        link: "method=refined&target-acceptance=0.99&x=load&y=min-buffer&x-min=0.1&x-max=0.95",
        is_from_paper: false,
    },
    Preset {
        title: "Resubmissions on top of the load",
        note: "If every packet must get through in the end, retries feed on themselves and the \
               network saturates below a load of 1: at 0.7 with 4 places.",
        link: "method=refined&resubmissions=extra&x=load&y=latency&by=buffer&by-values=2,4,16",
        is_from_paper: false,
    },
];
