//! The vocabulary in which a model declares its parameters and metrics, once.
//!
//! The form, the link, the command's help and the reference all follow from these declarations.

mod cache;
mod check;
mod declare;
mod error;
mod lookup;
mod metric;
mod names;
pub(crate) mod number;
pub(crate) mod packing;
mod parameter;
pub(crate) mod text;

pub(crate) use declare::{Declared, Field, choices, parameters};
pub use error::{Fix, InputError};
pub(crate) use metric::{Metric, Wanted};
pub(crate) use names::{join_with, link_name, nearest, normal_name, quoted, same_name};
pub(crate) use parameter::{CeilingRule, Choice, Kind, Parameter, Value, Values};
