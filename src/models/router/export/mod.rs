//! A scenario as a BookSim 2 configuration, where one exists.

mod network;
mod sheet;

use super::booksim::{PATTERNS, allocator_name};
use super::design::Design;
use super::parameters::{ChannelRelease, Router};
use super::wiring::{Wiring, WiringKeys};
use crate::models::exported::BookSimFiles;
use crate::network::switched::Topology;
use crate::network::traffic::Traffic;
use crate::schema::InputError;
use crate::schema::number::round_to;
use sheet::{Sheet, lacks};

/// The configuration of the user's own graph names `network_file`, which is to hold that graph.
pub(super) fn write(model: &Router, network_file: &str) -> Result<BookSimFiles, InputError> {
    let workload = model.workload()?;
    let design = Design::new(model, &workload)?;
    let wiring = Wiring::new(&WiringKeys::new(model, workload))?;
    let mut sheet = Sheet::default();
    sheet.heading("Network");
    let network = network::write(model, &wiring, network_file, &mut sheet)?;
    sheet.heading("Router");
    write_router(model, &mut sheet);
    sheet.heading("Traffic");
    sheet.set("traffic", pattern(model, wiring.network.hosts())?);
    write_packets(model, &design, &mut sheet);
    if !model.self_traffic {
        sheet.notes.push(
            "BookSim's nodes also send to themselves, so its results will differ. Set \
             self_traffic to true for the same traffic here."
                .to_owned(),
        );
    }
    Ok(BookSimFiles { configuration: sheet.text(), network, notes: sheet.notes })
}

fn write_router(model: &Router, sheet: &mut Sheet) {
    let waits = model.channel_release == ChannelRelease::TailCredit;
    sheet.set("num_vcs", model.virtual_channels);
    sheet.set("vc_buf_size", model.buffer);
    sheet.set("wait_for_tail_credit", u8::from(waits));
    sheet.set("routing_delay", model.routing_delay);
    sheet.set("vc_alloc_delay", model.allocation_delay);
    sheet.set("sw_alloc_delay", 1);
    sheet.set("speculative", u8::from(model.speculative));
    sheet.set("st_final_delay", model.switch_delay);
    sheet.set("credit_delay", model.credit_delay);
    sheet.set("vc_allocator", allocator_name(model.allocator));
    sheet.set("sw_allocator", allocator_name(model.allocator));
    sheet.set("input_speedup", model.input_speedup);
    sheet.set_real("internal_speedup", model.internal_speedup.into());
    if model.switch_delay > 1 {
        sheet.notes.push(
            "BookSim does not pipeline a switch delay above 1, so a packet of several flits will \
             take longer there."
                .to_owned(),
        );
    }
}

fn pattern(model: &Router, hosts: u32) -> Result<String, InputError> {
    let Some((name, _)) = PATTERNS.iter().find(|(_, ours)| *ours == model.traffic) else {
        return Err(lacks("traffic", "it reads no traffic matrix", "Use a named pattern"));
    };
    match model.traffic {
        Traffic::Transpose if !hosts.is_power_of_two() => {
            Err(lacks("traffic", "its transpose needs a power of 4 hosts", "Use 16, 64 or 256"))
        }
        Traffic::Tornado | Traffic::Neighbor
            if matches!(model.topology, Topology::Custom | Topology::Dragonfly) =>
        {
            let reason = "its tornado and neighbor need coordinates";
            Err(lacks("traffic", reason, "Use another pattern"))
        }
        Traffic::HotSpot if (model.hot_fraction, model.hot_share) != (1.0, 1.0) => {
            let reason = "its hot spots take all the traffic";
            Err(lacks("hot_fraction", reason, "Set hot_fraction and hot_share to 1"))
        }
        Traffic::HotSpot => {
            let spots = model.hot_spots.clone().unwrap_or_else(|| vec![0]);
            let weights = model.hot_weights.clone().unwrap_or_else(|| vec![1.0; spots.len()]);
            Ok(format!("{name}({{{},{}}})", list(&spots), list(&whole_weights(&weights))))
        }
        _ => Ok((*name).to_owned()),
    }
}

fn write_packets(model: &Router, design: &Design, sheet: &mut Sheet) {
    if let Some(mix) = &model.mix_flits {
        let weights = model.mix_weights.clone().unwrap_or_else(|| vec![1.0; mix.len()]);
        sheet.set("packet_size", format!("{{{}}}", list(mix)));
        sheet.set("packet_size_rate", format!("{{{}}}", list(&whole_weights(&weights))));
    } else {
        sheet.set("packet_size", model.message_flits);
    }
    if let Some(bursts) = design.bursts {
        sheet.set("injection_process", "on_off");
        sheet.set_real("burst_alpha", round_to(1.0 / bursts.pause(), 14).min(1.0));
        sheet.set_real("burst_beta", round_to(1.0 / bursts.cycles, 14));
    }
    sheet.set("injection_rate_uses_flits", 1);
    sheet.set_real("injection_rate", model.load);
    sheet.set("sim_type", "latency");
}

fn list(numbers: &[u32]) -> String {
    format!("{{{}}}", numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(","))
}

/// BookSim's weights are whole numbers, so others become millionths of the largest.
fn whole_weights(weights: &[f64]) -> Vec<u32> {
    let largest = weights.iter().copied().fold(0.0, f64::max);
    let are_whole = largest <= 1e6 && weights.iter().all(|weight| weight.fract() == 0.0);
    let scale = if are_whole { 1.0 } else { 1e6 / largest };
    weights.iter().map(|weight| (weight * scale).round() as u32).collect()
}
