use std::io;

use tokio::signal::unix::{Signal, SignalKind, signal};

use crate::lifecycle::Stop;

pub struct Stops([Signal; 4]);

impl Stops {
    pub fn listen() -> io::Result<Self> {
        Ok(Self([
            signal(SignalKind::interrupt())?,
            signal(SignalKind::terminate())?,
            signal(SignalKind::hangup())?,
            signal(SignalKind::user_defined2())?,
        ]))
    }

    pub async fn next(&mut self) -> Stop {
        let [interrupt, terminate, hangup, restart] = &mut self.0;
        tokio::select! {
            _ = interrupt.recv() => Stop::ForGood,
            _ = terminate.recv() => Stop::ForGood,
            _ = hangup.recv() => Stop::ForGood,
            _ = restart.recv() => Stop::ToRestart,
        }
    }
}
