//! On Linux and macOS the channel is a Unix socket, which carries the caller's identity and the port's sockets.
#![allow(unsafe_code)]

use std::fs::{self, Permissions};
use std::io::{self, IoSlice, IoSliceMut, Read, Write};
use std::os::fd::{AsFd, AsRawFd, BorrowedFd, FromRawFd, OwnedFd, RawFd};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::PathBuf;
use std::time::Duration;

use nix::sys::socket::{
    ControlMessage, ControlMessageOwned, MsgFlags, getsockopt, recvmsg, sendmsg, sockopt,
};
use nix::unistd::User;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::channel::{Caller, Permission, Port, Request, decode, decode_within, encode};
use crate::durable;

const TIME_TO_TRANSFER: Duration = Duration::from_secs(5);

pub(crate) fn socket_path() -> PathBuf {
    durable::volatile("helper.sock")
}

pub fn is_installed() -> bool {
    socket_path().exists()
}

pub struct Listener(UnixListener);

impl Listener {
    /// The caller must hold the lock that makes it the only helper.
    pub fn bind() -> io::Result<Self> {
        durable::remove(&socket_path())?;
        let listener = UnixListener::bind(socket_path())?;
        fs::set_permissions(socket_path(), Permissions::from_mode(0o666))?;
        Ok(Self(listener))
    }

    pub fn accept(&mut self) -> io::Result<Channel> {
        let (stream, _) = self.0.accept()?;
        stream.set_write_timeout(Some(TIME_TO_TRANSFER))?;
        Ok(Channel(stream))
    }

    pub fn withdraw() {
        _ = durable::remove(&socket_path());
    }
}

pub(crate) fn port_of(sockets: Vec<OwnedFd>) -> Option<Port> {
    <[OwnedFd; 2]>::try_from(sockets).ok().map(|[udp, tcp]| Port { udp: udp.into(), tcp: tcp.into() })
}

pub struct Channel(pub(crate) UnixStream);

impl Channel {
    pub(crate) fn connect() -> io::Result<Self> {
        UnixStream::connect(socket_path()).map(Self)
    }

    pub fn send(&self, message: &impl Serialize, port: Option<&Port>) -> io::Result<()> {
        self.send_with(
            message,
            port.map(|port| [port.udp.as_fd(), port.tcp.as_fd()]).as_slice().as_flattened(),
        )
    }

    pub(crate) fn send_with(&self, message: &impl Serialize, sockets: &[BorrowedFd<'_>]) -> io::Result<()> {
        let sockets: Vec<_> = sockets.iter().map(AsRawFd::as_raw_fd).collect();
        let rights = (!sockets.is_empty()).then(|| ControlMessage::ScmRights(&sockets));
        let bytes = encode(message)?;
        let sent = sendmsg::<()>(
            self.0.as_raw_fd(),
            &[IoSlice::new(&bytes)],
            rights.as_slice(),
            MsgFlags::empty(),
            None,
        )?;
        self.write_bytes(&bytes[sent..])
    }

    /// For the helper.
    pub fn receive_request(&self) -> io::Result<Request> {
        self.0.set_read_timeout(Some(TIME_TO_TRANSFER))?;
        let request = decode(|| self.read_byte());
        self.0.set_read_timeout(None)?;
        request
    }

    pub(crate) fn receive_line<T: DeserializeOwned>(&self) -> io::Result<T> {
        // macOS refuses this once the other side has closed, and its last words can still be read.
        _ = self.0.set_read_timeout(None);
        decode(|| self.read_byte())
    }

    pub fn write_bytes(&self, bytes: &[u8]) -> io::Result<()> {
        (&self.0).write_all(bytes)
    }

    /// Discards any descriptors that a caller sends. On Linux a plain read does that.
    fn bytes_only(&self) -> impl Read {
        #[cfg(target_os = "macos")]
        return crate::macos::sockets::BytesOnly(&self.0);
        #[cfg(target_os = "linux")]
        &self.0
    }

    pub(crate) fn read_bytes(&self, bytes: &mut [u8]) -> io::Result<()> {
        self.0.set_read_timeout(Some(TIME_TO_TRANSFER))?;
        self.bytes_only().read_exact(bytes)
    }

    pub(crate) fn read_byte(&self) -> io::Result<u8> {
        let mut byte = [0];
        self.bytes_only().read_exact(&mut byte).map(|()| byte[0])
    }

    pub(crate) fn receive_within<T: DeserializeOwned>(
        &self,
        longest: usize,
        patience: Option<Duration>,
    ) -> io::Result<(T, Option<Port>)> {
        self.receive_with(longest, patience).map(|(message, sockets)| (message, port_of(sockets)))
    }

    pub(crate) fn receive_with<T: DeserializeOwned>(
        &self,
        longest: usize,
        patience: Option<Duration>,
    ) -> io::Result<(T, Vec<OwnedFd>)> {
        #[cfg(target_os = "linux")]
        let flags = MsgFlags::MSG_CMSG_CLOEXEC;
        #[cfg(not(target_os = "linux"))]
        let flags = MsgFlags::empty();
        let mut sockets = Vec::new();
        // macOS refuses this once the other side has closed, and its reply can still be read.
        _ = self.0.set_read_timeout(patience);
        let message = decode_within(longest, || {
            let (mut byte, mut space) = ([0], nix::cmsg_space!([RawFd; 2]));
            let mut slices = [IoSliceMut::new(&mut byte)];
            let received = recvmsg::<()>(self.0.as_raw_fd(), &mut slices, Some(&mut space), flags)?;
            for message in received.cmsgs()? {
                if let ControlMessageOwned::ScmRights(passed) = message {
                    // SAFETY: the kernel has just made these descriptors for this process, and nothing else owns them.
                    sockets.extend(passed.into_iter().map(|socket| unsafe { OwnedFd::from_raw_fd(socket) }));
                }
            }
            if received.bytes == 0 { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(byte[0]) }
        })?;
        _ = self.0.set_read_timeout(None);
        #[cfg(target_os = "macos")]
        sockets.iter().try_for_each(|socket| socket2::SockRef::from(socket).set_cloexec(true))?;
        Ok((message, sockets))
    }

    pub fn close(&self) {
        _ = self.0.shutdown(std::net::Shutdown::Both);
    }

    /// The caller's user id and process.
    fn peer(&self) -> io::Result<(u32, u32)> {
        #[cfg(target_os = "linux")]
        let (user, process) =
            getsockopt(&self.0, sockopt::PeerCredentials).map(|peer| (peer.uid(), peer.pid()))?;
        #[cfg(target_os = "macos")]
        let (user, process) =
            (getsockopt(&self.0, sockopt::LocalPeerCred)?.uid(), getsockopt(&self.0, sockopt::LocalPeerPid)?);
        Ok((user, process as u32))
    }

    /// Unlike [`Self::caller`], this asks no directory, and so cannot hang.
    #[doc(hidden)]
    pub fn user(&self) -> io::Result<String> {
        self.peer().map(|(user, _)| user.to_string())
    }

    /// The account's name is empty if it cannot be looked up.
    pub fn caller(&self) -> io::Result<Caller> {
        let (user, process) = self.peer()?;
        let account = User::from_uid(user.into()).ok().flatten().map(|found| found.name).unwrap_or_default();
        Ok(Caller { user: user.to_string(), account, process, is_root: user == 0 })
    }

    /// With `interactive`, this waits while the desktop asks for a password.
    #[cfg(target_os = "linux")]
    pub fn permission(&self, interactive: bool) -> io::Result<Permission> {
        crate::linux::polkit::check(&self.caller()?, interactive)
    }

    /// Members of the `admin` group may change DNS anyway. Others need one of them to agree.
    #[cfg(target_os = "macos")]
    pub fn permission(&self, interactive: bool) -> io::Result<Permission> {
        let caller = self.caller()?;
        let has_consent = interactive && crate::consent::redeem(&caller.user);
        let is_allowed = has_consent || crate::macos::accounts::is_admin(&caller.account);
        Ok(if is_allowed { Permission::Granted } else { Permission::NeedsPassword })
    }
}
