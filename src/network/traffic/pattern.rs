//! Traffic patterns: where each source sends, and how likely each destination is.

use crate::schema::{InputError, choices};
use rand::{Rng, RngExt};

choices! {
    /// How a source picks the destination of a message.
    pub enum Traffic {
        /// Every destination is as likely as any other.
        Uniform = "uniform", "Uniform";
        /// Some sources favour destination 0, and the others never use it.
        HotSpot = "hot-spot", "Hot spot";
        /// In a square of sources, row r and column c sends to row c and column r.
        Transpose = "transpose", "Transpose";
        /// Each source sends to the address that is its own with the bits reversed.
        BitReversal = "bit-reversal", "Bit reversal";
        /// Your own weights, for each source and destination.
        Matrix = "matrix", "Matrix";
    }
}

/// The traffic keys of a scenario.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Demand<'a> {
    pub(crate) traffic: Traffic,
    pub(crate) hot_fraction: f64,
    pub(crate) hot_share: f64,
    pub(crate) matrix: Option<&'a [Vec<f64>]>,
}

/// The two sides of a network, with their plural names for messages, such as "processors".
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub(crate) sources: u32,
    pub(crate) source_name: &'static str,
    pub(crate) destinations: u32,
    pub(crate) destination_name: &'static str,
    /// Whether source i is destination i, and never sends to itself.
    pub(crate) excludes_self: bool,
}

impl Ends {
    /// Hosts that send to each other.
    pub(crate) fn hosts(count: u32) -> Self {
        Self {
            sources: count,
            source_name: "hosts",
            destinations: count,
            destination_name: "hosts",
            excludes_self: true,
        }
    }
}

/// Traffic that fits its network: where each source sends, and how likely each choice is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pattern {
    sources: u32,
    destinations: u32,
    excludes_self: bool,
    rule: Rule,
}

#[derive(Clone, Debug, PartialEq)]
enum Rule {
    Uniform,
    HotSpot {
        fraction: f64,
        hot_sources: u32,
    },
    Transpose {
        side: u32,
    },
    BitReversal {
        bits: u32,
    },
    /// Rows that add up to 1 or 0, and their running sums.
    Matrix {
        rows: Vec<Vec<f64>>,
        sums: Vec<Vec<f64>>,
    },
}

impl Pattern {
    /// Refuses traffic that does not fit the ends, or under which nobody sends.
    pub(crate) fn new(demand: Demand, ends: Ends) -> Result<Self, InputError> {
        let Ends { sources, destinations, excludes_self, .. } = ends;
        let rule = match demand.traffic {
            Traffic::Uniform => Rule::Uniform,
            Traffic::HotSpot if destinations < 2 => {
                return Err(misfit(demand, "at least two", destinations, ends.destination_name));
            }
            Traffic::HotSpot => Rule::HotSpot {
                fraction: demand.hot_fraction,
                hot_sources: (demand.hot_share * f64::from(sources) + 0.5) as u32,
            },
            Traffic::Transpose | Traffic::BitReversal if sources != destinations => {
                let need = format!("{sources} {}, one for each of the", ends.destination_name);
                let need = format!("{need} {}", ends.source_name);
                return Err(refusal(
                    demand,
                    &format!("needs {need}, but there are {destinations}"),
                ));
            }
            Traffic::Transpose if sources.isqrt().pow(2) != sources => {
                return Err(misfit(demand, "a square number of", sources, ends.source_name));
            }
            Traffic::Transpose => Rule::Transpose { side: sources.isqrt() },
            Traffic::BitReversal if !sources.is_power_of_two() => {
                let need = "a power of two as the number of";
                return Err(misfit(demand, need, sources, ends.source_name));
            }
            Traffic::BitReversal => Rule::BitReversal { bits: sources.ilog2() },
            Traffic::Matrix => matrix_rule(demand.matrix.unwrap_or_default(), ends)?,
        };
        let pattern = Self { sources, destinations, excludes_self, rule };
        if (0..sources).any(|source| pattern.sends(source)) {
            Ok(pattern)
        } else if demand.traffic == Traffic::Matrix {
            let place = if excludes_self { " off its diagonal" } else { "" };
            let message = format!(
                "matrix is all zero{place}, so nothing is sent. Give at least one positive weight."
            );
            Err(InputError::at("matrix", message))
        } else {
            let name = ends.source_name;
            Err(refusal(demand, &format!("leaves none of the {name} another to send to")))
        }
    }

    /// How many sources, counted from 0, are hot. None are unless the traffic is a hot spot.
    pub(crate) fn hot_sources(&self) -> u32 {
        if let Rule::HotSpot { hot_sources, .. } = self.rule { hot_sources } else { 0 }
    }

    /// Whether `source` has anywhere to send. If not, it is silent.
    pub(crate) fn sends(&self, source: u32) -> bool {
        match &self.rule {
            Rule::Matrix { sums, .. } => sums[source as usize].last() > Some(&0.0),
            _ => self.kept(source) > 0.0,
        }
    }

    /// The share of the messages of `source` that go to `destination`: 0 from a silent source.
    pub(crate) fn probability(&self, source: u32, destination: u32) -> f64 {
        let weight = self.weight(source, destination);
        if weight == 0.0 || (self.excludes_self && source == destination) {
            0.0
        } else {
            weight / self.kept(source)
        }
    }

    /// The probability of each destination in turn.
    pub(crate) fn row(&self, source: u32) -> impl Iterator<Item = f64> {
        (0..self.destinations).map(move |destination| self.probability(source, destination))
    }

    /// Where `source` sends, if the traffic is a transpose or a bit reversal.
    pub(crate) fn partner(&self, source: u32) -> Option<u32> {
        match self.rule {
            Rule::Transpose { side } => Some(transposed(source, side)),
            Rule::BitReversal { bits } => Some(reversed(source, bits)),
            _ => None,
        }
    }

    /// The sources at which the hosts stop being alike: within a run between two of these, all send
    /// and receive the same. None if every source has traffic of its own.
    pub(crate) fn boundaries(&self) -> Option<Vec<u32>> {
        match self.rule {
            Rule::Uniform => Some(Vec::new()),
            Rule::HotSpot { hot_sources, .. } => Some(vec![1, hot_sources]),
            _ => None,
        }
    }

    /// Draws a destination for a source that [sends](Self::sends).
    pub(crate) fn sample(&self, source: u32, random: &mut impl Rng) -> u32 {
        match &self.rule {
            Rule::Uniform => self.any_from(0, source, random),
            Rule::HotSpot { hot_sources, .. } => {
                let is_hot = source < *hot_sources;
                if is_hot && random.random::<f64>() < self.probability(source, 0) {
                    0
                } else {
                    self.any_from(1, source, random)
                }
            }
            Rule::Transpose { side } => transposed(source, *side),
            Rule::BitReversal { bits } => reversed(source, *bits),
            Rule::Matrix { sums, .. } => {
                let sums = &sums[source as usize];
                let draw = random.random::<f64>() * sums[sums.len() - 1];
                sums[..sums.len() - 1].partition_point(|sum| *sum <= draw) as u32
            }
        }
    }

    /// One of the destinations from `first` on, all alike.
    fn any_from(&self, first: u32, source: u32, random: &mut impl Rng) -> u32 {
        let skips = self.excludes_self && source >= first;
        let draw = random.random_range(first..self.destinations - u32::from(skips));
        draw + u32::from(skips && draw >= source)
    }

    /// The probability before a source's own address is dropped.
    fn weight(&self, source: u32, destination: u32) -> f64 {
        let count = f64::from(self.destinations);
        match &self.rule {
            Rule::Uniform => 1.0 / count,
            Rule::HotSpot { fraction, hot_sources } if source < *hot_sources => {
                (1.0 - fraction) / count + if destination == 0 { *fraction } else { 0.0 }
            }
            Rule::HotSpot { .. } => f64::from(destination != 0) / (count - 1.0),
            Rule::Transpose { side } => f64::from(destination == transposed(source, *side)),
            Rule::BitReversal { bits } => f64::from(destination == reversed(source, *bits)),
            Rule::Matrix { rows, .. } => rows[source as usize][destination as usize],
        }
    }

    /// The weight that is left once a source's own address is dropped.
    fn kept(&self, source: u32) -> f64 {
        if self.excludes_self { 1.0 - self.weight(source, source) } else { 1.0 }
    }
}

fn transposed(address: u32, side: u32) -> u32 {
    address % side * side + address / side
}

fn reversed(address: u32, bits: u32) -> u32 {
    address.reverse_bits().checked_shr(u32::BITS - bits).unwrap_or(0)
}

fn misfit(demand: Demand, need: &str, count: u32, name: &str) -> InputError {
    refusal(demand, &format!("needs {need} {name}, not {count}"))
}

fn refusal(demand: Demand, reason: &str) -> InputError {
    let name = demand.traffic.name();
    let message = format!("traffic {name} {reason}. Change the network's size or the traffic.");
    InputError::at("traffic", message).offer("uniform")
}

fn matrix_rule(weights: &[Vec<f64>], ends: Ends) -> Result<Rule, InputError> {
    let Ends { sources, source_name, destinations, destination_name, .. } = ends;
    let shape = format!(
        "Give {sources} rows of {destinations} weights: a row for each of the {source_name}, and a \
         column for each of the {destination_name}."
    );
    let refuse = |fault: String| InputError::at("matrix", format!("matrix {fault}. {shape}"));
    if weights.is_empty() {
        return Err(refuse("is missing".to_owned()).offer_for("traffic", "uniform"));
    }
    if weights.len() != sources as usize {
        return Err(refuse(format!("has {} rows", weights.len())));
    }
    if let Some(row) = weights.iter().position(|row| row.len() != destinations as usize) {
        return Err(refuse(format!("has {} weights in row {}", weights[row].len(), row + 1)));
    }
    let mut rows = weights.to_vec();
    for (source, row) in rows.iter_mut().enumerate() {
        if ends.excludes_self {
            row[source] = 0.0;
        }
        let total: f64 = row.iter().sum();
        for weight in row.iter_mut().filter(|weight| **weight > 0.0) {
            *weight /= total;
        }
    }
    let add = |sum: &mut f64, weight: &f64| {
        *sum += weight;
        Some(*sum)
    };
    let sums = rows.iter().map(|row| row.iter().scan(0.0, add).collect()).collect();
    Ok(Rule::Matrix { rows, sums })
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::SeedableRng;

    fn pattern(traffic: Traffic, size: u32, excludes_self: bool) -> Result<Pattern, InputError> {
        let matrix = [[5, 1, 0, 3], [0, 0, 0, 0], [0, 0, 7, 0], [2, 2, 0, 0]];
        let matrix = matrix.map(|row| row.map(f64::from).to_vec());
        let demand = Demand { traffic, hot_fraction: 0.2, hot_share: 0.5, matrix: Some(&matrix) };
        let (source_name, destination_name) = ("hosts", "hosts");
        let ends = Ends {
            sources: size,
            source_name,
            destinations: size,
            destination_name,
            excludes_self,
        };
        Pattern::new(demand, ends)
    }

    #[test]
    fn draws_follow_the_probabilities() {
        use Traffic::{BitReversal, HotSpot, Matrix, Transpose, Uniform};
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for traffic in [Uniform, HotSpot, Transpose, BitReversal, Matrix] {
            for excludes_self in [false, true] {
                let pattern = pattern(traffic, 4, excludes_self).unwrap();
                for source in (0..4).filter(|source| pattern.sends(*source)) {
                    let mut shares = [0.0; 4];
                    for _ in 0..10_000 {
                        shares[pattern.sample(source, &mut random) as usize] += 1e-4;
                    }
                    for (share, expected) in shares.into_iter().zip(pattern.row(source)) {
                        assert!((share - expected).abs() <= 0.04 * expected.sqrt(), "{pattern:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn permutations_and_silent_sources() {
        assert_eq!(pattern(Traffic::Transpose, 9, false).unwrap().probability(5, 7), 1.0);
        assert_eq!(pattern(Traffic::BitReversal, 8, false).unwrap().probability(3, 6), 1.0);
        let matrix = pattern(Traffic::Matrix, 4, true).unwrap();
        assert_eq!([0, 1, 2, 3].map(|source| matrix.sends(source)), [true, false, false, true]);
        assert_eq!(matrix.row(0).collect::<Vec<_>>(), [0.0, 0.25, 0.0, 0.75]);
    }

    #[test]
    fn a_pattern_that_does_not_fit_says_why() {
        let message = |traffic, size| pattern(traffic, size, true).unwrap_err().message;
        assert!(message(Traffic::Transpose, 8).contains("square number of hosts, not 8"));
        assert!(message(Traffic::BitReversal, 9).contains("power of two"));
        assert!(message(Traffic::BitReversal, 2).contains("none of the hosts"));
        assert!(message(Traffic::Matrix, 5).contains("has 4 rows. Give 5 rows"));
    }
}
