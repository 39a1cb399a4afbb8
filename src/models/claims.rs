//! What the presets' notes and the lessons say in words, held against their own numbers.

use super::{Preset, all};
use crate::plot::{Chart, Mark};
use crate::study::Study;
use crate::study::plan::Plan;
use crate::{Draft, Scenario};
use std::ops::RangeInclusive;

/// A scenario's keys, and the words that describe it.
struct Claimant {
    link: String,
    words: String,
}

fn presets() -> impl Iterator<Item = (String, &'static Preset)> {
    all().flat_map(|model| {
        model.presets.iter().map(|it| (format!("model={}&{}", model.about.name, it.link), it))
    })
}

fn preset(title: &str) -> Claimant {
    let (link, preset) = presets().find(|(_, it)| it.title.starts_with(title)).expect(title);
    Claimant { link, words: preset.note.to_owned() }
}

/// The first scenario of a lesson.
fn lesson(file: &str) -> Claimant {
    let path = format!("{}/www/lessons/{file}.md", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let link = text.lines().find_map(|line| Some(line[line.find("model=")?..].to_owned()));
    Claimant { link: link.unwrap(), words: text.replace('\n', " ") }
}

impl Claimant {
    fn study(&self, changes: &str) -> Study {
        let key = |pair: &str| pair.split('=').next().map(String::from);
        let is_kept = |pair: &&str| changes.split('&').all(|change| key(change) != key(pair));
        let pairs: Vec<&str> = self.link.split('&').filter(is_kept).chain([changes]).collect();
        Study::from_draft(&Draft::from_link(&pairs.join("&"))).expect(changes)
    }

    fn value(&self, metric: &str, changes: &str) -> f64 {
        let scenario: Scenario = self.study(changes).scenario;
        scenario.solve().unwrap().metrics.get(metric).expect(changes)
    }

    fn ratio(&self, metric: &str, over: &str, under: &str) -> f64 {
        self.value(metric, over) / self.value(metric, under)
    }

    fn chart(&self) -> Chart {
        self.study("steps=8").sweep().unwrap()
    }

    /// The best number of ALICE's processor boards, and the throughput there.
    fn best_split(&self, changes: &str) -> (f64, f64) {
        let at = |boards: u32| {
            (
                boards.into(),
                self.value("throughput", &format!("processor-boards={boards}&{changes}")),
            )
        };
        (16..=19).map(at).max_by(|one: &(f64, f64), other| one.1.total_cmp(&other.1)).unwrap()
    }

    #[track_caller]
    fn says(&self, words: &str, value: f64, range: RangeInclusive<f64>) {
        assert!(self.words.contains(words), "it no longer says \"{words}\"");
        assert!(range.contains(&value), "\"{words}\", but it is {value}");
    }
}

#[test]
fn trees_and_cubes() {
    let trees = preset("Thin and fat trees");
    let kept = |parents: u32, [large, small]: [u32; 2]| {
        let [large, small] =
            [large, small].map(|size| format!("parents={parents}&processors={size}"));
        trees.ratio("saturation_load", &large, &small)
    };
    trees.says("a quarter of its capacity with each level", kept(1, [1024, 256]), 0.24..=0.26);
    trees.says("less than half at 1,024 processors", kept(4, [1024, 4]), 0.4..=0.5);
    let cubes = preset("Three sizes of cube");
    cubes.says(
        "saturates sooner",
        cubes.ratio("saturation_load", "processors=4096", "processors=16"),
        0.5..=0.9,
    );
    let blind =
        |it: &Claimant| it.ratio("saturation_load", "multi-server=false", "multi-server=true");
    let (shared, worms) = (preset("What the shared queue"), lesson("5-worms"));
    shared.says("saturate sooner", blind(&shared), 0.7..=0.95);
    worms.says("* At a somewhat lower load", blind(&worms), 0.7..=0.95);
}

#[test]
fn wormhole_buffers_and_traffic() {
    let buffers = preset("How much buffer is enough");
    for buffer in (0..9).map(|doublings| 20 << doublings) {
        let [more, less] = [2 * buffer, buffer].map(|flits| format!("buffer={flits}"));
        buffers.says("1 to 4% more", buffers.ratio("saturation_load", &more, &less), 1.01..=1.04);
    }
    // Six of the eleven destinations of each of six hosts lie across the bridge.
    let bridge = preset("Two clusters");
    bridge.says("one pair of links", bridge.value("ideal_throughput", "") * 36.0, 10.999..=11.001);
    let mesh = lesson("6-buffers");
    let [small, large] = ["buffer=8", "buffer=64"].map(|it| mesh.value("saturation_load", it));
    let closed = (large - small) / (mesh.value("ideal_throughput", "") - small);
    mesh.says("* Less than half", closed, 0.0..=0.5);
}

#[test]
fn multistage_networks() {
    let full = preset("Figure 2b");
    full.says(
        "one request per memory time",
        4.0 * full.value("throughput", "memory-time=4&outstanding=32"),
        0.98..=1.0,
    );
    let large = preset("Figure 5b: throughput");
    let share = |count: u32| {
        let [own, half] = [128, 64].map(|size| format!("processors={size}&outstanding={count}"));
        large.ratio("throughput", &own, &half)
    };
    large.says("about a tenth lower", share(4), 0.86..=0.92);
    large.says("nearly the same", share(32), 0.97..=1.0);
    for (title, packets) in [("Figure 6a: latency, 2", 2.0), ("Figure 7a", 4.0), ("Figure 8a", 8.0)]
    {
        let own = preset(title);
        // The request's other packets arrive, and then it is served.
        let wait = own.value("memory_residence", "") - (2.0 * packets - 1.0);
        own.says("nothing queues at a memory", wait, -1e-9..=1e-9);
    }
    let wiring = preset("Wiring matters");
    for keys in ["wiring=omega&outstanding=32", "wiring=cube&outstanding=32"] {
        wiring.says("eight paths", 1.0 / wiring.value("throughput", keys), 7.99..=8.01);
    }
    let clock = lesson("3-clocks");
    let [two, sixteen] = ["radix=2", "radix=16"].map(|it| clock.value("forward_stage_1", it) - 1.0);
    clock.says("about a quarter of a cycle", two, 0.249..=0.251);
    clock.says("* It nearly doubles", sixteen / two, 1.8..=2.0);
}

#[test]
fn queues() {
    let office = lesson("2-closed-systems");
    let response = |users: u32| office.value("response_time", &format!("users.population={users}"));
    office.says("service time is exponential", response(2), 1.0909..=1.091);
    office.says("right: 10", 3.0, response(10)..=response(11));
    office.says("* About three times as long", response(40) / response(20), 2.9..=3.1);
    let variability = preset("The price of variability");
    let share = variability.ratio("wait", "service-scv=0", "service-scv=1");
    variability.says("constant service halves", share, 0.4999..=0.5001);
    let tail = preset("The mean and the tail");
    let [slow, mean] = ["wait_p99", "wait"].map(|metric| tail.value(metric, "load=0.8"));
    tail.says("over five times", slow / mean, 5.0..=6.0);
    let room = preset("How much room is enough");
    room.says("1/(K + 1)", 9.0 * room.value("blocking", "load=1"), 0.9999..=1.0001);
}

#[test]
fn delta_networks() {
    let retry = preset("The two ways to retry");
    let back = |metric, load: f64| {
        let [stage, source] =
            ["previous-stage", "source"].map(|to| format!("retry={to}&load={load}"));
        retry.ratio(metric, &stage, &source)
    };
    retry.says("a little more at a load of 0.5", back("throughput", 0.5), 1.01..=1.1);
    retry.says("less at 0.9", back("throughput", 0.9), 0.9..=0.99);
    retry.says("take longer", back("latency", 0.5).min(back("latency", 0.9)), 1.05..=2.0);
    let extra = preset("Resubmissions on top");
    extra.says("0.7 with 4 places", extra.value("saturation_load", "buffer=4"), 0.65..=0.75);
    let net = lesson("7-validity");
    let delivered = net.value("throughput", "buffer=1&load=1&method=refined");
    net.says("* About a quarter", delivered / 64.0, 0.22..=0.28);
}

#[test]
fn alice_and_its_banks() {
    let split = preset("Figure 7: the best split");
    let (boards, most) = split.best_split("");
    split.says("it is 17", boards, 17.0..=17.0);
    let (boards, refined) = split.best_split("method=refined");
    split.says("put it at 18", boards, 18.0..=18.0);
    split.says("by under 1%", refined / split.value("throughput", "method=refined"), 1.0..=1.01);
    let speed = preset("Figure 9");
    speed.says("by one board", speed.best_split("pru-time=278.89").0, 18.0..=18.0);
    speed.says("only just fails", speed.best_split("pru-time=228.18").0, 17.0..=17.0);
    let network = preset("What network contention");
    network.says("2.6%", network.value("throughput", "network=ideal") / most, 1.0255..=1.0265);
    let sharing = preset("What optimal load sharing");
    sharing.says("gains 13%", sharing.best_split("load-sharing=optimal").1 / most, 1.125..=1.135);
    let [optimal, random] =
        ["agents=5&load-sharing=optimal", "agents=5"].map(|it| sharing.best_split(it).1);
    sharing.says("it does with 5", optimal / random, 1.23..=1.27);

    let terminals = preset("Terminals, a processor and disks");
    terminals.says(
        "doubled at 30 users",
        terminals.ratio("response_time", "population=30", "population=1"),
        1.95..=2.05,
    );
    let bank = lesson("8-banks");
    bank.says("* About 8", bank.value("throughput", ""), 7.5..=8.5);
}

#[test]
fn the_figure_of_a_bank_does_not_open_on_the_answer_to_its_question() {
    let bank = lesson("8-banks");
    let keys = bank.words.split("link: bank&").nth(1).unwrap().split(' ').next().unwrap();
    assert!((bank.value("throughput", keys) - bank.value("throughput", "")).abs() > 4.0);
}

#[test]
fn a_preset_of_our_own_uses_the_best_method_unless_it_is_about_the_paper() {
    for (link, preset) in presets().filter(|(_, preset)| !preset.is_from_paper) {
        let scenario = Claimant { link, words: String::new() }.study("").scenario;
        let best = scenario.model.methods().first().map(|method| method.name);
        let is_about_paper = ["The paper ", "eq 10"].iter().any(|it| preset.note.contains(it));
        assert!(is_about_paper || scenario.values.text("method") == best, "{}", preset.title);
    }
}

#[test]
fn the_scenario_of_a_preset_lies_on_one_of_its_curves() {
    let has_dot = |link: String| {
        let plan = Plan::new(&Claimant { link, words: String::new() }.study(""));
        plan.rows.is_some() || plan.tracks.iter().any(|track| track.is_marked)
    };
    let without = presets().filter_map(|(link, preset)| (!has_dot(link)).then_some(preset.title));
    assert_eq!(without.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn an_axis_names_its_quantity_and_a_legend_explains_what_cannot_be_seen() {
    assert_eq!(preset("Figure 3: where the Cases").chart().y.label, "Load");
    assert_eq!(preset("How much buffer is enough").chart().y.label, "Load");
    assert_eq!(preset("Figure 8: PRU").chart().y.max, 1.0);
    assert_eq!(preset("Wiring matters").chart().keys(), ["Cube lies on Omega"]);
    let speeds = preset("Figure 9").chart();
    assert_eq!(speeds.keys(), ["PRU time in µs"]);
    // The peaks that it is about differ by a visible part of the chart's height.
    let peak =
        |mark: &Mark| if let Mark::Peak { y, .. } = mark { Some(speeds.y.share(*y)) } else { None };
    let peaks: Vec<f64> = speeds.marks.iter().filter_map(peak).collect();
    assert!(peaks[0] - peaks[2] > 0.1 && peaks[0] < 1.0, "{peaks:?}");
}
