//! Real units. With a clock and a flit width, cycles are nanoseconds and flits are bytes.

use super::ParameterBuilder;
use super::error::InputError;
use super::metric::Metric;
use super::number::{read_real, round_to};
use super::parameter::{Parameter, Values};

/// Embeds `clock_ghz` and `flit_bits` in a struct of [`parameters!`](super::parameters).
macro_rules! unit_keys {
    ({} [$($head:tt)*] $name:ident [$($before:tt)*] [$($after:tt)*]) => {
        $crate::schema::parameters! {
            $($head)* $name {
                $($before)*
                /// The network's clock, such as 2GHz. With it, times are also given in ns, and can
                /// be typed so.
                clock_ghz: Option<f64> = None => like($crate::schema::units::clock);
                /// The width of a link. With it, lengths can be typed in bytes, such as 64B, and
                /// with the clock too, traffic is also given in GB/s.
                flit_bits: Option<u32> = None => like($crate::schema::units::flit_width);
                $($after)*
            }
        }
    };
}

pub(crate) use unit_keys;

pub(crate) fn clock(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.label("Clock").unit("GHz").group("Real units").range(1e-6, 1000).usual(0.5, 4)
}

pub(crate) fn flit_width(parameter: ParameterBuilder) -> ParameterBuilder {
    let width = parameter.label("Flit width").unit("bits").group("Real units");
    width.range(1, 65_536).usual(16, 1024).logarithmic()
}

const BANDWIDTH: &str = "GB/s/node";

/// Each metric in real units, with the one that it is converted from.
const CONVERTED: [(&str, &str); 8] = [
    ("latency_ns", "latency"),
    ("zero_load_latency_ns", "zero_load_latency"),
    ("throughput_gb_s", "throughput"),
    ("saturation_gb_s", "saturation_load"),
    ("ideal_throughput_gb_s", "ideal_throughput"),
    ("latency_p50_ns", "latency_p50"),
    ("latency_p95_ns", "latency_p95"),
    ("latency_p99_ns", "latency_p99"),
];

pub(crate) const BISECTION: Metric = Metric::new(
    "bisection_gb_s",
    "Bisection bandwidth",
    "GB/s",
    "What the links across the narrowest cut into equal halves carry, both ways together. It needs \
     clock_ghz and flit_bits, and a network that has such a cut.",
)
.headline()
.exact();

/// The clock and the flit width of a scenario, as far as they are given.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scale {
    clock_ghz: Option<f64>,
    flit_bytes: Option<f64>,
}

impl Scale {
    /// One under which every conversion exists, to list them by.
    pub(crate) const ANY: Self = Self { clock_ghz: Some(1.0), flit_bytes: Some(1.0) };

    pub(crate) fn of(values: &Values) -> Self {
        Self {
            clock_ghz: values.number("clock_ghz"),
            flit_bytes: values.number("flit_bits").map(|bits| bits / 8.0),
        }
    }

    /// What one link carries, in 10⁹ bytes a second.
    pub(crate) fn link_gb_s(self) -> Option<f64> {
        Some(self.clock_ghz? * self.flit_bytes?)
    }

    /// The factor that turns a rate in flits per cycle and node into a real one, and its unit.
    pub(crate) fn of_rate(self, unit: &str) -> Option<(f64, &'static str)> {
        self.link_gb_s().filter(|_| is_rate(unit)).map(|factor| (factor, BANDWIDTH))
    }

    /// The counterpart in real units of each metric that has one, and the factor that gives it.
    pub(crate) fn conversions(self, metrics: &[Metric]) -> Vec<(Metric, f64)> {
        let convert = |source: &Metric| {
            let (key, from) = *CONVERTED.iter().find(|(_, from)| *from == source.key)?;
            let (factor, unit, help) = match self.of_rate(source.unit) {
                Some((factor, unit)) => {
                    (factor, unit, "The same in 10⁹ bytes a second, given clock_ghz and flit_bits.")
                }
                None if is_rate(source.unit) => return None,
                None => (1.0 / self.clock_ghz?, "ns", "The same in nanoseconds, given clock_ghz."),
            };
            let own = Metric { unit, help, headline: false, boundary: None, ..source.clone() };
            Some((Metric { key: key.into(), converted_from: Some(from), ..own }, factor))
        };
        metrics.iter().filter_map(convert).collect()
    }

    /// The number that a quantity such as `64B` or `2GHz` stands for, in the parameter's own unit.
    /// It is `None` if the text has no unit that suits the parameter.
    pub(crate) fn read(self, parameter: &Parameter, text: &str) -> Option<Result<f64, InputError>> {
        let text = text.trim();
        let number = text.trim_end_matches(|sign: char| sign.is_alphabetic() || sign == '/');
        let (typed, number) = (&text[number.len()..], read_real(number)?);
        let bytes = match typed {
            "B" => Some(1.0),
            "b" => Some(0.125),
            _ => among(typed, &[("byte", 1.0), ("bit", 0.125), ("kb", 1000.0), ("kib", 1024.0)]),
        };
        let (amount, per_unit, needs) = match parameter.unit {
            "GHz" => (among(typed, &[("ghz", 1.0), ("mhz", 1e-3), ("khz", 1e-6)])?, Some(1.0), ""),
            "bits" => (8.0 * bytes?, Some(1.0), ""),
            "flits" | "cycles" if among(typed, &[(parameter.unit, 1.0)]).is_some() => {
                (1.0, Some(1.0), "")
            }
            "flits" => (bytes?, self.flit_bytes, "flit_bits"),
            "cycles" => {
                let time = among(typed, &[("ns", 1.0), ("ps", 1e-3), ("us", 1e3), ("µs", 1e3)])?;
                (time, self.clock_ghz.map(f64::recip), "clock_ghz")
            }
            unit if is_rate(unit) => {
                let rates = [("GB/s", 1.0), ("MB/s", 1e-3), ("Gb/s", 0.125), ("Gbps", 0.125)];
                let (_, rate) = rates.into_iter().find(|(name, _)| *name == typed)?;
                (rate, self.link_gb_s(), "clock_ghz and flit_bits")
            }
            _ => return None,
        };
        let Some(per_unit) = per_unit else {
            let (key, unit) = (parameter.key, parameter.unit);
            let message = format!(
                "{key} can be in {typed} only with {needs}. Set that too, or give it in {unit}."
            );
            return Some(Err(InputError::at(key, message)));
        };
        let value = round_to(number * amount / per_unit, 12);
        // The last flit of a message is sent whole, however little it holds.
        Some(Ok(if parameter.key == "message_flits" && bytes.is_some() {
            value.ceil()
        } else {
            value
        }))
    }
}

fn is_rate(unit: &str) -> bool {
    unit.starts_with("flits/cycle/")
}

/// The size of a unit, in any letter case, in the singular or the plural.
fn among(typed: &str, units: &[(&str, f64)]) -> Option<f64> {
    let typed = typed.to_lowercase();
    let is_same = |name: &str| {
        typed == name
            || typed.strip_suffix('s') == Some(name)
            || (name.len() > 3 && name.strip_suffix('s') == Some(&typed))
    };
    units.iter().find(|(name, _)| is_same(name)).map(|(_, size)| *size)
}
