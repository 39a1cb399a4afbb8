//! From the three tables to one network, with every check that their declarations cannot make.

use super::{Centre, JobClass, Network};
use crate::models::queueing_network::parameters::{
    ClassKind, Demand, Kind, QueueingNetwork, Station,
};
use crate::models::stations::{MOST_JOBS, check_distinct};
use crate::schema::{Fix, InputError, nearest, normal_name, quoted, same_name};
use std::collections::BTreeMap;

/// A smaller demand counts as none, which keeps every product of demands within range.
const LEAST_DEMAND: f64 = 1e-100;

impl Network {
    pub(crate) fn new(model: &QueueingNetwork) -> Result<Self, InputError> {
        let classes: Vec<String> =
            model.classes.iter().enumerate().map(|(at, class)| class.name_at(at)).collect();
        check_distinct("classes", "class", &classes)?;
        let stations = Station::check_table(&model.stations)?;
        check_metric_names(&stations, &classes)?;
        let grid = grid(&model.demands, &stations, &classes)?;
        let network = Self {
            classes: job_classes(model, classes)?,
            stations: (model.stations.iter().zip(stations).zip(&grid))
                .map(|((station, name), own)| centre(station, name, own))
                .collect(),
            method: model.method,
            arrival_scale: model.arrival_scale,
        };
        network.check_demands()?;
        Ok(network)
    }

    fn check_demands(&self) -> Result<(), InputError> {
        for (at, class) in self.classes.iter().enumerate().filter(|(_, class)| !class.is_open()) {
            if self.stations.iter().all(|station| station.visits[at] == 0.0) {
                let message = format!(
                    "Class {} is closed and has no demand at any station, so its jobs would \
                     circle infinitely fast. Give it a service time and visits somewhere.",
                    quoted(&class.name),
                );
                return Err(InputError::at("demands", message));
            }
        }
        Ok(())
    }
}

/// Metrics are called after a class, a station or both, and no two may come out the same.
fn check_metric_names(stations: &[String], classes: &[String]) -> Result<(), InputError> {
    let refuse = |class: usize, cause: String| {
        let name = quoted(&classes[class]);
        let message = format!("Class {name} {cause}. Give it another name.");
        Err(InputError::at(format!("classes.{}.name", class + 1), message))
    };
    for (at, class) in classes.iter().enumerate() {
        if stations.iter().any(|station| same_name(station, class)) {
            return refuse(at, "has the duplicate name of a station".to_owned());
        }
    }
    let mut pairs = BTreeMap::new();
    let is_ambiguous = classes.iter().any(|class| class.contains(['_', '-']));
    for (at, class) in classes.iter().enumerate().filter(|_| is_ambiguous) {
        for station in stations {
            let pair = normal_name(&format!("{station}_{class}"));
            if let Some(other) = pairs.insert(pair.clone(), class) {
                let (pair, other) = (quoted(&pair), quoted(other));
                return refuse(at, format!("and class {other} would both have metrics of {pair}"));
            }
        }
    }
    Ok(())
}

/// For each station and class, its row of `demands`, if it has one. Blank rows are skipped.
fn grid<'a>(
    demands: &'a [Demand],
    stations: &[String],
    classes: &[String],
) -> Result<Vec<Vec<Option<&'a Demand>>>, InputError> {
    let mut grid = vec![vec![None; classes.len()]; stations.len()];
    for (row, demand) in (1..).zip(demands).filter(|(_, demand)| **demand != Demand::default()) {
        let station = position(row, "station", demand.station.as_deref(), stations)?;
        let class = position(row, "class", demand.class.as_deref(), classes)?;
        if grid[station][class].replace(demand).is_some() {
            let message = format!(
                "demands has a duplicate: row {row} is the second for class {} at station {}. \
                 Give each pair one row.",
                quoted(&classes[class]),
                quoted(&stations[station]),
            );
            return Err(offer_dropping(
                row,
                InputError::at(format!("demands.{row}.class"), message),
            ));
        }
    }
    Ok(grid)
}

fn position(
    row: usize,
    noun: &str,
    name: Option<&str>,
    names: &[String],
) -> Result<usize, InputError> {
    let found = name.and_then(|name| names.iter().position(|other| same_name(other, name)));
    found.ok_or_else(|| {
        let key = format!("demands.{row}.{noun}");
        let near = name.and_then(|name| nearest(name, names.iter().map(String::as_str)));
        let near = near.unwrap_or(&names[0]);
        let cause = match name {
            Some(name) => format!("is {}, but no {noun} has that name", quoted(name)),
            None => "is missing".to_owned(),
        };
        let message = format!("{key} {cause}. Name a {noun}, such as {}.", quoted(near));
        offer_dropping(row, InputError::at(key, message).offer(near))
    })
}

fn offer_dropping(row: usize, mut error: InputError) -> InputError {
    let remove = Some(format!("demands.{row}"));
    error.fixes.push(Fix { label: "Leave the row out".to_owned(), remove, set: None });
    error
}

fn centre(station: &Station, name: String, own: &[Option<&Demand>]) -> Centre {
    let listed = match (&station.service_times, station.kind) {
        (Some(times), Kind::LoadDependent) => times.as_slice(),
        _ => &[],
    };
    let usual_time = listed.first().copied().unwrap_or(station.service_time);
    let pair = |own: Option<&Demand>| {
        let time = own.and_then(|own| own.service_time).unwrap_or(usual_time) * station.slowdown;
        let visits = own.and_then(|own| own.visits).unwrap_or(station.visits);
        (time, if time * visits < LEAST_DEMAND { 0.0 } else { visits })
    };
    let (times, visits) = own.iter().copied().map(pair).unzip();
    Centre {
        name,
        kind: station.kind,
        servers: if station.kind == Kind::MultiServer { station.size } else { 1 },
        speeds: listed.iter().map(|time| usual_time / time).collect(),
        times,
        visits,
    }
}

/// The margin keeps a half that a double holds as 0.4999… a half.
fn round_half_up(jobs: f64) -> u32 {
    (jobs + 0.5 + 1e-9) as u32
}

fn job_classes(model: &QueueingNetwork, names: Vec<String>) -> Result<Vec<JobClass>, InputError> {
    let mut classes = Vec::new();
    for (class, name) in model.classes.iter().zip(names) {
        let (population, arrival_rate) = match class.kind {
            ClassKind::Closed => {
                (round_half_up(f64::from(class.population) * model.population_scale), 0.0)
            }
            ClassKind::Open => (0, class.arrival_rate * model.arrival_scale),
        };
        classes.push(JobClass { name, kind: class.kind, population, arrival_rate });
    }
    check_populations("population_scale", &classes)?;
    if let Some(mix) = model.mix {
        let mut closed: Vec<_> = classes.iter_mut().filter(|class| !class.is_open()).collect();
        let count = closed.len();
        let [first, second] = &mut closed[..] else {
            let message = format!(
                "mix needs exactly two closed classes, and this network has {count}. Leave it out."
            );
            return Err(InputError::at("mix", message).offer_removal("Leave it out"));
        };
        let total = first.population + second.population;
        first.population = round_half_up(mix * f64::from(total));
        second.population = total - first.population;
        check_populations("mix", &classes)?;
    }
    Ok(classes)
}

fn check_populations(key: &str, classes: &[JobClass]) -> Result<(), InputError> {
    let Some(class) = classes.iter().find(|class| class.population > MOST_JOBS) else {
        return Ok(());
    };
    let message = format!(
        "{key} gives class {} {} jobs, and the limit is {MOST_JOBS}. Change it, or use fewer jobs.",
        quoted(&class.name),
        class.population,
    );
    Err(InputError::at(key, message).offer_removal("Use the default"))
}
