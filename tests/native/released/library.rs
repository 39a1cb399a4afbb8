//! The released paths outside `fabriq::models`.

mod sim {
    use crate::released::AutoTraits;
    use fabriq::sim::{Ending, Options, Run, Simulation, simulate};
    use fabriq::{InputError, Report, Scenario};
    use serde::Serialize;
    use std::fmt::Debug;

    implements! { Ending: AutoTraits, Clone, Copy, Debug, PartialEq, Eq, Serialize }
    variants! { Ending: Running, Precision, Budget, Saturated, Idle }

    implements! { Run: AutoTraits, Clone, Copy, Debug, PartialEq, Serialize }
    fields! { Run: seed: u32, ended: Ending, duration: f64, samples: f64 }

    implements! { Simulation: Unpin }
    const _: fn(&Scenario, &Options) -> Result<Simulation, InputError> = Simulation::new;
    const _: fn(&mut Simulation) -> bool = Simulation::advance;
    const _: fn(&Simulation) -> f64 = Simulation::progress;
    const _: fn(&Simulation) -> Report = Simulation::report;

    implements! { Options: AutoTraits, Clone, Copy, Debug, PartialEq, Default }
    fields! { Options: seed: u32, precision: f64, effort: f64 }

    const _: fn(&Scenario, &Options) -> Result<Report, InputError> = simulate;
}

mod goal {
    use crate::released::AutoTraits;
    use fabriq::study::goal::{Find, Finding, Goal};
    use fabriq::{InputError, Scenario};
    use serde::Serialize;
    use std::fmt::Debug;

    implements! { Find: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Find: Largest, Smallest, Maximum, Minimum }
    const _: fn(Find) -> &'static str = Find::name;

    implements! { Goal: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Goal:
        find: Find, adjust: Option<String>, goal: Option<String>, at_least: Option<f64>,
        at_most: Option<f64>,
    }
    const _: fn(&Goal, &Scenario) -> Result<Finding, InputError> = Goal::solve;

    implements! { Finding: AutoTraits, Clone, Debug, PartialEq, Serialize }
    fields! { Finding:
        key: String, value: Option<f64>, metric: String, achieved: Option<f64>, summary: String,
        warnings: Vec<String>,
    }
}

mod study {
    use crate::released::AutoTraits;
    use fabriq::study::goal::Goal;
    use fabriq::study::{Chart, Comparison, Curve, Difference, Point, Study};
    use fabriq::{Draft, InputError, Scenario, Status};
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    implements! { Chart: AutoTraits, Clone, Debug, Default, PartialEq, Serialize, DeserializeOwned }
    const _: fn(&Chart) -> &[Curve] = Chart::curves;
    const _: fn(&Chart) -> &[String] = Chart::notes;
    const _: fn(&Chart) -> String = Chart::to_csv;
    const _: fn(&Chart) -> String = Chart::to_svg;

    implements! { Curve: AutoTraits, Clone, Debug, Default, PartialEq, Serialize, DeserializeOwned }
    fields! { Curve: name: String, points: Vec<Point> }

    implements! { Point:
        AutoTraits, Clone, Copy, Debug, Default, PartialEq, Serialize, DeserializeOwned,
    }
    fields! { Point: x: f64, y: Option<f64>, status: Status, error: Option<f64> }

    implements! { Comparison: AutoTraits, Clone, Debug, PartialEq, Serialize }
    fields! { Comparison:
        names: Vec<String>, statuses: Vec<Status>, inputs: Vec<Difference<String>>,
        results: Vec<Difference<f64>>,
    }

    implements! { Difference<f64>: AutoTraits, Clone, Debug, PartialEq, Serialize }
    fields! { Difference<f64>: key: String, label: String, unit: String, values: Vec<Option<f64>> }

    implements! { Study: AutoTraits, Clone, Debug, PartialEq }
    const _: fn(&Study) -> Result<Comparison, InputError> = Study::comparison;
    const _: fn(&Draft) -> Result<Study, InputError> = Study::from_draft;
    const _: fn(&str) -> Result<Study, InputError> = Study::from_link;
    const _: fn(&Study) -> &Scenario = Study::scenario;
    const _: fn(&Study) -> u32 = Study::seed;
    const _: fn(&Study) -> Option<&Goal> = Study::goal;
    const _: fn(&Study) -> Draft = Study::to_draft;
    const _: fn(&Study) -> String = Study::to_link;
    const _: fn(&Study) -> Result<Chart, InputError> = Study::sweep;
    const _: fn(&Study) -> Result<Chart, InputError> = Study::chart;
}

mod root {
    use crate::released::AutoTraits;
    use fabriq::sim::Run;
    use fabriq::{
        Breakdown, Column, Draft, Fix, Form, InputError, Metrics, Report, Scenario, Status,
        reference,
    };
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::collections::BTreeMap;
    use std::error::Error;
    use std::fmt::{Debug, Display};

    const _: fn(Option<&str>) -> Result<String, InputError> = reference;

    implements! { Breakdown: AutoTraits, Clone, Debug, PartialEq, Serialize }
    fields! { Breakdown:
        key: String, title: String, note: String, form: Form, heading: String, rows: Vec<String>,
        columns: Vec<Column>,
    }

    implements! { Column: AutoTraits, Clone, Debug, PartialEq, Serialize }
    fields! { Column: name: String, unit: String, values: Vec<Option<f64>> }

    implements! { Form: AutoTraits, Clone, Copy, Debug, PartialEq, Eq, Serialize }
    variants! { Form: Shares, Stacked, Grouped, Table }

    implements! { Metrics: AutoTraits, Clone, Debug, Default, PartialEq, Serialize }
    const _: fn(&Metrics, &str) -> Option<f64> = Metrics::get;
    const _: fn(&Metrics) -> bool = Metrics::is_empty;

    implements! { Report: AutoTraits, Clone, Debug, Default, PartialEq, Serialize }
    fields! { Report:
        status: Status, metrics: Metrics, intervals: Metrics, simulation: Option<Run>,
        warnings: Vec<String>, bottleneck: Option<String>, weak_regions: Vec<String>,
        distributions: BTreeMap<String, Vec<f64>>, breakdowns: Vec<Breakdown>,
    }

    implements! { Status:
        AutoTraits, Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, DeserializeOwned,
    }
    variants! { Status: Ok, Saturated, OutsideValidity }

    implements! { Draft:
        AutoTraits, Clone, Debug, Default, PartialEq, Eq, Serialize, DeserializeOwned,
        From<Vec<(String, String)>>, FromIterator<(&'static str, String)>,
    }
    const _: for<'a> fn(&'a Draft, &str) -> Option<&'a str> = Draft::get;
    const _: fn(&mut Draft, &str) = Draft::remove;
    const _: fn(&str) -> Result<Draft, InputError> = Draft::from_json;
    const _: fn(&str) -> Draft = Draft::from_link;
    const _: fn(&Draft) -> String = Draft::to_link;

    implements! { Scenario: AutoTraits, Clone, Debug, PartialEq }
    const _: fn(&Draft) -> Result<Scenario, InputError> = Scenario::from_draft;
    const _: fn(&str) -> Result<Scenario, InputError> = Scenario::from_json;
    const _: fn(&Scenario) -> &'static str = Scenario::model;
    const _: fn(&Scenario) -> Result<Report, InputError> = Scenario::solve;
    const _: fn(&Scenario) -> Draft = Scenario::to_draft;
    const _: fn(&Scenario) -> String = Scenario::to_json;

    implements! { Fix: AutoTraits, Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned }
    fields! { Fix: label: String, remove: Option<String>, set: Option<(String, String)> }

    implements! { InputError:
        AutoTraits, Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Display, Error,
    }
    fields! { InputError: key: Option<String>, message: String, fixes: Vec<Fix> }
}

mod files {
    use crate::released::AutoTraits;
    use fabriq::files::{Import, Kind, read};
    use fabriq::{Draft, InputError};
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    implements! { Kind: AutoTraits, Clone, Copy, Debug, PartialEq, Eq, DeserializeOwned }
    variants! { Kind: Matrix, Edges, Points }

    implements! { Import: AutoTraits, Clone, Debug, PartialEq, Serialize }
    fields! { Import: name: &'static str, label: String, draft: Draft, notes: Vec<String> }

    const _: fn(&[u8], Option<Kind>, &Draft) -> Result<Vec<Import>, InputError> = read;
}

/// Functions with `impl Trait` in their signatures, which no function pointer can describe.
#[test]
fn generic_functions_keep_their_signatures() {
    use fabriq::{Draft, Scenario};

    let mut draft = Draft::from_iter([("model", "hypercube")]);
    draft.set("processors", String::from("2"));
    draft.set("load", "0");
    let pairs: Vec<(&str, &str)> = draft.iter().collect();
    assert_eq!(pairs, [("model", "hypercube"), ("processors", "2"), ("load", "0")]);

    // Two processors are three channels apart, so an unblocked worm of 16 flits takes 18 cycles.
    let report = Scenario::from_draft(&draft).unwrap().solve().unwrap();
    let metrics: Vec<(&str, f64)> = report.metrics.iter().collect();
    assert!(metrics.contains(&("latency", 18.0)));

    let models: Vec<&'static str> = Scenario::models().collect();
    for name in ["fat-tree", "hypercube", "wormhole", "multistage", "delta", "aggregation", "alice"]
    {
        assert!(models.contains(&name), "{name}");
    }
}
