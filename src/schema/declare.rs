//! The macros that turn one declaration into both a typed struct and its [`Parameter`]s.

use super::{InputError, Kind, Parameter, Value, Values};
use std::sync::Arc;

/// A struct made by [`parameters!`].
pub(crate) trait Declared: Sized {
    fn declared() -> &'static [Parameter];
    fn from_values(values: &Values) -> Self;
    fn to_values(&self) -> Values;

    /// Checks every field against its declaration.
    fn check_ranges(&self) -> Result<(), InputError> {
        self.to_values().problems().into_iter().next().map_or(Ok(()), Err)
    }
}

/// A type that a parameter can have.
pub(crate) trait Field: Sized {
    fn kind() -> Kind;
    fn to_value(&self) -> Value;
    /// `value` is one that was read for this type's kind.
    fn from_value(value: &Value) -> Self;
}

/// Declares a struct of parameters. Each field's doc comment is its help, and the calls after
/// `=>` are [`ParameterBuilder`](super::ParameterBuilder)'s.
///
/// `..group { … };` among the fields embeds keys that several models share. The group is a macro,
/// which gets its arguments and the struct so far, adds its fields, and calls this one again.
macro_rules! parameters {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {
            $(
                $(#[doc = $help:literal])+
                $key:ident: $type:ty = $default:expr => $($call:ident($($argument:expr),*)).+;
            )*
            ..$group:ident $arguments:tt;
            $($rest:tt)*
        }
    ) => {
        $group! {
            $arguments
            [$(#[$attribute])* $visibility struct] $name
            [$($(#[doc = $help])+ $key: $type = $default => $($call($($argument),*)).+;)*]
            [$($rest)*]
        }
    };
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {$(
            $(#[doc = $help:literal])+
            $key:ident: $type:ty = $default:expr => $($call:ident($($argument:expr),*)).+;
        )+}
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        $visibility struct $name {$(
            $(#[doc = $help])+
            $visibility $key: $type,
        )+}

        impl Default for $name {
            fn default() -> Self {
                Self { $($key: $default,)+ }
            }
        }

        impl $crate::schema::Declared for $name {
            fn declared() -> &'static [$crate::schema::Parameter] {
                use $crate::schema::{Field, Parameter, ParameterBuilder};
                static DECLARED: std::sync::LazyLock<Vec<Parameter>> = std::sync::LazyLock::new(|| {
                    let defaults = $name::default();
                    ParameterBuilder::build_all(vec![$(
                        ParameterBuilder::new(
                            stringify!($key),
                            concat!($($help),+),
                            <$type as Field>::kind(),
                            defaults.$key.to_value(),
                        )$(.$call($($argument),*))+,
                    )+])
                });
                &DECLARED
            }

            fn from_values(values: &$crate::schema::Values) -> Self {
                let mut values = values.values.iter();
                let mut next = || values.next().unwrap_or(&$crate::schema::Value::Absent);
                Self { $($key: $crate::schema::Field::from_value(next()),)+ }
            }

            fn to_values(&self) -> $crate::schema::Values {
                $crate::schema::Values {
                    declared: Self::declared(),
                    values: vec![$($crate::schema::Field::to_value(&self.$key),)+],
                }
            }
        }
    };
}

/// Declares an enum of named values: `Variant = "name", "Label";`, with its help as doc comment.
/// `"name" | "alias"` accepts another spelling.
macro_rules! choices {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident {$(
            $(#[doc = $help:literal])+
            $variant:ident = $text:literal $(| $alias:literal)*, $label:literal;
        )+}
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        $visibility enum $name {$(
            $(#[doc = $help])+
            $variant,
        )+}

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name in scenarios and links.
            $visibility fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)+ }
            }
        }

        impl $crate::schema::Field for $name {
            fn kind() -> $crate::schema::Kind {
                $crate::schema::Kind::Choice(&[$(
                    $crate::schema::Choice {
                        name: $text,
                        aliases: &[$($alias),*],
                        label: $label,
                        help: concat!($($help),+),
                    },
                )+])
            }

            fn to_value(&self) -> $crate::schema::Value {
                $crate::schema::Value::Text(self.name().to_owned())
            }

            fn from_value(value: &$crate::schema::Value) -> Self {
                let is_named = |choice: &&Self| value.text() == Some(choice.name());
                *Self::ALL.iter().find(is_named).unwrap_or(&Self::ALL[0])
            }
        }
    };
}

pub(crate) use {choices, parameters};

macro_rules! fields {
    ($($type:ty: $kind:ident, |$field:ident| $to:expr, |$value:ident| $from:expr;)+) => {$(
        impl Field for $type {
            fn kind() -> Kind {
                Kind::$kind
            }

            fn to_value(&self) -> Value {
                let $field = self;
                $to
            }

            fn from_value($value: &Value) -> Self {
                $from
            }
        }
    )+};
}

fields! {
    u32: Integer,
        |count| Value::Number(f64::from(*count)),
        |value| value.number().unwrap_or_default() as Self;
    f64: Real,
        |number| Value::Number(*number),
        |value| value.number().unwrap_or_default();
    bool: Flag,
        |flag| Value::Flag(*flag),
        |value| *value == Value::Flag(true);
    String: Text,
        |text| Value::Text(text.clone()),
        |value| value.text().unwrap_or_default().to_owned();
    Vec<f64>: Numbers,
        |numbers| Value::Numbers(numbers.clone()),
        |value| if let Value::Numbers(numbers) = value { numbers.clone() } else { Self::new() };
    Vec<u32>: Integers, |counts| Value::Numbers(counts.iter().copied().map(f64::from).collect()),
        |value| Vec::<f64>::from_value(value).into_iter().map(|count| count as u32).collect();
    Vec<String>: Names,
        |names| Value::Names(names.clone()),
        |value| if let Value::Names(names) = value { names.clone() } else { Self::new() };
    Vec<Vec<f64>>: Matrix,
        |rows| Value::Grid(Arc::new(rows.clone())),
        |value| value.grid().to_vec();
    Vec<[u32; 2]>: Edges,
        |edges| grid_of_ids(edges),
        |value| ids_of_grid(value).filter_map(|ids| ids.try_into().ok()).collect();
    Vec<Vec<u32>>: Paths,
        |paths| grid_of_ids(paths),
        |value| ids_of_grid(value).collect();
}

fn grid_of_ids(rows: &[impl AsRef<[u32]>]) -> Value {
    let row = |ids: &[u32]| ids.iter().copied().map(f64::from).collect();
    Value::Grid(Arc::new(rows.iter().map(|ids| row(ids.as_ref())).collect()))
}

fn ids_of_grid(value: &Value) -> impl Iterator<Item = Vec<u32>> {
    value.grid().iter().map(|row| row.iter().map(|id| *id as u32).collect())
}

/// An optional parameter. Its default must be `None`.
impl<T: Field> Field for Option<T> {
    fn kind() -> Kind {
        T::kind()
    }

    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Absent, T::to_value)
    }

    fn from_value(value: &Value) -> Self {
        (*value != Value::Absent).then(|| T::from_value(value))
    }
}

/// A table, whose columns are declared like any other parameters.
impl<Row: Declared> Field for Vec<Row> {
    fn kind() -> Kind {
        Kind::Table(Row::declared())
    }

    fn to_value(&self) -> Value {
        Value::Rows(self.iter().map(Row::to_values).collect())
    }

    fn from_value(value: &Value) -> Self {
        value.rows().iter().map(Row::from_values).collect()
    }
}
