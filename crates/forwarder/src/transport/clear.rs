//! DNS on port 53. Every function here takes the permit that only the policy can make.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use dotray_policy::machine::ClearPermit;
use futures_util::FutureExt;
use tokio::net::{TcpSocket, UdpSocket};
use tokio::time::{sleep, timeout};

use super::{first_success, tls};
use crate::dnssec::Exchange;
use crate::lookup;
use crate::wire::{Key, Padding, Reply, rcode};

const NEXT_RESOLVER: Duration = Duration::from_millis(400);
const REPEAT: Duration = Duration::from_millis(800);
const PING_PATIENCE: Duration = Duration::from_millis(2500);
const QUERY_PATIENCE: Duration = Duration::from_secs(5);
/// As many as the C library tries.
const MOST_RESOLVERS: usize = 3;

/// Returns the first valid reply, and who gave it.
pub(crate) async fn ask(
    permit: &ClearPermit,
    key: &Key,
    favourite: Option<SocketAddr>,
) -> Option<(SocketAddr, Vec<u8>)> {
    let mut resolvers = permit.resolvers().to_vec();
    resolvers.sort_by_key(|&resolver| Some(resolver) != favourite);
    let attempts = (0..).zip(resolvers.into_iter().take(MOST_RESOLVERS)).map(|(rank, resolver)| async move {
        if rank > 0 {
            sleep(NEXT_RESOLVER * rank).await;
        }
        Some((resolver, exchange(resolver, permit.link(), key).await.ok()?))
    });
    timeout(QUERY_PATIENCE, first_success(attempts)).await.ok()?
}

pub(crate) fn exchanges(permit: ClearPermit) -> Exchange {
    std::rc::Rc::new(move |key| {
        let permit = permit.clone();
        async move { ask(&permit, &key, None).await.map(|(_, reply)| reply) }.boxed_local()
    })
}

/// Asks for an address, because the resolvers of portals often ignore every other type.
pub(crate) async fn ping(permit: &ClearPermit) -> bool {
    let Ok(query) = lookup::question("a.root-servers.net", "A") else { return false };
    matches!(timeout(PING_PATIENCE, ask(permit, &query.key, None)).await, Ok(Some(_)))
}

/// `None` if no resolver replied.
pub(crate) async fn addresses(permit: &ClearPermit, host: &str, kind: &str) -> Option<Vec<IpAddr>> {
    let (_, reply) = ask(permit, &lookup::question(host, kind).ok()?.key, None).await?;
    Some(lookup::addresses(&reply))
}

async fn exchange(resolver: SocketAddr, link: Option<&str>, key: &Key) -> io::Result<Vec<u8>> {
    let mut padding = Padding::Clear;
    loop {
        // A random ID and a fresh port are all that stands against forged replies (RFC 5452).
        let (id, mut query) = (rand::random(), Vec::new());
        key.write_query(&mut query, id, padding);
        let read = |bytes: &[u8]| {
            let reply = Reply::parse(bytes, key).filter(|_| Reply::id(bytes) == Some(id))?;
            Some((reply.truncated, reply.answer.rcode))
        };
        let bytes = over_udp(resolver, link, &query, |bytes| read(bytes).is_some()).await?;
        match read(&bytes) {
            Some((true, _)) => {
                let bytes = over_tcp(resolver, link, &query).await?;
                return read(&bytes).map(|_| bytes).ok_or_else(|| io::ErrorKind::InvalidData.into());
            }
            Some((_, rcode::FORMAT_ERROR | rcode::NOT_IMPLEMENTED)) if padding == Padding::Clear => {
                padding = Padding::NoEdns
            }
            _ => return Ok(bytes),
        }
    }
}

async fn over_udp(
    resolver: SocketAddr,
    link: Option<&str>,
    query: &[u8],
    is_reply: impl Fn(&[u8]) -> bool,
) -> io::Result<Vec<u8>> {
    let socket = UdpSocket::bind(if resolver.is_ipv4() { "0.0.0.0:0" } else { "[::]:0" }).await?;
    // If the VPN drops, the query must fail and not follow the default route.
    link.map_or(Ok(()), |link| socket.bind_device(Some(link.as_bytes())))?;
    socket.connect(resolver).await?;
    let mut buffer = vec![0; 4096];
    loop {
        socket.send(query).await?;
        let listen = async {
            loop {
                let length = socket.recv(&mut buffer).await?;
                if is_reply(&buffer[..length]) {
                    return Ok(buffer[..length].to_vec());
                }
            }
        };
        if let Ok(outcome) = timeout(REPEAT, listen).await {
            return outcome;
        }
    }
}

async fn over_tcp(resolver: SocketAddr, link: Option<&str>, query: &[u8]) -> io::Result<Vec<u8>> {
    let socket = if resolver.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    link.map_or(Ok(()), |link| socket.bind_device(Some(link.as_bytes())))?;
    tls::exchange(&mut socket.connect(resolver).await?, query).await
}
