//! How the throughput came about: one class at the busiest station, and then all classes.

use crate::models::queueing_network::metrics::{RATE, TIME};
use crate::models::queueing_network::network::Network;
use crate::models::queueing_network::parameters::Method;
use crate::models::queueing_network::solution::Solution;
use crate::report::derivation::Step;

pub(crate) fn steps(network: &Network) -> Vec<Step> {
    let Ok(solution) = Solution::of(network) else { return Vec::new() };
    let mut steps = Vec::new();
    if let Some(station) = solution.bottleneck() {
        let jobs = solution.stations[station].jobs.iter().enumerate();
        let most = jobs.filter(|(_, jobs)| **jobs > 0.0).max_by(|a, b| a.1.total_cmp(b.1));
        if let Some((class, _)) = most {
            steps = at_station(network, &solution, station, class);
        }
    }
    for (class, own) in network.classes.iter().zip(&solution.classes) {
        let title = format!("Throughput of {}", class.name);
        let step = match own.cycle_time {
            Some(cycle) => Step::new(
                title,
                "Little's law",
                "Each of its N jobs makes one trip in the sum of its residence times, delays \
                 included.",
            )
            .formula(r"X_c = \frac{N_c}{\sum_k R_{kc}}")
            .filled(r"\frac{#}{#}", &[f64::from(class.population), cycle]),
            None if class.is_open() => {
                Step::new(title, "flow balance", "As many jobs leave as arrive.")
                    .formula(r"X_c = \lambda_c")
            }
            None => continue,
        };
        steps.push(step.gives(own.throughput, RATE));
    }
    if steps.is_empty() || solution.classes.len() > 1 {
        let parts: Vec<f64> = solution.classes.iter().map(|class| class.throughput).collect();
        let total = Step::new("Throughput", "definition", "The classes' throughputs add up.")
            .formula(r"X = \sum_c X_c")
            .filled(&vec!["#"; parts.len()].join(" + "), &parts);
        steps.push(total.gives(solution.throughput, RATE));
    }
    steps
}

fn at_station(network: &Network, solution: &Solution, at: usize, class: usize) -> Vec<Step> {
    let (station, own) = (&network.stations[at], &network.classes[class]);
    let pair = format!("{} at {}", own.name, station.name);
    let (demand, load) = (station.demand(class), network.open_load(station));
    let mut steps = vec![
        Step::new(
            format!("Demand of {pair}"),
            "definition",
            "The service that one trip needs at the busiest station: V visits of time S.",
        )
        .formula("D = V S")
        .filled(r"# \times #", &[station.visits[class], station.times[class]])
        .gives(demand, TIME),
    ];
    if network.has_open_class() {
        let meaning = "The work that the open classes bring in a unit of time.";
        let step = Step::new(format!("Open load at {}", station.name), "utilisation law", meaning);
        steps.push(step.formula(r"a = \sum_c \lambda_c D_c").gives(load, "servers"));
    }
    let Some(residence) = solution.stations[at].residence[class] else { return steps };
    let title = format!("Residence time of {pair}");
    if solution.method == Method::Exact && station.levels() > 1 {
        let step = Step::new(
            title,
            "convolution",
            "G(N) adds up the weights of all ways to place the jobs, and G′ is its derivative by \
             this station's load. An arriving closed job sees the network without itself, and an \
             open one sees all of it.",
        );
        let seen = if own.is_open() { "N" } else { "N - e_c" };
        let formula = format!(r"R = D\,\frac{{G'({seen})}}{{G({seen})}}");
        steps.push(step.formula(formula).gives(residence, TIME));
        return steps;
    }
    let servers = f64::from(station.servers);
    let found = ((residence / demand - 1.0 + 1.0 / servers) * (servers - load) - 1.0).max(0.0);
    if network.population() > 0 {
        let step = arrival(solution.method, own.is_open(), format!("Closed jobs found by {pair}"));
        steps.push(step.gives(found, "jobs"));
    }
    let meaning = "A job stays for its own demand and for that of the closed jobs that it finds. \
                   Any open load slows all of them down.";
    let step = if station.servers == 1 {
        Step::new(title, "mean value analysis", meaning)
            .formula(r"R = \frac{D\,(1 + A)}{1 - a}")
            .filled(r"\frac{#\,(1 + #)}{1 - #}", &[demand, found, load])
    } else {
        let pool = "The m servers count as one that is m times as fast, and a delay.";
        Step::new(title, "Seidmann", format!("{meaning} {pool}"))
            .formula(r"R = \frac{D\,(1 + A)}{m - a} + \frac{D\,(m - 1)}{m}")
            .filled(
                r"\frac{#\,(1 + #)}{# - #} + \frac{#\,(# - 1)}{#}",
                &[demand, found, servers, load, demand, servers, servers],
            )
    };
    steps.push(step.gives(residence, TIME));
    steps
}

/// What an arriving job finds.
fn arrival(method: Method, is_open: bool, title: String) -> Step {
    let (source, meaning, formula) = match method {
        _ if is_open => (
            "arrival theorem",
            "A job of an open class finds the mean number Q of closed jobs.",
            "A = Q(N)",
        ),
        Method::Exact => (
            "arrival theorem",
            "A job finds the mean number Q of closed jobs that would be there without it.",
            "A = Q(N - e_c)",
        ),
        Method::BardSchweitzer => (
            "Bard and Schweitzer",
            "An approximation: without this job, each class would have the same share F of its \
             jobs here.",
            r"A = \sum_d (N - e_c)_d\,F_d",
        ),
        Method::Linearizer => (
            "Chandy and Neuse",
            "An approximation: without this job, the share F of each class's jobs that is here \
             shifts by δ, which is found by solving with one job fewer.",
            r"A = \sum_d (N - e_c)_d\,(F_d + \delta_{dc})",
        ),
    };
    Step::new(title, source, meaning).formula(formula)
}
