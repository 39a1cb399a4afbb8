//! The file readers.

mod graphs;
pub mod inputs;
mod jmva;
mod points;
mod refusals;
mod tables;
mod traffic;

use fabriq::files::{self, Import, Kind};
use fabriq::{Draft, InputError};

pub fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn read(
    bytes: impl AsRef<[u8]>,
    kind: Option<Kind>,
    current: &str,
) -> Result<Vec<Import>, InputError> {
    files::read(bytes.as_ref(), kind, &Draft::from_link(current))
}

#[track_caller]
fn only(bytes: impl AsRef<[u8]>, kind: Option<Kind>, current: &str) -> Draft {
    only_import(bytes, kind, current).draft
}

#[track_caller]
fn only_import(bytes: impl AsRef<[u8]>, kind: Option<Kind>, current: &str) -> Import {
    let text = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let mut imports = read(bytes, kind, current).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(imports.len(), 1, "{text}");
    imports.remove(0)
}

#[test]
fn every_encoding_and_line_end_gives_the_same() {
    for name in [
        "scenario.json",
        "bridge.csv",
        "ring.csv",
        "dense.csv",
        "sparse.csv",
        "points.csv",
        "closed.jmva",
        "booksim/mesh.cfg",
        "booksim/crossbar.icnt",
    ] {
        let text = sample(name);
        let marked = format!("\u{feff}{text}");
        let variants = [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.chars().map(|letter| letter as u8).collect(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n\n{}", text.trim_end()).into_bytes(),
        ];
        for bytes in variants {
            assert_eq!(
                only(bytes, None, "model=multistage&processors=4"),
                only(&text, None, "model=multistage&processors=4"),
                "{name}"
            );
        }
    }
}

#[test]
fn a_stray_byte_leaves_the_rest_of_utf_8_alone() {
    let bytes = ["from,to\nNîmes,Genève\nGenève,Z".as_bytes(), b"\xfcrich"].concat();
    assert_eq!(only(bytes, None, "").get("switch_names"), Some("Nîmes,Genève,Zürich"));
}

#[test]
fn what_is_no_text_or_too_large_is_refused() {
    let message = |bytes: &[u8]| read(bytes, None, "").unwrap_err().message;
    assert!(message(b"PK\x03\x04\0\0\0").contains("save it as CSV"));
    assert!(message(b" \n# nothing\n").contains("no data"));
    assert!(message(&vec![b'1'; 17 << 20]).contains("16 MiB"));
    assert!(message("1,".repeat(400_000).as_bytes()).contains("300000 cells"));
}
