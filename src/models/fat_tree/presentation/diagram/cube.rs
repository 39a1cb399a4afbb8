//! The picture of a hypercube: corner by corner if it is small, and else dimension by dimension.

use super::classes::{SolvedClasses, checked_route};
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::models::fat_tree::parameters::Hypercube;
use crate::models::pictures::{ChainBox, Part, chain};
use crate::network::tree::{ChannelWiring, Cube, first_route};
use crate::report::bottleneck::ChannelKind;
use crate::report::diagram::{Diagram, Node, Shape};

/// The offset on the page for each dimension, chosen so that no corner hides a link.
const OFFSETS: [[f64; 2]; 5] = [[1.0, 0.0], [0.0, 1.0], [0.42, 0.34], [2.0, 0.17], [0.2, 1.9]];

pub(crate) fn of_cube(model: &Hypercube, route: Option<[u32; 2]>) -> Diagram {
    let classes = SolvedClasses::new(&ChannelSystem::of_cube(model));
    let cube = Cube { dimensions: model.processors.ilog2() };
    let (traced, summary) = match checked_route(route, model.processors) {
        Ok([from, to]) => {
            let traced = first_route(&cube, from, to);
            let corner = |channel: &u32| (channel % model.processors).to_string();
            let corners = traced[1..].iter().map(corner).collect::<Vec<_>>().join(" → ");
            let length = traced.len();
            (traced, format!("{corners}: {length} channels, with injection and ejection."))
        }
        Err(reason) => (Vec::new(), reason),
    };
    let diagram = if cube.dimensions as usize <= OFFSETS.len() {
        in_full(cube, &classes, &traced)
    } else {
        by_dimension(cube, &classes, &traced)
    };
    classes.finish(diagram, model.processors, summary)
}

fn in_full(cube: Cube, classes: &SolvedClasses, traced: &[u32]) -> Diagram {
    let corners = 1_u32 << cube.dimensions;
    let place = |corner: u32, axis: usize| {
        (0..cube.dimensions)
            .map(|bit| f64::from(corner >> bit & 1) * OFFSETS[bit as usize][axis])
            .sum::<f64>()
    };
    let node = |corner: u32| {
        let at = [0, 1].map(|axis| (place(corner, axis) + 0.1) / (place(corners - 1, axis) + 0.2));
        let name = format!("Injection at processor {corner}");
        let part = classes.part(ChannelKind::Injection, &name);
        let bottleneck = classes.bottleneck == ChannelKind::Injection;
        Node { bottleneck, ..part.node(at, Shape::Switch, corner.to_string()) }
    };
    let link = |channel: u32| {
        let (dimension, from) = (channel / corners - 1, channel % corners);
        let to = from ^ 1 << dimension;
        classes.link(
            ChannelKind::Dimension(dimension),
            &format!("From {from} to {to}"),
            [from as usize, to as usize],
            traced.contains(&channel),
        )
    };
    Diagram {
        caption: "Each corner is a processor with its switch, coloured by its injection channel."
            .into(),
        aspect: [0.1, 0.45, 0.55, 0.45, 0.85][cube.dimensions as usize - 1],
        nodes: (0..corners).map(node).collect(),
        links: (corners..cube.count() - corners).map(link).collect(),
        tracing: None,
    }
}

fn by_dimension(cube: Cube, classes: &SolvedClasses, traced: &[u32]) -> Diagram {
    let mut boxes = vec![ChainBox::end("In")];
    for bits in 0..=cube.dimensions {
        let description = format!("The lowest {bits} bits of the address are right");
        boxes.push(ChainBox::numbered("Bits", bits).showing(Part::named(description)));
    }
    boxes.push(ChainBox::end("Out"));

    let mut links = vec![(ChannelKind::Injection, "Each injection channel".to_owned())];
    for dimension in 0..cube.dimensions {
        let name = format!("Each link of dimension {dimension}");
        links.push((ChannelKind::Dimension(dimension), name));
    }
    links.push((ChannelKind::Ejection, "Each ejection channel".to_owned()));

    let caption = "By dimension, in the order in which a worm crosses those that it needs. Each \
                   link stands for one at every processor.";
    let mut diagram = chain(caption.into(), boxes, Vec::new(), Vec::new());
    for (at, (kind, name)) in links.into_iter().enumerate() {
        let on_route = traced.iter().any(|channel| cube.class(*channel) == at);
        diagram.links.push(classes.link(kind, &name, [at, at + 1], on_route));
    }
    diagram
}
