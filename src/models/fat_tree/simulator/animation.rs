//! Recording the worms of a small fat-tree or hypercube.

use super::ChannelSimulator;
use crate::models::fat_tree::parameters::{FatTree, Hypercube};
use crate::models::fat_tree::presentation::diagram;
use crate::network::tree::{ChannelWiring, Tree};
use crate::report::diagram::Diagram;
use crate::schema::InputError;
use crate::sim::animation::{Animation, CYCLES, check_limits, too_light};
use crate::sim::kernel::Random;
use crate::sim::observer::Observer;
use crate::sim::replay::Replay;
use crate::sim::simulator::Simulator;

const MOST_PROCESSORS: u32 = 16;
const MOST_LINKS: f64 = 64.0;
const MOST_FLITS: u32 = 64;

pub(crate) fn of_tree(model: &FatTree, random: Random) -> Result<Animation, InputError> {
    let FatTree { processors, children, parents, message_flits, .. } = *model;
    let most = children.pow(MOST_PROCESSORS.ilog(children));
    let fits =
        |parents: &u32| Tree::link_count(processors.min(most), children, *parents) <= MOST_LINKS;
    check_limits(&[
        ("processors", processors.into(), most),
        ("parents", parents.into(), (1..=parents).rfind(fits).unwrap_or(1)),
        ("message_flits", message_flits.into(), MOST_FLITS),
    ])?;
    let network = super::of_tree(model, random)?.ok_or_else(too_light)?;
    Ok(record(network, diagram::of_tree(model, None), 0))
}

pub(crate) fn of_cube(model: &Hypercube, random: Random) -> Result<Animation, InputError> {
    check_limits(&[
        ("processors", model.processors.into(), MOST_PROCESSORS),
        ("message_flits", model.message_flits.into(), MOST_FLITS),
    ])?;
    let network = super::of_cube(model, random)?.ok_or_else(too_light)?;
    // Injection and ejection are within a corner.
    Ok(record(network, diagram::of_cube(model, None), model.processors as usize))
}

/// The picture's links are the channels from `first_drawn` on.
fn record(
    mut network: ChannelSimulator<impl ChannelWiring>,
    diagram: Diagram,
    first_drawn: usize,
) -> Animation {
    network.observer = Observer::WATCHING;
    let mut sums = network.zeroed_sums();
    while network.events.now() < CYCLES {
        network.advance(1, &mut sums);
    }
    let caption = "Each worm has a letter, and a flit on every channel that it holds.".into();
    let diagram = Diagram { caption, ..diagram };
    Replay::animate(network.size(), network.observer.take(), diagram, first_drawn)
}

#[test]
fn a_worm_holds_one_unbroken_path_and_sends_its_flits_over_each_link() {
    let model = FatTree { processors: 16, message_flits: 6, load: 0.3, ..FatTree::default() };
    let film = of_tree(&model, rand::SeedableRng::seed_from_u64(1)).unwrap();
    let links = &film.diagram.links;
    for frame in &film.frames {
        for worm in frame.links.iter().filter_map(|link| link.holder) {
            let own = || links.iter().zip(&frame.links).filter(|(_, it)| it.holder == Some(worm));
            let is_head = |to| own().all(|(link, _)| link.from != to);
            assert_eq!(own().filter(|(link, _)| is_head(link.to)).count(), 1);
        }
    }
    let mut stalls = 0;
    for link in 0..links.len() {
        let states: Vec<_> = film.frames.iter().map(|it| &it.links[link]).collect();
        let stays: Vec<_> = states.chunk_by(|one, next| one.holder == next.holder).collect();
        for stay in stays[..stays.len() - 1].iter().filter(|stay| stay[0].holder.is_some()) {
            assert_eq!(stay.iter().filter(|state| state.is_moving).count(), 6);
            stalls += stay.len() - 6;
        }
    }
    assert!(stalls > 0);
}
