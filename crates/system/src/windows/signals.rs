use std::io;

use tokio::signal::windows::{CtrlBreak, CtrlC, CtrlClose, ctrl_break, ctrl_c, ctrl_close};

use crate::lifecycle::Stop;

/// A console's events. The helper sees to a logout by itself.
pub struct Stops(CtrlC, CtrlBreak, CtrlClose);

impl Stops {
    pub fn listen() -> io::Result<Self> {
        Ok(Self(ctrl_c()?, ctrl_break()?, ctrl_close()?))
    }

    pub async fn next(&mut self) -> Stop {
        tokio::select! {
            _ = self.0.recv() => Stop::ForGood,
            _ = self.1.recv() => Stop::ForGood,
            _ = self.2.recv() => Stop::ForGood,
        }
    }
}
