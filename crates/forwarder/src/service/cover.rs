//! Tells the helper what the settings `catch_all` and `from_boot` ask for, and serves the queries that it catches.

use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;
use std::{io, thread};

use dotray_policy::machine::Guarding;
use dotray_policy::settings::Settings;
use dotray_system::channel::{Channel, Missed, Port, Reply, Request};
use dotray_system::coverage::Coverage;
use dotray_system::{advice, guard};

use super::driver::Shared;
use super::listen::Listener;
use crate::settings_file::SettingsFile;
use crate::state_file;

#[derive(Clone, PartialEq)]
pub(super) struct Wish {
    catch_all: bool,
    /// The packed brief, and the file that it is from.
    from_boot: Option<(Vec<u8>, PathBuf)>,
}

impl Wish {
    /// `bytes` are what `settings` were read from.
    pub fn of(file: &SettingsFile, bytes: &[u8], settings: &Settings) -> Result<Self, String> {
        let brief = (guard::EXISTS && settings.from_boot == Some(true))
            .then(|| file.to_brief(bytes, settings))
            .transpose()?;
        let from_boot = brief.map(|brief| (brief.pack(), file.path().to_owned()));
        Ok(Self { from_boot, ..Self::of_standby(settings) })
    }

    pub fn of_standby(settings: &Settings) -> Self {
        Self { catch_all: settings.catch_all == Some(true), from_boot: None }
    }

    fn send_brief(&self) -> io::Result<Reply> {
        let reply = Channel::send_brief(self.from_boot.as_ref().map_or(&[], |(brief, _)| brief))?;
        if let Reply::Briefed(_) = reply {
            _ = state_file::update(|state| {
                state.briefed = self.from_boot.as_ref().map(|(_, path)| path.clone())
            });
        }
        Ok(reply)
    }
}

/// With no forwarder running: if the boot service has its settings from this file, gives it the present ones.
pub fn renew_brief(file: &SettingsFile) -> Result<(), String> {
    let briefed = state_file::load().ok().and_then(|state| state.briefed.filter(|_| state.protect));
    if !briefed.is_some_and(|path| file.is_at(&path)) {
        return Ok(());
    }
    let bytes = file.read()?.unwrap_or_default();
    let cause = match Wish::of(file, &bytes, &file.parse(&bytes)?)?.send_brief() {
        Ok(Reply::Refused(why)) => why,
        Ok(_) => return Ok(()),
        Err(error) => format!("the helper cannot be reached ({error})"),
    };
    Err(format!("saved, but the boot service does not have it: {cause}"))
}

/// A reply is absent if the helper went away. Its successor is asked again.
pub(super) struct Replies {
    wish: Wish,
    catch: Option<(Reply, Option<Port>)>,
    brief: Option<Reply>,
}

enum Job {
    Ask(Wish),
    Signal(mpsc::Sender<()>),
}

pub(super) struct Cover {
    /// To one thread, so that the helper hears the latest wish last.
    jobs: mpsc::Sender<Job>,
    /// Absent while the settings cannot be read; the helper then keeps what it has.
    wish: Option<Wish>,
    unanswered: usize,
    /// The newest last. The rules may still name the one before.
    pub listeners: Vec<Listener>,
    pub troubles: Vec<String>,
    pub while_away: Option<String>,
}

impl Cover {
    /// The boot service `briefs` no one.
    pub fn new(briefs: bool, deliver: impl Fn(Replies) + Send + 'static) -> Self {
        let (jobs, received) = mpsc::channel();
        thread::spawn(move || {
            for job in received {
                match job {
                    Job::Signal(done) => _ = done.send(()),
                    Job::Ask(wish) => {
                        let catch = Channel::ask(Request::Catch { on: wish.catch_all });
                        let brief = briefs.then(|| wish.send_brief().ok()).flatten();
                        deliver(Replies {
                            wish,
                            catch: catch.ok().map(|(reply, port, _)| (reply, port)),
                            brief,
                        });
                    }
                }
            }
        });
        Self {
            jobs,
            wish: None,
            unanswered: 0,
            listeners: Vec::new(),
            troubles: Vec::new(),
            while_away: None,
        }
    }

    /// Returns whether it is new.
    pub fn wish_for(&mut self, wish: Wish) -> bool {
        self.wish.replace(wish) != self.wish
    }

    pub fn ask(&mut self) {
        if guard::EXISTS && self.wish.clone().is_some_and(|wish| self.jobs.send(Job::Ask(wish)).is_ok()) {
            self.unanswered += 1;
        }
    }

    pub fn is_settled(&self) -> bool {
        self.unanswered == 0
    }

    /// Blocks until the helper has heard all that was asked, but not for longer than `patience`.
    pub fn await_helper(&self, patience: Duration) {
        let (sender, done) = mpsc::channel();
        _ = self.jobs.send(Job::Signal(sender));
        _ = done.recv_timeout(patience);
    }

    /// Without `is_held`, DNS was given back meanwhile.
    pub fn hear(&mut self, Replies { wish, catch, brief }: Replies, is_held: bool, driver: &Shared) {
        self.unanswered -= 1;
        self.troubles.clear();
        if !is_held {
            return;
        }
        let served = match catch {
            Some((_, Some(port))) => {
                Listener::adopt_into(&mut self.listeners, port, driver).map_err(|error| error.to_string())
            }
            Some((Reply::Refused(why), _)) if wish.catch_all => Err(why),
            Some((Reply::Done, None)) => {
                self.listeners.clear();
                Ok(())
            }
            _ => Ok(()),
        };
        self.troubles.extend(
            served.err().map(|why| format!("Programs with a DNS server of their own are not caught: {why}.")),
        );
        match brief {
            Some(Reply::Briefed(missed)) => self.while_away = describe(missed).or(self.while_away.take()),
            Some(Reply::Refused(why)) if wish.from_boot.is_some() => {
                self.troubles.push(format!("DNS will not be protected from boot: {why}."))
            }
            _ => {}
        }
    }

    pub fn end(&mut self) {
        self.listeners.clear();
        self.troubles.clear();
    }

    pub fn guarding(&self, coverage: Option<&Coverage>) -> Guarding {
        let is_served = |port| self.listeners.iter().any(|listener| listener.address.port() == port);
        Guarding {
            catching: coverage.and_then(|coverage| coverage.catch_port).is_some_and(is_served),
            standing_by: coverage.is_some_and(|coverage| coverage.stands_by),
            seen_around: coverage.is_some_and(|coverage| coverage.seen_around),
            while_away: self.while_away.clone(),
            pause: None,
            lasting_gaps: advice::GAPS,
        }
    }
}

fn describe(Missed { unproven, clear, given_back }: Missed) -> Option<String> {
    let events = [
        (given_back, "DoTray's boot service did not run, so look-ups went to the network, not encrypted."),
        (clear, "For a time no encrypted server could be used, so look-ups were not encrypted."),
        (unproven, "For a time look-ups went to a server that had not proved who it is."),
    ];
    let events: Vec<&str> =
        events.into_iter().filter_map(|(happened, text)| happened.then_some(text)).collect();
    (!events.is_empty()).then(|| format!("{} `sudo journalctl -u 'dotray-*'` says when.", events.join(" ")))
}
