//! Holds the system's DNS through the helper for as long as the user wants that, and reports how far it does.

mod pause;
mod publish;

use std::net::SocketAddr;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use dotray_policy::command::Refusal;
use dotray_policy::machine::Reach;
use dotray_policy::settings::Profile;
use dotray_system::advice::{NO_HELPER, USE_RESTORE};
use dotray_system::channel::{Channel, Port, Reply, Request};
use dotray_system::coverage::{self, Coverage};
use dotray_system::network::Snapshot;
use dotray_system::stub::Stub;
use dotray_system::{boot, consent, durable};
use tokio::sync::mpsc::UnboundedSender;
use tokio::sync::oneshot;

use super::cover::{self, Cover, Wish};
use super::driver::Shared;
use super::listen::Listener;
use super::read_back::{Circumstances, ReadBack, Verdict};
use super::{Input, Role};
use crate::control::{self, Response};
use crate::state_file;

/// A helper that restarts is back within this time, and nothing is said.
const GRACE: Duration = Duration::from_secs(3);
const QUICKEST_RETRY: Duration = Duration::from_millis(200);
const SLOWEST_RETRY: Duration = Duration::from_secs(60);
const PATIENCE: Duration = Duration::from_secs(12);
/// How long one that has handed over goes on answering what it had taken.
const LAST_ANSWERS: Duration = Duration::from_secs(5);

pub(super) enum News {
    /// With whether Strict was asked for.
    Granted(Port, bool),
    Refused(String),
    Withdrawn,
    /// The helper is not there, or no longer.
    Lost,
    /// The helper has had time enough to point the system.
    Overdue,
    Covered(cover::Replies),
    ReadBack(Box<Circumstances>, Verdict),
    Pause(pause::News),
    SwitchedOff(Result<(), String>, oneshot::Sender<Response>),
}

pub(super) struct Protector {
    driver: Shared,
    inputs: UnboundedSender<Input>,
    role: Role,
    cover: Cover,
    pub read_back: ReadBack,
    /// As last reported.
    reach: Reach,
    online: bool,
    pause: Option<pause::Paused>,
    /// The network, as opaque text.
    identity: String,
    wanted: bool,
    strict: bool,
    /// News of any other attempt is out of date.
    attempt: u64,
    /// Replaced with each attempt, which calls off one that is still waiting to start.
    current: Arc<()>,
    /// The newest last. Programs may still be sending to the one before.
    listeners: Vec<Listener>,
    /// Since when the helper has been out of reach.
    lost_since: Option<Instant>,
    connected: bool,
    trouble: Option<String>,
    coverage: Option<Coverage>,
    has_helper: bool,
    stub: Stub,
    /// The `listen` addresses.
    pub listening: Vec<SocketAddr>,
    leading_back: Vec<SocketAddr>,
    /// The helper has been asked to give DNS back, and may have done so.
    giving_back: bool,
    /// Those who asked to turn it on, and wait to hear.
    askers: Vec<oneshot::Sender<Response>>,
}

/// Gives the system its own DNS back and forgets the choice. It needs no forwarder.
pub fn switch_off() -> Result<(), String> {
    let forgotten = state_file::update(|state| state.protect = false);
    let is_from_boot = || state_file::load().is_ok_and(|state| state.briefed.is_some());
    match Channel::ask(Request::Off) {
        // Another user holds it, and may be locked out of sight. An administrator can end that.
        Ok((Reply::Refused(why), ..)) if consent::can_ask() => {
            consent::reset().map_err(|prompt| format!("{why} ({prompt})"))?
        }
        Ok((Reply::Refused(why), ..)) => return Err(why),
        // The helper now refuses to resume, so the choice is forgotten in effect.
        Ok(_) => {}
        Err(_) if coverage::path().exists() && consent::can_ask() => {
            consent::reset().map_err(|why| format!("{USE_RESTORE} ({why})"))?;
            forgotten.map_err(|error| error.to_string())?
        }
        Err(_) if coverage::path().exists() => return Err(USE_RESTORE.into()),
        // As in rescue mode. Only root can see the record, and end it.
        Err(_) if boot::record().exists() => {
            durable::remove(&boot::record()).map_err(|error| error.to_string())?
        }
        Err(_) if is_from_boot() && boot::record().try_exists().is_err() => return Err(USE_RESTORE.into()),
        Err(_) => forgotten.map_err(|error| error.to_string())?,
    }
    _ = state_file::update(|state| state.briefed = None);
    Ok(())
}

/// Without this the helper would take the end of this process for a crash, which in Opportunistic opens DNS.
pub(super) fn announce_restart() {
    tell(Request::Restarting, Duration::from_secs(1));
}

impl Protector {
    pub fn new(driver: Shared, inputs: UnboundedSender<Input>, role: Role, profile: Profile) -> Self {
        let news = inputs.clone();
        let cover = Cover::new(role == Role::Own, move |replies| {
            _ = news.send(Input::Helper(0, News::Covered(replies)))
        });
        let news = inputs.clone();
        let read_back = ReadBack::start(driver.clone(), move |tested, verdict| {
            _ = news.send(Input::Helper(0, News::ReadBack(tested.into(), verdict)))
        });
        Self {
            read_back,
            reach: Reach::None,
            online: true,
            driver,
            inputs,
            role,
            cover,
            pause: None,
            identity: String::new(),
            wanted: false,
            strict: profile == Profile::Strict,
            attempt: 0,
            current: Arc::default(),
            listeners: Vec::new(),
            lost_since: None,
            connected: false,
            trouble: None,
            coverage: None,
            has_helper: false,
            stub: Stub::default(),
            listening: Vec::new(),
            leading_back: Vec::new(),
            giving_back: false,
            askers: Vec::new(),
        }
    }

    pub fn start(&mut self, snapshot: &Snapshot) {
        // If the file cannot be read, the helper's own memory of this user decides.
        self.wanted =
            self.role != Role::Own || state_file::load().map_or(snapshot.has_helper, |state| state.protect);
        self.has_helper = snapshot.has_helper;
        if self.wanted {
            self.call(self.resumption(), Duration::ZERO);
        }
        self.observe(snapshot);
    }

    fn resumption(&self) -> Request {
        match self.role {
            Role::Own => Request::Resume { strict: self.strict },
            Role::Standby { serial } => Request::StandIn { serial },
        }
    }

    pub fn wish_for(&mut self, wish: Wish) {
        if self.cover.wish_for(wish) && self.connected {
            self.cover.ask();
        }
    }

    pub fn dismiss_while_away(&mut self) {
        self.cover.while_away = None;
        self.publish();
    }

    pub fn observe(&mut self, snapshot: &Snapshot) {
        self.identity.clone_from(&snapshot.identity);
        self.review_pause();
        if self.wanted && self.lost_since.is_some() && snapshot.has_helper && !self.has_helper {
            self.call(self.resumption(), Duration::ZERO);
        }
        (self.coverage, self.has_helper) = (snapshot.coverage.clone(), snapshot.has_helper);
        self.stub.clone_from(&snapshot.stub);
        self.online = snapshot.online;
        self.publish();
    }

    pub fn learn_loops(&mut self, leading_back: Vec<SocketAddr>) {
        let was_any = !std::mem::replace(&mut self.leading_back, leading_back).is_empty();
        let yes = !self.leading_back.is_empty();
        if self.connected && (yes || was_any) {
            thread::spawn(move || Channel::ask(Request::LeadsBack { yes }).is_ok());
        }
        self.publish();
    }

    pub fn follow(&mut self, profile: Profile) {
        let strict = profile == Profile::Strict;
        if std::mem::replace(&mut self.strict, strict) != strict && self.wanted {
            // Strict must not be shown while a crash would still open DNS.
            self.cover.await_helper(Duration::from_secs(1));
            tell(Request::Profile { strict }, Duration::from_secs(1));
        }
    }

    pub async fn leave(&mut self) {
        self.listeners.iter_mut().chain(&mut self.cover.listeners).for_each(Listener::stop_taking);
        self.cover.await_helper(Duration::from_secs(1));
        let hands_over = self.role != Role::Own || coverage::current().is_some_and(|held| held.stands_by);
        if self.role == Role::Own && (!self.listeners.is_empty() || self.wanted) {
            tell(Request::Leave, PATIENCE);
        }
        // No input is read meanwhile, so no fall can be confirmed.
        let began = Instant::now();
        while hands_over && began.elapsed() < LAST_ANSWERS {
            let was_done = !self.driver.borrow().owes_answers();
            // This also lets replies over TCP be written.
            tokio::time::sleep(Duration::from_millis(10)).await;
            if was_done {
                break;
            }
        }
    }

    pub fn switch(&mut self, on: bool, asker: oneshot::Sender<Response>) {
        if on && self.pause.is_some() {
            return self.resume(Some(asker));
        }
        if !on {
            self.pause = None;
            self.giving_back = true;
            self.publish();
            self.give_up("it was switched off again");
            let inputs = self.inputs.clone();
            thread::spawn(move || {
                inputs.send(Input::Helper(0, News::SwitchedOff(switch_off(), asker))).is_ok()
            });
            return;
        }
        // The choice is saved first: whoever dies next, a restarted forwarder serves what the helper holds.
        if let Err(error) = state_file::update(|state| state.protect = true) {
            _ = asker.send(Response::Refused(Refusal::because(error)));
            return;
        }
        self.askers.push(asker);
        if !self.connected && self.askers.len() == 1 {
            self.call(Request::Take { strict: self.strict }, Duration::ZERO);
        }
        self.publish();
    }

    fn give_up(&mut self, why: &str) {
        self.end_pause();
        (self.wanted, self.connected, self.lost_since, self.trouble) = (false, false, None, None);
        (self.attempt, self.current) = (self.attempt + 1, Arc::default());
        _ = state_file::update(|state| state.protect = false);
        self.refuse(why);
    }

    fn refuse(&mut self, why: &str) {
        self.askers.drain(..).for_each(|asker| _ = asker.send(Response::Refused(Refusal::because(why))));
    }

    /// On a thread, because the helper may wait for a password, and then the connection is kept.
    fn call(&mut self, request: Request, delay: Duration) {
        (self.attempt, self.current) = (self.attempt + 1, Arc::default());
        let (inputs, attempt, still_wanted) =
            (self.inputs.clone(), self.attempt, Arc::downgrade(&self.current));
        thread::spawn(move || {
            thread::sleep(delay);
            if still_wanted.strong_count() == 0 {
                return;
            }
            let send = |news| _ = inputs.send(Input::Helper(attempt, news));
            match consent::ask(request, || still_wanted.strong_count() > 0) {
                Ok((Reply::Granted, Some(port), Some(channel))) => {
                    send(News::Granted(
                        port,
                        matches!(request, Request::Take { strict: true } | Request::Resume { strict: true }),
                    ));
                    channel.wait_for_close();
                    send(News::Lost);
                }
                Ok((Reply::Refused(why), ..)) => send(News::Refused(why)),
                Ok((Reply::Withdrawn, ..)) => send(News::Withdrawn),
                _ => send(News::Lost),
            }
        });
    }

    pub fn hear(&mut self, attempt: u64, news: News) {
        let asked = !self.askers.is_empty();
        match news {
            News::SwitchedOff(outcome, asker) => {
                self.giving_back = false;
                if outcome.is_ok() {
                    self.listeners.clear();
                    self.cover.end();
                    self.leading_back.clear();
                }
                self.publish();
                _ = asker.send(
                    outcome.map_or_else(|why| Response::Refused(Refusal::because(why)), |()| Response::Done),
                );
            }
            News::Covered(replies) => self.cover.hear(replies, self.wanted, &self.driver),
            News::ReadBack(tested, verdict) => self.read_back.hear(&tested, verdict),
            _ if attempt != self.attempt => {}
            News::Withdrawn if self.role != Role::Own => {
                _ = self.inputs.send(Input::Request(control::Request::Quit, oneshot::channel().0));
            }
            News::Pause(news) => self.hear_of_pause(news),
            News::Granted(port, strict) => self.serve(port, strict),
            News::Overdue => self.refuse("the helper did not finish in time; see `dotray status`"),
            News::Refused(why) if asked => self.give_up(&why),
            News::Lost if asked && !self.wanted && !self.has_helper => self.give_up(NO_HELPER),
            News::Withdrawn => {
                let was_on = self.wanted || !self.listeners.is_empty();
                self.give_up(NO_HELPER);
                self.listeners.clear();
                self.cover.end();
                self.trouble = was_on.then(|| "Protection was switched off from outside DoTray.".into());
            }
            News::Refused(why) => self.retry(&why),
            News::Lost => {
                self.refuse(NO_HELPER);
                self.wanted = true;
                self.retry(NO_HELPER);
            }
        }
        self.publish();
    }

    fn serve(&mut self, port: Port, asked_strict: bool) {
        if let Err(error) = Listener::adopt_into(&mut self.listeners, port, &self.driver) {
            tell(Request::Leave, PATIENCE);
            return self.give_up(&format!("cannot use port 53: {error}"));
        }
        self.cover.ask();
        (self.wanted, self.connected, self.lost_since, self.trouble) = (true, true, None, None);
        self.end_pause();
        // The profile may have changed while a password was typed.
        if asked_strict != self.strict && self.role == Role::Own {
            tell(Request::Profile { strict: self.strict }, Duration::from_secs(1));
        }
        let (inputs, attempt) = (self.inputs.clone(), self.attempt);
        tokio::task::spawn_local(async move {
            tokio::time::sleep(PATIENCE).await;
            _ = inputs.send(Input::Helper(attempt, News::Overdue));
        });
    }

    fn retry(&mut self, why: &str) {
        self.end_pause();
        // The boot service may have been relieved, and must learn that at once.
        let is_urgent = std::mem::take(&mut self.connected) && self.role != Role::Own;
        if self.lost_since.is_none() {
            self.read_back.test_again();
        }
        let away = self.lost_since.get_or_insert_with(Instant::now).elapsed();
        self.trouble = (away >= GRACE || (self.coverage.is_none() && !is_urgent))
            .then(|| format!("Protection is on, but {why}."));
        // A dead helper leaves its socket behind and its successor's looks the same, so that case is polled closely.
        let slowest = if self.coverage.is_some() { Duration::from_secs(1) } else { SLOWEST_RETRY };
        let delay = if is_urgent { Duration::ZERO } else { (away / 4).clamp(QUICKEST_RETRY, slowest) };
        self.call(self.resumption(), delay);
    }
}

/// Waits for the helper's reply, but not for longer than `patience`.
fn tell(request: Request, patience: Duration) {
    let (sender, done) = mpsc::channel();
    thread::spawn(move || sender.send(Channel::ask(request).is_ok()));
    _ = done.recv_timeout(patience);
}
