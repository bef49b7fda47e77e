//! `TCP_INFO`, Fast Open and quick acknowledgements.
#![allow(unsafe_code)]

use std::os::fd::{AsRawFd, BorrowedFd, OwnedFd};
use std::time::Duration;

use nix::libc;
use nix::sys::socket::{setsockopt, sockopt};

use crate::tcp::Health;

const ESTABLISHED: u8 = 1;

pub fn health(socket: BorrowedFd<'_>) -> Health {
    // SAFETY: `tcp_info` holds only integers, so zero is valid, and the kernel writes at most `length` bytes of it.
    let info = unsafe {
        let mut info: libc::tcp_info = std::mem::zeroed();
        let mut length = size_of::<libc::tcp_info>() as libc::socklen_t;
        libc::getsockopt(
            socket.as_raw_fd(),
            libc::IPPROTO_TCP,
            libc::TCP_INFO,
            (&raw mut info).cast(),
            &mut length,
        );
        info
    };
    let silent_ms = if info.tcpi_unacked > 0 { info.tcpi_last_ack_recv } else { 0 };
    Health {
        established: info.tcpi_state == ESTABLISHED,
        round_trip: Duration::from_micros(info.tcpi_rtt.into()),
        jitter: Duration::from_micros(info.tcpi_rttvar.into()),
        unacknowledged_for: Duration::from_millis(silent_ms.into()),
    }
}

/// A handle with which [`health`] can be asked for while another task owns the connection.
pub fn keep_for_hints(socket: BorrowedFd<'_>) -> Option<OwnedFd> {
    socket.try_clone_to_owned().ok()
}

/// With a Fast Open cookie, connecting sends nothing: the SYN leaves with the first write.
pub fn awaits_first_write(socket: BorrowedFd<'_>) -> bool {
    !health(socket).established
}

/// Lets the first write travel with the SYN (RFC 7413), where the kernel allows it.
pub fn try_fast_open(socket: BorrowedFd<'_>) {
    _ = setsockopt(&socket, sockopt::TcpFastOpenConnect, &true);
}

/// Acknowledges at once. A server that uses Nagle's algorithm holds its next reply until then.
pub fn acknowledge_now(socket: BorrowedFd<'_>) {
    let on: libc::c_int = 1;
    // SAFETY: the pointer and the length describe `on`, which outlives the call.
    unsafe {
        libc::setsockopt(
            socket.as_raw_fd(),
            libc::IPPROTO_TCP,
            libc::TCP_QUICKACK,
            (&raw const on).cast(),
            size_of_val(&on) as _,
        );
    }
}
