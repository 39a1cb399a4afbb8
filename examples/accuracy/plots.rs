//! The plots of docs/accuracy.md.

use crate::cache::{Estimate, Outcome, simulate};
use fabriq::study::Study;

/// The points near saturation need more work than the random scenarios do.
const EFFORT: f64 = 0.4;

/// A model's curves beside simulation.
pub struct Plot {
    pub name: &'static str,
    pub caption: &'static str,
    link: &'static str,
    x: &'static str,
    y: &'static str,
    view: &'static str,
    at: &'static [f64],
}

pub const PLOTS: &[Plot] = &[
    Plot {
        name: "fat-tree",
        caption: "The default fat-tree",
        link: "model=fat-tree",
        x: "load",
        y: "latency",
        view: "y-max=80",
        at: &[0.005, 0.01, 0.02, 0.03, 0.035, 0.04, 0.042],
    },
    Plot {
        name: "hypercube",
        caption: "The default hypercube",
        link: "model=hypercube",
        x: "load",
        y: "latency",
        view: "y-max=120",
        at: &[0.05, 0.1, 0.2, 0.28, 0.32, 0.35],
    },
    Plot {
        name: "wormhole",
        caption: "The wormhole paper's torus",
        link: "model=wormhole",
        x: "load",
        y: "latency",
        view: "y-max=1500",
        at: &[0.04, 0.08, 0.12, 0.16, 0.19, 0.21, 0.225],
    },
    Plot {
        name: "mesh",
        caption: "A 6×6 mesh whose buffers hold exactly one worm of 28 flits",
        link: "model=wormhole&topology=mesh&side=6&hosts-per-switch=1&length-distribution=fixed&\
               message-flits=28&buffer=28&link-delay=4",
        x: "load",
        y: "latency",
        view: "y-max=200",
        at: &[0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.33, 0.35],
    },
    Plot {
        name: "multistage",
        caption: "A multistage network with messages of 4 packets and a memory time of 8",
        link: "model=multistage&request-packets=4&reply-packets=4&memory-time=8",
        x: "outstanding",
        y: "throughput",
        view: "x-max=16",
        at: &[1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0],
    },
    Plot {
        name: "delta",
        caption: "The default delta network",
        link: "model=delta",
        x: "load",
        y: "throughput",
        view: "",
        at: &[0.2, 0.4, 0.6, 0.8, 1.0, 1.3, 1.6, 1.9],
    },
    Plot {
        name: "alice",
        caption: "The default ALICE machine",
        link: "model=alice",
        x: "processor-boards",
        y: "throughput",
        view: "",
        at: &[4.0, 8.0, 12.0, 16.0, 18.0, 20.0, 24.0, 30.0, 36.0],
    },
];

impl Plot {
    /// The curves of every method, with simulations at some values of x laid over them.
    pub fn to_svg(&self) -> Outcome<String> {
        let Self { link, x, y, view, .. } = self;
        let mut points = Vec::new();
        for at in self.at {
            let Estimate { value, interval } =
                simulate(&format!("{link}&{x}={at}"), EFFORT)?.get(y)?;
            points.push(format!("{at},{value},{interval}"));
        }
        let link = format!("{link}&x={x}&y={y}&{view}&points={}", points.join(",,"));
        Ok(Study::from_link(&link)?.chart()?.to_svg().replace("Measured", "Simulation"))
    }
}
