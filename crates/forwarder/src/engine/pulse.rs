//! Tells a dead connection from a slow name.
//!
//! There are two signs of death. Data that stays unacknowledged shows a broken path. An unanswered ping shows a server
//! that hangs, or replies that are lost. A slow name shows neither.

use std::time::Duration;

use dotray_policy::machine::Time;
use dotray_system::tcp::Health;

/// Scheduling alone can delay a reply for almost this long.
const LEAST_PATIENCE: Duration = Duration::from_millis(150);
/// How long a server with no reply ready may hold an acknowledgement back (RFC 9293, section 3.8.6.3).
const DELAYED_ACKNOWLEDGEMENT: Duration = Duration::from_millis(500);
/// False alarms come from a bad spell, which should not slow the link's later recoveries.
const FALSE_ALARM_MEMORY: Duration = Duration::from_secs(30);

pub(super) struct Pulse {
    beat: Beat,
    /// The latest reply, or the first query after a pause.
    pub silent_since: Time,
    /// When everything sent was last seen to be acknowledged.
    caught_up: Time,
    /// Pings that were answered while a slow name kept the link silent.
    calm_pings: u32,
    /// Times that it was taken for dead and was not, and the latest of them.
    false_alarms: (u32, Time),
    /// A ping may first need a connection of its own.
    slow_pings: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Beat {
    Steady,
    Pinged(Time),
    Quiet,
}

/// The queries that a link has yet to answer.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    pub queries: usize,
    /// Those of them that stalled another link. A server that answers in order holds pings behind them.
    pub stalled: usize,
}

#[derive(Default)]
pub(super) struct Reading {
    pub send_ping: bool,
    pub went_quiet: bool,
    /// Newer queries wait behind one that stalled, and would do better on another link.
    pub holds_up_others: bool,
}

impl Load {
    pub fn add(&mut self, stalled: bool) {
        self.queries += 1;
        self.stalled += usize::from(stalled);
    }

    pub fn remove(&mut self, stalled: bool) {
        self.queries = self.queries.saturating_sub(1);
        self.stalled = self.stalled.saturating_sub(stalled.into());
    }
}

impl Pulse {
    pub fn new(slow_pings: bool, now: Time) -> Self {
        Self {
            beat: Beat::Steady,
            silent_since: now,
            caught_up: now,
            calm_pings: 0,
            false_alarms: (0, now),
            slow_pings,
        }
    }

    pub fn is_quiet(&self) -> bool {
        self.beat == Beat::Quiet
    }

    pub fn awaits_ping(&self) -> bool {
        matches!(self.beat, Beat::Pinged(_))
    }

    /// A query is about to join `load`.
    pub fn asked(&mut self, load: Load, now: Time) {
        if load.queries == 0 || self.calm_pings > 0 {
            (self.silent_since, self.calm_pings) = (now, 0);
        }
    }

    /// A reply came. Returns whether the link had been taken for dead.
    pub fn heard(&mut self, is_ping: bool, now: Time) -> bool {
        let was_quiet = self.is_quiet();
        if was_quiet {
            self.false_alarms = (self.recent_false_alarms(now) + 1, now);
        }
        (self.silent_since, self.beat) = (now, Beat::Steady);
        self.calm_pings = if is_ping { self.calm_pings + 1 } else { 0 };
        was_quiet
    }

    fn recent_false_alarms(&self, now: Time) -> u32 {
        let (count, latest) = self.false_alarms;
        if now < latest + FALSE_ALARM_MEMORY { count } else { 0 }
    }

    /// `path` costs a system call, so it is not asked while replies flow.
    pub fn take(&mut self, load: Load, now: Time, path: impl FnOnce() -> Health) -> Reading {
        let is_steady = self.beat == Beat::Steady;
        if self.is_quiet() || (is_steady && (load.queries == 0 || now < self.silent_since + LEAST_PATIENCE)) {
            return Reading::default();
        }
        let path = path();
        let expected =
            path.round_trip * 5 / 4 + path.jitter.min(path.round_trip / 4) + Duration::from_millis(25);
        let usual = expected.max(LEAST_PATIENCE);
        let doublings = self.recent_false_alarms(now).max(if self.slow_pings { 2 } else { 0 });
        let patience = usual * (1 << doublings.min(3));
        // A server that is busy with a slow name still acknowledges, so only its pings get the long wait.
        let (for_acknowledgement, for_ping) = match load.stalled {
            0 => (patience, patience),
            _ => (patience.max(usual + DELAYED_ACKNOWLEDGEMENT), usual * 32),
        };

        if path.unacknowledged_for.is_zero() {
            self.caught_up = now;
        }
        let unacknowledged_for =
            path.unacknowledged_for.min(now.saturating_sub(self.caught_up.max(self.silent_since)));
        let went_quiet = unacknowledged_for >= for_acknowledgement
            || matches!(self.beat, Beat::Pinged(at) if now >= at + for_ping);
        let ping_is_due = now >= self.silent_since + patience * (1 << self.calm_pings.min(4));
        let send_ping = is_steady && (went_quiet || ping_is_due);
        let holds_up_others = !went_quiet
            && (1..load.queries).contains(&load.stalled)
            && matches!(self.beat, Beat::Pinged(at) if now >= at + usual * 4);
        if went_quiet {
            self.beat = Beat::Quiet;
        } else if send_ping {
            self.beat = Beat::Pinged(now);
        }
        Reading { send_ping, went_quiet, holds_up_others }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ONE: Load = Load { queries: 1, stalled: 0 };
    const STALLED: Load = Load { queries: 1, stalled: 1 };

    fn ms(milliseconds: u64) -> Duration {
        Duration::from_millis(milliseconds)
    }

    /// Asks at `start` on a 10 ms path that never replies. Returns how many milliseconds later the link goes quiet.
    /// `unacknowledged` gives the kernel's figure at each such time.
    fn quiet_after(pulse: &mut Pulse, load: Load, start: u64, unacknowledged: impl Fn(u64) -> u64) -> u64 {
        pulse.asked(Load::default(), ms(start));
        let path = |after| Health {
            established: true,
            round_trip: ms(10),
            unacknowledged_for: ms(unacknowledged(after)),
            ..Health::default()
        };
        (0..8000)
            .step_by(10)
            .find(|&after| pulse.take(load, ms(start + after), || path(after)).went_quiet)
            .unwrap()
    }

    fn fresh() -> Pulse {
        Pulse::new(false, Time::ZERO)
    }

    #[test]
    fn a_broken_path_needs_no_ping_and_a_hung_server_needs_one() {
        assert_eq!(quiet_after(&mut fresh(), ONE, 0, |after| after), 150);
        assert_eq!(quiet_after(&mut fresh(), ONE, 0, |_| 0), 300);
    }

    #[test]
    fn an_idle_time_before_the_query_does_not_count() {
        assert_eq!(quiet_after(&mut fresh(), STALLED, 60_000, |after| 60_000 + after), 650);
    }

    #[test]
    fn a_late_acknowledgement_delays_the_verdict_by_no_more_than_itself() {
        assert_eq!(quiet_after(&mut fresh(), ONE, 0, |after| after.saturating_sub(20)), 170);
    }

    #[test]
    fn a_stalled_query_excuses_a_silent_server_but_not_a_broken_path() {
        assert_eq!(quiet_after(&mut fresh(), STALLED, 0, |_| 0), 4950);
        assert_eq!(quiet_after(&mut fresh(), STALLED, 0, |after| after), 650);
    }

    #[test]
    fn a_query_sent_during_a_slow_name_gets_its_own_time_to_be_acknowledged() {
        let acknowledged = |after| if (2000..2200).contains(&after) { after } else { 0 };
        assert_eq!(quiet_after(&mut fresh(), STALLED, 0, acknowledged), 4950);
        assert_eq!(quiet_after(&mut fresh(), STALLED, 0, |after| if after > 2000 { after } else { 0 }), 2650);
    }

    #[test]
    fn newer_queries_do_not_share_the_long_wait() {
        let released_at = |load| {
            let mut pulse = fresh();
            (0..4000).step_by(10).find(|&now| pulse.take(load, ms(now), Health::default).holds_up_others)
        };
        assert_eq!([Load { queries: 2, stalled: 1 }, STALLED, ONE].map(released_at), [Some(750), None, None]);
    }

    #[test]
    fn a_link_with_slow_pings_may_also_acknowledge_late() {
        assert_eq!(quiet_after(&mut Pulse::new(true, Time::ZERO), ONE, 0, |after| after), 600);
    }

    #[test]
    fn false_alarms_double_the_patience_until_they_are_forgotten() {
        let mut pulse = fresh();
        let waits = [0, 2000, 4000, 6000, 8000, 40_000].map(|start| {
            let waited = quiet_after(&mut pulse, ONE, start, |after| after);
            assert!(pulse.heard(false, ms(start + waited)));
            waited
        });
        assert_eq!(waits, [150, 300, 600, 1200, 1200, 150]);
    }

    #[test]
    fn a_slow_name_is_pinged_ever_more_rarely() {
        let (mut pulse, mut pings) = (fresh(), Vec::new());
        for now in (0..5000).step_by(10) {
            let reading = pulse.take(ONE, ms(now), Health::default);
            assert!(!reading.went_quiet);
            if reading.send_ping {
                pings.push(now);
                pulse.heard(true, ms(now));
            }
        }
        assert_eq!(pings, [150, 450, 1050, 2250, 4650]);
    }
}
