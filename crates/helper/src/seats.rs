//! Bounds the connections to the helper, so that no local user can keep another from it.
//!
//! One person can have any number of user ids. So whoever has an account here or a grant has seats of their own, and
//! all other ids share a bench from which the one that has sat longest is pushed.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Weak};

use dotray_system::boot;

use crate::records;

const SEATS_OF_ONE: usize = 8;
const BENCH: usize = 64;
/// One that has been pushed off may still be waiting for polkit or for a directory.
const MOST_STRANGERS: usize = 192;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Party {
    Known(String),
    /// All the subordinate ids of this account.
    Subordinates(String),
    Stranger(String),
}

impl Party {
    /// It reads only local files, so it cannot hang.
    pub fn of(user: String) -> Self {
        let is_local = || boot::local_accounts().is_ok_and(|accounts| accounts.contains_key(&user));
        if user == "0" || is_local() || records::may_have_grant(&user) {
            return Self::Known(user);
        }
        let id = user.parse().unwrap_or(u64::MAX);
        let owner = boot::subordinate_ids().into_iter().find(|(_, ids)| ids.contains(&id));
        owner.map_or(Self::Stranger(user), |(owner, _)| Self::Subordinates(owner))
    }
}

/// It is taken for as long as any thread works for the connection.
pub struct Seat<C> {
    pub connection: C,
    party: Party,
    /// A person may be typing a password.
    pub is_prompting: AtomicBool,
    was_pushed: AtomicBool,
}

pub struct Seats<C> {
    /// The oldest first.
    taken: Vec<Weak<Seat<C>>>,
    has_grant: fn(&str) -> bool,
}

impl<C> Seats<C> {
    pub fn new(has_grant: fn(&str) -> bool) -> Self {
        Self { taken: Vec::new(), has_grant }
    }

    /// `close` is called for whoever must make room.
    pub fn take(&mut self, party: Party, connection: C, close: impl Fn(&C)) -> Option<Arc<Seat<C>>> {
        self.taken.retain(|seat| seat.strong_count() > 0);
        let taken: Vec<_> = self.taken.iter().filter_map(Weak::upgrade).collect();
        if taken.iter().filter(|seat| seat.party == party).count() >= SEATS_OF_ONE {
            return None;
        }
        if let Party::Stranger(_) = party {
            let strangers: Vec<_> =
                taken.iter().filter(|seat| matches!(seat.party, Party::Stranger(_))).collect();
            if strangers.len() >= MOST_STRANGERS {
                return None;
            }
            let sitting: Vec<_> =
                strangers.into_iter().filter(|seat| !seat.was_pushed.load(Relaxed)).collect();
            let (typing, idle): (Vec<&&Arc<_>>, Vec<_>) =
                sitting.iter().partition(|seat| seat.is_prompting.load(Relaxed));
            // One who has been let in since they sat down may hold DNS.
            let mut in_turn = idle
                .into_iter()
                .chain(typing)
                .filter(|seat| !matches!(&seat.party, Party::Stranger(user) if (self.has_grant)(user)));
            if let Some(seat) = (sitting.len() >= BENCH).then(|| in_turn.next()).flatten() {
                seat.was_pushed.store(true, Relaxed);
                close(&seat.connection);
            }
        }
        let seat = Arc::new(Seat {
            connection,
            party,
            is_prompting: AtomicBool::new(false),
            was_pushed: AtomicBool::new(false),
        });
        self.taken.push(Arc::downgrade(&seat));
        Some(seat)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    #[test]
    fn a_crowd_of_ids_pushes_only_its_own_kind_and_keeps_no_one_out() {
        let (mut seats, closed) = (Seats::new(|user| user == "holder"), RefCell::new(Vec::new()));
        let mut take = |party, number| seats.take(party, number, |&number| closed.borrow_mut().push(number));
        let _holder = take(Party::Known("1000".into()), 0).unwrap();
        let _from_directory = take(Party::Stranger("holder".into()), 0).unwrap();
        let typing = take(Party::Stranger("newcomer".into()), 0).unwrap();
        typing.is_prompting.store(true, Relaxed);
        let mut crowd = Vec::new();
        for number in 1..=1000 {
            crowd.push(take(Party::Stranger(number.to_string()), number).unwrap());
            crowd.retain(|seat| !closed.borrow().contains(&seat.connection));
        }
        assert!(take(Party::Known("1001".into()), 0).is_some());
        assert_eq!((crowd.len(), closed.take()), (BENCH - 2, (1..=938).collect()));
    }

    #[test]
    fn one_party_has_eight_seats_and_gets_them_back() {
        let mut seats = Seats::new(|user| user == "holder");
        let mut take = || seats.take(Party::Subordinates("ann".into()), (), |()| panic!());
        let mut taken: Vec<_> = std::iter::from_fn(&mut take).collect();
        assert_eq!(taken.len(), SEATS_OF_ONE);
        taken.pop();
        assert!(take().is_some());
    }

    #[test]
    fn strangers_who_linger_after_a_push_are_bounded_too() {
        let mut seats = Seats::new(|user| user == "holder");
        let taken: Vec<_> =
            (0..1000).filter_map(|id| seats.take(Party::Stranger(id.to_string()), (), |()| {})).collect();
        assert_eq!(taken.len(), MOST_STRANGERS);
    }
}
