//! The boot service: a forwarder that runs with the holder's settings for as long as their own does not.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;
use std::thread;
use std::time::Duration;

use dotray_policy::machine::Notice;
use dotray_policy::status::{Alert, AlertKind, State, Status};
use dotray_system::boot;
use dotray_system::channel::{Channel, Reply, Request};
use dotray_text::{Message, say};

use super::{Frontend, Role, start_as};
use crate::boot_files::BootFiles;
use crate::settings_file::SettingsFile;

const RETRY: Duration = Duration::from_millis(100);

/// How one run of the boot service ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    /// It has served, and a new process should wait for the next time.
    Served,
    /// No one wants protection from boot.
    Unwanted,
}

/// Waits until it is needed, sending nothing, and then serves until it is relieved.
pub fn run_boot_service() -> Result<Term, Message> {
    let (serial, packed) = loop {
        match Channel::ask(Request::Await) {
            Ok((Reply::Brief { serial, length }, _, channel)) => {
                if let Ok(packed) = channel.receive_brief(length) {
                    break (serial, packed);
                }
            }
            Ok((Reply::Refused(why), ..)) => return Err(Message::foreign(why)),
            Ok(_) => return Ok(Term::Unwanted),
            Err(_) => thread::sleep(RETRY),
        }
    };
    let files = BootFiles::unpack(&packed).ok_or_else(|| say!(Forwarder::BootSettingsDamaged))?;
    let file = SettingsFile::from_boot_files(&files, Path::new(boot::FOLDER))
        .map_err(|error| say!(File::Unwritable { file: boot::FOLDER, error }))?;
    let (_handle, thread) = start_as(Role::Standby { serial }, file, Journal::default())?;
    thread.join().map(|()| Term::Served).map_err(|_| say!(Forwarder::Crashed))
}

/// There may be no one to warn. A fall waits until it is in the journal, and the helper has it for the next login.
#[derive(Default)]
struct Journal {
    state: Option<(State, Option<String>)>,
    written: Vec<AlertKind>,
    /// It may come to speak of another server.
    downgrade: Option<Message>,
    fall: Option<Request>,
    is_recorded: bool,
}

impl Journal {
    fn record(&mut self, status: &Status) -> io::Result<()> {
        self.written.retain(|kind| status.alerts.iter().any(|alert| alert.kind == *kind));
        let downgrade =
            status.alerts.iter().find(|alert| alert.kind == AlertKind::Downgrade).map(Alert::body);
        if self.downgrade != downgrade {
            self.written.retain(|&kind| kind != AlertKind::Downgrade);
            self.downgrade = downgrade;
        }
        for alert in &status.alerts {
            if self.written.contains(&alert.kind) {
                continue;
            }
            write_line(format_args!(
                "alert {}: {}",
                alert.kind,
                say!(Alert::Titled { heading: alert.heading(), why: alert.body() })
            ))?;
            self.written.push(alert.kind);
        }
        let is_clear = self.written.contains(&AlertKind::NotPrivate) && status.state == State::Clear;
        let is_unproven = self.written.contains(&AlertKind::Downgrade) && status.state != State::Clear;
        let fall = (is_clear || is_unproven).then_some(Request::Fell { clear: is_clear });
        if self.fall != fall {
            fall.map(Channel::ask).transpose()?;
            self.fall = fall;
        }
        let state = Some((status.state, status.via.clone()));
        if status.state != State::Connecting && self.state != state {
            let cause = Message::or_english(status.cause_by_id.as_ref(), &status.cause);
            write_line(format_args!("{}: {cause}", status.state))?;
            self.state = state;
        }
        Ok(())
    }
}

fn write_line(text: fmt::Arguments<'_>) -> io::Result<()> {
    io::stderr().write_all(dotray_text::for_log(|| format!("{text}\n")).as_bytes())
}

impl Frontend for Journal {
    const HAS_WINDOWS: bool = false;

    fn show(&mut self, status: &Status, _notices: &[Notice]) {
        self.is_recorded = self.record(status).is_ok();
    }

    fn was_seen(&self) -> bool {
        self.is_recorded
    }
}
