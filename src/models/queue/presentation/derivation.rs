//! How the latency came about.

use crate::models::queue::equations::{Case, approximate};
use crate::models::queue::metrics::TIME;
use crate::models::queue::parameters::Queue;
use crate::models::queue::solution::Solution;
use crate::queueing::multi_server::erlang_c;
use crate::report::derivation::Step;

pub(crate) fn steps(queue: &Queue) -> Vec<Step> {
    if queue.is_saturated() {
        return Vec::new();
    }
    let solution = Solution::means(queue);
    let Queue { load, service_time, .. } = *queue;
    let rate = Step::new("Arrival rate", "definition", "Each of m servers is offered a load of ρ.")
        .formula(r"\lambda = \frac{\rho\,m}{S}")
        .filled(r"\frac{# \times #}{#}", &[load, f64::from(queue.servers), service_time])
        .gives(queue.arrival_rate(), "jobs/time unit");
    let latency = Step::new("Latency", "definition", "A job waits, and is then served.")
        .formula("T = W + S")
        .filled("# + #", &[solution.wait, service_time])
        .gives(solution.latency, TIME);
    [vec![rate], wait(queue, &solution), vec![latency]].concat()
}

/// The steps up to the wait.
fn wait(queue: &Queue, solution: &Solution) -> Vec<Step> {
    let Queue { load, service_time, service_scv, .. } = *queue;
    let step =
        |source, meaning: &str| Step::new("Wait", source, meaning).gives(solution.wait, TIME);
    match Case::of(queue) {
        Case::Clocked(inputs) => vec![
            step(
                "Kruskal and Snir",
                "Each of k inputs sends at most one job in a cycle, so arrivals bunch less than \
                 Poisson arrivals do.",
            )
            .formula(r"W = \frac{\rho\,(S - 1/k)}{2\,(1 - \rho)}")
            .filled(
                r"\frac{#\,(# - 1/#)}{2\,(1 - #)}",
                &[load, service_time, f64::from(inputs), load],
            ),
        ],
        Case::General => vec![
            step(
                "Pollaczek and Khinchine",
                "A job waits for the rest of the service under way, and for the jobs ahead. The \
                 more service varies, the likelier it is to arrive during a long one.",
            )
            .formula(r"W = \frac{\rho}{1 - \rho} \cdot \frac{1 + C^2}{2} \cdot S")
            .filled(
                r"\frac{#}{1 - #} \cdot \frac{1 + #}{2} \cdot #",
                &[load, load, service_scv, service_time],
            ),
        ],
        Case::Regular => vec![
            step("definition", "Nothing varies, so a server is always free in time.")
                .formula("W = 0"),
        ],
        Case::Markov => markov(queue, "Wait", "W").into(),
        Case::Other => scaled(queue, solution),
        case => finite(queue, case, solution),
    }
}

fn markov(queue: &Queue, title: &str, symbol: &str) -> [Step; 2] {
    let (servers, waits) = (f64::from(queue.servers), erlang_c(queue.servers, queue.offered()));
    let wait = waits * queue.service_time / (servers * (1.0 - queue.load));
    [
        Step::new(
            "Probability of waiting",
            "Erlang's C formula",
            "The share of time for which all m servers are busy, with a = ρm. For one server it \
             is ρ.",
        )
        .formula(r"P_W = \frac{a^m/m!}{a^m/m! + (1 - \rho) \sum_{n<m} a^n/n!}")
        .gives(waits, ""),
        Step::new(
            title,
            "M/M/m",
            "While all servers are busy, they act as one that is m times as fast.",
        )
        .formula(format!(r"{symbol} = \frac{{P_W\,S}}{{m\,(1 - \rho)}}"))
        .filled(r"\frac{# \times #}{#\,(1 - #)}", &[waits, queue.service_time, servers, queue.load])
        .gives(wait, TIME),
    ]
}

fn scaled(queue: &Queue, solution: &Solution) -> Vec<Step> {
    let mut steps = Vec::from(markov(queue, "Wait of M/M/m", "W_M"));
    let values = [steps[1].value, queue.arrival_scv, queue.service_scv];
    let wait = Step::new(
        "Wait",
        "Allen and Cunneen",
        "An approximation: the wait grows with the variability of both arrivals and service.",
    );
    let wait = if let Some(factor) = approximate::correction(queue) {
        let correction = Step::new(
            "Correction for smooth arrivals",
            "Krämer and Langenbach-Belz",
            "Arrivals that are smoother than Poisson seldom meet at a light load.",
        )
        .formula(
            r"g = \exp\left(-\frac{2\,(1 - \rho)\,(1 - C_a^2)^2}{3\,\rho\,(C_a^2 + C^2)}\right)",
        );
        steps.push(correction.gives(factor, ""));
        wait.formula(r"W = W_M \cdot \frac{C_a^2 + C^2}{2} \cdot g")
            .filled(r"# \cdot \frac{# + #}{2} \cdot #", &[&values[..], &[factor]].concat())
    } else {
        wait.formula(r"W = W_M \cdot \frac{C_a^2 + C^2}{2}")
            .filled(r"# \cdot \frac{# + #}{2}", &values)
    };
    steps.push(wait.gives(solution.wait, TIME));
    steps
}

fn finite(queue: &Queue, case: Case, solution: &Solution) -> Vec<Step> {
    let embedded = |source, law: &str| {
        let meaning = format!(
            "A departure leaves j jobs behind with probability πⱼ, and A jobs arrive during a \
             service, whose time follows {law}. So L jobs are lost for each that is served."
        );
        Step::new("Blocking", source, meaning)
            .formula(r"B = \frac{L}{1 + L}, \quad L = \sum_{j<K} \pi_j\,E[(A - K + \max(j, 1))^+]")
    };
    let blocking = match case {
        Case::FiniteGeneral(_) => embedded("M/G/1/K", "a gamma law"),
        Case::FiniteFitted(_) => embedded("Hu and Kleinrock", "a law fitted to its two moments"),
        _ => Step::new(
            "Blocking",
            "M/M/m/K",
            "The number of jobs steps up as often as down, which gives the probability P(n) of \
             each. An arrival is lost if it finds K.",
        )
        .formula(r"B = P(K), \quad P(n) = P(n - 1)\,\frac{\rho\,m}{\min(n, m)}"),
    };
    let waiting = solution.throughput * solution.wait;
    vec![
        blocking.gives(solution.blocking, ""),
        Step::new("Jobs waiting", "definition", "Of n jobs present, all but m wait.")
            .formula(r"Q = \sum_{n=m}^{K} (n - m)\,P(n)")
            .gives(waiting, "jobs"),
        Step::new(
            "Wait",
            "Little's law",
            "Only the jobs that are admitted pass through the queue.",
        )
        .formula(r"W = \frac{Q}{\lambda\,(1 - B)}")
        .filled(r"\frac{#}{#\,(1 - #)}", &[waiting, queue.arrival_rate(), solution.blocking])
        .gives(solution.wait, TIME),
    ]
}
