//! Models saved by JMVA, of the Java Modelling Tools.

use super::Import;
use crate::schema::number::{exact, read_real};
use crate::schema::quoted;
use crate::{Draft, InputError, Scenario};
use roxmltree::{Document, Node, ParsingOptions};

const MOST_NODES: u32 = 1_000_000;
/// The XML parser recurses, and a real file is seven elements deep.
const DEEPEST: usize = 64;

pub(super) fn read(text: &str) -> Result<Import, InputError> {
    check_depth(text)?;
    // A declaration must come first, so blank lines before it would be an error.
    let text = if text.trim_start().starts_with("<?xml") { text.trim_start() } else { text };
    let options = ParsingOptions { nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        let (line, column) = (error.pos().row, error.pos().col);
        InputError::general(format!(
            "Line {line}, column {column}: the XML is damaged ({error}). Save it again from JMVA."
        ))
    })?;
    let model = document.root_element();
    let parameters = child(model, "parameters")?;
    let population = population(child(parameters, "classes")?)?;

    let (mut draft, mut notes, mut kept) =
        (Draft::from_iter([("model", "aggregation")]), Vec::new(), Vec::new());
    draft.set("population", exact(population));
    let stations: Vec<Node> =
        child(parameters, "stations")?.children().filter(Node::is_element).collect();
    for station in stations.into_iter().take(1000) {
        let name = station.attribute("name").unwrap_or_default();
        match Station::new(station)? {
            Some(station) => kept.push(station),
            None => {
                notes.push(format!("Station {} takes no time, so it was left out.", quoted(name)));
            }
        }
    }
    draft.set("stations", kept.len().to_string());
    for (row, station) in (1..).zip(kept.iter().take(100)) {
        for (key, text) in &station.cells {
            draft.set(&format!("stations.{row}.{key}"), text);
        }
    }
    Scenario::from_draft(&draft).map_err(|error| InputError::general(error.message))?;

    draft.set("methods", "chosen");
    draft.set("x_max", exact((2.0 * population).clamp(10.0, 5000.0)));
    if let Ok(what_if) = child(model, "whatIf") {
        notes.push(sweep(what_if, population, &kept, &mut draft)?);
    }
    let label = format!("A JMVA model: {} jobs at {} stations", exact(population), kept.len());
    Ok(Import { name: "jmva", label, draft, notes })
}

fn check_depth(text: &str) -> Result<(), InputError> {
    let mut depth = 0_usize;
    for tag in text.split('<').skip(1) {
        // Within quotes, "/>" closes nothing.
        let unquoted = tag.split('"').step_by(2).find_map(|part| Some(part.split_once('>')?.0));
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!'])
            && (tag.contains("='") || !unquoted.is_some_and(|end| end.ends_with('/')))
        {
            depth += usize::from(!tag.trim_end().ends_with("'/>"));
        }
        if depth > DEEPEST {
            return Err(InputError::general(format!(
                "The XML is nested more than {DEEPEST} deep, so it is no JMVA model. Save it again from JMVA."
            )));
        }
    }
    Ok(())
}

fn refuse(node: Node, fault: &str) -> InputError {
    let place = node.document().text_pos_at(node.range().start);
    InputError::general(format!("Line {}, column {}: {fault}", place.row, place.col))
}

fn child<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Result<Node<'a, 'b>, InputError> {
    let fault = || {
        format!(
            "{} has no {name}, which a JMVA model needs. Save it again from JMVA.",
            quoted(node.tag_name().name())
        )
    };
    node.children()
        .find(|child| child.tag_name().name().eq_ignore_ascii_case(name))
        .ok_or_else(|| refuse(node, &fault()))
}

/// At least one number, between semicolons.
fn numbers(node: Node, text: Option<&str>) -> Result<Vec<f64>, InputError> {
    let number = |item: &str| {
        let fault = || format!("{} is not a number of 0 or more. Put one there.", quoted(item));
        read_real(item).filter(|number| *number >= 0.0).ok_or_else(|| refuse(node, &fault()))
    };
    text.unwrap_or_default().trim().trim_end_matches(';').split(';').map(number).collect()
}

fn population(classes: Node) -> Result<f64, InputError> {
    let all: Vec<Node> = classes.children().filter(Node::is_element).collect();
    if let Some(open) = all.iter().find(|class| class.has_tag_name("openclass")) {
        return Err(refuse(
            *open,
            "this model has an open class, and only closed models can be solved here. Make the class closed, with a population.",
        ));
    }
    let [class] = all[..] else {
        let fault = format!(
            "this model has {} classes, and multi-class models cannot be solved here. Keep one closed class.",
            all.len()
        );
        return Err(refuse(classes, &fault));
    };
    Ok(numbers(class, class.attribute("population"))?[0])
}

struct Station<'a> {
    name: &'a str,
    cells: Vec<(&'static str, String)>,
    visits: f64,
    /// Its service time, unless that depends on the load.
    time: Option<f64>,
}

impl<'a> Station<'a> {
    /// A station that is never visited or takes no time changes nothing, and gives none.
    fn new(node: Node<'a, '_>) -> Result<Option<Self>, InputError> {
        let listed = |name| {
            let list = child(node, name)?;
            let value = list.first_element_child().unwrap_or(list);
            numbers(value, value.text())
        };
        let (times, visits) = (listed("servicetimes")?, listed("visits")?[0]);
        let servers = numbers(node, node.attribute("servers").or(Some("1")))?[0];
        let kind = match node.tag_name().name() {
            "delaystation" => "delay",
            "ldstation" => "load-dependent",
            "listation" if servers > 1.0 => "multi-server",
            "listation" => "single",
            other => {
                return Err(refuse(
                    node,
                    &format!(
                        "{} is no known kind of station. Use a queue, a delay or a load-dependent one.",
                        quoted(other)
                    ),
                ));
            }
        };
        let name = node.attribute("name").unwrap_or_default();
        let time = (kind != "load-dependent").then_some(times[0]);
        let mut cells =
            vec![("name", name.to_owned()), ("kind", kind.to_owned()), ("visits", exact(visits))];
        cells.extend((kind == "multi-server").then(|| ("size", exact(servers))));
        cells.push(match time {
            Some(time) => ("service_time", exact(time)),
            None => {
                ("service_times", times.iter().copied().map(exact).collect::<Vec<_>>().join(","))
            }
        });
        Ok((visits > 0.0 && times.iter().any(|time| *time > 0.0)).then_some(Self {
            name,
            cells,
            visits,
            time,
        }))
    }
}

/// Puts a what-if along the chart, and says so, or why it cannot be.
fn sweep(
    what_if: Node,
    population: f64,
    stations: &[Station],
    draft: &mut Draft,
) -> Result<String, InputError> {
    let values = numbers(what_if, what_if.attribute("values"))?;
    // Without a class, the values are multiples of what the model has.
    let is_absolute = what_if.attribute("className").is_some_and(|name| !name.is_empty());
    let station =
        stations.iter().position(|station| Some(station.name) == what_if.attribute("stationName"));
    let station =
        station.and_then(|index| Some((index + 1, stations[index].time?, stations[index].visits)));
    let (key, scale) = match (what_if.attribute("type").unwrap_or_default(), station) {
        ("Customer Numbers" | "Number of Customers", _) => {
            ("population".to_owned(), if is_absolute { 1.0 } else { population })
        }
        ("Service Demands", Some((row, time, visits))) => {
            (format!("stations.{row}.service_time"), if is_absolute { 1.0 / visits } else { time })
        }
        (other, _) => {
            return Ok(format!(
                "Its what-if of {} varies no single number here, so it was left out.",
                quoted(other)
            ));
        }
    };
    let scaled = values
        .iter()
        .map(|value| if key == "population" { (value * scale).round() } else { value * scale });
    let (low, high) = (scaled.clone().fold(f64::MAX, f64::min), scaled.fold(0.0, f64::max));
    if low >= high || high > 1e15 {
        return Ok("Its what-if spans no range that can be charted, so it was left out.".to_owned());
    }
    let steps = (values.len() - 1).min(2000).to_string();
    for (view, text) in [
        ("x", key),
        ("x_min", exact(low)),
        ("x_max", exact(high)),
        ("x_scale", "linear".to_owned()),
        ("steps", steps),
    ] {
        draft.set(view, text);
    }
    Ok("Its what-if is along the chart.".to_owned())
}
