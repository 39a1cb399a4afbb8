//! What no reader claims, what a reader finds at fault, and what is past a limit.

use super::{Kind, read};

#[track_caller]
fn refusal(text: &str, kind: Option<Kind>) -> String {
    match read(text, kind, "model=wormhole") {
        Ok(imports) => panic!("{text}\n{imports:?}"),
        Err(error) => error.message,
    }
}

#[test]
fn what_is_no_network_traffic_or_curve_is_refused_with_what_is_read() {
    for text in [
        "latency = 17.2\nhops = 2.4",
        "latency=17.2\nhops=2.4",
        "latency: 17.2\nhops: 2.4",
        "packets_dropped 0\nflits_dropped 0",
        "Remember to rerun\nRemember the buffers too",
        "Hello world",
        "name,city\nAnn,Paris\nBob,Paris",
        "[INFO] run started\n[INFO] run ended",
        "system.ruby.flits 812 # flits (Count)\nsystem.ruby.hops 812 # hops (Count)",
        "p edge 3 2\ne 1 2\ne 2 3",
        "*Vertices 2\n1 a\n2 b\n*Edges\n1 2",
        "<html><body/></html>",
        r#"{"width": 4, "height": 4}"#,
        "1 2 3 4\n5 6 7 8\n1 2 3 4\n5 6 7 8\n1 2 3 4\n5 6 7 8\n1 2 3 4",
    ] {
        let message = refusal(text, None);
        assert!(
            ["Graphviz", "Noxim", "BookSim"].iter().all(|name| message.contains(name)),
            "{text}\n{message}"
        );
    }
}

#[test]
fn nor_does_asking_for_a_network_make_one_of_it() {
    for text in [
        "latency = 17.2\nhops = 2.4",
        "Remember to rerun the sweep",
        "p edge 3 2\ne 1 2\ne 2 3",
        "(0, 1) 6.0\n(0, 2) 6.0",
        "0 -> 1, 2\n1 -> 2, 3",
        "a <- b\nc <- b",
        "load,latency\n0.1,20\n0.2,20",
    ] {
        assert!(refusal(text, Some(Kind::Edges)).ends_with('.'), "{text}");
    }
}

#[test]
fn a_fault_in_a_known_format_is_named() {
    for (text, kind, words) in [
        ("graph {\n0 -- 1", Kind::Edges, "Line 2: the file ends before"),
        ("graph { 0 -- 1 }\ngraph { 1 -- 2 }", Kind::Edges, "one graph"),
        ("graph { 0 -- 1; 2 }", Kind::Edges, "\"2\" has no link"),
        (
            "graph [ node [ id 0 ] edge [ source 0 target 1 ] ]",
            Kind::Edges,
            "not among the file's nodes",
        ),
        ("router 0 node 0 router 1\nrouter 1 node 0", Kind::Edges, "exactly one switch"),
        ("router 0 node 0\nrouter 1 node 1 ruoter 0", Kind::Edges, "Line 2, column 6"),
        ("0 1 2\n1 3\n2 4", Kind::Edges, "a neighbour or a weight"),
        ("from,to,latency\n0,1,fast", Kind::Edges, "Line 2, column 3"),
        ("T = [0 1; 2 0]';", Kind::Matrix, "code is not run"),
        ("T = [0 1; 2 0] * 0.5;", Kind::Matrix, "code is not run"),
        ("T = [0 1/3; 2 0];", Kind::Matrix, "\"1/3\" is not a number"),
        ("[[0 1 ... 1]\n ...\n [1 1 ... 0]]", Kind::Matrix, "\"...\" is not a number"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1",
            Kind::Matrix,
            "should have 2 entries",
        ),
        (
            "%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 1 0",
            Kind::Matrix,
            "not read",
        ),
        ("src,dst,peak,mean\n0,1,5,2", Kind::Matrix, "could be the rate"),
        ("sx,sy,dx,dy,rate\n0,0,1,0,6", Kind::Matrix, "coordinates"),
        ("0 1 2 1\n5 0 1 1\n2 1 0 1", Kind::Matrix, "has 3 rows"),
        (
            "results:0,uniform,0,0.1,9,20\nresults:0,uniform,0,x,9,30",
            Kind::Points,
            "Line 2, column 4",
        ),
        ("0.1 0.1 20\n0.2 0.2 30", Kind::Points, "too large for an error bar"),
    ] {
        let message = refusal(text, Some(kind));
        assert!(message.contains(words), "{text}\n{message}");
    }
}

#[test]
fn each_reader_has_its_limits() {
    let chain = |count: usize, edge: fn(usize) -> String| (0..count).map(edge).collect::<String>();
    let clique = format!("{{{}}}", chain(400, |node| format!("n{node} ")));
    for (text, words) in [
        ("\n".repeat(16 << 20), "no data"),
        (format!("graph {}", "{".repeat(100_000)), "nested"),
        (format!("graph [{}", " a [".repeat(100_000)), "nested"),
        ("[".repeat(100_000), "nested"),
        (format!("<graphml>{}", "<graph>".repeat(100_000)), "nested"),
        (format!("[{}]", "0,".repeat(1_000_001)), "1000000 words"),
        (format!("graph {{ {clique} -- {clique} }}"), "150000 edges"),
        (
            format!("graph {{ {} }}", chain(1100, |at| format!("{at} -- {};", at + 1))),
            "1024 switches",
        ),
        (format!("router 0{}", " node 1".repeat(200_000)), "300000 words"),
        (
            "%%MatrixMarket matrix coordinate real general\n9999 9999 1\n1 2 1".to_owned(),
            "1 to 256",
        ),
        (format!("load,latency\n{}", "0.1,2\n".repeat(10_001)), "10000 rows"),
        ("results:0,uniform,0,0.1,9,20\n".repeat(10_001), "10000 finished runs"),
    ] {
        let message = read(&text, None, "model=wormhole").unwrap_err().message;
        assert!(message.contains(words), "{words}: {message}");
    }
}
