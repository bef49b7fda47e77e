//! Those who wait for an answer, and how it reaches each kind.

use std::cell::{Cell, RefCell};
use std::os::fd::AsFd;
use std::rc::Rc;

use dotray_policy::status::Level;
use dotray_system::datagrams::{Outbox, Peer};
use tokio::net::UdpSocket;
use tokio::sync::{Notify, oneshot};

use crate::wire::framed;

pub(crate) enum Client {
    Udp(Rc<UdpPort>, Peer),
    Tcp(Rc<TcpClient>),
    /// `dotray query`, which also learns how the answer travelled.
    Control(oneshot::Sender<(Vec<u8>, Travel)>),
    /// The engine itself.
    Own(oneshot::Sender<(Vec<u8>, Travel)>),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Travel {
    pub level: Option<Level>,
    pub cached: bool,
}

pub(crate) struct UdpPort {
    pub socket: UdpSocket,
    outbox: RefCell<Outbox>,
}

impl UdpPort {
    pub fn new(socket: UdpSocket) -> Self {
        Self { socket, outbox: RefCell::default() }
    }

    pub(super) fn flush(&self) {
        self.outbox.borrow_mut().send(self.socket.as_fd());
    }
}

#[derive(Default)]
pub(crate) struct TcpClient {
    pub replies: RefCell<Vec<u8>>,
    pub unanswered: Cell<usize>,
    pub ready: Notify,
}

impl Client {
    /// `write` appends the reply, and is told whether it goes over UDP.
    pub(super) fn reply(self, travel: Travel, write: impl FnOnce(&mut Vec<u8>, bool)) {
        match self {
            Self::Udp(port, peer) => port.outbox.borrow_mut().push(peer, |out| write(out, true)),
            Self::Tcp(client) => {
                framed(&mut client.replies.borrow_mut(), |out| write(out, false));
                client.unanswered.update(|count| count.saturating_sub(1));
                client.ready.notify_one();
            }
            Self::Control(sender) | Self::Own(sender) => {
                let mut out = Vec::new();
                write(&mut out, false);
                _ = sender.send((out, travel));
            }
        }
    }

    pub(super) fn is_program(&self) -> bool {
        !matches!(self, Self::Own(_))
    }

    /// Whether both are one UDP socket, as when a stub asks again.
    pub(super) fn is(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Udp(port, peer), Self::Udp(same, again)) if Rc::ptr_eq(port, same) && peer == again)
    }
}
