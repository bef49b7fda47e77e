//! The login window's SOCKS5 proxy (RFC 1928). It resolves the window's names through the network's resolver.

use std::collections::VecDeque;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use dotray_policy::machine::ClearPermit;
use dotray_system::sockets;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, copy_bidirectional};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::{sleep, timeout};

use super::connect;
use crate::engine::Task;

const MOST_CONNECTIONS: usize = 96;
const SET_UP: Duration = Duration::from_secs(15);
const VERSION: u8 = 5;
const GRANTED: u8 = 0;
const UNREACHABLE: u8 = 4;

/// The proxy and all its connections end when the task is dropped.
pub(crate) fn start(permit: ClearPermit) -> io::Result<(SocketAddr, Task)> {
    let listener = std::net::TcpListener::bind("127.0.0.1:0")?;
    listener.set_nonblocking(true)?;
    let (address, listener) = (listener.local_addr()?, TcpListener::from_std(listener)?);
    let task = Task::spawn(async move {
        let mut connections = VecDeque::new();
        loop {
            match listener.accept().await {
                Ok((stream, peer))
                    if sockets::connection_user(peer, address) == Some(sockets::own_user()) =>
                {
                    connections.retain(|connection: &Task| !connection.is_finished());
                    connections.truncate(MOST_CONNECTIONS - 1);
                    let permit = permit.clone();
                    connections.push_front(Task::spawn(async move { _ = relay(stream, &permit).await }));
                }
                Ok(_) => {}
                Err(_) => sleep(Duration::from_millis(100)).await,
            }
        }
    });
    Ok((address, task))
}

async fn relay(mut window: TcpStream, permit: &ClearPermit) -> io::Result<()> {
    let (host, port) = timeout(SET_UP, read_request(&mut window)).await??;
    let site = timeout(SET_UP, connect(permit, &host, port)).await.ok().flatten();
    window
        .write_all(&[VERSION, if site.is_some() { GRANTED } else { UNREACHABLE }, 0, 1, 0, 0, 0, 0, 0, 0])
        .await?;
    if let Some(mut site) = site {
        copy_bidirectional(&mut window, &mut site).await?;
    }
    Ok(())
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
