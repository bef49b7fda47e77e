//! Makes a forwarder show the computer's true state while another account holds its DNS.

use std::sync::{Arc, mpsc};
use std::thread;

use dotray_policy::machine::Notice;
use dotray_system::coverage::Coverage;
use dotray_system::observers;
use tokio::sync::mpsc::UnboundedSender;

use super::Input;
use crate::observing::{Line, Login, Screen, Sight, Voice};

pub(super) enum Heard {
    /// The answer says whether the notices were seen.
    Sight(Sight, Vec<Notice>, mpsc::Sender<bool>),
    Nothing,
    Login(Login),
    Refused,
    /// No other account holds DNS now.
    Ended,
}

struct Relay(UnboundedSender<Input>);

impl Relay {
    fn send(&self, heard: Heard) {
        _ = self.0.send(Input::FromHolder(heard));
    }
}

impl Screen for Relay {
    fn show(&mut self, sight: &Sight, notices: Vec<Notice>) -> bool {
        let (answer, answered) = mpsc::channel();
        self.send(Heard::Sight(sight.clone(), notices, answer));
        answered.recv().unwrap_or(false)
    }

    fn forget(&mut self) {
        self.send(Heard::Nothing);
    }

    fn login(&mut self, login: Login) {
        self.send(Heard::Login(login));
    }

    fn refused(&mut self) {
        self.send(Heard::Refused);
    }
}

/// It ends by itself.
pub(super) fn follow_holder(has_windows: bool, inputs: UnboundedSender<Input>) -> Option<Arc<Line>> {
    let line = Arc::new(Line::default());
    let (own, mut relay) = (line.clone(), Relay(inputs));
    let follow = move || {
        let is_others = |coverage: &Coverage| observers::other_holder(Some(coverage)).is_some();
        own.follow(if has_windows { Voice::App } else { Voice::Silent }, is_others, &mut relay);
        // The forwarder's own picture of who holds DNS follows in a moment.
        thread::sleep(std::time::Duration::from_millis(100));
        relay.send(Heard::Ended);
    };
    thread::Builder::new().name("holder".into()).spawn(follow).ok().map(|_| line)
}
