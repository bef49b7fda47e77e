//! Traits and generic functions, used as a caller would.

use std::io;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

use dotray_forwarder::control::{Request, Response};
use dotray_forwarder::service::{self, Frontend, Handle};
use dotray_forwarder::settings_file::SettingsFile;
use dotray_forwarder::state_file::{self, Remembered};
use dotray_policy::command::Refusal;
use dotray_policy::machine::{Failure, Notice};
use dotray_policy::status::{Check, Status};
use dotray_system::channel::{self, Channel, Port};
use dotray_system::datagrams::{Inbox, Outbox, Peer};
use dotray_system::lifecycle::{self, OnStop};
use dotray_system::network::Snapshot;
use dotray_system::{durable, takeover, watch};
use url::Url;

struct Least;

impl Frontend for Least {
    const HAS_WINDOWS: bool = false;
    fn show(&mut self, _: &Status, _: &[Notice]) {}
}

struct Whole;

impl Frontend for Whole {
    const HAS_WINDOWS: bool = true;
    fn show(&mut self, _: &Status, _: &[Notice]) {}
    fn open_login(&mut self, _: &Url, _: SocketAddr) -> bool {
        true
    }
    fn close_login(&mut self) {}
    fn raise(&mut self) {}
}

#[test]
fn traits_and_generic_functions_take_what_they_took() {
    let _: fn(SettingsFile, Least) -> Result<(Handle, JoinHandle<()>), String> = service::start;
    let _: fn(SettingsFile, Whole) -> Result<(Handle, JoinHandle<()>), String> = service::start;
    let _ = async |handle: &Handle, request: Request| -> Response { handle.ask(request).await };
    let _: fn(fn(&mut Remembered)) -> io::Result<()> = state_file::update;
    let _: fn(String) -> Refusal = Refusal::because;
    let _: fn(Check, String) -> Failure = Failure::new;
    let _: fn(&Channel, &u8, Option<&Port>) -> io::Result<()> = Channel::send;
    let _: fn(fn() -> io::Result<u8>) -> io::Result<channel::Reply> = channel::decode;
    let _ = |inbox: &Inbox| _ = inbox.iter().collect::<Vec<(&[u8], Peer)>>();
    let _: fn(&mut Outbox, Peer, fn(&mut Vec<u8>)) = Outbox::push;
    let _: fn(&Path) -> io::Result<Option<u8>> = durable::load;
    let _: fn(&Path, &u8) -> io::Result<()> = durable::save;
    let _: fn(fn(&dyn Fn(OnStop)) -> io::Result<()>) -> io::Result<()> = lifecycle::run;
    let _: fn(fn()) -> io::Result<()> = takeover::watch;
    let _: fn(PathBuf, fn(watch::Change) -> bool) -> io::Result<Snapshot> = watch::start;
}
