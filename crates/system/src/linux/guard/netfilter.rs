//! Reads and deletes the table, and forgets tracked flows, with no need of `nft`.

use std::io;
use std::os::fd::AsRawFd;
use std::thread;
use std::time::Duration;

use dotray_text::say;
use nix::errno::Errno;
use nix::libc;
use nix::sys::socket::{MsgFlags, SockProtocol, recv};

use super::rules::TABLE;
use crate::guard::Plan;
use crate::linux::netlink::{self, ACKNOWLEDGE, DUMP, attribute, find, message};
use crate::reads;

const NETFILTER: SockProtocol = SockProtocol::NetlinkNetFilter;
/// Each body begins with the family, a version and a number.
const PREFIX: usize = 4;

/// In packets.
#[derive(Clone, Copy, Default)]
pub(super) struct Counters {
    pub around: u64,
    pub arrived: u64,
    pub admitted: u64,
}

/// For tables, rules and objects alike, attribute 1 names the table.
fn about_table(kind: i32, flags: i32) -> Vec<u8> {
    let name = attribute(1, format!("{TABLE}\0").as_bytes());
    let body = [&[libc::NFPROTO_INET as u8, 0, 0, 0][..], &name].concat();
    message((libc::NFNL_SUBSYS_NFTABLES << 8 | kind) as u16, flags, &body)
}

/// The table's rules in the kernel's own form. Empty if there are none, or there is no nftables.
pub(super) fn rules() -> io::Result<Vec<u8>> {
    let mut rules = Vec::new();
    let read = |body: &[u8]| rules.extend(body.iter().skip(PREFIX));
    match netlink::ask(NETFILTER, &about_table(libc::NFT_MSG_GETRULE, DUMP), read) {
        Err(error) if reads::is_passing(&error) => Err(error),
        _ => Ok(rules),
    }
}

pub(super) fn counters() -> Option<Counters> {
    const NAME: [u16; 1] = [2];
    const PACKETS: [u16; 2] = [4, 2];
    let mut found: Option<Counters> = None;
    let read = |body: &[u8]| {
        let attributes = body.get(PREFIX..).unwrap_or_default();
        let packets =
            find(attributes, &PACKETS).and_then(<[u8]>::first_chunk).map_or(0, |&n| u64::from_be_bytes(n));
        let counters = found.get_or_insert_default();
        match find(attributes, &NAME).unwrap_or_default() {
            b"around\0" => counters.around = packets,
            b"arrived\0" => counters.arrived = packets,
            b"admitted\0" => counters.admitted = packets,
            _ => {}
        }
    };
    netlink::ask(NETFILTER, &about_table(libc::NFT_MSG_GETOBJ, DUMP), read).ok()?;
    found
}

pub(super) fn delete_table() -> io::Result<()> {
    let edge = |kind: i32| message(kind as u16, 0, &[0, 0, 0, libc::NFNL_SUBSYS_NFTABLES as u8]);
    let delete = about_table(libc::NFT_MSG_DELTABLE, ACKNOWLEDGE);
    let batch = [edge(libc::NFNL_MSG_BATCH_BEGIN), delete, edge(libc::NFNL_MSG_BATCH_END)].concat();
    match netlink::ask(NETFILTER, &batch, |_| {}) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(io::Error::other(say!(System::TableNotDeleted { key: TABLE, error })))
        }
        _ => Ok(()),
    }
}

/// The kernel decides once for each flow where it goes. A program that keeps its port would be stuck with that.
///
/// Flows that already lead where `plan` does are kept, because a reply finds its way back only through its flow.
pub(super) fn forget_dns_flows(plan: Option<&Plan>) {
    const GET: u16 = 0x101;
    const DELETE: u16 = 0x102;
    const ORIGINAL: u16 = 1;
    const TO_PORT: [u16; 2] = [2, 3];
    const REPLY_ADDRESS: [u16; 3] = [2, 1, 1];
    const REPLY_PORT: [u16; 3] = [2, 2, 2];
    let leads_here = |flow: &[u8]| {
        let address = find(flow, &REPLY_ADDRESS).and_then(<[u8]>::first_chunk::<4>).map(|&ip| ip.into());
        let port =
            find(flow, &REPLY_PORT).and_then(<[u8]>::first_chunk).map(|&port| u16::from_be_bytes(port));
        plan.is_some_and(|plan| address == Some(plan.address) || (port.is_some() && port == plan.catch_port))
    };
    let mut deletions = Vec::new();
    _ = netlink::ask(NETFILTER, &message(GET, DUMP, &[0; PREFIX]), |body| {
        let tuple =
            body.get(PREFIX..).filter(|flow| !leads_here(flow)).and_then(|flow| find(flow, &[ORIGINAL]));
        if let Some(tuple) = tuple.filter(|tuple| find(tuple, &TO_PORT) == Some(&53_u16.to_be_bytes())) {
            let tuple = attribute(ORIGINAL | libc::NLA_F_NESTED as u16, tuple);
            deletions.push(message(DELETE, 0, &[&body[..PREFIX], &tuple].concat()));
        }
    });
    let Ok(netlink) = netlink::open(NETFILTER, 0) else { return };
    for deletion in deletions {
        _ = nix::sys::socket::send(netlink.as_raw_fd(), &deletion, MsgFlags::empty());
    }
}

/// Calls `notify` after any change to any table. Without nftables it never does.
pub fn watch(notify: impl Fn() + Send + 'static) {
    let Ok(netlink) = netlink::open(NETFILTER, 1 << (libc::NFNLGRP_NFTABLES - 1)) else { return };
    thread::spawn(move || {
        // An overflow is news too.
        let next = |flags| {
            matches!(recv(netlink.as_raw_fd(), &mut [0], flags), Ok(_) | Err(Errno::ENOBUFS | Errno::EINTR))
        };
        while next(MsgFlags::empty()) {
            thread::sleep(Duration::from_millis(1));
            while next(MsgFlags::MSG_DONTWAIT) {}
            notify();
        }
    });
}
