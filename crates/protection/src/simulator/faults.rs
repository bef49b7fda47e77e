//! What users do, and what goes wrong.

use std::time::Duration;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::computer::{File, Troubles};
use super::judge::{Question, Ruling};
use super::neighbours::Neighbours;
use super::processes::{BOOT_SERVICE, Who};
use super::world::{Happening, World, milliseconds};
use crate::client::Event;
use crate::helper::{self, Caller, Outcome, Plan, Role, apply};
use crate::protocol::{BootSettings, Desired, Hold, Profile};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    SwitchOn,
    SwitchOff,
    Pause,
    PauseAndMove,
    Resume,
    ChangeProfile,
    ChangeCover,
    Quit,
    Upgrade,
    LogIn,
    LogOut,
    ChangeNetwork,
    RestartHelper,
    KillForwarder,
    KillBootService,
    KillHelper,
    KillHelperMidway,
    StopHelper,
    FreezeHelper,
    DropMessages,
    DelayMessages,
    FailCalls,
    FillDisk,
    LoseDirectory,
    BreakBootService,
    DamageFile,
    RewriteFile,
    FightOverFile,
    StartContainer,
    ToggleCopyingVpn,
    ToggleMesh,
    FlushFirewall,
    DropReplies,
    Stranger,
    RootSwitchesOff,
    Restore,
    Reboot,
}

use Fault::*;

/// Alone, and where all was well, none of these is reason for an alarm.
const HARMLESS: [Fault; 15] = [
    Pause,
    PauseAndMove,
    Resume,
    ChangeProfile,
    ChangeCover,
    Upgrade,
    LogIn,
    ChangeNetwork,
    RestartHelper,
    KillBootService,
    RewriteFile,
    StartContainer,
    ToggleCopyingVpn,
    ToggleMesh,
    Stranger,
];
/// Those that make a state worth breaking come more often.
const OTHERS: [Fault; 32] = [
    SwitchOn,
    SwitchOn,
    SwitchOn,
    SwitchOn,
    LogIn,
    LogIn,
    ChangeProfile,
    ChangeProfile,
    KillForwarder,
    KillHelperMidway,
    SwitchOff,
    Quit,
    LogOut,
    KillForwarder,
    KillHelper,
    KillHelperMidway,
    StopHelper,
    FreezeHelper,
    FreezeHelper,
    DropMessages,
    DelayMessages,
    FailCalls,
    FillDisk,
    LoseDirectory,
    BreakBootService,
    DamageFile,
    FightOverFile,
    FlushFirewall,
    DropReplies,
    RootSwitchesOff,
    Restore,
    Reboot,
];

impl World {
    /// Runs of faults, each followed by a calm after which all must be well.
    pub fn live(&mut self, mut faults: u64) -> Ruling {
        self.run_for(milliseconds(100))?;
        for fault in [LogIn, ChangeCover, SwitchOn] {
            self.inflict(fault, 0)?;
            self.run_for(milliseconds(500))?;
        }
        let all = [&HARMLESS[..], &OTHERS].concat();
        while faults > 0 {
            self.calm()?;
            self.judge.must_stay_quiet &= self.computer.random.random_bool(0.6);
            let (most, among) = if self.judge.must_stay_quiet { (1, &HARMLESS[..]) } else { (6, &all[..]) };
            let count = self.computer.random.random_range(1..=most).min(faults);
            faults -= count;
            for _ in 0..count {
                let fault = *among.choose(&mut self.computer.random).unwrap();
                let who = usize::from(!self.judge.must_stay_quiet && self.computer.random.random_bool(0.15));
                self.inflict(fault, who)?;
                self.trouble_desktops();
                self.carry_on();
                let scale = *[2, 60, 1000, 20_000].choose(&mut self.computer.random).unwrap();
                let gap = self.up_to(scale);
                self.run_for(gap)?;
            }
        }
        self.calm()
    }

    /// Routes go on changing, as they do on a real network.
    fn calm(&mut self) -> Ruling {
        self.run_for(Duration::from_secs(50))?;
        self.computer.troubles =
            Troubles { frozen_helper: self.computer.troubles.frozen_helper, ..Troubles::default() };
        self.computer.calls_left = None;
        for who in 0..BOOT_SERVICE {
            self.resume_if_paused(who);
        }
        self.notice_changes();
        for _ in 0..130 {
            self.report_change();
            self.test_mesh();
            self.run_for(Duration::from_secs(1))?;
        }
        if self.check_calm()? {
            // DNS is closed, as Strict asks. The documented way out must work.
            self.inflict(RootSwitchesOff, 0)?;
            self.run_for(Duration::from_secs(70))?;
            self.check_open()?;
        }
        self.begin_afresh();
        Ok(())
    }

    fn resume_if_paused(&mut self, who: Who) {
        if self.processes[who]
            .as_ref()
            .and_then(|process| process.shown.as_ref())
            .is_some_and(|shown| shown.pause.is_some())
        {
            self.command(who, Question::Other, Event::Resume);
        }
    }

    fn command(&mut self, who: Who, question: Question, event: impl FnOnce(u64) -> Event) {
        if self.processes[who].is_some() {
            let asker = self.judge.asked(who, question, self.now());
            self.give(who, event(asker));
        }
    }

    fn change_settings(&mut self, who: Who) {
        self.give(who, Event::Wish(self.users[who].wish()));
        self.command(who, Question::Other, Event::Settle);
    }

    /// As a command with no forwarder does.
    fn call_once(&mut self, user: &str, role: Role, desired: Desired) {
        let caller = Caller { user: user.into(), role, is_standing: false };
        if let Some(call) = self.connect(caller.clone()) {
            self.send(
                call,
                helper::Event::Desired { call, caller, desired: Desired { generation: 1, ..desired } },
            );
            self.hang_up(call);
        }
    }

    fn go_offline_briefly(&mut self) {
        let gap = self.up_to(8000);
        self.network += 1;
        self.computer.is_raced = true;
        self.computer.troubles.offline = self.now() + gap;
        self.report_change();
        (0..=BOOT_SERVICE).for_each(|who| self.after(gap + milliseconds(40), Happening::Look(who)));
    }

    fn rewrite_file(&mut self) {
        self.computer.points_at = None;
        self.report_change();
    }

    fn inflict(&mut self, fault: Fault, who: Who) -> Ruling {
        if self.is_traced {
            println!("{:>10.3?} == {fault:?} {who}", self.now());
        }
        let (user, until) = (self.users[who].id, self.now() + self.up_to(45_000));
        let is_running = self.processes[who].as_ref().is_some_and(|process| process.shown.is_some());
        if matches!(
            fault,
            SwitchOff
                | Pause
                | PauseAndMove
                | Quit
                | LogOut
                | StopHelper
                | RootSwitchesOff
                | Restore
                | Reboot
        ) {
            self.judge.was_asked_to_open();
        }
        match fault {
            SwitchOn if is_running => {
                self.judge.switches_on(who, self.users[who].choice);
                self.users[who].choice = true;
                self.command(who, Question::Other, Event::SwitchOn);
            }
            SwitchOff if is_running => {
                self.judge.may_forget[who] = true;
                self.command(who, Question::Other, Event::SwitchOff);
            }
            Pause => {
                let length = Some(Duration::from_secs(1) + self.up_to(30_000));
                self.command(who, Question::Other, |asker| Event::Pause { asker, length, ends_at: None });
            }
            PauseAndMove => {
                self.command(who, Question::Other, |asker| Event::Pause {
                    asker,
                    length: None,
                    ends_at: None,
                });
                self.run_for(milliseconds(2000))?;
                self.go_offline_briefly();
            }
            Resume => self.command(who, Question::Other, Event::Resume),
            ChangeProfile if is_running => {
                let profile = &mut self.users[who].profile;
                *profile = if *profile == Profile::Strict { Profile::Opportunistic } else { Profile::Strict };
                self.judge.changed_profile(who);
                self.change_settings(who);
            }
            ChangeCover if is_running => {
                self.users[who].catch_all = self.computer.random.random();
                self.users[who].from_boot = self.computer.random.random();
                self.change_settings(who);
            }
            SwitchOn | SwitchOff | ChangeProfile | ChangeCover => {}
            Quit => self.give(who, Event::Quit),
            Upgrade if is_running => self.command(who, Question::Restart, Event::Restart),
            Upgrade => {}
            LogIn => {
                self.computer.logged_in.insert(user.into());
                self.report_change();
                self.start(who);
            }
            LogOut => {
                self.computer.logged_in.remove(user);
                self.report_change();
                if self.computer.random.random() { self.give(who, Event::Quit) } else { self.end(who) }
            }
            ChangeNetwork => self.go_offline_briefly(),
            KillForwarder => {
                self.end(who);
                if self.computer.random.random() {
                    self.after(Duration::from_secs(1), Happening::Start(who));
                }
            }
            KillBootService => self.end(BOOT_SERVICE),
            RestartHelper => self.end_helper(milliseconds(200)),
            KillHelper => {
                let pause = self.up_to(20_000);
                self.end_helper(pause);
            }
            KillHelperMidway => self.computer.calls_left = Some(self.computer.random.random_range(1..8)),
            StopHelper => {
                self.give_helper(helper::Event::Stop { is_shutting_down: false });
                self.settle_helper();
                self.carry_on();
                self.has_socket &= self.helper.is_none();
                let pause = self.up_to(20_000);
                self.end_helper(pause);
            }
            FreezeHelper => {
                self.computer.troubles.frozen_helper = until.max(self.computer.troubles.frozen_helper)
            }
            DropMessages => self
                .connections
                .keys()
                .copied()
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|call| self.cut(call)),
            DelayMessages => self.computer.troubles.slow_messages = until,
            FailCalls => self.computer.troubles.failing_calls = until,
            FillDisk => self.computer.troubles.full_disk = until,
            LoseDirectory => self.computer.troubles.no_directory = until,
            BreakBootService => {
                self.computer.troubles.no_boot_service = until;
                self.waiting.take().into_iter().for_each(|call| self.hang_up(call));
                self.end(BOOT_SERVICE);
                self.after(milliseconds(500), Happening::Start(BOOT_SERVICE));
            }
            DamageFile => {
                self.judge.was_damaged = true;
                match self.computer.random.random_range(0..3) {
                    0 => self.computer.holder.damage(),
                    1 => self.computer.grants.damage(),
                    _ => self.computer.boot.damage(),
                }
            }
            RewriteFile => self.rewrite_file(),
            FightOverFile => {
                for _ in 0..40 {
                    self.rewrite_file();
                    self.run_for(milliseconds(100))?;
                }
            }
            StartContainer => self.start_container(),
            ToggleCopyingVpn => self.toggle_copying_vpn(),
            ToggleMesh => self.toggle_mesh(),
            FlushFirewall => {
                self.computer.rules = None;
                self.report_change();
            }
            DropReplies => self.computer.troubles.dropped_replies = until + Duration::from_secs(30),
            Stranger => {
                let holds = [
                    Hold::Take,
                    Hold::Resume,
                    Hold::Pause,
                    Hold::Leave,
                    Hold::Disown,
                    Hold::Cancel,
                    Hold::Keep,
                    Hold::Restart,
                ];
                let hold = *holds.choose(&mut self.computer.random).unwrap();
                let (profile, boot) = (Some(Profile::Opportunistic), Some(BootSettings::On([0, 0].into())));
                self.call_once(
                    "2000",
                    Role::User,
                    Desired { hold, profile, boot, catch_all: Some(false), ..Desired::default() },
                );
            }
            RootSwitchesOff => {
                self.judge.may_forget = [true; 2];
                self.call_once("0", Role::Root, Desired { hold: Hold::Off, ..Desired::default() });
            }
            Restore => {
                self.end_helper(Duration::from_secs(1));
                if let Outcome::Released(Ok(())) = apply(Plan::Release { restores: true }, &mut self.computer)
                {
                    self.check_open()?;
                }
            }
            Reboot => self.reboot()?,
        }
        Ok(())
    }

    /// The power is cut.
    fn reboot(&mut self) -> Ruling {
        (0..=BOOT_SERVICE).for_each(|who| self.end(who));
        self.end_helper(Duration::ZERO);
        self.forget_agenda();
        self.waiting = None;
        self.has_socket = false;
        self.judge.rebooted();
        let before_network = self.now() + self.up_to(8000);
        let computer = &mut self.computer;
        computer.troubles = Troubles { before_network, ..Troubles::default() };
        computer.holder = File::Missing;
        computer.published = None;
        computer.rules = None;
        computer.neighbours = Neighbours::default();
        computer.logged_in.clear();
        self.after(Duration::ZERO, Happening::StartHelper);
        self.run_for(Duration::ZERO)?;
        self.check_boot()
    }
}

#[test]
fn a_resolver_that_has_missed_its_setting_is_told_until_it_follows_and_no_other_is() {
    use helper::Reminder::{Renew, Signal};
    for (is_deaf, reminders) in [(true, &[Signal, Signal, Renew][..]), (false, &[])] {
        let mut world = World::new(1, None);
        world.computer.is_deaf = is_deaf;
        for fault in [LogIn, SwitchOn] {
            world.run_for(milliseconds(500)).unwrap();
            world.inflict(fault, 0).unwrap();
            world.carry_on();
        }
        world.run_for(Duration::from_secs(120)).unwrap();
        assert_eq!(world.computer.reminders, reminders);
        assert_eq!(world.verdict(0), crate::client::TestOutcome::Answered);
    }
}

#[test]
fn a_mac_stays_on_the_ipv6_loopback_through_a_new_helper_and_a_new_forwarder() {
    let mut world = World::new(1, None);
    world.computer.is_mac = true;
    world.run_for(milliseconds(100)).unwrap();
    for fault in [LogIn, SwitchOn, KillHelper, RestartHelper, Upgrade, KillHelper, KillForwarder] {
        world.inflict(fault, 0).unwrap();
        world.carry_on();
        world.run_for(Duration::from_secs(60)).unwrap();
        let expected = (fault != LogIn).then(|| std::net::Ipv6Addr::LOCALHOST.into());
        assert_eq!(world.computer.points_at, expected, "after {fault:?}");
    }
}
