//! Who must have seen a warning before look-ups become less private, and who shows it to them.
//!
//! It runs in the forwarder that holds DNS. `T` is what a notice is about.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

/// Observers of one account, and of all those together that sit at no desktop.
const MOST_OF_ONE: usize = 8;
const MOST_ABSENT: usize = 64;

pub type ObserverId = u64;
/// Tells one notice about a topic from the next.
pub type Serial = u64;

/// A desktop that is on one of this computer's screens now.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Desk {
    pub session: String,
    pub user: String,
}

/// How an observer can show a notice. Of one account's observers, the last in this order does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Voice {
    Silent,
    Watcher,
    App,
}

pub struct Audience<T> {
    /// The account whose desktop the forwarder's own front end speaks to.
    own: Option<String>,
    /// Each with the notices that it has not seen. They outlast their trouble, which may return without a new one.
    desks: BTreeMap<Desk, BTreeMap<T, Serial>>,
    observers: BTreeMap<ObserverId, (String, Voice)>,
    topics: Vec<T>,
    current: BTreeSet<T>,
    serials: Serial,
}

impl<T: Copy + Ord> Audience<T> {
    pub fn new(own: Option<String>, topics: Vec<T>) -> Self {
        Self {
            own,
            desks: BTreeMap::new(),
            observers: BTreeMap::new(),
            topics,
            current: BTreeSet::new(),
            serials: 0,
        }
    }

    /// Returns whether someone has sat down, who knows of no earlier warning.
    pub fn seat(&mut self, desks: &[Desk]) -> bool {
        self.desks.retain(|desk, _| desks.contains(desk));
        let is_new = |desk: &&Desk| !self.desks.contains_key(desk) && self.own.as_ref() != Some(&desk.user);
        let new: Vec<_> = desks.iter().filter(is_new).collect();
        for &desk in &new {
            self.serials += 1;
            self.desks.insert(desk.clone(), self.topics.iter().map(|&topic| (topic, self.serials)).collect());
        }
        !new.is_empty()
    }

    pub fn is_seated(&self, user: &str) -> bool {
        self.desks.keys().any(|desk| desk.user == user)
    }

    /// Returns whether there is room. No crowd can keep out someone who sits at a desktop.
    pub fn join(&mut self, id: ObserverId, user: &str) -> bool {
        let users = || self.observers.values().map(|(user, _)| user);
        let is_crowded = users().filter(|user| !self.is_seated(user)).count() >= MOST_ABSENT;
        let has_room =
            users().filter(|&own| own == user).count() < MOST_OF_ONE && (self.is_seated(user) || !is_crowded);
        self.observers.extend(has_room.then(|| (id, (user.into(), Voice::Silent))));
        has_room
    }

    pub fn give_voice(&mut self, id: ObserverId, voice: Voice) {
        self.observers.entry(id).and_modify(|(_, own)| *own = voice);
    }

    pub fn leave(&mut self, id: ObserverId) {
        self.observers.remove(&id);
    }

    /// `news` are those of the `current` topics that have a new notice.
    pub fn publish(&mut self, current: BTreeSet<T>, news: &[T]) {
        self.current = current;
        self.serials += 1;
        for unseen in self.desks.values_mut() {
            unseen.extend(news.iter().map(|&topic| (topic, self.serials)));
        }
    }

    /// The account that it speaks to, if it is the one that does.
    fn listener(&self, id: ObserverId) -> Option<&str> {
        let (user, _) = self
            .observers
            .get(&id)
            .filter(|(user, voice)| *voice != Voice::Silent && self.is_seated(user))?;
        let rivals = self.observers.iter().filter(|(_, (other, _))| other == user);
        let (&best, _) = rivals.max_by_key(|(_, (_, voice))| *voice)?;
        (best == id).then_some(user)
    }

    pub fn speaks(&self, id: ObserverId) -> bool {
        self.listener(id).is_some()
    }

    /// What this observer is to show now.
    pub fn due(&self, id: ObserverId) -> Vec<(T, Serial)> {
        let user = self.listener(id);
        let unseen =
            self.desks.iter().filter(|(desk, _)| Some(&*desk.user) == user).flat_map(|(_, unseen)| unseen);
        unseen
            .filter(|(topic, _)| self.current.contains(topic))
            .map(|(&topic, &serial)| (topic, serial))
            .collect()
    }

    /// It counts only for the observer's own account.
    pub fn seen(&mut self, id: ObserverId, shown: &[(T, Serial)]) {
        let Some((user, _)) = self.observers.get(&id) else { return };
        for (_, unseen) in self.desks.iter_mut().filter(|(desk, _)| desk.user == *user) {
            unseen.retain(|&topic, &mut serial| !shown.contains(&(topic, serial)));
        }
    }

    /// An account at a desktop that has yet to see something. With none, a fall may go ahead.
    pub fn awaited(&self) -> Option<&str> {
        let is_owed = |unseen: &BTreeMap<T, Serial>| unseen.keys().any(|topic| self.current.contains(topic));
        self.desks.iter().find(|(_, unseen)| is_owed(unseen)).map(|(desk, _)| &*desk.user)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn desk(user: &str) -> Desk {
        Desk { session: format!("of {user}"), user: user.into() }
    }

    #[test]
    fn no_one_can_see_a_warning_for_someone_else() {
        let mut audience = Audience::new(None, vec!["fall"]);
        audience.seat(&[desk("ann"), desk("bob")]);
        for (id, user) in [(1, "ann"), (2, "bob"), (3, "eve"), (4, "bob")] {
            audience.join(id, user);
            audience.give_voice(id, if id == 4 { Voice::Watcher } else { Voice::App });
        }
        audience.publish(["fall"].into(), &["fall"]);
        assert_eq!([1, 2, 3, 4].map(|id| audience.due(id).len()), [1, 1, 0, 0]);
        let all = [audience.due(1), audience.due(2)].concat();
        audience.seen(3, &all);
        audience.seen(1, &all);
        assert_eq!(audience.awaited(), Some("bob"));
        audience.seen(2, &all);
        assert_eq!(audience.awaited(), None);
    }

    #[test]
    fn a_crowd_keeps_out_no_one_who_sits_at_a_desktop() {
        let mut audience = Audience::<()>::new(None, Vec::new());
        audience.seat(&[desk("ann")]);
        assert_eq!((0..1000).filter(|&id| audience.join(id, &id.to_string())).count(), MOST_ABSENT);
        assert_eq!((1000..2000).filter(|&id| audience.join(id, "ann")).count(), MOST_OF_ONE);
    }
}
