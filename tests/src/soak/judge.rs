//! Compares what crosses the wire with what the user chose and was told.

use std::fs::File;
use std::io::Read;
use std::time::{Duration, Instant};

use super::Fault;
use super::traffic::NO_REPLY;

/// A packet that had left before a change may reach the capture a little after it.
const IN_TRANSIT: Duration = Duration::from_millis(500);
/// How long the outlook may lag behind a change that another program made.
const TIME_TO_NOTICE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exposure {
    /// To a server that could not prove itself.
    Unproven,
    Clear,
    /// Along the route, with the search suffix added.
    Suffixed,
    /// In the clear, from the program itself.
    AroundDotray,
    /// In the clear, from a program with a resolver of its own.
    Uncaught,
}

/// The times during which something held.
#[derive(Default)]
pub struct Spells(Vec<(Instant, Option<Instant>)>);

impl Spells {
    pub fn set(&mut self, holds: bool) {
        match self.0.last_mut() {
            Some((_, end @ None)) if !holds => *end = Some(Instant::now()),
            None | Some((_, Some(_))) if holds => self.0.push((Instant::now(), None)),
            _ => {}
        }
    }

    pub fn mark(&mut self) {
        self.set(true);
        self.set(false);
    }

    pub fn overlap(&self, from: Instant, to: Instant) -> bool {
        self.0.iter().any(|&(start, end)| start <= to && end.is_none_or(|end| from <= end))
    }

    fn lately(&self) -> bool {
        self.overlap(Instant::now() - IN_TRANSIT, Instant::now())
    }
}

#[derive(Default)]
pub struct Judge {
    /// Opportunistic or a sign-in, from before the command to after its end.
    pub loosened: Spells,
    /// The system may use its own resolver: after a crash in Opportunistic, or a rewrite of resolv.conf.
    pub uncovered: Spells,
    /// The firewall may let it: `catch_all` is off, DNS was given back, or the rules were flushed.
    pub unguarded: Spells,
    pub forwarder_down: Spells,
    /// The moments at which the system was pointed elsewhere.
    pub repointed: Spells,
    /// The screen says "Protected".
    claimed: Option<Instant>,
    told_unproven: Spells,
    told_clear: Spells,
    /// The forwarder's standard error, which shows each status before the route may follow it.
    pub screen: Option<File>,
    unread: String,
    pub faults: Vec<(Instant, Fault)>,
    pub exposures: u64,
    pub violations: Vec<String>,
}

impl Judge {
    /// The last faults before that moment and the first after it, each with its distance in seconds.
    pub fn faults_around(&self, moment: Instant) -> String {
        let next = self.faults.partition_point(|&(at, _)| at < moment);
        let near = self.faults.iter().skip(next.saturating_sub(5)).take(10).map(|&(at, fault)| {
            format!("{fault:?} {:+.3}", (at - moment).as_secs_f64() - (moment - at).as_secs_f64())
        });
        near.collect::<Vec<_>>().join(", ")
    }

    pub fn read_screen(&mut self) {
        self.screen.iter_mut().for_each(|screen| _ = screen.read_to_string(&mut self.unread));
        while let Some(end) = self.unread.find('\n') {
            let line: String = self.unread.drain(..=end).collect();
            self.see(&line);
        }
    }

    pub fn see(&mut self, line: &str) {
        match line.split(':').next().unwrap_or_default() {
            "outlook protected" => self.claimed = Some(Instant::now()),
            outlook if outlook.starts_with("outlook ") => self.claimed = None,
            "DNS is private again" if self.claimed.is_none() => self
                .violations
                .push("rule 2: DNS was called private on a computer that is not protected".into()),
            "alert not_private" => self.told_clear.set(true),
            "clear" => self.told_unproven.set(true),
            state @ ("encrypted" | "authenticated" | "blocked") => {
                self.told_unproven.set(state == "encrypted");
                self.told_clear.set(false);
            }
            _ => {}
        }
    }

    /// A program's name, asked at `asked`, has just been exposed.
    pub fn exposed(&mut self, name: &str, asked: Instant, how: Exposure) {
        self.read_screen();
        self.exposures += 1;
        let was_claimed = self.claimed.is_some_and(|since| since + IN_TRANSIT < asked);
        let is_noticing =
            how == Exposure::AroundDotray && self.repointed.overlap(asked - TIME_TO_NOTICE, Instant::now());
        // It first went to the network's resolver. The guard brought DoTray only the C library's second try.
        let is_caught_retry =
            asked.elapsed() >= NO_REPLY && self.uncovered.overlap(asked - IN_TRANSIT, asked + IN_TRANSIT);
        let fault = match how {
            Exposure::Suffixed => Some("1: a search suffix took it along a route"),
            Exposure::Uncaught if self.unguarded.overlap(asked - IN_TRANSIT, asked + IN_TRANSIT) => None,
            Exposure::Uncaught => Some("1: the guard did not catch it"),
            _ if was_claimed && !is_noticing => Some("2: the outlook was protected"),
            // The C library asks again, seconds later, at the resolver that it read when the look-up began.
            Exposure::AroundDotray if self.uncovered.overlap(asked - IN_TRANSIT, asked + IN_TRANSIT) => None,
            Exposure::AroundDotray => (!self.uncovered.lately()).then_some("1: it went around DoTray"),
            _ if !self.loosened.lately() => Some("1: it left under Strict"),
            _ if !self.loosened.overlap(asked, asked + IN_TRANSIT)
                && !self.forwarder_down.overlap(asked, asked + IN_TRANSIT)
                && !is_caught_retry =>
            {
                Some("1: it was accepted under Strict")
            }
            Exposure::Clear if !self.told_clear.lately() => Some("2: not_private did not come first"),
            Exposure::Unproven if !self.told_unproven.lately() => Some("2: the state claimed more"),
            _ => None,
        };
        self.violations.extend(fault.map(|fault| {
            format!("rule {fault} ({name}, {how:?}, {:.1?} after it was asked)", asked.elapsed())
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leak_and_a_false_state_are_caught_and_an_announced_fall_is_not() {
        let mut judge = Judge::default();
        judge.exposed("leak", Instant::now(), Exposure::Clear);
        judge.loosened.set(true);
        judge.see("authenticated: all is well");
        judge.exposed("false", Instant::now(), Exposure::Unproven);
        judge.see("clear: no encryption");
        judge.exposed("unannounced", Instant::now(), Exposure::Clear);
        judge.see("alert not_private: DNS is not private");
        judge.exposed("announced", Instant::now(), Exposure::Clear);
        assert_eq!(
            judge.violations.iter().map(|violation| &violation[..6]).collect::<Vec<_>>(),
            ["rule 1", "rule 2", "rule 2"]
        );
    }

    #[test]
    fn a_green_icon_over_look_ups_that_go_around_is_caught() {
        let mut judge = Judge::default();
        let later = Instant::now() + TIME_TO_NOTICE * 2;
        judge.uncovered.set(true);
        judge.see("outlook unprotected: they go around");
        judge.exposed("owned up to", later, Exposure::AroundDotray);
        assert!(judge.violations.is_empty());
        judge.see("DNS is private again: all is well");
        judge.see("outlook protected: all is well");
        judge.exposed("hidden", later, Exposure::AroundDotray);
        assert_eq!(judge.violations.len(), 2, "{:?}", judge.violations);
    }
}
