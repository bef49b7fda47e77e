//! Every sentence of DoTray, by id, from the Fluent files in `catalogue/`. The window reads the same files.
//!
//! This crate offers nothing to other programs: any of it may change in any release.
//!
//! Code that decides passes a [`Message`] on. Text is made only at the edge, for one of three readers:
//!
//! | Reader | Made by | Language | Private arguments |
//! |---|---|---|---|
//! | The user | [`Message::translated`], [`tr!`] | The front end's | Shown |
//! | A program, in JSON | `Display` | English | Shown |
//! | A log, or diagnostics | `Display`, inside [`for_log`] | English | Left out |
#![doc(hidden)]

pub mod argument;
mod discretion;
mod language;
mod message;
mod render;
#[cfg(test)]
mod tests;

pub use discretion::{discreet, printable, without_secrets};
pub use language::{Language, is_language_tag, pseudo};
pub use message::{Message, Translate, for_log};

/// One enum for each group of the catalogue, with a variant for each message and a field for each argument.
#[allow(clippy::all)]
pub mod say {
    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}

mod tables {
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

/// Makes the [`Message`] for a variant of [`mod@say`]. It borrows each argument.
///
/// ```
/// assert_eq!(dotray_text::say!(Import::TooLarge { count: 1_u8 }).to_string(), "it is larger than 1 MiB");
/// ```
///
/// An id that the catalogue lacks does not compile, and nor does a message without its arguments:
///
/// ```compile_fail
/// dotray_text::say!(Import::TooSmall { count: 1_u8 });
/// ```
///
/// ```compile_fail
/// dotray_text::say!(Import::TooLarge);
/// ```
#[macro_export]
macro_rules! say {
    ($group:ident::$variant:ident $({ $($name:ident $(: $value:expr)?),+ $(,)? })?) => {
        $crate::Message::from($crate::say::$group::$variant $({
            $($name: $crate::say!(@argument $name $($value)?)),+
        })?)
    };
    (@argument $name:ident) => { From::from(&$name) };
    (@argument $name:ident $value:expr) => { From::from(&$value) };
}

/// [`say!`], as text in the front end's language.
#[macro_export]
macro_rules! tr {
    ($($message:tt)+) => { $crate::say!($($message)+).translated() };
}
