//! `dotray-policy`.

use dotray_policy::command;
use dotray_policy::machine;
use dotray_policy::settings;
use dotray_policy::status;
use dotray_policy::text;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::net::IpAddr;
use std::net::SocketAddr;
use std::time::Duration;

#[test]
fn command_is_as_released() {
    variant!(command::Command::Pause { seconds: Option<u32> });
    variant!(command::Command::DismissOffer { suffix: String });
    units!(command::Command: DismissWhileAway, Resume, Flush);
}

#[test]
fn machine_is_as_released() {
    variant!(machine::Action::Race { 0: machine::ConnectionId });
    variant!(machine::Action::Ping { 0: machine::ConnectionId });
    variant!(machine::Action::AskControl { 0: machine::ConnectionId });
    variant!(machine::Action::CheckResolver { 0: machine::Ticket, 1: machine::ClearPermit });
    units!(machine::ClearReason: LoopTest);
    let _ = |old: machine::LinkId| -> machine::ConnectionId { old };
    variant!(machine::Destination::RouteServer { 0: usize });
    fields!(machine::Dial { must_recurse: bool });
    let _ = |old: machine::Place| -> machine::Endpoint { old };
    variant!(machine::Event::Search { 0: machine::SearchList });
    variant!(machine::Event::Guarding { 0: machine::Guarding });
    variant!(machine::Event::Reach { 0: machine::Reach });
    variant!(machine::Event::LeadingBack { 0: Vec<SocketAddr> });
    variant!(machine::Event::MissedHost { 0: String, 1: settings::Suffix });
    variant!(machine::Event::DismissOffer { 0: settings::Suffix });
    variant!(machine::Event::RouteServer { 0: usize, 1: Option<(status::State, Option<String>)> });
    variant!(machine::Event::Quirk { 0: machine::UpstreamId, 1: Option<String> });
    variant!(machine::Event::KeysOutOfDate { 0: bool });
    variant!(machine::Event::ResolverChecked { ticket: machine::Ticket, resolver: SocketAddr,
        complaint: Option<&'static str> });
    units!(machine::Event: Flush);
    fields!(machine::Failure { may_be_silence: bool, likely_mistake: Option<&'static str> });
    fields!(machine::Guarding { catching: bool, standing_by: bool, seen_around: bool,
        while_away: Option<String>, pause: Option<status::Pause>, lasting_gaps: Option<&'static str> });
    implements!(machine::Guarding: Clone + Debug + Default + Eq + Send + Sync);
    let _ = |old: machine::Greeting| -> machine::Handshake { old };
    fields!(machine::Handshake { key_exchange: Option<String> });
    let _: fn(&machine::Machine, usize) -> Option<machine::Machine> = machine::Machine::for_route;
    let _: fn(&mut machine::Machine, Duration) = machine::Machine::give_up_after;
    let _: fn(&machine::Machine) -> bool = machine::Machine::keeps_login_window;
    let _: fn(&machine::Machine) -> bool = machine::Machine::keys_are_out_of_date;
    let _: fn(&mut machine::Machine, machine::ConnectionId, machine::Traffic, machine::Time) -> bool =
        machine::Machine::observe;
    let _: fn(&mut machine::Machine, machine::Traffic, machine::Time) -> bool =
        machine::Machine::observe_clear;
    let _: fn(&machine::Machine, SocketAddr) -> machine::ClearPermit =
        machine::Machine::permit_to_test_for_loop;
    let _: fn(&machine::Machine) -> Duration = machine::Machine::query_life;
    let _: for<'a> fn(
        &'a machine::Names,
        &[u8],
        u16,
        &mut machine::RecentNames,
        machine::Time,
    ) -> machine::Destination<'a> = machine::Names::admit;
    let _: fn(&machine::Names, usize) -> bool = machine::Names::may_be_unproven;
    fields!(machine::Network { links: Vec<(String, u32)> });
    fields!(machine::ProbeReport { round_trip: Option<Duration> });
    units!(machine::Reach: None, Some, All);
    implements!(machine::Reach: Copy + Debug + Eq + Ord + Send + Sync);
    implements!(machine::RecentNames: Default + Send + Sync);
    fields!(machine::SearchList { domains: Vec<String>, ndots: usize });
    implements!(machine::SearchList: Clone + Debug + Default + Eq + Send + Sync);
    variant!(machine::Traffic::Answer { sent: machine::Time });
    variant!(machine::Traffic::Error { sent: machine::Time });
    variant!(machine::Traffic::Overdue { sent: machine::Time });
    variant!(machine::Traffic::Ping { sent: machine::Time });
    variant!(machine::Traffic::Control { sent: machine::Time, complaint: Option<&'static str> });
    variant!(machine::Traffic::Unacknowledged { 0: Duration });
    units!(machine::Traffic: Sent, Drained);
    implements!(machine::Traffic: Copy + Debug + Eq + Send + Sync);
    let _: fn(&settings::Server, &[SocketAddr], Option<&machine::Designation>) -> Vec<machine::Endpoint> =
        machine::endpoints;
    let _: Duration = machine::timers::CALM_RETRY;
    let _: Duration = machine::timers::CONFIRM;
    let _: Duration = machine::timers::CONFIRM_REDIAL;
    let _: Duration = machine::timers::CONTROL;
    let _: Duration = machine::timers::DEMAND_MEMORY;
    let _: Duration = machine::timers::GIVE_UP;
    let _: Duration = machine::timers::GIVE_WAY;
    let _: Duration = machine::timers::GIVE_WAY_ALIVE;
    let _: [(Duration, Duration); 2] = machine::timers::HANDSHAKE_LIMITS;
    let _: Duration = machine::timers::HAND_OVER;
    let _: Duration = machine::timers::HEAD_START;
    let _: Duration = machine::timers::LEAST_SILENCE;
    let _: Duration = machine::timers::LONGEST_PING;
    let _: Duration = machine::timers::LONGEST_QUERY_LIFE;
    let _: Duration = machine::timers::LONGEST_SILENCE;
    let _: Duration = machine::timers::LONG_OUTAGE;
    let _: Duration = machine::timers::LOOK_UP;
    let _: Duration = machine::timers::LOWERED_RETRY;
    let _: Duration = machine::timers::NO_TLS_MEMORY;
    let _: Duration = machine::timers::PROBE;
    let _: Duration = machine::timers::PROBE_PAUSE;
    let _: Duration = machine::timers::PROMPT_REFUSAL;
    let _: Duration = machine::timers::QUERY_LIFE;
    let _: Duration = machine::timers::REDIAL;
    let _: Duration = machine::timers::RESEND;
    let _: Duration = machine::timers::RESOLVER_SILENCE;
    let _: Duration = machine::timers::SHORTEST_LOOKUP_LIFE;
    let _: Duration = machine::timers::SHORT_SEARCH;
    let _: Duration = machine::timers::SLOWEST_BUSY_RETRY;
    let _: Duration = machine::timers::SLOWEST_LOOKUP;
    let _: Duration = machine::timers::SLOWEST_RETRY;
    let _: Duration = machine::timers::SPARE_ATTEMPT;
    let _: Duration = machine::timers::STAGGER;
    let _: Duration = machine::timers::STALE_ANSWER;
    let _: Duration = machine::timers::UDP_REPEAT;
    let _: Duration = machine::timers::URGENT_RETRY;
}

#[test]
fn settings_is_as_released() {
    fields!(settings::AccountProvider { id: String, title: String, host: String,
        addresses: Vec<settings::TlsAddress> });
    let _: fn(&str) -> Option<&'static settings::AccountProvider> = settings::AccountProvider::named;
    implements!(settings::AccountProvider: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    variant!(settings::Edit::SetCover { catch_all: Option<bool>, from_boot: Option<bool> });
    variant!(settings::Edit::ChooseServer { server: settings::ServerDraft });
    variant!(settings::Edit::SetNetworkServers { id: String, servers: Vec<settings::ServerDraft>,
        fall_back: bool });
    units!(settings::Field: Port);
    let _: fn(&settings::HostName) -> String = settings::HostName::host;
    let _: fn(&settings::HostName) -> Option<IpAddr> = settings::HostName::ip;
    fields!(settings::KnownNetwork { servers: Vec<settings::Server>, fall_back: bool });
    implements!(settings::KnownNetwork: Default);
    let _: fn(settings::PlainAddress, fn(&str) -> Option<u32>) -> SocketAddr =
        settings::PlainAddress::socket_on;
    let _: fn(&str) -> Option<&'static settings::Preset> = settings::Preset::named;
    let _: fn(&str) -> Option<&'static settings::Preset> = settings::Preset::with_id;
    fields!(settings::RouteDraft { server: Option<Box<settings::ServerDraft>>, fall_back: bool });
    fields!(settings::RouteRule { server: Option<settings::Server>, fall_back: bool });
    fields!(settings::Server { port: Option<u16> });
    let _: fn(&settings::Server, SocketAddr, fn(&str) -> Option<u32>) -> SocketAddr =
        settings::Server::on_its_link;
    let _: fn(&settings::Server) -> Option<&'static str> = settings::Server::provider_id;
    let _: fn(&settings::Server) -> String = settings::Server::title;
    let _: fn(&settings::Server) -> u16 = settings::Server::tls_port;
    fields!(settings::ServerDraft { port: String });
    let _: fn(&str) -> Result<settings::ServerDraft, String> = settings::ServerDraft::read_pasted;
    fields!(settings::Settings { catch_all: Option<bool>, from_boot: Option<bool> });
    let _: fn(settings::TlsAddress, u16) -> SocketAddr = settings::TlsAddress::or_port;
    let _: fn(settings::TlsAddress, fn(&str) -> Option<u32>) -> SocketAddr = settings::TlsAddress::socket_on;
    let _: fn() -> &'static [settings::AccountProvider] = settings::account_providers;
}

#[test]
fn status_is_as_released() {
    units!(status::AlertAction: AllowOffer, DismissOffer);
    let _: fn(status::AlertAction) -> &'static str = status::AlertAction::label;
    fields!(status::Cover { catch_all: bool, from_boot: bool, catching: bool, standing_by: bool,
        seen_around: bool, offer: bool, gaps: String, while_away: Option<String>, unavailable: bool });
    implements!(status::Cover: Clone + Debug + Default + DeserializeOwned + Eq + Send + Serialize + Sync);
    units!(status::Outlook: Offline, Unprotected, SignIn, Connecting, Blocked, NotPrivate, Unverified,
        PartlyProtected, Protected);
    let _: fn(&status::Status, bool, Option<machine::Reach>) -> status::Outlook = status::Outlook::of;
    implements!(status::Outlook: Copy + Debug + Default + DeserializeOwned + Display + Eq + Hash + Ord + Send + Serialize + Sync);
    fields!(status::Pause { ends_at: Option<u64> });
    implements!(status::Pause: Copy + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(status::ServerRoute { suffix: settings::Suffix, title: String, network: Option<String>,
        route: usize, active: bool, fall_back: bool, state: Option<status::State>,
        failure: Option<String> });
    implements!(status::ServerRoute: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
    fields!(status::ServerStatus { key_exchange: Option<String>, quirk: Option<String>, title: String,
        preset: Option<String> });
    fields!(status::Status { outlook: status::Outlook, cover: status::Cover, provider: Option<String>,
        network_servers: Vec<status::ServerStatus>, server_routes: Vec<status::ServerRoute>,
        pause: Option<status::Pause> });
    let _: fn(&status::Status) -> &'static str = status::Status::headline;
    let _: fn(&status::Status) -> Vec<status::Alert> = status::Status::warnings;
    units!(status::Transport: Quic);
}

#[test]
fn text_is_as_released() {
    let _: fn(&str, usize) -> String = text::discreet;
    let _: fn(&str) -> String = text::without_secrets;
}
