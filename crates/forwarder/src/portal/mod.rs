//! Talking to a captive portal, which is taken to be hostile.

pub(crate) mod http;
pub(crate) mod probe;
pub(crate) mod proxy;

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use dotray_policy::settings::TlsAddress;
use dotray_system::network;
use tokio::net::TcpStream;

use crate::task::first_success;

/// Connects to one of a host's `addresses`, but never to this machine or to a DNS port.
async fn connect(
    host: &str,
    port: u16,
    addresses: impl Future<Output = Vec<IpAddr>>,
) -> Result<TcpStream, io::ErrorKind> {
    let lower = host.trim_end_matches('.').to_ascii_lowercase();
    if [53, TlsAddress::DEFAULT_PORT].contains(&port) || lower == "localhost" || lower.ends_with(".localhost")
    {
        return Err(io::ErrorKind::PermissionDenied);
    }
    let found = addresses.await;
    let allowed: Vec<_> =
        found.iter().map(IpAddr::to_canonical).filter(|&ip| !network::is_this_machine(ip)).collect();
    if allowed.is_empty() {
        return Err(if found.is_empty() { io::ErrorKind::NotFound } else { io::ErrorKind::PermissionDenied });
    }
    let attempts = (0..6).zip(allowed).map(|(rank, ip)| async move {
        tokio::time::sleep(Duration::from_millis(250) * rank).await;
        TcpStream::connect(SocketAddr::new(ip, port)).await.ok()
    });
    first_success(attempts).await.ok_or(io::ErrorKind::ConnectionRefused)
}
