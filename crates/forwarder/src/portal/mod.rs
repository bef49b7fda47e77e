//! Talking to a captive portal, which is taken to be hostile.

pub(crate) mod http;
pub(crate) mod probe;
pub(crate) mod proxy;

use std::net::SocketAddr;
use std::time::Duration;

use dotray_policy::machine::ClearPermit;
use dotray_policy::settings::TlsAddress;
use dotray_system::network;
use tokio::net::TcpStream;

use crate::transport::{clear, first_success};

/// Connects to a host as the network's resolver sees it, but never to this machine or to a DNS port.
async fn connect(permit: &ClearPermit, host: &str, port: u16) -> Option<TcpStream> {
    let lower = host.trim_end_matches('.').to_ascii_lowercase();
    if [53, TlsAddress::DEFAULT_PORT].contains(&port) || lower == "localhost" || lower.ends_with(".localhost")
    {
        return None;
    }
    let addresses = clear::resolve(permit, host).await.into_iter().map(|ip| ip.to_canonical());
    let attempts =
        (0..6).zip(addresses.filter(|&ip| !network::is_this_machine(ip))).map(|(rank, ip)| async move {
            tokio::time::sleep(Duration::from_millis(250) * rank).await;
            TcpStream::connect(SocketAddr::new(ip, port)).await.ok()
        });
    first_success(attempts).await
}
