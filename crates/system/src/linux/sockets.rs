//! Who holds a local socket, from the kernel's tables in `/proc`.

use std::io;
use std::net::SocketAddr;
use std::os::fd::BorrowedFd;

use procfs::net;
use procfs::process::{FDTarget, Process, all_processes};
use socket2::SockRef;

use crate::sockets::{Listening, own_user};

pub fn who_listens(address: SocketAddr) -> Option<Listening> {
    let udp = [net::udp, net::udp6].into_iter().flat_map(|table| table()).flatten();
    let udp = udp.map(|row| (row.local_address, row.remote_address, row.uid, row.inode));
    let tcp = tcp_rows().map(|row| (row.local_address, row.remote_address, row.uid, row.inode));
    let (.., user, inode) = udp.chain(tcp).find(|(local, remote, ..)| {
        let covers = local.ip().to_canonical() == address.ip() || local.ip().is_unspecified();
        covers && local.port() == address.port() && remote.port() == 0
    })?;
    let as_owner = |process: Process| {
        process
            .fd()
            .ok()?
            .flatten()
            .find(|file| matches!(file.target, FDTarget::Socket(own) if own == inode))?;
        Some(Listening::Program { name: process.stat().ok()?.comm, process: process.pid.unsigned_abs() })
    };
    Some(all_processes().ok()?.flatten().find_map(as_owner).unwrap_or(Listening::User(user)))
}

/// The user at the `client` end of a loopback TCP connection.
pub fn connection_user(client: SocketAddr, server: SocketAddr) -> Option<u32> {
    let plain = |address: SocketAddr| SocketAddr::new(address.ip().to_canonical(), address.port());
    // A closed socket has no inode, and is listed as root's.
    let mut open = tcp_rows().filter(|row| row.inode != 0);
    open.find(|row| plain(row.local_address) == client && plain(row.remote_address) == server)
        .map(|row| row.uid)
}

pub fn is_own_connection(client: SocketAddr, server: SocketAddr) -> bool {
    connection_user(client, server) == Some(own_user())
}

pub fn bind_to_link(socket: BorrowedFd<'_>, link: &str, _target: SocketAddr) -> io::Result<()> {
    SockRef::from(&socket).bind_device(Some(link.as_bytes()))
}

/// The usual limit is enough.
pub fn allow_many() {}

fn tcp_rows() -> impl Iterator<Item = net::TcpNetEntry> {
    [net::tcp, net::tcp6].into_iter().flat_map(|table| table()).flatten()
}
