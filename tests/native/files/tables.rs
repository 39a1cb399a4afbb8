//! Matrices, edge lists and points.

use super::{Kind, only, read, sample};

const FOUR: &str = "model=multistage&processors=4";

#[test]
fn every_way_to_lay_out_a_table_gives_the_same() {
    for name in ["bridge.csv", "ring.csv", "dense.csv", "sparse.csv", "points.csv"] {
        let text = sample(name);
        let quoted = text
            .lines()
            .map(|line| format!("\"{}\"\n", line.replace(',', "\",\"")))
            .collect::<Vec<_>>()
            .concat();
        let variants = [
            text.replace(',', "\t"),
            text.replace(',', " , "),
            text.replace(',', ";").replace('.', ","),
            text.replace(',', "\t").replace('.', ","),
            quoted.replace("\",\"", "\"  \"").replace('.', ","),
            quoted.replace('.', ","),
            text.replace('\n', ",\n"),
            text.replace('\n', "\n\n,,\n# a comment, with commas\n"),
            format!("Run 3, as measured\n\n{text}"),
            format!("```csv\n{text}```\n"),
            format!("Results\n{text}"),
            format!("sep=;\n{}", text.replace(',', ";")),
            text.split_once('\n').unwrap().1.to_owned(),
        ];
        for variant in variants {
            assert_eq!(only(&variant, None, FOUR), only(&text, None, FOUR), "{variant}");
        }
    }
}

#[test]
fn traffic_rows_size_a_network_that_has_no_size_of_its_own() {
    for current in ["model=multistage", "model=wormhole&topology=mesh"] {
        let dense = only(sample("dense.csv"), None, current);
        assert_eq!(only(sample("sparse.csv"), None, current), dense);
    }
    let from_one = only("from,to,rate\n1,2,5\n2,1,7", None, "model=multistage");
    assert_eq!((from_one.get("processors"), from_one.get("matrix")), (Some("2"), Some("0,5,,7,0")));
    let padded = &read(sample("sparse.csv"), None, "model=multistage&processors=8").unwrap()[0];
    assert_eq!(padded.draft.get("processors"), Some("8"));
    assert!(padded.notes.concat().contains("leaves 4 silent"));
}

#[test]
fn points_take_the_mean_among_several_columns() {
    let points = |headings| {
        let draft = only(format!("{headings}\n1,2,3,4"), Some(Kind::Points), "model=fat-tree");
        draft.get("points").map(String::from)
    };
    assert_eq!(points("run,injection_rate,min_latency,avg_latency").unwrap(), "2,4");
    assert_eq!(points("x,load,y,latency").unwrap(), "1,3");
}

#[test]
fn traffic_rows_may_name_their_ends() {
    let numbered = only("from,to,rate\n0,1,3\n2,0,1", None, FOUR);
    assert_eq!(only("from,to,rate\ncpu0,mem1,3\ncpu2,mem0,1", None, FOUR), numbered);
    assert_eq!(only("P0 M1 3\nP2 M0 1", Some(Kind::Matrix), FOUR), numbered);

    let line = "model=wormhole&topology=custom&edges=0-1,1-2&switch-names=a,b,c&hosts-per-switch=1";
    let named = only("source,destination,rate\nC,a,2\na,b,1", None, line);
    assert_eq!(named.get("matrix"), Some("0,1,0,,0,0,0,,2,0,0"));
    let error = read("source,destination,rate\nc,z,2", None, line).unwrap_err();
    assert!(error.message.contains("column 2"), "{error}");
}

#[test]
fn a_faulty_rate_does_not_turn_named_traffic_into_edges() {
    for rate in ["NaN", "n/a", ""] {
        let text = format!("source,destination,rate\ncpu0,mem1,{rate}\ncpu0,mem0,1\ncpu1,mem0,2");
        let error = read(text, None, FOUR).unwrap_err();
        assert!(error.message.starts_with("Line 2, column 3"), "{error}");
    }
}

#[test]
fn a_matrix_may_have_labels_of_any_kind_or_none() {
    for text in [
        "0 1 2 3\n4 0 5 6\n7 8 0 9\n1 1 1 0",
        "[[0,1,2,3],\n [4,0,5,6],\n [7,8,0,9],\n [1,1,1,0]]",
        ",1,2,3\n4,,5,6\n7,8,-,9\n1,1,1,",
        ",a,b,c,d,Total\nw,0,1,2,3,6\nx,4,0,5,6,15\ny,7,8,0,9,24\nz,1,1,1,0,3\nTotal,12,10,8,18,48",
        "a b c d\n0 1 2 3\n4 0 5 6\n7 8 0 9\n1 1 1 0",
        "0,1,2,3\n0,1,2,3\n4,0,5,6\n7,8,0,9\n1,1,1,0",
        ",0,1,2,3\n0,0,1,2,3\n1,4,0,5,6\n2,7,8,0,9\n3,1,1,1,0",
        "from/to;1;2;3;4\n1;0;1;2;3\n2;4;0;5;6\n3;7;8;0;9\n4;1;1;1;0",
        "  0 1 2 3\n0 0 1 2 3\n1 4 0 5 6\n2 7 8 0 9\n3 1 1 1 0",
        "  a b c d\nw 0 1 2 3 # the first\nx 4 0 5 6\ny 7 8 0 9\nz 1 1 1 0",
    ] {
        let draft = only(text, Some(Kind::Matrix), "model=multistage");
        assert_eq!(draft.get("matrix"), Some("0,1,2,3,,4,0,5,6,,7,8,0,9,,1,1,1,0"), "{text}");
        assert_eq!([draft.get("processors"), draft.get("traffic")], [Some("4"), Some("matrix")]);
    }
}

#[test]
fn rows_of_rates_make_the_same_matrix() {
    let dense = only(sample("dense.csv"), None, FOUR);
    assert_eq!(dense.get("matrix"), Some("0,1.5,0.25,3,,2,0,0,1250.5,,0,0.5,0,4,,7,1,1,0"));
    assert_eq!(only(sample("sparse.csv"), None, FOUR), dense);
    let from_one = only("rate,to,from\n2,4,1\n3,4,1\n1,1,2", None, FOUR);
    assert_eq!(from_one.get("matrix"), Some("0,0,0,5,,1,0,0,0,,0,0,0,0,,0,0,0,0"));
}

#[test]
fn three_rows_of_three_can_be_read_both_ways() {
    let imports = read(
        "0 1 2\n1 2 1\n2 0 1",
        Some(Kind::Matrix),
        "model=wormhole&topology=single-switch&hosts-per-switch=3",
    )
    .unwrap();
    assert_eq!(imports.iter().map(|import| import.name).collect::<Vec<_>>(), ["dense", "sparse"]);
}

#[test]
fn edges_may_be_numbered_from_zero_or_one_or_named() {
    let keys = |text: &str| {
        let draft = only(text, None, "");
        ["edges", "switch_names"].map(|key| draft.get(key).unwrap_or_default().to_owned())
    };
    for text in [
        "0 1\n1 2",
        "0-1,1-2",
        "0 1 {}\n1 2 {}",
        "0 -> 1\n1 -> 2",
        "[[0,1],[1,2]]",
        "u\tv\n0\t1\n1\t2",
    ] {
        assert_eq!(keys(text), ["0-1,1-2", ""], "{text}");
    }
    assert_eq!(keys("1 2\n2 3"), ["0-1,1-2", "1,2,3"]);
    assert_eq!(keys("Switch A,Switch B\nleaf-1,hub\nHub,leaf-2"), ["0-1,1-2", "leaf-1,hub,leaf-2"]);
}

#[test]
fn a_file_keeps_the_rest_of_the_form_even_where_that_is_wrong() {
    let draft = only(
        sample("ring.csv"),
        None,
        "model=wormhole&load=oops&buffer=64&routing=dimension-order&y=source-wait",
    );
    assert_eq!(
        ["load", "buffer", "y", "routing"].map(|key| draft.get(key)),
        [Some("oops"), Some("64"), Some("source-wait"), None]
    );
}

#[test]
fn errors_give_the_line_and_the_column() {
    for (text, kind, start) in [
        (
            "# weights\n0,1,2,1\n1,0,x,1\n2,1,0,1\n1,1,1,0",
            Kind::Matrix,
            "Line 3, column 3: \"x\" is not a number",
        ),
        (
            "0,x,2,1\n1,0,1,1\n2,1,0,1\n1,1,1,0",
            Kind::Matrix,
            "Line 1, column 2: \"x\" is not a number",
        ),
        ("0 1 2 1\n1 0 1\n2 1 0 1\n1 1 1 0", Kind::Matrix, "Line 2, column 4: a weight is missing"),
        (
            "0 1 2 1\n1 0 -1 1\n2 1 0 1\n1 1 1 0",
            Kind::Matrix,
            "Line 2, column 3: \"-1\" is no weight",
        ),
        ("0\t1,024\n1\t0", Kind::Matrix, "Line 1, column 2: \"1,024\" could be 1024 or 1.024"),
        (
            "0 1\n1 4000000000",
            Kind::Edges,
            "Line 2, column 2: \"4000000000\" is not the number of a switch",
        ),
        ("a,b\nb,c\nc,", Kind::Edges, "Line 3, column 2: the second switch is missing"),
        ("from,to\nn/a,1\n1,2", Kind::Edges, "Line 2, column 1: \"n/a\" is not the number"),
        ("x,y\n#N/A,1\n1,2", Kind::Points, "Line 2, column 1: \"#N/A\" is not a number"),
        ("1 1e308", Kind::Points, "Line 1, column 2: \"1e308\" is past the limit"),
        ("0 1\n1 1", Kind::Edges, "Line 2, column 2: \"1\" is joined to itself"),
        ("0 1\n2 3", Kind::Edges, "edges leaves the network disconnected"),
        ("a b\nc d\nd e", Kind::Edges, "edges leaves the network disconnected"),
        ("x,y\n1,2\n2,three", Kind::Points, "Line 3, column 2: \"three\" is not a number"),
        ("0,0\n0,0", Kind::Matrix, "matrix is all zero"),
    ] {
        let message = read(text, Some(kind), FOUR)
            .map_or_else(|error| error.message, |imports| format!("{imports:?}"));
        assert!(message.starts_with(start), "{text}\n{message}");
    }
}

#[test]
fn headings_that_name_the_charts_axes_choose_the_columns() {
    for (text, points) in [
        ("load,throughput,latency\n0.1,0.09,26", "0.1,26"),
        ("run,load,latency\n1,0.1,26", "0.1,26"),
        ("injection_rate,avg_latency,max_latency\n0.1,26,90", "0.1,26"),
        ("curve,load,latency,status\nPaper,0.1,26,ok\nPaper,0.2,,saturated", "0.1,26"),
        ("latency error,latency,load\n0.5,26,0.1\n,#N/A,0.2", "0.1,26,0.5"),
        ("Last,Latenz,Fehler\n0.1,26,0.5", "0.1,26,0.5"),
    ] {
        assert_eq!(
            only(text, Some(Kind::Points), "model=fat-tree").get("points"),
            Some(points),
            "{text}"
        );
    }
}
