//! On Windows the channel is a named pipe, and the port's sockets are duplicated into the caller's process.

use std::os::windows::io::{AsRawSocket, FromRawSocket, OwnedSocket};
use std::sync::{Arc, mpsc};
use std::time::Duration;
use std::{io, thread};

use dotray_text::say;
use serde::Serialize;
use serde::de::DeserializeOwned;
use windows_sys::Win32::Foundation::{HANDLE_FLAG_INHERIT, SetHandleInformation};
use windows_sys::Win32::Networking::WinSock::*;

use crate::channel::{Caller, Permission, Port, Request, decode, decode_within, encode};
use crate::windows::check;
use crate::windows::pipe::{Pipe, TIME_TO_TRANSFER};
use crate::windows::security::{Process, Token};

/// Only administrators can make a pipe under this prefix, so no user can pose as the helper.
const PIPE: &str = r"\\.\pipe\ProtectedPrefix\Administrators\DoTray";
/// Interactive users may read and write data, but not add instances of the pipe.
const ACCESS: &str = "D:(A;;GA;;;SY)(A;;GA;;;BA)(A;;0x12008b;;;IU)";
/// Callers who have not said a word yet, and so are not known.
const MOST_STRANGERS: usize = 64;

pub fn is_installed() -> bool {
    crate::windows::installation::is_running()
}

pub struct Listener(mpsc::Receiver<Channel>);

impl Listener {
    /// A caller can be identified only once something of theirs has been read, so each is met on a thread.
    pub fn bind() -> io::Result<Self> {
        // The name may still be there, since any client of the last helper can keep it.
        let mut waiting = Pipe::create(PIPE, ACCESS)?;
        let ((sender, known), strangers) = (mpsc::channel(), Arc::new(()));
        thread::Builder::new().spawn(move || {
            loop {
                let connected = waiting.await_client();
                // There is always an instance, so that a caller finds the pipe busy, and never missing.
                let next = loop {
                    match Pipe::create(PIPE, ACCESS) {
                        Ok(next) => break next,
                        Err(_) => thread::sleep(Duration::from_millis(50)),
                    }
                };
                let (pipe, sender, counted) =
                    (std::mem::replace(&mut waiting, next), sender.clone(), strangers.clone());
                if connected.is_ok() && Arc::strong_count(&counted) <= MOST_STRANGERS {
                    _ = thread::Builder::new().spawn(move || {
                        _ = Channel::meet(pipe).map(|channel| sender.send(channel));
                        drop(counted);
                    });
                }
            }
        })?;
        Ok(Self(known))
    }

    pub fn accept(&mut self) -> io::Result<Channel> {
        self.0.recv().map_err(io::Error::other)
    }

    /// A pipe vanishes with its process.
    pub fn withdraw() {}
}

pub struct Channel {
    pipe: Pipe,
    /// On the helper's side.
    peer: Option<Peer>,
}

struct Peer {
    caller: Caller,
    first_byte: u8,
    process: Process,
}

impl Channel {
    /// Who calls is the word of the pipe's own token, since a process id can be reused or faked. The process is where
    /// the sockets go, so it must be the same user's.
    fn meet(pipe: Pipe) -> io::Result<Self> {
        let (process, mut first) = (Process::open(pipe.client_process()?)?, [0]);
        pipe.read_exact(&mut first, Some(TIME_TO_TRANSFER))?;
        let (client, of_process) = (Token::of_client(&pipe)?, process.token()?);
        let user = client.user()?;
        if user != of_process.user()? {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let is_root = client.is_administrator() && of_process.is_elevated();
        let caller = Caller { account: user.clone(), user, process: process.id, is_root };
        Ok(Self { pipe, peer: Some(Peer { caller, first_byte: first[0], process }) })
    }

    fn peer(&self) -> io::Result<&Peer> {
        self.peer.as_ref().ok_or_else(|| io::Error::other(say!(System::NoCaller)))
    }

    pub(crate) fn connect() -> io::Result<Self> {
        Pipe::open(PIPE).map(|pipe| Self { pipe, peer: None })
    }

    /// The line is followed by a count, and that many socket descriptions.
    pub fn send(&self, message: &impl Serialize, port: Option<&Port>) -> io::Result<()> {
        let mut bytes = encode(message)?;
        bytes.push(if port.is_some() { 2 } else { 0 });
        for socket in port.iter().flat_map(|port| [port.udp.as_raw_socket(), port.tcp.as_raw_socket()]) {
            let mut info = WSAPROTOCOL_INFOW::default();
            // SAFETY: the call fills `info`, a C struct of integers without padding, which is then read as bytes.
            unsafe {
                check(WSADuplicateSocketW(socket as _, self.peer()?.process.id, &mut info) == 0)?;
                bytes.extend(std::slice::from_raw_parts((&raw const info).cast::<u8>(), size_of_val(&info)));
            }
        }
        self.pipe.write_all(&bytes)
    }

    pub fn receive_request(&self) -> io::Result<Request> {
        let mut first = Some(self.peer()?.first_byte);
        let request = decode(|| first.take().map_or_else(|| self.byte_within(Some(TIME_TO_TRANSFER)), Ok))?;
        self.byte_within(Some(TIME_TO_TRANSFER)).map(|_| request)
    }

    pub(crate) fn receive_line<T: DeserializeOwned>(&self) -> io::Result<T> {
        let message = decode(|| self.read_byte())?;
        self.byte_within(Some(TIME_TO_TRANSFER)).map(|_| message)
    }

    pub fn write_bytes(&self, bytes: &[u8]) -> io::Result<()> {
        self.pipe.write_all(bytes)
    }

    pub(crate) fn read_bytes(&self, bytes: &mut [u8]) -> io::Result<()> {
        self.pipe.read_exact(bytes, Some(TIME_TO_TRANSFER))
    }

    pub(crate) fn read_byte(&self) -> io::Result<u8> {
        self.byte_within(None)
    }

    fn byte_within(&self, patience: Option<Duration>) -> io::Result<u8> {
        let mut byte = [0];
        self.pipe.read_exact(&mut byte, patience).map(|()| byte[0])
    }

    pub(crate) fn receive_within<T: DeserializeOwned>(
        &self,
        longest: usize,
        patience: Option<Duration>,
    ) -> io::Result<(T, Option<Port>)> {
        let message = decode_within(longest, || self.byte_within(patience))?;
        if self.byte_within(patience)? != 2 {
            return Ok((message, None));
        }
        Ok((message, Some(Port { udp: self.read_socket()?.into(), tcp: self.read_socket()?.into() })))
    }

    fn read_socket(&self) -> io::Result<OwnedSocket> {
        let mut bytes = [0u8; size_of::<WSAPROTOCOL_INFOW>()];
        self.read_bytes(&mut bytes)?;
        // Any use of the standard library's sockets starts Winsock.
        drop(std::net::UdpSocket::bind("127.0.0.1:0"));
        let (same, flags) = (FROM_PROTOCOL_INFO, WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
        // SAFETY: any bytes make a valid struct of integers, and the socket is new.
        unsafe {
            let socket = WSASocketW(
                same,
                same,
                same,
                &bytes.as_ptr().cast::<WSAPROTOCOL_INFOW>().read_unaligned(),
                0,
                flags,
            );
            check(socket != INVALID_SOCKET)?;
            // A duplicate may be inheritable whatever was asked, and the login window must not get port 53.
            SetHandleInformation(socket as _, HANDLE_FLAG_INHERIT, 0);
            Ok(OwnedSocket::from_raw_socket(socket as _))
        }
    }

    pub fn close(&self) {
        self.pipe.close();
    }

    #[doc(hidden)]
    pub fn user(&self) -> io::Result<String> {
        self.peer().map(|peer| peer.caller.user.clone())
    }

    pub fn caller(&self) -> io::Result<Caller> {
        self.peer().map(|peer| peer.caller.clone())
    }

    /// The prompt is the caller's to raise. Any user may resume what an administrator has let them turn on.
    pub fn permission(&self, interactive: bool) -> io::Result<Permission> {
        let has_consent = interactive && crate::consent::redeem(&self.peer()?.caller.user);
        Ok(if has_consent { Permission::Granted } else { Permission::NeedsPassword })
    }
}
