//! Patterns in which each source has one destination, and each destination one source.
//!
//! The definitions are those of Dally and Towles, *Principles and Practices of Interconnection
//! Networks*, as BookSim has them.

use super::demand::{Demand, Ends, Traffic};
use crate::schema::InputError;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Permutation {
    Transpose {
        side: u32,
    },
    BitReversal {
        bits: u32,
    },
    BitComplement {
        bits: u32,
    },
    Shuffle {
        bits: u32,
    },
    /// An address is a list of digits, the lowest first. Each has a base, and a step that is added
    /// to it without carry.
    Shift(Vec<[u32; 2]>),
}

impl Permutation {
    /// The traffic is a permutation. `sides` are those of the grid whose switches have the same
    /// number of sources each, or empty if there is no grid.
    pub(super) fn new(demand: &Demand, ends: Ends, sides: &[u32]) -> Result<Self, InputError> {
        let Ends { sources, source_name, destinations, destination_name, .. } = ends;
        if sources != destinations {
            return Err(demand.refusal(&format!(
                "needs {sources} {destination_name}, one for each of the {source_name}, but there \
                 are {destinations}"
            )));
        }
        let bits = || {
            let misfit = || demand.misfit("a power of two as the number of", sources, source_name);
            sources.is_power_of_two().then(|| sources.ilog2()).ok_or_else(misfit)
        };
        let shift = |step: fn(u32) -> u32| {
            let sides = if sides.is_empty() { &[sources] } else { sides };
            // A source keeps its place on its switch.
            let on_switch = [sources / sides.iter().product::<u32>(), 0];
            Self::Shift(
                [on_switch]
                    .into_iter()
                    .chain(sides.iter().map(|side| [*side, step(*side)]))
                    .collect(),
            )
        };
        Ok(match demand.traffic {
            Traffic::Transpose if sources.isqrt().pow(2) != sources => {
                return Err(demand.misfit("a square number of", sources, source_name));
            }
            Traffic::Transpose => Self::Transpose { side: sources.isqrt() },
            Traffic::BitReversal => Self::BitReversal { bits: bits()? },
            Traffic::BitComplement => Self::BitComplement { bits: bits()? },
            Traffic::Shuffle => Self::Shuffle { bits: bits()? },
            Traffic::Tornado => shift(|side| side.div_ceil(2) - 1),
            Traffic::Neighbor => shift(|_| 1),
            Traffic::Uniform | Traffic::HotSpot | Traffic::Matrix => {
                unreachable!("it is no permutation")
            }
        })
    }

    pub(super) fn destination(&self, source: u32) -> u32 {
        match *self {
            Self::Transpose { side } => source % side * side + source / side,
            Self::BitReversal { bits } => {
                source.reverse_bits().checked_shr(u32::BITS - bits).unwrap_or(0)
            }
            Self::BitComplement { bits } => source ^ ((1 << bits) - 1),
            Self::Shuffle { bits } => (source << 1) % (1 << bits) + ((source << 1) >> bits),
            Self::Shift(ref digits) => {
                let mut destination = 0;
                let mut stride = 1;
                for [base, step] in digits {
                    destination += (source / stride + step) % base * stride;
                    stride *= base;
                }
                destination
            }
        }
    }
}
