//! Places to start with a fat-tree or a hypercube.

use crate::models::Preset;

pub(crate) const FAT_TREE: &[Preset] = &[
    Preset {
        title: "Figure 3: three message lengths",
        note: "The paper's one plot: 1024 processors, with worms of 16, 32 and 64 flits. The axis \
               ranges are ours. Its claim of an accurate throughput does not reproduce: simulation \
               saturates later than these curves.",
        link: "method=paper&x=load&y=latency&by=message-flits&by-values=16,32,64&x-max=0.05&\
               y-max=250",
        is_from_paper: true,
    },
    Preset {
        title: "What the shared queue is worth",
        note: "Switches that pick an up link blindly saturate sooner than those that take \
               whichever frees first.",
        link: "method=refined&x=load&y=latency&by=multi-server",
        is_from_paper: false,
    },
    Preset {
        title: "What the blocking correction is worth",
        note: "Without eq 10, a worm is charged for waiting behind worms from its own link.",
        link: "method=paper&x=load&y=latency&by=blocking-correction",
        is_from_paper: false,
    },
    Preset {
        title: "Thin and fat trees",
        note: "With one parent, a tree keeps a quarter of its capacity with each level that is \
               added. Even with four, longer routes block more, and leave less than half at 1,024 \
               processors of what 4 can carry.",
        link: "method=refined&x=processors&y=saturation-load&y-scale=log&by=parents&\
               by-values=1,2,3,4",
        is_from_paper: false,
    },
];

pub(crate) const HYPERCUBE: &[Preset] = &[Preset {
    title: "Three sizes of cube",
    note: "The recursion applied to a network that the paper does not treat. Longer routes block \
           more, so a larger cube saturates sooner.",
    link: "method=refined&processors=256&load=0.2&x=load&y=latency&by=processors&\
           by-values=16,256,4096",
    is_from_paper: false,
}];
