//! The forwarder's machine: asks the helper for what the user wants, and says how far that is so.
//!
//! The state yields one [`Desired`], which is sent whenever it differs from what this connection has carried. So a
//! message that is lost with its connection is repeated on the next, and nothing here waits for the helper.

mod commands;
mod link;
mod news;
mod read_back;
mod report;
mod state;

use std::net::IpAddr;
use std::time::Duration;

use link::Link;
use read_back::ReadBack;
pub use read_back::TestOutcome;
pub use report::{Claim, Report, Shortfall};
use state::{Before, Outage, State, Then};

use crate::Time;
use crate::protocol::{BootSettings, Cause, Desired, Hold, Missed, Observed, Profile};

/// A helper that restarts is back within this time, and nothing is said.
const RESTART_GRACE: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `can_prompt`: there is no polkit, and the forwarder raises the administrator's prompt itself.
    User {
        can_prompt: bool,
    },
    BootService {
        serial: u64,
    },
}

/// What the settings ask for. What is absent cannot be read, and the helper keeps what it has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wish {
    pub profile: Profile,
    pub catch_all: Option<bool>,
    pub validates: Option<bool>,
    pub boot: Option<BootSettings>,
}

/// The computer as the forwarder sees it for itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct View {
    pub is_online: bool,
    /// A helper runs, or has died without giving DNS back.
    pub has_helper: bool,
    pub published: Published,
    /// As opaque text.
    pub network: String,
    /// Changes with anything else that could change where look-ups go.
    pub circumstances: u64,
}

/// Where the helper has last said that the system points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Published {
    #[default]
    Nowhere,
    /// At sockets that this process reads.
    Here,
    Elsewhere,
}

/// Whoever waits to hear how a command went.
pub type Asker = u64;

#[derive(Clone, Debug)]
pub enum Event {
    Tick,
    Wish(Wish),
    View(View),
    /// The choice has been saved, so whoever dies next, a restarted forwarder serves what the helper holds.
    SwitchOn(Asker),
    SwitchOff(Asker),
    /// With no `length`, until the network changes. `ends_at` is only shown.
    Pause {
        asker: Asker,
        length: Option<Duration>,
        ends_at: Option<u64>,
    },
    Resume(Asker),
    /// Is answered once the helper has the present wish, or has had time enough.
    Settle(Asker),
    Quit,
    /// Is answered once this process may be replaced.
    Restart(Asker),
    /// It could not be replaced.
    CarryOn,
    TestAgain,
    LeadsBack(bool),
    DismissMissed,
    Observed(Observed),
    /// The connection could not be made, or has ended.
    Lost,
    Warned(Asker),
    Tested(u64, TestOutcome),
    Consented(Result<(), Cause>),
    SwitchedOffDirectly(Result<(), Cause>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// Connects first, if there is no connection.
    Send(Desired),
    HangUp,
    Answer(Asker, Result<(), Cause>),
    /// Saves that protection is off.
    ForgetChoice,
    /// Saves whether the boot service has this user's settings.
    NoteBoot(bool),
    /// [`Event::Warned`] follows once the report has been shown.
    Warn(Asker),
    /// Looks a made-up name up as programs do. [`Event::Tested`] follows, with this number.
    Test(u64, IpAddr),
    StopServing,
    StopCatching,
    AskConsent,
    /// Does all that can be done without the helper.
    SwitchOffDirectly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Awaits {
    On,
    Off,
    Pause,
    Settled { until: Time },
    Restart,
}

pub struct Machine {
    role: Role,
    state: State,
    link: Link,
    wish: Wish,
    view: View,
    read_back: ReadBack,
    askers: Vec<(Asker, Awaits)>,
    /// The helper has, or may have, something less than Strict for this user.
    opens_on_crash: bool,
    boot_failure: Option<Cause>,
    missed: Missed,
    /// Until it has been sent.
    leads_back: Option<bool>,
    now: Time,
    out: Vec<Action>,
}

impl Machine {
    /// `choice` is the saved one. If that cannot be read, the helper's own memory of this user decides.
    pub fn new(role: Role, choice: Option<bool>, wish: Wish, view: View, now: Time) -> Self {
        let state = if matches!(role, Role::BootService { .. }) || choice.unwrap_or(view.has_helper) {
            State::Reconnecting(Outage::new(Before::Nothing, now))
        } else if view.published == Published::Nowhere {
            State::Off { cause: None }
        } else {
            // An earlier run may have ended between saving its "off" and telling the helper.
            State::releasing(Hold::Disown, Then::Stay)
        };
        Self {
            role,
            state,
            link: Link::default(),
            wish,
            view,
            read_back: ReadBack::default(),
            askers: Vec::new(),
            opens_on_crash: false,
            boot_failure: None,
            missed: Missed::default(),
            leads_back: None,
            now,
            out: Vec::new(),
        }
    }

    pub fn handle(&mut self, event: Event, now: Time) -> Vec<Action> {
        self.now = now;
        match event {
            Event::Tick => {}
            Event::Wish(wish) => self.wish = wish,
            Event::View(view) => self.see(view),
            Event::SwitchOn(asker) => self.switch_on(asker),
            Event::SwitchOff(asker) => self.switch_off(asker),
            Event::Pause { asker, length, ends_at } => self.pause(asker, length, ends_at),
            Event::Resume(asker) => self.resume(asker),
            Event::Settle(asker) => self.await_helper(asker),
            Event::Quit => self.quit(),
            Event::Restart(asker) => self.restart(asker),
            Event::CarryOn => self.carry_on(),
            Event::TestAgain => self.read_back.start_over(now),
            Event::LeadsBack(yes) => self.leads_back = Some(yes),
            Event::DismissMissed => self.missed = Missed::default(),
            Event::Observed(observed) => self.observe(observed),
            Event::Lost => self.lose_helper(),
            Event::Warned(asker) => self.warned(asker),
            Event::Tested(number, verdict) => self.tested(number, verdict),
            Event::Consented(outcome) => self.consented(outcome),
            Event::SwitchedOffDirectly(outcome) => self.switched_off_directly(outcome),
        }
        self.end_waits();
        self.send();
        self.test();
        self.answer_askers();
        std::mem::take(&mut self.out)
    }

    /// Whether the process should end now.
    pub fn has_ended(&self) -> bool {
        self.state == State::Ended
    }

    /// When to send [`Event::Tick`].
    pub fn next_tick(&self) -> Option<Time> {
        let of_askers = self.askers.iter().filter_map(|&(_, awaits)| {
            if let Awaits::Settled { until } = awaits { Some(until) } else { None }
        });
        let of_test = self.read_back.due().filter(|_| self.is_worth_testing().is_some());
        let others = [self.state.deadline(), self.link.deadline(), of_test];
        of_askers.chain(others.into_iter().flatten()).filter(|&at| at > self.now).min()
    }

    fn see(&mut self, view: View) {
        let old = std::mem::replace(&mut self.view, view);
        let shows_life = !old.has_helper || self.view.published != old.published;
        if self.view.has_helper && shows_life {
            self.link.retry_now();
        }
        if (View { has_helper: old.has_helper, ..self.view.clone() }) != old {
            self.read_back.start_over(self.now);
        }
    }

    fn desired(&self) -> Option<Desired> {
        let resume = match self.role {
            Role::User { .. } => Hold::Resume,
            Role::BootService { serial } => Hold::StandIn { serial },
        };
        let (hold, is_known) = match &self.state {
            State::Off { .. } | State::Ended => return None,
            State::Requesting(request) if request.is_prompting() => return None,
            State::Requesting(_) => (Hold::Take, false),
            State::Reconnecting(_) => (resume, false),
            State::Verifying { .. } | State::On(_) => (resume, true),
            State::Pausing { is_warned: false, was_open: false, .. } => (resume, true),
            State::Pausing { .. } | State::Paused(_) => (Hold::Pause, true),
            State::Releasing(release) => (release.hold, release.hold == Hold::Leave),
        };
        Some(Desired {
            generation: 0,
            hold,
            profile: Some(self.wish.profile),
            catch_all: self.wish.catch_all,
            validates: self.wish.validates,
            leads_back: None,
            strays: None,
            keeps_ipv6_loopback: self.state.outage().is_some_and(Outage::keeps_ipv6_loopback),
            // They can be large, and the helper does not read a stranger's.
            boot: self.wish.boot.clone().filter(|_| is_known),
        })
    }

    fn send(&mut self) {
        let Some(desired) = self.desired() else {
            return self.out.extend(self.link.hang_up().then_some(Action::HangUp));
        };
        let is_serving = self.state.held().is_some();
        if is_serving && self.leads_back.is_some() && self.link.is_settled() {
            self.link.repeat();
        }
        if let Some(desired) = self.link.send(desired, self.now) {
            self.opens_on_crash |= desired.profile == Some(Profile::Opportunistic);
            let leads_back = self.leads_back.take_if(|_| is_serving);
            let strays = self.read_back.strays.take().filter(|_| is_serving);
            self.out.push(Action::Send(Desired { leads_back, strays, ..desired }));
        }
    }

    fn answer(&mut self, awaited: impl Fn(Awaits) -> bool, outcome: &Result<(), Cause>) {
        let answered = self.askers.extract_if(.., |&mut (_, awaits)| awaited(awaits));
        self.out.extend(answered.map(|(asker, _)| Action::Answer(asker, outcome.clone())));
    }

    fn answer_askers(&mut self) {
        let is_busy = self.link.is_awaited(self.now);
        let now = self.now;
        self.answer(
            |awaits| matches!(awaits, Awaits::Settled { until } if !is_busy || now >= until),
            &Ok(()),
        );
        let outcome = match &self.state {
            State::On(_) | State::Verifying { is_in_doubt: true, .. } if !is_busy => Some(Ok(())),
            State::Reconnecting(outage) => self.told_cause(outage).map(Err),
            State::Off { .. }
            | State::Requesting(_)
            | State::Verifying { .. }
            | State::On(_)
            | State::Pausing { .. }
            | State::Paused(_)
            | State::Releasing(_)
            | State::Ended => None,
        };
        if let Some(outcome) = outcome {
            self.answer(|awaits| awaits == Awaits::On, &outcome);
        }
    }
}
