//! The channel to the helper: lines of JSON, which can say only which of a few things is wanted.
//!
//! A forwarder opens with [`Request::Attend`] and keeps the connection. Every other request gets one reply. The boot
//! settings, which the released requests call a brief, follow their message as bytes that the helper keeps and passes on unread.

mod standing;

use std::io;
use std::net::{IpAddr, SocketAddr, TcpListener, UdpSocket};
use std::time::Duration;

#[doc(inline)]
pub use dotray_protection::protocol::{Missed, Permission};
use dotray_text::say;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use socket2::{Domain, Socket, Type};
#[doc(hidden)]
pub use standing::News;

pub use crate::family::channel::{Channel, Listener, is_installed};

#[allow(deprecated)]
pub use crate::compat::NEEDS_PASSWORD;
/// A helper that takes longer over a reply counts as hung.
const TIME_TO_REPLY: Duration = Duration::from_secs(20);
/// For a password.
pub(crate) const TIME_TO_TYPE: Duration = Duration::from_secs(120);
const LONGEST_LINE: usize = 8192;
/// Gaps may name many rules of other programs.
pub(crate) const LONGEST_NEWS: usize = 1 << 20;
/// Room for the settings and the two files that they may name, encoded.
const LONGEST_BOOT_SETTINGS: u32 = 5 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Request {
    /// The user has just asked, and may be asked for a password.
    Take {
        strict: bool,
    },
    /// Takes over again on the strength of an earlier `Take`.
    Resume {
        strict: bool,
    },
    /// The holder's profile has changed, and with it what a crash should lead to.
    Profile {
        strict: bool,
    },
    /// The holder quits, and may resume later.
    Leave,
    Off,
    /// The holder is about to be replaced by a new process, so its end is no crash.
    Restarting,
    /// Whether the program that has put itself into resolv.conf forwards to the holder.
    LeadsBack {
        yes: bool,
    },
    /// Whether the holder wants all traffic to port 53. The reply has the sockets, while any is sent to them.
    Catch {
        on: bool,
    },
    /// The holder's brief follows. An empty one ends protection from boot.
    Brief {
        length: u32,
    },
    /// Gives DNS back. The boot service leaves it so only while this connection stays open.
    Pause,
    /// Empties the system's cache, where only root can.
    Flush,
    /// The reply comes once the published coverage is up to date.
    Survey,
    /// The boot service is ready. The reply comes when it is needed, or no longer wanted.
    Await,
    /// The boot service runs with the brief of this number, and asks for the port.
    StandIn {
        serial: u64,
    },
    /// The boot service is about to use an unproven server, or with `clear` no encryption.
    Fell {
        clear: bool,
    },
    /// Opens a standing connection.
    Attend {
        version: u32,
    },
    /// After `Done`, the forwarder that serves is at the other end. `Withdrawn` says that none does.
    Observe,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reply {
    /// The sockets come with it.
    Granted,
    Done,
    Refused(String),
    /// The user's earlier `Take` no longer counts.
    Withdrawn,
    /// For the boot service. The brief follows.
    Brief {
        serial: u64,
        length: u32,
    },
    /// The holder's brief is kept.
    Briefed(Missed),
}

/// Who is calling, as the kernel says.
#[derive(Clone, Debug)]
pub struct Caller {
    /// A user id, or on Windows a SID.
    pub user: String,
    /// The account's name, because a user id can be given to someone else later.
    pub account: String,
    pub process: u32,
    /// Root, or an elevated administrator.
    pub is_root: bool,
}

/// Port 53 on one loopback address, or the port for caught queries.
pub struct Port {
    pub udp: UdpSocket,
    pub tcp: TcpListener,
}

impl Port {
    /// For the helper.
    pub fn bind(ip: IpAddr) -> io::Result<Self> {
        #[cfg(target_os = "macos")]
        crate::macos::aliases::add(ip)?;
        Self::bind_at(SocketAddr::new(ip, 53))
    }

    pub fn bind_at(address: SocketAddr) -> io::Result<Self> {
        let socket = |kind| Socket::new(Domain::for_address(address), kind, None);
        Self::listen(socket(Type::DGRAM)?, socket(Type::STREAM)?, address)
    }

    pub(crate) fn listen(udp: Socket, tcp: Socket, address: SocketAddr) -> io::Result<Self> {
        #[cfg(not(target_os = "linux"))]
        crate::os::sockets::prepare_to_serve(&udp, &tcp)?;
        // Only so that closed connections do not stand in the way; a listener still does.
        #[cfg(unix)]
        tcp.set_reuse_address(true)?;
        udp.bind(&address.into())?;
        tcp.bind(&address.into())?;
        tcp.listen(128)?;
        Ok(Self { udp: udp.into(), tcp: tcp.into() })
    }
}

impl Channel {
    /// Sends a request and waits for its reply.
    pub fn ask(request: Request) -> io::Result<(Reply, Option<Port>, Self)> {
        let channel = Self::connect()?;
        channel.send(&request, None)?;
        let patience = match request {
            Request::Await => None,
            Request::Take { .. } => Some(TIME_TO_TYPE + TIME_TO_REPLY),
            _ => Some(TIME_TO_REPLY),
        };
        let (reply, port) = channel.receive_within(LONGEST_LINE, patience)?;
        Ok((reply, port, channel))
    }

    /// Sends [`Request::Brief`] and waits for its reply.
    pub fn send_brief(brief: &[u8]) -> io::Result<Reply> {
        let channel = Self::connect()?;
        channel.send(&Request::Brief { length: brief.len().try_into().map_err(io::Error::other)? }, None)?;
        // A helper that refuses does not read it, and still replies.
        _ = channel.write_bytes(brief);
        channel.receive_within(LONGEST_LINE, Some(TIME_TO_REPLY)).map(|(reply, _)| reply)
    }

    /// Reads the brief that follows a message.
    pub fn receive_brief(&self, length: u32) -> io::Result<Vec<u8>> {
        if length > LONGEST_BOOT_SETTINGS {
            return Err(io::Error::other(say!(System::BootSettingsTooLong)));
        }
        let mut brief = vec![0; length as usize];
        self.read_bytes(&mut brief).map(|()| brief)
    }

    /// Returns when the other side has gone, or has broken its silence.
    pub fn wait_for_close(&self) {
        _ = self.read_byte();
    }
}

pub(crate) fn encode(message: &impl Serialize) -> io::Result<Vec<u8>> {
    Ok([serde_json::to_vec(message)?, vec![b'\n']].concat())
}

/// Reads one line, a byte at a time so that nothing after it is consumed.
pub fn decode<T: DeserializeOwned>(next_byte: impl FnMut() -> io::Result<u8>) -> io::Result<T> {
    decode_within(LONGEST_LINE, next_byte)
}

pub(crate) fn decode_within<T: DeserializeOwned>(
    longest: usize,
    mut next_byte: impl FnMut() -> io::Result<u8>,
) -> io::Result<T> {
    let mut line = Vec::new();
    while line.len() < longest {
        match next_byte()? {
            b'\n' => return Ok(serde_json::from_slice(&line)?),
            byte => line.push(byte),
        }
    }
    Err(io::Error::other(say!(System::LineTooLong)))
}
