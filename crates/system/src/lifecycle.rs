//! How the system starts and stops the helper.

pub use crate::family::lifecycle::run;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Put the system's DNS back first.
    ForGood,
    /// Another process follows, so leave things as they are.
    ToRestart,
}

/// Called once, from any thread.
pub type OnStop = Box<dyn Fn(Stop) + Send>;
