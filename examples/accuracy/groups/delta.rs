//! Delta networks, with each way to retry and to count the retries.

use crate::group::{Drawn, Group, PAPER_AND_REFINED};

pub const GROUPS: &[Group] = &[Group {
    name: "delta",
    title: "`delta`",
    model: "delta",
    methods: PAPER_AND_REFINED,
    covers: "8 to 512 ports, a radix of 2 to 8, buffers of 1 to 32, both ways to retry; half with \
             resubmissions on top, which `paper` ignores, and half at loads of 0.1 to 2",
    latency: "latency",
    effort: 0.12,
    scenario: |dice| {
        let radix = dice.pick(&[2, 2, 3, 4, 4, 8]);
        let keys = format!(
            "radix={radix}&stages={}&buffer={}&retry={}",
            dice.exponent(radix, 8.max(radix * radix), if radix == 8 { 512 } else { 256 }),
            dice.pick(&[1, 2, 3, 4, 6, 8, 16, 32]),
            dice.pick(&["source", "previous-stage"]),
        );
        if dice.chance(0.5) {
            Drawn::WithoutLoad(format!("{keys}&resubmissions=extra"))
        } else {
            Drawn::Complete(format!("{keys}&load={}", dice.uniform(0.1, 2.0)))
        }
    },
}];
