//! Traffic patterns: where each source sends, and how likely each destination is.

use super::demand::{Demand, Ends, MatrixRates, Traffic};
use super::hot_spot::HotSpot;
use super::permutation::Permutation;
use crate::schema::InputError;
use rand::{Rng, RngExt};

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
    HotSpot(HotSpot),
    Permutation(Permutation),
    Matrix {
        /// Each adds up to 1 or 0.
        rows: Vec<Vec<f64>>,
        /// The running sums of each row.
        sums: Vec<Vec<f64>>,
        /// What each source sends, over the mean of those that do. Empty if they send alike.
        rates: Vec<f64>,
    },
}

impl Pattern {
    /// Refuses traffic that does not fit the ends, or under which nobody sends.
    pub(crate) fn new(demand: &Demand, ends: Ends) -> Result<Self, InputError> {
        Self::on_grid(demand, ends, &[])
    }

    /// The same, where the sources sit on a grid with these `sides`, along which a tornado or a
    /// neighbour pattern moves.
    pub(crate) fn on_grid(demand: &Demand, ends: Ends, sides: &[u32]) -> Result<Self, InputError> {
        let Ends { sources, destinations, excludes_self, .. } = ends;
        let rule = match demand.traffic {
            Traffic::Uniform => Rule::Uniform,
            Traffic::HotSpot => Rule::HotSpot(HotSpot::new(demand, ends)?),
            Traffic::Matrix => {
                let weights = demand.matrix.as_deref().unwrap_or_default();
                matrix_rule(weights, demand.matrix_rates, ends)?
            }
            _ => Rule::Permutation(Permutation::new(demand, ends, sides)?),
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
            Err(demand.refusal(&format!("leaves none of the {name} another to send to")))
        }
    }

    /// How many sources, counted from 0, are hot. None are unless the traffic is a hot spot.
    pub(crate) fn hot_sources(&self) -> u32 {
        if let Rule::HotSpot(hot) = &self.rule { hot.sources } else { 0 }
    }

    /// The destinations that the hot sources favour, in rising order.
    pub(crate) fn hot_spots(&self) -> &[u32] {
        if let Rule::HotSpot(hot) = &self.rule { &hot.spots } else { &[] }
    }

    /// What each source offers, as a multiple of the load, unless all that send offer the same.
    pub(crate) fn rates(&self) -> Option<&[f64]> {
        match &self.rule {
            Rule::Matrix { rates, .. } if !rates.is_empty() => Some(rates),
            _ => None,
        }
    }

    /// What a source that [sends](Self::sends) offers, as a multiple of the load.
    pub(crate) fn rate(&self, source: u32) -> f64 {
        self.rates().map_or(1.0, |rates| rates[source as usize])
    }

    /// Whether `source` has anywhere to send. If not, it is silent.
    pub(crate) fn sends(&self, source: u32) -> bool {
        match &self.rule {
            Rule::Matrix { sums, .. } => sums[source as usize].last() > Some(&0.0),
            _ => self.kept(source) > 1e-12,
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

    /// Where `source` sends, if the traffic is a permutation.
    pub(crate) fn partner(&self, source: u32) -> Option<u32> {
        match &self.rule {
            Rule::Permutation(permutation) => Some(permutation.destination(source)),
            _ => None,
        }
    }

    /// The addresses at which hosts stop being alike: between two of these, all send and receive
    /// the same. None if every host has traffic of its own.
    pub(crate) fn boundaries(&self) -> Option<Vec<u32>> {
        let around_spots = self.hot_spots().iter().flat_map(|spot| [*spot, spot + 1]);
        matches!(self.rule, Rule::Uniform | Rule::HotSpot(_))
            .then(|| around_spots.chain([self.hot_sources()]).collect())
    }

    /// Draws a destination for a source that [sends](Self::sends).
    pub(crate) fn sample(&self, source: u32, random: &mut impl Rng) -> u32 {
        match &self.rule {
            Rule::Uniform => self.any_but(&[], source, random).expect("the source sends"),
            Rule::HotSpot(hot) => {
                let mut last = source;
                if source < hot.sources {
                    let mut left = random.random::<f64>();
                    for &spot in
                        hot.spots.iter().filter(|spot| !self.excludes_self || **spot != source)
                    {
                        left -= self.probability(source, spot);
                        last = spot;
                        if left < 0.0 {
                            return spot;
                        }
                    }
                }
                // With no other destination, only rounding can have passed the last hot spot.
                self.any_but(&hot.spots, source, random).unwrap_or(last)
            }
            Rule::Permutation(permutation) => permutation.destination(source),
            Rule::Matrix { sums, .. } => {
                let sums = &sums[source as usize];
                let draw = random.random::<f64>() * sums[sums.len() - 1];
                sums[..sums.len() - 1].partition_point(|sum| *sum <= draw) as u32
            }
        }
    }

    /// Any destination but the `excluded`, which are in rising order, all alike.
    fn any_but(&self, excluded: &[u32], source: u32, random: &mut impl Rng) -> Option<u32> {
        let own_rank = match excluded.binary_search(&source) {
            Err(below) if self.excludes_self => Some(source - below as u32),
            _ => None,
        };
        let count = self.destinations - excluded.len() as u32 - u32::from(own_rank.is_some());
        let mut draw = (count > 0).then(|| random.random_range(0..count))?;
        draw += u32::from(own_rank.is_some_and(|own| draw >= own));
        Some(excluded.iter().fold(draw, |draw, skipped| draw + u32::from(draw >= *skipped)))
    }

    /// The probability before a source's own address is dropped.
    fn weight(&self, source: u32, destination: u32) -> f64 {
        match &self.rule {
            Rule::Uniform => 1.0 / f64::from(self.destinations),
            Rule::HotSpot(hot) => hot.probability(source, destination, self.destinations),
            Rule::Permutation(permutation) => {
                f64::from(destination == permutation.destination(source))
            }
            Rule::Matrix { rows, .. } => rows[source as usize][destination as usize],
        }
    }

    /// The weight that is left once a source's own address is dropped.
    fn kept(&self, source: u32) -> f64 {
        if self.excludes_self { 1.0 - self.weight(source, source) } else { 1.0 }
    }
}

fn matrix_rule(weights: &[Vec<f64>], meaning: MatrixRates, ends: Ends) -> Result<Rule, InputError> {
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
    let mut totals = Vec::new();
    for (source, row) in rows.iter_mut().enumerate() {
        if ends.excludes_self {
            row[source] = 0.0;
        }
        let total: f64 = row.iter().sum();
        totals.push(total);
        for weight in row.iter_mut().filter(|weight| **weight > 0.0) {
            *weight /= total;
        }
    }
    let add = |sum: &mut f64, weight: &f64| {
        *sum += weight;
        Some(*sum)
    };
    let sums = rows.iter().map(|row| row.iter().scan(0.0, add).collect()).collect();
    let rates = if meaning == MatrixRates::Weights { relative_rates(&totals) } else { Vec::new() };
    Ok(Rule::Matrix { rows, sums, rates })
}

/// Each total over the mean of those that are not 0.
fn relative_rates(totals: &[f64]) -> Vec<f64> {
    let senders = totals.iter().filter(|total| **total > 0.0).count();
    let all = totals.iter().sum::<f64>();
    totals.iter().map(|total| total / all * senders as f64).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::SeedableRng;

    fn pattern(traffic: Traffic, size: u32, excludes_self: bool) -> Result<Pattern, InputError> {
        let matrix = [[5, 1, 0, 3], [0, 0, 0, 0], [0, 0, 7, 0], [2, 2, 0, 0]];
        let matrix = matrix.map(|row| row.map(f64::from).to_vec());
        let demand = Demand {
            traffic,
            hot_fraction: 0.2,
            hot_share: 0.5,
            hot_spots: Some(vec![3, 1]),
            hot_weights: Some(vec![3.0, 1.0]),
            matrix: Some(matrix.to_vec()),
            ..Demand::default()
        };
        let source_name = "hosts";
        let destination_name = "hosts";
        let ends = Ends {
            sources: size,
            source_name,
            destinations: size,
            destination_name,
            excludes_self,
        };
        Pattern::new(&demand, ends)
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
    fn each_permutation_follows_its_definition() {
        let partners = |traffic, hosts, sides: &[u32]| {
            let pattern = Pattern::on_grid(
                &Demand { traffic, ..Demand::default() },
                Ends::hosts(hosts),
                sides,
            )
            .unwrap();
            (0..hosts).map(|host| pattern.partner(host).unwrap()).collect::<Vec<_>>()
        };
        assert_eq!(partners(Traffic::BitComplement, 4, &[]), [3, 2, 1, 0]);
        assert_eq!(partners(Traffic::Shuffle, 8, &[]), [0, 2, 4, 6, 1, 3, 5, 7]);
        assert_eq!(partners(Traffic::Tornado, 8, &[]), [3, 4, 5, 6, 7, 0, 1, 2]);
        assert_eq!(partners(Traffic::Tornado, 10, &[5, 2]), [2, 3, 4, 0, 1, 7, 8, 9, 5, 6]);
        assert_eq!(partners(Traffic::Neighbor, 6, &[3, 2]), [4, 5, 3, 1, 2, 0]);
        // Two hosts on each of three switches keep their places.
        assert_eq!(partners(Traffic::Neighbor, 6, &[3]), [2, 3, 4, 5, 0, 1]);
    }

    #[test]
    fn hot_spots_share_the_hot_traffic_by_weight() {
        let pattern = pattern(Traffic::HotSpot, 4, false).unwrap();
        let rows = [(0, [0.2, 0.25, 0.2, 0.35]), (3, [0.5, 0.0, 0.5, 0.0])];
        for (source, expected) in rows {
            assert!(
                pattern.row(source).zip(expected).all(|(ours, exact)| (ours - exact).abs() < 1e-15)
            );
        }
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
