//! The declaration of one metric.

use super::{normal_name, same_name};
use std::borrow::Cow;

/// A number that a model reports.
///
/// A family of metrics, one for each stage or station, has `*` in its key and label.
#[derive(Clone, Debug)]
pub(crate) struct Metric {
    pub(crate) key: Cow<'static, str>,
    pub(crate) label: Cow<'static, str>,
    pub(crate) unit: &'static str,
    pub(crate) help: &'static str,
    /// Whether the page shows it without being asked.
    pub(crate) headline: bool,
    /// Whether every method gives it without approximation.
    pub(crate) is_exact: bool,
    /// Whether only a simulation gives it.
    pub(crate) simulated_only: bool,
    /// The key of the metric that this one gives in real units.
    pub(crate) converted_from: Option<&'static str>,
    pub(crate) boundary: Option<Boundary>,
}

/// A metric that is a position along a parameter, to be marked on its slider and axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Boundary {
    pub(crate) parameter: &'static str,
    /// Whether the system is saturated beyond it.
    pub(crate) saturates: bool,
}

impl Metric {
    pub(crate) const fn new(
        key: &'static str,
        label: &'static str,
        unit: &'static str,
        help: &'static str,
    ) -> Self {
        let (key, label) = (Cow::Borrowed(key), Cow::Borrowed(label));
        Self {
            key,
            label,
            unit,
            help,
            headline: false,
            is_exact: false,
            simulated_only: false,
            converted_from: None,
            boundary: None,
        }
    }

    pub(crate) const fn headline(mut self) -> Self {
        self.headline = true;
        self
    }

    /// It follows from the network and its traffic alone, with no approximation.
    pub(crate) const fn exact(mut self) -> Self {
        self.is_exact = true;
        self
    }

    /// This is the value of `parameter` at which the system saturates.
    pub(crate) const fn saturation_of(mut self, parameter: &'static str) -> Self {
        self.boundary = Some(Boundary { parameter, saturates: true });
        self
    }

    /// This is a value of `parameter` at which the equations start or stop holding.
    pub(crate) const fn validity_limit_of(mut self, parameter: &'static str) -> Self {
        self.boundary = Some(Boundary { parameter, saturates: false });
        self
    }

    /// Whether `name` is this metric, or could be a member of this family.
    pub(crate) fn covers(&self, name: &str) -> bool {
        let name = normal_name(name);
        match self.key.split_once('*') {
            Some((start, end)) => name.starts_with(start) && name.ends_with(end),
            None => self.key == name,
        }
    }

    /// Its label, with the unit if another metric has the same label.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn distinct_label(&self) -> String {
        match self.converted_from {
            Some(_) => format!("{} in {}", self.label, self.unit),
            None => self.label.to_string(),
        }
    }

    /// One member of a family.
    pub(crate) fn of(&self, member: impl std::fmt::Display) -> Self {
        let member = member.to_string();
        Self {
            key: self.key.replacen('*', &member, 1).into(),
            label: self.label.replacen('*', &member, 1).into(),
            ..*self
        }
    }
}

/// What a caller will read from a report, so that a sweep can skip the rest.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Wanted<'a> {
    /// Every metric, with breakdowns and distributions.
    Everything,
    /// The same, with no rows for the flows between pairs of hosts, of which there are thousands.
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        expect(dead_code, reason = "only the page shows one breakdown at a time")
    )]
    Overview,
    /// The status and these metrics. A model may give more.
    Only(&'a [String]),
}

impl Wanted<'_> {
    /// Whether the warnings and breakdowns are wanted, and not just some metrics.
    pub(crate) fn is_everything(self) -> bool {
        !matches!(self, Self::Only(_))
    }

    pub(crate) fn includes(self, metric: &Metric) -> bool {
        match self {
            Self::Everything | Self::Overview => true,
            Self::Only(keys) => keys.iter().any(|key| same_name(key, &metric.key)),
        }
    }
}
