//! Reads and writes each connection on threads of its own, so that no caller and no password prompt can hold up the
//! helper.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::Duration;
use std::{io, thread};

use dotray_protection::helper::{BootRecord, CallId, Caller, Credentials, Event, Role};
use dotray_protection::protocol::{Observed, Permission};
use dotray_system::channel::{Channel, Listener, News, Port, Reply, Request};
use dotray_system::observers::{self, Observer};
use dotray_system::{boot, takeover};
use dotray_text::{Message, say};

use crate::seats::{self, Party, Seats};
use crate::{Input, records, single_calls};

/// A caller who leaves more than this unread is hung up on.
const MOST_UNREAD: usize = 64;

/// Far fewer, so that no crowd of observers can have the holder hung up on.
const MOST_WAITING_OBSERVERS: usize = 16;

pub type Seat = Arc<seats::Seat<Channel>>;

pub enum Outgoing {
    Observed(Observed),
    Sockets(Arc<Port>),
    CatchSockets(Arc<Port>),
    BootSettings(Option<BootRecord>),
    /// It keeps its place in the line until it has been passed on.
    Observer {
        observer: Observer,
        _place: Arc<()>,
    },
}

/// The main thread's end of a connection.
#[derive(Clone)]
pub struct Line {
    seat: Seat,
    outbox: SyncSender<Outgoing>,
    /// Only a standing connection takes observers. Each that waits holds a clone.
    places: Option<Arc<()>>,
}

impl Line {
    pub fn send(&self, message: Outgoing) {
        if let Err(mpsc::TrySendError::Full(_)) = self.outbox.try_send(message) {
            self.seat.connection.close();
        }
    }

    pub fn authorize(&self, call: CallId, may_prompt: bool, inputs: SyncSender<Input>) {
        let seat = self.seat.clone();
        let ask = move || {
            seat.is_prompting.store(may_prompt, Relaxed);
            let found = credentials(&seat.connection, may_prompt);
            // One who has just been let in is given a moment for the grant to be saved.
            seat.is_prompting.store(
                found.as_ref().is_ok_and(|found| found.permission == Ok(Permission::Granted)),
                Relaxed,
            );
            match found {
                Ok(credentials) => _ = inputs.send(Input::Event(Event::Authorized(call, credentials))),
                Err(_) => seat.connection.close(),
            }
        };
        if thread::Builder::new().spawn(ask).is_err() {
            self.seat.connection.close();
        }
    }
}

fn credentials(channel: &Channel, may_prompt: bool) -> io::Result<Credentials> {
    let caller = channel.caller()?;
    let permission = if caller.is_root { Ok(Permission::Granted) } else { channel.permission(may_prompt) };
    Ok(Credentials {
        could_prompt: may_prompt,
        permission: permission.map_err(Message::from),
        granted_to: records::granted_to(&caller.user).map_err(Message::from),
        is_logged_in: takeover::has_session(&caller.user),
        account: Some(caller.account).filter(|name| !name.is_empty()),
    })
}

/// A connection's own end.
pub struct Call {
    pub id: CallId,
    pub seat: Seat,
    pub caller: Caller,
    pub inputs: SyncSender<Input>,
}

impl Call {
    pub fn report(&self, event: Event) {
        _ = self.inputs.send(Input::Event(event));
    }
}

pub fn accept_all(mut listener: Listener, inputs: SyncSender<Input>) {
    thread::spawn(move || {
        let mut seats = Seats::new(records::may_have_grant);
        for id in 0.. {
            let Ok((user, channel)) = listener.accept().and_then(|channel| Ok((channel.user()?, channel)))
            else {
                thread::sleep(Duration::from_millis(50));
                continue;
            };
            if let Some(seat) = seats.take(Party::of(user), channel, Channel::close) {
                let inputs = inputs.clone();
                _ = thread::Builder::new().spawn(move || attend(id, seat, inputs));
            }
        }
    });
}

fn identify(channel: &Channel, is_standing: bool) -> io::Result<Caller> {
    let caller = channel.caller()?;
    // If neither can be read, the caller is hung up on and tries again.
    let account = match caller.account {
        name if name.is_empty() && !caller.is_root => boot::local_accounts()?.remove(&caller.user),
        name => Some(name),
    };
    let role = match account.as_deref() {
        _ if caller.is_root => Role::Root,
        Some(boot::ACCOUNT) => Role::BootService,
        _ => Role::User,
    };
    Ok(Caller { user: caller.user, role, is_standing })
}

fn attend(id: CallId, seat: Seat, inputs: SyncSender<Input>) {
    let Ok(request) = seat.connection.receive_request() else {
        _ = seat.connection.send(&Reply::Refused(say!(Refused::UnknownRequest).to_string()), None);
        return;
    };
    if request == Request::Observe {
        return introduce(&seat, &inputs);
    }
    let is_standing = matches!(request, Request::Attend { .. });
    let Ok(caller) = identify(&seat.connection, is_standing) else { return };
    let (outbox, outgoing) = mpsc::sync_channel(MOST_UNREAD);
    _ = inputs
        .send(Input::Opened(id, Line { seat: seat.clone(), outbox, places: is_standing.then(Arc::default) }));
    let call = Call { id, seat, caller, inputs };
    if is_standing {
        converse(&call, outgoing);
    } else {
        _ = single_calls::answer(&call, request, &outgoing);
    }
    call.seat.connection.close();
    call.report(Event::Gone(id));
}

/// The reply goes first, since the forwarder may write as soon as it has the connection.
fn introduce(seat: &Seat, inputs: &SyncSender<Input>) {
    let (answer, answered) = mpsc::sync_channel(1);
    _ = inputs.send(Input::WhoServes(answer));
    let Ok(server) = answered.recv() else { return };
    let Some((outbox, places)) = server.map(|line| (line.outbox, line.places)) else {
        return drop(seat.connection.send(&Reply::Withdrawn, None));
    };
    let Some(_place) = places.filter(|place| Arc::strong_count(place) <= MOST_WAITING_OBSERVERS) else {
        return;
    };
    if seat.connection.send(&Reply::Done, None).is_ok() {
        _ = observers::relay(&seat.connection, move |observer| {
            drop(outbox.try_send(Outgoing::Observer { observer, _place }))
        });
    }
}

fn converse(call: &Call, outgoing: Receiver<Outgoing>) {
    let seat = call.seat.clone();
    if thread::Builder::new().spawn(move || write_all(&seat.connection, &outgoing)).is_err() {
        return;
    }
    while let Ok(desired) =
        call.seat.connection.receive_desired(|| records::may_have_grant(&call.caller.user))
    {
        call.report(Event::Desired { call: call.id, caller: call.caller.clone(), desired });
    }
}

fn write_all(channel: &Channel, outgoing: &Receiver<Outgoing>) {
    for message in outgoing {
        let sent = match message {
            Outgoing::Observed(observed) => channel.send(&News::Observed(observed), None),
            Outgoing::Sockets(port) => channel.send(&News::Sockets, Some(&port)),
            Outgoing::CatchSockets(port) => channel.send(&News::CatchSockets, Some(&port)),
            Outgoing::Observer { observer, .. } => observers::pass(observer, channel),
            Outgoing::BootSettings(_) => Ok(()),
        };
        match sent {
            Ok(()) => {}
            // The last words of a caller who has gone must still be read.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return,
            Err(_) => return channel.close(),
        }
    }
}
