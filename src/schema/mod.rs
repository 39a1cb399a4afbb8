//! The vocabulary in which a model declares its parameters and metrics, once.
//!
//! The form, the link, the command's help and the reference all follow from these declarations.

mod builder;
mod cache;
mod check;
mod declare;
mod error;
mod file_kind;
mod lookup;
mod metric;
mod names;
pub(crate) mod number;
pub(crate) mod packing;
mod parameter;
mod proposal;
mod row_names;
pub(crate) mod text;
pub(crate) mod units;

pub(crate) use builder::ParameterBuilder;
pub(crate) use declare::{Declared, Field, choices, parameters};
pub use error::{Fix, InputError};
pub use file_kind::FileKind;
pub(crate) use metric::{Metric, Wanted};
pub(crate) use names::{
    compare_names, counted, join_with, link_name, nearest, normal_name, quoted, same_name,
};
pub(crate) use parameter::{CeilingRule, Choice, Kind, Parameter, Refusal, Value, Values};
pub(crate) use proposal::{Changes, Proposal, Target, changes};
