//! Random scenarios, drawn from the declarations so that a new model is covered by itself.

use crate::models::Entry;
use crate::schema::number::round_to;
use crate::schema::{Kind, Parameter, Value, Values};
use crate::{Draft, Scenario};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use std::sync::Arc;

type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// Accepted scenarios of a model. With `extremes`, numbers reach the ends of their ranges too.
pub(super) fn scenarios(model: &'static Entry, extremes: bool) -> impl Iterator<Item = Scenario> {
    let mut random = Random::seed_from_u64(u64::from(extremes));
    std::iter::repeat_with(move || {
        // Lists must fit the network, which they do more often if all have one size.
        let size = *[2, 4, 8, 9, 16].choose(&mut random).unwrap();
        let values = Drawer { random: &mut random, extremes, size }.values((model.parameters)());
        let mut draft = Draft::from_iter([("model", model.about.name)]);
        draft.extend_with(&values);
        Scenario::from_draft(&draft).ok()
    })
    .flatten()
}

struct Drawer<'a> {
    random: &'a mut Random,
    extremes: bool,
    size: u32,
}

impl Drawer<'_> {
    fn values(&mut self, declared: &'static [Parameter]) -> Values {
        let mut values = Values::defaults(declared);
        // Choices come first, and sizes last, since they decide what applies and what fits.
        let mut order: Vec<&Parameter> = declared.iter().collect();
        order.sort_by_key(|parameter| {
            (!matches!(parameter.kind, Kind::Choice(_)), parameter.base.is_some())
        });
        for parameter in order {
            let is_needed = parameter.optional
                && !parameter.conditions.is_empty()
                && !matches!(parameter.kind, Kind::Paths | Kind::Names);
            if parameter.applies(&values)
                && self.random.random_bool(if is_needed { 0.8 } else { 0.55 })
            {
                let value = self.value(parameter, &values);
                values.set(parameter.key, value);
            }
        }
        values
    }

    fn value(&mut self, parameter: &Parameter, beside: &Values) -> Value {
        let size = self.size;
        let mut grid = |rows: std::ops::Range<u32>, row: fn(u32, u32, &mut Random) -> Vec<f64>| {
            Value::Grid(Arc::new(rows.map(|index| row(index, size, self.random)).collect()))
        };
        match parameter.kind {
            Kind::Integer | Kind::Real => Value::Number(self.number(parameter, beside)),
            Kind::Flag => Value::Flag(self.random.random()),
            Kind::Choice(choices) => {
                Value::Text(choices.choose(self.random).unwrap().name.to_owned())
            }
            Kind::Text => Value::Text(format!("<é, &=#%> {}", self.random.random_range(0..1000))),
            Kind::Names => Value::Names((0..size).map(|index| format!("a, \"{index}\"")).collect()),
            Kind::Shape => Value::Numbers(vec![f64::from(size / 2), 2.0]),
            Kind::Numbers | Kind::Integers => {
                Value::Numbers((0..size).map(|_| self.number(parameter, beside)).collect())
            }
            Kind::Matrix => grid(0..size, |_, size, random| {
                (0..size).map(|_| f64::from(random.random_range(-3..9).max(0))).collect()
            }),
            // A random tree, and as many further edges again.
            Kind::Edges => grid(2..2 * size, |index, _, random| {
                vec![f64::from(index / 2), f64::from(random.random_range(0..index / 2))]
            }),
            Kind::Paths => {
                grid(0..1, |_, _, random| vec![0.0, 1.0, f64::from(random.random_range(2..5))])
            }
            Kind::Table(columns) => Value::Rows(
                (0..self.random.random_range(1..6)).map(|_| self.values(columns)).collect(),
            ),
        }
    }

    fn number(&mut self, parameter: &Parameter, beside: &Values) -> f64 {
        let is_extreme = self.extremes && self.random.random_bool(0.35);
        if let Some(powers) = parameter.powers(beside) {
            let fitting: Vec<f64> =
                powers.into_iter().filter(|power| is_extreme || *power <= 256.0).collect();
            return fitting.choose(self.random).copied().unwrap_or_default();
        }
        let (min, max) = (parameter.min, parameter.max_beside(beside));
        let (low, high) = parameter.usual.filter(|_| !is_extreme).unwrap_or((min, max));
        let share: f64 = self.random.random();
        let number = match self.random.random_range(0..4) {
            0 if is_extreme => min,
            1 if is_extreme => max,
            _ if is_extreme => low.max(1e-12) * libm::pow(high / low.max(1e-12), share),
            _ => low + (high - low) * share * share,
        };
        if parameter.is_integer() { number.round() } else { round_to(number, 6) }
    }
}
