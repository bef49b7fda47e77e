//! The front end's thread: shows each update in order, and hands a ticket back only once the user has been told.

use std::net::SocketAddr;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use dotray_policy::machine::{Event, Notice, Ticket};
use dotray_policy::status::Status;
use tokio::sync::mpsc::UnboundedSender;
use url::Url;

use super::{Frontend, Input};

const RETRY: Duration = Duration::from_secs(1);

pub(super) enum Update {
    Show {
        status: Box<Status>,
        notices: Vec<Notice>,
        ticket: Option<Ticket>,
    },
    /// The holder's notices. It repeats them itself until the answer says that they were seen.
    Relay {
        status: Box<Status>,
        notices: Vec<Notice>,
        answer: Sender<bool>,
    },
    OpenLogin {
        url: Url,
        proxy: SocketAddr,
    },
    CloseLogin,
    KeepLogin,
    Raise,
    /// Comes back once the user has seen all before it.
    Then(Box<Input>),
}

/// What the front end could not get through to the user.
#[derive(Default)]
struct Unseen {
    /// Kept even while their alerts are down, because a spell of trouble gets only the one notice.
    notices: Vec<Notice>,
    /// The latest.
    status: Option<Box<Status>>,
    fall: Option<Ticket>,
    waiting: Vec<Input>,
}

pub(super) fn run(mut frontend: impl Frontend, updates: &Receiver<Update>, inputs: &UnboundedSender<Input>) {
    let mut unseen = Unseen::default();
    loop {
        let is_awaited = unseen.fall.is_some() || !unseen.waiting.is_empty();
        let update = match updates.recv_timeout(if is_awaited { RETRY } else { Duration::MAX }) {
            Ok(update) => update,
            Err(RecvTimeoutError::Timeout) => {
                unseen.show_again(&mut frontend, inputs);
                continue;
            }
            Err(RecvTimeoutError::Disconnected) => return,
        };
        let input = match update {
            Update::Show { status, notices, ticket } => {
                _ = inputs.send(Input::Published(status.clone(), notices.clone()));
                unseen.fall = ticket.or(unseen.fall);
                unseen.show(&mut frontend, status, notices, inputs);
                None
            }
            Update::Relay { status, notices, answer } => {
                frontend.show(&status, &notices);
                _ = answer.send(frontend.was_seen());
                unseen.status = Some(status);
                None
            }
            Update::OpenLogin { url, proxy } => {
                (!frontend.open_login(&url, proxy)).then_some(Input::LoginClosed)
            }
            Update::KeepLogin if frontend.keep_login() => None,
            Update::KeepLogin => {
                frontend.close_login();
                Some(Input::LoginClosed)
            }
            Update::CloseLogin => {
                frontend.close_login();
                None
            }
            Update::Then(input) if unseen.notices.iter().any(Notice::is_of_pause) => {
                unseen.waiting.push(*input);
                None
            }
            Update::Then(input) => Some(Input::Shown(input)),
            Update::Raise => {
                frontend.raise();
                None
            }
        };
        if let Some(input) = input {
            _ = inputs.send(input);
        }
    }
}

impl Unseen {
    fn show_again(&mut self, frontend: &mut impl Frontend, inputs: &UnboundedSender<Input>) {
        if let Some(status) = self.status.take() {
            self.show(frontend, status, Vec::new(), inputs);
        }
    }

    /// Hands back what has waited, if the user has seen it all.
    fn show(
        &mut self,
        frontend: &mut impl Frontend,
        status: Box<Status>,
        new: Vec<Notice>,
        inputs: &UnboundedSender<Input>,
    ) {
        self.notices.retain(|old| {
            if old.is_of_pause() {
                status.pause.is_some()
            } else {
                new.iter().all(|notice| notice.kind != old.kind)
            }
        });
        let is_due = |notice: &mut Notice| {
            let holds = notice.kind.is_none_or(|kind| status.alerts.iter().any(|alert| alert.kind == kind));
            notice.is_of_pause() || (self.fall.is_some() && holds)
        };
        let notices: Vec<_> = self.notices.extract_if(.., is_due).chain(new).collect();
        frontend.show(&status, &notices);
        if frontend.was_seen() {
            let told = self.fall.take().map(Event::Told).map(Input::Event);
            for input in told.into_iter().chain(self.waiting.drain(..)) {
                _ = inputs.send(Input::Shown(input.into()));
            }
        } else {
            let lasts = |notice: &Notice| notice.is_of_pause() || notice.body != status.explanation();
            self.notices.extend(notices.into_iter().filter(lasts));
        }
        self.status = Some(status);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use dotray_policy::glance::{Glance, Topic};
    use dotray_policy::status::Pause;

    use super::*;

    /// Sees nothing until its third try, and reports each.
    struct Muted(usize, Sender<usize>);

    impl Frontend for Muted {
        const HAS_WINDOWS: bool = true;

        fn show(&mut self, _status: &Status, notices: &[Notice]) {
            self.0 += notices.iter().filter(|notice| notice.is_of_pause()).count();
            self.1.send(self.0).unwrap();
        }

        fn was_seen(&self) -> bool {
            self.0 >= 3
        }
    }

    #[test]
    fn a_pause_waits_until_its_warning_has_been_seen() {
        let ((screen, updates), (tried, tries)) = (mpsc::channel(), mpsc::channel());
        let (inputs, mut received) = tokio::sync::mpsc::unbounded_channel();
        let glance = Glance::unserved();
        let status = Status { pause: Some(Pause { ends_at: None }), ..glance.status("") }.into();
        screen
            .send(Update::Show { status, notices: vec![glance.notice(Topic::Pause)], ticket: None })
            .unwrap();
        screen.send(Update::Then(Input::LoginClosed.into())).unwrap();
        std::thread::spawn(move || run(Muted(0, tried), &updates, &inputs));
        while !matches!(received.blocking_recv().unwrap(), Input::Shown(_)) {}
        assert_eq!(tries.try_iter().last(), Some(3));
    }
}
