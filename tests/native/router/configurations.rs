//! Opening BookSim's configuration files. Expected values are BookSim's own measurements, or its
//! closed form T₀ = R·P + Σw + 3 + L − 1 over R routers with pipelines of P cycles.

use crate::command::{json, refusal};
use crate::files::sample;
use crate::support::{assert_close, metric};
use fabriq::files::{self, Import};
use fabriq::{Draft, Scenario};

const MESH: &str = "topology = mesh; k = 4; routing_function = dor;";

#[track_caller]
pub fn open(text: &str) -> Import {
    let imports = files::read(text.as_bytes(), None, &Draft::default());
    imports.unwrap_or_else(|error| panic!("{error}\n{text}")).remove(0)
}

#[track_caller]
fn zero_load(text: &str) -> f64 {
    let report = Scenario::from_draft(&open(text).draft).unwrap().solve().unwrap();
    metric(&report, "zero_load_latency")
}

#[test]
fn every_measured_configuration_opens_in_the_command() {
    let lines = include_str!("../../cases/booksim-router.csv").lines();
    let mut count = 0;
    for line in lines.filter(|line| line.contains(",zero,")) {
        let (name, rest) = line.split_once(',').unwrap();
        let (config, cells) = rest.split_once(",zero,").unwrap();
        let file = config.trim_matches('"').replace(' ', ";\n").replace('=', " = ") + ";\n";
        let [load, measured] = [0, 1].map(|at| cells.split(',').nth(at).unwrap());
        count += 1;
        if name.ends_with("adaptive") {
            assert!(refusal("solve -", &file).contains("min_adapt is adaptive"));
            continue;
        }
        let measured: f64 = measured.parse().unwrap();
        let metrics = &json(&format!("solve - load={load}"), &file)["metrics"];
        assert_close(metrics["zero_load_latency"].as_f64().unwrap(), measured, 0.015, name);
        assert_eq!(metrics["throughput"].as_f64(), load.parse().ok(), "{name}");
    }
    assert_eq!(count, 26);
}

#[test]
fn defaults_and_link_times_are_booksims() {
    let flatfly = "topology=flatfly;k=4;c=4;xr=2;yr=2;routing_function=ran_min;";
    for (text, expected) in [
        // An 8×8 torus with links of 2 cycles, on which R is 5.
        ("routing_function = dim_order;", 5.0 * 4.0 + 4.0 * 2.0 + 3.0),
        ("routing_function = dim_order; use_noc_latency = 0;", 5.0 * 4.0 + 4.0 + 3.0),
        // Along each axis, 3 in 4 packets take a link, and the mean distance is 1.25.
        (flatfly, 2.5 * 4.0 + 2.0 * 2.5 + 3.0),
        (&format!("{flatfly} use_noc_latency=0;"), 2.5 * 4.0 + 1.5 + 3.0),
        // A tornado among 6×6 hosts moves one switch along each axis, or two back.
        (&sample("booksim/flatfly.cfg"), 3.0 * 4.0 + 2.0 * 2.0 * 4.0 / 3.0 + 3.0),
        // The six destinations take 7, 21, 111, 125, 125 and 139 cycles.
        ("topology=dragonflynew; k=1; n=1; routing_function=min; num_vcs=2;", 88.0),
        (&format!("{MESH} speculative=1; vc_alloc_delay=2; st_prepare_delay=1;"), 3.5 * 5.0 + 5.5),
        (&format!("{MESH} speculative=1; sw_alloc_delay=3;"), 3.5 * 5.0 + 5.5),
        (&format!("{MESH} sw_alloc_delay=2;"), 3.5 * 5.0 + 5.5),
    ] {
        assert_close(zero_load(text), expected, 1e-9, text);
    }
}

#[test]
fn rates_lists_and_bursts_mean_what_they_do_in_booksim() {
    let on_off = "injection_process=on_off;";
    for (text, expected) in [
        ("", "load=0.1&virtual_channels=16&message_flits=1&self_traffic=true"),
        ("packet_size=5; injection_rate=0.03;", "load=0.15"),
        ("packet_size=5; injection_rate=0.03; injection_rate_uses_flits=1;", "load=0.03"),
        ("packet_size={1,5};", "message_flits=1&load=0.1"),
        ("packet_size={{1,5}};", "mix_flits=1,5&load=0.3"),
        ("packet_size={{1,2,9}}; packet_size_rate={{2,1}};", "mix_weights=2,1,1&load=0.325"),
        ("traffic=hotspot({5,10},{3,1});", "hot_spots=5&hot_fraction=1&hot_share=1"),
        ("traffic = hotspot({ {9, 2, 9},\n {1} });", "hot_spots=2,9&hot_weights=1,2"),
        ("subnets=2;", "load=0.05"),
        (on_off, "injection=on-off&burst_duty=0.5&burst_cycles=2"),
        (
            &format!("{on_off} burst_alpha=-1; burst_beta=0.1; burst_r1=0.5;"),
            "burst_duty=0.2&burst_cycles=10",
        ),
        ("injection_process=on_off({0.05,-1,0.5});", "burst_duty=0.2&burst_cycles=5"),
    ] {
        let draft = open(&format!("{MESH} {text}")).draft;
        for (key, value) in Draft::from_link(expected).iter() {
            assert_eq!(draft.get(key), Some(value), "{key} of {text}");
        }
    }
}

#[test]
fn any_layout_is_the_same_configuration() {
    let expected = open(MESH).draft;
    for text in [
        "topology=mesh k=4 routing_function=dor",
        "[config]\n# mine\ntopology = mesh\nwatch_out =\nk = 4\nrouting_function = dor",
        "/* k = 9;\n */ k = 2; Topology\n=\n\"mesh\" ;; routing_function=dor;k=4;//k=5;",
        "```\ntopology = mesh;\nk = 4.0;\nrouting_function = dor;\ntitle = two words;\n```",
    ] {
        assert_eq!(open(text).draft, expected, "{text}");
    }
    assert_eq!(open(&sample("booksim/crossbar.icnt")).draft.get("hosts_per_switch"), Some("96"));
}

#[test]
fn each_key_is_accounted_for() {
    let import = open(&(sample("booksim/mesh.cfg") + "num_vc = 3;"));
    assert_eq!(
        import.label,
        "A BookSim configuration: 4×4 mesh, 4 channels of 4 flits, 1- and 5-flit packets, hot-spot \
         traffic at load 0.02"
    );
    let notes = import.notes.join(" ");
    for words in ["unknown keys: \"flit_width\", \"num_vc\"", "be num_vcs?", "alloc_iters = 2 is"] {
        assert!(notes.contains(words), "{notes}");
    }
    assert!(import.details[0].starts_with("Used: topology, k, n, routing_function, vc_buf_size"));
    assert_eq!(import.details[1], "Approximated: alloc_iters.");
    assert!(import.details[2].ends_with(": sample_period, watch_out."));
}

#[test]
fn what_would_make_the_answer_wrong_is_refused_by_name() {
    for (text, words) in [
        ("use_read_write = 1;", "Line 2: use_read_write = 1"),
        ("noq = 1; classes = 2;", "classes = 2"),
        ("classes = 2; noq = 1;", "noq = 1"),
        ("router = chaos;", "router = chaos"),
        ("buf_size = 32;", "buf_size = 32"),
        ("buffer_policy = shared;", "buffer_policy = shared"),
        ("link_failures = 3;", "link_failures = 3"),
        ("topology = qtree;", "topology = qtree"),
        ("routing_function = romm;", "romm is not modelled"),
        ("topology = fattree; routing_function = anca;", "anca is adaptive"),
        ("topology = cmesh; c = 4;", "express links"),
        ("traffic = randperm(3);", "randperm"),
        ("traffic = hotspot;", "Name the nodes"),
        ("traffic = hotspot(16);", "set by traffic"),
        ("injection_process = on_off; burst_r1 = 1;", "exactly one"),
        ("topology = torus; num_vcs = 1;", "set by num_vcs"),
        ("topology = fattree; routing_function = nca; k = 18; n = 3;", "limit is 4096"),
        ("k = four;", "k = four needs a whole number"),
        ("injection_rate = 0,1;", "injection_rate = 0,1 needs a number"),
        ("packet_size = {{1,5};", "Line 2: the brackets"),
        ("\nnum_vcs 4;", "Line 3: \"num_vcs 4;\""),
    ] {
        let message = refusal("solve -", &format!("{MESH}\n{text}"));
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn other_settings_are_not_taken_for_booksims() {
    for text in ["topology = mesh\nside = 4\nload = 0.1", "k = 4; n = 2;", "[run]\npacket_size=4"] {
        let imports = files::read(text.as_bytes(), None, &Draft::default());
        assert!(imports.iter().flatten().all(|import| import.name != "booksim"), "{text}");
    }
}

#[test]
fn a_configuration_replaces_the_scenario_but_not_the_pins_or_typed_keys() {
    let current = Draft::from_link("model=router&speculative=true&pin.1.model=hypercube");
    let draft = files::read(MESH.as_bytes(), None, &current).unwrap().remove(0).draft;
    assert_eq!((draft.get("speculative"), draft.get("pin.1.model")), (None, Some("hypercube")));
    let torus = "routing_function = dim_order; num_vcs = 1;";
    assert_eq!(json("solve - virtual_channels=2", torus)["status"], "ok");
}

#[test]
fn anynets_second_file_is_found_or_asked_for() {
    // The nine pairs take 7 cycles three times, and 13, 14 and 20 twice each.
    let report = json("solve booksim/triangle.cfg", "");
    assert_close(report["metrics"]["zero_load_latency"].as_f64().unwrap(), 115.0 / 9.0, 1e-9, "");
    let text = sample("booksim/triangle.cfg");
    assert_eq!(open(&text).needs.as_deref(), Some("networks/triangle.anynet"));
    assert!(refusal("solve -", &text).contains("triangle.anynet\" was not found"));
    assert_eq!(json("solve - edges=@booksim/triangle.anynet", &text), report);
}

#[test]
fn a_graph_and_traffic_stay_on_the_router() {
    for (text, key) in
        [("from,to\n0,1\n1,2\n", "edges"), ("src,dst,rate\n0,1,2\n3,2,1\n", "matrix")]
    {
        let imports = files::read(text.as_bytes(), None, &Draft::from_link("model=router"));
        let draft = imports.unwrap().remove(0).draft;
        assert!(draft.get("model") == Some("router") && draft.get(key).is_some(), "{text}");
    }
}
