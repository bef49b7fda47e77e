//! NAT64 on IPv6-only networks: the prefix (RFC 6052), and the search for it (RFC 7050).

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::time::Duration;

use super::{Ticket, Time};

/// The addresses of `ipv4only.arpa`.
const WELL_KNOWN: [Ipv4Addr; 2] = [Ipv4Addr::new(192, 0, 0, 170), Ipv4Addr::new(192, 0, 0, 171)];
/// The bytes of an IPv6 address that hold the IPv4 one, for each allowed prefix length. Byte 8 is reserved.
const LAYOUTS: [[usize; 4]; 6] =
    [[12, 13, 14, 15], [9, 10, 11, 12], [7, 9, 10, 11], [6, 7, 9, 10], [5, 6, 7, 9], [4, 5, 6, 7]];
/// How long a verdict waits for the prefix.
const HOLD: Duration = Duration::from_millis(1000);
const MOST_TRIES: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nat64Prefix {
    sample: Ipv6Addr,
    layout: [usize; 4],
}

impl Nat64Prefix {
    /// From the AAAA records that the network's resolver made up for `ipv4only.arpa`.
    pub fn find(answers: &[IpAddr]) -> Option<Self> {
        let samples = answers.iter().filter_map(|answer| match answer {
            // The prefix comes from the network, and must not steer programs to this machine.
            IpAddr::V6(sample) if sample.segments()[0] != 0 && !sample.is_multicast() => Some(*sample),
            _ => None,
        });
        let candidates = samples.flat_map(|sample| LAYOUTS.map(|layout| Self { sample, layout }));
        candidates
            .into_iter()
            .find(|found| WELL_KNOWN.contains(&found.layout.map(|at| found.sample.octets()[at]).into()))
    }

    /// `None` for an address that no translator can reach.
    pub fn embed(self, ip: Ipv4Addr) -> Option<Ipv6Addr> {
        let is_shared_prefix = self.sample.segments()[..6] == [0x64, 0xff9b, 0, 0, 0, 0];
        if ip.is_loopback()
            || ip.is_unspecified()
            || ip.is_link_local()
            || (is_shared_prefix && ip.is_private())
        {
            return None;
        }
        let mut bytes = self.sample.octets();
        self.layout.into_iter().zip(ip.octets()).for_each(|(at, byte)| bytes[at] = byte);
        Some(bytes.into())
    }

    pub(super) fn translate(self, address: SocketAddr) -> SocketAddr {
        match address {
            SocketAddr::V4(v4) => self.embed(*v4.ip()).map_or(address, |ip| (ip, v4.port()).into()),
            SocketAddr::V6(_) => address,
        }
    }
}

#[derive(Default)]
pub(super) struct Nat64 {
    pub prefix: Option<Nat64Prefix>,
    pub due: Option<Time>,
    pub hold_until: Option<Time>,
    running: Option<Ticket>,
    tries: u32,
}

impl Nat64 {
    pub fn search_from(now: Time) -> Self {
        Self { due: Some(now), hold_until: Some(now + HOLD), ..Self::default() }
    }

    pub fn asking(&mut self, ticket: Ticket) {
        (self.running, self.due) = (Some(ticket), None);
        self.tries += 1;
    }

    /// `answers` is absent if the resolver did not reply. Returns whether a prefix was found.
    pub fn answered(&mut self, ticket: Ticket, answers: Option<&[IpAddr]>, now: Time) -> bool {
        if self.running.take_if(|running| *running == ticket).is_none() {
            return false;
        }
        self.hold_until = None;
        self.prefix = answers.and_then(Nat64Prefix::find);
        self.due = (answers.is_none() && self.tries < MOST_TRIES)
            .then(|| now + Duration::from_secs(1 << self.tries));
        self.prefix.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_prefix_length_of_rfc_6052_is_found_and_used() {
        for (sample, expected) in [
            ("2001:db8:c000:aa::", "2001:db8:c000:221::"),
            ("2001:db8:1c0:0:aa::", "2001:db8:1c0:2:21::"),
            ("2001:db8:122:c000:0:ab00::", "2001:db8:122:c000:2:2100::"),
            ("2001:db8:122:3c0:0:aa::", "2001:db8:122:3c0:0:221::"),
            ("2001:db8:122:344:c0:0:aa00:0", "2001:db8:122:344:c0:2:2100:0"),
            ("64:ff9b::c000:aa", "64:ff9b::c000:221"),
        ] {
            let prefix = Nat64Prefix::find(&[sample.parse().unwrap()]).unwrap();
            assert_eq!(prefix.embed(Ipv4Addr::new(192, 0, 2, 33)), expected.parse().ok());
            assert_eq!(prefix.embed(Ipv4Addr::LOCALHOST), None);
        }
        assert_eq!(
            Nat64Prefix::find(&["::ffff:192.0.0.170".parse().unwrap(), "2001:db8::1".parse().unwrap()]),
            None
        );
    }
}
