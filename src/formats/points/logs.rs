//! What BookSim and Noxim print, as a table with a row for each run.

use super::curves;
use crate::formats::cell::Place;
use crate::formats::data::{Contents, Hints};
use crate::formats::table::Table;
use crate::schema::InputError;
use crate::schema::number::{exact, read_real, round_to};

const MOST_RUNS: usize = 10_000;
const HEADINGS: [&str; 4] = ["curve", "load", "latency", "throughput"];
const BOOKSIM_SUMMARY: &str = "Overall Traffic Statistics";
const NOXIM_DELAY: &str = "Global average delay (cycles)";

/// A run's traffic class, load, latency and throughput. What it did not print is empty.
type Run = [String; 4];

pub(in crate::formats) fn read(text: &str, hints: &Hints) -> Option<Result<Contents, InputError>> {
    let (format, runs, note) = if text.contains(BOOKSIM_SUMMARY) {
        let note = "Each point is a run's injected flit rate and mean packet latency.";
        ("A BookSim log", booksim_summaries(text), note)
    } else if text.contains("results:")
        && lines(text).any(|(_, line)| results_fields(line).is_some())
    {
        let note = "Each point is a run's injection rate in flits and mean packet latency.";
        let found =
            lines(text).filter_map(|(place, line)| Some(results(place, &results_fields(line)?)));
        ("BookSim's results", found.take(MOST_RUNS + 1).collect(), note)
    } else if text.contains(NOXIM_DELAY) && text.contains("(flits/cycle/IP):") {
        let note = "Noxim prints no offered load, so each point is a run's throughput for one node \
                    and its average delay.";
        ("A Noxim log", noxim(text), note)
    } else {
        return None;
    };
    Some(runs.and_then(|runs| {
        if runs.is_empty() || runs.len() > MOST_RUNS {
            let count = runs.len();
            return Err(InputError::general(format!(
                "{format} must have 1 to {MOST_RUNS} finished runs, not {count}. Check the file."
            )));
        }
        if let Some(at) = runs.iter().position(|run| run[1].is_empty() || run[2].is_empty()) {
            return Err(Place::new("Run", at + 1)
                .refuse("its flit rate or its latency is missing. Check that the log is whole."));
        }
        let rows = [HEADINGS.map(String::from)].into_iter().chain(runs).map(Vec::from);
        let mut contents = curves::read(&Table::of_fields(rows.collect())?, hints)?;
        // The columns are our own, so only the note on gaps concerns the user.
        contents.notes.retain(|note| note.starts_with("Rows without"));
        let is_usual = hints.axes == ["load", "latency"];
        contents.notes.extend(is_usual.then(|| note.to_owned()));
        let unstable = text.matches("Simulation unstable").count();
        contents
            .notes
            .extend((unstable > 0).then(|| format!("Unstable runs were left out: {unstable}.")));
        Ok(Contents { format, ..contents })
    }))
}

fn lines(text: &str) -> impl Iterator<Item = (Place, &str)> {
    let filled = (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty());
    filled.map(|(number, line)| (Place::line(number), line.trim().trim_matches('"')))
}

/// The number that follows `name` and a sign, if the line starts so.
fn value(place: Place, line: &str, name: &str) -> Result<Option<String>, InputError> {
    let line = line.replace('\u{a0}', " ");
    let Some(rest) = line.trim_start_matches(['%', ' ']).strip_prefix(name) else {
        return Ok(None);
    };
    let word =
        rest.trim_start_matches([' ', '\t', '=', ':']).split_whitespace().next().unwrap_or(rest);
    match read_real(word) {
        Some(number) => Ok(Some(exact(number))),
        None if word.ends_with("nan") || word == "inf" => Ok(Some("nan".to_owned())),
        None => Err(place.cell(word).refuse("is not a number. Put one there.")),
    }
}

/// BookSim prints the same names while it runs, but only the overall figures count.
fn booksim_summaries(text: &str) -> Result<Vec<Run>, InputError> {
    let names =
        ["Injected flit rate average", "Packet latency average", "Accepted flit rate average"];
    let (mut runs, mut is_overall, mut class) = (Vec::<Run>::new(), false, String::new());
    for (place, line) in lines(text) {
        if line.contains(BOOKSIM_SUMMARY) {
            (is_overall, class) = (true, "Class 0".to_owned());
        } else if let Some((_, number)) = line.split_once("Traffic class ") {
            class = format!("Class {}", number.trim_end_matches(['=', ' ']));
        } else if line.starts_with("Class ") || line.starts_with("Total run time") {
            is_overall = false;
        }
        for (column, name) in
            (1..).zip(names).filter(|_| is_overall && runs.len() <= MOST_RUNS).collect::<Vec<_>>()
        {
            let Some(number) = value(place, line, name)? else { continue };
            if !runs.last().is_some_and(|run| run[column].is_empty() && run[0] == class) {
                runs.push([class.clone(), String::new(), String::new(), String::new()]);
            }
            let last = runs.len() - 1;
            runs[last][column] = number;
        }
    }
    Ok(runs)
}

/// A line of `print_csv_results`: the class, the traffic, a flag and the rate in packets; then the
/// least, mean and greatest of eight quantities, of which the first is the packet latency and the
/// last the accepted flits; then the mean size of a packet.
fn results(place: Place, fields: &[&str]) -> Result<Run, InputError> {
    let number = |at: usize| {
        let text = fields[at];
        read_real(text).ok_or_else(|| {
            place.column(at + 1).cell(text).refuse("is not a number. Put one there.")
        })
    };
    let size = if fields.len() > 28 { number(28)? } else { 1.0 };
    let load = exact(round_to(number(3)? * size, 12));
    let latency = if fields[5].ends_with("nan") { "nan".to_owned() } else { exact(number(5)?) };
    let throughput = if fields.len() > 26 { exact(number(26)?) } else { String::new() };
    Ok([
        format!("{}, class {}", fields[1].trim_end_matches('.'), fields[0]),
        load,
        latency,
        throughput,
    ])
}

fn results_fields(line: &str) -> Option<Vec<&str>> {
    let record = line.strip_prefix("results:")?;
    // A spreadsheet may have saved it with another separator, and then with decimal commas.
    let between = [';', '\t'].into_iter().find(|sign| record.matches(*sign).count() > 4);
    let fields = record.split(between.unwrap_or(',')).take(64);
    let fields: Vec<&str> = fields.map(|field| field.trim().trim_matches('"')).collect();
    (fields.len() > 5).then_some(fields)
}

fn noxim(text: &str) -> Result<Vec<Run>, InputError> {
    let mut runs = Vec::<Run>::new();
    for (place, line) in lines(text) {
        if let Some(delay) = value(place, line, NOXIM_DELAY)?.filter(|_| runs.len() <= MOST_RUNS) {
            runs.push(["Noxim".to_owned(), String::new(), delay, String::new()]);
        }
        for name in ["Average IP throughput (flits/cycle/IP)", "Throughput (flits/cycle/IP)"] {
            if let (Some(flits), Some(run)) = (value(place, line, name)?, runs.last_mut()) {
                (run[1], run[3]) = (flits.clone(), flits);
            }
        }
    }
    Ok(runs)
}
