//! Windows and macOS have no guard.

use std::io;

use super::Plan;
use crate::channel::Port;
use crate::coverage::Coverage;
use crate::sockets::Borrowed;

#[derive(Default)]
pub struct Guard(());

impl Guard {
    pub fn keep(&mut self, _plan: &Plan) {}

    pub fn report(&mut self, _coverage: &mut Coverage) {}

    pub fn forget_sightings(&mut self) {}

    pub fn remove(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn bind_catch(_port: u16) -> io::Result<Port> {
    Err(io::Error::other("only Linux can catch other programs' DNS"))
}

pub fn mark_as_own(_socket: Borrowed<'_>) -> io::Result<()> {
    Ok(())
}

pub fn watch(_notify: impl Fn() + Send + 'static) {}
