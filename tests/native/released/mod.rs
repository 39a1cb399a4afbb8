//! All that a release made public, so that a change which breaks a caller fails here. The first
//! release is in this folder, and the second in `second`. Both called themselves 0.1.0.
//!
//! Most of it is checked by compiling. Add what a release adds, but never change what is here.
//! `tests/released` does the same for the npm package.

#![expect(clippy::type_complexity, reason = "signatures are spelt out in full")]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Compiles only if the type implements each trait.
macro_rules! implements {
    ($type:ty: $($trait:path),+ $(,)?) => {
        const _: fn() = || {
            fn check<T: $($trait +)+>() {}
            check::<$type>();
        };
    };
}

/// Compiles only if each field is public and has exactly this type. A reference would let a
/// `String` pass for a `str`, and a raw pointer does not.
macro_rules! fields {
    ($type:ty: $($field:ident: $field_type:ty),+ $(,)?) => {
        $(const _: fn(&$type) -> *const $field_type = |value| &raw const value.$field;)+
    };
}

/// Compiles only if the enum has each variant, with the discriminant that `as` gave for it.
macro_rules! variants {
    ($type:ident: $($variant:ident),+ $(,)?) => {
        const _: () = {
            let mut position = 0;
            let variants = [$($type::$variant),+];
            while position < variants.len() {
                assert!(variants[position] as usize == position);
                position += 1;
            }
        };
    };
}

/// The traits that a type loses silently when a private field changes.
trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

mod command;
mod library;
mod models;
mod second;
