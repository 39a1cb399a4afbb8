//! The files that a network of routers accepts: a BookSim configuration, a graph, and traffic.

mod network;
mod pipeline;
mod settings;
mod workload;

use super::parameters::Router;
use crate::formats::Configuration;
use crate::models::{Accepts, Importer};
use crate::network::import::{host_endpoints, host_traffic, propose_graph};
use crate::network::switched::Topology;
use crate::schema::number::readable;
use crate::schema::{Declared, InputError, Proposal, Target, counted, join_with, text};
use settings::Settings;

pub(super) const ALL: &[Importer] = &[
    Importer::of(Accepts::Configuration(propose)).by_default(),
    Importer::of(Accepts::Graph(propose_graph)),
    Importer::of(Accepts::Traffic {
        endpoints: host_endpoints::<Router>,
        propose: host_traffic::<Router>,
    }),
];

/// Our keys, and the keys of BookSim that they come from.
const ORIGINS: &[(&str, &str)] = &[
    ("side", "k and n"),
    ("dimensions", "n"),
    ("radix", "k"),
    ("stages", "k and n"),
    ("group_switches", "k"),
    ("hosts_per_switch", "c or k"),
    ("virtual_channels", "num_vcs"),
    ("buffer", "vc_buf_size"),
    ("allocation_delay", "vc_alloc_delay"),
    ("switch_delay", "st_prepare_delay and st_final_delay"),
    ("load", "injection_rate"),
    ("message_flits", "packet_size"),
    ("mix_flits", "packet_size"),
    ("mix_weights", "packet_size_rate"),
    ("hot_spots", "traffic"),
    ("burst_duty", "burst_alpha and burst_beta"),
    ("burst_cycles", "burst_beta"),
];

fn propose(file: &Configuration, target: &Target) -> Result<Proposal, InputError> {
    let mut settings = Settings::new(file);
    let mut model = Router { self_traffic: true, ..Router::default() };
    let typed_load = if target.is_typed("load") { target.values.number("load") } else { None };
    pipeline::refuse_other_routers(&mut settings)?;
    workload::read(&mut settings, &mut model, typed_load)?;
    pipeline::read(&mut settings, &mut model)?;
    let needs = network::read(&mut settings, &mut model)?;
    let values = model.to_values();
    let changed = values.iter().filter(|(parameter, value)| **value != parameter.default);
    let changes = changed
        .map(|(parameter, value)| (parameter.key.to_owned(), text::write(parameter.kind, value)));
    Ok(Proposal {
        summary: summary(&model, typed_load.is_none()),
        changes: changes.collect(),
        details: settings.account(),
        notes: settings.notes,
        origins: ORIGINS,
        needs,
        ..Proposal::default()
    })
}

/// Such as "8×8 mesh, 8 channels of 8 flits, 20-flit packets, transpose traffic at load 0.1".
fn summary(model: &Router, has_load: bool) -> String {
    let Router { radix, stages, hosts_per_switch, .. } = *model;
    let grid = vec![model.side.to_string(); model.dimensions.min(10) as usize].join("×");
    let mut network = match model.topology {
        Topology::Torus if model.dimensions == 1 => format!("ring of {grid}"),
        Topology::Mesh if model.dimensions == 1 => format!("line of {grid}"),
        Topology::SingleSwitch => format!("crossbar of {hosts_per_switch} ports"),
        Topology::Butterfly => format!("{radix}-ary {stages}-fly"),
        Topology::FatTree => format!("{radix}-ary {stages}-tree"),
        Topology::Dragonfly => "dragonfly".to_owned(),
        Topology::Custom => "anynet".to_owned(),
        other => format!("{grid} {}", other.name().replace('-', " ")),
    };
    if hosts_per_switch > 1 && model.topology != Topology::SingleSwitch {
        network = format!("{network} with {hosts_per_switch} hosts per switch");
    }
    let lengths = model.mix_flits.clone().unwrap_or_else(|| vec![model.message_flits]);
    let load = if has_load { format!(" at load {}", readable(model.load)) } else { String::new() };
    format!(
        "{network}, {} of {}, {}flit packets, {} traffic{load}",
        counted(model.virtual_channels as usize, "channel", "channels"),
        counted(model.buffer as usize, "flit", "flits"),
        join_with("and", lengths.iter().map(|flits| format!("{flits}-"))),
        model.traffic.name(),
    )
}
