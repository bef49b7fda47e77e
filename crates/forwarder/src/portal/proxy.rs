//! The login window's SOCKS5 proxy (RFC 1928), which decides how the window's names are resolved.

use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::rc::Rc;
use std::time::Duration;

use dotray_system::{observers, sockets};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, copy_bidirectional};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};
use url::Url;

use super::connect;
use crate::lookup::{Exchange, resolve};
use crate::task::Task;

const MOST_CONNECTIONS: usize = 96;
const MOST_REMEMBERED_HOSTS: usize = 256;
const SET_UP: Duration = Duration::from_secs(15);
const VERSION: u8 = 5;

/// The window turns these into words.
mod reply {
    pub const GRANTED: u8 = 0;
    pub const NOT_ALLOWED: u8 = 2;
    pub const NETWORK_UNREACHABLE: u8 = 3;
    pub const HOST_UNREACHABLE: u8 = 4;
    pub const REFUSED: u8 = 5;
}

/// The proxy and all its connections end when this is dropped.
pub(crate) struct Proxy {
    pub address: SocketAddr,
    hosts: Rc<Hosts>,
    _task: Task,
}

struct Hosts {
    login: Url,
    exchange: watch::Sender<Exchange>,
    /// A portal's own names are often known only to its network's resolver, which is not asked after the sign-in.
    remembered: RefCell<HashMap<String, Vec<IpAddr>>>,
}

impl Proxy {
    /// It admits only `guest`, or with none only this user.
    pub fn start(exchange: Exchange, login: &Url, guest: Option<String>) -> io::Result<Self> {
        let listener = std::net::TcpListener::bind("127.0.0.1:0")?;
        listener.set_nonblocking(true)?;
        let (address, listener) = (listener.local_addr()?, TcpListener::from_std(listener)?);
        let hosts = Rc::new(Hosts {
            login: login.clone(),
            exchange: watch::Sender::new(exchange),
            remembered: RefCell::default(),
        });
        Ok(Self { address, _task: Task::spawn(accept(listener, address, guest, hosts.clone())), hosts })
    }

    /// Look-ups that are under way start again. Open connections stay.
    pub fn resolve_by(&self, exchange: Exchange) {
        self.hosts.exchange.send_replace(exchange);
    }
}

impl Hosts {
    async fn addresses(&self, host: &str) -> Vec<IpAddr> {
        let mut exchanges = self.exchange.subscribe();
        let found = loop {
            let exchange = exchanges.borrow_and_update().clone();
            tokio::select! {
                biased;
                _ = exchanges.changed() => {}
                found = resolve(&exchange, host) => break found,
            }
        };
        let mut remembered = self.remembered.borrow_mut();
        if found.is_empty() {
            return remembered.get(host).cloned().unwrap_or_default();
        }
        if remembered.len() < MOST_REMEMBERED_HOSTS {
            remembered.insert(host.to_owned(), found.clone());
        }
        found
    }
}

async fn accept(listener: TcpListener, address: SocketAddr, guest: Option<String>, hosts: Rc<Hosts>) {
    let is_admitted = |peer| match &guest {
        Some(guest) => observers::is_connection_of(guest, peer, address),
        None => sockets::is_own_connection(peer, address),
    };
    let mut connections = VecDeque::new();
    loop {
        match listener.accept().await {
            Ok((stream, peer)) if is_admitted(peer) => {
                connections.retain(|connection: &Task| !connection.is_finished());
                connections.truncate(MOST_CONNECTIONS - 1);
                let hosts = hosts.clone();
                connections.push_front(Task::spawn(async move { _ = relay(stream, &hosts).await }));
            }
            Ok(_) => {}
            Err(_) => sleep(Duration::from_millis(100)).await,
        }
    }
}

async fn relay(mut window: TcpStream, hosts: &Hosts) -> io::Result<()> {
    let (host, port) = timeout(SET_UP, read_request(&mut window)).await??;
    if host.parse().is_ok_and(|ip| window.local_addr().is_ok_and(|own| own == SocketAddr::new(ip, port))) {
        return timeout(SET_UP, show_the_way(window, &hosts.login)).await?;
    }
    let site = timeout(SET_UP, connect(&host, port, hosts.addresses(&host))).await;
    let reply = match site {
        Ok(Ok(_)) => reply::GRANTED,
        Ok(Err(io::ErrorKind::PermissionDenied)) => reply::NOT_ALLOWED,
        Ok(Err(io::ErrorKind::NotFound)) => reply::HOST_UNREACHABLE,
        Ok(Err(_)) => reply::REFUSED,
        Err(_) => reply::NETWORK_UNREACHABLE,
    };
    window.write_all(&[VERSION, reply, 0, 1, 0, 0, 0, 0, 0, 0]).await?;
    if let Ok(Ok(mut site)) = site {
        copy_bidirectional(&mut window, &mut site).await?;
    }
    Ok(())
}

/// A browser gets here only through the proxy, and only if it makes no exception for loopback. Without the proxy it
/// speaks HTTP to this port, which is not understood, so nothing on the network can play this part.
async fn show_the_way(mut window: TcpStream, login: &Url) -> io::Result<()> {
    window.write_all(&[VERSION, reply::GRANTED, 0, 1, 0, 0, 0, 0, 0, 0]).await?;
    // The whole request is read, since closing on unread bytes would reset the connection.
    let mut last = 0_u32;
    while last.to_be_bytes() != *b"\r\n\r\n" {
        last = last << 8 | u32::from(window.read_u8().await?);
    }
    let head =
        format!("HTTP/1.1 302 Found\r\nLocation: {login}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
    window.write_all(head.as_bytes()).await
}

pub(crate) async fn read_request(
    window: &mut (impl AsyncRead + AsyncWrite + Unpin),
) -> io::Result<(String, u16)> {
    const NO_AUTHENTICATION: u8 = 0;
    const CONNECT: u8 = 1;
    if window.read_u8().await? != VERSION || !read_counted(window).await?.contains(&NO_AUTHENTICATION) {
        return Err(io::ErrorKind::InvalidData.into());
    }
    window.write_all(&[VERSION, NO_AUTHENTICATION]).await?;
    let host = match window.read_u32().await?.to_be_bytes() {
        [VERSION, CONNECT, _, 1] => IpAddr::from(window.read_u32().await?.to_be_bytes()).to_string(),
        [VERSION, CONNECT, _, 3] => String::from_utf8_lossy(&read_counted(window).await?).into_owned(),
        [VERSION, CONNECT, _, 4] => IpAddr::from(window.read_u128().await?.to_be_bytes()).to_string(),
        _ => return Err(io::ErrorKind::Unsupported.into()),
    };
    Ok((host, window.read_u16().await?))
}

async fn read_counted(window: &mut (impl AsyncRead + Unpin)) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; window.read_u8().await?.into()];
    window.read_exact(&mut bytes).await?;
    Ok(bytes)
}
