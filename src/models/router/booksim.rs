//! What BookSim 2 calls things, and what it has built in. The import and the export share it.

use super::parameters::Allocator;
use crate::network::traffic::Traffic;

pub(super) const PATTERNS: &[(&str, Traffic)] = &[
    ("uniform", Traffic::Uniform),
    ("bitcomp", Traffic::BitComplement),
    ("bitrev", Traffic::BitReversal),
    ("shuffle", Traffic::Shuffle),
    ("transpose", Traffic::Transpose),
    ("tornado", Traffic::Tornado),
    ("neighbor", Traffic::Neighbor),
    ("hotspot", Traffic::HotSpot),
];

pub(super) fn allocator_name(allocator: Allocator) -> &'static str {
    match allocator {
        Allocator::Islip => "islip",
        Allocator::InputFirst => "separable_input_first",
    }
}

/// The cycles along a link of `torus` and `cmesh`, unless `use_noc_latency` is 0.
pub(super) const LONG_LINK: u32 = 2;
/// The cycles along a link of `dragonflynew`, within a group and between groups.
pub(super) const DRAGONFLY_LINKS: [u32; 2] = [10, 100];

/// The block of hosts that shares a switch of `cmesh` or `flatfly`, on a grid of so many axes.
pub(super) fn host_block(across: u32, down: u32, axes: u32) -> Vec<u32> {
    [across, down].into_iter().chain(std::iter::repeat(1)).take(axes as usize).collect()
}
