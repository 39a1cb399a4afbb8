//! The fat-tree and the hypercube as classes of channels.

use super::engine::{ChannelClass, Network, Options};
use super::{FatTree, Hypercube};
use crate::models::Method;
use crate::schema::InputError;

/// A network ready for the engine, with its workload. Its last class is the injection channel.
pub(crate) struct System {
    pub(super) network: Network,
    pub(super) options: Options,
    pub(super) load: f64,
    pub(super) flits: f64,
    pub(super) mean_distance: f64,
    pub(super) longest_route: u32,
}

impl FatTree {
    /// Classes `up l` and `down l` join levels l and l + 1, where level 0 is the processors.
    ///
    /// A worm climbs past level l with probability U_l = (N − c^l)/(N − 1) (eq 12), so a link there
    /// carries U_l·(c/p)^l of one processor's traffic (eq 14 and 15), and D = 2·ΣU_l.
    pub(super) fn system(&self) -> Result<System, InputError> {
        let levels = self.processors.ilog(self.children);
        let [leaves, children, parents] =
            [self.processors, self.children, self.parents].map(f64::from);
        let climbs = |level: u32| (leaves - children.powi(level as i32)) / (leaves - 1.0);
        let rate = |level: u32| climbs(level) * (children / parents).powi(level as i32);

        let mut network = Network::default();
        let mut down = vec![network.add(ChannelClass::new("eject", 1.0))?];
        for level in 1..levels {
            let class = ChannelClass::new(format!("down {level}"), rate(level));
            down.push(network.add(class.exit(down[level as usize - 1], 1.0, self.children))?);
        }
        let mut above = None;
        for level in (0..levels).rev() {
            // Eq 22 forgets that the worm has already climbed this far; `refined` does not.
            let onward = match self.method {
                Method::Paper => climbs(level + 1),
                Method::Refined => climbs(level + 1) / climbs(level),
            };
            let class = match level {
                0 => ChannelClass::new("inject", 1.0),
                _ => ChannelClass::new(format!("up {level}"), rate(level)).servers(self.parents),
            };
            let class = class.exit(down[level as usize], 1.0 - onward, self.children - 1);
            above = Some(network.add(match above {
                Some(above) => class.exit(above, onward, 1),
                None => class,
            })?);
        }
        Ok(System {
            network,
            options: Options {
                method: self.method,
                multi_server: self.multi_server,
                blocking_correction: self.blocking_correction,
            },
            load: self.load,
            flits: f64::from(self.message_flits),
            mean_distance: 2.0 * (0..levels).map(climbs).sum::<f64>(),
            longest_route: 2 * levels,
        })
    }
}

impl Hypercube {
    /// A class for each dimension, crossed lowest first.
    ///
    /// Each bit of the destination differs with probability N/(2(N − 1)), which is so the rate of
    /// every dimension. After dimension i, the next to differ is j with probability 2^(i−j).
    pub(super) fn system(&self) -> Result<System, InputError> {
        let dimensions = self.processors.ilog2() as i32;
        let others = f64::from(self.processors - 1);
        let rate = f64::from(self.processors) / (2.0 * others);

        let mut network = Network::default();
        let eject = network.add(ChannelClass::new("eject", 1.0))?;
        let mut higher: Vec<(i32, usize)> = Vec::new();
        for from in (0..dimensions).rev() {
            let class = ChannelClass::new(format!("dim {from}"), rate);
            let mut class = class.exit(eject, 2_f64.powi(from + 1 - dimensions), 1);
            for &(to, next) in &higher {
                class = class.exit(next, 2_f64.powi(from - to), 1);
            }
            higher.push((from, network.add(class)?));
        }
        let mut inject = ChannelClass::new("inject", 1.0);
        for (to, next) in higher {
            inject = inject.exit(next, 2_f64.powi(dimensions - 1 - to) / others, 1);
        }
        network.add(inject)?;
        Ok(System {
            network,
            options: Options {
                method: self.method,
                blocking_correction: self.blocking_correction,
                ..Options::default()
            },
            load: self.load,
            flits: f64::from(self.message_flits),
            mean_distance: 2.0 + f64::from(dimensions) * rate,
            longest_route: dimensions as u32 + 2,
        })
    }
}
