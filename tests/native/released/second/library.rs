//! The paths outside `fabriq::models` that the second release added.

mod root {
    use crate::released::AutoTraits;
    use fabriq::sim::LatencyDistribution;
    use fabriq::{Accuracy, Breakdown, Report, Scenario};
    use serde::Serialize;
    use std::collections::BTreeMap;
    use std::fmt::Debug;

    implements! { Accuracy: AutoTraits, Clone, Copy, Debug, Default, PartialEq, Serialize }
    fields! { Accuracy: exact: bool, doubtful: bool, typical_error: Option<f64> }

    fields! { Breakdown: labels: Vec<String> }

    fields! { Report:
        accuracy: BTreeMap<String, Accuracy>, latency_distribution: Option<LatencyDistribution>,
    }

    const _: fn(&Scenario) -> Vec<String> = Scenario::input_warnings;
}

mod sim {
    use crate::released::AutoTraits;
    use fabriq::sim::LatencyDistribution;
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    implements! { LatencyDistribution:
        AutoTraits, Clone, Debug, PartialEq, Serialize, DeserializeOwned,
    }
    fields! { LatencyDistribution: start: f64, width: f64, shares: Vec<f64> }
}

mod goal {
    use fabriq::study::goal::{Finding, Goal, GoalSearch};
    use fabriq::{InputError, Scenario};

    const _: fn(&Goal, &Scenario) -> GoalSearch = Goal::search;

    implements! { GoalSearch: Unpin }
    const _: fn(&mut GoalSearch) -> Option<Result<Finding, InputError>> = GoalSearch::advance;
    const _: fn(&GoalSearch) -> f64 = GoalSearch::progress;
}

mod study {
    use crate::released::AutoTraits;
    use fabriq::study::{Chart, Study, SweepOptions, SweepProgress};
    use fabriq::{InputError, sim};
    use std::fmt::Debug;

    implements! { SweepOptions: AutoTraits, Clone, Copy, Debug, PartialEq, Default }
    fields! { SweepOptions: threads: usize, simulation: sim::Options }

    implements! { SweepProgress: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    fields! { SweepProgress: is_simulating: bool, done: usize, total: usize }

    const _: fn(&str) -> bool = Study::is_key;

    // The callback may borrow, and need not be `Fn`, `Clone`, `Send` or `Sync`.
    const _: fn(&Study, &SweepOptions, &mut dyn FnMut(SweepProgress)) = |study, options, show| {
        let _: Result<Chart, InputError> = Study::sweep_with(study, options, &mut *show);
        let _: Result<Chart, InputError> = Study::chart_with(study, options, show);
    };
}

mod files {
    use crate::released::AutoTraits;
    use fabriq::files::{BookSimFiles, Import, Kind, kind_for, read_under, to_booksim};
    use fabriq::{Draft, InputError, Scenario};
    use serde::Serialize;
    use std::fmt::Debug;

    implements! { Kind: Serialize }
    const _: fn(&str) -> Option<Kind> = kind_for;

    fields! { Import: details: Vec<String>, needs: Option<String> }
    const _: fn(&[u8], Option<Kind>, &Draft, &Draft) -> Result<Vec<Import>, InputError> =
        read_under;

    implements! { BookSimFiles: AutoTraits, Clone, Debug, PartialEq, Eq, Serialize }
    fields! { BookSimFiles: configuration: String, network: Option<String>, notes: Vec<String> }
    const _: fn(&Scenario, &str) -> Result<BookSimFiles, InputError> = to_booksim;
}

mod summary {
    use fabriq::study::Comparison;
    use fabriq::study::goal::Finding;
    use fabriq::summary::{of_comparison, of_finding, of_report};
    use fabriq::{Report, Scenario};

    const _: fn(&Comparison) -> String = of_comparison;
    const _: fn(&Scenario, &Finding) -> String = of_finding;
    const _: fn(&Scenario, &Report) -> String = of_report;
}
