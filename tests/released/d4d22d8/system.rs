//! `dotray-system`.

use dotray_system::advice;
use dotray_system::boot;
use dotray_system::channel;
use dotray_system::connectivity;
use dotray_system::consent;
use dotray_system::control;
use dotray_system::coverage;
use dotray_system::datagrams;
use dotray_system::durable;
use dotray_system::guard;
use dotray_system::installation;
use dotray_system::lifecycle;
use dotray_system::network;
use dotray_system::program;
use dotray_system::resolver_cache;
use dotray_system::roots;
use dotray_system::signals;
use dotray_system::sockets;
use dotray_system::stub;
use dotray_system::takeover;
use dotray_system::tcp;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::ffi::OsString;
use std::fmt::Debug;
use std::fs::File;
use std::io;
use std::net::IpAddr;
use std::net::Ipv4Addr;
use std::net::SocketAddr;
use std::net::UdpSocket;
use std::os::fd::AsFd;
use std::os::fd::BorrowedFd;
use std::os::fd::OwnedFd;
use std::path::Path;
use std::path::PathBuf;
use std::time::Duration;

#[test]
fn advice_is_as_released() {
    let _: &str = advice::ADMINISTRATOR;
    let _: advice::BrowserFolders = advice::BROWSER_FOLDERS;
    fields!(advice::BrowserFolders { firefox: &'static [&'static str], chromium: &'static [&'static str] });
    implements!(advice::BrowserFolders: Send + Sync);
    let _: Option<&str> = advice::GAPS;
    let _: &str = advice::NO_HELPER;
    let _: &str = advice::USE_RESTORE;
    let _: fn() -> String = advice::release;
}

#[test]
fn boot_is_as_released() {
    let _: &str = boot::ACCOUNT;
    let _: &str = boot::FOLDER;
    let _: fn() = boot::announce_ready;
    let _: fn() -> bool = boot::is_before_network;
    let _: fn() -> bool = boot::is_installed;
    let _: fn() -> bool = boot::is_shutting_down;
    let _: fn(&str) -> Option<String> = boot::local_account;
    let _: fn() -> PathBuf = boot::record;
    let _: fn() = boot::start_service;
}

#[test]
fn channel_is_as_released() {
    let _: fn(&channel::Channel, u32) -> io::Result<Vec<u8>> = channel::Channel::receive_brief;
    let _: fn(&[u8]) -> io::Result<channel::Reply> = channel::Channel::send_brief;
    let _: fn(&channel::Channel, &[u8]) -> io::Result<()> = channel::Channel::write_bytes;
    fields!(channel::Missed { unproven: bool, clear: bool, given_back: bool });
    implements!(channel::Missed: Copy + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    let _: &str = channel::NEEDS_PASSWORD;
    units!(channel::Permission: Cancelled);
    let _: fn(SocketAddr) -> io::Result<channel::Port> = channel::Port::bind_at;
    variant!(channel::Reply::Brief { serial: u64, length: u32 });
    variant!(channel::Reply::Briefed { 0: channel::Missed });
    variant!(channel::Request::LeadsBack { yes: bool });
    variant!(channel::Request::Catch { on: bool });
    variant!(channel::Request::Brief { length: u32 });
    variant!(channel::Request::StandIn { serial: u64 });
    variant!(channel::Request::Fell { clear: bool });
    units!(channel::Request: Restarting, Pause, Flush, Survey, Await);
}

#[test]
fn connectivity_is_as_released() {
    let _: fn() -> Option<String> = connectivity::connection_name;
    let _: fn() = connectivity::recheck;
}

#[test]
fn consent_is_as_released() {
    let _: fn(
        channel::Request,
        fn() -> bool,
    ) -> io::Result<(channel::Reply, Option<channel::Port>, Option<channel::Channel>)> = consent::ask;
    let _: fn() -> bool = consent::can_ask;
    let _: fn(&str) -> io::Result<()> = consent::record;
    let _: fn() -> Result<(), String> = consent::reset;
}

#[test]
fn control_is_as_released() {
    let _: fn() -> io::Result<Option<control::Client>> = control::Client::connect;
    let _: fn() -> io::Result<Option<control::Client>> = control::Client::connect_to_boot_service;
    let _: fn(&mut control::Client, Option<Duration>) -> io::Result<()> = control::Client::set_read_timeout;
    implements!(control::Client: Send + Sync + io::Read + io::Write);
    let _ = async |server: &mut control::Server| -> io::Result<control::Stream> { server.accept().await };
    let _: fn(bool) -> io::Result<control::Server> = control::Server::bind;
    implements!(control::Server: Send + Sync);
    implements!(control::Stream: AsFd + Debug + Send + Sync + Unpin);
    let _: fn() -> Option<PathBuf> = control::runtime_folder;
}

#[test]
fn coverage_is_as_released() {
    fields!(coverage::Coverage { catch_port: Option<u16>, seen_around: bool, stands_by: bool,
        stands_in: bool });
    let _: fn() -> Option<coverage::Coverage> = coverage::current;
}

#[test]
fn datagrams_is_as_released() {
    let _ = |alias: datagrams::Outbox| -> datagrams::Queue<datagrams::Peer> { alias };
    let _: fn(&mut datagrams::Queue<SocketAddr>, SocketAddr, fn(&mut Vec<u8>)) = datagrams::Queue::push;
    let _: fn(&mut datagrams::Queue<datagrams::Peer>, BorrowedFd<'_>) = datagrams::Queue::send;
    implements!(datagrams::Queue<datagrams::Peer>: Default + Send + Sync);
}

#[test]
fn durable_is_as_released() {
    let _: fn(&Path) -> io::Result<()> = durable::create_private;
    let _: fn() -> io::Result<()> = durable::forget_last_boot;
    let _: fn(&Path) -> io::Result<File> = durable::lock_folder;
    let _: fn(&Path) -> io::Result<File> = durable::open_private;
    let _: fn() -> io::Result<()> = durable::prepare;
    let _: fn(&str) -> PathBuf = durable::published;
    let _: fn(&Path, &Path) -> io::Result<()> = durable::replace;
}

#[test]
fn guard_is_as_released() {
    let _: bool = guard::EXISTS;
    let _: fn(&mut guard::Guard) = guard::Guard::forget_sightings;
    let _: fn(&mut guard::Guard, &guard::Plan) = guard::Guard::keep;
    let _: fn(&mut guard::Guard) -> io::Result<()> = guard::Guard::remove;
    let _: fn(&mut guard::Guard, &mut coverage::Coverage) = guard::Guard::report;
    implements!(guard::Guard: Default + Send + Sync);
    fields!(guard::Plan { address: IpAddr, holder: String, from_boot: bool, catch_port: Option<u16>,
        booting: bool });
    implements!(guard::Plan: Clone + Debug + Eq + Send + Sync);
    let _: fn(u16) -> io::Result<channel::Port> = guard::bind_catch;
    let _: fn(BorrowedFd<'_>) -> io::Result<()> = guard::mark_as_own;
    let _: fn(Box<dyn Fn() + Send>) = guard::watch;
}

#[test]
fn installation_is_as_released() {
    let _: bool = installation::IS_OWN;
    let _: fn() -> io::Result<()> = installation::await_answer;
    let _: fn() -> io::Result<()> = installation::install;
    let _: fn() -> io::Result<()> = installation::remove;
    let _: fn() -> io::Result<()> = installation::start;
    let _: fn() -> io::Result<()> = installation::stop;
}

#[test]
fn network_is_as_released() {
    fields!(network::Snapshot { stub: stub::Stub });
    let _: &str = network::THIS_MACHINE;
    let _: fn(&str) -> Option<u32> = network::index_of_link;
    let _: fn() -> Vec<(String, u32)> = network::links;
    let _: fn() -> Vec<Ipv4Addr> = network::multicast_sources;
    let _: fn(SocketAddr) -> Option<String> = network::overlay_link;
}

#[test]
fn program_is_as_released() {
    units!(program::Fate: Replaced, Removed);
    implements!(program::Fate: Debug + Eq + Send + Sync);
    let _: fn() -> io::Result<program::Fate> = program::await_fate;
    let _: fn() = program::await_predecessor;
    let _: fn(&[OsString]) -> io::Error = program::become_successor;
    let _: fn() -> io::Result<PathBuf> = program::path;
}

#[test]
fn resolver_cache_is_as_released() {
    let _: fn() = resolver_cache::flush_as_root;
    let _: fn() -> io::Result<()> = resolver_cache::flush_now;
}

#[test]
fn roots_is_as_released() {
    let _: bool = roots::ARE_FETCHED_LATE;
}

#[test]
fn signals_is_as_released() {
    let _: fn() -> io::Result<signals::Stops> = signals::Stops::listen;
    let _ = async |stops: &mut signals::Stops| -> lifecycle::Stop { stops.next().await };
    implements!(signals::Stops: Send + Sync);
}

#[test]
fn sockets_is_as_released() {
    let _ = |alias: sockets::Borrowed<'static>| -> BorrowedFd<'static> { alias };
    let _ = |alias: sockets::Owned| -> OwnedFd { alias };
    let _: fn() = sockets::allow_many;
    let _: fn(BorrowedFd<'_>, &str, SocketAddr) -> io::Result<()> = sockets::bind_to_link;
    let _: fn(&UdpSocket) -> BorrowedFd<'_> = sockets::handle;
    let _: fn(SocketAddr, SocketAddr) -> bool = sockets::is_own_connection;
}

#[test]
fn stub_is_as_released() {
    let _: bool = stub::LEAVES_MULTICAST_TO_US;
    fields!(stub::Resolved { through_nss: bool, servers: Vec<SocketAddr> });
    implements!(stub::Resolved: Clone + Debug + Default + Eq + Send + Sync);
    fields!(stub::Stub { nameservers: Vec<SocketAddr>, search: Vec<String>, ndots: usize,
        resolved: Option<stub::Resolved> });
    implements!(stub::Stub: Clone + Debug + Default + Eq + Send + Sync);
    let _: fn(IpAddr) -> bool = stub::is_resolved;
}

#[test]
fn takeover_is_as_released() {
    let _: fn(&mut takeover::SystemDns, Option<IpAddr>) -> io::Result<()> =
        takeover::SystemDns::note_leading_back;
}

#[test]
fn tcp_is_as_released() {
    let _: fn(BorrowedFd<'_>) -> bool = tcp::awaits_first_write;
    let _: fn(BorrowedFd<'_>) -> Option<OwnedFd> = tcp::keep_for_hints;
}
