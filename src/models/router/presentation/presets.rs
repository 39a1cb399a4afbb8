//! Places to start with virtual channels.

use crate::models::Preset;

pub(crate) const ALL: &[Preset] = &[Preset {
    title: "How many virtual channels?",
    note: "The second channel lets packets pass one that is blocked. Each doubling after that \
           buys less.",
    link: "x=load&y=latency&by=virtual-channels&by-values=1,2,4,8",
}];
