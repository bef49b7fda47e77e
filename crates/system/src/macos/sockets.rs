//! Who holds a local socket, from `lsof`, which sees only this user's, and what only Darwin's sockets need.
#![allow(unsafe_code)]

use std::io::{self, IoSliceMut, Read};
use std::net::SocketAddr;
use std::num::NonZeroU32;
use std::os::fd::{AsRawFd, BorrowedFd, RawFd};
use std::os::unix::net::UnixStream;

use nix::libc;
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use nix::sys::socket::{ControlMessageOwned, MsgFlags, recvmsg};
use socket2::SockRef;

use crate::network::index_of_link;
use crate::portable::lsof::{Socket, sockets};
use crate::sockets::{Listening, own_user};

fn on_port(port: u16) -> Vec<Socket> {
    sockets(&super::run("/usr/sbin/lsof", &["-nPw", "-Fpcun", &format!("-i:{port}")]).unwrap_or_default())
}

pub fn who_listens(address: SocketAddr) -> Option<Listening> {
    let names = [address.to_string(), format!("*:{}", address.port())];
    let found = on_port(address.port()).into_iter().find(|socket| names.contains(&socket.name))?;
    Some(Listening::Program { name: found.command, process: found.process.parse().ok()? })
}

pub fn is_own_connection(client: SocketAddr, server: SocketAddr) -> bool {
    let (name, user) = (format!("{client}->{server}"), own_user().to_string());
    on_port(client.port()).iter().any(|socket| socket.name == name && socket.user == user)
}

pub fn bind_to_link(socket: BorrowedFd<'_>, link: &str, target: SocketAddr) -> io::Result<()> {
    let index = Some(index_of_link(link).and_then(NonZeroU32::new).ok_or(io::ErrorKind::NetworkUnreachable)?);
    let socket = SockRef::from(&socket);
    if target.is_ipv4() {
        socket.bind_device_by_index_v4(index)
    } else {
        socket.bind_device_by_index_v6(index)
    }
}

/// A process starts with 256 files.
pub fn allow_many() {
    if let Ok((soft, hard)) = getrlimit(Resource::RLIMIT_NOFILE) {
        _ = setrlimit(Resource::RLIMIT_NOFILE, soft.max(4096).min(hard), hard);
    }
}

/// Internet Sharing and virtual machines bind port 53 on every address, before us or after, and not as root.
pub(crate) fn prepare_to_serve(udp: &socket2::Socket, tcp: &socket2::Socket) -> io::Result<()> {
    let on: libc::c_int = 1;
    for socket in [udp.as_raw_fd(), tcp.as_raw_fd()] {
        // SAFETY: the pointer and the length describe `on`, which outlives the call.
        unsafe {
            libc::setsockopt(socket, libc::SOL_SOCKET, libc::SO_REUSESHAREUID, (&raw const on).cast(), 4)
        };
    }
    udp.set_reuse_address(true)
}

/// Closes any descriptors that come along. After a plain read they would stay open, and use the helper's up.
pub(crate) struct BytesOnly<'a>(pub &'a UnixStream);

impl Read for BytesOnly<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // No message can carry more.
        let (mut space, mut slices) = (nix::cmsg_space!([RawFd; 512]), [IoSliceMut::new(buffer)]);
        let received = recvmsg::<()>(self.0.as_raw_fd(), &mut slices, Some(&mut space), MsgFlags::empty())?;
        for message in received.cmsgs()? {
            if let ControlMessageOwned::ScmRights(passed) = message {
                passed.into_iter().for_each(|descriptor| _ = nix::unistd::close(descriptor));
            }
        }
        Ok(received.bytes)
    }
}
