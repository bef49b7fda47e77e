//! Hands over to the new version when the program's file is replaced, and quits when it is removed.

use std::ffi::OsString;
use std::thread;

use dotray_protection::client::Event;
use dotray_system::program::{self, Fate};
use tokio::sync::oneshot;

use super::{Handle, Input};
use crate::control::Request;

impl Handle {
    /// `prepare` may wait for a good moment, and returns the arguments for the new version.
    /// The system's DNS is held throughout, in either profile.
    pub fn follow_upgrades(&self, prepare: impl FnOnce() -> Vec<OsString> + Send + 'static) {
        self.follow_upgrades_and_removal(prepare, || {});
    }

    /// After a removal, `warn` runs before DNS is given back.
    pub fn follow_upgrades_and_removal(
        &self,
        prepare: impl FnOnce() -> Vec<OsString> + Send + 'static,
        warn: fn(),
    ) {
        let inputs = self.inputs.clone();
        thread::spawn(move || match program::await_fate() {
            Ok(Fate::Replaced) => {
                let arguments = prepare();
                let (asker, announced) = oneshot::channel();
                _ = inputs.send(Input::Restart(asker));
                _ = announced.blocking_recv();
                let error = program::become_successor(&arguments);
                tracing::error!("cannot start the new version: {error}");
                _ = inputs.send(Input::Protection(Event::CarryOn));
            }
            Ok(Fate::Removed) => {
                warn();
                _ = inputs.send(Input::Request(Request::Quit, oneshot::channel().0));
            }
            Err(error) => tracing::error!("an upgrade will need a restart: {error}"),
        });
    }
}
