//! The boot service: a forwarder that runs with the holder's brief for as long as their own does not.

use std::io::{self, Write};
use std::path::Path;
use std::thread;
use std::time::Duration;

use dotray_policy::machine::Notice;
use dotray_policy::status::{AlertKind, State, Status};
use dotray_system::boot;
use dotray_system::channel::{Channel, Reply, Request};

use super::{Frontend, Role, start_as};
use crate::brief::Brief;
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
pub fn stand_by() -> Result<Term, String> {
    let (serial, packed) = loop {
        match Channel::ask(Request::Await) {
            Ok((Reply::Brief { serial, length }, _, channel)) => {
                if let Ok(packed) = channel.receive_brief(length) {
                    break (serial, packed);
                }
            }
            Ok((Reply::Refused(why), ..)) => return Err(why),
            Ok(_) => return Ok(Term::Unwanted),
            Err(_) => thread::sleep(RETRY),
        }
    };
    let brief = Brief::unpack(&packed)
        .ok_or("the settings that the helper keeps are damaged; run `dotray system on`")?;
    let file = SettingsFile::from_brief(&brief, Path::new(boot::FOLDER))
        .map_err(|error| format!("cannot write into {}: {error}", boot::FOLDER))?;
    let (_handle, thread) = start_as(Role::Standby { serial }, file, Journal::default())?;
    thread.join().map(|()| Term::Served).map_err(|_| "the forwarder crashed".into())
}

/// There is no one to warn. A fall waits until it is in the journal, and the helper has it for the next login.
#[derive(Default)]
struct Journal {
    state: Option<(State, Option<String>)>,
    written: Vec<AlertKind>,
    /// It may come to speak of another server.
    downgrade: Option<String>,
    fall: Option<Request>,
    is_recorded: bool,
}

impl Journal {
    fn record(&mut self, status: &Status) -> io::Result<()> {
        self.written.retain(|kind| status.alerts.iter().any(|alert| alert.kind == *kind));
        let downgrade = status
            .alerts
            .iter()
            .find(|alert| alert.kind == AlertKind::Downgrade)
            .map(|alert| alert.message.clone());
        if self.downgrade != downgrade {
            self.written.retain(|&kind| kind != AlertKind::Downgrade);
            self.downgrade = downgrade;
        }
        for alert in &status.alerts {
            if self.written.contains(&alert.kind) {
                continue;
            }
            write_line(&format!("alert {}: {} {}", alert.kind, alert.title, alert.message))?;
            self.written.push(alert.kind);
        }
        let is_clear = self.written.contains(&AlertKind::NotPrivate);
        let is_unproven = self.written.contains(&AlertKind::Downgrade) && status.state != State::Clear;
        let fall = (is_clear || is_unproven).then_some(Request::Fell { clear: is_clear });
        if self.fall != fall {
            fall.map(Channel::ask).transpose()?;
            self.fall = fall;
        }
        let state = Some((status.state, status.via.clone()));
        if status.state != State::Connecting && self.state != state {
            write_line(&format!("{}: {}", status.state, status.cause))?;
            self.state = state;
        }
        Ok(())
    }
}

fn write_line(text: &str) -> io::Result<()> {
    io::stderr().write_all(format!("{text}\n").as_bytes())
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
