//! One `[[route]]` table: names that go to other resolvers, in the clear.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize};

use super::{HostName, PlainAddress};
use crate::text::serde_as_text;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RouteRule {
    pub suffix: Suffix,
    /// Empty for `"network"`: the resolvers of the network, or of `link`.
    #[serde(deserialize_with = "read_target")]
    pub to: Vec<PlainAddress>,
    /// It holds only on the network with this id.
    pub network: Option<String>,
    /// It holds only while this VPN link is up, and its queries leave only through it.
    pub link: Option<String>,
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
}

impl RouteDraft {
    pub fn check(&self) -> Result<RouteRule, String> {
        let given = self
            .to
            .iter()
            .map(|text| text.trim())
            .filter(|text| !text.is_empty() && !text.eq_ignore_ascii_case("network"));
        let to = given.map(str::parse).collect::<Result<_, _>>()?;
        Ok(RouteRule {
            suffix: self.suffix.parse()?,
            to,
            network: self.network.clone(),
            link: self.link.clone(),
        })
    }
}

fn read_target<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<PlainAddress>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "`to` must be \"network\" or a list of addresses")]
    enum Target {
        One(String),
        Many(Vec<String>),
    }
    let texts = match Target::deserialize(deserializer)? {
        Target::One(word) if word.trim().eq_ignore_ascii_case("network") => return Ok(Vec::new()),
        Target::One(address) => vec![address],
        Target::Many(addresses) if addresses.is_empty() => {
            return Err(serde::de::Error::custom("`to` is empty; write \"network\" or an address"));
        }
        Target::Many(addresses) => addresses,
    };
    texts.iter().map(|text| text.parse().map_err(serde::de::Error::custom)).collect()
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

    /// As in "names under corp.example".
    pub fn names(&self) -> String {
        self.0.as_ref().map_or("all names".into(), |name| format!("names under {name}"))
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

impl FromStr for Suffix {
    type Err = String;

    /// Also takes systemd's `~corp.example`, and `*.corp.example`.
    fn from_str(text: &str) -> Result<Self, String> {
        match text.trim().trim_start_matches(['~', '*']) {
            "." => Ok(Self(None)),
            name => match name.trim_start_matches('.').parse::<HostName>()? {
                name if name.ip().is_some() => Err(format!("\"{name}\" is not a domain: it is an address")),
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
