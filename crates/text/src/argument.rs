//! The kinds of argument. The catalogue gives each argument's name one of them.

use std::fmt::Display;
use std::io;

use serde::{Deserialize, Serialize};

use crate::{discreet, printable};

/// In characters. No argument that is meant to be read comes near it.
pub(crate) const LONGEST: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Value {
    Number(u64),
    Text(String),
    Message(crate::Message),
}

/// It can choose a plural form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number(pub(crate) Value);

/// Anyone may read it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text(pub(crate) Value);

/// It may name a server. An account's id or a password in it is never kept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Server(pub(crate) Value);

/// As [`Server`], and logs and diagnostics leave all of it out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Private(pub(crate) Value);

/// Another message, which is translated with the one that holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(pub(crate) Value);

macro_rules! numbers {
    ($($type:ty),+) => {
        $(impl From<&$type> for Number {
            fn from(number: &$type) -> Self {
                Self(Value::Number(u64::try_from(*number).unwrap_or(u64::MAX)))
            }
        })+
    };
}

numbers!(u8, u16, u32, u64, u128, usize);

impl<T: Display + ?Sized> From<&T> for Text {
    fn from(text: &T) -> Self {
        Self(Value::Text(printable(&text.to_string(), LONGEST)))
    }
}

impl<T: Display + ?Sized> From<&T> for Server {
    fn from(text: &T) -> Self {
        Self(Value::Text(discreet(&text.to_string(), LONGEST)))
    }
}

impl<T: Display + ?Sized> From<&T> for Private {
    fn from(text: &T) -> Self {
        Self(Server::from(text).0)
    }
}

impl From<&crate::Message> for Message {
    fn from(message: &crate::Message) -> Self {
        Self(Value::Message(message.clone()))
    }
}

impl From<&io::Error> for Message {
    fn from(error: &io::Error) -> Self {
        Self(Value::Message(error.into()))
    }
}

impl From<&&crate::Message> for Message {
    fn from(message: &&crate::Message) -> Self {
        Self::from(*message)
    }
}

impl From<&&io::Error> for Message {
    fn from(error: &&io::Error) -> Self {
        Self::from(*error)
    }
}
