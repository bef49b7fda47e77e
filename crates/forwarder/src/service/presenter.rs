//! The front end's thread: shows each update in order, and hands a ticket back only once the user has been told.

use std::net::SocketAddr;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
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
                unseen.fall = ticket.or(unseen.fall);
                unseen.show(&mut frontend, status, notices, inputs);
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
            Update::Then(input) => Some(*input),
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
                _ = inputs.send(input);
            }
        } else {
            let lasts = |notice: &Notice| notice.is_of_pause() || notice.body != status.explanation();
            self.notices.extend(notices.into_iter().filter(lasts));
        }
        self.status = Some(status);
    }
}
