//! Strategies for scenarios, built from the declarations so that a new model is covered by itself.
//!
//! What a parameter accepts depends on the others, and proptest shrinks dependent strategies badly.
//! So each parameter gets an independent [`Recipe`], which becomes a value once the others are
//! known. A failing scenario shrinks towards the defaults, and then towards small numbers.

use crate::models::Entry;
use crate::schema::number::round_to;
use crate::schema::{Kind, Parameter, Value, Values};
use crate::{Draft, Scenario};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::{option, sample};
use std::sync::Arc;

/// The most items in a list, and the most rows in a matrix.
const LONGEST: usize = 32;

/// An accepted scenario. A failure shows it as its link.
#[derive(Clone)]
pub(super) struct Case {
    pub(super) scenario: Scenario,
    pub(super) link: String,
}

impl std::fmt::Debug for Case {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.link)
    }
}

/// Which part of their declared ranges numbers are drawn from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reach {
    /// What a slider covers.
    Usual,
    /// Also the whole range, and its two ends.
    Extreme,
}

/// A position in a range that is not known yet.
#[derive(Clone, Copy, Debug)]
struct Position {
    /// From 0 up to 1.
    share: f64,
    reach: Reach,
}

#[derive(Clone, Debug)]
enum Recipe {
    /// One for a single value, and enough for the longest list.
    Positions(Vec<Position>),
    Rows(Vec<Recipes>),
}

/// For each parameter, its recipe, or `None` to keep its default.
type Recipes = Vec<Option<Recipe>>;

/// The accepted scenarios of a model.
pub(super) fn cases(model: &'static Entry, reach: Reach) -> impl Strategy<Value = Case> {
    // A matrix fits a network more often if both have one of these sizes.
    let sizes = sample::select(&[2, 4, 8, 9, 16][..]);
    (recipes((model.parameters)(), reach), sizes).prop_filter_map(
        "the model refuses it",
        move |(recipes, size)| {
            let scenario = accepted(model, &recipes, size)?;
            Some(Case { link: scenario.to_draft().to_link(), scenario })
        },
    )
}

fn recipes(declared: &'static [Parameter], reach: Reach) -> BoxedStrategy<Recipes> {
    let recipe = |parameter: &Parameter| {
        let positions = |count| vec(position(reach), count).prop_map(Recipe::Positions).boxed();
        let recipe = match parameter.kind {
            Kind::Table(columns) => {
                vec(recipes(columns, reach), 1..6).prop_map(Recipe::Rows).boxed()
            }
            Kind::Numbers | Kind::Integers | Kind::Shape | Kind::Edges => positions(LONGEST),
            // They repeat in a larger matrix. A prime count keeps its rows different.
            Kind::Matrix => positions(67),
            _ => positions(1),
        };
        // Such a parameter is usually required by the choice that makes it apply.
        let is_needed = parameter.optional
            && !parameter.conditions.is_empty()
            && !matches!(parameter.kind, Kind::Paths | Kind::Names | Kind::Integers | Kind::Shape);
        option::weighted(if is_needed { 0.8 } else { 0.55 }, recipe)
    };
    declared.iter().map(recipe).collect::<Vec<_>>().boxed()
}

fn position(reach: Reach) -> impl Strategy<Value = Position> {
    (0..1_000_000_u32, proptest::bool::weighted(0.35)).prop_map(move |(millionths, is_far)| {
        Position {
            share: f64::from(millionths) / 1e6,
            reach: if is_far { reach } else { Reach::Usual },
        }
    })
}

/// The scenario that the recipes give, if the model accepts it.
///
/// A list may have to fit the network, with an item for each switch, edge or axis. No declaration
/// says so, and none needs to: while a refusal names a list, that list is tried at other lengths.
fn accepted(model: &'static Entry, recipes: &Recipes, size: usize) -> Option<Scenario> {
    let declared = (model.parameters)();
    let mut values = values(declared, recipes, size);
    let mut untried = vec![(1..size).rev().chain(size + 1..=LONGEST); declared.len()];
    loop {
        let mut draft = Draft::from_iter([("model", model.about.name)]);
        draft.extend_with(&values);
        let key = match Scenario::from_draft(&draft) {
            Ok(scenario) => return Some(scenario),
            Err(refusal) => refusal.key?,
        };
        let index = declared.iter().position(|parameter| parameter.key == key)?;
        let parameter = &declared[index];
        let is_list =
            matches!(parameter.kind, Kind::Numbers | Kind::Integers | Kind::Names | Kind::Matrix);
        if !is_list || !parameter.applies(&values) {
            return None;
        }
        let list = value(parameter, recipes[index].as_ref()?, &values, untried[index].next()?);
        values.set(&key, list);
    }
}

fn values(declared: &'static [Parameter], recipes: &Recipes, size: usize) -> Values {
    let mut values = Values::defaults(declared);
    // Choices come first, since they decide what applies. Powers come after their bases.
    let mut order: Vec<_> = declared.iter().zip(recipes).collect();
    order.sort_by_key(|(parameter, _)| {
        (!matches!(parameter.kind, Kind::Choice(_)), parameter.base.is_some())
    });
    for (parameter, recipe) in order {
        if let Some(recipe) = recipe.as_ref().filter(|_| parameter.applies(&values)) {
            let value = value(parameter, recipe, &values, size);
            values.set(parameter.key, value);
        }
    }
    values
}

/// `size` is the number of a list's items, of a matrix's rows, or of a graph's switches.
fn value(parameter: &Parameter, recipe: &Recipe, beside: &Values, size: usize) -> Value {
    let positions = match (recipe, parameter.kind) {
        (Recipe::Positions(positions), _) => positions,
        (Recipe::Rows(rows), Kind::Table(columns)) => {
            return Value::Rows(rows.iter().map(|row| values(columns, row, size)).collect());
        }
        (Recipe::Rows(_), _) => unreachable!("only a table's recipe has rows"),
    };
    let at = |index: usize| positions[index % positions.len()];
    let grid = |rows: Vec<Vec<usize>>| {
        let reals = |row: Vec<usize>| row.into_iter().map(|cell| cell as f64).collect();
        Value::Grid(Arc::new(rows.into_iter().map(reals).collect()))
    };
    match parameter.kind {
        Kind::Integer | Kind::Real => Value::Number(at(0).number(parameter, beside)),
        Kind::Flag => Value::Flag(at(0).below(2) == 1),
        Kind::Choice(choices) => Value::Text(choices[at(0).below(choices.len())].name.to_owned()),
        Kind::Text => Value::Text(format!("<é, &=#%> {}", at(0).below(1000))),
        Kind::Names => Value::Names((0..size).map(|index| format!("a, \"{index}\"")).collect()),
        // Up to three axes, each of two to four switches.
        Kind::Shape => Value::Numbers(
            (0..=at(0).below(3)).map(|axis| (2 + at(axis + 1).below(3)) as f64).collect(),
        ),
        Kind::Numbers | Kind::Integers => {
            Value::Numbers((0..size).map(|index| at(index).number(parameter, beside)).collect())
        }
        Kind::Matrix => {
            // A third of the cells are zero.
            let cell = |row, column| at(row * size + column).below(12).saturating_sub(3);
            grid((0..size).map(|row| (0..size).map(|column| cell(row, column)).collect()).collect())
        }
        // Each switch but the first has one or two edges back, so the graph is connected.
        Kind::Edges => {
            let mut edges: Vec<_> =
                (2..2 * size).map(|index| vec![index / 2, at(index).below(index / 2)]).collect();
            edges.dedup();
            grid(edges)
        }
        Kind::Paths => grid(vec![vec![0, 1, 2 + at(0).below(3)]]),
        Kind::Table(_) => unreachable!("a table's recipe has rows"),
    }
}

impl Position {
    /// One of the whole numbers below `count`.
    fn below(self, count: usize) -> usize {
        (self.share * count as f64) as usize
    }

    fn number(self, parameter: &Parameter, beside: &Values) -> f64 {
        let is_extreme = matches!(self.reach, Reach::Extreme);
        if let Some(mut powers) = parameter.powers(beside) {
            powers.retain(|power| is_extreme || *power <= 256.0);
            // Where no power fits, the model refuses the zero.
            return powers.get(self.below(powers.len())).copied().unwrap_or(0.0);
        }
        let (min, max) = (parameter.min, parameter.max_beside(beside));
        let number = if is_extreme {
            // A quarter of the positions lie at each end, and the rest on a log scale between.
            let low = min.max(1e-12);
            match 2.0 * self.share - 0.5 {
                ..=0.0 => min,
                1.0.. => max,
                share => low * libm::pow(max / low, share),
            }
        } else {
            // A list has no slider and so no usual range. Small items are the likeliest to fit.
            let widest = if parameter.is_numeric() { max } else { max.min(min + 8.0) };
            let (low, high) = parameter.usual.unwrap_or((min, widest));
            let number = low + (high - low) * self.share * self.share;
            // Simulators need times in whole cycles, so half of the numbers above 1 are whole.
            if number > 1.0 && self.below(1000).is_multiple_of(2) { number.floor() } else { number }
        };
        if parameter.is_integer() { number.round() } else { round_to(number, 6) }
    }
}
