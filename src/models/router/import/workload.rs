//! The traffic of a BookSim configuration: its packets, their rate, their bursts and their pattern.

use super::settings::Settings;
use crate::formats::booksim::{call, items};
use crate::models::router::booksim::PATTERNS;
use crate::models::router::parameters::{Injection, Router};
use crate::network::traffic::Traffic;
use crate::schema::number::{exact, readable, round_to};
use crate::schema::{InputError, join_with};
use std::collections::BTreeMap;

/// A `typed_load` takes the place of the file's rate.
pub(super) fn read(
    settings: &mut Settings,
    model: &mut Router,
    typed_load: Option<f64>,
) -> Result<(), InputError> {
    let length = read_lengths(settings, model)?;
    let rate = settings.real("injection_rate", 0.1)?;
    let is_in_flits = settings.flag("injection_rate_uses_flits", false)?;
    let load = if is_in_flits { rate } else { rate * length };
    if !is_in_flits && length != 1.0 && typed_load.is_none() {
        settings.notes.push(format!(
            "injection_rate counts packets, so its {} is {} flits per cycle.",
            exact(rate),
            readable(load),
        ));
    }
    let subnets = settings.whole("subnets", 1)?.max(1);
    if subnets > 1 {
        let how = format!(
            "this is one of the {subnets} copies of the network, and load is its share of a \
             host's traffic. Multiply load and saturation_load by {subnets} for the whole."
        );
        settings.approximate("subnets", &how);
    }
    model.load = round_to(load / f64::from(subnets), 12);
    read_bursts(settings, model, typed_load.unwrap_or(model.load) / length)?;
    read_pattern(settings, model)?;
    if !["latency", "throughput"].contains(&settings.word("sim_type", "latency").as_str()) {
        settings.approximate("sim_type", "hosts send at a steady rate, whatever is delivered.");
    }
    if !settings.flag("include_queuing", true)? {
        let how = "latency includes the wait at the source. Subtract source_wait to leave it out.";
        settings.approximate("include_queuing", how);
    }
    Ok(())
}

/// Gives the mean length.
fn read_lengths(settings: &mut Settings, model: &mut Router) -> Result<f64, InputError> {
    let sizes = items(settings.given("packet_size").unwrap_or("1"));
    let flits = wholes(settings, "packet_size", &sizes)?;
    if let [only] = flits[..] {
        model.message_flits = only;
        return Ok(only.into());
    }
    let rates = items(settings.given("packet_size_rate").unwrap_or("1"));
    let weights = weights(settings, "packet_size_rate", &rates, flits.len())?;
    let flits_in_all: f64 = flits.iter().zip(&weights).map(|(a, b)| f64::from(*a) * b).sum();
    let mean = flits_in_all / weights.iter().sum::<f64>();
    model.mix_flits = Some(flits);
    model.mix_weights = Some(weights);
    Ok(mean)
}

fn wholes(settings: &Settings, key: &str, texts: &[&str]) -> Result<Vec<u32>, InputError> {
    texts.iter().map(|text| settings.whole_in(key, text)).collect()
}

/// So many weights, of which some is positive. BookSim repeats the last one as far as needed.
fn weights(
    settings: &Settings,
    key: &str,
    texts: &[&str],
    count: usize,
) -> Result<Vec<f64>, InputError> {
    let mut weights = wholes(settings, key, texts)?;
    weights.resize(count, weights[weights.len() - 1]);
    if weights.iter().all(|weight| *weight == 0) {
        return Err(settings.refuse(key, "has no weight above 0. Give at least one."));
    }
    Ok(weights.into_iter().map(f64::from).collect())
}

/// A host turns on with chance α and off with chance β, and sends with chance r₁ while it is on.
/// Whichever is negative follows from `packets` per cycle = r₁·α/(α + β).
fn read_bursts(
    settings: &mut Settings,
    model: &mut Router,
    packets: f64,
) -> Result<(), InputError> {
    const KEY: &str = "injection_process";
    let process = settings.word(KEY, "bernoulli");
    let arguments = match call(&process) {
        ("bernoulli", _) => return Ok(()),
        ("on_off", arguments) => arguments.map_or_else(Vec::new, items),
        _ => return Err(settings.refuse(KEY, "is not modelled. Use bernoulli or on_off.")),
    };
    let mut chance = |at: usize, key, default| match arguments.get(at) {
        Some(text) => settings.real_in(KEY, text),
        None => settings.real(key, default),
    };
    let mut on = chance(0, "burst_alpha", 0.5)?;
    let mut off = chance(1, "burst_beta", 0.5)?;
    let peak = chance(2, "burst_r1", -1.0)?;
    match [on, off, peak].map(|chance| chance < 0.0) {
        [false, false, true] => {}
        [true, false, false] => on = off * packets / (peak - packets),
        [false, true, false] => off = on * (peak - packets) / packets,
        _ => {
            let fault = "needs exactly one of burst_alpha, burst_beta and burst_r1 to be negative, \
                         to follow from the rate. Set one to -1.";
            return Err(settings.refuse(KEY, fault));
        }
    }
    if !(on > 0.0 && on <= 1.0 && (0.0..=1.0).contains(&off)) {
        let fault = "gives no chances from 0 to 1 of turning on and off at this rate. Change \
                     burst_alpha, burst_beta or burst_r1.";
        return Err(settings.refuse(KEY, fault));
    }
    // A host that never turns off is steady.
    if off > 0.0 {
        model.injection = Injection::OnOff;
        model.burst_duty = round_to(on / (on + off), 12);
        model.burst_cycles = round_to(1.0 / off, 12);
    }
    if peak >= 0.0 {
        let how = "it holds at this load. At other loads the bursts keep their timing, and the \
                   rate within them changes.";
        settings.approximate("burst_r1", how);
    }
    Ok(())
}

fn read_pattern(settings: &mut Settings, model: &mut Router) -> Result<(), InputError> {
    let traffic = settings.word("traffic", "uniform");
    let (name, arguments) = call(&traffic);
    let Some((_, pattern)) = PATTERNS.iter().find(|(theirs, _)| *theirs == name) else {
        let names = join_with("or", PATTERNS.iter().map(|(name, _)| name));
        return Err(settings.refuse("traffic", &format!("is not modelled. Use {names}.")));
    };
    model.traffic = *pattern;
    if *pattern != Traffic::HotSpot {
        return Ok(());
    }
    let Some(arguments) = arguments.filter(|it| !it.is_empty() && !it.contains('-')) else {
        let fault = "leaves a hot spot to chance. Name the nodes, as in hotspot({{5,10}}).";
        return Err(settings.refuse("traffic", fault));
    };
    let lists = items(arguments);
    let nodes = wholes(settings, "traffic", &items(lists[0]))?;
    let rates = items(lists.get(1).unwrap_or(&"1"));
    if lists.len() > 1 && !lists[0].starts_with('{') {
        settings.notes.push(format!(
            "With single braces, BookSim sends all traffic to node {}, and so does this. Several \
             hot spots are written hotspot({{{{5,10}},{{3,1}}}}).",
            nodes[0]
        ));
    }
    let mut spots = BTreeMap::new();
    for (node, weight) in nodes.iter().zip(weights(settings, "traffic", &rates, nodes.len())?) {
        *spots.entry(*node).or_insert(0.0) += weight;
    }
    spots.retain(|_, weight| *weight > 0.0);
    model.hot_fraction = 1.0;
    model.hot_share = 1.0;
    model.hot_weights = (spots.len() > 1).then(|| spots.values().copied().collect());
    model.hot_spots = Some(spots.into_keys().collect());
    Ok(())
}
