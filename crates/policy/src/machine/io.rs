//! What goes into the machine, and what comes out.

use std::net::{IpAddr, SocketAddr};
use std::time::Duration;

use dotray_text::{Message, say};
use serde::{Deserialize, Serialize};
use url::Url;

use super::{Names, Nat64Prefix, SearchList};
use crate::settings::{Pin, Proxy, Server, Settings, Suffix};
use crate::status::{
    Alert, AlertAction, AlertKind, Check, Level, Pause, ProofKind, Remedy, SignInScope, State, Status,
    SystemState, Transport,
};

/// Time since any fixed moment. It must go on counting while the computer sleeps.
pub type Time = Duration;

#[derive(Clone, Copy, Debug, Default)]
pub struct Now {
    pub time: Time,
    /// The wall clock in seconds since 1970; only ever shown, never compared.
    pub unix: u64,
}

/// One connection, from its first packet to its last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConnectionId(pub(super) u64);

/// One server under one set of settings on one network. TLS sessions must not outlive it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UpstreamId(pub(super) u64);

/// Names a request, so that a late answer to an older one is ignored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticket(pub(super) u64);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Network {
    /// The network's own resolvers, where there is a route to them.
    pub resolvers: Vec<SocketAddr>,
    /// Whether there is a default route.
    pub online: bool,
    /// There is one for IPv6 and none for IPv4.
    pub ipv6_only: bool,
    /// Changes when the computer leaves the network.
    pub identity: String,
    /// The announced Captive Portal API (RFC 8910).
    pub portal_api: Option<Url>,
    /// The same on every visit, once it is known. Anyone can fake it.
    pub id: Option<String>,
    pub search: Vec<String>,
    /// The point-to-point links that are up.
    pub tunnels: Vec<String>,
    pub vpns: Vec<Vpn>,
    /// The name and number of every link.
    pub links: Vec<(String, u32)>,
    /// The resolvers on an address of this computer or behind a VPN's link, which may forward to DoTray.
    #[doc(hidden)]
    pub loop_suspects: Vec<SocketAddr>,
    pub designations: Vec<Designation>,
    /// Those of `loop_suspects` whose test has not ended.
    #[doc(hidden)]
    pub untested: Vec<SocketAddr>,
    #[doc(hidden)]
    pub footing: Footing,
    /// The system joins a network only once its own check for a portal has ended, as macOS does.
    #[doc(hidden)]
    pub awaits_captive_check: bool,
    /// The resolvers are on the local network, from which the system may keep DoTray.
    #[doc(hidden)]
    pub may_be_barred: bool,
}

/// How firmly the computer is on the network.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Footing {
    /// What IPv4 leaves from, and IPv6. A connection does not outlive its source.
    pub sources: [Option<IpAddr>; 2],
    /// Another network carries a part of the traffic.
    pub is_shared: bool,
    /// The link has lost its carrier for a moment, as in a roam. It may come back on another network.
    pub is_interrupted: bool,
    /// There is a router, whose answer will bring the id.
    pub id_is_coming: bool,
}

/// The split DNS that a VPN asks for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Vpn {
    pub link: String,
    pub resolvers: Vec<SocketAddr>,
    pub domains: Vec<String>,
}

/// How many of the system's look-ups arrive at DoTray, whoever pointed them there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    None,
    Some,
    All,
}

/// All that is known of the computer's DNS, at one moment.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Holding {
    /// The user wants the system's look-ups to go through DoTray.
    pub wanted: bool,
    pub state: SystemState,
    /// Why that is less than wanted.
    pub shortfall: Option<Message>,
    pub remedy: Option<Remedy>,
    pub helper_missing: Option<Message>,
    pub catching: bool,
    pub standing_by: bool,
    pub seen_around: bool,
    pub while_away: Option<Message>,
    pub pause: Option<Pause>,
    /// On a system with no guard and no boot service: what goes around DoTray there.
    pub lasting_gaps: Option<Message>,
    /// Without it, `state` stands in.
    pub reach: Option<Reach>,
    /// The system points at DoTray, and a test is about to show whether `reach` is so.
    pub is_being_tested: bool,
    /// The helper does not have Strict yet, so the status must not show it.
    pub opens_on_crash: bool,
}

#[derive(Clone, Debug)]
pub enum Event {
    /// The time given by [`super::Machine::next_tick`] has come.
    Tick,
    /// `roots_changed` is set when the trusted roots differ from before.
    Settings {
        settings: Settings,
        roots_changed: bool,
    },
    /// The file cannot be used, and the last good settings stay.
    #[doc(hidden)]
    SettingsRefused(Message),
    Listening(Vec<SocketAddr>),
    Network(Network),
    Search(SearchList),
    #[doc(hidden)]
    Holding(Box<Holding>),
    /// These resolvers forward to DoTray, so what they do not know themselves would go in a circle.
    ForwardingLoops(Vec<SocketAddr>),
    /// A name under this search domain was not found.
    Missed(Suffix),
    /// The same, with the label before the domain.
    MissedHost(String, Suffix),
    DismissOffer(Suffix),
    /// The state of the server of the route with this index, and why it fails. `None` once nothing runs for it.
    #[doc(hidden)]
    RouteServerState(usize, Option<(State, Option<Message>)>),
    /// The proxy that the desktop has for the web. It is only ever offered.
    #[doc(hidden)]
    DesktopProxy(Option<Proxy>),
    Flush,
    /// The computer woke, or its clock was set.
    Woke,
    Reprobe,
    SignIn(SignInScope),
    CancelSignIn,
    /// Someone has come to the computer who has seen no warning, so what is exposed waits for a ticket again. A login
    /// window that someone else had opened closes.
    #[doc(hidden)]
    NewAudience,
    /// Whether a provider has yet to be chosen. None is dialled until one is, or something needs an answer.
    #[doc(hidden)]
    Unchosen(bool),
    /// A program asked something that the cache cannot answer.
    Demand,
    /// The TCP handshake is done; TLS has begun.
    Reached(ConnectionId),
    Up(ConnectionId, Handshake),
    Failed(ConnectionId, Failure),

    Closed {
        link: ConnectionId,
        ever_answered: bool,
        unanswered: bool,
    },
    /// This side closed the connection: it was idle, or its proof expired.
    Released(ConnectionId),
    /// What the server's queries go without.
    #[doc(hidden)]
    EdnsFallback(UpstreamId, Option<Message>),
    /// Whether the signatures on the trust anchor's keys are out of date by this computer's clock.
    KeysOutOfDate(bool),
    /// Whether the resolvers on port 53 reply.
    ClearWorks(bool),
    /// How a resolver took a control question: with no complaint, it answered.
    #[doc(hidden)]
    ResolverReplied {
        ticket: Ticket,
        resolver: SocketAddr,
        complaint: Option<Complaint>,
    },
    /// The user can now see the status that came with this ticket.
    Told(Ticket),
    Probed(Ticket, ProbeReport),
    /// The seconds until the login expires.
    TimeLeft(u64),
    Discovered {
        upstream: UpstreamId,
        found: Result<Directions, Failure>,
        /// Some question got no reply, so the result may say more about the network than about the server.
        unanswered: bool,
    },
    /// The addresses of `ipv4only.arpa`; absent if the resolver did not reply.
    Nat64(Ticket, Option<Vec<IpAddr>>),

    // Only programs written against a release send the rest. `compat` takes them in.
    #[deprecated]
    SettingsBroken(String),
    #[deprecated]
    #[allow(deprecated)]
    System(super::Protection),
    #[deprecated]
    #[allow(deprecated)]
    Guarding(super::Guarding),
    #[deprecated]
    Reach(Reach),
    #[deprecated]
    LeadingBack(Vec<SocketAddr>),

    #[deprecated]
    RouteServer(usize, Option<(State, Option<String>)>),
    #[deprecated]
    Quirk(UpstreamId, Option<String>),
    #[deprecated]
    ResolverChecked {
        ticket: Ticket,
        resolver: SocketAddr,
        complaint: Option<&'static str>,
    },
    #[deprecated = "report `Traffic`, from which the machine finds stalls"]
    Quiet {
        link: ConnectionId,
        ever_answered: bool,
    },
    #[deprecated = "report `Traffic`"]
    Heard(ConnectionId),
}

/// What is wrong with the reply to a control question.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Complaint {
    Known(say::Complaint),
    /// From a program written against a release.
    InWords(&'static str),
}

impl From<Complaint> for Message {
    fn from(complaint: Complaint) -> Self {
        match complaint {
            Complaint::Known(known) => known.into(),
            Complaint::InWords(words) => Self::foreign(words),
        }
    }
}

/// What passes on one connection, or to the resolver in use. `sent` is when the question left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Traffic {
    /// A query was sent.
    Sent,
    /// The name was resolved, if only to learn that it does not exist.
    Answer {
        sent: Time,
    },
    Error {
        sent: Time,
    },
    /// The server has left a query unanswered for long, and the way to it is not to blame.
    Overdue {
        sent: Time,
    },
    /// The reply to [`Action::Ping`].
    Ping {
        sent: Time,
    },
    /// The reply to [`Action::AskControl`].
    #[doc(hidden)]
    ControlReply {
        sent: Time,
        complaint: Option<Complaint>,
    },
    #[deprecated = "its complaint is English only"]
    Control {
        sent: Time,
        complaint: Option<&'static str>,
    },
    /// Nothing more is awaited.
    Drained,
    /// How long the kernel has had data unacknowledged. Only TCP on Linux has this hint.
    Unacknowledged(Duration),
}

/// What a finished handshake showed.
#[derive(Clone, Debug, Default)]
pub struct Handshake {
    /// Empty if the server is unproven.
    pub proof: Vec<ProofKind>,
    /// Why it is unproven, if it had something to prove.
    pub failure: Option<Failure>,
    #[deprecated = "it is English only"]
    pub warning: Option<String>,
    #[doc(hidden)]
    pub warning_by_id: Option<Message>,
    pub round_trip: Duration,
    pub key_exchange: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub check: Check,
    /// In English.
    pub message: String,
    #[doc(hidden)]
    pub why: Message,
    pub dates: Dates,
    /// For a failed pin check: the pins of the chain.
    pub shown: Vec<Pin>,
    /// The kernel also reports this when the router only stays silent.
    pub may_be_silence: bool,
    /// This network has no way to the address at all, as for IPv6 on many. That says nothing of the server.
    #[doc(hidden)]
    pub has_no_route: bool,
    /// The honest mistake that most often causes it, and what to do.
    #[doc(hidden)]
    pub mistake: Option<say::Mistake>,
    #[deprecated = "it is English only"]
    pub likely_mistake: Option<&'static str>,
}

impl Failure {
    #[doc(hidden)]
    #[allow(deprecated)]
    pub fn because(check: Check, why: Message) -> Self {
        Self {
            check,
            message: why.to_string(),
            why,
            mistake: None,
            dates: Dates::Fine,
            shown: Vec::new(),
            may_be_silence: false,
            has_no_route: false,
            likely_mistake: None,
        }
    }
}

/// What a certificate's dates suggest about this computer's clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dates {
    Fine,
    /// Lately expired, as happens to servers.
    Lapsed,
    /// Not yet valid, or expired longer than a working server would stay so.
    Implausible,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProbeReport {
    pub finding: Finding,
    /// Whether the reply's `Date` is far from this computer's clock.
    pub clock_differs: Option<bool>,
    /// From the Captive Portal API.
    pub seconds_left: Option<u64>,
    /// How long the reply took, if it came from a public address and so crossed the uplink.
    pub round_trip: Option<Duration>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Finding {
    #[default]
    NoReply,
    Open,
    Portal(Url),
}

#[derive(Clone, Debug)]
pub enum Action {
    Dial(Box<Dial>),
    /// Close at once, and send its unanswered queries along the route.
    Drop(ConnectionId),
    /// Close once its queries are answered.
    Retire(ConnectionId),
    /// It has stalled. It stays open, and its queries are also sent wherever the route leads.
    Race(ConnectionId),
    /// Ask what any server answers at once, and report [`Traffic::Ping`].
    Ping(ConnectionId),
    /// Ask for a random name, which needs recursion, and report [`Traffic::ControlReply`].
    AskControl(ConnectionId),
    /// Ask the same of the permit's resolver, and answer [`Event::ResolverReplied`].
    CheckResolver(Ticket, ClearPermit),
    /// Drop the TLS sessions and the look-ups of this upstream.
    Forget(UpstreamId),
    Route(Route),
    /// Empty the cache, and the system's too.
    Flush,
    /// Show this. With a ticket, answer [`Event::Told`] once the user can see it.
    Publish {
        status: Box<Status>,
        notices: Vec<Notice>,
        ticket: Option<Ticket>,
    },
    /// Ping the resolvers, and answer [`Event::ClearWorks`].
    PingClear(ClearPermit),
    /// Fetch the probe URLs, and answer [`Event::Probed`].
    Probe {
        ticket: Ticket,
        permit: ClearPermit,
        urls: Vec<Url>,
        api: Option<Url>,
    },
    OpenLogin {
        permit: ClearPermit,
        url: Url,
    },
    /// The permit has ended. [`super::Machine::keeps_login_window`] says whether the window outlives it.
    CloseLogin,
    /// Ask the API at the address that a probe found, with no look-up, and answer [`Event::TimeLeft`].
    AskTimeLeft(Url),
    /// Find the server's addresses and TLSA records, and answer [`Event::Discovered`]. With no permit, only through
    /// an authenticated server. With `recall`, addresses from an earlier run will do.
    Discover {
        upstream: UpstreamId,
        server: Server,
        permit: Option<ClearPermit>,
        recall: bool,
    },
    /// Ask the network's resolvers whom they designate, and answer [`Event::Discovered`].
    AskDesignations(UpstreamId, ClearPermit),
    /// Ask for the AAAA records of `ipv4only.arpa`, and answer [`Event::Nat64`].
    FindNat64(Ticket, ClearPermit),
}

#[derive(Clone, Debug)]
pub struct Dial {
    pub link: ConnectionId,
    pub upstream: UpstreamId,
    pub place: Endpoint,
    pub server: Server,
    /// Abort the handshake if the proof fails.
    pub must_prove: bool,
    /// Report `Up` only after a valid reply. An unproven connection always must.
    pub must_answer: bool,
    /// That reply must be the answer to a control question.
    pub must_recurse: bool,
    /// TCP Fast Open is worth trying.
    pub fast_open: bool,
    /// Then an unspecified address stands for the server's name.
    #[doc(hidden)]
    pub proxy: Option<Proxy>,
}

impl Dial {
    /// For testing a server by hand. Such a connection carries no program's query.
    pub fn trial(server: Server, place: Endpoint) -> Self {
        Self {
            link: ConnectionId(0),
            upstream: UpstreamId(0),
            place,
            server,
            must_prove: false,
            must_answer: true,
            must_recurse: true,
            fast_open: false,
            proxy: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endpoint {
    pub address: SocketAddr,
    pub transport: Transport,
    pub designation: Option<Designation>,
}

/// An encrypted resolver that the network names as its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Designation {
    pub server: Server,
    /// The resolver that named it (RFC 9462); absent if DHCP did (RFC 9463).
    pub by: Option<IpAddr>,
}

/// What a look-up found.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Directions {
    pub addresses: Vec<SocketAddr>,
    pub designations: Vec<Designation>,
    /// Zero for addresses from an earlier run.
    pub lifetime: Duration,
}

/// Where queries go now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    pub path: Path,
    /// The least level at which a query accepted now may ever travel.
    pub floor: Level,
    /// The level that the user is shown: no answer may come from below it, cached or not.
    pub shown: Level,
    /// Unauthenticated answers may come from a portal: give them TTL 0 and do not keep them.
    pub suspect: bool,
    /// Names that have only IPv4 addresses get IPv6 ones under this prefix.
    pub nat64: Option<Nat64Prefix>,
    pub names: Names,
    /// Check DNSSEC signatures here.
    pub validate: bool,
}

impl Default for Route {
    fn default() -> Self {
        Self {
            path: Path::Wait,
            floor: Level::Authenticated,
            shown: Level::Authenticated,
            suspect: false,
            nat64: None,
            names: Names::default(),
            validate: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Path {
    Wait,
    Link(ConnectionId),
    Clear(ClearPermit),
    /// With the reason, for the Extended DNS Error.
    Blocked(&'static str),
}

/// The right to send DNS in the clear. Only this crate can make one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClearPermit {
    reason: ClearReason,
    resolvers: Vec<SocketAddr>,
    link: Option<String>,
}

impl ClearPermit {
    pub(super) fn new(reason: ClearReason, resolvers: Vec<SocketAddr>) -> Self {
        Self { reason, resolvers, link: None }
    }

    pub(super) fn through(self, link: Option<String>) -> Self {
        Self { link, ..self }
    }

    /// The only link that the query may leave through.
    pub fn link(&self) -> Option<&str> {
        self.link.as_deref()
    }

    pub fn reason(&self) -> ClearReason {
        self.reason
    }

    pub fn resolvers(&self) -> &[SocketAddr] {
        &self.resolvers
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClearReason {
    /// Opportunistic found nothing better.
    LastResort,
    SignIn(SignInScope),
    PortalProbe,
    Nat64,
    /// To find or prove a server.
    Discovery,
    /// The user or a VPN routed the name.
    Route,
    /// A made-up name, to learn whether a resolver on this computer or a VPN forwards to DoTray.
    LoopTest,
}

/// A desktop notification, or a line on standard error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    /// Absent for news that is no alert.
    pub kind: Option<AlertKind>,
    pub title: String,
    pub message: String,
    pub actions: Vec<AlertAction>,
    /// What `title` and `message` are the English of.
    #[doc(hidden)]
    pub heading: Message,
    #[doc(hidden)]
    pub body: Message,
}

impl Notice {
    /// It warns of a pause, which is no alert.
    #[doc(hidden)]
    pub fn is_of_pause(&self) -> bool {
        self.heading.id() == say!(Notice::Paused).id()
    }

    #[doc(hidden)]
    pub fn of_alert(alert: &Alert) -> Self {
        Self {
            kind: Some(alert.kind),
            actions: alert.actions.clone(),
            ..Self::news(alert.heading(), alert.body())
        }
    }

    /// News that is no alert, with no buttons.
    #[doc(hidden)]
    pub fn news(heading: Message, body: Message) -> Self {
        Self {
            kind: None,
            title: heading.to_string(),
            message: body.to_string(),
            actions: Vec::new(),
            heading,
            body,
        }
    }
}
