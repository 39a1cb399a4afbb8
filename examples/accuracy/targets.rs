//! The simulations that `make fit` fits the constants of `router` to.

use crate::cache::{Outcome, simulate};
use crate::draw::{Dice, Draw, rounded};
use crate::group::{Drawn, Group};
use crate::trial::saturation_load;
use serde_json::json;

pub const FILE: &str = "tests/cases/router-shaping.jsonl";
/// Of the simulated saturation load.
const SHARES: [f64; 3] = [0.3, 0.6, 0.8];

/// Scenario `index` of the shaping draw, as a line of JSON. Each point is a load, and the latency,
/// the source wait and the channel wait there.
pub fn line(group: &Group, index: usize) -> Outcome<String> {
    let mut dice = Dice::new(Draw::Shaping, group.name, index);
    let Drawn::WithoutLoad(keys) = (group.scenario)(&mut dice) else {
        return Err(format!("{} has no load to vary", group.name).into());
    };
    let link = format!("model={}&{keys}", group.model);
    let limit = saturation_load(&link, group.effort)?.value;
    let digits = |number: f64| (number * 1e4).round() / 1e4;
    let mut points = Vec::new();
    for share in SHARES {
        let load = rounded(share * limit);
        let simulated = simulate(&format!("{link}&load={load}"), group.effort)?;
        // A run that was found saturated has no latency.
        if let [Ok(latency), Ok(source), Ok(channel)] =
            ["latency", "source_wait", "channel_wait"].map(|metric| simulated.get(metric))
        {
            points.push([load, latency.value, source.value, channel.value].map(digits));
        }
    }
    Ok(format!("{}\n", json!({"link": link, "saturation_load": digits(limit), "points": points})))
}
