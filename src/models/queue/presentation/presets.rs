//! Places to start.

use crate::models::Preset;

pub(crate) const ALL: &[Preset] = &[
    Preset {
        title: "The price of variability",
        note: "M/D/1, M/M/1 and a service that varies more. The wait is in proportion to 1 + C², \
               so constant service halves that of exponential service.",
        link: "x=load&y=latency&by=service-scv&by-values=0,1,4&x-max=1&y-max=20",
        is_from_paper: false,
    },
    Preset {
        title: "More servers, one queue",
        note: "Each server is as busy in all three, yet a larger pool can run much closer to full \
               load before jobs wait.",
        link: "x=load&y=latency&by=servers&by-values=1,2,8&x-max=1&y-max=10",
        is_from_paper: false,
    },
    Preset {
        title: "The mean and the tail",
        note: "In M/M/1 at a load of 0.8, one job in a hundred waits over five times as long as \
               the mean.",
        link: "x=load&y=wait,wait-p95,wait-p99&x-max=1&y-max=50",
        is_from_paper: false,
    },
    Preset {
        title: "How much room is enough?",
        note: "Below full load, each further place cuts the loss by about the same factor. At full \
               load it falls only as 1/(K + 1), and in overload no room is enough.",
        link: "capacity=8&x=capacity&y=blocking&by=load&by-values=0.5,0.8,1,1.2&x-max=32&\
               y-scale=log&y-min=0.000001&y-max=1",
        is_from_paper: false,
    },
    Preset {
        title: "What the two-moment fit costs: the wait",
        note: "The wormhole model knows a service time only by its mean and variance, and fits a \
               law to those. With limited room, the rest of the law matters too.",
        link: "service-scv=4&capacity=8&x=load&y=wait&x-max=2",
        is_from_paper: false,
    },
    Preset {
        title: "What the two-moment fit costs: rare loss",
        note: "The fitted law has a longer tail than this gamma law, so the rarer the loss, the \
               more the fit overstates it.",
        link: "load=0.5&service-scv=0.25&capacity=8&x=capacity&y=blocking&x-max=16&y-scale=log",
        is_from_paper: false,
    },
    Preset {
        title: "Kruskal and Snir's switch output",
        note: "One output of a k by k switch on a clock waits (1 − 1/k)ρ/(2(1 − ρ)) cycles. With \
               many inputs the limit is the wait of M/D/1, and with two it is half of that.",
        link: "clocked-inputs=2&x=load&y=wait&by=clocked-inputs&by-values=2,4,1024&x-max=1&y-max=5",
        is_from_paper: false,
    },
];
