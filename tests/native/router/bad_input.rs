//! Each refusal names the key, the cause and the remedy.

use crate::support::{assert_refused, try_solve};
use fabriq::models::router::Topology;
use fabriq::models::wormhole::Wormhole;

#[test]
fn what_does_not_fit_is_refused_at_its_key() {
    let cases: &[(&str, &str, &[&str])] = &[
        ("routing=min_adapt", "routing", &["min_adapt", "adaptive", "valiant"]),
        ("topology=torus&virtual_channels=1", "virtual_channels", &["need 2", "deadlock"]),
        ("topology=torus&routing=xy-yx", "routing", &["needs a mesh"]),
        ("topology=dragonfly&routing=dimension-order", "routing", &["needs a grid"]),
        ("virtual_channels=33", "virtual_channels", &["1 to 32"]),
        ("side=33", "side", &["1024 switches"]),
        ("side=32&hosts_per_switch=5", "hosts_per_switch", &["5120 hosts", "4096"]),
        ("topology=fat-tree&radix=18", "stages", &["5832 hosts", "4096"]),
        ("topology=butterfly&radix=2&stages=9", "stages", &["2304 switches", "1024"]),
        ("topology=dragonfly&group_switches=16&global_links=8", "group_switches", &["2064"]),
        ("topology=flattened-butterfly&side=300&dimensions=1", "side", &["89700 links"]),
        ("hosts_per_switch=3&host_block=2x2", "host_block", &["4 hosts", "is 3"]),
        ("hosts_per_switch=4&host_block=4", "host_block", &["each axis"]),
        ("topology=custom&edges=0-1&edge_delays=2.5", "edge_delays", &["2.5", "whole number"]),
        ("mix_flits=1,5&mix_weights=1", "mix_weights", &["2, not 1"]),
        ("mix_flits=1,5&mix_weights=0,0", "mix_weights", &["all zero"]),
        ("mix_weights=2,1", "mix_weights", &["mix_flits"]),
        ("injection=on-off&burst_duty=0.9&burst_cycles=2", "burst_cycles", &["at least 9"]),
    ];
    for (keys, key, words) in cases {
        assert_refused(&format!("model=router&{keys}"), key, words);
    }
}

#[test]
fn wormhole_points_here_for_what_needs_virtual_channels() {
    let error = try_solve("model=wormhole&side=4&routing=dimension-order").unwrap_err();
    assert!(error.message.contains("model router"), "{error}");
    let offered = Some(("model".to_owned(), "router".to_owned()));
    assert!(error.fixes.iter().any(|fix| fix.set == offered));
    assert_refused("model=wormhole&routing=valiant", "routing", &["model router"]);
    assert_refused("model=wormhole&topology=dragonfly", "topology", &["custom"]);

    let mut typed = Wormhole::default();
    typed.topology = Topology::Dragonfly;
    assert_eq!(typed.solve().unwrap_err().key.as_deref(), Some("topology"));
}
