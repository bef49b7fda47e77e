//! A chain of aliases may lead into a route, or out of one. Each link is asked where it belongs.

use dotray_policy::machine::{Destination, Names};
use dotray_policy::status::Level;
use hickory_proto::op::Message;
use hickory_proto::rr::Record;
use hickory_proto::serialize::binary::BinEncodable;

use super::Origin;
use crate::lookup::{chain_of, decode_answer};
use crate::wire::{Answer, Key};

const TYPE_CNAME: u16 = 5;
const TYPE_ANY: u16 = 255;

/// What a query that the forwarder asks for a program inherits from it.
#[derive(Clone, Copy)]
pub(crate) struct Lineage {
    pub origin: Origin,
    pub crossings: u8,
}

/// An answer up to the alias whose target is someone else's to resolve.
pub(crate) struct Alias {
    head: Message,
    level: Level,
    pub target: Key,
}

impl Alias {
    /// `answer` came at `level`.
    pub(super) fn find(names: &Names, key: &Key, answer: &Answer<'_>, level: Level) -> Option<Self> {
        if !names.has_routes() || !follows_aliases(key) || answer.data_of(TYPE_CNAME).next().is_none() {
            return None;
        }
        if key.is_routed() && names.goes_with_probe(key.name()) {
            return None;
        }
        let mut head = decode_answer(answer, key)?;
        let (own, chain) = (names.destination(key.name(), key.kind()), chain_of(&head));
        for (links, next) in chain.iter().enumerate().skip(1) {
            let target = key.with_name(&next.to_bytes().ok()?)?;
            let destination = names.destination(target.name(), target.kind());
            let stays = match destination {
                // What it says of a local name is all that there is to know.
                Destination::Nowhere => !names.is_blocked(target.name()),
                Destination::Loopback => true,
                // To allow a name is to allow what it leads to.
                Destination::Server if own == Destination::RouteServer(Names::ALLOWED) => true,
                Destination::Server | Destination::Detour(_) | Destination::RouteServer(_) => {
                    destination == own
                }
            };
            if !stays {
                head.answers.retain(|record| chain[..links].contains(&record.name));
                return Some(Self { head, level, target });
            }
        }
        None
    }

    /// The whole chain, from the reply about the target, and the lower of their two levels.
    pub fn complete(mut self, reply: &[u8], level: Option<Level>) -> Option<(Vec<u8>, Level)> {
        let tail = Message::from_vec(reply).ok()?;
        self.head.metadata.response_code = tail.metadata.response_code;
        self.head.metadata.authentic_data = false;
        self.head.answers.extend(tail.answers);
        self.head.authorities = tail.authorities;
        self.head.additionals.clear();
        self.head.edns = tail.edns;
        Some((self.head.to_vec().ok()?, level.map_or(self.level, |level| level.min(self.level))))
    }
}

/// Whether the answer leads to a name that the user has blocked.
pub(super) fn leads_to_block(names: &Names, answer: &Answer<'_>, key: &Key) -> bool {
    let chain = decode_answer(answer, key).map(|reply| chain_of(&reply)).unwrap_or_default();
    chain.iter().any(|name| name.to_bytes().is_ok_and(|name| names.is_blocked(&name)))
}

fn follows_aliases(key: &Key) -> bool {
    ![TYPE_CNAME, TYPE_ANY].contains(&key.kind())
}

/// The reply with its chain in order, which glibc needs, and without the records of other names, which musl would take
/// for answers. Absent if it is like that already.
pub(super) fn in_order(answer: &Answer<'_>, key: &Key) -> Option<Vec<u8>> {
    if !follows_aliases(key) || answer.is_one_chain(key) {
        return None;
    }
    let mut reply = decode_answer(answer, key)?;
    let chain = chain_of(&reply);
    let place = |record: &Record| chain.iter().position(|name| *name == record.name);
    // A DNAME and its signature stand above the name that they lead on from.
    let is_link = |record: &Record| [TYPE_CNAME, key.kind()].contains(&record.record_type().into());
    reply.answers.retain(|record| place(record).is_some() || !is_link(record));
    reply.answers.sort_by_key(place);
    reply.to_vec().ok()
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use dotray_policy::machine::{Action, Event, Machine, Network, Now};
    use dotray_policy::settings::Settings;

    use super::*;
    use crate::wire::Query;

    /// No server can be reached before the check has ended, so its alias could be followed nowhere else.
    #[test]
    fn the_networks_answer_to_a_macs_captive_check_counts_whole() {
        let finds_alias = |awaits_captive_check| {
            let settings =
                Settings::parse(b"route = [{ suffix = 'captive.apple.com', to = 'network' }]").unwrap();
            let resolvers = vec!["10.0.0.1:53".parse().unwrap()];
            let network = Network { resolvers, online: true, awaits_captive_check, ..Network::default() };
            let now = Now { time: Duration::from_secs(1), unix: 1 };
            let actions = Machine::new(settings, network).handle(Event::Tick, now);
            let route = actions.into_iter().rev().find_map(|action| match action {
                Action::Route(route) => Some(route),
                _ => None,
            });
            let query = b"\0\0\x01\0\0\x01\0\0\0\0\0\0\x07captive\x05apple\x03com\0\0\x01\0\x01";
            let mut key = Query::parse(query).unwrap().key;
            key.mark_routed();
            let records = b"\xc0\x0c\0\x05\0\x01\0\0\0\x3c\0\x0a\x03cdn\x04test\0";
            let answer = Answer { records, counts: [1, 0, 0], rcode: 0, ..Answer::NO_SUCH_NAME };
            Alias::find(&route.unwrap().names, &key, &answer, Level::Clear).is_some()
        };
        assert_eq!([true, false].map(finds_alias), [false, true]);
    }
}
