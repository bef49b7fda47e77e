//! Host names and addresses, as people type them.

use std::fmt;
use std::net::{IpAddr, SocketAddr};
use std::str::FromStr;

use super::scoped::Scoped;
use crate::text::{discreet, serde_as_text};

/// A host name in lower-case ASCII with no trailing dot, or an IP address that a certificate may hold in its place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
pub struct HostName(String);

serde_as_text!(HostName);

impl HostName {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn ip(&self) -> Option<IpAddr> {
        self.0.parse().ok()
    }

    /// As it stands in a URL.
    pub fn host(&self) -> String {
        if self.0.contains(':') { format!("[{self}]") } else { self.to_string() }
    }
}

impl FromStr for HostName {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let refuse = |why: &str| format!("\"{}\" is not a host name: {why}", discreet(text, 80));
        match text.parse() {
            Ok(Scoped { address: Address { ip, port: None }, zone: None }) => {
                return Ok(Self(ip.to_string()));
            }
            Ok(_) => return Err(refuse("an address with a port or a link belongs with the addresses")),
            Err(_) => {}
        }
        let ascii =
            idna::domain_to_ascii(text).map_err(|_| refuse("it is not a valid international name"))?;
        let name = ascii.strip_suffix('.').unwrap_or(&ascii);
        if let Some(bad) = name.chars().find(|c| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '_' | '.'))
        {
            return Err(refuse(&format!("it contains {bad:?}")));
        }
        if name.len() > 253 || name.split('.').any(|label| label.len() > 63) {
            return Err(refuse("it is too long"));
        }
        if name.split('.').any(|label| label.is_empty() || label.starts_with('-') || label.ends_with('-')) {
            return Err(refuse("a part of it is empty, or starts or ends with a hyphen"));
        }
        if name.rsplit('.').next().is_some_and(|last| last.bytes().all(|byte| byte.is_ascii_digit())) {
            return Err(refuse("it ends in a number"));
        }
        Ok(Self(name.to_owned()))
    }
}

impl fmt::Display for HostName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// An IP address, with a port if the user gave one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
pub struct Address {
    pub ip: IpAddr,
    pub port: Option<u16>,
}

serde_as_text!(Address);

impl Address {
    pub fn or_port(self, default: u16) -> SocketAddr {
        SocketAddr::new(self.ip, self.port.unwrap_or(default))
    }
}

impl FromStr for Address {
    type Err = String;

    /// Takes `192.0.2.3`, `192.0.2.3:853`, `2001:db8::3`, `[2001:db8::3]:853` and unbound's `192.0.2.3@853`.
    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let shown = discreet(text, 80);
        let ip = |host: &str| host.trim_start_matches('[').trim_end_matches(']').parse::<IpAddr>().ok();
        if let Some(ip) = ip(text) {
            return Ok(Self { ip, port: None });
        }
        let (ip, port) = text
            .rsplit_once('@')
            .or_else(|| text.rsplit_once(':'))
            .and_then(|(host, port)| Some((ip(host)?, port)))
            .ok_or_else(|| {
                format!("\"{shown}\" is not an IP address such as 192.0.2.3 or [2001:db8::3]:853")
            })?;
        match port.parse() {
            Ok(port @ 1..) => Ok(Self { ip, port: Some(port) }),
            _ => Err(format!("\"{shown}\" has a bad port: it must be a number from 1 to 65535")),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.port {
            Some(port) => SocketAddr::new(self.ip, port).fmt(f),
            None => self.ip.fmt(f),
        }
    }
}

/// Declares an [`Address`] that has passed a further check.
macro_rules! checked_address {
    ($(#[$doc:meta])* $name:ident, $check:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
        pub struct $name(Scoped);

        serde_as_text!($name);

        impl FromStr for $name {
            type Err = String;
            fn from_str(text: &str) -> Result<Self, String> {
                let scoped: Scoped = text.parse()?;
                $check(scoped.address).map(|()| Self(scoped))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

checked_address!(
    /// Where a server speaks TLS. Never port 53 (RFC 7858, section 3.1).
    TlsAddress,
    |address: Address| match address {
        Address { port: Some(53), .. } =>
            Err(format!("{address} uses port 53, which is not encrypted; DNS over TLS is on port 853")),
        Address { ip, .. } if ip.is_unspecified() || ip.is_multicast() =>
            Err(format!("{address} is not the address of one server")),
        _ => Ok(()),
    }
);

impl TlsAddress {
    pub const DEFAULT_PORT: u16 = 853;

    pub fn socket(self) -> SocketAddr {
        self.or_port(Self::DEFAULT_PORT)
    }

    pub fn or_port(self, default: u16) -> SocketAddr {
        self.0.socket(default, |_| None)
    }

    /// `index_of` gives the number of the link that it names, if it names one.
    pub fn socket_on(self, index_of: impl Fn(&str) -> Option<u32>) -> SocketAddr {
        self.0.socket(Self::DEFAULT_PORT, index_of)
    }
}

checked_address!(
    /// Where DoTray takes queries. Loopback only: it must not become an open resolver.
    ListenAddress,
    |address: Address| match address {
        Address { ip, .. } if !ip.is_loopback() =>
            Err(format!("{address} is not a loopback address; DoTray listens only on 127.0.0.0/8 and ::1")),
        Address { port: Some(TlsAddress::DEFAULT_PORT), .. } =>
            Err(format!("{address} uses port 853, which is only for encrypted DNS")),
        _ => Ok(()),
    }
);

checked_address!(
    /// Where a route's resolver takes clear DNS.
    PlainAddress,
    |address: Address| match address {
        Address { port: Some(TlsAddress::DEFAULT_PORT), .. } =>
            Err(format!("{address} uses port 853, which is only for encrypted DNS")),
        Address { ip, .. } if ip.is_unspecified() || ip.is_multicast() =>
            Err(format!("{address} is not the address of one server")),
        _ => Ok(()),
    }
);

impl PlainAddress {
    pub fn socket(self) -> SocketAddr {
        self.socket_on(|_| None)
    }

    /// `index_of` gives the number of the link that it names, if it names one.
    pub fn socket_on(self, index_of: impl Fn(&str) -> Option<u32>) -> SocketAddr {
        self.0.socket(53, index_of)
    }
}

impl ListenAddress {
    const DEFAULT_PORT: u16 = 5300;

    pub fn socket(self) -> SocketAddr {
        self.0.address.or_port(Self::DEFAULT_PORT)
    }
}

impl Default for ListenAddress {
    fn default() -> Self {
        let address = Address { ip: IpAddr::from([127, 0, 0, 1]), port: Some(Self::DEFAULT_PORT) };
        Self(Scoped { address, zone: None })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_normalised() {
        for (text, name) in
            [(" DNS.Example.NET. ", "dns.example.net"), ("bücher.example", "xn--bcher-kva.example")]
        {
            assert_eq!(text.parse::<HostName>().unwrap().as_str(), name);
        }
    }

    #[test]
    fn bad_names_say_why() {
        for (text, why) in
            [("192.0.2.3:853", "address"), ("a..b", "empty"), ("<b>", "contains"), ("192.0.2.300", "number")]
        {
            assert!(text.parse::<HostName>().unwrap_err().contains(why), "{text}");
        }
    }

    #[test]
    fn addresses_take_every_usual_form() {
        for (text, socket) in [
            (" 192.0.2.3 ", "192.0.2.3:853"),
            ("192.0.2.3@8853", "192.0.2.3:8853"),
            ("2001:DB8::3", "[2001:db8::3]:853"),
            ("[2001:db8::3]", "[2001:db8::3]:853"),
            ("[2001:db8::3]:8853", "[2001:db8::3]:8853"),
            ("2001:db8::3@8853", "[2001:db8::3]:8853"),
        ] {
            assert_eq!(text.parse::<TlsAddress>().unwrap().socket().to_string(), socket);
        }
    }

    #[test]
    fn a_link_stays_with_its_address_in_every_form() {
        for (text, written, socket) in [
            ("fe80::1%eth0", "fe80::1%eth0", "[fe80::1%7]:853"),
            ("[FE80::1%eth0]:8853", "[fe80::1%eth0]:8853", "[fe80::1%7]:8853"),
            ("[fe80::1]:8853%eth0", "[fe80::1%eth0]:8853", "[fe80::1%7]:8853"),
            ("fe80::1%3@8853", "[fe80::1%3]:8853", "[fe80::1%3]:8853"),
        ] {
            let address: TlsAddress = text.parse().unwrap();
            let found = address.socket_on(|link| (link == "eth0").then_some(7));
            assert_eq!((address.to_string(), found.to_string()), (written.into(), socket.into()));
        }
        for text in ["192.0.2.1%eth0", "fe80::1%", "fe80::1%a b", "fe80::1%a-very-long-name-indeed"] {
            assert!(text.parse::<TlsAddress>().unwrap_err().contains("link"), "{text}");
        }
    }

    #[test]
    fn tls_never_goes_to_port_53() {
        assert!("192.0.2.3:53".parse::<TlsAddress>().unwrap_err().contains("port 53"));
    }

    #[test]
    fn only_loopback_can_be_listened_on() {
        for text in ["0.0.0.0:5300", "[::]:5300", "192.0.2.1:5300", "[::ffff:192.0.2.1]:5300"] {
            assert!(text.parse::<ListenAddress>().unwrap_err().contains("loopback"), "{text}");
        }
    }
}
