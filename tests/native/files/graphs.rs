//! Networks, in each form that is read.

use super::{Kind, only, only_import, read};
use fabriq::{Draft, files};

/// A triangle 0-1-2 with a tail 2-3.
pub const KITES: &[&str] = &[
    "0 1\n0 2\n1 2\n2 3",
    "4 4\n0 1\n0 2\n1 2\n2 3",
    "4\n0 1\n0 2\n1 2\n2 3",
    "0,1,{'weight': 1.5, 'kind': 'a, b'}\n0,2,{}\n1,2,{}\n2,3,{}",
    ",0,1\n0,0,1\n1,0,2\n2,1,2\n3,2,3",
    "   source  target\n0       0       1\n1       0       2\n2       1       2\n3       2       3",
    "\"from\" \"to\"\n\"1\" 0 1\n\"2\" 0 2\n\"3\" 1 2\n\"4\" 2 3",
    "Id,Source,Target,Type\n7,0,1,Undirected\n8,0,2,Undirected\n\
     9,1,2,Undirected\n10,2,3,Undirected",
    "src_port,src_router,dst_port,dst_router\n1,0,1,1\n2,0,1,2\n2,1,2,2\n3,2,1,3",
    "\u{1b}[1;32mfrom,to\u{1b}[0m\n0,1\n0,2\n1,2\n2,3",
    "from,to,length\n-,-,m\n0,1,5\n0,2,5\n1,2,5\n2,3,5",
    "0 -- 1 -- 2 -- 3;\n0 -- 2;",
    "(0, 1)\n(0, 2)\n(1, 2)\n(2, 3)",
    "edges = [\n  (0, 1), (0, 2),  # a comment\n  (1, 2), (2, 3),\n]",
    "EdgeView([(0, 1), (0, 2), (1, 2), (2, 3)])",
    "#gen.py\n# GMT Sat Dec 19\n# \n0 1 2\n1 2\n2 3\n3",
    "0: 1, 2\n1: 0, 2\n2: 0, 1, 3\n3: 2",
    "0: [1, 2]\n1: [2]\n2: [3]",
    "0 -> 1 2\n1 -> 0 2\n2 -> 0 1 3\n3 -> 2",
    "0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 1\n3 {}\n3 0",
    "% METIS\n4 4\n2 3\n1 3\n1 2 4\n3",
    "[[1, 2], [0, 2], [0, 1, 3], [2]]",
    "{0: [1, 2], 1: [0, 2], 2: [0, 1, 3], 3: [2]}",
    r#"{"source": {"0": 0, "1": 0, "2": 1, "3": 2}, "target": {"0": 1, "1": 2, "2": 2, "3": 3}}"#,
    r#"[{"u": 0, "v": 1}, {"u": 0, "v": 2}, {"u": 1, "v": 2}, {"u": 2, "v": 3}]"#,
    r#"{"nodes": [{"name": "0"}, {"name": "1"}, {"name": "2"}, {"name": "3"}],
        "links": [[0, 1], [0, 2], [1, 2], [2, 3]]}"#,
    r#"{"directed": false, "nodes": [{"id": 0}, {"id": 1}, {"id": 2}, {"id": 3}],
        "adjacency": [[{"id": 1}, {"id": 2}], [{"id": 0}, {"id": 2}], [{"id": 3}], []]}"#,
    "/* noc */ strict graph \"my noc\" {\n rankdir=LR; node [shape=box]\n \
     subgraph cluster_a { 0:e -- {1 2} }\n \
     1--2--3 [color=\"#ff0000\"] // tail\n 0 -- 3 [style=invis]\n}",
    "digraph { edge [dir=both]; 0 -> 1, 2; 1 -> 2 -> 3; 0 [label=<<b>a</b>>] }",
    "Creator \"yFiles\"\ngraph\n[\n node [ id 7 label \"3\" graphics [ x 1.5 ] \
     ]\n node [ id 4 label \"0\" ]\n \
     node [ id 5 label \"1\" ] node [ id 6 label \"2\" ]\n edge [ source 4 \
     target 5 ] edge [ source 4 target 6 ]\n \
     edge [ source 5 target 6 ] edge [ source 6 target 7 ]\n]",
    r#"<gexf><graph><nodes><node id="0"/><node id="1"/><node id="2"/><node id="3"/></nodes><edges>
       <edge source="0" target="1"/><edge source="0" target="2"/><edge source="1" target="2"/>
       <edge source="2" target="3"/></edges></graph></gexf>"#,
    "router 0 router 1 router 2\nrouter 1 router 2\nrouter 3 router 2",
];

/// Each link from its lower end, in order.
fn links(draft: &Draft) -> Vec<String> {
    let link = |edge: &str| {
        let (one, other) = edge.split_once('-').unwrap();
        format!("{}-{}", one.min(other), one.max(other))
    };
    let mut links: Vec<String> = draft.get("edges").unwrap().split(',').map(link).collect();
    links.sort();
    links
}

fn keys<const N: usize>(text: &str, keys: [&str; N]) -> [String; N] {
    let draft = only(text, Some(Kind::Edges), "model=wormhole&link-delay=7");
    keys.map(|key| draft.get(key).unwrap_or("").to_owned())
}

#[test]
fn every_form_gives_the_same_network() {
    for text in KITES {
        for kind in [None, Some(Kind::Edges)] {
            let import = only_import(text, kind, "model=wormhole&hosts-per-switch=1");
            assert!(import.label.ends_with(": 4 switches, 4 links, 4 hosts"), "{text}\n{import:?}");
            assert_eq!(links(&import.draft), ["0-1", "0-2", "1-2", "2-3"], "{text}");
        }
    }
}

#[test]
fn an_adjacency_matrix_is_a_network_where_one_is_asked_for_and_else_a_question() {
    let plain = "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0";
    for text in [
        plain,
        "0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0",
        "0 5 2 0\n5 0 2 0\n2 2 0 9\n0 0 9 0",
        ",d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0",
        "array([[0., 1., 1.,\n        0.],\n [1., 0., 1., 0.], [1., 1., 0., \
         1.], [0., 0., 1., 0.]], dtype=float32)",
        "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 4\n2 1\n3 1\n3 2\n4 3",
    ] {
        assert_eq!(
            links(&only(text, Some(Kind::Edges), "")),
            ["0-1", "0-2", "1-2", "2-3"],
            "{text}"
        );
    }
    let ways: Vec<_> = read(plain, None, "").unwrap().iter().map(|import| import.name).collect();
    assert_eq!(ways, ["edges", "dense"]);
}

#[test]
fn rows_of_equal_length_are_neighbours_only_if_they_agree() {
    let ring = "0 1 3\n1 0 2\n2 1 3\n3 2 0";
    assert_eq!(links(&only(ring, Some(Kind::Edges), "")), ["0-1", "0-3", "1-2", "2-3"]);
    assert_eq!(keys("0 1 3\n1 2 3\n2 3 1\n3 4 1", ["edges"]), ["0-1,1-2,2-3,3-4"]);
}

#[test]
fn latencies_become_the_edges_delays() {
    for text in [
        "u,v,Latency (cycles)\n0,1,1\n1,2,50",
        "# src dst bandwidth delay\n0 1 64 1\n1 2 64 50",
        "0 1 {'latency': 1}\n1 2 {'latency': 50, 'weight': 3}",
        "[(0, 1, {'delay': 1}), (1, 2, {'delay': 50})]",
        "graph { edge [latency=1] 0 -- 1; { edge [latency=9] } 1 -- 2 [latency=\"50\"] }",
        r#"<graphml><key id="d0" for="edge" attr.name="latency"><default>1</default></key><graph>
           <node id="0"/><node id="1"/><node id="2"/><edge source="0" target="1"/>
           <edge source="1" target="2"><data key="d0">50</data></edge></graph></graphml>"#,
        "router 0 router 1\nrouter 1 router 2 50\nrouter 2 router 1 50",
    ] {
        assert_eq!(keys(text, ["edges", "edge_delays"]), ["0-1,1-2", "1,50"], "{text}");
    }
    assert_eq!(keys("from,to,latency\n0,1,\n1,2,50", ["edge_delays"]), ["7,50"]);
    assert_eq!(keys("from,to,latency_ns\n0,1,3\n1,2,50", ["edge_delays"]), [""]);
    // BookSim's latency holds one way.
    assert_eq!(
        keys("router 0 node 0 router 1 15\nrouter 1 node 1", ["edges", "edge_delays"]),
        ["0-1,1-0", "15,1"]
    );
}

#[test]
fn hosts_come_from_the_file_where_it_has_them() {
    for text in [
        "router 0 node 0 node 1 router 1\nrouter 1 router 2\nnode 2 router 2",
        "graph { s0 -- s1 -- s2; node [type=host]; s0 -- {h0 h1}; h2 -- s2 }",
        "graph { 0 [hosts=2]; 2 [hosts=1]; 0 -- 1 -- 2 }",
        "6 3 5\n3 4 5\n0 3 1Gbps 1ms 0\n1 3 1Gbps 1ms 0\n2 5 1Gbps 1ms 0\n3 4 \
         1Gbps 1ms 0\n4 5 1Gbps 1ms 0",
    ] {
        assert_eq!(keys(text, ["edges", "hosts"]), ["0-1,1-2", "2,0,1"], "{text}");
    }
    assert_eq!(
        keys("router 0 node 0 node 1", ["topology", "hosts_per_switch"]),
        ["single-switch", "2"]
    );

    let typed = Draft::from_iter([("hosts_per_switch", "3")]);
    let text = b"router 0 node 0 router 1\nrouter 1 node 1 node 2";
    let import = files::read_under(text, None, &typed, &typed).unwrap().remove(0);
    assert!(
        import.label.ends_with("6 hosts")
            && import.notes.concat().contains("3 hosts were not used")
    );
    assert_eq!(import.draft.get("hosts"), None);
}

#[test]
fn a_new_graph_keeps_nothing_of_the_old_one() {
    let old = "model=wormhole&topology=custom&edges=0-1,1-2&edge-delays=4,5\
               &hosts=1,0,1&switch-names=a,b,c";
    let draft = only("0 2\n2 1", None, old);
    assert_eq!(["edge_delays", "hosts", "switch_names"].map(|key| draft.get(key)), [None; 3]);
}

#[test]
fn names_stay_as_they_were_written() {
    for (text, names) in [
        ("from,to\n\"rack 19\"\"\",\"a # b\"", "rack 19\",a # b"),
        ("from,to,note\na,b,\"first\n# second\n// third\"\nb,c,", "a,b,c"),
        ("graph { a -- A }", "a,A"),
        ("from,to\nrack=1,<b>x</b>", "rack=1,<b>x</b>"),
        ("from,to\nwest,hub\nＨｕｂ.,east", "west,hub,east"),
        ("Node1 Node2\nnode0 node1\nnode1 node2", "node0,node1,node2"),
        ("from,to\n10,30\n30,20", "10,20,30"),
        (
            "graph [ node [ id 0 label \"Z&#252;rich\" ] node [ id 1 label \
             \"Bern\" ] edge [ source 0 target 1 ] ]",
            "Zürich,Bern",
        ),
        ("x1,y1,x2,y2\n0,0,1,0", r#"["(0, 0)","(1, 0)"]"#),
    ] {
        assert_eq!(keys(text, ["switch_names"]), [names], "{text}");
    }
}

#[test]
fn whatever_is_dropped_or_assumed_gets_a_note() {
    for (text, words) in [
        ("graph { 0 -- 1; 1 -- 0 }", "repeated edges were left out: 1"),
        ("graph { 0 -- 1 -- 1 }", "to itself were left out: 1"),
        ("digraph { 0 -> 1 -> 0; 1 -> 2 }", "both ways: 1"),
        ("0 1 2.5\n1 2 4", "Not used: \"column 3\""),
        ("from,to,delay\n0,1,2ns", "is a time"),
        ("0 1\n1 2", "each switch has 4"),
        ("from,to\nhub,east\n#1,hub", "such as line 3, were taken as comments"),
        ("router 0 node 1 router 1\nrouter 1 node 0", "not the file's order"),
        ("router 0 node 0 5 node 1", "Host links cannot have delays"),
    ] {
        let notes = only_import(text, Some(Kind::Edges), "").notes.join(" ");
        assert!(notes.contains(words), "{text}\n{notes}");
    }
}

#[test]
fn a_graph_that_is_too_large_for_wormhole_opens_in_router() {
    let line = |switches: u32| {
        (1..switches).map(|at| format!("{} {at}", at - 1)).collect::<Vec<_>>().join("\n")
    };
    let opened = |switches| only_import(line(switches), Some(Kind::Edges), "model=wormhole");
    assert_eq!(
        [256, 257].map(|it| opened(it).draft.get("model").unwrap().to_owned()),
        ["wormhole", "router"]
    );
    assert!(opened(257).notes.join(" ").contains("257 switches, and wormhole takes 256"));
    let typed = crate::command::refusal("solve wormhole edges=@-", &line(300));
    assert!(typed.contains("300 switches") && typed.contains("model router"), "{typed}");
}
