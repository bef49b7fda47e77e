//! Passes connections as descriptors, and reads the files that logind keeps for `sd_session_is_active`.

use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, fs, io, thread};

use dotray_protection::audience::Desk;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

use super::files::Files;
use crate::channel::{Channel, LONGEST_NEWS, News, Port, Reply, Request};
use crate::control::{Client, Stream};
use crate::observers::Reached;
use crate::unix::channel::port_of;
use crate::{coverage, program, reads};

pub(super) const SESSIONS: &str = "/run/systemd/sessions";
/// Where changes cannot be followed.
const BETWEEN_LOOKS: Duration = Duration::from_secs(2);
const TIME_TO_LET_GO: Duration = Duration::from_secs(5);
const TIME_TO_WRITE: Duration = Duration::from_secs(1);

/// The forwarder's end of an observer's connection.
pub struct Observer {
    socket: OwnedFd,
    user: String,
}

impl Observer {
    /// Also returns who calls.
    pub fn adopt(self) -> io::Result<(Stream, String)> {
        let stream = UnixStream::from(self.socket);
        stream.set_nonblocking(true)?;
        Ok((Stream::from_std(stream)?, self.user))
    }
}

/// For the helper. It lasts until the forwarder has let go too, so that a caller cannot pile descriptors up there.
pub fn relay(caller: &Channel, hand_over: impl FnOnce(Observer)) -> io::Result<()> {
    let (forwarder, other_end) = UnixStream::pair()?;
    hand_over(Observer { socket: other_end.into(), user: caller.user()? });
    forwarder.set_write_timeout(Some(TIME_TO_LET_GO))?;
    let (is_open, closed) = mpsc::channel::<()>();
    let forwarder = &forwarder;
    thread::scope(|scope| {
        thread::Builder::new().spawn_scoped(scope, move || {
            copy(&caller.0, forwarder);
            _ = forwarder.shutdown(Shutdown::Write);
            _ = closed.recv_timeout(TIME_TO_LET_GO);
            _ = forwarder.shutdown(Shutdown::Both);
        })?;
        copy(forwarder, &caller.0);
        caller.close();
        _ = io::copy(&mut { forwarder }, &mut io::sink());
        drop(is_open);
        Ok(())
    })
}

/// Until either side has gone. A plain read discards descriptors.
fn copy(mut from: &UnixStream, mut to: &UnixStream) {
    let mut buffer = [0; 2048];
    while let Ok(length @ 1..) = from.read(&mut buffer) {
        if to.write_all(&buffer[..length]).is_err() {
            return;
        }
    }
}

pub fn connect() -> Reached {
    match Channel::ask(Request::Observe) {
        Ok((Reply::Done, _, channel)) => Reached::Holder(Client(channel.0)),
        Ok((Reply::Withdrawn, ..)) => Reached::NoOne,
        Ok(_) | Err(_) => Reached::Unknown,
    }
}

/// A holder that reads nothing must not hang whoever writes to it.
pub fn share(holder: &Client) -> io::Result<Client> {
    holder.0.set_write_timeout(Some(TIME_TO_WRITE))?;
    holder.0.try_clone().map(Client)
}

pub fn pass(observer: Observer, forwarder: &Channel) -> io::Result<()> {
    forwarder.send_with(&News::Observer(observer.user), &[observer.socket.as_fd()])
}

pub fn receive_news(helper: &Channel) -> io::Result<(News, Option<Port>, Option<Observer>)> {
    let (news, mut passed) = helper.receive_with(LONGEST_NEWS, None)?;
    let observer = match &news {
        News::Observer(user) => passed.pop().map(|socket| Observer { socket, user: user.clone() }),
        News::Observed(_) | News::Sockets | News::CatchSockets | News::Refused(_) => None,
    };
    Ok((news, port_of(passed), observer))
}

pub fn desks() -> Option<Vec<Desk>> {
    let read = || -> io::Result<Vec<Desk>> {
        let mut desks = Vec::new();
        for entry in unless_gone(fs::read_dir(SESSIONS))?.into_iter().flatten() {
            let entry = entry?;
            // Beside each session lie its pipe and the drafts of its file.
            let session = entry.file_name().to_string_lossy().into_owned();
            if !session.contains('.') {
                let text = unless_gone(fs::read(entry.path()))?.unwrap_or_default();
                desks.extend(seated_user(&String::from_utf8_lossy(&text)).map(|user| Desk { session, user }));
            }
        }
        desks.sort();
        Ok(desks)
    };
    reads::found(read())
}

fn unless_gone<T>(outcome: io::Result<T>) -> io::Result<Option<T>> {
    outcome
        .map(Some)
        .or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(None) } else { Err(error) })
}

/// The login screen is no one's desktop, and a remote one has no seat.
fn seated_user(session: &str) -> Option<String> {
    let field = |key: &str| session.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('='));
    let is_seated = matches!(field("STATE")?, "active" | "opening")
        && field("ACTIVE")? == "1"
        && matches!(field("CLASS")?, "user" | "user-early")
        && matches!(field("TYPE")?, "wayland" | "x11" | "mir")
        && field("SEAT").is_some();
    field("UID").filter(|_| is_seated).map(Into::into)
}

pub fn is_connection_of(user: &str, client: SocketAddr, server: SocketAddr) -> bool {
    super::sockets::connection_user(client, server).is_some_and(|found| found.to_string() == user)
}

pub fn own_user() -> Option<String> {
    Some(crate::sockets::own_user().to_string())
}

/// A unit that started before the desktop does not know the display, and systemd does.
pub fn start_app() {
    let Ok(app) = program::path().map(|own| own.with_file_name("dotray-app")) else { return };
    let mut command = Command::new(&app);
    if env::var_os("DOTRAY_UNIT").is_some() {
        command = Command::new("systemd-run");
        command.args(["--user", "--quiet", "--collect"]).arg(app);
    }
    _ = thread::Builder::new().spawn(move || command.stdin(Stdio::null()).status());
}

pub struct Changes(Option<Files>);

impl Changes {
    pub fn from_now() -> Self {
        let watch = || {
            let mut files = Files::open().ok()?;
            files.watch(coverage::path().ancestors().skip(1).find(|folder| folder.exists())?).ok()?;
            Some(files)
        };
        Self(watch())
    }

    pub fn wait(self) {
        let wait =
            |files: Files| poll(&mut [PollFd::new(files.as_fd(), PollFlags::POLLIN)], PollTimeout::NONE).ok();
        if self.0.and_then(wait).is_none() {
            thread::sleep(BETWEEN_LOOKS);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_users_desktop_that_is_on_a_screen_counts() {
        let session = "# Private\nUID=1000\nACTIVE=1\nSTATE=active\nTYPE=wayland\nORIGINAL_TYPE=tty\nCLASS=user\nSEAT=seat0\n";
        assert_eq!(seated_user(session).as_deref(), Some("1000"));
        for (own, other) in
            [("VE=1", "VE=0"), ("active", "closing"), ("wayland", "tty"), ("user", "greeter"), ("SEAT", "X")]
        {
            assert_eq!(seated_user(&session.replace(own, other)), None, "{other}");
        }
    }
}
