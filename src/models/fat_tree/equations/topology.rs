//! The fat-tree and the hypercube as classes of channels.

use super::channel::{Channel, ChannelClass, Feeders, Options};
use super::pass::ChannelNetwork;
use super::{paper, refined};
use crate::models::Method;
use crate::models::fat_tree::parameters::{FatTree, Hypercube};
use crate::queueing::contention::Input;
use crate::report::bottleneck::ChannelKind;

/// A fat-tree or a hypercube in the form that the equations take, with its workload.
pub(crate) struct ChannelSystem {
    classes: Classes,
    pub(crate) options: Options,
    pub(crate) load: f64,
    pub(crate) flits: f64,
    /// D, with the injection and ejection channels.
    pub(crate) mean_distance: f64,
    pub(crate) longest_route: u32,
    /// The children of each switch, if the refined equations for a tree of single links apply.
    pub(crate) single_link_children: Option<u32>,
}

/// The classes from ejection back to injection, and what each of them is.
#[derive(Default)]
struct Classes {
    network: ChannelNetwork,
    kinds: Vec<ChannelKind>,
}

impl Classes {
    fn add(&mut self, kind: ChannelKind, class: ChannelClass) -> usize {
        self.kinds.push(kind);
        self.network.push(class)
    }
}

/// A class under the short name that results and tables give it.
fn class_of(kind: ChannelKind, rate: f64) -> ChannelClass {
    let name = match kind {
        ChannelKind::Injection => "inject".to_owned(),
        ChannelKind::Ejection => "eject".to_owned(),
        ChannelKind::Up(level) => format!("up {level}"),
        ChannelKind::Down(level) => format!("down {level}"),
        ChannelKind::Dimension(dimension) => format!("dim {dimension}"),
    };
    ChannelClass::new(name, rate)
}

/// A link up is fed by all the children of its switch alike.
fn up_feeders(children: u32) -> Feeders {
    let inputs = vec![Input { share: 1.0 / f64::from(children), count: children }];
    Feeders { inputs, is_down: false }
}

/// A link down gets a share of its worms from the parent, and the rest from the other children.
fn down_feeders(children: u32, from_parent: f64) -> Feeders {
    let siblings = children - 1;
    let mut inputs =
        vec![Input { share: (1.0 - from_parent) / f64::from(siblings), count: siblings }];
    if from_parent > 0.0 {
        inputs.push(Input { share: from_parent, count: 1 });
    }
    Feeders { inputs, is_down: true }
}

impl ChannelSystem {
    /// A class up and a class down between each two levels (section 3), and D = 2·ΣU_l.
    pub(crate) fn of_tree(tree: &FatTree) -> Self {
        let levels = tree.processors.ilog(tree.children);
        let [processors, children, parents] =
            [tree.processors, tree.children, tree.parents].map(f64::from);
        let climbs = |level| paper::climb_probability(processors, children, level);
        let rate = |level| paper::link_rate(climbs(level), children, parents, level);

        let climbs_on = |level| match tree.method {
            Method::Paper => climbs(level + 1),
            Method::Refined => refined::climb_on_probability(climbs(level), climbs(level + 1)),
        };
        let has_single_links = tree.method == Method::Refined
            && tree.blocking_correction
            && (tree.parents == 1 || levels == 1);

        let mut classes = Classes::default();
        let mut down = Vec::new();
        for level in 0..levels {
            let kind = ChannelKind::down_to(level);
            let mut class = class_of(kind, rate(level));
            class.feeders = has_single_links.then(|| down_feeders(tree.children, climbs_on(level)));
            if let Some(below) = down.last() {
                class = class.exit(*below, 1.0, tree.children);
            }
            down.push(classes.add(kind, class));
        }
        let mut above = None;
        for level in (0..levels).rev() {
            let climbs_on = climbs_on(level);
            let kind = ChannelKind::up_from(level);
            let mut class = class_of(kind, rate(level))
                .servers(if level == 0 { 1 } else { tree.parents })
                .exit(down[level as usize], 1.0 - climbs_on, tree.children - 1);
            class.feeders = has_single_links.then(|| up_feeders(tree.children));
            if let Some(above) = above {
                class = class.exit(above, climbs_on, 1);
            }
            above = Some(classes.add(kind, class));
        }
        Self {
            classes,
            options: Options {
                method: tree.method,
                multi_server: tree.multi_server,
                blocking_correction: tree.blocking_correction,
            },
            load: tree.load,
            flits: f64::from(tree.message_flits),
            mean_distance: 2.0 * (0..levels).map(climbs).sum::<f64>(),
            longest_route: 2 * levels,
            single_link_children: has_single_links.then_some(tree.children),
        }
    }

    /// A class for each dimension, crossed lowest first.
    ///
    /// Each bit of the destination differs with probability N/(2(N − 1)), so that is the rate of
    /// every dimension. After dimension i, the next to differ is j with probability 2^(i−j).
    pub(crate) fn of_cube(cube: &Hypercube) -> Self {
        let dimensions = cube.processors.ilog2() as i32;
        let others = f64::from(cube.processors - 1);
        let rate = f64::from(cube.processors) / (2.0 * others);

        let mut classes = Classes::default();
        let eject = classes.add(ChannelKind::Ejection, class_of(ChannelKind::Ejection, 1.0));
        let mut higher: Vec<(i32, usize)> = Vec::new();
        for from in (0..dimensions).rev() {
            let kind = ChannelKind::Dimension(from as u32);
            let mut class = class_of(kind, rate).exit(eject, 2_f64.powi(from + 1 - dimensions), 1);
            for &(to, next) in &higher {
                class = class.exit(next, 2_f64.powi(from - to), 1);
            }
            higher.push((from, classes.add(kind, class)));
        }
        let mut inject = class_of(ChannelKind::Injection, 1.0);
        for (to, next) in higher {
            inject = inject.exit(next, 2_f64.powi(dimensions - 1 - to) / others, 1);
        }
        classes.add(ChannelKind::Injection, inject);
        Self {
            classes,
            options: Options {
                method: cube.method,
                blocking_correction: cube.blocking_correction,
                ..Options::default()
            },
            load: cube.load,
            flits: f64::from(cube.message_flits),
            mean_distance: 2.0 + f64::from(dimensions) * rate,
            longest_route: dimensions as u32 + 2,
            single_link_children: None,
        }
    }

    /// What each class is, from injection to ejection.
    pub(crate) fn kinds(&self) -> impl Iterator<Item = ChannelKind> {
        self.classes.kinds.iter().rev().copied()
    }

    /// The state of each class from injection to ejection, or `None` if `load` saturates one.
    pub(crate) fn channels_at(&self, load: f64) -> Option<Vec<Channel>> {
        let mut channels = self.classes.network.channels(load, self.flits, self.options)?;
        channels.reverse();
        if let Some(children) = self.single_link_children {
            channels[0].wait = refined::source_wait(&channels[..channels.len() / 2], children);
        }
        Some(channels)
    }

    /// Eq 25 for the worms that take channels of these kinds, unless the network is saturated.
    pub(crate) fn latency_along(&self, route: &[ChannelKind]) -> Option<f64> {
        let source_wait = self.channels_at(self.load)?[0].wait;
        let class = |kind| self.classes.kinds.iter().position(|own| own == kind);
        let classes: Vec<usize> = route.iter().map(class).collect::<Option<_>>()?;
        let waits = self.classes.network.waits_along(&classes, self.load, self.flits, self.options);
        Some(paper::latency(source_wait, self.flits + waits, route.len() as f64))
    }

    pub(crate) fn saturation_load(&self) -> f64 {
        self.classes.network.saturation_load(self.options)
    }
}
