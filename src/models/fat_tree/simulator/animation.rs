//! Recording the worms of a small fat-tree or hypercube.

use super::{ChannelSimulator, ChannelState};
use crate::models::fat_tree::parameters::{FatTree, Hypercube};
use crate::models::fat_tree::presentation::diagram;
use crate::network::tree::{ChannelWiring, Tree};
use crate::report::diagram::Diagram;
use crate::schema::InputError;
use crate::sim::animation::{
    Animation, AnimationFrame, CYCLES, LinkActivity, check_limits, too_light, worm_summary,
};
use crate::sim::kernel::Random;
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
    let mut worms = Worms {
        channels: network.channels.clone(),
        numbers: vec![0; network.channels.len()],
        count: 0,
    };
    let (mut frames, mut sums) = (Vec::new(), network.zeroed_sums());
    while (frames.len() as u64) < CYCLES {
        network.advance(1, &mut sums);
        // Nothing changes between events, so the last state holds until this one.
        for cycle in frames.len() as u64..network.events.now().min(CYCLES) {
            let mut frame = worms.frame(&network.wiring, cycle);
            frame.links.drain(..first_drawn);
            frame.links.truncate(diagram.links.len());
            frames.push(frame);
        }
        worms.follow(&network.channels, network.events.now());
    }
    let caption = "Each worm has a letter, and a flit on every channel that it holds.".into();
    Animation::of_worms(Diagram { caption, ..diagram }, frames)
}

/// Tells the worms apart, which the simulator has no need to.
struct Worms {
    channels: Vec<ChannelState>,
    /// The worm that last entered each channel.
    numbers: Vec<usize>,
    count: usize,
}

impl Worms {
    fn follow(&mut self, channels: &[ChannelState], now: u64) {
        let numbers = self.numbers.clone();
        for (at, channel) in channels.iter().enumerate() {
            if !channel.is_held || channel.entered != now {
                continue;
            }
            let came_from = self.heads().find(|from| {
                let (before, after) = (self.channels[*from].worm, channel.worm);
                channels[*from].onward as usize == at
                    && (before.birth, before.destination, before.moves + 1)
                        == (after.birth, after.destination, after.moves)
            });
            self.count += usize::from(came_from.is_none());
            self.numbers[at] = came_from.map_or(self.count, |from| numbers[from]);
        }
        self.channels = channels.to_vec();
    }

    fn held(&self) -> impl Iterator<Item = usize> {
        (0..self.channels.len()).filter(|at| self.channels[*at].is_held)
    }

    /// The channels that a worm has entered and not gone beyond.
    fn heads(&self) -> impl Iterator<Item = usize> {
        self.held().filter(|at| {
            let own = &self.channels[*at];
            self.channels.get(own.onward as usize).is_none_or(|next| {
                !next.is_held
                    || (next.worm.birth, next.worm.moves) != (own.worm.birth, own.worm.moves + 1)
                    || next.entered <= own.entered
            })
        })
    }

    fn frame(&self, wiring: &impl ChannelWiring, cycle: u64) -> AnimationFrame {
        // A worm moves as a whole: when its head does, and always once that has arrived.
        let moves = |at: &usize| {
            let channel = &self.channels[*at];
            channel.entered == cycle
                || wiring.after(*at as u32, channel.worm.destination).is_empty()
        };
        let moving: Vec<usize> = self.held().filter(moves).map(|at| self.numbers[at]).collect();
        let mut links = vec![LinkActivity::default(); self.channels.len()];
        let (mut under_way, mut blocked) = (Vec::new(), 0);
        for at in self.held() {
            let worm = self.numbers[at];
            let is_moving = moving.contains(&worm);
            let queue = if is_moving { Vec::new() } else { vec![worm] };
            links[at] = LinkActivity { holder: Some(worm), is_moving, queue };
            if !under_way.contains(&worm) {
                under_way.push(worm);
                blocked += usize::from(!is_moving);
            }
        }
        AnimationFrame { links, summary: worm_summary(under_way.len(), blocked) }
    }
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
        let states: Vec<&LinkActivity> = film.frames.iter().map(|it| &it.links[link]).collect();
        let stays: Vec<_> = states.chunk_by(|one, next| one.holder == next.holder).collect();
        for stay in stays[..stays.len() - 1].iter().filter(|stay| stay[0].holder.is_some()) {
            assert_eq!(stay.iter().filter(|state| state.is_moving).count(), 6);
            stalls += stay.len() - 6;
        }
    }
    assert!(stalls > 0);
}
