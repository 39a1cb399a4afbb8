//! The picture of a hypercube: corner by corner if it is small, and else two of its 3-cubes.

use super::classes::{SolvedClasses, checked_route};
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::models::fat_tree::parameters::Hypercube;
use crate::report::bottleneck::ChannelKind;
use crate::report::diagram::{Diagram, Link, Node, Shape};

/// The offset on the page for each dimension, chosen so that no corner hides a link.
const OFFSETS: [[f64; 2]; 5] = [[1.0, 0.0], [0.0, 1.0], [0.46, 0.4], [2.1, 0.2], [0.2, 1.95]];
/// The dimensions that are drawn one by one in a larger cube.
const INNER: u32 = 3;

pub(crate) fn of_cube(model: &Hypercube, route: Option<[u32; 2]>) -> Diagram {
    let system = ChannelSystem::of_cube(model);
    let (classes, dimensions) = (SolvedClasses::new(&system), model.processors.ilog2());
    let route = checked_route(route, model.processors);
    let hops = route.as_ref().map_or_else(|_| Vec::new(), |ends| hops(*ends));
    let diagram = if dimensions as usize <= OFFSETS.len() {
        let corners: Vec<u32> = (0..model.processors).collect();
        let caption = "Each corner is a processor with its switch.".into();
        Diagram { caption, ..cube(&corners, dimensions, &classes, &hops) }
    } else {
        two_cubes(dimensions, &classes, route.as_ref().ok().copied(), &hops)
    };
    let route = route.map(|[from, _]| {
        let stops = hops.iter().map(|[corner, dimension]| corner ^ 1 << dimension);
        let stops: Vec<String> = [from].into_iter().chain(stops).map(|at| at.to_string()).collect();
        let mut kinds = vec![ChannelKind::Injection];
        kinds.extend(hops.iter().map(|[_, dimension]| ChannelKind::Dimension(*dimension)));
        kinds.push(ChannelKind::Ejection);
        (stops.join(" → "), kinds)
    });
    classes.finish(diagram, model.processors, route)
}

/// Each corner that a worm leaves, and the dimension along which it does.
fn hops([from, to]: [u32; 2]) -> Vec<[u32; 2]> {
    let differing = (0..u32::BITS).filter(|dimension| (from ^ to) >> dimension & 1 == 1);
    differing.map(|dimension| [from ^ ((from ^ to) % (1 << dimension)), dimension]).collect()
}

/// Some corners, with the links of their lowest dimensions, in the order of those channels.
fn cube(corners: &[u32], dimensions: u32, classes: &SolvedClasses, hops: &[[u32; 2]]) -> Diagram {
    let place = |index: usize, axis: usize| {
        let set = OFFSETS.iter().enumerate().filter(|(bit, _)| index >> bit & 1 == 1);
        set.map(|(_, offset)| offset[axis]).sum::<f64>()
    };
    let node = |(index, &corner): (usize, &u32)| {
        let at = [0, 1]
            .map(|axis| (place(index, axis) + 0.01) / (place(corners.len() - 1, axis) + 0.02));
        let name = format!("Processor {corner}, injection channel");
        let part = classes.part(ChannelKind::Injection, &name);
        let bottleneck = classes.bottleneck == ChannelKind::Injection;
        Node {
            bottleneck,
            ..part.node(at, Shape::Terminal, corner.to_string()).with_number(corner)
        }
    };
    let link = |dimension: u32, index: usize| {
        let ends = [index, index ^ 1 << dimension];
        let [from, to] = ends.map(|end| corners[end]);
        let name = format!("From {from} to {to}, in dimension {dimension}");
        classes.link(
            ChannelKind::Dimension(dimension),
            &name,
            ends,
            hops.contains(&[from, dimension]),
        )
    };
    let links = (0..dimensions)
        .flat_map(|dimension| (0..corners.len()).map(move |index| link(dimension, index)));
    Diagram {
        aspect: [0.1, 0.7, 0.8, 0.36, 0.85][corners.len().ilog2() as usize - 1],
        nodes: corners.iter().enumerate().map(node).collect(),
        links: links.collect(),
        ..Diagram::default()
    }
}

/// The 3-cubes of a route's ends. A worm crosses the lowest dimensions first, so it keeps to the
/// first cube and then goes to the same corner of the second.
fn two_cubes(
    dimensions: u32,
    classes: &SolvedClasses,
    route: Option<[u32; 2]>,
    hops: &[[u32; 2]],
) -> Diagram {
    let (size, last) = (1 << INNER, (1 << (dimensions - INNER)) - 1);
    let [own, other] = route.map_or([0, last], |ends| ends.map(|end| end >> INNER));
    let other = if own == other { own ^ last } else { other };
    let corners: Vec<u32> = [own.min(other), own.max(other)]
        .iter()
        .flat_map(|cube| cube * size..(cube + 1) * size)
        .collect();
    let mut diagram = cube(&corners, INNER, classes, hops);

    let between: Vec<u32> =
        (INNER..dimensions).filter(|at| (own ^ other) >> (at - INNER) & 1 == 1).collect();
    let busiest = classes.busiest(between.iter().map(|at| ChannelKind::Dimension(*at)));
    let leaves = hops.iter().find(|[_, dimension]| *dimension >= INNER).map(|[from, _]| *from);
    for (index, &from) in corners.iter().enumerate() {
        let ends = [index, index ^ size as usize];
        let name = match between.len() {
            1 => format!("From {from} to {}", corners[ends[1]]),
            count => format!("From {from} to {}, the busiest of {count} links", corners[ends[1]]),
        };
        let link = classes.link(busiest, &name, ends, leaves == Some(from));
        diagram.links.push(Link { is_elided: true, ..link });
    }
    diagram.caption = format!(
        "Two of its {} cubes of {size} processors. A dotted line is the way through the higher \
         dimensions.",
        last + 1
    );
    diagram
}

#[test]
fn the_traced_hops_are_those_of_the_simulated_wiring() {
    use crate::network::tree::{Cube, first_route};
    for (from, to) in (0..16 * 16).map(|pair| (pair / 16, pair % 16)) {
        let channels = first_route(&Cube { dimensions: 4 }, from, to);
        let inner = channels[1..channels.len() - 1].iter().map(|it| [it % 16, it / 16 - 1]);
        assert_eq!(hops([from, to]), inner.collect::<Vec<_>>());
    }
}
