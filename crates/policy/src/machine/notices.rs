//! Turns alerts into notifications, so that a flapping network gives one and not a stream.

use std::collections::BTreeSet;
use std::time::Duration;

use dotray_text::{Message, say};

use super::{LOCAL_PROGRAM, Network, Notice, Time};
use crate::settings::Profile;
use crate::status::{Alert, AlertAction, AlertKind, Outlook, Pause, State, Status, SystemState};
use crate::text::printable;

/// How long all must be well before the user hears so, and the next trouble counts as new.
const CALM: Duration = Duration::from_secs(10);

#[derive(Default)]
pub(super) struct Notices {
    /// What the user has been told in this spell of trouble.
    told: BTreeSet<AlertKind>,
    /// The state, and since when it has held with fewer alerts than were told.
    better_since: Option<(State, Time)>,
    /// The user is waiting for good news, so it is not held back.
    awaited: bool,
    /// The user heard bad news about DNS, and no good news since.
    worried: bool,
    /// The user heard that DNS goes around DoTray, and no good news since.
    uncovered: bool,
    /// That was all of it, and not only some.
    told_unprotected: bool,
    /// The system has been pointed at DoTray without the helper.
    by_hand: bool,
    /// The downgrade that was told involved a resolver that the user did not choose.
    told_foreign: bool,
    network: String,
    loosened: Option<String>,
    had_proxy: bool,
    while_away: Option<Message>,
    pause: Option<Pause>,
    /// The routes from VPNs, the failing routes and the offers that have been mentioned on this network. Each of a VPN's is
    /// with its link, and is no news on the next network.
    mentioned: Vec<(Option<String>, Message)>,
}

impl Notices {
    /// The next alert of each kind is news again, but for `not_covered`, which is about the computer wherever it is.
    pub fn reset(&mut self) {
        self.told.retain(|&kind| kind == AlertKind::NotCovered);
    }

    /// For someone who has heard none of it.
    pub fn begin_again(&mut self) {
        self.reset();
        self.mentioned.retain(|(_, line)| !is_of_vpns_names(line));
    }

    /// A warning on one network says nothing of the next, but a link that drops and returns is the same one.
    pub fn arrived(&mut self, network: &Network) {
        if self.network != network.identity {
            self.network.clone_from(&network.identity);
            self.mentioned
                .retain(|(link, _)| network.vpns.iter().any(|vpn| Some(&vpn.link) == link.as_ref()));
            self.reset();
        }
    }

    /// A sign-in is always announced, however recent the last warning.
    pub fn sign_in_began(&mut self) {
        self.warn_again();
        self.awaited = true;
    }

    /// The next loss of privacy is news again.
    pub fn warn_again(&mut self) {
        self.told.retain(|kind| !matches!(kind, AlertKind::NotPrivate | AlertKind::Downgrade));
    }

    pub fn next_tick(&self) -> Option<Time> {
        self.better_since.map(|(_, since)| since + CALM)
    }

    /// With `hold`, only what must precede a loss of privacy is told: a probe may yet explain the rest. `fronts` are
    /// the links of VPNs that get every look-up first.
    pub fn review(
        &mut self,
        status: &Status,
        fronts: &[String],
        hold: bool,
        foreign: bool,
        now: Time,
    ) -> Vec<Notice> {
        self.told_foreign &= self.told.contains(&AlertKind::Downgrade);
        if foreign && !self.told_foreign {
            self.told_foreign = true;
            self.told.remove(&AlertKind::Downgrade);
        }
        self.told_unprotected &= self.told.contains(&AlertKind::NotCovered);
        let is_lost = status.outlook == Outlook::Unprotected
            && status.alerts.iter().any(|alert| alert.kind == AlertKind::NotCovered);
        if is_lost && !std::mem::replace(&mut self.told_unprotected, true) {
            self.told.remove(&AlertKind::NotCovered);
        }
        let mut notices = Vec::new();
        let warnings = if status.outlook == Outlook::Offline { Vec::new() } else { status.warnings() };
        for alert in warnings {
            let precedes_loss =
                matches!(alert.kind, AlertKind::NotPrivate | AlertKind::Downgrade | AlertKind::NotCovered);
            if hold && !precedes_loss {
                continue;
            }
            let explained = match alert.kind {
                AlertKind::NotPrivate | AlertKind::Portal | AlertKind::Clock | AlertKind::NotCovered => false,
                // The login window's warning is not about other programs.
                AlertKind::Downgrade => {
                    self.told.contains(&AlertKind::NotPrivate)
                        && (status.signin.is_none() || status.state == State::Clear)
                }
                _ => self
                    .told
                    .iter()
                    .any(|&told| told < alert.kind && status.alerts.iter().any(|up| up.kind == told)),
            };
            if self.told.insert(alert.kind) && !explained {
                let kind = alert.kind;
                notices.push(Notice::of_alert(&alert));
                if kind == AlertKind::NotCovered {
                    self.uncovered = true;
                } else {
                    self.worried |= status.state != State::Authenticated;
                }
            }
        }
        notices.extend(self.mention_routes(status, fronts));
        notices.extend(self.mention_absence(status));
        notices.extend(self.mention_pause(status));
        notices.splice(..0, self.mention_loosening(status));
        notices.extend(self.mention_lost_proxy(status));
        notices.extend(self.mention_lost_by_hand(status));
        notices.extend(self.recover(status, now));
        notices
    }

    /// No helper watches over a system that was pointed at DoTray by hand, so no alert tells of its loss.
    fn mention_lost_by_hand(&mut self, status: &Status) -> Option<Notice> {
        if status.outlook == Outlook::Offline {
            return None;
        }
        let is_lost = status.outlook == Outlook::Unprotected;
        let is_unheld = !status.protect && status.system == SystemState::Off;
        let was_by_hand = std::mem::replace(&mut self.by_hand, is_unheld && !is_lost);
        (was_by_hand && is_lost).then(|| about_the_computer(say!(Notice::NoLongerProtected), status))
    }

    /// A stale copy of the settings can take it away, and nothing else would show that.
    fn mention_lost_proxy(&mut self, status: &Status) -> Option<Notice> {
        let is_lost = std::mem::replace(&mut self.had_proxy, status.proxy.is_some()) && !self.had_proxy;
        is_lost.then(|| Notice::news(say!(Notice::ProxyOff), say!(Notice::ProxyOffMeans)))
    }

    /// Anyone can pose as a known network, so each arrival is announced.
    fn mention_loosening(&mut self, status: &Status) -> Option<Notice> {
        let looser = (status.profile, status.default_profile) == (Profile::Opportunistic, Profile::Strict);
        let known = status.networks.iter().find(|known| looser && Some(&known.id) == status.network.as_ref());
        let known = known.filter(|known| known.profile == Some(Profile::Opportunistic));
        let id = known.map(|known| known.id.clone());
        let known = known.filter(|_| self.loosened != id);
        self.loosened = id;
        known.map(|known| {
            Notice::news(
                say!(Notice::LoosenedTitle),
                say!(Notice::Loosened { network: printable(&known.name, 80) }),
            )
        })
    }

    fn mention_absence(&mut self, status: &Status) -> Option<Notice> {
        let told = std::mem::replace(&mut self.while_away, status.cover.while_away_by_id.clone());
        let news = self.while_away.clone().filter(|_| told != self.while_away)?;
        Some(Notice::news(say!(Notice::WhileAway), news))
    }

    fn mention_routes(&mut self, status: &Status, fronts: &[String]) -> Option<Notice> {
        let supplied = status.exceptions.iter().filter(|route| route.route.is_none()).map(|route| {
            let line = match route.link.as_deref().unwrap_or_default() {
                LOCAL_PROGRAM => say!(Notice::ProgramRoute { domain: route.suffix }),
                link => say!(Notice::VpnRoute { link, domain: route.suffix }),
            };
            (route.link.clone(), line)
        });
        let fronts = fronts.iter().map(|link| (Some(link.clone()), say!(Notice::VpnInFront { link })));
        let failing = status
            .server_routes
            .iter()
            .filter(|route| route.state == Some(State::Blocked) && status.outlook != Outlook::Offline);
        let failing = failing.map(|route| {
            if route.fall_back {
                say!(Notice::RouteFallsBack { server: route.title, domain: route.suffix })
            } else {
                say!(Notice::RouteFails { server: route.title, domain: route.suffix })
            }
        });
        let offers = status
            .offers
            .iter()
            .filter_map(|offer| Some((offer.route.link.clone(), offer.message_by_id.clone()?)));
        let all = supplied.chain(fronts).chain(failing.map(|line| (None, line))).chain(offers);
        let known = self.mentioned.len();
        for line in all {
            if !self.mentioned.contains(&line) {
                self.mentioned.push(line);
            }
        }
        let news = Message::paragraph(self.mentioned[known..].iter().take(4).map(|(_, line)| line.clone()))?;
        // A VPN's offer can take every name, and should not be one stray click on a pop-up away.
        let local_offer = status.offers.last().filter(|offer| offer.route.link.is_none());
        Some(if local_offer.is_some_and(|offer| offer.message_by_id.as_ref() == Some(&news)) {
            let actions = vec![AlertAction::AllowOffer, AlertAction::DismissOffer];
            Notice { actions, ..Notice::news(say!(Notice::AllowLocalNames), news) }
        } else {
            Notice::news(say!(Notice::LocalNames), news)
        })
    }

    fn mention_pause(&mut self, status: &Status) -> Option<Notice> {
        let is_new =
            std::mem::replace(&mut self.pause, status.pause) != status.pause && status.pause.is_some();
        self.uncovered |= is_new;
        is_new.then(|| about_the_computer(say!(Notice::Paused), status))
    }

    fn recover(&mut self, status: &Status, now: Time) -> Option<Notice> {
        let holds = |kind: &AlertKind| status.alerts.iter().any(|alert| alert.kind == *kind);
        let private = status.state == State::Authenticated
            && status.outlook != Outlook::Offline
            && !holds(&AlertKind::NotPrivate);
        let covered_again = self.uncovered && status.outlook == Outlook::Protected;
        let awaited = self.awaited && private;
        let is_better = !self.told.iter().all(holds) || (self.worried && private) || covered_again;
        if !awaited && (!is_better || status.state == State::Connecting) {
            self.better_since = None;
            return None;
        }
        let same_state = self.better_since.filter(|&(state, _)| state == status.state);
        let (_, since) = *self.better_since.insert(same_state.unwrap_or((status.state, now)));
        if !awaited && now < since + CALM {
            return None;
        }
        let was_felt = self.worried || covered_again;
        self.uncovered &= holds(&AlertKind::NotCovered);
        self.worried &= !private;
        let was_clear = self.told.contains(&AlertKind::NotPrivate) && !holds(&AlertKind::NotPrivate);
        self.told.retain(holds);
        self.better_since = None;
        self.awaited &= !private;
        // The warning of clear text stays on the screen until something replaces it.
        let is_milder = |alert: &Alert| was_clear && alert.kind == AlertKind::Downgrade;
        if let Some(milder) = status.warnings().into_iter().find(is_milder) {
            return Some(Notice::of_alert(&milder));
        }
        let title = match status.outlook {
            Outlook::Protected => say!(Notice::PrivateAgain),
            Outlook::Unprotected => say!(Notice::BackButUnprotected),
            _ => status.heading().into(),
        };
        (awaited || (private && was_felt)).then(|| about_the_computer(title, status))
    }
}

/// Whether it says that a VPN gets some names.
pub(crate) fn is_of_vpns_names(line: &Message) -> bool {
    let kinds = [
        say!(Notice::VpnRoute { link: "", domain: "" }),
        say!(Notice::ProgramRoute { domain: "" }),
        say!(Notice::VpnInFront { link: "" }),
        say!(Glance::Vpn),
    ];
    kinds.iter().any(|kind| kind.id() == line.id())
}

/// Its message is the summary, so a front end can tell when it has stopped being true.
fn about_the_computer(title: Message, status: &Status) -> Notice {
    Notice::news(title, status.explanation())
}
