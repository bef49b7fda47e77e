//! Questions to the kernel over netlink, and the attributes in its replies.

use std::io;
use std::os::fd::{AsRawFd, OwnedFd};

use nix::libc;
use nix::sys::socket::{
    AddressFamily, MsgFlags, NetlinkAddr, SockFlag, SockProtocol, SockType, bind, recv, send, setsockopt,
    socket, sockopt,
};
use nix::sys::time::TimeVal;

pub(crate) const DUMP: i32 = libc::NLM_F_DUMP;
pub(crate) const ACKNOWLEDGE: i32 = libc::NLM_F_ACK;
const HEADER: usize = 16;

/// `groups` is a mask of the announcements to receive.
pub(crate) fn open(protocol: SockProtocol, groups: u32) -> io::Result<OwnedFd> {
    let netlink = socket(AddressFamily::Netlink, SockType::Raw, SockFlag::SOCK_CLOEXEC, protocol)?;
    bind(netlink.as_raw_fd(), &NetlinkAddr::new(0, groups))?;
    Ok(netlink)
}

pub(crate) fn message(kind: u16, flags: i32, body: &[u8]) -> Vec<u8> {
    let (length, flags) = ((HEADER + body.len()) as u32, (flags | libc::NLM_F_REQUEST) as u16);
    [&length.to_ne_bytes()[..], &kind.to_ne_bytes(), &flags.to_ne_bytes(), &[0; 8], body].concat()
}

pub(crate) fn attribute(kind: u16, value: &[u8]) -> Vec<u8> {
    let mut bytes = [&(4 + value.len() as u16).to_ne_bytes()[..], &kind.to_ne_bytes(), value].concat();
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    bytes
}

/// Gives `take` the body of each reply, up to the end of a dump or the first acknowledgement.
pub(crate) fn ask(protocol: SockProtocol, request: &[u8], mut take: impl FnMut(&[u8])) -> io::Result<()> {
    let netlink = open(protocol, 0)?;
    setsockopt(&netlink, sockopt::ReceiveTimeout, &TimeVal::new(2, 0))?;
    send(netlink.as_raw_fd(), request, MsgFlags::empty())?;
    let mut buffer = vec![0; 1 << 16];
    loop {
        let length = recv(netlink.as_raw_fd(), &mut buffer, MsgFlags::empty())?;
        let mut rest = &buffer[..length];
        while let Some(&[a, b, c, d, low, high, ..]) = rest.first_chunk::<HEADER>() {
            let length = u32::from_ne_bytes([a, b, c, d]) as usize;
            let body = rest.get(HEADER..length).ok_or(io::ErrorKind::InvalidData)?;
            if matches!(u16::from_ne_bytes([low, high]).into(), libc::NLMSG_DONE | libc::NLMSG_ERROR) {
                let code = body.first_chunk().map_or(0, |&code| i32::from_ne_bytes(code));
                return if code < 0 { Err(io::Error::from_raw_os_error(-code)) } else { Ok(()) };
            }
            take(body);
            rest = rest.get(length.next_multiple_of(4)..).unwrap_or_default();
        }
    }
}

/// The value of the attribute at the end of `path`, each kind nested in the one before.
pub(crate) fn find<'a>(mut attributes: &'a [u8], path: &[u16]) -> Option<&'a [u8]> {
    let Some((&wanted, deeper)) = path.split_first() else { return Some(attributes) };
    loop {
        let &[a, b, c, d] = attributes.first_chunk()?;
        let length = usize::from(u16::from_ne_bytes([a, b]));
        let value = attributes.get(4..length)?;
        if u16::from_ne_bytes([c, d]) & libc::NLA_TYPE_MASK as u16 == wanted {
            return find(value, deeper);
        }
        attributes = attributes.get(length.next_multiple_of(4)..)?;
    }
}
