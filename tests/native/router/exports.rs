//! Writing BookSim's configuration files.

use super::configurations::open;
use crate::command::{json, refusal, text};
use crate::support::assert_close;
use fabriq::files::{self, Kind};
use fabriq::{Draft, Scenario};

fn scenario(keys: &str) -> Scenario {
    Scenario::from_draft(&Draft::from_link(&format!("model=router&{keys}"))).unwrap()
}

#[test]
fn a_written_configuration_opens_with_the_same_results() {
    for keys in [
        "",
        "shape=3x3x3&routing=valiant&traffic=neighbor&load=0.05",
        "side=4&routing=xy-yx&traffic=transpose&speculative=true&allocation_delay=2",
        "side=4&channel_release=tail-credit&input_speedup=2&allocator=input-first&credit_delay=2",
        "side=4&mix_flits=1,9&mix_weights=0.75,0.375&internal_speedup=2&switch_delay=2",
        "side=4&injection=on-off&burst_duty=0.3&burst_cycles=7",
        "side=4&traffic=hot-spot&hot_fraction=1&hot_share=1&hot_spots=9,2&hot_weights=3,1&\
         load=0.02",
        "side=4&hosts_per_switch=4&host_block=2x2&traffic=shuffle&load=0.05",
        "topology=torus&side=5&traffic=tornado",
        "topology=torus&dimensions=1&link_delay=2&host_link_delay=1",
        "topology=single-switch&hosts_per_switch=100&traffic=neighbor",
        "topology=butterfly&radix=2&stages=4&traffic=bit-reversal&load=0.1",
        "topology=fat-tree&traffic=bit-complement",
        "topology=flattened-butterfly&side=3&hosts_per_switch=4&link_delay=2&host_link_delay=1&\
         delay_by_distance=true",
        "topology=dragonfly&hosts_per_switch=2&virtual_channels=2&link_delay=10&buffer=256&\
         global_link_delay=100&host_link_delay=1",
        "topology=custom&edges=0-1,1-2,2-0,0-2&edge_delays=1,2,3,9&hosts=2,0,3&link_delay=4&\
         routing=least-delay",
    ] {
        let original = scenario(&format!("self_traffic=true&{keys}"));
        let written = files::to_booksim(&original, "net").unwrap();
        let mut draft = open(&written.configuration).draft;
        if let Some(network) = &written.network {
            draft =
                files::read(network.as_bytes(), Some(Kind::Edges), &draft).unwrap().remove(0).draft;
        }
        let again = Scenario::from_draft(&draft).unwrap().solve().unwrap();
        let before = original.solve().unwrap();
        for key in ["latency", "saturation_load", "zero_load_latency", "max_link_utilization"] {
            let [again, before] = [&again, &before].map(|it| it.metrics.get(key).expect(keys));
            assert_close(again, before, 1e-6, &format!("{key} of {keys}"));
        }
    }
}

#[test]
fn what_booksim_cannot_describe_is_refused_at_its_key() {
    for (keys, key) in [
        ("shape=4x3", "shape"),
        ("link_delay=3", "link_delay"),
        ("topology=torus&link_delay=2", "host_link_delay"),
        ("hosts_per_switch=2", "hosts_per_switch"),
        ("hosts_per_switch=4&traffic=transpose", "host_block"),
        ("routing=up-down", "routing"),
        ("side=6&traffic=transpose", "traffic"),
        ("side=2&dimensions=1&traffic=matrix&matrix=0,1,,1,0", "traffic"),
        ("traffic=hot-spot", "hot_fraction"),
        ("topology=dragonfly", "group_switches"),
    ] {
        let error = files::to_booksim(&scenario(keys), "net").unwrap_err();
        assert_eq!(error.key.as_deref(), Some(key), "{error}");
    }
}

#[test]
fn the_command_writes_one_and_says_where_booksim_will_differ() {
    let written = text("booksim router side=4 load=1", "");
    for line in ["k = 4;", "injection_rate = 1.0;", "internal_speedup = 1.0;", "to themselves"] {
        assert!(written.contains(line), "{written}");
    }
    assert_eq!(
        json("solve - load=0.2", &written),
        json("solve router side=4 self_traffic=true", "")
    );
    assert!(refusal("booksim delta", "").contains("Use router"));
    assert!(refusal("booksim router topology=custom edges=0-1", "").contains("--network-file"));
}
