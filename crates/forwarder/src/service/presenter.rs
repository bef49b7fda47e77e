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
    /// Comes back once all before it has been shown.
    Then(Box<Input>),
}

/// What the front end could not get through to the user.
#[derive(Default)]
struct Unseen {
    /// Kept even while their alerts are down, because a spell of trouble gets only the one notice.
    notices: Vec<Notice>,
    fall: Option<(Box<Status>, Ticket)>,
}

pub(super) fn run(mut frontend: impl Frontend, updates: &Receiver<Update>, inputs: &UnboundedSender<Input>) {
    let mut unseen = Unseen::default();
    loop {
        let update = match (
            updates.recv_timeout(if unseen.fall.is_some() { RETRY } else { Duration::MAX }),
            &unseen.fall,
        ) {
            (Ok(update), _) => update,
            (Err(RecvTimeoutError::Timeout), Some((status, _))) => {
                Update::Show { status: status.clone(), notices: Vec::new(), ticket: None }
            }
            (Err(_), _) => return,
        };
        let input = match update {
            Update::Show { status, notices, ticket } => {
                unseen.show(&mut frontend, status, notices, ticket).map(Event::Told).map(Input::Event)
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
    /// Returns the ticket that may be handed back.
    fn show(
        &mut self,
        frontend: &mut impl Frontend,
        status: Box<Status>,
        new: Vec<Notice>,
        ticket: Option<Ticket>,
    ) -> Option<Ticket> {
        let ticket = ticket.or(self.fall.take().map(|(_, ticket)| ticket));
        self.notices.retain(|old| new.iter().all(|notice| notice.kind != old.kind));
        let is_due = |notice: &mut Notice| {
            ticket.is_some()
                && notice.kind.is_none_or(|kind| status.alerts.iter().any(|alert| alert.kind == kind))
        };
        let notices: Vec<_> = self.notices.extract_if(.., is_due).chain(new).collect();
        frontend.show(&status, &notices);
        if frontend.was_seen() {
            return ticket;
        }
        self.notices.extend(notices.into_iter().filter(|notice| notice.body != status.explanation()));
        self.fall = ticket.map(|ticket| (status, ticket));
        None
    }
}
