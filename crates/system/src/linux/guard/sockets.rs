//! The two kinds of socket that the rules know: the forwarder's own, and the one for caught queries.
#![allow(unsafe_code)]

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::os::fd::{AsRawFd, BorrowedFd};

use nix::libc;
use nix::sys::socket::{setsockopt, sockopt};
use socket2::{Domain, SockFilter, Socket, Type};

use crate::channel::Port;

/// It needs no privilege, and no type of service maps to it, so no program has it by accident.
pub(super) const OWN_PRIORITY: i32 = 5;
/// The mark that the rules give a caught packet as it is delivered.
pub(super) const ADMITTED: u32 = 0xd07_0053;

/// Lets a socket of the holder's forwarder reach port 53 of other hosts.
pub fn mark_as_own(socket: BorrowedFd<'_>) -> io::Result<()> {
    Ok(setsockopt(&socket, sockopt::Priority, &OWN_PRIORITY)?)
}

/// Caught packets come to the address of whichever link they arrived on, so this listens on all. It takes only what the
/// rules have marked, and so stays shut to the network even while the table is missing.
pub fn bind_catch(port: u16) -> io::Result<Port> {
    let has_ipv6 = Socket::new(Domain::IPV6, Type::DGRAM, None).is_ok();
    let any: IpAddr = if has_ipv6 { Ipv6Addr::UNSPECIFIED.into() } else { Ipv4Addr::UNSPECIFIED.into() };
    let address = SocketAddr::new(any, port);
    let only_admitted = [
        (libc::BPF_LD | libc::BPF_W | libc::BPF_ABS, 0, (libc::SKF_AD_OFF + libc::SKF_AD_MARK) as u32),
        (libc::BPF_JMP | libc::BPF_JEQ | libc::BPF_K, 1, ADMITTED),
        (libc::BPF_RET | libc::BPF_K, 0, u32::MAX),
        (libc::BPF_RET | libc::BPF_K, 0, 0),
    ]
    .map(|(code, skip_if_not, value)| SockFilter::new(code as u16, 0, skip_if_not, value));
    let open = |kind| {
        let socket = Socket::new(Domain::for_address(address), kind, None)?;
        socket.attach_filter(&only_admitted)?;
        lock_filter(&socket)?;
        if has_ipv6 {
            socket.set_only_v6(false)?;
        }
        io::Result::Ok(socket)
    };
    let (udp, tcp) = (open(Type::DGRAM)?, open(Type::STREAM)?);
    // A reply must come from the address that the query went to.
    if has_ipv6 {
        setsockopt(&udp, sockopt::Ipv6RecvPacketInfo, &true)?;
    } else {
        setsockopt(&udp, sockopt::Ipv4PacketInfo, &true)?;
    }
    Port::listen(udp, tcp, address)
}

/// No forwarder that is given the socket can then take the filter off.
fn lock_filter(socket: &Socket) -> io::Result<()> {
    let on: libc::c_int = 1;
    // SAFETY: the pointer and the length describe `on`, which outlives the call.
    let outcome = unsafe {
        libc::setsockopt(
            socket.as_raw_fd(),
            libc::SOL_SOCKET,
            libc::SO_LOCK_FILTER,
            (&raw const on).cast(),
            size_of_val(&on) as _,
        )
    };
    if outcome == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}
