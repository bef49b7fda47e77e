//! The boot service as the helper sees it: whose brief it has, whether it is there, and what happened unseen.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use dotray_system::channel::{Channel, Missed, Reply};
use dotray_system::{boot, durable};

/// How long DNS stays closed for a service that does not come.
pub const PATIENCE: Duration = Duration::from_secs(15);

/// On the disk: a line with the user's id, a line with their local account's name if they have one, then their brief.
struct Record {
    user: String,
    brief: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
enum Trust {
    Full,
    /// It did not come, and counts again when it does.
    UntilItCalls,
    /// It came and did not serve. Trying again would only close DNS again.
    Lost,
}

pub struct Standby {
    record: Option<Record>,
    /// Its call of [`dotray_system::channel::Request::Await`].
    waiting: Option<(u64, Arc<Channel>)>,
    last_seen: Instant,
    was_called_up: bool,
    trust: Trust,
    missed: BTreeMap<String, Missed>,
}

fn missed_file() -> PathBuf {
    boot::record().with_file_name("missed.json")
}

impl Record {
    fn load() -> Option<Self> {
        let bytes = fs::read(boot::record()).ok()?;
        let mut parts = bytes.splitn(3, |&byte| byte == b'\n');
        let (user, account) = (str::from_utf8(parts.next()?).ok()?, parts.next()?);
        if account != boot::local_account(user).unwrap_or_default().as_bytes() {
            eprintln!("dotray-helper: user {user} has been removed, so their protection from boot ends");
            _ = durable::remove(&boot::record());
            return None;
        }
        Some(Self { user: user.into(), brief: parts.next()?.into() })
    }

    fn save(&self) -> io::Result<()> {
        if !boot::is_installed() {
            return Err(io::Error::other("the boot service is not installed"));
        }
        // Settings may name an account with a provider.
        durable::create_private(&boot::record().with_file_name(""))?;
        let header = format!("{}\n{}\n", self.user, boot::local_account(&self.user).unwrap_or_default());
        durable::write(&boot::record(), &[header.as_bytes(), &self.brief].concat())
    }

    fn serial(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (&self.user, &self.brief).hash(&mut hasher);
        hasher.finish()
    }
}

impl Standby {
    pub fn load() -> Self {
        Self {
            record: Record::load(),
            waiting: None,
            last_seen: Instant::now(),
            was_called_up: false,
            trust: Trust::Full,
            missed: durable::load(&missed_file()).ok().flatten().unwrap_or_default(),
        }
    }

    pub fn is_for(&self, user: &str) -> bool {
        self.record.as_ref().is_some_and(|record| record.user == user)
    }

    /// The user for whom DNS is to be held while no one else holds it.
    pub fn due(&self) -> Option<String> {
        self.record.as_ref().filter(|_| self.trust == Trust::Full).map(|record| record.user.clone())
    }

    pub fn is_current(&self, serial: u64) -> bool {
        self.record.as_ref().is_some_and(|record| record.serial() == serial)
    }

    /// Whether it is there, or may be starting.
    pub fn is_ready(&mut self, is_serving: bool) -> bool {
        if is_serving || self.waiting.is_some() {
            self.last_seen = Instant::now();
        }
        self.last_seen.elapsed() < PATIENCE
    }

    /// Returns whether it is new. On failure no older brief is left, since that may be less strict.
    pub fn keep(&mut self, user: &str, brief: &[u8]) -> io::Result<bool> {
        let is_new = self.record.as_ref().is_none_or(|old| old.user != user || old.brief != brief);
        if is_new {
            let record = Record { user: user.into(), brief: brief.into() };
            if let Err(error) = record.save() {
                return if self.is_for(user) { self.forget() } else { Ok(()) }.and(Err(error));
            }
            if self.record.replace(record).is_none() {
                self.last_seen = Instant::now();
            }
        }
        self.expect();
        Ok(is_new)
    }

    /// Gives it a fresh chance, and starts it unless it runs.
    pub fn expect(&mut self) {
        (self.trust, self.was_called_up) = (Trust::Full, false);
        if self.record.is_some() && self.waiting.is_none() {
            boot::start_service();
        }
    }

    pub fn forget(&mut self) -> io::Result<()> {
        self.record = None;
        if let Some((_, channel)) = self.waiting.take() {
            _ = channel.send(&Reply::Withdrawn, None);
            channel.close();
        }
        durable::remove(&boot::record())
    }

    /// Returns whether it is wanted.
    pub fn admit(&mut self, number: u64, channel: Arc<Channel>) -> bool {
        if self.record.is_none() {
            return false;
        }
        if let Some((_, old)) = self.waiting.replace((number, channel)) {
            old.close();
        }
        if self.trust == Trust::UntilItCalls {
            self.trust = Trust::Full;
        }
        true
    }

    pub fn lose(&mut self, number: u64) {
        self.waiting.take_if(|(waiting, _)| *waiting == number);
    }

    /// Returns whether this is its first chance since it was expected.
    pub fn call_up(&mut self) -> bool {
        let Some(record) = &self.record else { return false };
        let Some((_, channel)) = self.waiting.take() else { return false };
        let reply = Reply::Brief { serial: record.serial(), length: record.brief.len() as u32 };
        let brief = record.brief.clone();
        // A slow reader must not hold the helper up.
        _ = thread::Builder::new().spawn(move || {
            _ = channel.send(&reply, None).and_then(|()| channel.write_bytes(&brief));
            channel.close();
        });
        !std::mem::replace(&mut self.was_called_up, true)
    }

    /// Until the next boot, or its user's next word, DNS is not held for it.
    pub fn rest(&mut self) {
        self.trust = Trust::Lost;
    }

    pub fn give_up(&mut self, cause: &str) {
        eprintln!("dotray-helper: {cause}, so the system gets its own DNS back, which is not encrypted");
        self.trust = if self.was_called_up { Trust::Lost } else { Trust::UntilItCalls };
        self.note(|missed| missed.given_back = true);
    }

    /// If the disk is full, it is still remembered until the helper ends.
    pub fn note(&mut self, change: impl FnOnce(&mut Missed)) {
        if let Some(record) = &self.record {
            change(self.missed.entry(record.user.clone()).or_default());
            _ = durable::save(&missed_file(), &self.missed);
        }
    }

    pub fn take_missed(&mut self, user: &str) -> Missed {
        let Some(missed) = self.missed.remove(user) else { return Missed::default() };
        _ = durable::save(&missed_file(), &self.missed);
        missed
    }
}
