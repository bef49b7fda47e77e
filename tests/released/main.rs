//! The crates' public interface as first released. If this stops compiling, so do programs written against it.
//!
//! Add to it after each release, and change no line: keep the old path with a `pub use`, or the old function beside the
//! new one. Structs may gain fields and enums variants, so nothing here is exhaustive.
#![allow(clippy::type_complexity)]
#![allow(deprecated)]

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn holds<T: $($bounds)+>() {}
        holds::<$type>();
    }};
}

macro_rules! fields {
    ($type:ty { $($field:tt: $kind:ty),+ }) => {
        $(let _ = |value: $type| { let _: $kind = value.$field; };)+
    };
}

macro_rules! units {
    ($type:ty: $($variant:ident),+) => {
        $(let _: $type = <$type>::$variant;)+
    };
}

/// Callers build variants, so these must keep exactly their fields.
macro_rules! variant {
    ($($segment:ident)::+ { $($field:tt: $kind:ty),+ }) => {
        let _ = || Some($($segment)::+ { $($field: None::<$kind>?),+ });
    };
}

mod d4d22d8;
mod forwarder;
mod generic;
mod policy;
mod system;
