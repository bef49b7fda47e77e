//! One-shot multicast DNS (RFC 6762, section 5.1), for a system that leaves `.local` names to DoTray.

use std::io;
use std::net::{Ipv4Addr, SocketAddrV4};
use std::time::Duration;

use dotray_system::network;
use socket2::SockRef;
use tokio::net::UdpSocket;
use tokio::time::timeout;

use crate::task::first_success;
use crate::wire::{Edns, Key, Reply, rcode};

const GROUP: SocketAddrV4 = SocketAddrV4::new(Ipv4Addr::new(224, 0, 0, 251), 5353);
/// Wi-Fi does not repeat a multicast that was lost.
const SENDINGS: u32 = 2;
const TIME_TO_ANSWER: Duration = Duration::from_millis(500);

/// A host or a service. Any other name under `local` may be a public one with a search suffix added.
pub(crate) fn is_for(name: &[u8]) -> bool {
    let mut rest = name;
    let next_label = || {
        let (label, after) =
            rest.split_first().and_then(|(&length, after)| after.split_at_checked(length.into()))?;
        rest = after;
        Some(label)
    };
    let labels: Vec<&[u8]> = std::iter::from_fn(next_label).collect();
    matches!(labels[..], [_, b"local", []] | [.., b"_tcp" | b"_udp", b"local", []])
}

/// The first answer from any local network.
pub(crate) async fn ask(key: &Key) -> Option<Vec<u8>> {
    let asked = network::multicast_sources()
        .into_iter()
        .map(|source| async move { ask_from(source, key).await.ok() });
    first_success(asked).await
}

async fn ask_from(source: Ipv4Addr, key: &Key) -> io::Result<Vec<u8>> {
    let socket = UdpSocket::bind((source, 0)).await?;
    SockRef::from(&socket).set_multicast_if_v4(&source)?;
    let (id, mut query, mut buffer) = (rand::random(), Vec::new(), vec![0; 9000]);
    key.write_query(&mut query, id, Edns::CLEAR_WITHOUT);
    let is_answer = |bytes: &[u8]| {
        Reply::id(bytes) == Some(id)
            && Reply::parse(bytes, key).is_some_and(|reply| reply.answer.rcode == rcode::NO_ERROR)
    };
    for _ in 0..SENDINGS {
        socket.send_to(&query, GROUP).await?;
        let listen = async {
            loop {
                let (length, sender) = socket.recv_from(&mut buffer).await?;
                if sender.port() == GROUP.port() && is_answer(&buffer[..length]) {
                    return Ok(buffer[..length].to_vec());
                }
            }
        };
        if let Ok(outcome) = timeout(TIME_TO_ANSWER, listen).await {
            return outcome;
        }
    }
    Err(io::ErrorKind::TimedOut.into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn hosts_and_services_are_multicast_and_a_public_name_with_the_suffix_is_not() {
        let is_for = |name| super::is_for(crate::lookup::question(name, "A").unwrap().key.name());
        assert!(["Printer.LOCAL", "_ipp._tcp.local", "office._ipp._tcp.local"].into_iter().all(is_for));
        assert!(
            !["clinic.example.org.local", "_ldap._tcp.corp.local", "local", "local.example"]
                .into_iter()
                .any(is_for)
        );
    }
}
