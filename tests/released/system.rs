//! `dotray-system`.

use dotray_system::channel;
use dotray_system::clock;
use dotray_system::coverage;
use dotray_system::datagrams;
use dotray_system::durable;
use dotray_system::lifecycle;
use dotray_system::network;
use dotray_system::resolver_cache;
use dotray_system::sockets;
use dotray_system::takeover;
use dotray_system::tcp;
use dotray_system::watch;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt::Debug;
use std::net::IpAddr;
use std::net::SocketAddr;
use std::net::TcpListener;
use std::net::UdpSocket;
use std::os::fd::BorrowedFd;
use std::path::PathBuf;
use std::time::Duration;

#[test]
fn channel_is_as_released() {
    fields!(channel::Caller { user: String, account: String, process: u32, is_root: bool });
    implements!(channel::Caller: Clone + Debug + Send + Sync);
    let _: fn(&channel::Channel) -> std::io::Result<channel::Request> = channel::Channel::receive_request;
    let _: fn(&channel::Channel) = channel::Channel::close;
    let _: fn(&channel::Channel) -> std::io::Result<channel::Caller> = channel::Channel::caller;
    let _: fn(&channel::Channel, bool) -> std::io::Result<channel::Permission> = channel::Channel::permission;
    let _: fn(
        channel::Request,
    ) -> std::io::Result<(channel::Reply, Option<channel::Port>, channel::Channel)> = channel::Channel::ask;
    let _: fn(&channel::Channel) = channel::Channel::wait_for_close;
    implements!(channel::Channel: Send + Sync);
    let _: fn() -> std::io::Result<channel::Listener> = channel::Listener::bind;
    let _: fn(&mut channel::Listener) -> std::io::Result<channel::Channel> = channel::Listener::accept;
    let _: fn() = channel::Listener::withdraw;
    implements!(channel::Listener: Send + Sync);
    units!(channel::Permission: Granted, NeedsPassword, Denied);
    implements!(channel::Permission: Copy + Debug + Eq + Send + Sync);
    fields!(channel::Port { udp: UdpSocket, tcp: TcpListener });
    let _: fn(IpAddr) -> std::io::Result<channel::Port> = channel::Port::bind;
    implements!(channel::Port: Send + Sync);
    variant!(channel::Reply::Refused { 0: String });
    units!(channel::Reply: Granted, Done, Withdrawn);
    implements!(channel::Reply: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    variant!(channel::Request::Take { strict: bool });
    variant!(channel::Request::Resume { strict: bool });
    variant!(channel::Request::Profile { strict: bool });
    units!(channel::Request: Leave, Off);
    implements!(channel::Request: Copy + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    let _: fn() -> bool = channel::is_installed;
}

#[test]
fn clock_is_as_released() {
    let _: fn() -> Duration = clock::since_boot;
    let _: fn() -> u64 = clock::unix_seconds;
}

#[test]
fn coverage_is_as_released() {
    fields!(coverage::Coverage { address: Option<IpAddr>, sources: Vec<coverage::Source>,
        gaps: Vec<String> });

    implements!(coverage::Coverage: Clone + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(coverage::Source { vpn: Option<String>, resolvers: Vec<SocketAddr>, domains: Vec<String> });

    implements!(coverage::Source: Clone + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    let _: fn(u16) -> IpAddr = coverage::address;
    let _: fn(IpAddr) -> bool = coverage::is_ours;
    let _: fn() -> PathBuf = coverage::path;
}

#[test]
fn datagrams_is_as_released() {
    let _: usize = datagrams::BATCH;
    let _: fn(&mut datagrams::Inbox, BorrowedFd<'_>) -> std::io::Result<usize> = datagrams::Inbox::receive;
    implements!(datagrams::Inbox: Default + Send + Sync);
    let _: fn(&mut datagrams::Outbox, BorrowedFd<'_>) = datagrams::Outbox::send;
    implements!(datagrams::Outbox: Default + Send + Sync);
    implements!(datagrams::Peer: Copy + Debug + Default + Eq + Send + Sync);
}

#[test]
fn durable_is_as_released() {
    let _: fn(&str) -> PathBuf = durable::lasting;
    let _: fn(&std::path::Path) -> std::io::Result<()> = durable::remove;
    let _: fn(&str) -> PathBuf = durable::volatile;
    let _: fn(&std::path::Path, &[u8]) -> std::io::Result<()> = durable::write;
}

#[test]
fn lifecycle_is_as_released() {
    let _ = |alias: lifecycle::OnStop| -> Box<dyn Fn(lifecycle::Stop) + Send> { alias };
    units!(lifecycle::Stop: ForGood, ToRestart);
    implements!(lifecycle::Stop: Copy + Debug + Eq + Send + Sync);
}

#[test]
fn network_is_as_released() {
    fields!(network::Snapshot { resolvers: Vec<SocketAddr>, online: bool, ipv6_only: bool,
        identity: String, portal_api: Option<String>, id: Option<String>, search: Vec<String>,
        tunnels: Vec<String>, coverage: Option<coverage::Coverage>, has_helper: bool,
        encrypted_dns: Vec<u8> });
    implements!(network::Snapshot: Clone + Debug + Default + Eq + Send + Sync);
    let _: fn() -> network::Snapshot = network::current;
    let _: fn(IpAddr) -> bool = network::is_this_machine;
}

#[test]
fn resolver_cache_is_as_released() {
    let _: fn() = resolver_cache::flush;
}

#[test]
fn sockets_is_as_released() {
    let _: fn(SocketAddr, SocketAddr) -> Option<u32> = sockets::connection_user;
    let _: fn(SocketAddr) -> Option<String> = sockets::holder;
    let _: fn() -> u32 = sockets::own_user;
}

#[test]
fn takeover_is_as_released() {
    let _: fn() -> std::io::Result<takeover::SystemDns> = takeover::SystemDns::open;
    let _: fn(&mut takeover::SystemDns, IpAddr) -> coverage::Coverage = takeover::SystemDns::point;
    let _: fn(&mut takeover::SystemDns) -> std::io::Result<()> = takeover::SystemDns::restore;
    implements!(takeover::SystemDns: Send + Sync);
    let _: fn(&str) -> bool = takeover::is_logged_in;
}

#[test]
fn tcp_is_as_released() {
    fields!(tcp::Health {
        established: bool,
        round_trip: Duration,
        jitter: Duration,
        unacknowledged_for: Duration
    });
    implements!(tcp::Health: Copy + Debug + Default + Send + Sync);
    let _: fn(BorrowedFd<'_>) = tcp::acknowledge_now;
    let _: fn(BorrowedFd<'_>) -> tcp::Health = tcp::health;
    let _: fn(BorrowedFd<'_>) = tcp::try_fast_open;
}

#[test]
fn watch_is_as_released() {
    variant!(watch::Change::Network { 0: Box<network::Snapshot> });
    units!(watch::Change: Clock, File);
    implements!(watch::Change: Send + Sync);
}
