//! What the builder gives for each topology, against closed forms and searches in full.

use super::{Channels, Network, NetworkKeys, RouteState, Routing, Topology, TopologyKeys};

fn keys(topology: Topology, change: fn(&mut TopologyKeys)) -> NetworkKeys {
    let mut values = TopologyKeys::example();
    change(&mut values);
    NetworkKeys { topology, routing: None, values }
}

fn network(topology: Topology, change: fn(&mut TopologyKeys)) -> Network {
    Network::new(keys(topology, change)).unwrap()
}

fn every_topology() -> impl Iterator<Item = Network> {
    Topology::ALL.iter().map(|topology| network(*topology, |keys| keys.hosts_per_switch = 2))
}

/// Follows every way on, and gives how many routes there are.
fn count_routes(network: &Network, routing: Option<Routing>, [from, to]: [u32; 2]) -> u32 {
    let function = network.routing(routing, Channels::Virtual);
    let starts: Vec<RouteState> = match function.intermediates() {
        [] => vec![RouteState::DIRECT],
        switches => switches.iter().copied().map(RouteState::through).collect(),
    };
    let mut open: Vec<_> = starts.into_iter().map(|state| (from, state, 0)).collect();
    let mut routes = 0;
    while let Some((at, state, length)) = open.pop() {
        assert!(length <= 2 * network.graph.switches(), "the route goes in circles");
        let mut hops = Vec::new();
        function.hops(at, state, to, &mut hops);
        if hops.is_empty() {
            assert_eq!(at, to);
            routes += 1;
        }
        for hop in hops {
            let [start, end] = network.graph.links[hop.link as usize];
            assert_eq!(start, at);
            assert_ne!(function.classes_on(hop.link as usize) & 1 << hop.class, 0);
            open.push((end, hop.state, length + 1));
        }
    }
    routes
}

#[test]
fn every_way_that_a_routing_lists_leads_to_the_destination() {
    for network in every_topology() {
        let mut routings = vec![None];
        if network.topology().takes("routing") {
            let fitting = Routing::ALL.iter().filter(|it| network.lacks_for(**it).is_none());
            routings.extend(fitting.copied().map(Some));
        }
        for routing in routings {
            for &from in &network.entries {
                for &to in &network.exits {
                    assert!(count_routes(&network, routing, [from, to]) > 0);
                }
            }
        }
    }
    // A packet climbs by any of 2 ports at each of 2 levels.
    assert_eq!(count_routes(&network(Topology::FatTree, |_| ()), None, [0, 3]), 4);
    assert_eq!(count_routes(&network(Topology::Mesh, |_| ()), Some(Routing::Valiant), [0, 3]), 16);
}

#[test]
fn a_bisection_is_the_narrowest_cut_that_halves_the_hosts() {
    let oblong = |keys: &mut TopologyKeys| keys.shape = Some(vec![6, 2]);
    let mut networks: Vec<Network> = every_topology().collect();
    networks.extend(
        [Topology::Mesh, Topology::Torus, Topology::FlattenedButterfly]
            .map(|it| network(it, oblong)),
    );
    let mut checked = 0;
    for network in networks.iter().filter(|network| network.graph.switches() <= 16) {
        let Some(stated) = network.bisection_links() else { continue };
        let side = |cut: u32, switch: u32| cut >> switch & 1;
        let halves = |cut: &u32| {
            let homes = || network.entries.iter().zip(&network.exits);
            homes().all(|(entry, exit)| side(*cut, *entry) == side(*cut, *exit))
                && 2 * homes().map(|(entry, _)| side(*cut, *entry)).sum::<u32>() == network.hosts()
        };
        let width = |cut: u32| {
            network.graph.links.iter().filter(|[a, b]| side(cut, *a) != side(cut, *b)).count()
        };
        let narrowest = (0..1 << network.graph.switches()).filter(halves).map(width).min();
        assert_eq!(Some(stated as usize), narrowest, "{:?}", network.topology());
        checked += 1;
    }
    assert!(checked >= 8);
}

#[test]
fn floor_plans_have_the_wire_of_their_closed_forms() {
    // The tiles of wire between switches, and between hosts and switches.
    let wire = |network: Network| {
        let lengths = network.floor_plan().lengths;
        let (inner, of_hosts) = lengths.split_at(network.graph.links.len());
        [inner, of_hosts].map(|lengths| lengths.iter().sum::<f64>())
    };
    assert_eq!(wire(network(Topology::Mesh, |_| ())), [48.0, 0.0]);
    // Blocks of 2×2 double each link, and put each host half a tile away along both axes.
    assert_eq!(wire(network(Topology::Mesh, |keys| keys.hosts_per_switch = 4)), [96.0, 128.0]);
    // Each of 8 rings runs out and back over 3 tiles, both ways.
    assert_eq!(wire(network(Topology::Torus, |_| ())), [96.0, 0.0]);
    // Each of 8 rows has 3 pairs at a distance of 1, 2 at 2, and 1 at 3.
    assert_eq!(wire(network(Topology::FlattenedButterfly, |_| ())), [160.0, 0.0]);
    // The 4 roots stand in the middle, 2 tiles from each of the 4 leaves.
    let tree = network(Topology::FatTree, |keys| (keys.radix, keys.stages) = (4, 2));
    assert_eq!(wire(tree), [64.0, 32.0]);

    let ring = network(Topology::Torus, |keys| keys.shape = Some(vec![9]));
    assert!(ring.floor_plan().lengths.iter().all(|length| *length <= 2.0));
    for network in every_topology() {
        assert_eq!(network.floor_plan().lengths.len(), network.link_count() as usize);
    }
}

#[test]
fn a_sizing_names_the_keys_that_give_so_many_hosts() {
    let first = |topology, hosts| {
        let way = keys(topology, |_| ()).usual_sizings(hosts, None).into_iter().next()?;
        let set = way.iter().filter(|(_, text)| !text.is_empty());
        Some(set.map(|(key, text)| format!("{key}={text}")).collect::<Vec<_>>().join(" "))
    };
    for (topology, hosts, expected) in [
        (Topology::Mesh, 64, Some("side=8 hosts_per_switch=1")),
        (Topology::Torus, 32, Some("shape=8x4 hosts_per_switch=1")),
        (Topology::FatTree, 81, Some("radix=3 stages=4")),
        (Topology::Butterfly, 48, None),
        (Topology::SingleSwitch, 48, Some("hosts_per_switch=48")),
        (Topology::Custom, 15, Some("hosts_per_switch=5")),
        (Topology::Dragonfly, 72, Some("group_switches=4 global_links=2 hosts_per_switch=2")),
    ] {
        assert_eq!(first(topology, hosts).as_deref(), expected, "{topology:?}");
    }
}
