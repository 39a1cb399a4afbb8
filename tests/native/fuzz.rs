//! Damaged links and files, which must be read or refused, and never cause a panic.
//!
//! `FABRIQ_CASES` sets how many mutations of each sample are tried.

use crate::files::sample;
use fabriq::Draft;
use fabriq::files::{self, Kind};
use fabriq::study::Study;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const SPLINTERS: &[&str] = &[
    "",
    "0",
    "1",
    "-",
    "-1",
    ".",
    ",",
    ",,",
    ";",
    "\t",
    " ",
    "\n",
    "\n\n",
    "\"",
    "'",
    "#",
    "&",
    "=",
    "%",
    "%ff",
    "[",
    "]",
    "[[",
    "{",
    "}",
    "<",
    ">",
    "/>",
    "1e308",
    "1e-308",
    "4294967296",
    "256",
    "NaN",
    "é",
    "\u{feff}",
    "\0",
    "->",
    "packed.",
    ".end",
    "pin.1.",
    "stations.9.",
    "&x=",
    "&by=",
    "&map=",
    "(",
    ")",
    ":",
    "--",
    "/*",
    "router ",
    "node ",
    "latency",
    "from,to",
    "{{",
    "//",
    "k=2;",
    "n=0;",
    "traffic=hotspot(",
];

fn mutations(original: &str) -> impl Iterator<Item = Vec<u8>> {
    let count = std::env::var("FABRIQ_CASES").map_or(300, |count| count.parse().unwrap());
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(original.len() as u64);
    (0..count).map(move |_| {
        let mut bytes = original.as_bytes().to_vec();
        for _ in 0..random.random_range(1..6) {
            let start = random.random_range(0..=bytes.len());
            let reach = *[0, 1, 1, 4, 12, 2000].choose(&mut random).unwrap();
            let end = (start + random.random_range(0..=reach)).min(bytes.len());
            let insert = match random.random_range(0..8) {
                0 => vec![random.random()],
                1 => bytes[start..end].repeat(2),
                _ => SPLINTERS.choose(&mut random).unwrap().as_bytes().to_vec(),
            };
            bytes.splice(start..end, insert);
        }
        bytes
    })
}

fn survives(bytes: &[u8], attempt: impl FnOnce() + std::panic::UnwindSafe) {
    assert!(std::panic::catch_unwind(attempt).is_ok(), "{:?}", String::from_utf8_lossy(bytes));
}

fn read_link(link: &str) {
    match Study::from_link(link) {
        Ok(study) => assert_eq!(
            Study::from_link(&study.to_link()).map(|again| again.to_link()),
            Ok(study.to_link())
        ),
        Err(error) => {
            assert!(error.message.len() < 1000 && error.message.ends_with(['.', '?']), "{error}");
        }
    }
}

fn read_file(bytes: &[u8]) {
    for (kind, current) in [
        (None, "model=wormhole"),
        (Some(Kind::Matrix), "model=multistage&processors=4&switch-outputs=2"),
        (Some(Kind::Edges), ""),
        (Some(Kind::Points), ""),
    ] {
        let imports = files::read(bytes, kind, &Draft::from_link(current));
        assert!(imports.as_ref().is_ok_and(|imports| !imports.is_empty()) || imports.is_err());
        for import in imports
            .iter()
            .flatten()
            .filter(|import| import.name != "scenario" && import.needs.is_none())
        {
            Study::from_draft(&import.draft).unwrap();
        }
    }
}

#[test]
fn damaged_links() {
    for saved in crate::saved::entries().iter().filter_map(|entry| entry["link"].as_str()) {
        for bytes in mutations(saved) {
            survives(&bytes, || read_link(&String::from_utf8_lossy(&bytes)));
        }
    }
}

#[test]
fn damaged_files() {
    let samples = [
        "scenario.json",
        "bridge.csv",
        "ring.csv",
        "dense.csv",
        "sparse.csv",
        "points.csv",
        "closed.jmva",
        "mixed.jmva",
    ]
    .map(sample);
    for original in samples.iter().map(String::as_str).chain([
        "0 1 2\n1 2 1\n2 0 1\n",
        ",0,1\n0,0,1\n1,1,0",
        "[[0,1],[1,2]]",
    ]) {
        for bytes in mutations(original) {
            survives(&bytes, || read_file(&bytes));
        }
    }
}

/// Every reader has a sample among these. They are many, so each gets fewer mutations.
#[test]
fn damaged_files_of_other_programs() {
    for original in crate::files::inputs::texts() {
        for bytes in mutations(&original).step_by(6) {
            survives(&bytes, || read_file(&bytes));
        }
    }
}

#[test]
fn damaged_booksim_configurations() {
    for original in ["booksim/mesh.cfg", "booksim/crossbar.icnt", "booksim/flatfly.cfg"].map(sample)
    {
        for bytes in mutations(&original) {
            survives(&bytes, || read_file(&bytes));
        }
    }
}

#[test]
fn a_packed_value_is_limited_after_unpacking() {
    let bomb =
        Draft::from_iter([("model", "multistage"), ("matrix", &"0,".repeat(3 << 20))]).to_link();
    assert!(bomb.len() < 20_000);
    assert!(Study::from_link(&bomb).unwrap_err().message.contains("limit of 4 MiB"));

    let packed = Draft::from_iter([("a", "0".repeat(3 << 20))]).to_link().replace("#v=1&a", "");
    let many: Vec<String> = (0..1000).map(|key| format!("k{key}{packed}")).collect();
    assert!(Study::from_link(&many.join("&")).unwrap_err().message.contains("12 MiB"));
}
