//! Which columns of a table of measurements hold x, y and an error.

use crate::formats::headings::{DELAY, mentions, words};

const LOAD: &[&str] =
    &["load", "injection", "offered", "pir", "inj", "injected", "lambda", "injectionrate"];
const THROUGHPUT: &[&str] = &["throughput", "accepted", "reception", "thr", "tput"];
const ERROR: &str = "error err se sd stderr ci interval ci95 std stddev stdev sem sigma deviation \
                     spread halfwidth half conf confidence uncertainty margin yerr dy pm fehler \
                     erreur";
/// What is no mean, or no half-width.
const EXTREME: &str = "min max minimum maximum worst p50 p90 p95 p99 median tail low high lower \
                       upper lo hi peak zero var variance";
/// A latency that is only a part of the packet's.
const PARTIAL: &[&str] = &["flit", "network", "net", "queueing", "queuing", "queue", "source"];
/// Other things that a sweep records. They are neither a curve nor the name of one.
const RECORDED: &str = "rate run seed hops energy power time cycles packets flits utilization \
                        utilisation received samples id index status saturated stable unnamed";

fn mentions_any(heading: &str, list: &str) -> bool {
    words(heading).iter().any(|word| list.split(' ').any(|known| known == word))
}

fn is_error(heading: &str) -> bool {
    (mentions_any(heading, ERROR) || heading.contains('±') || heading.contains("+/-"))
        && !mentions_any(heading, EXTREME)
        && !mentions(heading, &["rate"])
}

/// Whether a heading names something that is measured, or recorded along with it.
pub(super) fn is_measurement(heading: &str) -> bool {
    [LOAD, DELAY, THROUGHPUT].iter().any(|known| mentions(heading, known))
        || [ERROR, EXTREME, RECORDED].iter().any(|list| mentions_any(heading, list))
}

/// Whether headings say that these are measurements. Many columns must name both axes, since the
/// labels of a matrix may be any words.
pub(super) fn name_measurements(headings: &[&str], axes: &[String; 2]) -> bool {
    let all: Vec<usize> = (0..headings.len()).collect();
    let is_measured = |heading: &&str| {
        mentions(heading, DELAY) || mentions(heading, THROUGHPUT) || is_error(heading)
    };
    let has_x = !named(headings, &all, "x", &axes[0]).is_empty()
        || headings.iter().any(|heading| mentions(heading, LOAD));
    let has_y =
        !named(headings, &all, "y", &axes[1]).is_empty() || headings.iter().any(is_measured);
    let is_our_export = headings.get(3) == Some(&"status");
    let are_letters = headings.len() > 3 && headings.iter().all(|heading| heading.len() <= 1);
    is_our_export
        || (!are_letters && if headings.len() <= 4 { has_x || has_y } else { has_x && has_y })
}

/// Those of the `numeric` columns that hold an axis, whose letter and name are given. A column
/// headed with either is the only one. Otherwise they are the plainest of those that mention it.
fn named(headings: &[&str], numeric: &[usize], letter: &str, name: &str) -> Vec<usize> {
    let own = words(name);
    let matching = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
        numeric.iter().copied().filter(|at| fits(headings[*at])).collect()
    };
    let last = own.last().map_or("", String::as_str);
    let known =
        [LOAD, DELAY, THROUGHPUT].into_iter().find(|known| known[0] == last && own.len() == 1);
    let is_plain = |heading: &str| !mentions_any(heading, EXTREME) && !is_error(heading);
    // Such as "accepted load" or "latency at full load".
    let is_other = |heading: &str| {
        known == Some(LOAD) && (mentions(heading, THROUGHPUT) || mentions(heading, DELAY))
    };
    let mentions_it =
        |heading: &str| mentions(heading, known.unwrap_or(&[last])) && !is_other(heading);
    // What follows a bracket is a unit.
    let is_whole =
        |heading: &str| !mentions(heading.split(['(', '[']).next().unwrap_or(heading), PARTIAL);
    let tests: [&dyn Fn(&str) -> bool; 7] = [
        &|heading| heading.eq_ignore_ascii_case(letter),
        &|heading| words(heading) == own,
        &|heading| words(heading).first().is_some_and(|word| word == letter) && is_plain(heading),
        &|heading| mentions_it(heading) && is_plain(heading) && is_whole(heading),
        &|heading| mentions_it(heading) && is_plain(heading),
        &|heading| mentions_it(heading) && !is_error(heading),
        &|heading| known == Some(LOAD) && mentions(heading, &["rate"]) && !is_other(heading),
    ];
    tests.into_iter().map(matching).find(|found| !found.is_empty()).unwrap_or(Vec::new())
}

/// The columns of one curve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Columns {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) error: Option<usize>,
}

pub(super) struct Choice {
    /// There is at least one.
    pub(super) curves: Vec<Columns>,
    /// Whether the headings name the chart's x, and its y.
    pub(super) are_named: [bool; 2],
}

/// A heading that names the chart's parameter or metric wins, and the other `numeric` columns are
/// taken in order. `is_small` says whether one column is small beside another, as an error is.
pub(super) fn choose(
    headings: &[&str],
    numeric: &[usize],
    axes: &[String; 2],
    is_small: impl Fn(usize, usize) -> bool,
) -> Option<Choice> {
    let mut ys = named(headings, numeric, "y", &axes[1]);
    let mut xs = named(headings, numeric, "x", &axes[0]);
    xs.retain(|x| !ys.contains(x));
    let are_named = [!xs.is_empty(), !ys.is_empty()];
    let is_free = |at: &usize| !xs.contains(at) && !ys.contains(at) && !is_error(headings[*at]);
    let mut free: Vec<usize> = numeric.iter().copied().filter(is_free).collect();
    // The number of a run is the last resort.
    crate::sorting::sort_by_key(&mut free, |at| {
        (mentions(headings[*at], &["run", "seed", "id", "index"]), *at)
    });
    if xs.is_empty() {
        // Our own CSV has its parameter second, after the curve's.
        let ours = free.iter().position(|at| *at == 1 && headings.get(3) == Some(&"status"));
        let load = free.iter().position(|at| mentions(headings[*at], LOAD));
        let at = ours.or(load).or((!free.is_empty()).then_some(0))?;
        xs.push(free.remove(at));
    }
    let mut unnamed_error = None;
    if ys.is_empty() {
        let after = free.iter().position(|at| *at > xs[0]).or((!free.is_empty()).then_some(0))?;
        ys.push(free.remove(after));
        // Columns such as xy and odd-even, beside one x, are curves.
        let are_curves = [ys[0]].iter().chain(&free).all(|at| !is_measurement(headings[*at]));
        match free[..] {
            [last] if !is_measurement(headings[last]) && is_small(last, ys[0]) => {
                unnamed_error = Some(last);
            }
            _ if are_curves => ys.extend(free.iter().filter(|at| **at > xs[0])),
            _ => {}
        }
    }
    let columns = |(index, &y): (usize, &usize)| {
        // Curves side by side may each have an x and an error of their own.
        let own_x = xs.iter().rfind(|x| **x < y).filter(|_| xs.len() == ys.len());
        let span = if ys.len() == 1 {
            0..usize::MAX
        } else {
            y..*ys.get(index + 1).unwrap_or(&usize::MAX)
        };
        let is_its_error = |at: &&usize| {
            let is_of =
                |known: &&[&str]| mentions(headings[**at], known) && !mentions(headings[y], known);
            span.contains(*at)
                && is_error(headings[**at])
                && ![LOAD, DELAY, THROUGHPUT].iter().any(is_of)
        };
        let mut errors = numeric.iter().filter(is_its_error).filter(|at| **at != y);
        let error = errors.clone().find(|at| **at > y).or(errors.next()).copied();
        Columns { x: *own_x.unwrap_or(&xs[0]), y, error: error.or(unnamed_error) }
    };
    Some(Choice { curves: ys.iter().enumerate().map(columns).collect(), are_named })
}
