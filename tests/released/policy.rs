//! `dotray-policy`.

use dotray_policy::command;
use dotray_policy::import;
use dotray_policy::insight;
use dotray_policy::machine;
use dotray_policy::settings;
use dotray_policy::status;
use dotray_policy::text;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::error::Error;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::net::IpAddr;
use std::net::Ipv4Addr;
use std::net::Ipv6Addr;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;
use url::Url;

#[test]
fn command_is_as_released() {
    variant!(command::Command::Edit { 0: settings::Edit });
    variant!(command::Command::SignIn { scope: status::SignInScope });
    variant!(command::Command::Protect { on: bool });
    variant!(command::Command::RecordActivity { on: bool });
    units!(command::Command: Reprobe, CancelSignIn, ClearActivity);
    implements!(command::Command: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(command::FoundKey { pin: settings::Pin, subject: Option<String>, issuer: bool });
    implements!(command::FoundKey: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    let _: &str = command::REMAINING_GAPS;
    fields!(command::Refusal { message: String, fields: Vec<settings::FieldError> });

    implements!(command::Refusal: Clone + Debug + DeserializeOwned + Display + Eq + Error + From<Vec<settings::FieldError>> + Send + Serialize + Sync);
}

#[test]
fn import_is_as_released() {
    fields!(import::Import { format: String, servers: Vec<settings::ServerDraft>, left_out: Vec<String> });
    implements!(import::Import: Clone + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    let _: fn(&[u8]) -> Result<import::Import, String> = import::read;
}

#[test]
fn insight_is_as_released() {
    fields!(insight::Activity { at: u64, name: String, kind: String, result: String, way: insight::Way,
        level: Option<status::Level>, milliseconds: u32 });
    implements!(insight::Activity: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(insight::Certificate { subject: String, issuer: String, names: Vec<String>,
        expires_at: u64, pin: settings::Pin, pinned: bool });
    implements!(insight::Certificate: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(insight::History { seconds: Vec<insight::Second>, timeline: Vec<insight::StateChange>,
        recording: bool, activity: Vec<insight::Activity> });

    implements!(insight::History: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
    units!(insight::Outcome: Passed, Failed, Skipped);
    implements!(insight::Outcome: Copy + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(insight::PrivacyReport { through_dotray: bool, message: String,
        ways_around: Vec<insight::WayAround> });
    implements!(insight::PrivacyReport: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(insight::Second { queries: u32, response_ms: Option<f32> });

    implements!(insight::Second: Copy + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
    fields!(insight::StateChange { at: u64, state: status::State, cause: String });
    implements!(insight::StateChange: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(insight::Step { check: status::Check, address: Option<SocketAddr>,
        transport: Option<status::Transport>, outcome: insight::Outcome, detail: String,
        certificates: Vec<insight::Certificate> });
    implements!(insight::Step: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(insight::Way: Server, Route, Cache, Local, Failed);
    implements!(insight::Way: Copy + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(insight::WayAround { found: bool, message: String });
    implements!(insight::WayAround: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
}

#[test]
fn machine_is_as_released() {
    variant!(machine::Action::Dial { 0: Box<machine::Dial> });
    variant!(machine::Action::Drop { 0: machine::LinkId });
    variant!(machine::Action::Retire { 0: machine::LinkId });
    variant!(machine::Action::Forget { 0: machine::UpstreamId });
    variant!(machine::Action::Route { 0: machine::Route });
    variant!(machine::Action::Publish { status: Box<status::Status>, notices: Vec<machine::Notice>,
        ticket: Option<machine::Ticket> });
    variant!(machine::Action::PingClear { 0: machine::ClearPermit });
    variant!(machine::Action::Probe { ticket: machine::Ticket, permit: machine::ClearPermit,
        urls: Vec<Url>, api: Option<Url> });
    variant!(machine::Action::OpenLogin { permit: machine::ClearPermit, url: Url });
    variant!(machine::Action::AskTimeLeft { 0: Url });
    variant!(machine::Action::Discover { upstream: machine::UpstreamId, server: settings::Server,
        permit: Option<machine::ClearPermit>, recall: bool });
    variant!(machine::Action::AskDesignations { 0: machine::UpstreamId, 1: machine::ClearPermit });
    variant!(machine::Action::FindNat64 { 0: machine::Ticket, 1: machine::ClearPermit });
    units!(machine::Action: Flush, CloseLogin);
    implements!(machine::Action: Clone + Debug + Send + Sync);
    let _: fn(&machine::ClearPermit) -> Option<&str> = machine::ClearPermit::link;
    let _: fn(&machine::ClearPermit) -> machine::ClearReason = machine::ClearPermit::reason;
    let _: fn(&machine::ClearPermit) -> &[SocketAddr] = machine::ClearPermit::resolvers;
    implements!(machine::ClearPermit: Clone + Debug + Eq + Send + Sync);
    variant!(machine::ClearReason::SignIn { 0: status::SignInScope });
    units!(machine::ClearReason: LastResort, PortalProbe, Nat64, Discovery, Route);
    implements!(machine::ClearReason: Copy + Debug + Eq + Send + Sync);
    units!(machine::Dates: Fine, Lapsed, Implausible);
    implements!(machine::Dates: Copy + Debug + Eq + Send + Sync);
    fields!(machine::Designation { server: settings::Server, by: Option<IpAddr> });
    implements!(machine::Designation: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    variant!(machine::Destination::Detour { 0: Option<&machine::ClearPermit> });
    units!(machine::Destination: Server, Loopback, Nowhere);
    implements!(machine::Destination<'_>: Debug + Eq + Send + Sync);
    fields!(machine::Dial {
        link: machine::LinkId,
        upstream: machine::UpstreamId,
        place: machine::Place,
        server: settings::Server,
        must_prove: bool,
        must_answer: bool,
        fast_open: bool
    });
    let _: fn(settings::Server, machine::Place) -> machine::Dial = machine::Dial::trial;
    implements!(machine::Dial: Clone + Debug + Send + Sync);
    fields!(machine::Directions { addresses: Vec<SocketAddr>, designations: Vec<machine::Designation>,
        lifetime: Duration });

    implements!(machine::Directions: Clone + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    variant!(machine::Event::Settings { settings: settings::Settings, roots_changed: bool });
    variant!(machine::Event::SettingsBroken { 0: String });
    variant!(machine::Event::Listening { 0: Vec<SocketAddr> });
    variant!(machine::Event::Network { 0: machine::Network });
    variant!(machine::Event::System { 0: machine::Protection });
    variant!(machine::Event::Missed { 0: settings::Suffix });
    variant!(machine::Event::SignIn { 0: status::SignInScope });
    variant!(machine::Event::Reached { 0: machine::LinkId });
    variant!(machine::Event::Up { 0: machine::LinkId, 1: machine::Greeting });
    variant!(machine::Event::Failed { 0: machine::LinkId, 1: machine::Failure });
    variant!(machine::Event::Quiet { link: machine::LinkId, ever_answered: bool });
    variant!(machine::Event::Heard { 0: machine::LinkId });
    variant!(machine::Event::Closed { link: machine::LinkId, ever_answered: bool, unanswered: bool });
    variant!(machine::Event::Released { 0: machine::LinkId });
    variant!(machine::Event::ClearWorks { 0: bool });
    variant!(machine::Event::Told { 0: machine::Ticket });
    variant!(machine::Event::Probed { 0: machine::Ticket, 1: machine::ProbeReport });
    variant!(machine::Event::TimeLeft { 0: u64 });
    variant!(machine::Event::Discovered { upstream: machine::UpstreamId,
        found: Result<machine::Directions, machine::Failure>, unanswered: bool });
    variant!(machine::Event::Nat64 { 0: machine::Ticket, 1: Option<Vec<IpAddr>> });
    units!(machine::Event: Tick, Woke, Reprobe, CancelSignIn, Demand);
    implements!(machine::Event: Clone + Debug + Send + Sync);
    fields!(machine::Failure { check: status::Check, message: String, dates: machine::Dates,
        shown: Vec<settings::Pin> });
    implements!(machine::Failure: Clone + Debug + Eq + Send + Sync);
    variant!(machine::Finding::Portal { 0: Url });
    units!(machine::Finding: NoReply, Open);
    implements!(machine::Finding: Clone + Debug + Default + Eq + Send + Sync);
    fields!(machine::Greeting { proof: Vec<status::ProofKind>, failure: Option<machine::Failure>,
        warning: Option<String>, round_trip: Duration });
    implements!(machine::Greeting: Clone + Debug + Default + Send + Sync);
    implements!(machine::LinkId: Copy + Debug + Eq + Hash + Ord + Send + Sync);
    let _: fn(settings::Settings, machine::Network) -> machine::Machine = machine::Machine::new;
    let _: fn(&mut machine::Machine, machine::Event, machine::Now) -> Vec<machine::Action> =
        machine::Machine::handle;
    let _: fn(&machine::Machine) -> Option<machine::Time> = machine::Machine::next_tick;
    let _: fn(&machine::Machine) -> Option<machine::ClearPermit> = machine::Machine::permit_to_find_server;
    let _: fn(&machine::Machine, status::SignInScope) -> Option<&'static str> =
        machine::Machine::sign_in_obstacle;
    let _: fn(&machine::Machine) -> settings::Profile = machine::Machine::profile;
    implements!(machine::Machine: Send + Sync);
    let _: for<'a> fn(&'a machine::Names, &[u8], u16) -> machine::Destination<'a> =
        machine::Names::destination;
    let _: for<'a> fn(&'a machine::Names, &[u8]) -> Option<&'a settings::Suffix> =
        machine::Names::search_domain;
    implements!(machine::Names: Clone + Debug + Default + Eq + Send + Sync);
    let _: fn(&[IpAddr]) -> Option<machine::Nat64Prefix> = machine::Nat64Prefix::find;
    let _: fn(machine::Nat64Prefix, Ipv4Addr) -> Option<Ipv6Addr> = machine::Nat64Prefix::embed;
    implements!(machine::Nat64Prefix: Copy + Debug + Eq + Send + Sync);
    fields!(machine::Network { resolvers: Vec<SocketAddr>, online: bool, ipv6_only: bool,
        identity: String, portal_api: Option<Url>, id: Option<String>, search: Vec<String>,
        tunnels: Vec<String>, vpns: Vec<machine::Vpn>, designations: Vec<machine::Designation> });
    implements!(machine::Network: Clone + Debug + Default + Eq + Send + Sync);
    fields!(machine::Notice { kind: Option<status::AlertKind>, title: String, message: String,
        actions: Vec<status::AlertAction> });
    implements!(machine::Notice: Clone + Debug + Eq + Send + Sync);
    fields!(machine::Now { time: machine::Time, unix: u64 });
    implements!(machine::Now: Copy + Debug + Default + Send + Sync);
    variant!(machine::Path::Link { 0: machine::LinkId });
    variant!(machine::Path::Clear { 0: machine::ClearPermit });
    variant!(machine::Path::Blocked { 0: &'static str });
    units!(machine::Path: Wait);
    implements!(machine::Path: Clone + Debug + Eq + Send + Sync);
    fields!(machine::Place { address: SocketAddr, transport: status::Transport,
        designation: Option<machine::Designation> });
    implements!(machine::Place: Clone + Debug + Eq + Send + Sync);
    fields!(machine::ProbeReport { finding: machine::Finding, clock_differs: Option<bool>,
        seconds_left: Option<u64> });
    implements!(machine::ProbeReport: Clone + Debug + Default + Eq + Send + Sync);
    fields!(machine::Protection { wanted: bool, state: status::SystemState, shortfall: Option<String>,
        helper_missing: Option<String> });
    implements!(machine::Protection: Clone + Debug + Default + Eq + Send + Sync);
    fields!(machine::Route { path: machine::Path, floor: status::Level, shown: status::Level,
        suspect: bool, nat64: Option<machine::Nat64Prefix>, names: machine::Names, validate: bool });
    implements!(machine::Route: Clone + Debug + Default + Eq + Send + Sync);
    implements!(machine::Ticket: Copy + Debug + Eq + Send + Sync);
    let _ = |alias: machine::Time| -> Duration { alias };
    implements!(machine::UpstreamId: Copy + Debug + Eq + Hash + Send + Sync);
    fields!(machine::Vpn { link: String, resolvers: Vec<SocketAddr>, domains: Vec<String> });
    implements!(machine::Vpn: Clone + Debug + Default + Eq + Send + Sync);
    let _: fn(Vec<SocketAddr>) -> Vec<SocketAddr> = machine::alternate_families;
    let _: fn(&settings::Server) -> Vec<SocketAddr> = machine::own_addresses;
    let _: fn(&settings::Server, &[SocketAddr], Option<&machine::Designation>) -> Vec<machine::Place> =
        machine::places;
}

#[test]
fn settings_is_as_released() {
    fields!(settings::Address { ip: IpAddr, port: Option<u16> });
    let _: fn(settings::Address, u16) -> SocketAddr = settings::Address::or_port;

    implements!(settings::Address: Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Hash + Send + Serialize + Sync);
    variant!(settings::Edit::SetProfile { profile: settings::Profile });
    variant!(settings::Edit::SetDefaultProfile { profile: settings::Profile });
    variant!(settings::Edit::SetDnssec { on: bool });
    variant!(settings::Edit::UseServer { server: settings::ServerDraft });
    variant!(settings::Edit::AddServers { servers: Vec<settings::ServerDraft> });
    variant!(settings::Edit::AddServer { server: settings::ServerDraft });
    variant!(settings::Edit::ReplaceServer { index: usize, server: settings::ServerDraft });
    variant!(settings::Edit::RemoveServer { index: usize });
    variant!(settings::Edit::MoveServer { index: usize, to: usize });
    variant!(settings::Edit::AddRoute { route: settings::RouteDraft });
    variant!(settings::Edit::RemoveRoute { index: usize });
    variant!(settings::Edit::SetNetwork { network: settings::KnownNetwork });
    variant!(settings::Edit::ForgetNetwork { id: String });
    let _: fn(&settings::Edit, &[u8]) -> Result<String, command::Refusal> = settings::Edit::apply;
    implements!(settings::Edit: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(settings::Field: Name, Addresses, Pins, Transports, Url);
    implements!(settings::Field: Copy + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(settings::FieldError { field: settings::Field, message: String });
    implements!(settings::FieldError: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    let _: fn(&settings::HostName) -> &str = settings::HostName::as_str;

    implements!(settings::HostName: Clone + Debug + DeserializeOwned + Display + Eq + FromStr + Hash + Send + Serialize + Sync);
    fields!(settings::HttpsUrl { 0: Url });

    implements!(settings::HttpsUrl: Clone + Debug + DeserializeOwned + Display + Eq + FromStr + Send + Serialize + Sync);
    fields!(settings::KnownNetwork { id: String, name: String, profile: Option<settings::Profile> });
    implements!(settings::KnownNetwork: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    let _: fn(settings::ListenAddress) -> SocketAddr = settings::ListenAddress::socket;

    implements!(settings::ListenAddress: Copy + Debug + Default + DeserializeOwned + Display + Eq + FromStr + Hash + Send + Serialize + Sync);
    let _: u64 = settings::MAX_FILE_BYTES;
    fields!(settings::Pin { 0: [u8; 32] });

    implements!(settings::Pin: Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Hash + Send + Serialize + Sync);
    let _: fn(settings::PlainAddress) -> SocketAddr = settings::PlainAddress::socket;

    implements!(settings::PlainAddress: Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Hash + Send + Serialize + Sync);
    fields!(settings::PortalSettings { probe_urls: Vec<settings::ProbeUrl>, signin_minutes: u32 });
    implements!(settings::PortalSettings: Clone + Debug + Default + DeserializeOwned + Eq + Send + Sync);
    fields!(settings::Preset { id: String, title: String, note: String, server: settings::Server });
    implements!(settings::Preset: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(settings::ProbeUrl { 0: Url });

    implements!(settings::ProbeUrl: Clone + Debug + DeserializeOwned + Display + Eq + FromStr + Send + Serialize + Sync);
    units!(settings::Profile: Strict, Opportunistic);

    implements!(settings::Profile: Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Send + Serialize + Sync);
    fields!(settings::RouteDraft { suffix: String, to: Vec<String>, network: Option<String>,
        link: Option<String> });
    let _: fn(&settings::RouteDraft) -> Result<settings::RouteRule, String> = settings::RouteDraft::check;

    implements!(settings::RouteDraft: Clone + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(settings::RouteRule { suffix: settings::Suffix, to: Vec<settings::PlainAddress>,
        network: Option<String>, link: Option<String> });
    implements!(settings::RouteRule: Clone + Debug + DeserializeOwned + Eq + Send + Sync);
    fields!(settings::Server { name: Option<settings::HostName>, addresses: Vec<settings::TlsAddress>,
        pins: Vec<settings::Pin>, dane: bool, raw_key: bool, transports: Vec<status::Transport>,
        url: Option<settings::HttpsUrl> });
    let _: fn(&settings::Server) -> u16 = settings::Server::https_port;
    let _: fn(&settings::Server) -> bool = settings::Server::is_provable;
    let _: fn(&settings::Server) -> String = settings::Server::label;
    let _: fn(&settings::Server, &str) -> bool = settings::Server::is_called;

    implements!(settings::Server: Clone + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(settings::ServerDraft { name: String, addresses: Vec<String>, pins: Vec<String>,
        dane: bool, raw_key: bool, transports: Vec<status::Transport>, url: String });
    let _: fn(&str) -> settings::ServerDraft = settings::ServerDraft::from_pasted;
    let _: fn(&settings::ServerDraft) -> Result<settings::Server, Vec<settings::FieldError>> =
        settings::ServerDraft::check;

    implements!(settings::ServerDraft: Clone + Debug + Default + DeserializeOwned + Eq + From<&'static settings::Server> + Send + Serialize + Sync);
    fields!(settings::Settings { profile: settings::Profile, listen: Vec<settings::ListenAddress>,
        ca_file: Option<PathBuf>, dnssec: bool, trust_anchor_file: Option<PathBuf>, cache_megabytes: usize,
        servers: Vec<settings::Server>, portal: settings::PortalSettings, routes: Vec<settings::RouteRule>,
        networks: Vec<settings::KnownNetwork>, firefox_canary: bool });
    let _: fn(&[u8]) -> Result<settings::Settings, settings::SettingsError> = settings::Settings::parse;
    let _: for<'a> fn(&'a settings::Settings, Option<&str>) -> Option<&'a settings::KnownNetwork> =
        settings::Settings::network;
    implements!(settings::Settings: Clone + Debug + Default + DeserializeOwned + Eq + Send + Sync);
    fields!(settings::SettingsError { line: usize, cause: String });
    implements!(settings::SettingsError: Clone + Debug + Display + Eq + Error + Send + Sync);
    let _: fn(&settings::Suffix) -> Vec<u8> = settings::Suffix::wire;
    let _: fn(&settings::Suffix) -> String = settings::Suffix::names;
    let _: fn(&settings::Suffix) -> bool = settings::Suffix::is_broad;

    implements!(settings::Suffix: Clone + Debug + DeserializeOwned + Display + Eq + FromStr + Send + Serialize + Sync);
    let _: u16 = settings::TlsAddress::DEFAULT_PORT;
    let _: fn(settings::TlsAddress) -> SocketAddr = settings::TlsAddress::socket;

    implements!(settings::TlsAddress: Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Hash + Send + Serialize + Sync);
    let _: i64 = settings::VERSION;
    let _: fn() -> &'static [settings::Preset] = settings::presets;
}

#[test]
fn status_is_as_released() {
    fields!(status::Alert { kind: status::AlertKind, message: String, title: String,
        actions: Vec<status::AlertAction> });
    implements!(status::Alert: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(status::AlertAction: SignIn, SignInSystem, CancelSignIn, Reprobe);

    implements!(status::AlertAction: Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    units!(status::AlertKind: NotPrivate, Portal, Clock, Downgrade, AuthFailed, NoServer, NotCovered);

    implements!(status::AlertKind: Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    units!(status::Check: Settings, Address, Tls, Chain, Name, Dane, Pins, Reply);
    let _: fn(status::Check) -> bool = status::Check::is_proof;

    implements!(status::Check: Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    fields!(status::Exception { suffix: settings::Suffix, to: Vec<SocketAddr>, link: Option<String>,
        network: Option<String>, route: Option<usize>, active: bool });
    let _: fn(&status::Exception, &status::Exception) -> bool = status::Exception::is_like;
    implements!(status::Exception: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(status::Level: Clear, Encrypted, Authenticated);

    implements!(status::Level: Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    fields!(status::Offer { message: String, route: settings::RouteDraft });
    implements!(status::Offer: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(status::PortalState: None, Detected, SignIn);

    implements!(status::PortalState: Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    units!(status::ProofKind: Name, Pin, Dane, RawKey, Srv);

    implements!(status::ProofKind: Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    fields!(status::ServerStatus { name: Option<settings::HostName>, address: Option<SocketAddr>,
        transport: status::Transport, state: status::State, proof: Vec<status::ProofKind>,
        failure: Option<String>, failed_check: Option<status::Check>, shown_pins: Vec<settings::Pin>,
        warning: Option<String>, in_use: bool, transports: Vec<status::TransportStatus>,
        settings: settings::Server });
    implements!(status::ServerStatus: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(status::SignInScope: Window, System);

    implements!(status::SignInScope: Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    fields!(status::SignInStatus { scope: status::SignInScope, ends_at: u64 });
    implements!(status::SignInStatus: Copy + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(status::State: Connecting, Authenticated, Encrypted, Clear, Blocked);
    let _: fn(status::State) -> Option<status::Level> = status::State::level;

    implements!(status::State: Copy + Debug + DeserializeOwned + Display + Eq + From<status::Level> + Hash + Ord + Send + Serialize + Sync);
    fields!(status::Status { state: status::State, profile: settings::Profile,
        portal: status::PortalState, portal_url: Option<String>, system: status::SystemState,
        servers: Vec<status::ServerStatus>, alerts: Vec<status::Alert>, summary: String,
        via: Option<String>, listen: Vec<SocketAddr>, signin: Option<status::SignInStatus>,
        login_expires_at: Option<u64>, settings_error: Option<String>, protect: bool,
        helper_missing: Option<String>, network: Option<String>, exceptions: Vec<status::Exception>,
        offers: Vec<status::Offer>, network_hint: Option<String>, networks: Vec<settings::KnownNetwork>,
        default_profile: settings::Profile, cause: String, designated: Option<settings::ServerDraft>,
        dnssec: bool });
    implements!(status::Status: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(status::SystemState: Off, On, Partial);

    implements!(status::SystemState: Copy + Debug + Default + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    units!(status::Transport: Tls, Https, DnsReq, Dtls);
    let _: fn(status::Transport) -> bool = status::Transport::is_http;

    implements!(status::Transport: Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Hash + Ord + Send + Serialize + Sync);
    fields!(status::TransportStatus { transport: status::Transport, in_use: bool,
        failure: Option<String> });
    implements!(status::TransportStatus: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
}

#[test]
fn text_is_as_released() {
    let _: fn(&[u8]) -> String = text::decode;
    let _: fn(&str, usize) -> String = text::printable;
}
