//! The table of queries in flight: found by question to join one, and by upstream ID to answer one.

use dotray_policy::machine::{LinkId, Time};
use dotray_policy::status::Level;
use hashbrown::HashTable;
use slab::Slab;

use super::{Client, Task};
use crate::wire::{Asker, Key};

/// The most distinct questions in flight.
const MOST_FLIGHTS: usize = 2048;
/// The most clients that wait on a question which another asked first.
const MOST_JOINERS: usize = 8192;
/// Flights never have this ID.
pub(super) const PING_ID: u16 = 0;

pub(super) struct Flight {
    pub key: Key,
    pub hash: u64,
    /// The least level at which it may travel. It only ever rises.
    pub floor: Level,
    pub began: Time,
    pub place: Place,
    /// Absent for a refresh of the cache.
    pub first: Option<(Client, Asker)>,
    /// Connections that ended without answering anything while it was on them.
    pub wasted_sends: u8,
    /// It was on a link that went quiet.
    pub stalled: bool,
    /// Its name no longer belongs with the server.
    pub rerouted: bool,
    pub offered_stale: bool,
    pub id: u16,
    pub joiners: Vec<(Client, Asker)>,
    pub dns64: Option<Box<Dns64>>,
}

/// The name has no AAAA records, so the flight now asks for its A records.
pub(super) struct Dns64 {
    pub key: Key,
    /// How the absence was learned, and how long it holds.
    pub level: Level,
    pub lifetime: u32,
}

impl Flight {
    pub fn is_on(&self, link: LinkId) -> bool {
        matches!(self.place, Place::Link(on) if on == link)
    }

    /// What goes upstream.
    pub fn asks(&self) -> &Key {
        self.dns64.as_ref().map_or(&self.key, |dns64| &dns64.key)
    }
}

pub(super) enum Place {
    Waiting,
    Link(LinkId),
    Clear { _exchange: Task },
    Validating { _work: Task },
}

pub(super) struct Flights {
    slab: Slab<Flight>,
    by_key: HashTable<u16>,
    /// For each ID, the slot that last had it. IDs rotate, so that a late reply finds its ID unused.
    by_id: Vec<u16>,
    last_id: u16,
    joiners: usize,
}

impl Default for Flights {
    fn default() -> Self {
        Self {
            slab: Slab::new(),
            by_key: HashTable::new(),
            by_id: vec![0; 1 << 16],
            last_id: PING_ID,
            joiners: 0,
        }
    }
}

impl Flights {
    pub fn is_empty(&self) -> bool {
        self.slab.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.slab.len() >= MOST_FLIGHTS
    }

    pub fn get(&mut self, id: u16) -> Option<&mut Flight> {
        self.slab.get_mut(self.by_id[usize::from(id)].into()).filter(|flight| flight.id == id)
    }

    pub fn iter(&mut self) -> impl Iterator<Item = &mut Flight> {
        self.slab.iter_mut().map(|(_, flight)| flight)
    }

    pub fn ids(&self, wanted: impl Fn(&Flight) -> bool) -> Vec<u16> {
        self.slab.iter().filter(|(_, flight)| wanted(flight)).map(|(_, flight)| flight.id).collect()
    }

    /// Only a flight with the same floor is a match: otherwise one client's rules would bind or loosen another's.
    pub fn find(&self, hash: u64, key: &Key, floor: Level) -> Option<u16> {
        let flight = |slot: &u16| &self.slab[usize::from(*slot)];
        let matches =
            |slot: &u16| flight(slot).floor == floor && flight(slot).key.as_bytes() == key.as_bytes();
        self.by_key.find(hash, matches).map(|slot| flight(slot).id)
    }

    /// Gives the client back if too many wait already.
    pub fn join(&mut self, id: u16, client: Client, asker: Asker) -> Result<(), Client> {
        let full = self.joiners >= MOST_JOINERS;
        let Some(flight) = self.get(id).filter(|_| !full) else { return Err(client) };
        let is_repeat = flight
            .first
            .iter()
            .chain(flight.joiners.last())
            .any(|(known, asked)| known.is(&client) && *asked == asker);
        if !is_repeat {
            flight.joiners.push((client, asker));
            flight.offered_stale = false;
            self.joiners += 1;
        }
        Ok(())
    }

    pub fn insert(
        &mut self,
        key: Key,
        hash: u64,
        floor: Level,
        first: Option<(Client, Asker)>,
        now: Time,
    ) -> u16 {
        let id = loop {
            self.last_id = self.last_id.wrapping_add(1);
            if self.last_id != PING_ID && self.get(self.last_id).is_none() {
                break self.last_id;
            }
        };
        let (place, joiners) = (Place::Waiting, Vec::new());
        let flight = Flight {
            key,
            hash,
            floor,
            began: now,
            place,
            first,
            wasted_sends: 0,
            dns64: None,
            stalled: false,
            rerouted: false,
            offered_stale: false,
            id,
            joiners,
        };
        let slot = self.slab.insert(flight) as u16;
        self.by_id[usize::from(id)] = slot;
        self.by_key.insert_unique(hash, slot, |slot| self.slab[usize::from(*slot)].hash);
        id
    }

    /// Takes the clients away and leaves the flight, whose answer can still fill the cache.
    pub fn take_clients(&mut self, id: u16) -> impl Iterator<Item = (Client, Asker)> + use<> {
        let taken = self.get(id).map(|flight| (flight.first.take(), std::mem::take(&mut flight.joiners)));
        let (first, joiners) = taken.unwrap_or_default();
        self.joiners -= joiners.len();
        first.into_iter().chain(joiners)
    }

    pub fn remove(&mut self, id: u16) -> Option<Flight> {
        let hash = self.get(id)?.hash;
        let slot = self.by_id[usize::from(id)];
        self.by_key.find_entry(hash, |known| *known == slot).ok()?.remove();
        let flight = self.slab.remove(slot.into());
        self.joiners -= flight.joiners.len();
        Some(flight)
    }
}
