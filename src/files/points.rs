//! Measured points as the keys of the chart.

use crate::Draft;
use crate::formats::Points;
use crate::scenario::ParsedScenario;
use crate::schema::{Kind, Proposal, Value, changes, counted, normal_name, text};
use crate::study::view::MOST_CURVES;

/// `typed` are keys that the file must not change.
pub(super) fn propose(
    Points { curves, other_axes }: &Points,
    current: &Draft,
    typed: &Draft,
) -> Proposal {
    let rows: Vec<Vec<f64>> = curves.iter().flat_map(|(_, rows)| rows.clone()).collect();
    let mut proposal =
        Proposal { summary: counted(rows.len(), "point", "points"), ..Proposal::default() };
    let (mut names, mut counts) = (String::new(), String::new());
    if curves.len() > MOST_CURVES {
        let count = curves.len();
        proposal.notes.push(format!(
            "The file's {count} curves are shown as one, since at most \
            {MOST_CURVES} can be told apart."
        ));
    } else if curves.len() > 1 {
        let short = curves.iter().map(|(name, _)| name.chars().take(80).collect());
        names = text::write(Kind::Names, &Value::Names(short.collect()));
        counts =
            curves.iter().map(|(_, rows)| rows.len().to_string()).collect::<Vec<_>>().join(",");
        proposal.summary = format!("{} on {} curves", proposal.summary, curves.len());
    }
    let points = text::write(Kind::Matrix, &Value::Grid(rows.into()));
    proposal.view = changes([("points", points), ("point_names", names), ("point_counts", counts)]);

    // A column that is another of the model's quantities must not pass for the one on the chart.
    let ParsedScenario { model, values, .. } = ParsedScenario::new(current, &[]);
    let is_known = |axis: &str, name: &str| match axis {
        "x" => values.find(name).is_some_and(|(parameter, _)| parameter.is_numeric()),
        _ => model.declared_metrics.iter().any(|metric| metric.key == name),
    };
    let axes = [("x", &["x_min", "x_max", "x_scale"][..]), ("y", &["y_min", "y_max"])];
    for ((axis, range), heading) in axes.into_iter().zip(other_axes) {
        let name = heading.as_deref().map(|heading| normal_name(heading).replace(' ', "_"));
        match name.filter(|name| is_known(axis, name)) {
            Some(name) if typed.get(axis).is_some() => {
                proposal
                    .notes
                    .push(format!("The points' {axis} is {name}, which is not the chart's."));
            }
            Some(name) => {
                proposal.notes.push(format!("The chart's {axis} was set to {name} to match."));
                proposal
                    .view
                    .extend(changes(range.iter().map(|key| (*key, "")).chain([(axis, &*name)])));
            }
            None => {}
        }
    }
    proposal
}
