//! The keys of a link that say what to show, rather than what to solve.

use crate::schema::{FileKind, choices, parameters};

choices! {
    /// How values are spread along an axis.
    pub(crate) enum Scale {
        /// Equal steps.
        Linear = "linear", "Linear";
        /// Equal factors.
        Log = "log", "Log";
    }
}

choices! {
    /// Which methods get a curve.
    pub(crate) enum Methods {
        /// Every method of the model, side by side.
        All = "all", "All methods";
        /// Only the one that `method` names.
        Chosen = "chosen", "Chosen method";
    }
}

choices! {
    /// What is pointed out on each curve.
    pub(crate) enum Marking {
        /// Its highest point.
        Peaks = "peaks", "Peaks";
    }
}

pub(crate) const MOST_CURVES: usize = 8;

parameters! {
    /// What to show of a scenario.
    pub(crate) struct View {
        /// The numeric parameter along the chart, or a cell such as `stations.2.size`.
        x: Option<String> = None => absent("the model's own").longest(200);
        /// The metric up the chart, or several that share a unit.
        y: Option<Vec<String>> = None => absent("the model's own").longest(MOST_CURVES);
        /// A second parameter, with one curve for each of its values.
        by: Option<String> = None => longest(200);
        /// The values of `by`.
        by_values: Option<Vec<String>> = None => absent("a few").longest(MOST_CURVES);
        /// A second numeric parameter that goes up the chart, which becomes a heat map of `y`.
        map: Option<String> = None => longest(200);
        /// Which methods get a curve.
        methods: Option<Methods> = None => absent("all, for a single configuration");
        /// The start of the x axis.
        x_min: Option<f64> = None => absent("automatic").range(0, 1e300);
        /// The end of the x axis.
        x_max: Option<f64> = None => absent("automatic").range(0, 1e300);
        /// The start of the y axis, or of a heat map's colours.
        y_min: Option<f64> = None => absent("automatic").range(-1e300, 1e300);
        /// The end of the y axis, or of a heat map's colours.
        y_max: Option<f64> = None => absent("automatic").range(-1e300, 1e300);
        /// The scale of the x axis.
        x_scale: Option<Scale> = None => absent("as suits the parameter");
        /// The scale of the y axis, or of a heat map's colours.
        y_scale: Scale = Scale::Linear => label("Y scale");
        /// The most steps along the x axis.
        steps: u32 = 100 => range(1, 2000);
        /// What is pointed out on each curve.
        mark: Option<Marking> = None => absent("nothing");
        /// Measured points to lay over the curves, as rows of x, y and perhaps an error.
        points: Option<Vec<Vec<f64>>> = None => range(-1e300, 1e300).longest(10_000)
            .filled_by(FileKind::Points);
        /// A name for each curve, where `points` holds several one after another.
        point_names: Option<Vec<String>> = None => longest(MOST_CURVES);
        /// How many of `points` belong to each of those curves.
        point_counts: Option<Vec<u32>> = None => range(1, 10_000).longest(MOST_CURVES);
        /// The seed of any simulation.
        seed: u32 = 1 => label("Seed");
        /// The breakdown that the page's second chart shows.
        detail: Option<String> = None => absent("the first").longest(200);
        /// `options`, and the open tab: `compare`, `goal`, `working` or `data`. The last counts.
        show: Option<Vec<String>> = None => longest(16);
        /// A source and a destination, whose route the network's picture traces.
        trace: Option<Vec<f64>> = None => range(0, u32::MAX).longest(2);
        /// Checks the chart by simulation in `sweep` and `plot`. The page offers to.
        simulate: bool = false => label("Simulate");
        /// Larger type, for a projector.
        present: bool = false => label("Present");
        /// Makes the link an exercise. The goal's finding is the answer, and `embed` has the
        /// controls.
        question: Option<String> = None => longest(1000);
        /// Shows only the chart and the controls of these parameters, or `none`, for an iframe.
        embed: Option<Vec<String>> = None => absent("the whole page").longest(16);
    }
}

impl View {
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn shows(&self, panel: &str) -> bool {
        self.show.iter().flatten().any(|open| crate::schema::same_name(open, panel))
    }
}
