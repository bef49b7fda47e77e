//! The sockets that the helper binds and passes on.

use std::io;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;

use dotray_protection::protocol::IPV6_LOOPBACK;
use dotray_system::channel::Port;
use dotray_system::relay::{self, Relay};
use dotray_system::{coverage, durable, guard};
use dotray_text::say;

/// Below 1024, so that no user can bind one first.
const CATCH_PORTS: RangeInclusive<u16> = 653..=668;
/// The address changes only while an earlier holder still has its sockets, so few are ever handed out.
const MOST_ADDRESSES: u16 = 16;

/// Each with its number.
#[derive(Default)]
pub struct Bound {
    pub address: Option<(u16, Arc<Port>)>,
    pub catch: Option<(u16, Arc<Port>)>,
    relay: Option<Relay>,
}

fn first_free(
    numbers: impl IntoIterator<Item = u16>,
    bind: impl Fn(u16) -> io::Result<Port>,
) -> io::Result<(u16, Arc<Port>)> {
    let mut outcome = Err(io::ErrorKind::AddrInUse.into());
    for number in numbers {
        outcome = bind(number).map(|port| (number, Arc::new(port)));
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

/// On a link with no IPv4, macOS ignores every IPv4 server but 127.0.0.1, which other programs like to have.
fn order(last: u16, prefers_ipv6: bool) -> impl Iterator<Item = u16> {
    let first = if (1..IPV6_LOOPBACK - MOST_ADDRESSES).contains(&last) { last } else { 1 };
    prefers_ipv6.then_some(IPV6_LOOPBACK).into_iter().chain(first..=first + MOST_ADDRESSES)
}

fn bind_address(number: u16) -> io::Result<Port> {
    Port::bind(coverage::address(number))
}

fn last_address_file() -> PathBuf {
    durable::volatile("last-address.json")
}

pub fn last_address() -> u16 {
    durable::load(&last_address_file()).ok().flatten().unwrap_or(0)
}

impl Bound {
    pub fn keep_address(&mut self, number: u16) -> bool {
        if self.address.as_ref().is_none_or(|(own, _)| *own != number) {
            // This fails while a forwarder that outlived the last helper still serves there, which is as good.
            self.address = first_free([number], bind_address).ok();
        }
        self.address.is_some()
    }

    /// The kernel binds an address only if no process has a socket on it.
    pub fn fresh_address(&mut self) -> io::Result<u16> {
        if self.relay.take().is_some() {
            self.address = None;
        }
        let (number, port) = first_free(order(last_address(), cfg!(target_os = "macos")), bind_address)?;
        if let Err(error) = durable::save_even_if_full(&last_address_file(), &number) {
            tracing::warn!("{error}");
        }
        self.address = Some((number, port));
        Ok(number)
    }

    pub fn start_relay(&mut self) {
        self.catch = None;
        if !relay::EXISTS {
            self.address = None;
            return;
        }
        let last = last_address();
        if self.address.is_none() && last > 0 && self.keep_address(last) {
            // A forwarder that had outlived the last helper has now let go of it.
            self.relay = None;
        }
        if self.relay.is_some() {
            return;
        }
        let earlier =
            (1..last).rev().take(MOST_ADDRESSES.into()).filter_map(|number| bind_address(number).ok());
        let ports = self.address.iter().map(|(_, port)| port.clone()).chain(earlier.map(Arc::new));
        let ports: Vec<_> = ports.collect();
        if !ports.is_empty() {
            self.relay =
                Relay::start(ports).inspect_err(|error| tracing::warn!("cannot relay: {error}")).ok();
        }
    }

    pub fn stop_relay(&mut self) {
        self.relay = None;
    }

    pub fn keep_catch_port(&mut self, port: Option<u16>, must_have: bool) -> io::Result<u16> {
        if let Some((own, _)) = &self.catch {
            return Ok(*own);
        }
        let others = CATCH_PORTS.filter(|_| must_have || port.is_none());
        match (first_free(port.into_iter().chain(others), guard::bind_catch), port) {
            (Ok(bound), _) => Ok(self.catch.insert(bound).0),
            (Err(_), Some(port)) if !must_have => Ok(port),
            (Err(error), _) => Err(io::Error::other(say!(Helper::NoCatchPort { error }))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_mac_gets_the_ipv6_loopback_and_it_has_others_to_fall_back_on() {
        let first_two = |last, is_mac| {
            order(last, is_mac)
                .take(2)
                .map(|number| coverage::address(number).to_string())
                .collect::<Vec<_>>()
        };
        assert_eq!(first_two(0, true), ["::1", "127.53.0.1"]);
        assert_eq!(first_two(IPV6_LOOPBACK, true), ["::1", "127.53.0.1"]);
        assert_eq!(first_two(3, false), ["127.53.0.3", "127.53.0.4"]);
        assert!(order(IPV6_LOOPBACK - 2, false).all(|number| coverage::address(number).is_ipv4()));
    }
}
