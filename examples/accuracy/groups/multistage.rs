//! Multistage networks, with and without finite buffers.

use crate::draw::Dice;
use crate::group::{Drawn, Group, PAPER_AND_REFINED};

const UNBOUNDED: Group = Group {
    name: "multistage-unbounded",
    title: "`multistage`, unbounded",
    model: "multistage",
    methods: PAPER_AND_REFINED,
    covers: "8 to 256 processors, a radix of 2 to 8, all wirings, 1 to 32 requests outstanding, \
             messages of 1 to 4 packets, memory and think times of 1 to 8; a hot spot in half",
    latency: "latency",
    effort: 0.12,
    scenario: |dice| {
        let machine = any_machine(dice);
        Drawn::Complete(if dice.chance(0.5) { machine } else { machine + &hot_spot(dice) })
    },
};

pub const GROUPS: &[Group] = &[
    UNBOUNDED,
    Group {
        name: "multistage-permutations",
        title: "`multistage`, unbounded, permutations",
        covers: "the same on 16 to 256 processors, under transpose or bit reversal",
        scenario: |dice| {
            let (processors, radix) =
                dice.pick(&[(16, 2), (16, 4), (64, 2), (64, 4), (64, 8), (256, 2), (256, 4)]);
            let traffic = dice.pick(&["transpose", "bit-reversal"]);
            Drawn::Complete(format!("{}&traffic={traffic}", machine(dice, processors, radix)))
        },
        ..UNBOUNDED
    },
    Group {
        name: "multistage-buffer-uniform",
        title: "`multistage` with `buffer`, uniform",
        covers: "the same machines with buffers of 1 to 16",
        scenario: |dice| Drawn::Complete(any_machine(dice) + &buffer(dice)),
        ..UNBOUNDED
    },
    Group {
        name: "multistage-buffer-hot-spot",
        title: "`multistage` with `buffer`, hot spot",
        covers: "the same, where a quarter to all of the processors send 2 to 30% to one memory",
        scenario: |dice| Drawn::Complete(any_machine(dice) + &buffer(dice) + &hot_spot(dice)),
        ..UNBOUNDED
    },
];

fn any_machine(dice: &mut Dice) -> String {
    let radix = dice.pick(&[2_u32, 2, 4, 4, 8]);
    let processors = radix.pow(dice.exponent(radix, 8, 256));
    machine(dice, processors, radix)
}

fn machine(dice: &mut Dice, processors: u32, radix: u32) -> String {
    let [request, reply] = dice.pick(&[[1, 1], [1, 1], [1, 1], [2, 2], [4, 4], [1, 4], [4, 1]]);
    format!(
        "processors={processors}&radix={radix}&wiring={}&outstanding={}&request-packets={request}&\
         reply-packets={reply}&memory-time={}&think-time={}",
        dice.pick(&["omega", "baseline", "cube"]),
        dice.pick(&[1, 2, 4, 8, 16, 32]),
        dice.pick(&[1, 2, 4, 8]),
        dice.pick(&[1, 1, 2, 4, 8]),
    )
}

fn buffer(dice: &mut Dice) -> String {
    format!("&buffer={}", dice.pick(&[1, 2, 3, 4, 6, 8, 12, 16]))
}

fn hot_spot(dice: &mut Dice) -> String {
    let (fraction, share) = (dice.log_uniform(0.02, 0.3), dice.pick(&[0.25, 0.5, 1.0]));
    format!("&traffic=hot-spot&hot-fraction={fraction}&hot-share={share}")
}
