//! The people at the computer, their watchers, and a server whose loss makes Opportunistic fall.
//!
//! The forwarder's side is the real [`Audience`]. The policy is played: it falls once its ticket has come back.

use std::collections::BTreeSet;
use std::time::Duration;

use rand::RngExt;

use super::Flaw;
use super::judge::Ruling;
use super::processes::{BOOT_SERVICE, Who};
use super::world::{Happening, World, milliseconds};
use crate::Time;
use crate::audience::{Audience, Desk, ObserverId, Serial, Voice};
use crate::protocol::Profile;

/// The forwarder learns of a switch of users from a file.
const TIME_TO_READ: Duration = Duration::from_millis(40);
/// For a watcher to find the forwarder and show a warning, once nothing is in the way.
const TIME_TO_WARN: Duration = Duration::from_secs(5);

type Due = Vec<((), Serial)>;

#[derive(Default)]
pub struct Desktops {
    /// Each user's session, while they are logged in.
    sessions: [Option<u64>; 2],
    /// Whose desktop is on the screen, and since when.
    active: Option<(Who, Time)>,
    /// The sessions that have shown the warning of this fall.
    warned: BTreeSet<u64>,
    is_server_lost: bool,
    /// Until then a desktop shows no notifications.
    muted: [Time; 2],
    /// Each watcher's connection, and what it was last sent.
    watchers: [Option<(ObserverId, Due)>; 2],
    is_calling: [bool; 2],
    forwarder: Option<Forwarder>,
    numbers: u64,
    /// Since when a fall has waited, with nothing in the way.
    stuck_since: Option<Time>,
}

struct Forwarder {
    who: Who,
    life: u64,
    audience: Audience<()>,
    fall: Fall,
}

#[derive(Clone, Copy, PartialEq)]
enum Fall {
    None,
    Waiting,
    Clear,
}

#[derive(Debug)]
pub enum Step {
    ReadDesks,
    Call(Who),
    Show(Who, ObserverId),
    Seen(ObserverId, Due),
}

impl World {
    pub fn trouble_desktops(&mut self) {
        let (now, who, length) = (self.now(), self.computer.random.random_range(0..2), self.up_to(20_000));
        let desktops = &mut self.desktops;
        match self.computer.random.random_range(0..8) {
            0 | 1 => desktops.is_server_lost ^= true,
            2 | 3 => desktops.active = desktops.sessions[who].map(|_| (who, now)),
            4 => desktops.muted[who] = now + length,
            5 => self.end_watcher(who),
            _ => return,
        }
        self.desktops.stuck_since = None;
        self.after(TIME_TO_READ, Happening::Desktop(Step::ReadDesks));
    }

    fn end_watcher(&mut self, who: Who) {
        if let (Some((id, _)), Some(forwarder)) =
            (self.desktops.watchers[who].take(), &mut self.desktops.forwarder)
        {
            forwarder.audience.leave(id);
        }
    }

    fn read_desks(&mut self) {
        let desk = |(who, _): (Who, Time)| {
            Some(Desk { session: self.desktops.sessions[who]?.to_string(), user: self.users[who].id.into() })
        };
        let desks = Vec::from_iter(self.desktops.active.and_then(desk));
        let Some(forwarder) = &mut self.desktops.forwarder else { return };
        let is_new = forwarder.audience.seat(&desks) && self.computer.flaw != Some(Flaw::OneWarningServesAll);
        if is_new && forwarder.fall == Fall::Clear {
            forwarder.fall = Fall::Waiting;
        }
    }

    pub fn step_desktop(&mut self, step: Step) {
        let (now, server) = (self.now(), self.helper.as_ref().and_then(|helper| helper.server()));
        let desktops = &mut self.desktops;
        match step {
            Step::ReadDesks => self.read_desks(),
            Step::Call(who) => {
                desktops.is_calling[who] = false;
                let is_served = |forwarder: &&mut Forwarder| {
                    server.is_some()
                        && self.processes[forwarder.who].as_ref().is_some_and(|own| own.line == server)
                };
                let Some(forwarder) = desktops.forwarder.as_mut().filter(is_served) else { return };
                desktops.numbers += 1;
                if forwarder.audience.join(desktops.numbers, self.users[who].id) {
                    forwarder.audience.give_voice(desktops.numbers, Voice::Watcher);
                    desktops.watchers[who] = Some((desktops.numbers, Vec::new()));
                }
            }
            Step::Show(who, id) => match desktops.watchers[who].clone() {
                Some((own, due)) if own != id || due.is_empty() => {}
                Some(_) if now < desktops.muted[who] => {
                    self.after(Duration::from_secs(1), Happening::Desktop(step))
                }
                Some((_, due)) => {
                    desktops.warned.extend(desktops.sessions[who]);
                    let delay = self.up_to(500);
                    self.after(delay, Happening::Desktop(Step::Seen(id, due)));
                }
                None => {}
            },
            Step::Seen(id, shown) => {
                if let Some(forwarder) = &mut desktops.forwarder {
                    forwarder.audience.seen(id, &shown);
                }
            }
        }
    }

    /// Brings the sessions, the forwarder and the watchers in line with the rest of the world.
    pub fn tend_desktops(&mut self) {
        for who in 0..BOOT_SERVICE {
            let is_logged_in = self.computer.logged_in.contains(self.users[who].id);
            if is_logged_in != self.desktops.sessions[who].is_some() {
                self.desktops.numbers += 1;
                self.desktops.sessions[who] = is_logged_in.then_some(self.desktops.numbers);
                let other = self.desktops.active.filter(|&(active, _)| active != who);
                self.desktops.active = is_logged_in.then_some((who, self.now())).or(other);
                self.end_watcher(who);
                self.desktops.stuck_since = None;
                self.after(TIME_TO_READ, Happening::Desktop(Step::ReadDesks));
            }
        }
        self.follow_reader();
        self.follow_server();
        for who in 0..BOOT_SERVICE {
            let desktops = &mut self.desktops;
            let Some(forwarder) = desktops.forwarder.as_ref().filter(|_| desktops.sessions[who].is_some())
            else {
                continue;
            };
            let step = match &mut desktops.watchers[who] {
                None if !std::mem::replace(&mut desktops.is_calling[who], true) => Step::Call(who),
                Some((id, sent)) if *sent != forwarder.audience.due(*id) => {
                    *sent = forwarder.audience.due(*id);
                    Step::Show(who, *id)
                }
                None | Some(_) => continue,
            };
            let delay = milliseconds(100) + self.up_to(900);
            self.after(delay, Happening::Desktop(step));
        }
    }

    fn follow_reader(&mut self) {
        let reader = self.reader().and_then(|who| Some((who, self.processes[who].as_ref()?.life)));
        if reader != self.desktops.forwarder.as_ref().map(|forwarder| (forwarder.who, forwarder.life)) {
            self.desktops.watchers = Default::default();
            self.desktops.stuck_since = None;
            self.desktops.forwarder = reader.map(|(who, life)| {
                // The second user runs `dotray run`, which has no window.
                let own = (who == 0).then(|| self.users[0].id.into());
                Forwarder { who, life, audience: Audience::new(own, vec![()]), fall: Fall::None }
            });
            self.read_desks();
        }
    }

    fn follow_server(&mut self) {
        let Some(forwarder) = &mut self.desktops.forwarder else { return };
        let may_fall =
            self.processes[forwarder.who].as_ref().is_some_and(|own| own.profile == Profile::Opportunistic);
        match (forwarder.fall, self.desktops.is_server_lost && may_fall) {
            (Fall::Waiting | Fall::Clear, false) => {
                forwarder.fall = Fall::None;
                forwarder.audience.publish(BTreeSet::new(), &[]);
            }
            (Fall::None, true) => {
                forwarder.fall = Fall::Waiting;
                forwarder.audience.publish([()].into(), &[()]);
                self.desktops.warned.clear();
                self.read_desks();
            }
            (Fall::Waiting, true) if forwarder.audience.awaited().is_none() => forwarder.fall = Fall::Clear,
            (Fall::None, false) | (Fall::Waiting | Fall::Clear, true) => {}
        }
    }

    /// The power has been cut, and nothing that was under way will happen.
    pub fn forget_desktops(&mut self) {
        self.desktops = Desktops { numbers: self.desktops.numbers, ..Desktops::default() };
    }

    pub fn check_desktops(&mut self) -> Ruling {
        let (now, server) = (self.now(), self.helper.as_ref().and_then(|helper| helper.server()));
        let desktops = &mut self.desktops;
        let (Some(forwarder), Some((who, since))) = (&desktops.forwarder, desktops.active) else {
            desktops.stuck_since = None;
            return Ok(());
        };
        let has_own_window = (forwarder.who, who) == (0, 0);
        let is_warned = has_own_window
            || desktops.sessions[who].is_some_and(|session| desktops.warned.contains(&session));
        if forwarder.fall == Fall::Clear && !is_warned && now > since + TIME_TO_READ {
            return Err(format!(
                "rule 9: look-ups are clear, and user {who} at the desktop has seen no warning"
            ));
        }
        let can_be_reached =
            server.is_some() && self.processes[forwarder.who].as_ref().is_some_and(|own| own.line == server);
        let is_stuck = forwarder.fall == Fall::Waiting && can_be_reached && now >= desktops.muted[who];
        desktops.stuck_since = is_stuck.then(|| desktops.stuck_since.unwrap_or(now));
        if desktops.stuck_since.is_some_and(|since| now > since + TIME_TO_WARN) {
            return Err(format!(
                "rule 9: a fall waits, and nothing keeps user {who} from seeing its warning"
            ));
        }
        Ok(())
    }
}
