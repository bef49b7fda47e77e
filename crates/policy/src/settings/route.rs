//! One `[[route]]` table: names that go to other resolvers in the clear, or to an encrypted server of their own.

use std::fmt;

use dotray_text::{Message, say};
use serde::{Deserialize, Deserializer, Serialize};

use super::{HostName, PlainAddress, Server, ServerDraft};
use crate::command::Refusal;
use crate::text::{for_serde, serde_as_text};

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "RouteTable")]
pub struct RouteRule {
    pub suffix: Suffix,
    /// Empty for `"network"`: the resolvers of the network, or of `link`.
    pub to: Vec<PlainAddress>,
    /// It holds only on the network with this id.
    pub network: Option<String>,
    /// It holds only while this VPN link is up, and its queries leave only through it.
    pub link: Option<String>,
    /// Takes the names in place of `to`, encrypted.
    pub server: Option<Server>,
    /// While `server` is not usable, the usual servers get its names.
    pub fall_back: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RouteTable {
    suffix: Suffix,
    #[serde(default, deserialize_with = "read_target")]
    to: Option<Vec<PlainAddress>>,
    network: Option<String>,
    link: Option<String>,
    server: Option<Server>,
    #[serde(default)]
    fall_back: bool,
}

impl TryFrom<RouteTable> for RouteRule {
    type Error = String;

    fn try_from(table: RouteTable) -> Result<Self, String> {
        table.rule().map_err(for_serde)
    }
}

impl RouteTable {
    fn rule(self) -> Result<RouteRule, Message> {
        let Self { suffix, to, network, link, server, fall_back } = self;
        Err(match (&to, &server) {
            (None, None) => say!(Settings::RouteNeedsTarget),
            (Some(_), Some(_)) => say!(Settings::RouteHasBoth),
            (_, Some(_)) if link.is_some() => say!(Settings::RouteServerLink),
            (_, Some(_)) if suffix.0.is_none() => say!(Settings::RouteServerForAll),
            (_, None) if fall_back => say!(Settings::RouteFallBack),
            _ => {
                return Ok(RouteRule {
                    suffix,
                    to: to.unwrap_or_default(),
                    network,
                    link,
                    server,
                    fall_back,
                });
            }
        })
    }
}

/// A route as typed into the window or the command line, not yet checked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RouteDraft {
    pub suffix: String,
    /// Empty means the network's resolvers.
    pub to: Vec<String>,
    pub network: Option<String>,
    pub link: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub server: Option<Box<ServerDraft>>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    pub fall_back: bool,
}

impl From<&RouteRule> for RouteDraft {
    fn from(rule: &RouteRule) -> Self {
        Self {
            suffix: rule.suffix.to_string(),
            to: rule.to.iter().map(ToString::to_string).collect(),
            network: rule.network.clone(),
            link: rule.link.clone(),
            server: rule.server.as_ref().map(|server| Box::new(server.into())),
            fall_back: rule.fall_back,
        }
    }
}

impl RouteDraft {
    #[doc(hidden)]
    pub fn rule(&self) -> Result<RouteRule, Message> {
        let given = self
            .to
            .iter()
            .map(|text| text.trim())
            .filter(|text| !text.is_empty() && !text.eq_ignore_ascii_case("network"));
        let to: Vec<_> = given.map(PlainAddress::read).collect::<Result<_, _>>()?;
        let server = self.server.as_deref().map(ServerDraft::check).transpose();
        let server = server.map_err(|errors| Refusal::from(errors).why())?;
        let table = RouteTable {
            suffix: Suffix::read(&self.suffix)?,
            to: (server.is_none() || !to.is_empty()).then_some(to),
            network: self.network.clone(),
            link: self.link.clone(),
            server,
            fall_back: self.fall_back,
        };
        table.rule()
    }
}

fn read_target<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Vec<PlainAddress>>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Target {
        One(String),
        Many(Vec<String>),
    }
    let refuse = |why| serde::de::Error::custom(for_serde(why));
    let target = Target::deserialize(deserializer).map_err(|_| refuse(say!(Settings::RouteTargetType)))?;
    let texts = match target {
        Target::One(word) if word.trim().eq_ignore_ascii_case("network") => return Ok(Some(Vec::new())),
        Target::One(address) => vec![address],
        Target::Many(addresses) if addresses.is_empty() => {
            return Err(refuse(say!(Settings::RouteTargetEmpty)));
        }
        Target::Many(addresses) => addresses,
    };
    texts.iter().map(|text| PlainAddress::read(text).map(Some).map_err(refuse)).collect()
}

/// A domain and all that is under it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
pub struct Suffix(Option<HostName>);

serde_as_text!(Suffix);

impl Suffix {
    /// As in a DNS message, in lower case.
    pub fn wire(&self) -> Vec<u8> {
        let labels = self.0.iter().flat_map(|name| name.as_str().split('.'));
        labels.flat_map(|label| [label.len() as u8].into_iter().chain(label.bytes())).chain([0]).collect()
    }

    /// It stands for all names.
    #[doc(hidden)]
    pub fn is_root(&self) -> bool {
        self.0.is_none()
    }

    /// The root, or a suffix under which anyone can register: a route for it takes other people's names.
    pub fn is_broad(&self) -> bool {
        self.0.as_ref().is_none_or(|name| {
            let name = name.as_str().as_bytes();
            name != b"home.arpa"
                && psl::suffix(name).is_some_and(|public| public.is_known() && public.as_bytes() == name)
        })
    }
}

impl Suffix {
    /// Also takes systemd's `~corp.example`, and `*.corp.example`.
    #[doc(hidden)]
    pub fn read(text: &str) -> Result<Self, Message> {
        match text.trim().trim_start_matches(['~', '*']) {
            "." => Ok(Self(None)),
            name => match HostName::read(name.trim_start_matches('.'))? {
                name if name.ip().is_some() => Err(say!(Entry::DomainIsAddress { entry: name })),
                name => Ok(Self(Some(name))),
            },
        }
    }
}

impl fmt::Display for Suffix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.as_ref().map_or(".", HostName::as_str))
    }
}
