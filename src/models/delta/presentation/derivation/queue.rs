//! The steps for one M/M/1/L queue, which both methods use.

use crate::models::delta::equations::chain::Stage;
use crate::models::delta::parameters::Delta;
use crate::report::derivation::Step;

pub(super) fn queue(network: &Delta, number: u32, stage: &Stage) -> [Step; 3] {
    let (r, places) = (stage.intensity, f64::from(network.buffer));
    [
        Step::new(
            format!("Blocking at stage {number}"),
            "eq 1",
            "A queue of L places at intensity r holds k packets with a chance in proportion to rᵏ. \
             It refuses those that find it full.",
        )
        .formula(r"B = \frac{r^L}{\sum_{k=0}^{L} r^k}")
        .filled(r"\frac{#^#}{\sum_{k=0}^# #^k}", &[r, places, places, r])
        .gives(stage.blocking, ""),
        Step::new(
            format!("Occupancy at stage {number}"),
            "eq 2",
            "The mean number of packets in that queue, with the one in service.",
        )
        .formula(r"N = \frac{\sum_{k=0}^{L} k\,r^k}{\sum_{k=0}^{L} r^k}")
        .filled(r"\frac{\sum_{k=0}^# k \times #^k}{\sum_{k=0}^# #^k}", &[places, r, places, r])
        .gives(stage.occupancy, "packets"),
        Step::new(
            format!("Stay at stage {number}"),
            "Little's law",
            "The packets present, over the rate at which they are let in.",
        )
        .formula(r"T = \frac{N}{r\,(1-B)}")
        .filled(r"\frac{#}{# \times (1-#)}", &[stage.occupancy, r, stage.blocking])
        .gives(stage.stay, "service times"),
    ]
}
