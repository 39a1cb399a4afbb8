//! The declaration of a parameter, and its value.
//!
//! They share a file because each holds the other: a declaration has a default value, and the rows
//! of a table have declared columns.

use super::FileKind;
use std::sync::Arc;

/// What a parameter holds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Integer,
    Real,
    Flag,
    Choice(&'static [Choice]),
    Text,
    Numbers,
    /// A list of whole numbers.
    Integers,
    /// Whole numbers that are written as `4x3`.
    Shape,
    Names,
    /// Rows of numbers.
    Matrix,
    /// Pairs of switch ids.
    Edges,
    /// Sequences of switch ids.
    Paths,
    /// Rows with these columns.
    Table(&'static [Parameter]),
}

/// One named value of a [`Kind::Choice`].
#[derive(Debug)]
pub(crate) struct Choice {
    pub(crate) name: &'static str,
    /// Other spellings, which are read as `name`.
    pub(crate) aliases: &'static [&'static str],
    pub(crate) label: &'static str,
    pub(crate) help: &'static str,
}

/// Values of a choice that people may well ask for, and the rest of a sentence on why they cannot
/// have them.
pub(crate) type Refusal = (&'static [&'static str], &'static str);

/// What a size must be a power of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Base {
    Fixed(u32),
    Key(&'static str),
}

impl std::fmt::Display for Base {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Fixed(base) => base.fmt(formatter),
            Self::Key(key) => key.fmt(formatter),
        }
    }
}

/// An upper limit that depends on other parameters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ceiling {
    pub(crate) of: fn(&Values) -> f64,
    pub(crate) rule: CeilingRule,
}

/// Where a [`Ceiling`] comes from, in words.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CeilingRule {
    /// The ceiling itself, such as "one less than boards".
    Formula(&'static str),
    /// The largest system that the model takes, such as "256 switches".
    SizeLimit(&'static str),
}

impl std::fmt::Display for CeilingRule {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Formula(formula) => formula.fmt(formatter),
            Self::SizeLimit(size) => write!(formatter, "the limit is {size}"),
        }
    }
}

/// A parameter: its key, how it is presented, and which values it takes.
///
/// In a list or matrix, the range holds for each number.
#[derive(Clone, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent properties")]
pub(crate) struct Parameter {
    pub(crate) key: &'static str,
    pub(crate) help: &'static str,
    pub(crate) kind: Kind,
    pub(crate) default: Value,
    pub(crate) optional: bool,
    pub(crate) label: &'static str,
    pub(crate) symbol: &'static str,
    pub(crate) unit: &'static str,
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        allow(dead_code, reason = "only the page has groups")
    )]
    pub(crate) group: &'static str,
    pub(crate) absent: &'static str,
    pub(crate) min: f64,
    pub(crate) max: f64,
    pub(crate) excludes_min: bool,
    pub(crate) excludes_max: bool,
    pub(crate) ceiling: Option<Ceiling>,
    pub(crate) base: Option<Base>,
    pub(crate) longest: usize,
    pub(crate) usual: Option<(f64, f64)>,
    pub(crate) logarithmic: bool,
    /// The method whose equations leave it out.
    ignored_by: Option<&'static str>,
    pub(crate) equations_only: bool,
    pub(crate) file: Option<FileKind>,
    /// An optional parameter that takes the place of this one when it is given.
    pub(crate) overridden_by: Option<&'static str>,
    /// The table whose row this cell names.
    pub(crate) names_row_of: Option<&'static str>,
    pub(crate) refusals: &'static [Refusal],
    pub(crate) conditions: Vec<(&'static str, &'static [&'static str])>,
}

impl Parameter {
    pub(crate) fn new(key: &'static str, help: &'static str, kind: Kind, default: Value) -> Self {
        Self {
            key,
            help: help.trim(),
            kind,
            optional: default == Value::Absent,
            default,
            label: key,
            symbol: "",
            unit: "",
            group: "Network",
            absent: "none",
            min: 0.0,
            max: if matches!(kind, Kind::Integer | Kind::Integers) {
                f64::from(u32::MAX)
            } else {
                1e15
            },
            excludes_min: false,
            excludes_max: false,
            ceiling: None,
            base: None,
            longest: 64,
            usual: None,
            logarithmic: false,
            ignored_by: None,
            equations_only: false,
            file: None,
            overridden_by: None,
            names_row_of: None,
            refusals: &[],
            conditions: Vec::new(),
        }
    }

    /// The name on the form, in sentence case.
    pub(crate) fn label(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    /// The symbol in the equations, as plain text.
    pub(crate) fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    pub(crate) fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// The heading on the form: "Network" unless given, or such as "Workload" or "Model".
    pub(crate) fn group(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    /// What it means to leave an optional parameter out, such as "unbounded".
    pub(crate) fn absent(self, absent: &'static str) -> Self {
        Self { absent, ..self }
    }

    /// The values that are accepted, ends included.
    pub(crate) fn range(self, min: impl Into<f64>, max: impl Into<f64>) -> Self {
        Self { min: min.into(), max: max.into(), ..self }
    }

    pub(crate) fn excluding_min(self) -> Self {
        Self { excludes_min: true, ..self }
    }

    pub(crate) fn excluding_max(self) -> Self {
        Self { excludes_max: true, ..self }
    }

    /// A lower maximum that follows from other parameters, and its rule in words.
    pub(crate) fn at_most(self, rule: &'static str, of: fn(&Values) -> f64) -> Self {
        Self { ceiling: Some(Ceiling { of, rule: CeilingRule::Formula(rule) }), ..self }
    }

    /// A lower maximum that keeps the whole system within a size, such as "256 switches".
    pub(crate) fn limited_to(self, size: &'static str, of: fn(&Values) -> f64) -> Self {
        Self { ceiling: Some(Ceiling { of, rule: CeilingRule::SizeLimit(size) }), ..self }
    }

    /// Only the first and higher powers of another parameter are accepted.
    pub(crate) fn power_of(self, key: &'static str) -> Self {
        Self { base: Some(Base::Key(key)), ..self }.logarithmic()
    }

    pub(crate) fn power_of_two(self) -> Self {
        Self { base: Some(Base::Fixed(2)), ..self }.logarithmic()
    }

    /// The most items, rows or characters that a list, matrix, table or text may have.
    pub(crate) fn longest(self, longest: usize) -> Self {
        Self { longest, ..self }
    }

    /// What the slider and a sweep cover, where the whole range would be too wide.
    pub(crate) fn usual(self, low: impl Into<f64>, high: impl Into<f64>) -> Self {
        Self { usual: Some((low.into(), high.into())), ..self }
    }

    /// The slider and a sweep step by factors.
    pub(crate) fn logarithmic(self) -> Self {
        Self { logarithmic: true, ..self }
    }

    /// Under this method only the simulator follows it, so no goal can be solved for it.
    pub(crate) fn ignored_by(self, method: &'static str) -> Self {
        Self { ignored_by: Some(method), ..self }
    }

    /// Whether the method that `values` choose leaves it out.
    pub(crate) fn is_ignored(&self, values: &Values) -> bool {
        self.ignored_by.is_some() && self.ignored_by == values.text("method")
    }

    /// It says how to calculate and not what the system is, so the simulator ignores it.
    pub(crate) fn equations_only(self) -> Self {
        Self { equations_only: true, ..self }
    }

    /// A file of this kind can fill it, on the page and as `key=@FILE`.
    pub(crate) fn filled_by(self, kind: FileKind) -> Self {
        Self { file: Some(kind), ..self }
    }

    /// The parameter applies only while the choice `key` is one of `names`. Calls add up, and one
    /// without names sets no condition.
    pub(crate) fn when(mut self, key: &'static str, names: &'static [&'static str]) -> Self {
        if !names.is_empty() {
            self.conditions.push((key, names));
        }
        self
    }

    /// The parameter applies only while the optional parameter `key` is left out or does not apply.
    pub(crate) fn overridden_by(self, key: &'static str) -> Self {
        Self { overridden_by: Some(key), ..self }
    }

    /// This cell holds the name of a row of another table. The page shows a table with two such
    /// columns as a grid.
    pub(crate) fn naming_row_of(self, table: &'static str) -> Self {
        Self { names_row_of: Some(table), ..self }
    }

    /// A list of whole numbers is the size along each axis, written as `4x3`.
    pub(crate) fn shape(self) -> Self {
        Self { kind: Kind::Shape, ..self }
    }

    /// Applies a declaration that several models share.
    pub(crate) fn like(self, shared: fn(Self) -> Self) -> Self {
        shared(self)
    }

    pub(crate) fn is_power_of(&self, key: &str) -> bool {
        matches!(self.base, Some(Base::Key(base)) if base == key)
    }

    /// Offers only the first `count` values of a choice that several models share.
    pub(crate) fn first_choices(self, count: usize) -> Self {
        let Kind::Choice(choices) = self.kind else { return self };
        Self { kind: Kind::Choice(&choices[..count]), ..self }
    }

    /// Refuses these values of a choice by name, with their reasons.
    pub(crate) fn refusing(self, refusals: &'static [Refusal]) -> Self {
        Self { refusals, ..self }
    }

    pub(crate) fn is_numeric(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Real)
    }

    pub(crate) fn is_integer(&self) -> bool {
        matches!(
            self.kind,
            Kind::Integer | Kind::Integers | Kind::Shape | Kind::Edges | Kind::Paths
        )
    }
}

/// The value of one parameter without its Rust type, as forms, links and files hold it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    /// An optional parameter that is not given.
    Absent,
    Number(f64),
    Flag(bool),
    /// Free text, or the name of a choice.
    Text(String),
    Numbers(Vec<f64>),
    Names(Vec<String>),
    /// A matrix, edges or paths. Shared, since a sweep clones its scenario for each point.
    Grid(Arc<Vec<Vec<f64>>>),
    Rows(Vec<Values>),
}

impl Value {
    pub(crate) fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub(crate) fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub(crate) fn grid(&self) -> &[Vec<f64>] {
        if let Self::Grid(rows) = self { rows } else { &[] }
    }

    pub(crate) fn rows(&self) -> &[Values] {
        if let Self::Rows(rows) = self { rows } else { &[] }
    }
}

/// A value for each of a list of parameters.
#[derive(Clone, Debug)]
pub(crate) struct Values {
    pub(crate) declared: &'static [Parameter],
    pub(crate) values: Vec<Value>,
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.declared, other.declared) && self.values == other.values
    }
}
