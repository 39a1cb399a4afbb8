//! A packet that meets no other, by a closed form, by the model and by the simulator.

use super::{simulate, solved};
use crate::support::{assert_close, metric};
use rand::{RngExt, SeedableRng};

/// The only flow goes from one end of a line to the other, so rarely that packets never meet.
fn along_a_line(delays: &[u32], keys: &str) -> [f64; 2] {
    let list = |items: Vec<String>| items.join(",");
    let edges = list((0..delays.len()).map(|at| format!("{at}-{}", at + 1)).collect());
    let hosts = format!("1,{}1", "0,".repeat(delays.len() - 1));
    let keys = format!(
        "topology=custom&edges={edges}&edge_delays={}&hosts={hosts}&traffic=matrix&\
         matrix=0,1,,0,0&load=1e-8&{keys}",
        list(delays.iter().map(u32::to_string).collect()),
    );
    [solved(&keys, "zero_load_latency"), metric(&simulate(&keys, 0.0003), "latency")]
}

/// T₀ = R·P + Σw + 3 + L − 1 + ⌊(L − 1)/B⌋·(3 + c + 2w − B)⁺, as BookSim 2 was measured to give.
#[test]
fn equal_links_follow_booksims_formula() {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..40 {
        let [links, w, v, flits, buffer] =
            [5_u32, 4, 2, 24, 10].map(|most| random.random_range(1..=most));
        let [r, c, speculative] = [2, 3, 1].map(|most| random.random_range(0..=most));
        let pipeline = r + if speculative == 1 { v } else { v + 1 } + 1;
        let stalls = (flits - 1) / buffer * (3 + c + 2 * w).saturating_sub(buffer);
        let expected = (links + 1) * pipeline + links * w + 3 + flits - 1 + stalls;
        let keys = format!(
            "routing_delay={r}&allocation_delay={v}&credit_delay={c}&message_flits={flits}&\
             buffer={buffer}&speculative={}",
            speculative == 1,
        );
        for latency in along_a_line(&vec![w; links as usize], &keys) {
            assert_close(latency, expected.into(), 1e-12, &format!("{links} links of {w}, {keys}"));
        }
    }
}

/// With links of 20 and 1 and buffers of 4, the second half of 8 flits leaves the first router 43
/// cycles after the first, less 4 for sending, plus 2 for the head's routing in the second router.
/// It gains those 2 back in each router, so the order of the links matters.
#[test]
fn a_late_tail_catches_up_after_a_slow_link() {
    let unstalled = 3.0 * 4.0 + 21.0 + 3.0 + 7.0;
    let keys = "message_flits=8&buffer=4";
    assert_eq!(along_a_line(&[1, 20], keys), [unstalled + 39.0; 2]);
    assert_eq!(along_a_line(&[20, 1], keys), [unstalled + 37.0; 2]);
}

#[test]
fn an_internal_speedup_halves_the_pipeline() {
    // Four steps in each of three routers take two cycles.
    assert_eq!(along_a_line(&[1, 1], "internal_speedup=2"), [3.0 * 2.0 + 2.0 + 3.0 + 3.0; 2]);
}

#[test]
fn a_mix_weighs_each_length_with_its_own_stalls() {
    // One switch, with a round trip of 5: 1 flit takes 7 cycles, and 5 flits 4 more and 2·3 stalls.
    let keys = "topology=single-switch&hosts_per_switch=2&buffer=2&mix_flits=1,5&mix_weights=3,1";
    assert_close(solved(keys, "zero_load_latency"), 0.75 * 7.0 + 0.25 * 17.0, 1e-12, keys);
}
