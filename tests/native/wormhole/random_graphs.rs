//! Link loads and zero-load latencies on random graphs, against a count of routes that tries every
//! path and shares nothing with the product's search.

use crate::support::assert_close;
use fabriq::models::wormhole::{MatrixRates, Routing, Topology, Traffic, Wormhole};
use rand::{RngExt, SeedableRng};
use std::collections::BTreeMap;

type Random = rand_xoshiro::Xoshiro256PlusPlus;
/// The delay of each one-way link.
type Links = BTreeMap<(u32, u32), f64>;

/// Every path without a loop from the end of `path` to `goal`.
fn paths(links: &Links, path: &[u32], goal: u32) -> Vec<Vec<u32>> {
    let at = path[path.len() - 1];
    if at == goal {
        return vec![path.to_vec()];
    }
    let onward = links.keys().filter(|(from, to)| *from == at && !path.contains(to));
    onward.flat_map(|(_, to)| paths(links, &[path, &[*to]].concat(), goal)).collect()
}

/// The shortest legal path, and of those the first in the order of its switches.
fn route(links: &Links, routing: Routing, from: u32, to: u32) -> Vec<u32> {
    let rank = |switch: u32| (paths(links, &[0], switch).iter().map(Vec::len).min(), switch);
    let is_legal = |path: &Vec<u32>| {
        let descents = path.windows(2).map(|pair| rank(pair[1]) > rank(pair[0]));
        routing == Routing::ShortestPath || descents.is_sorted()
    };
    let mut all = paths(links, &[from], to);
    all.sort_by_key(|path| (path.len(), path.clone()));
    all.into_iter().find(is_legal).unwrap()
}

fn draw(random: &mut Random) -> (Wormhole, Links) {
    let switches = random.random_range(2..9);
    let mut edges: Vec<[u32; 2]> =
        (1..switches).map(|at| [random.random_range(0..at), at]).collect();
    for _ in 0..4 {
        let edge = [(); 2].map(|()| random.random_range(0..switches));
        if edge[0] < edge[1] && !edges.contains(&edge) {
            edges.push(edge);
        }
    }
    let delays: Vec<f64> = edges.iter().map(|_| random.random_range(0..40).into()).collect();
    let both_ways =
        edges.iter().zip(&delays).flat_map(|(&[a, b], &delay)| [((a, b), delay), ((b, a), delay)]);
    let links = both_ways.collect();
    let mut hosts: Vec<u32> = (0..switches).map(|_| random.random_range(0..3)).collect();
    hosts[random.random_range(0..switches) as usize] += 2;
    let count = hosts.iter().sum::<u32>();
    let mut matrix: Vec<Vec<f64>> = (0..count)
        .map(|_| (0..count).map(|_| random.random_range(-9..9).max(0).into()).collect())
        .collect();
    matrix[0][1] += 1.0;
    let mut model = Wormhole::default();
    (model.topology, model.edges, model.edge_delays) =
        (Topology::Custom, Some(edges), Some(delays));
    (model.hosts, model.matrix, model.matrix_rates) =
        (Some(hosts), Some(matrix), MatrixRates::Weights);
    model.traffic = if random.random() { Traffic::Matrix } else { Traffic::Uniform };
    model.routing = Some(if random.random() { Routing::UpDown } else { Routing::ShortestPath });
    (model, links)
}

#[test]
fn loads_and_zero_load_latencies_equal_a_count_of_routes() {
    let (mut random, mut checked) = (Random::seed_from_u64(12), 0);
    for _ in 0..200 {
        let (model, links) = draw(&mut random);
        let solution = match model.solve() {
            Err(error)
                if model.routing == Some(Routing::ShortestPath)
                    && error.message.contains("cyclic") =>
            {
                continue;
            }
            solved => solved.unwrap(),
        };
        let counts = (0..).zip(model.hosts.as_ref().unwrap());
        let switch_of: Vec<u32> =
            counts.flat_map(|(switch, count)| vec![switch; *count as usize]).collect();
        let weight = |from: usize, to: usize| match model.traffic {
            _ if from == to => 0.0,
            Traffic::Matrix => model.matrix.as_ref().unwrap()[from][to],
            _ => 1.0,
        };
        let hosts = || 0..switch_of.len();
        let pairs = || hosts().flat_map(|from| hosts().map(move |to| (from, to)));
        let total: f64 = pairs().map(|(from, to)| weight(from, to)).sum();
        let senders =
            hosts().filter(|from| hosts().any(|to| weight(*from, to) > 0.0)).count() as f64;
        let (mut loads, mut mean_latency) = (BTreeMap::<String, f64>::new(), 0.0);
        for (from, to) in pairs().filter(|(from, to)| weight(*from, *to) > 0.0) {
            let share = weight(from, to) / total;
            let mut latency = model.message_flits + 2.0 * model.link_delay;
            for hop in
                route(&links, model.routing.unwrap(), switch_of[from], switch_of[to]).windows(2)
            {
                *loads.entry(format!("{}->{}", hop[0], hop[1])).or_default() +=
                    model.load * senders * share;
                latency += links[&(hop[0], hop[1])];
            }
            mean_latency += share * latency;
            let mut flows = solution.flows.iter();
            let flow = flows.find(|flow| {
                flow.sources.contains(&(from as u32)) && flow.destinations.contains(&(to as u32))
            });
            assert_close(flow.unwrap().zero_load_latency, latency, 1e-12, "a flow's latency");
            assert_close(flow.unwrap().load, model.load * senders * share, 1e-12, "a flow's load");
        }
        assert_close(solution.zero_load_latency, mean_latency, 1e-12, "zero-load latency");
        let inner: Vec<_> = solution.links.iter().filter(|link| link.name.contains("->")).collect();
        assert_eq!(inner.len(), loads.len(), "{model:?}");
        for link in inner {
            assert_close(link.load, loads[&link.name], 1e-12, &link.name);
        }
        checked += 1;
    }
    assert!(checked >= 150, "only {checked} graphs had routes without a cycle");
}
