//! The calls that declare a parameter.

use super::parameter::{Base, Ceiling, CeilingRule, Refusal};
use super::{Choice, FileKind, Kind, Parameter, Value, Values};

/// A parameter while it is being declared. Without the box, each call would compile to a copy of
/// all its fields, and the page would have to download those.
pub(crate) struct ParameterBuilder(Box<Parameter>);

impl ParameterBuilder {
    #[inline(never)]
    pub(crate) fn new(key: &'static str, help: &'static str, kind: Kind, default: Value) -> Self {
        Self(Box::new(Parameter {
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
        }))
    }

    /// The name on the form, in sentence case.
    pub(crate) fn label(mut self, label: &'static str) -> Self {
        self.0.label = label;
        self
    }

    /// The symbol in the equations, as plain text.
    pub(crate) fn symbol(mut self, symbol: &'static str) -> Self {
        self.0.symbol = symbol;
        self
    }

    pub(crate) fn unit(mut self, unit: &'static str) -> Self {
        self.0.unit = unit;
        self
    }

    /// The heading on the form: "Network" unless given, or such as "Workload" or "Model".
    pub(crate) fn group(mut self, group: &'static str) -> Self {
        self.0.group = group;
        self
    }

    /// What it means to leave an optional parameter out, such as "unbounded".
    pub(crate) fn absent(mut self, absent: &'static str) -> Self {
        self.0.absent = absent;
        self
    }

    /// The values that are accepted, ends included.
    pub(crate) fn range(mut self, min: impl Into<f64>, max: impl Into<f64>) -> Self {
        self.0.min = min.into();
        self.0.max = max.into();
        self
    }

    pub(crate) fn excluding_min(mut self) -> Self {
        self.0.excludes_min = true;
        self
    }

    pub(crate) fn excluding_max(mut self) -> Self {
        self.0.excludes_max = true;
        self
    }

    /// A lower maximum that follows from other parameters, and its rule in words.
    pub(crate) fn at_most(mut self, rule: &'static str, of: fn(&Values) -> f64) -> Self {
        self.0.ceiling = Some(Ceiling { of, rule: CeilingRule::Formula(rule) });
        self
    }

    /// A lower maximum that keeps the whole system within a size, such as "256 switches".
    pub(crate) fn limited_to(mut self, size: &'static str, of: fn(&Values) -> f64) -> Self {
        self.0.ceiling = Some(Ceiling { of, rule: CeilingRule::SizeLimit(size) });
        self
    }

    /// Only the first and higher powers of another parameter are accepted.
    pub(crate) fn power_of(mut self, key: &'static str) -> Self {
        self.0.base = Some(Base::Key(key));
        self.logarithmic()
    }

    pub(crate) fn power_of_two(mut self) -> Self {
        self.0.base = Some(Base::Fixed(2));
        self.logarithmic()
    }

    /// The most items, rows or characters that a list, matrix, table or text may have.
    pub(crate) fn longest(mut self, longest: usize) -> Self {
        self.0.longest = longest;
        self
    }

    /// What the slider and a sweep cover, where the whole range would be too wide.
    pub(crate) fn usual(mut self, low: impl Into<f64>, high: impl Into<f64>) -> Self {
        self.0.usual = Some((low.into(), high.into()));
        self
    }

    /// The slider and a sweep step by factors.
    pub(crate) fn logarithmic(mut self) -> Self {
        self.0.logarithmic = true;
        self
    }

    /// Under this method only the simulator follows it, so no goal can be solved for it.
    pub(crate) fn ignored_by(mut self, method: &'static str) -> Self {
        self.0.ignored_by = Some(method);
        self
    }

    /// It says how to calculate and not what the system is, so the simulator ignores it.
    pub(crate) fn equations_only(mut self) -> Self {
        self.0.equations_only = true;
        self
    }

    /// A file of this kind can fill it, on the page and as `key=@FILE`.
    pub(crate) fn filled_by(mut self, kind: FileKind) -> Self {
        self.0.file = Some(kind);
        self
    }

    /// The parameter applies only while the choice `key` is one of `names`. Calls add up, and one
    /// without names sets no condition.
    pub(crate) fn when(mut self, key: &'static str, names: &'static [&'static str]) -> Self {
        if !names.is_empty() {
            self.0.conditions.push((key, names));
        }
        self
    }

    /// The parameter applies only while the optional parameter `key` is left out or does not apply.
    pub(crate) fn overridden_by(mut self, key: &'static str) -> Self {
        self.0.overridden_by = Some(key);
        self
    }

    /// This cell holds the name of a row of another table. The page shows a table with two such
    /// columns as a grid.
    pub(crate) fn naming_row_of(mut self, table: &'static str) -> Self {
        self.0.names_row_of = Some(table);
        self
    }

    /// A list of whole numbers is the size along each axis, written as `4x3`.
    pub(crate) fn shape(mut self) -> Self {
        self.0.kind = Kind::Shape;
        self
    }

    /// Applies a declaration that several models share.
    pub(crate) fn like(self, shared: fn(Self) -> Self) -> Self {
        shared(self)
    }

    /// Offers only some values of a choice that several models share.
    pub(crate) fn only(mut self, names: &[&str]) -> Self {
        let Kind::Choice(choices) = self.0.kind else { return self };
        let is_offered = |choice: &&Choice| names.contains(&choice.name);
        let choices: Vec<Choice> = choices.iter().filter(is_offered).cloned().collect();
        // This runs once, and declarations last as long as the program.
        self.0.kind = Kind::Choice(choices.leak());
        self
    }

    /// Refuses these values of a choice by name, with their reasons.
    pub(crate) fn refusing(mut self, refusals: &'static [Refusal]) -> Self {
        self.0.refusals = refusals;
        self
    }

    #[inline(never)]
    pub(crate) fn build_all(builders: Vec<Self>) -> Vec<Parameter> {
        builders.into_iter().map(|builder| *builder.0).collect()
    }
}
