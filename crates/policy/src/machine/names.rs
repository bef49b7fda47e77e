//! Names that do not go to the chosen server: those under a route, and those that mean nothing in public.

use std::collections::{HashMap, HashSet};
use std::net::SocketAddr;
use std::sync::Arc;

use dotray_text::say;

use super::captive_check::CaptiveCheck;
use super::labels::tails;
use super::neighbours::{self, LOCAL_PROGRAM};
use super::rulings::Rulings;
use super::search_list::{Exit, Suffixes};
use super::{ClearPermit, ClearReason, Network, RecentNames, Time, Vpn};
use crate::settings::{RouteDraft, Ruling, Settings, Suffix};
use crate::status::{Exception, Offer, ServerRoute, State};

const TYPE_A: u16 = 1;
const TYPE_AAAA: u16 = 28;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    /// By suffix, in wire form.
    detours: Arc<HashMap<Vec<u8>, Detour>>,
    /// Search domains for which a route could be offered.
    watched: Vec<(Vec<u8>, Suffix)>,
    search: Suffixes,
    answer_canary: bool,
    /// During a whole-system sign-in the network's resolver gets local names too.
    signing_in: bool,
    /// The routes whose servers the user knows to be unproven.
    told_unproven: Vec<usize>,
    rulings: Rulings,
    captive_check: CaptiveCheck,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Detour {
    suffix: Vec<u8>,
    is_vpn: bool,
    /// Absent until the user has been shown the route.
    permit: Option<ClearPermit>,
    /// The route's index, if it has an encrypted server.
    with_server: Option<usize>,
    /// That server fails, and the user chose the usual ones for then. No shorter route may take the names instead.
    has_fallen_back: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Destination<'a> {
    Server,
    /// Without a permit the query waits.
    Detour(Option<&'a ClearPermit>),
    /// The server of the route with this index.
    RouteServer(usize),
    Loopback,
    Nowhere,
}

impl Names {
    /// In place of a route's index: the provider's unfiltered server.
    #[doc(hidden)]
    pub const ALLOWED: usize = usize::MAX;

    pub(super) fn new(
        settings: &Settings,
        network: &Network,
        search: Suffixes,
        active: &[Exception],
        told: &[Exception],
        signing_in: bool,
    ) -> Self {
        let told: HashSet<_> = told.iter().map(Exception::gist).collect();
        let detour = |exception: &Exception| {
            let permit =
                ClearPermit::new(ClearReason::Route, exception.to.clone()).through(exception.link.clone());
            Detour {
                suffix: exception.suffix.wire(),
                is_vpn: exception.link.is_some(),
                permit: told.contains(&exception.gist()).then_some(permit),
                with_server: None,
                has_fallen_back: false,
            }
        };
        // Of two for one suffix, the first wins.
        let detours = active.iter().rev().map(detour).map(|detour| (detour.suffix.clone(), detour)).collect();
        let watched = suffixes(&network.search)
            .filter(|suffix| !suffix.is_broad())
            .map(|suffix| (suffix.wire(), suffix));
        Self {
            detours: Arc::new(detours),
            watched: watched.collect(),
            search,
            answer_canary: settings.firefox_canary,
            signing_in,
            told_unproven: Vec::new(),
            rulings: Rulings::default(),
            captive_check: CaptiveCheck::Absent,
        }
    }

    /// Of two routes for one suffix, the encrypted one wins.
    pub(super) fn with_server_routes(mut self, routes: &[ServerRoute], told_unproven: &[usize]) -> Self {
        let detour = |route: &ServerRoute| Detour {
            suffix: route.suffix.wire(),
            is_vpn: false,
            permit: None,
            with_server: Some(route.route),
            has_fallen_back: route.fall_back && route.state == Some(State::Blocked),
        };
        let active = routes.iter().rev().filter(|route| route.active).map(detour);
        Arc::make_mut(&mut self.detours).extend(active.map(|detour| (detour.suffix.clone(), detour)));
        Self { told_unproven: told_unproven.into(), ..self }
    }

    pub(super) fn with_rulings(self, rulings: Rulings) -> Self {
        Self { rulings, ..self }
    }

    pub(super) fn with_captive_check(self, captive_check: CaptiveCheck) -> Self {
        Self { captive_check, ..self }
    }

    /// The network's answer then counts whole, with its aliases.
    #[doc(hidden)]
    pub fn goes_with_probe(&self, name: &[u8]) -> bool {
        self.captive_check.detour(name).is_some()
    }

    /// A block comes before any route. It also holds for the name with a search suffix, which programs try next.
    #[doc(hidden)]
    pub fn is_blocked(&self, name: &[u8]) -> bool {
        let is_listed = |name: &[u8]| self.rulings.of(name) == Some(Ruling::Block);
        let is_suffixed = |tail: &&[u8]| self.search.domains.iter().any(|domain| domain == tail);
        let bare = |tail: &[u8]| [&name[..name.len() - tail.len()], &[0]].concat();
        // One word with a suffix is a host of this network, whichever top-level domains are blocked.
        let is_disguised = || tails(name).skip(2).filter(is_suffixed).any(|tail| is_listed(&bare(tail)));
        !self.rulings.is_empty() && (is_listed(name) || is_disguised())
    }

    #[doc(hidden)]
    pub fn has_unfiltered_server(&self) -> bool {
        self.rulings.can_allow
    }

    /// Whether what was cached under `old` still holds. The unfiltered server has a cache of its own.
    #[doc(hidden)]
    pub fn keeps_answers_of(&self, old: &Self) -> bool {
        let mut alike = old.clone();
        alike.rulings.can_allow = self.rulings.can_allow;
        alike.captive_check = self.captive_check.clone();
        *self == alike
    }

    /// Whether a look-up that fails gets an address that leads nowhere. Firefox heeds the canary only while its names
    /// have one, and else turns on a DNS of its own. The system's check for a portal ends as soon as it has one.
    #[doc(hidden)]
    pub fn must_have_address(&self, name: &[u8], kind: u16) -> bool {
        let is_firefoxs = matches!(name, b"\x07firefox\x03com\0" | b"\x07mozilla\x03org\0");
        kind == TYPE_A && ((self.answer_canary && is_firefoxs) || self.captive_check.asks(name))
    }

    #[doc(hidden)]
    pub fn has_routes(&self) -> bool {
        !self.detours.is_empty() || !self.rulings.is_empty()
    }

    pub fn may_be_unproven(&self, route: usize) -> bool {
        self.told_unproven.contains(&route)
    }

    /// Where a program's query goes: to its [`Self::destination`], unless only a search suffix put it under a route.
    pub fn admit(&self, name: &[u8], kind: u16, recent: &mut RecentNames, now: Time) -> Destination<'_> {
        let destination = self.destination(name, kind);
        if self.detours.is_empty() && self.search.domains.is_empty() {
            return destination;
        }
        let detour = match destination {
            Destination::RouteServer(Self::ALLOWED) => None,
            Destination::Detour(_) | Destination::RouteServer(_) => self.detour(name),
            Destination::Server | Destination::Loopback | Destination::Nowhere => None,
        };
        let exit = detour.map(|detour| Exit { suffix: &detour.suffix, is_vpn: detour.is_vpn });
        if self.search.screen(name, exit, recent, now) { Destination::Nowhere } else { destination }
    }

    fn detour(&self, name: &[u8]) -> Option<&Detour> {
        tails(name).find_map(|tail| self.detours.get(tail))
    }

    /// By the name alone, which is in wire form and lower case. A new query needs [`Self::admit`].
    pub fn destination(&self, name: &[u8], kind: u16) -> Destination<'_> {
        if self.is_blocked(name) {
            return Destination::Nowhere;
        }
        if let Some(permit) = self.captive_check.detour(name) {
            return Destination::Detour(permit);
        }
        let mut labels = [&[][..]; 4];
        for tail in tails(name).filter(|tail| tail.len() > 1) {
            labels.rotate_right(1);
            labels[0] = tail.get(1..=tail[0].into()).unwrap_or_default();
        }
        let local = match labels {
            [b"localhost", ..] | [b"arpa", b"in-addr", b"127", _] => Some(Destination::Loopback),
            // Its answer would point a program at another resolver, around DoTray (RFC 9462, section 6.1).
            [b"arpa", b"resolver", ..] if self.detour(name).is_none_or(|detour| detour.suffix.len() <= 6) => {
                return Destination::Nowhere;
            }
            [b"onion" | b"invalid", ..] => Some(Destination::Nowhere),
            [b"net", b"use-application-dns", ..] if self.answer_canary => Some(Destination::Nowhere),
            [top, ..] if neighbours::is_own_domain(top) => Some(Destination::Nowhere),
            _ if self.signing_in => None,
            [b"local", ..] | [b"arpa", b"home", ..] => Some(Destination::Nowhere),
            [b"arpa", ..] if is_private_reverse(labels, name) => Some(Destination::Nowhere),
            [[_, ..], [], ..] if matches!(kind, TYPE_A | TYPE_AAAA) => Some(Destination::Nowhere),
            _ => None,
        };
        // A route for the root is not a wish to send out names that are nobody else's business.
        match self
            .detour(name)
            .filter(|detour| !detour.has_fallen_back && (local.is_none() || detour.suffix.len() > 1))
        {
            Some(&Detour { with_server: Some(route), .. }) => Destination::RouteServer(route),
            Some(detour) => Destination::Detour(detour.permit.as_ref()),
            None if local.is_none()
                && self.rulings.can_allow
                && self.rulings.of(name) == Some(Ruling::Allow) =>
            {
                Destination::RouteServer(Self::ALLOWED)
            }
            None => local.unwrap_or(Destination::Server),
        }
    }

    /// The search domain that `name` is in or directly under, if any.
    pub fn search_domain(&self, name: &[u8]) -> Option<&Suffix> {
        self.watched
            .iter()
            .find(|(wire, _)| tails(name).take(2).any(|tail| tail == wire))
            .map(|(_, suffix)| suffix)
    }
}

/// RFC 6303 and RFC 7793. `labels` starts at the top.
fn is_private_reverse(labels: [&[u8]; 4], name: &[u8]) -> bool {
    let number = |label: &[u8]| str::from_utf8(label).ok()?.parse::<u8>().ok();
    let under =
        |suffix: &[u8]| tails(name).any(|tail| tail.strip_suffix(b"\x03ip6\x04arpa\0") == Some(suffix));
    match labels {
        [_, b"in-addr", first, second] => matches!(
            (number(first), number(second)),
            (Some(0 | 10), _)
                | (Some(172), Some(16..32))
                | (Some(192), Some(168))
                | (Some(169), Some(254))
                | (Some(100), Some(64..128))
        ),
        [_, b"ip6", b"f", b"c" | b"d"] => true,
        [_, b"ip6", b"f", b"e"] => b"89ab".iter().any(|&digit| under(&[1, digit, 1, b'e', 1, b'f'])),
        [_, b"ip6", b"0", b"0"] => under(&b"\x010".repeat(31)),
        _ => false,
    }
}

fn suffixes(texts: &[String]) -> impl Iterator<Item = Suffix> {
    texts.iter().filter_map(|text| text.parse().ok())
}

/// Every route of the settings, whether or not it holds here, and then those that VPNs supply.
pub(super) fn exceptions(
    settings: &Settings,
    network: &Network,
    forwarding_loops: &[SocketAddr],
) -> Vec<Exception> {
    let mut all = Vec::new();
    for (index, rule) in settings.routes.iter().enumerate().filter(|(_, rule)| rule.server.is_none()) {
        let vpn = network.vpns.iter().find(|vpn| Some(&vpn.link) == rule.link.as_ref());
        let to: Vec<SocketAddr> = match (&rule.to[..], &rule.link) {
            ([], Some(_)) => vpn.map(|vpn| vpn.resolvers.clone()).unwrap_or_default(),
            ([], None) => network.resolvers.clone(),
            (given, _) => {
                let index_of =
                    |link: &str| network.links.iter().find(|(name, _)| name == link).map(|&(_, index)| index);
                given.iter().map(|address| address.socket_on(index_of)).collect()
            }
        };
        let here = rule.network.as_ref().is_none_or(|id| network.id.as_ref() == Some(id));
        let circles = rule.suffix.is_broad() && any_of(&to, forwarding_loops);
        let is_up = vpn.is_some() || rule.link.as_ref().is_none_or(|link| network.tunnels.contains(link));
        let active = here && !circles && is_up;
        all.push(Exception {
            suffix: rule.suffix.clone(),
            to,
            link: rule.link.clone(),
            network: rule.network.clone(),
            route: Some(index),
            active,
        });
    }
    for vpn in network.vpns.iter().filter(|vpn| !vpn.resolvers.is_empty()) {
        for suffix in suffixes(&vpn.domains).filter(|suffix| !suffix.is_broad() && !is_never_a_vpns(suffix)) {
            // A resolver that forwards to us lists our search domains among its own.
            let circles = any_of(&vpn.resolvers, forwarding_loops)
                && suffixes(&network.search).any(|own| own == suffix);
            if !circles && !all.iter().any(|known| known.active && known.suffix == suffix) {
                all.push(Exception {
                    suffix,
                    to: vpn.resolvers.clone(),
                    link: Some(vpn.link.clone()),
                    network: None,
                    route: None,
                    active: true,
                });
            }
        }
    }
    all
}

fn any_of(resolvers: &[SocketAddr], among: &[SocketAddr]) -> bool {
    resolvers.iter().any(|resolver| among.contains(resolver))
}

fn is_never_a_vpns(suffix: &Suffix) -> bool {
    matches!(suffix.to_string().rsplit('.').next(), Some("localhost" | "onion" | "invalid"))
}

/// Routes that need the user's word: a VPN's broad ones, and search domains in which a name has failed.
pub(super) fn offers(
    network: &Network,
    forwarding_loops: &[SocketAddr],
    missed: &[(Suffix, Option<String>)],
    exceptions: &[Exception],
) -> Vec<Offer> {
    let unrouted = |suffix: &Suffix| !exceptions.iter().any(|known| known.active && known.suffix == *suffix);
    let mut offers = Vec::new();
    let can_serve = |vpn: &&Vpn| {
        let may_lead_back =
            any_of(&vpn.resolvers, forwarding_loops) || any_of(&vpn.resolvers, &network.untested);
        !vpn.resolvers.is_empty() && !may_lead_back
    };
    for vpn in network.vpns.iter().filter(can_serve) {
        // Without DoTray, a resolver that comes with no domain gets every name.
        let everything = [".".to_owned()];
        let asked = if vpn.domains.is_empty() { &everything[..] } else { &vpn.domains };
        for suffix in suffixes(asked).filter(Suffix::is_broad).filter(unrouted) {
            let message = if vpn.link == LOCAL_PROGRAM {
                say!(Offer::ProgramAll { address: vpn.resolvers[0].ip() })
            } else if suffix.is_root() {
                say!(Offer::VpnAll { link: vpn.link })
            } else {
                say!(Offer::Vpn { link: vpn.link, domain: suffix })
            };
            offers.push(Offer {
                message: message.to_string(),
                message_by_id: Some(message),
                route: RouteDraft {
                    suffix: suffix.to_string(),
                    link: Some(vpn.link.clone()),
                    ..RouteDraft::default()
                },
            });
        }
    }
    for (suffix, host) in missed.iter().filter(|(suffix, _)| network.id.is_some() && unrouted(suffix)) {
        let message = match host {
            Some(host) => say!(Offer::Host { host: format!("{host}.{suffix}"), domain: suffix }),
            None => say!(Offer::Domain { domain: suffix }),
        };
        offers.push(Offer {
            message: message.to_string(),
            message_by_id: Some(message),
            route: RouteDraft {
                suffix: suffix.to_string(),
                network: network.id.clone(),
                ..RouteDraft::default()
            },
        });
    }
    offers
}
