//! A graph from a file as the keys of a switched network.

use crate::formats::Graph;
use crate::schema::number::exact;
use crate::schema::{Kind, Proposal, Target, Value, changes, counted, text};

pub(crate) fn propose_graph(graph: &Graph, target: &Target) -> Proposal {
    let edges: Vec<_> = graph.edges.iter().map(|[one, other]| format!("{one}-{other}")).collect();
    let names = if graph.names.is_empty() || edges.is_empty() {
        String::new()
    } else {
        text::write(Kind::Names, &Value::Names(graph.names.clone()))
    };
    let topology = if edges.is_empty() { "single-switch" } else { "custom" };
    let mut proposal = Proposal::default();
    let delays = delays(graph, target, &mut proposal.notes);
    proposal.changes = changes([
        ("topology", topology.to_owned()),
        ("edges", edges.join(",")),
        ("edge_delays", delays),
        ("switch_names", names),
        ("shape", String::new()),
    ]);
    let hosts = set_hosts(graph, target, &mut proposal);
    set_host_delay(graph, target, &mut proposal);
    proposal.summary = [
        counted(graph.switches, "switch", "switches"),
        counted(graph.links(), "link", "links"),
        counted(hosts, "host", "hosts"),
    ]
    .join(", ");
    // What belongs to the old network goes too, as far as it must.
    let stale =
        ["routing", "routes", "hot_spots", "hot_weights", "traffic", "matrix", "matrix_rates"];
    let reset = |count: usize| changes(stale[..count].iter().map(|key| (*key, "")));
    proposal.adjustments = [1, 2, 4, 7].map(reset).into();
    proposal
}

fn delays(graph: &Graph, target: &Target, notes: &mut Vec<String>) -> String {
    if graph.delays.iter().all(Option::is_none) {
        return String::new();
    }
    let usual = target.values.number("link_delay").expect("a switched network has a link delay");
    let missing = graph.delays.iter().filter(|delay| delay.is_none()).count();
    let edges = counted(missing, "edge", "edges");
    let others = match (missing, host_delay(graph, target)) {
        (0, None) => Some("Host links".to_owned()),
        (_, None) => Some(format!("Host links, and {edges} without a delay,")),
        (0, Some(_)) => None,
        (_, Some(_)) => Some(format!("Edges without a delay, {missing} in all,")),
    };
    let others = others.map_or_else(String::new, |others| {
        format!(" {others} take link_delay, which is {}.", exact(usual))
    });
    notes.push(format!("The file's latencies are in edge_delays.{others}"));
    graph.delays.iter().map(|delay| exact(delay.unwrap_or(usual))).collect::<Vec<_>>().join(",")
}

/// The delay that all the host links have, if the model has a key for it.
fn host_delay(graph: &Graph, target: &Target) -> Option<f64> {
    let first = graph.host_delays.first().copied()?;
    let are_alike = graph.host_delays.iter().all(|delay| *delay == first);
    first.filter(|_| are_alike && target.values.find("host_link_delay").is_some())
}

fn set_host_delay(graph: &Graph, target: &Target, proposal: &mut Proposal) {
    let stated = graph.host_delays.iter().flatten().count();
    if let Some(delay) = host_delay(graph, target) {
        proposal.changes.extend(changes([("host_link_delay", exact(delay))]));
    } else if stated > 0 {
        proposal.notes.push(format!(
            "Host links cannot have delays of their own, so these were left out: {stated}."
        ));
    }
}

/// Sets the hosts, and gives their number. Hosts that were typed outlast the file's.
fn set_hosts(graph: &Graph, target: &Target, proposal: &mut Proposal) -> usize {
    let each = target.values.number("hosts_per_switch").map_or(1, |each| each as usize);
    let in_file = graph.hosts.iter().map(|count| *count as usize).sum();
    let typed = ["hosts", "hosts_per_switch"].into_iter().find(|key| target.is_typed(key));
    let mut list = String::new();
    let hosts = match (typed, &graph.hosts[..]) {
        (Some("hosts"), _) => target.values.numbers("hosts").iter().sum::<f64>() as usize,
        (Some(_), _) => each * graph.switches,
        (None, []) => {
            let note =
                format!("The file lists no hosts, so each switch has {each} (hosts_per_switch).");
            proposal.notes.push(note);
            each * graph.switches
        }
        (None, [first, rest @ ..]) if rest.iter().all(|count| count == first) => {
            proposal.changes.extend(changes([("hosts_per_switch", first)]));
            in_file
        }
        (None, counts) => {
            list = counts.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
            proposal.changes.extend(changes([("hosts_per_switch", "")]));
            in_file
        }
    };
    let differs = hosts != in_file || graph.hosts.iter().any(|count| *count as usize != each);
    if let Some(key) = typed.filter(|_| !graph.hosts.is_empty() && differs) {
        proposal
            .notes
            .push(format!("The file's {in_file} hosts were not used, since {key} was given."));
    }
    proposal.changes.extend(changes([("hosts", list)]));
    hosts
}
