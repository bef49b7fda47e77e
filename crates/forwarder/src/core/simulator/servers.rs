//! What a server or a resolver does with a question.

use std::net::SocketAddr;
use std::time::Duration;

use super::ms;
use crate::wire::{Answer, Delivery, Key, Query, rcode};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Genuine,
    /// Takes this long over every name.
    Slow(Duration),
    /// Works on one question of a connection at a time.
    InOrder,
    Impostor,
    ShutPort,
    Silent,
    /// Its kernel accepts connections and acknowledges, and that is all.
    Hung,
    /// Gives this response code to all that needs recursion.
    Erring(u16),
    /// Refuses one question, and closes the connection.
    Curt,
    /// Answers only pings.
    Ignoring,
    /// Closes the connection on all but pings.
    HangingUp,
}

/// A name is `NUMBER.KIND.test`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Plain,
    /// Every server fails it.
    Broken,
    /// It takes five seconds.
    Stuck,
    /// Its first query is dropped.
    Dropped,
    /// It makes the server close the connection.
    Poison,
}

const KINDS: [Kind; 5] = [Kind::Plain, Kind::Broken, Kind::Stuck, Kind::Dropped, Kind::Poison];

pub enum Reaction {
    Reply(Duration, Vec<u8>),
    Nothing,
    HangUp,
}

pub const SERVERS: [&str; 4] = ["192.0.2.1:853", "192.0.2.11:853", "192.0.2.2:853", "192.0.2.12:853"];
pub const RESOLVERS: [&str; 2] = ["10.0.0.1:53", "10.0.0.9:53"];

pub fn position(list: &[&str], address: SocketAddr) -> Option<usize> {
    list.iter().position(|known| known.parse() == Ok(address))
}

pub fn query(number: usize, kind: Kind) -> Query {
    let mut message = vec![0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0];
    message.extend(format!("\x08{number:08}\x01{}\x04test\0\0\x01\0\x01", kind as u8).bytes());
    Query::parse(&message).unwrap()
}

/// `None` for a question of the forwarder's own.
pub fn read_name(key: &Key) -> Option<(usize, Kind)> {
    let name = key.name().strip_suffix(b"\x04test\0")?;
    Some((str::from_utf8(name.get(1..9)?).ok()?.parse().ok()?, KINDS[usize::from(name.get(10)? - b'0')]))
}

/// The address in it is the name's number.
fn record(number: usize) -> Vec<u8> {
    [&b"\xc0\x0c\0\x01\0\x01\0\0\0\x3c\0\x04"[..], &(number as u32).to_be_bytes()].concat()
}

impl Role {
    pub fn react(self, Query { key, asker }: &Query, is_repeat: bool, recursion: Duration) -> Reaction {
        let reply = |after, rcode, records: &[u8]| {
            let counts = [(!records.is_empty()).into(), 0, 0];
            let mut out = Vec::new();
            Answer { records, counts, rcode, ..Answer::NO_SUCH_NAME }.write(
                &mut out,
                key,
                asker,
                Delivery::Aged(0),
                false,
            );
            Reaction::Reply(after, out)
        };
        let recursion = if let Self::Slow(delay) = self { delay } else { recursion };
        match (self, read_name(key)) {
            (Self::Hung | Self::Silent | Self::ShutPort, _) => Reaction::Nothing,
            _ if key.as_bytes() == Key::ping().as_bytes() => reply(Duration::ZERO, rcode::REFUSED, &[]),
            (Self::Erring(rcode), _) => reply(Duration::ZERO, rcode, &[]),
            (Self::Curt, _) => reply(Duration::ZERO, rcode::REFUSED, &[]),
            (Self::Ignoring, _) => Reaction::Nothing,
            (Self::HangingUp, _) | (_, Some((_, Kind::Poison))) => Reaction::HangUp,
            (_, None) => reply(recursion, rcode::NO_SUCH_NAME, &[]),
            (_, Some((_, Kind::Broken))) => reply(recursion, rcode::SERVER_FAILURE, &[]),
            (_, Some((_, Kind::Dropped))) if !is_repeat => Reaction::Nothing,
            (_, Some((number, Kind::Stuck))) => reply(ms(5000), rcode::NO_ERROR, &record(number)),
            (_, Some((number, _))) => reply(recursion, rcode::NO_ERROR, &record(number)),
        }
    }
}
