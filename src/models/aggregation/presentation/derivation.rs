//! How the throughput came about.

use crate::models::Method;
use crate::models::aggregation::equations::product_form::ProductForm;
use crate::models::aggregation::network::{Bank, BankNetwork};
use crate::models::aggregation::parameters::Kind;
use crate::report::derivation::Step;

const MOST_SHOWN: usize = 8;

/// Gives each station's speed at its likeliest number of jobs, and then follows the last.
pub(crate) fn steps(network: &BankNetwork) -> Vec<Step> {
    if network.shortage().is_some() {
        return Vec::new();
    }
    let state = ProductForm::solve(network);
    let last = network.banks.len() - 1;
    let shown = (0..=last).filter(|index| *index + 1 < MOST_SHOWN || *index == last);
    let mut steps: Vec<Step> = shown.map(|index| speed(&state, index)).collect();
    let (station, jobs) = (&network.banks[last], likeliest(&state, last));
    let services = state.throughput * station.visits;
    steps.extend([
        Step::new(
            format!("How likely {} is to hold {jobs}", station.title),
            "product form",
            "A station with visits V and service time S holds n jobs with weight f(n). H adds up \
             the weights of every way to place the other jobs at the other stations, and G those \
             of all placements.",
        )
        .formula(r"P(n) = \frac{f(n)\,H(N-n)}{G(N)}, \quad f(n) = \prod_{j=1}^{n} \frac{V S}{r(j)}")
        .gives(state.marginals[last][jobs], ""),
        Step::new(
            format!("Services at {}", station.title),
            "product form",
            "The station's speed, averaged over the number of jobs that it holds.",
        )
        .formula(r"\lambda = \sum_{n=1}^{N} P(n)\,\frac{r(n)}{S}")
        .gives(services, network.units.rate),
    ]);
    let total = Step::new(
        "Throughput",
        "forced flow",
        "Each cycle visits that station V times. Any other station gives the same answer.",
    )
    .formula(r"X = \frac{\lambda}{V} = \frac{G(N-1)}{G(N)}");
    let quotient = match network.units.throughput_exponent {
        0 => r"\frac{#}{#}".to_owned(),
        exponent => format!(r"\frac{{#}}{{#}} \times 10^{exponent}"),
    };
    let total = total.filled(&quotient, &[services, station.visits]);
    steps.push(total.gives(state.scaled_throughput(), network.units.throughput));
    steps
}

/// The likeliest number of jobs at a station that is not empty.
fn likeliest(state: &ProductForm, index: usize) -> usize {
    let counts = state.marginals[index].iter().enumerate().skip(1);
    counts.max_by(|one, other| one.1.total_cmp(other.1)).map_or(1, |(jobs, _)| jobs)
}

fn speed(state: &ProductForm, index: usize) -> Step {
    let (station, jobs) = (&state.network.banks[index], likeliest(state, index));
    let Bank { size, agents, outputs, .. } = station;
    let ([m, v, outputs], n) =
        ([Some(*size), *agents, *outputs].map(|count| f64::from(count.unwrap_or(0))), jobs as f64);
    let title = format!(
        "Speed of {} with {jobs} {}",
        station.title,
        if jobs == 1 { "job" } else { "jobs" }
    );
    let step = |source, meaning: &str, formula| Step::new(&title, source, meaning).formula(formula);
    let is_refined = state.network.method == Method::Refined && agents.is_some();
    let step = match station.kind {
        Kind::Single => {
            step("product form", "One server works, however many jobs wait.", "r(n) = 1")
        }
        Kind::LoadDependent => step(
            "product form",
            "One server works, and S is the time that is listed for n jobs.",
            "r(n) = 1",
        ),
        Kind::Delay => step("product form", "Every job is served at once.", "r(n) = n"),
        Kind::MultiServer => step(
            "product form",
            "With one shared queue, none of the m servers idles while a job waits.",
            r"r(n) = \min(n, m)",
        )
        .filled(r"\min(#, #)", &[n, m]),
        Kind::Multiple => step(
            "section 2.2",
            "The mean number of the m components that are busy, when every way to spread n jobs \
             over them is as likely as any other.",
            r"r(n) = \frac{m\,n}{m + n - 1}",
        )
        .filled(r"\frac{# \times #}{# + # - 1}", &[m, n, m, n]),
        Kind::Vbis if is_refined => step(
            "ours",
            "The mean number of the m components that are busy. Wₘ(n) adds up the ways to place n \
             jobs on them, where k jobs at one component can take its v agents in v!/(v − k)! \
             orders.",
            r"r(n) = (m v - n + 1)\,\frac{W_m(n-1)}{W_m(n)}",
        )
        .filled(r"(# \times # - # + 1)\,\frac{W_#(#)}{W_#(#)}", &[m, v, n, m, n - 1.0, m, n]),
        Kind::Vbis => step(
            "section 2.3",
            "The mean number of the m components that are busy, when any n of their mv agents are \
             as likely as any others to be taken.",
            r"r(n) = m\left(1 - \binom{mv - v}{n} \Big/ \binom{mv}{n}\right)",
        )
        .filled(
            r"#\left(1 - \binom{#}{#} \Big/ \binom{#}{#}\right)",
            &[m, (m - 1.0) * v, n, m * v, n],
        )
        .departure(
            "The paper prints a recurrence for this, which loses all its digits when there are \
             many agents. This form has the same values.",
        ),
        Kind::Crossbar
            if state.network.method == Method::Refined && station.jobs_per_output.is_some() =>
        {
            step(
                "ours, after section 3.3.1",
                "With n jobs, a of the m inputs are busy with probability b(a, n). Those keep A(a) \
                 outputs busy, like jobs at a bank with agents.",
                r"r(n) = \sum_{a=1}^{m} b(a, n)\,A(a)",
            )
            .filled(r"\sum_{a=1}^# b(a, #)\,A(a)", &[m, n])
            .departure(
                "The paper lets any number of jobs want one output. Only a board's own tasks want \
                 its output.",
            )
        }
        Kind::Crossbar => step(
            "section 3.3.1",
            "With n jobs, a of the m inputs are busy with probability b(a, n). Those compete for M \
             outputs like jobs for a multiple server.",
            r"r(n) = \sum_{a=1}^{m} b(a, n)\,\frac{M a}{M + a - 1}",
        )
        .filled(r"\sum_{a=1}^# b(a, #)\,\frac{#\,a}{# + a - 1}", &[m, n, outputs, outputs]),
    };
    let step = if is_refined {
        step.departure(
            "The paper takes all sets of agents as equally likely, which would need a server for \
             each agent. Sharing one makes long queues likelier.",
        )
    } else {
        step
    };
    step.gives(state.rates[index][jobs - 1], "services at once")
}
