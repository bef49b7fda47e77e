//! Who holds a local socket, from `lsof`, which sees only this user's.

use std::io;
use std::net::SocketAddr;
use std::num::NonZeroU32;
use std::os::fd::BorrowedFd;

use socket2::SockRef;

use crate::network::index_of_link;
use crate::portable::lsof::{Socket, sockets};
use crate::sockets::own_user;

fn on_port(port: u16) -> Vec<Socket> {
    sockets(&super::run("/usr/sbin/lsof", &["-nPw", "-Fpcun", &format!("-i:{port}")]).unwrap_or_default())
}

/// The program that listens on `address`, as in "dnsmasq (process 412)".
pub fn holder(address: SocketAddr) -> Option<String> {
    let names = [address.to_string(), format!("*:{}", address.port())];
    let found = on_port(address.port()).into_iter().find(|socket| names.contains(&socket.name))?;
    Some(format!("{} (process {})", found.command, found.process))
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
