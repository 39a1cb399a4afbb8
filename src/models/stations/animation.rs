//! The picture and the frames of jobs that go from station to station.

use crate::models::pictures::{Part, spread};
use crate::report::diagram::{Diagram, Shape};
use crate::schema::number::readable;
use crate::sim::animation::{Animation, AnimationFrame, LinkActivity};

/// With more than these, single jobs could not be seen.
pub(crate) const MOST_STATIONS: usize = 6;
pub(crate) const MOST_JOBS: u32 = 60;

/// A job's step from one station to another. `None` is the outside.
pub(crate) struct Move {
    pub(crate) class: usize,
    pub(crate) from: Option<usize>,
    pub(crate) to: Option<usize>,
}

/// An animation with a frame for each move of a job.
pub(crate) struct Recorder {
    names: Vec<String>,
    is_open: bool,
    pub(crate) animation: Animation,
}

impl Recorder {
    /// Takes each station's name and label, each class's name, and whether any class is open.
    ///
    /// The links go into and out of each station in turn, and then, if it is open, in and out.
    pub(crate) fn new(
        stations: Vec<(String, String)>,
        classes: Vec<String>,
        is_open: bool,
    ) -> Self {
        let hub = Part::named("The way to the next station").node([0.5, 0.0], Shape::Switch, "");
        let mut diagram = Diagram {
            caption:
                "After each service, a job goes by the square at the top to its next station. \
                      The jobs at a station stand in line, with those in service first."
                    .to_owned(),
            aspect: 0.36,
            nodes: vec![hub],
            ..Diagram::default()
        };
        for (at, (name, label)) in (0..).zip(&stations) {
            let (x, node) = (spread(at, stations.len() as u32), diagram.nodes.len());
            let part = |words: &str| Part::named(format!("{words}{name}"));
            diagram.nodes.push(part("").node([x, 0.87], Shape::Terminal, ""));
            diagram.nodes.push(part("").node([x, 1.0], Shape::Group, label));
            diagram.links.push(part("Into ").link(0, node));
            diagram.links.push(part("Out of ").link(node, 0));
        }
        if is_open {
            let node = diagram.nodes.len();
            let [arrivals, departures] = ["Arrivals", "Departures"].map(Part::named);
            diagram.links.push(arrivals.clone().link(node, 0));
            diagram.links.push(departures.clone().link(0, node + 1));
            diagram.nodes.push(arrivals.node([0.0, 0.0], Shape::Group, "In"));
            diagram.nodes.push(departures.node([1.0, 0.0], Shape::Group, "Out"));
        }
        let animation = Animation {
            diagram,
            kinds: classes,
            queues_at_end: true,
            has_clock: false,
            frames: Vec::new(),
            opening: None,
        };
        Self { names: stations.into_iter().map(|(name, _)| name).collect(), is_open, animation }
    }

    /// `present` gives for each station the class of each of its jobs, after the move.
    pub(crate) fn add(
        &mut self,
        time: f64,
        moved: &Move,
        present: impl Iterator<Item = Vec<usize>>,
    ) {
        let link = |is_moving: bool, queue| LinkActivity {
            holder: is_moving.then_some(moved.class),
            is_moving,
            queue,
        };
        let (mut links, mut counts) = (Vec::new(), Vec::new());
        for (at, (jobs, name)) in present.zip(&self.names).enumerate() {
            counts.push(format!("{} at {name}", jobs.len()));
            links.push(link(moved.to == Some(at), jobs));
            links.push(link(moved.from == Some(at), Vec::new()));
        }
        if self.is_open {
            links.extend([moved.from, moved.to].map(|end| link(end.is_none(), Vec::new())));
        }
        let summary = format!("Time {}. Jobs: {}.", readable(time), counts.join(", "));
        self.animation.frames.push(AnimationFrame { links, summary });
    }
}
