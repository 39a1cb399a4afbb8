//! Traffic, in each form that is read, and how it is fitted to a network.

use super::{Kind, only, only_import, read};
use fabriq::{Draft, files};

const MESH: &str = "model=wormhole&topology=mesh&side=2&hosts-per-switch=1";

/// Host 0 sends 6 to host 1 and 2 to host 3, and host 2 sends 1 to host 0.
pub const FORMS: &[&str] = &[
    "% demand\nN = 4;\nT = [0, 6, 0, 2; 0 0 0 0  % silent\n 1 0 ...\n 0 0\n 0 0 0 0];",
    "np.array([[0, 6, 0, 2], [0, 0, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]])",
    "[[0. 6. 0. 2.]\n [0. 0. 0. 0.]\n [1. 0. 0. 0.]\n [0. 0. 0. 0.]]",
    r#"{"traffic": [[0, 6, 0, 2], [0, 0, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]]}"#,
    "%%MatrixMarket matrix array integer general\n4 4\n0\n0\n1\n0\n6\n0\n0\n0\n0\n0\n0\n0\n2\n0\n\
     0\n0",
    "src,0,1,3\n0,,6,2\n2,1,,",
    ",,0\n0,1,6\n0,3,2\n2,0,1\n2,1,0",
    "id,time,SrcNode,DstNode,flits\n1,5,0,1,4\n2,6,0,3,2\n3,9,2,0,1\n4,9,0,1,2",
    "source,target,priority,injection_rate\n0,1,9,6\n0,3,9,2\n2,0,9,1",
    "sx,sy,dx,dy,rate\n0,0,1,0,6\n0,0,1,1,2\n0,1,0,0,1",
    "(0, 0) (1, 0) {'rate': 6}\n(0, 0) (1, 1) {'rate': 2}\n(0, 1) (0, 0) {'rate': 1}",
    "{(0, 1): 6, (0, 3): 2, (2, 0): 1}",
    r#"[{"src": 0, "dst": 1, "bw": 6}, {"src": 0, "dst": 3, "bw": 2}, {"src": 2, "dst": 0,
        "bw": 1}]"#,
    "digraph app { 0 -> 1 [volume=6]; 0 -> 3 [volume=2]; 2 -> 0 [volume=1] }",
];

#[test]
fn every_form_gives_the_same_matrix() {
    for text in FORMS {
        for kind in [None, Some(Kind::Matrix)] {
            let imports = read(text, kind, MESH).unwrap_or_else(|error| panic!("{text}\n{error}"));
            let import = imports.iter().find(|import| import.name != "edges").expect(text);
            assert_eq!(
                import.draft.get("matrix"),
                Some("0,6,0,2,,0,0,0,0,,1,0,0,0,,0,0,0,0"),
                "{text}"
            );
            assert!(import.label.ends_with(": 3 flows among 4 hosts"), "{import:?}");
        }
    }
}

#[test]
fn a_symmetric_matrix_market_file_lists_each_pair_once() {
    let text = "%%MatrixMarket matrix coordinate real symmetric\n% note\n2 2 1\n2 1 0.5";
    assert_eq!(only(text, None, "").get("matrix"), Some("0,0.5,,0.5,0"));
}

#[test]
fn labels_put_a_matrix_on_the_hosts_that_they_name() {
    let line = "model=wormhole&topology=custom&edges=0-1,1-2&switch-names=a,b,c&hosts-per-switch=1";
    let draft = only(",c,b,a\nc,0,0,5\nb,0,0,0\na,0,7,0", Some(Kind::Matrix), line);
    assert_eq!(draft.get("matrix"), Some("0,7,0,,0,0,0,,5,0,0"));
}

#[test]
fn cores_whose_names_end_in_the_same_number_stay_apart() {
    let draft = only("src,dst,rate\ncpu0,mem0,1\ngpu0,mem0,2", None, MESH);
    assert_eq!(draft.get("matrix"), Some("0,1,0,0,,0,0,0,0,,0,2,0,0,,0,0,0,0"));
}

fn ring_of(hosts: usize) -> String {
    let row = |from| {
        (0..hosts)
            .map(|to| if to == (from + 1) % hosts { "2" } else { "0" })
            .collect::<Vec<_>>()
            .join(" ")
    };
    (0..hosts).map(row).collect::<Vec<_>>().join("\n")
}

#[test]
fn a_mesh_is_resized_to_a_rectangle() {
    let size = |hosts, current: &str| {
        let draft = only(
            ring_of(hosts),
            Some(Kind::Matrix),
            &format!("model=wormhole&topology=mesh{current}"),
        );
        ["topology", "side", "shape", "hosts_per_switch"]
            .map(|key| draft.get(key).unwrap_or("").to_owned())
    };
    assert_eq!(size(12, ""), ["mesh", "", "4x3", "1"]);
    assert_eq!(size(12, "&side=4&hosts-per-switch=1"), ["mesh", "", "4x3", "1"]);
    assert_eq!(size(16, "&shape=4x3&hosts-per-switch=1"), ["mesh", "4", "", "1"]);
    assert_eq!(size(7, ""), ["mesh", "", "4x2", "1"]);

    let typed = Draft::from_link("model=wormhole&topology=mesh&side=3&hosts-per-switch=1");
    let refusal = files::read_under(ring_of(12).as_bytes(), None, &typed, &typed).unwrap_err();
    assert!(refusal.message.contains("has 12 rows"), "{refusal}");
}

#[test]
fn unequal_rows_are_shares_unless_the_key_says_otherwise() {
    let (uneven, even) = ("0,90,0,0\n0,0,0,5\n0,0,0,5\n0,0,0,0", ring_of(4));
    let import = only_import(uneven, None, MESH);
    assert_eq!(import.draft.get("matrix_rates"), None);
    assert!(import.notes.concat().contains("matrix_rates=weights"));
    assert!(only_import(even, None, MESH).notes.is_empty());
    assert!(only_import(uneven, None, &format!("{MESH}&matrix-rates=weights")).notes.is_empty());
}

#[test]
fn a_file_stays_on_a_model_that_can_use_it() {
    let model = |current| only(ring_of(4), None, current).get("model").map(String::from).unwrap();
    assert_eq!(
        ["model=wormhole", "model=multistage", "model=delta"].map(model),
        ["wormhole", "multistage", "multistage"]
    );
}

#[test]
fn a_number_that_could_be_read_two_ways_gets_a_note() {
    let import = only_import("0;4,096\n1,5;0", Some(Kind::Matrix), "");
    assert_eq!(import.draft.get("matrix"), Some("0,4.096,,1.5,0"));
    assert!(import.notes.concat().contains("4,096 was read as 4.096"));
}
