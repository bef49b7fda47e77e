//! On Windows and macOS only the holder's own app speaks.

use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use dotray_protection::audience::Desk;

use crate::channel::{Channel, LONGEST_NEWS, News, Port};
use crate::control::{Client, Stream};
use crate::observers::Reached;

pub enum Observer {}

impl Observer {
    pub fn adopt(self) -> io::Result<(Stream, String)> {
        match self {}
    }
}

pub fn connect() -> Reached {
    Reached::Unknown
}

pub fn share(_holder: &Client) -> io::Result<Client> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn relay(_caller: &Channel, _hand_over: impl FnOnce(Observer)) -> io::Result<()> {
    Ok(())
}

pub fn pass(observer: Observer, _forwarder: &Channel) -> io::Result<()> {
    match observer {}
}

pub fn receive_news(helper: &Channel) -> io::Result<(News, Option<Port>, Option<Observer>)> {
    helper.receive_within(LONGEST_NEWS, None).map(|(news, port)| (news, port, None))
}

pub fn desks() -> Option<Vec<Desk>> {
    Some(Vec::new())
}

pub fn is_connection_of(_user: &str, _client: SocketAddr, _server: SocketAddr) -> bool {
    false
}

pub fn own_user() -> Option<String> {
    None
}

pub fn start_app() {}

pub struct Changes;

impl Changes {
    pub fn from_now() -> Self {
        Self
    }

    pub fn wait(self) {
        std::thread::sleep(Duration::from_secs(60));
    }
}
