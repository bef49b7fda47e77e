//! Host names and addresses, as people type them.

use std::fmt;
use std::net::{IpAddr, SocketAddr};

use dotray_text::{Message, say};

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

impl HostName {
    #[doc(hidden)]
    pub fn read(text: &str) -> Result<Self, Message> {
        let text = text.trim();
        let refuse = |why: Message| say!(Entry::NotHostName { entry: discreet(text, 80), why });
        match Scoped::read(text) {
            Ok(Scoped { address: Address { ip, port: None }, zone: None }) => {
                return Ok(Self(ip.to_string()));
            }
            Ok(_) => return Err(refuse(say!(Entry::NameHasPort))),
            Err(_) => {}
        }
        let ascii = idna::domain_to_ascii(text).map_err(|_| refuse(say!(Entry::NameNotInternational)))?;
        let name = ascii.strip_suffix('.').unwrap_or(&ascii);
        if let Some(bad) = name.chars().find(|c| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '_' | '.'))
        {
            return Err(refuse(say!(Entry::NameContains { character: bad.escape_debug() })));
        }
        if name.len() > 253 || name.split('.').any(|label| label.len() > 63) {
            return Err(refuse(say!(Entry::NameTooLong)));
        }
        if name.split('.').any(|label| label.is_empty() || label.starts_with('-') || label.ends_with('-')) {
            return Err(refuse(say!(Entry::NameBadPart)));
        }
        if name.rsplit('.').next().is_some_and(|last| last.bytes().all(|byte| byte.is_ascii_digit())) {
            return Err(refuse(say!(Entry::NameEndsInNumber)));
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

impl Address {
    /// Takes `192.0.2.3`, `192.0.2.3:853`, `2001:db8::3`, `[2001:db8::3]:853` and unbound's `192.0.2.3@853`.
    #[doc(hidden)]
    pub fn read(text: &str) -> Result<Self, Message> {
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
            .ok_or_else(|| say!(Entry::NotAddress { entry: shown }))?;
        match port.parse() {
            Ok(port @ 1..) => Ok(Self { ip, port: Some(port) }),
            _ => Err(say!(Entry::BadPort { entry: shown })),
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

        impl $name {
            #[doc(hidden)]
            pub fn read(text: &str) -> Result<Self, Message> {
                let scoped = Scoped::read(text)?;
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
            Err(say!(Entry::PortNotEncrypted { address })),
        Address { ip, .. } if ip.is_unspecified() || ip.is_multicast() =>
            Err(say!(Entry::NotOneServer { address })),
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
            Err(say!(Entry::NotLoopback { address })),
        Address { port: Some(TlsAddress::DEFAULT_PORT), .. } =>
            Err(say!(Entry::PortForTls { address })),
        _ => Ok(()),
    }
);

checked_address!(
    /// Where a route's resolver takes clear DNS.
    PlainAddress,
    |address: Address| match address {
        Address { port: Some(TlsAddress::DEFAULT_PORT), .. } =>
            Err(say!(Entry::PortForTls { address })),
        Address { ip, .. } if ip.is_unspecified() || ip.is_multicast() =>
            Err(say!(Entry::NotOneServer { address })),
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
