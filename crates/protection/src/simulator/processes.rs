//! The forwarders: each user's, and the boot service.

use std::net::IpAddr;
use std::time::Duration;

use super::Flaw;
use super::computer::{File, News};
use super::world::{Happening, World, milliseconds};
use crate::Time;
use crate::client::{Action, Event, Machine, Published, Report, Role, TestOutcome, View, Wish};
use crate::helper::{self, BootRecord, CallId, Caller};
use crate::protocol::{BootSettings, Profile, Standing};

/// A user's place in the list, or [`BOOT_SERVICE`].
pub type Who = usize;
pub const BOOT_SERVICE: Who = 2;

pub struct User {
    pub id: &'static str,
    /// As saved.
    pub choice: bool,
    pub profile: Profile,
    pub catch_all: bool,
    pub from_boot: bool,
}

impl User {
    pub fn new(id: &'static str) -> Self {
        Self { id, choice: false, profile: Profile::Strict, catch_all: false, from_boot: false }
    }

    pub fn wish(&self) -> Wish {
        let packed = [u8::from(self.profile == Profile::Strict), self.catch_all.into()];
        let boot = if self.from_boot { BootSettings::On(packed.into()) } else { BootSettings::Off };
        Wish { profile: self.profile, catch_all: Some(self.catch_all), validates: None, boot: Some(boot) }
    }
}

pub struct Process {
    machine: Machine,
    pub life: u64,
    pub line: Option<CallId>,
    pub sockets: Vec<IpAddr>,
    pub profile: Profile,
    /// What the user sees.
    pub shown: Option<Report>,
    view: View,
    /// Where the system pointed, by what it last read.
    read: Option<IpAddr>,
    is_look_due: bool,
    wakes: Option<Time>,
    /// The helper's latest word was that it holds nothing for this process.
    pub was_released: bool,
}

impl World {
    pub fn is_alive(&self, who: Who, life: u64) -> bool {
        self.processes[who].as_ref().is_some_and(|process| process.life == life)
    }

    fn caller(&self, who: Who) -> Caller {
        match self.users.get(who) {
            Some(user) => Caller { user: user.id.into(), role: helper::Role::User, is_standing: true },
            None => Caller { user: "890".into(), role: helper::Role::BootService, is_standing: true },
        }
    }

    fn view(&self, read: Option<IpAddr>, sockets: &[IpAddr]) -> View {
        let pointed =
            |address| if sockets.contains(&address) { Published::Here } else { Published::Elsewhere };
        View {
            is_online: self.now() >= self.computer.troubles.offline,
            has_helper: self.has_socket,
            published: read.map_or(Published::Nowhere, pointed),
            network: format!("{} {}", self.network, self.now() >= self.computer.troubles.offline),
            circumstances: if let Some(IpAddr::V4(ip)) = self.computer.points_at {
                ip.to_bits().into()
            } else {
                0
            },
        }
    }

    fn published(&self) -> Option<IpAddr> {
        self.computer.published.as_ref().map(|held| held.address)
    }

    pub fn notice_changes(&mut self) {
        for who in 0..self.processes.len() {
            let Some(process) = self.processes[who].as_ref().filter(|process| !process.is_look_due) else {
                continue;
            };
            if process.read != self.published() || process.view != self.view(process.read, &process.sockets) {
                self.processes[who].as_mut().unwrap().is_look_due = true;
                self.after(milliseconds(40), Happening::Look(who));
            }
        }
        let received = self.processes.iter().flatten().flat_map(|process| process.sockets.clone());
        self.computer.in_use = received.chain(self.sockets_on_their_way()).collect();
    }

    pub fn look(&mut self, who: Who) {
        let read = self.published();
        let Some(sockets) = self.processes[who].as_ref().map(|process| process.sockets.clone()) else {
            return;
        };
        let view = self.view(read, &sockets);
        let process = self.processes[who].as_mut().unwrap();
        (process.read, process.view, process.is_look_due) = (read, view.clone(), false);
        self.give(who, Event::View(view));
    }

    /// A change of its own sockets is known to a process at once.
    fn set_sockets(&mut self, who: Who, change: impl FnOnce(&mut Vec<IpAddr>)) {
        let Some(process) = &mut self.processes[who] else { return };
        change(&mut process.sockets);
        let (read, sockets) = (process.read, process.sockets.clone());
        let published = self.view(read, &sockets).published;
        let process = self.processes[who].as_mut().unwrap();
        process.view.published = published;
        let view = process.view.clone();
        self.give(who, Event::View(view));
    }

    pub fn start(&mut self, who: Who) {
        if self.processes[who].is_some() {
            return;
        }
        if let Some(user) = self.users.get(who) {
            if self.computer.logged_in.contains(user.id) {
                self.run(who, Role::User { can_prompt: false }, user.choice, user.wish());
            }
        } else if self.waiting.is_none() && !matches!(self.computer.boot, File::Missing) {
            let can_start = self.now() >= self.computer.troubles.no_boot_service;
            self.waiting = can_start.then(|| self.connect(self.caller(who))).flatten();
            match self.waiting {
                Some(call) => self.send(call, helper::Event::Waiting(call)),
                None => self.after(milliseconds(500), Happening::Start(who)),
            }
        }
    }

    fn run(&mut self, who: Who, role: Role, choice: bool, wish: Wish) {
        let (read, profile) = (self.published(), wish.profile);
        let view = self.view(read, &[]);
        self.lives += 1;
        self.processes[who] = Some(Process {
            machine: Machine::new(role, Some(choice), wish, view.clone(), self.now()),
            life: self.lives,
            line: None,
            sockets: Vec::new(),
            profile,
            shown: None,
            view,
            read,
            is_look_due: false,
            wakes: None,
            was_released: !choice,
        });
        self.give(who, Event::Tick);
    }

    fn stand_in(&mut self, record: &BootRecord) {
        let profile = if record.settings[0] == 1 { Profile::Strict } else { Profile::Opportunistic };
        let wish = Wish { profile, catch_all: Some(record.settings[1] == 1), validates: None, boot: None };
        self.run(BOOT_SERVICE, Role::BootService { serial: record.serial() }, true, wish);
    }

    pub fn end(&mut self, who: Who) {
        let Some(process) = self.processes[who].take() else { return };
        process.line.into_iter().for_each(|call| self.hang_up(call));
        self.judge.ended(who, process.was_released);
        if who == BOOT_SERVICE {
            self.after(milliseconds(500), Happening::Start(who));
        }
    }

    pub fn deliver(&mut self, call: CallId, news: News) {
        if self.waiting.take_if(|waiting| *waiting == call).is_some() {
            self.hang_up(call);
            return match news {
                News::BootSettings(Some(record)) => self.stand_in(&record),
                _ => self.after(milliseconds(100), Happening::Start(BOOT_SERVICE)),
            };
        }
        let is_reader =
            |process: &Option<Process>| process.as_ref().is_some_and(|process| process.line == Some(call));
        let Some(who) = self.processes.iter().position(is_reader) else { return };
        let process = self.processes[who].as_mut().unwrap();
        match news {
            News::Observed(observed) => {
                process.was_released = matches!(observed.standing, Standing::Released | Standing::Withdrawn);
                self.give(who, Event::Observed(observed));
            }
            News::Sockets(address) if !process.sockets.contains(&address) => {
                self.set_sockets(who, |sockets| {
                    sockets.drain(..sockets.len().saturating_sub(1));
                    sockets.push(address);
                })
            }
            News::Sockets(_) | News::BootSettings(_) => {}
            News::Closed => {
                process.line = None;
                self.give(who, Event::Lost);
            }
        }
    }

    pub fn give(&mut self, who: Who, event: Event) {
        let now = self.now();
        let Some(process) = &mut self.processes[who] else { return };
        if let Event::Wish(wish) = &event {
            process.profile = wish.profile;
        }
        let (actions, life) = (process.machine.handle(event, now), process.life);
        let mut shown = process.machine.report();
        if let Some(report) = shown.as_mut().filter(|_| self.computer.flaw == Some(Flaw::StrictIsShownAtOnce))
        {
            report.opens_on_crash = false;
        }
        if self.is_traced && shown != process.shown {
            println!("{:>10} {who} shows {shown:?}", "");
        }
        process.shown = shown;
        let (wakes, has_ended) = (process.machine.next_tick(), process.machine.has_ended());
        if let Some(at) = wakes.filter(|_| std::mem::replace(&mut process.wakes, wakes) != wakes) {
            self.after(at - now, Happening::ToProcess(who, life, Event::Tick));
        }
        actions.into_iter().for_each(|action| self.perform(who, life, action));
        if has_ended {
            self.end(who);
        }
    }

    fn perform(&mut self, who: Who, life: u64, action: Action) {
        let later = |event| Happening::ToProcess(who, life, event);
        let Some(process) = self.processes[who].as_mut().filter(|process| process.life == life) else {
            return;
        };
        match action {
            Action::Send(desired) => {
                process.was_released = false;
                let Some(call) = process.line.or_else(|| self.connect(self.caller(who))) else {
                    return self.after(Duration::ZERO, later(Event::Lost));
                };
                self.processes[who].as_mut().unwrap().line = Some(call);
                self.send(call, helper::Event::Desired { call, caller: self.caller(who), desired });
            }
            Action::HangUp => process.line.take().into_iter().for_each(|call| self.hang_up(call)),
            Action::Answer(asker, outcome) => {
                if self.is_traced {
                    println!("{:>10} {who} answers {asker}: {outcome:?}", "");
                }
                if self.judge.answered(asker) {
                    // It is replaced by a new process.
                    self.end(who);
                    self.after(milliseconds(300), Happening::Start(who));
                }
            }
            Action::ForgetChoice => {
                self.judge.forgot_choice(who, self.users[who].choice);
                self.users[who].choice = false;
            }
            Action::Warn(asker) => self.after(milliseconds(100), later(Event::Warned(asker))),
            Action::Test(number, _) => {
                self.after(milliseconds(5), Happening::TestEnds { who, life, number, tries_left: 2 })
            }
            Action::StopServing => self.set_sockets(who, Vec::clear),
            Action::SwitchOffDirectly => {
                let outcome = if self.computer.published.is_some() {
                    Err(crate::protocol::Cause::NoHelper)
                } else {
                    Ok(())
                };
                self.after(milliseconds(5), later(Event::SwitchedOffDirectly(outcome)));
            }
            Action::NoteBoot(_) | Action::StopCatching | Action::AskConsent => {}
        }
    }

    /// What becomes of a program's look-up, as this process would judge it. With no network none is tried.
    pub fn verdict(&self, who: Who) -> TestOutcome {
        let is_read =
            |address| self.processes[who].as_ref().is_some_and(|process| process.sockets.contains(&address));
        let arrives = self.computer.points_at.is_some_and(is_read) && !self.computer.is_deaf;
        if !arrives || self.now() < self.computer.troubles.offline {
            return TestOutcome::GoesElsewhere;
        }
        if self.now() < self.computer.troubles.dropped_replies {
            TestOutcome::Blocked
        } else {
            TestOutcome::Answered
        }
    }

    pub fn end_test(&mut self, who: Who, life: u64, number: u64, tries_left: u8) {
        let verdict = match self.verdict(who) {
            TestOutcome::Blocked if self.computer.flaw == Some(Flaw::TestNeedsNoAnswer) => {
                TestOutcome::Answered
            }
            verdict => verdict,
        };
        match tries_left.checked_sub(1).filter(|_| verdict != TestOutcome::Answered) {
            Some(tries_left) => {
                self.after(milliseconds(600), Happening::TestEnds { who, life, number, tries_left })
            }
            None => self.give(who, Event::Tested(number, verdict)),
        }
    }
}
