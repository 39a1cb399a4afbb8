//! The picture of the network.

use crate::models::pictures::{ChainBox, Part, chain};
use crate::models::router::equations::{OperatingPoint, Role};
use crate::report::diagram::Diagram;
use crate::schema::number::readable;

pub(crate) fn draw(point: &OperatingPoint) -> Diagram {
    let (kinds, wiring) = (&point.prepared.kinds.list, &point.prepared.wiring);
    let links = [(Role::FromHost, "from"), (Role::IntoHost, "to")].map(|(role, way)| {
        let flows = kinds.iter().filter(|kind| kind.role == role).map(|kind| kind.link_flow);
        let load = readable(point.load * flows.fold(0.0, f64::max));
        Part::named(&format!("The busiest link {way} a host: load {load}"))
    });
    let caption = format!("{} switches and {} hosts.", wiring.graph.switches(), wiring.hosts());
    let boxes = ["Senders", "Switches", "Receivers"].map(ChainBox::end);
    chain(caption, boxes.into(), links.into(), Vec::new())
}
