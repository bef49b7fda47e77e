//! What only programs written against a release need.
#![allow(deprecated)]

use std::net::SocketAddr;
use std::time::Duration;

use dotray_text::Message;

use super::{
    ClearPermit, ClearReason, Complaint, ConnectionId, Endpoint, Event, Failure, Handshake, Machine, Now,
    Traffic,
};
use crate::settings::Server;
use crate::status::{Check, Pause, SignInScope, SystemState};

#[deprecated = "it is now `ConnectionId`"]
pub type LinkId = ConnectionId;
#[deprecated = "it is now `Endpoint`"]
pub type Place = Endpoint;
#[deprecated = "it is now `Handshake`"]
pub type Greeting = Handshake;

#[deprecated = "it is now `endpoints`"]
pub fn places(
    server: &Server,
    addresses: &[SocketAddr],
    designation: Option<&super::Designation>,
) -> Vec<Endpoint> {
    super::endpoints(server, addresses, designation)
}

/// How far the system's own look-ups go through DoTray.
#[deprecated = "its texts are English only"]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Protection {
    pub wanted: bool,
    pub state: SystemState,
    /// Why that is less than wanted.
    pub shortfall: Option<String>,
    pub helper_missing: Option<String>,
}

/// What the helper does beyond pointing the system at DoTray.
#[deprecated = "its texts are English only"]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Guarding {
    pub catching: bool,
    pub standing_by: bool,
    pub seen_around: bool,
    pub while_away: Option<String>,
    pub pause: Option<Pause>,
    /// On a system with no guard and no boot service: what goes around DoTray there.
    pub lasting_gaps: Option<&'static str>,
}

impl Failure {
    #[deprecated = "its text is English only"]
    pub fn new(check: Check, message: impl Into<String>) -> Self {
        let message = message.into();
        let why = Message::foreign(&message);
        Self { message, ..Self::because(check, why) }
    }
}

impl Handshake {
    /// A released caller sets only `warning`.
    pub(super) fn caution(&self) -> Option<Message> {
        self.warning_by_id.clone().or_else(|| self.warning.as_ref().map(Message::foreign))
    }
}

impl Failure {
    /// A released caller sets only `likely_mistake`.
    pub(super) fn advice(&self) -> Option<Message> {
        self.mistake.map(Message::from).or_else(|| self.likely_mistake.map(Message::foreign))
    }
}

impl Traffic {
    pub(super) fn up_to_date(self) -> Self {
        if let Self::Control { sent, complaint } = self {
            Self::ControlReply { sent, complaint: complaint.map(Complaint::InWords) }
        } else {
            self
        }
    }
}

impl Machine {
    /// The permit names no resolver unless this one is on this computer or a VPN.
    #[deprecated = "it cannot say that it refuses"]
    pub fn permit_to_test_for_loop(&self, resolver: SocketAddr) -> ClearPermit {
        let is_of_vpn = self.network.vpns.iter().any(|vpn| vpn.resolvers.contains(&resolver));
        let is_near = is_of_vpn || self.loop_test_permit(resolver).is_some();
        ClearPermit::new(ClearReason::LoopTest, Vec::from_iter(is_near.then_some(resolver)))
    }

    /// Why a sign-in cannot start, if so.
    #[deprecated = "it is English only"]
    pub fn sign_in_obstacle(&self, scope: SignInScope) -> Option<&'static str> {
        self.obstacle_to_sign_in(scope).map(|obstacle| obstacle.english())
    }

    pub(super) fn take_in_released(&mut self, event: Event, now: Now) {
        let holding = &mut self.holding;
        match event {
            Event::SettingsBroken(error) => {
                self.take_in(Event::SettingsRefused(Message::foreign(error)), now)
            }
            Event::LeadingBack(resolvers) => self.take_in(Event::ForwardingLoops(resolvers), now),
            Event::Quirk(id, text) => self.take_in(Event::EdnsFallback(id, text.map(Message::foreign)), now),
            Event::RouteServer(route, state) => {
                let state = state.map(|(state, failure)| (state, failure.map(Message::foreign)));
                self.take_in(Event::RouteServerState(route, state), now);
            }
            Event::ResolverChecked { ticket, resolver, complaint } => {
                let complaint = complaint.map(Complaint::InWords);
                self.take_in(Event::ResolverReplied { ticket, resolver, complaint }, now);
            }
            Event::System(protection) => {
                holding.wanted = protection.wanted;
                holding.state = protection.state;
                holding.shortfall = protection.shortfall.map(Message::foreign);
                holding.helper_missing = protection.helper_missing.map(Message::foreign);
            }
            Event::Guarding(guarding) => {
                holding.catching = guarding.catching;
                holding.standing_by = guarding.standing_by;
                holding.seen_around = guarding.seen_around;
                holding.while_away = guarding.while_away.map(Message::foreign);
                holding.pause = guarding.pause;
                holding.lasting_gaps = guarding.lasting_gaps.map(Message::foreign);
            }
            Event::Reach(reach) => holding.reach = Some(reach),

            Event::Quiet { link, .. } => {
                for upstream in &mut self.ladder.upstreams {
                    upstream.observe(link, Traffic::Unacknowledged(Duration::MAX), now.time, &mut self.out);
                    upstream.stalled(link, now.time, &mut self.out);
                }
            }
            Event::Heard(link) => {
                for upstream in &mut self.ladder.upstreams {
                    upstream.heard(link, false, now.time, &mut self.out);
                    upstream.observe(link, Traffic::Drained, now.time, &mut self.out);
                }
            }
            current => self.take_in(current, now),
        }
    }
}
