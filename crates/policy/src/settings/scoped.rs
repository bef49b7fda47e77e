//! An address with the link that it is on, as in `fe80::1%eth0` (RFC 4007, section 11).

use std::fmt;
use std::net::SocketAddr;

use dotray_text::{Message, say};

use super::Address;
use crate::text::{discreet, parse_by_reading};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Scoped {
    pub address: Address,
    pub zone: Option<Zone>,
}

parse_by_reading!(Scoped);

/// A link's name or number, in ASCII and filled up with zeros. Linux allows no longer name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Zone([u8; 15]);

impl Zone {
    fn new(text: &str) -> Option<Self> {
        let mut bytes = [0; _];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        let is_plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte));
        (is_plain && !text.is_empty()).then_some(Self(bytes))
    }

    fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default().trim_end_matches('\0')
    }
}

impl Scoped {
    pub fn socket(self, default_port: u16, index_of: impl Fn(&str) -> Option<u32>) -> SocketAddr {
        let mut socket = self.address.or_port(default_port);
        if let (SocketAddr::V6(v6), Some(zone)) = (&mut socket, self.zone) {
            v6.set_scope_id(zone.as_str().parse().ok().or_else(|| index_of(zone.as_str())).unwrap_or(0));
        }
        socket
    }
}

impl Scoped {
    /// The link may also follow the port, as systemd writes it.
    #[doc(hidden)]
    pub fn read(text: &str) -> Result<Self, Message> {
        let Some((before, after)) = text.trim().split_once('%') else {
            return Ok(Self { address: Address::read(text)?, zone: None });
        };
        let (zone, rest) = after.split_at(after.find([']', '@']).unwrap_or(after.len()));
        let address = Address::read(&format!("{before}{rest}"))?;
        let entry = discreet(text.trim(), 80);
        match Zone::new(zone) {
            _ if address.ip.is_ipv4() => Err(say!(Entry::LinkNeedsIpv6 { entry })),
            None => Err(say!(Entry::NoLink { entry })),
            zone => Ok(Self { address, zone }),
        }
    }
}

impl fmt::Display for Scoped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Address { ip, port } = self.address;
        match (self.zone, port) {
            (None, _) => self.address.fmt(f),
            (Some(zone), None) => write!(f, "{ip}%{}", zone.as_str()),
            (Some(zone), Some(port)) => write!(f, "[{ip}%{}]:{port}", zone.as_str()),
        }
    }
}
