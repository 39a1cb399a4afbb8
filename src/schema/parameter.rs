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
#[derive(Clone, Debug)]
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
    pub(super) ignored_by: Option<&'static str>,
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
    /// Whether the method that `values` choose leaves it out.
    pub(crate) fn is_ignored(&self, values: &Values) -> bool {
        self.ignored_by.is_some() && self.ignored_by == values.text("method")
    }

    pub(crate) fn is_power_of(&self, key: &str) -> bool {
        matches!(self.base, Some(Base::Key(base)) if base == key)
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
