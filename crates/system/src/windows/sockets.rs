//! Who holds a local socket, from the IP Helper API's tables, and the options that only Winsock needs.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::os::windows::io::{AsRawSocket, BorrowedSocket};
use std::ptr::null_mut;

use socket2::Socket;
use windows_sys::Win32::Foundation::{ERROR_INSUFFICIENT_BUFFER, NO_ERROR};
use windows_sys::Win32::NetworkManagement::IpHelper::*;
use windows_sys::Win32::Networking::WinSock::*;

use super::check;
use super::security::{Process, own_user};
use crate::network::index_of_link;
use crate::sockets::Listening;

struct Row {
    local: SocketAddr,
    remote: Option<SocketAddr>,
    process: u32,
}

pub fn who_listens(address: SocketAddr) -> Option<Listening> {
    let row = udp_rows().into_iter().chain(tcp_rows()).find(|row| {
        let covers = row.local.ip() == address.ip() || row.local.ip().is_unspecified();
        covers && row.local.port() == address.port() && row.remote.is_none()
    })?;
    let name = Process::open(row.process).ok().and_then(|process| process.file_name());
    let process = row.process;
    Some(name.map_or(Listening::OtherUser { process }, |name| Listening::Program { name, process }))
}

pub fn is_own_connection(client: SocketAddr, server: SocketAddr) -> bool {
    let row = tcp_rows().into_iter().find(|row| row.local == client && row.remote == Some(server));
    let user = row.and_then(|row| Process::open(row.process).ok()?.token().ok()?.user().ok());
    user.is_some() && user == own_user().ok()
}

/// A count, and then rows of `N` 32-bit words.
fn table<const N: usize>(read: impl Fn(*mut u32, &mut u32) -> u32) -> Vec<[u32; N]> {
    let mut size = 4096_u32;
    for _ in 0..4 {
        // It may grow between one call and the next.
        size += 1024;
        let mut words = vec![0_u32; size.div_ceil(4) as usize];
        match read(words.as_mut_ptr(), &mut size) {
            NO_ERROR => return words[1..].as_chunks().0.iter().take(words[0] as usize).copied().collect(),
            ERROR_INSUFFICIENT_BUFFER => {}
            _ => break,
        }
    }
    Vec::new()
}

/// Both are in the network's byte order, and the port is in the first half of its word.
fn address(ip: &[u32], port: u32) -> SocketAddr {
    let bytes: Vec<u8> = ip.iter().flat_map(|word| word.to_ne_bytes()).collect();
    let ip = <[u8; 16]>::try_from(&bytes[..]).map_or_else(|_| ip[0].to_ne_bytes().into(), IpAddr::from);
    SocketAddr::new(ip, u16::from_be(port as u16))
}

fn tcp_rows() -> Vec<Row> {
    let of = |family: u16| {
        // SAFETY: `table` gives a buffer of the stated size.
        move |words: *mut u32, size: &mut u32| unsafe {
            GetExtendedTcpTable(words.cast(), size, 0, family.into(), TCP_TABLE_OWNER_PID_ALL, 0)
        }
    };
    let row = |state, local, remote, process| Row {
        local,
        remote: (state != MIB_TCP_STATE_LISTEN as u32).then_some(remote),
        process,
    };
    let v4 = table::<6>(of(AF_INET))
        .into_iter()
        .map(|w| row(w[0], address(&w[1..2], w[2]), address(&w[3..4], w[4]), w[5]));
    let v6 = table::<14>(of(AF_INET6))
        .into_iter()
        .map(|w| row(w[12], address(&w[..4], w[5]), address(&w[6..10], w[11]), w[13]));
    v4.chain(v6).collect()
}

fn udp_rows() -> Vec<Row> {
    let of = |family: u16| {
        // SAFETY: `table` gives a buffer of the stated size.
        move |words: *mut u32, size: &mut u32| unsafe {
            GetExtendedUdpTable(words.cast(), size, 0, family.into(), UDP_TABLE_OWNER_PID, 0)
        }
    };
    let row = |local, process| Row { local, remote: None, process };
    let v4 = table::<3>(of(AF_INET)).into_iter().map(|w| row(address(&w[..1], w[1]), w[2]));
    let v6 = table::<7>(of(AF_INET6)).into_iter().map(|w| row(address(&w[..4], w[5]), w[6]));
    v4.chain(v6).collect()
}

/// There is no limit to raise.
pub fn allow_many() {}

pub fn bind_to_link(socket: BorrowedSocket<'_>, link: &str, target: SocketAddr) -> io::Result<()> {
    let index = index_of_link(link).ok_or(io::ErrorKind::NetworkUnreachable)?;
    if target.is_ipv4() {
        set_option(&socket, IPPROTO_IP, IP_UNICAST_IF, index.to_be())
    } else {
        set_option(&socket, IPPROTO_IPV6, IPV6_UNICAST_IF, index)
    }
}

/// Windows has no privileged ports, and would let another program bind the same one. It would also report each reply
/// that found its client gone as an error of the next read.
pub(crate) fn prepare_to_serve(udp: &Socket, tcp: &Socket) -> io::Result<()> {
    let (off, mut returned) = (0_u32, 0);
    // SAFETY: the pointer and the length describe `off`, which outlives the call.
    unsafe {
        WSAIoctl(
            udp.as_raw_socket() as _,
            SIO_UDP_CONNRESET,
            (&raw const off).cast(),
            4,
            null_mut(),
            0,
            &mut returned,
            null_mut(),
            None,
        );
    }
    [udp, tcp].into_iter().try_for_each(|socket| set_option(socket, SOL_SOCKET, SO_EXCLUSIVEADDRUSE, 1))
}

fn set_option(socket: &impl AsRawSocket, level: i32, option: i32, value: u32) -> io::Result<()> {
    // SAFETY: the pointer and the length describe four bytes that outlive the call.
    check(
        unsafe { setsockopt(socket.as_raw_socket() as _, level, option, value.to_ne_bytes().as_ptr(), 4) }
            == 0,
    )
}

#[cfg(test)]
mod tests {
    use std::net::{TcpListener, TcpStream};

    use super::*;

    #[test]
    fn a_listener_and_a_connection_are_traced_to_this_process() {
        for ip in ["127.0.0.1", "::1"] {
            let listener = TcpListener::bind((ip, 0)).unwrap();
            let server = listener.local_addr().unwrap();
            let Some(Listening::Program { name, process }) = who_listens(server) else {
                panic!("no program")
            };
            assert!(name.ends_with(".exe") && process == std::process::id());
            let client = TcpStream::connect(server).unwrap();
            assert!(is_own_connection(client.local_addr().unwrap(), server));
            assert!(!is_own_connection(SocketAddr::new(server.ip(), 9), server));
        }
    }
}
