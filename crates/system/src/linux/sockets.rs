//! Who holds a local socket, from the kernel's tables in `/proc`.

use std::net::{IpAddr, SocketAddr};
use std::os::fd::BorrowedFd;
use std::{fs, io};

use socket2::SockRef;

use crate::sockets::own_user;

struct Row {
    local: SocketAddr,
    remote: SocketAddr,
    user: u32,
    inode: u64,
}

/// The program that listens on `address`, as in "dnsmasq (process 412)"; for another user's, that user.
pub fn holder(address: SocketAddr) -> Option<String> {
    let row = ["udp", "tcp", "udp6", "tcp6"].into_iter().flat_map(rows).find(|row| {
        let covers = row.local.ip() == address.ip() || row.local.ip().is_unspecified();
        covers && row.local.port() == address.port() && row.remote.port() == 0
    })?;
    let link = format!("socket:[{}]", row.inode);
    let process = fs::read_dir("/proc").ok()?.flatten().find_map(|process| {
        let id: u32 = process.file_name().to_str()?.parse().ok()?;
        let mut files = fs::read_dir(process.path().join("fd")).ok()?.flatten();
        files.find(|file| {
            fs::read_link(file.path()).is_ok_and(|target| target.as_os_str() == link.as_str())
        })?;
        Some(format!("{} (process {id})", fs::read_to_string(process.path().join("comm")).ok()?.trim()))
    });
    Some(process.unwrap_or_else(|| format!("a program of user {}", row.user)))
}

/// The user at the `client` end of a loopback TCP connection.
pub fn connection_user(client: SocketAddr, server: SocketAddr) -> Option<u32> {
    let mut rows = ["tcp", "tcp6"].into_iter().flat_map(rows);
    // A closed socket has no inode, and is listed as root's.
    rows.find(|row| row.local == client && row.remote == server && row.inode != 0).map(|row| row.user)
}

pub fn is_own_connection(client: SocketAddr, server: SocketAddr) -> bool {
    connection_user(client, server) == Some(own_user())
}

pub fn bind_to_link(socket: BorrowedFd<'_>, link: &str, _target: SocketAddr) -> io::Result<()> {
    SockRef::from(&socket).bind_device(Some(link.as_bytes()))
}

/// The usual limit is enough.
pub fn allow_many() {}

fn rows(table: &str) -> Vec<Row> {
    let text = fs::read_to_string(format!("/proc/net/{table}")).unwrap_or_default();
    let row = |line: &str| {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let (local, remote) = (address(fields.get(1)?)?, address(fields.get(2)?)?);
        Some(Row { local, remote, user: fields.get(7)?.parse().ok()?, inode: fields.get(9)?.parse().ok()? })
    };
    text.lines().filter_map(row).collect()
}

/// The kernel prints an address as 32-bit words in its own byte order.
fn address(text: &str) -> Option<SocketAddr> {
    let (words, port) = text.split_once(':')?;
    let mut bytes = Vec::new();
    for start in (0..words.len()).step_by(8) {
        bytes.extend(u32::from_str_radix(words.get(start..start + 8)?, 16).ok()?.to_ne_bytes());
    }
    let ip = <[u8; 4]>::try_from(&bytes[..])
        .map(IpAddr::from)
        .or_else(|_| <[u8; 16]>::try_from(&bytes[..]).map(IpAddr::from));
    Some(SocketAddr::new(ip.ok()?.to_canonical(), u16::from_str_radix(port, 16).ok()?))
}
