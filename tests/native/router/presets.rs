//! What the notes of the presets and lesson 9 claim, against the model's own numbers.

use super::solved;

/// How many times as large `metric` is with the keys `after` as with those `before`.
fn ratio(metric: &str, shared: &str, [before, after]: [&str; 2]) -> f64 {
    solved(&format!("{shared}&{after}"), metric) / solved(&format!("{shared}&{before}"), metric)
}

#[test]
fn the_notes_on_capacity_hold() {
    let chip = "buffer=4&mix_flits=1,5&mix_weights=2,1&routing_delay=0&speculative=true";
    let single = "message_flits=1&channel_release=tail-credit";
    let dragonfly = "topology=dragonfly&hosts_per_switch=2&global_link_delay=20&buffer=64&\
                     traffic=tornado";
    let crossbar = "topology=single-switch&hosts_per_switch=32&message_flits=8&routing_delay=0&\
                    speculative=true";
    for (shared, change, gain) in [
        (chip, ["", "channel_release=tail-credit"], 0.5..0.9),
        ("message_flits=8", ["virtual_channels=1&buffer=32", ""], 1.15..2.0),
        ("", ["", "topology=torus"], 1.1..1.8),
        ("traffic=transpose", ["", "routing=xy-yx"], 1.7..2.05),
        ("traffic=transpose", ["", "routing=valiant"], 1.1..1.7),
        (single, ["virtual_channels=2", "virtual_channels=8"], 3.5..4.8),
        (single, ["virtual_channels=8", "virtual_channels=16"], 1.0..1.5),
        (dragonfly, ["", "routing=valiant"], 1.3..3.0),
        (crossbar, ["virtual_channels=1", "virtual_channels=2"], 1.05..1.5),
    ] {
        let ratio = ratio("saturation_load", shared, change);
        assert!(gain.contains(&ratio), "{shared} with {change:?}: {ratio}");
    }
}

#[test]
fn each_doubling_of_the_channels_buys_less_and_slows_a_busy_network_in_the_end() {
    let with = |side: u32, count: u32, metric| {
        solved(&format!("side={side}&message_flits=8&load=0.5&virtual_channels={count}"), metric)
    };
    for side in [4, 8] {
        let [one, two, four, eight] =
            [1, 2, 4, 8].map(|count| with(side, count, "saturation_load"));
        assert!(two - one > four - two && four - two > eight - four, "{side}");
    }
    assert!(with(4, 16, "latency") > with(4, 4, "latency"));
    // The exercise's answer is 3.
    assert!(with(4, 2, "saturation_load") < 0.63 && with(4, 3, "saturation_load") >= 0.63);
}
