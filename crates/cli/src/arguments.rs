//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use dotray_policy::settings::Profile;
use dotray_policy::status::Transport;
use dotray_system::guard;

/// Forwards DNS over TLS, and says how private it really is.
#[derive(Parser)]
#[command(
    name = "dotray",
    version,
    after_help = "Exit status: 0 for success, 1 for a failure, 2 for wrong use.\n\nExamples:\n  dotray status\n  dotray system on\n  dotray check"
)]
pub struct Arguments {
    /// The settings file, in place of the one in your config folder
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    #[command(subcommand)]
    pub command: Verb,
}

#[derive(Subcommand)]
pub enum Verb {
    /// Run DoTray with no window, in the foreground; alerts go to standard error
    #[command(after_help = "Example:\n  dotray run --config settings.toml")]
    Run,
    /// Print the state, the servers and the alerts
    #[command(after_help = "Example, for a status bar:\n  dotray status --watch --json")]
    Status {
        /// Print again on every change
        #[arg(long)]
        watch: bool,
    },
    /// Look a name up through DoTray, and say how the answer travelled
    #[command(after_help = "Example:\n  dotray query example.org AAAA")]
    Query {
        /// A name, or an address to find the name of
        name: String,
        /// A if left out, or PTR for an address
        #[arg(value_name = "TYPE")]
        kind: Option<String>,
    },
    /// Change the profile, or print it
    #[command(
        after_help = "Strict fails rather than use an unproven server.\nOpportunistic warns, and then falls back as far as DNS that is not encrypted.\n\nExample:\n  dotray profile strict"
    )]
    Profile {
        #[arg(value_name = "strict|opportunistic")]
        profile: Option<Profile>,
    },
    /// List, choose, add, reorder or remove servers
    #[command(subcommand, after_help = "Example:\n  dotray server add cloudflare")]
    Server(ServerVerb),
    /// Print the pins of a certificate, a public key or a live server, the server's own first
    #[command(after_help = "Examples:\n  dotray pin server.pem\n  dotray pin 192.0.2.3#dns.example.net")]
    Pin {
        #[arg(value_name = "FILE|ADDRESS")]
        source: String,
    },
    /// Send all DNS to this network, not encrypted, for a few minutes, to get through its login
    #[command(after_help = "Example:\n  dotray signin\n  dotray signin --cancel")]
    Signin {
        /// End the sign-in now
        #[arg(long)]
        cancel: bool,
    },
    /// Forget failures, try every server again and look for a login page
    #[command(after_help = "Example:\n  dotray reprobe")]
    Reprobe,
    /// Point the system's DNS at DoTray, or put it back
    #[command(
        after_help = if guard::EXISTS { "`dotray system off` also works when DoTray is not running.\nWith `from_boot`, so does `dotray system on`, and the boot service then serves.\n\nExamples:\n  dotray system on\n  dotray system on --catch-all --from-boot" } else { "`dotray system off` also works when DoTray is not running.\n\nExample:\n  dotray system on" }
    )]
    System {
        switch: Switch,
        #[command(flatten)]
        cover: CoverFlags,
    },
    /// Print recent events of the forwarder and the helper; they hold no names that were looked up
    #[command(after_help = "Example:\n  dotray log")]
    Log,
    /// What dotray-boot.service runs
    #[command(hide = true, after_help = "Example:\n  systemctl start dotray-boot.service")]
    BootService,
    /// Give the system its own DNS for a while, not encrypted; protection returns by itself
    #[command(after_help = "Examples:\n  dotray pause\n  dotray pause 1h\n  dotray pause network")]
    Pause {
        /// Such as 90s, 5m or 1h, or `network` for until the network changes
        #[arg(default_value = "5m")]
        time: PauseTime,
    },
    /// End a pause now
    #[command(after_help = "Example:\n  dotray resume")]
    Resume,
    /// Empty DoTray's cache of answers, and the system's
    #[command(after_help = "Example:\n  dotray flush")]
    Flush,
    /// List, add or remove routes: domains that go to another server than your provider
    #[command(subcommand, after_help = "Example:\n  dotray route add fritz.box --this-network")]
    Route(RouteVerb),
    /// Connect to a server and explain each step: address, TLS, chain, name, pins
    #[command(
        after_help = "Exits with 1 if a server fails.\n\nExamples:\n  dotray check\n  dotray check 192.0.2.3#dns.example.net"
    )]
    Check {
        /// One of your servers, a preset's id or ADDRESS#NAME; all of your servers if left out
        server: Option<String>,
    },
    /// Add the servers from another tool's settings, an Apple profile or a list
    #[command(after_help = "The profile is never changed.\n\nExample:\n  dotray import stubby.yml")]
    Import { file: PathBuf },
    /// Look a fresh name up as other programs do, and say whether it came through DoTray
    #[command(after_help = "Exits with 1 if it did not.\n\nExample:\n  dotray privacy")]
    Privacy,
    /// Print a report for a bug, with no query names
    #[command(after_help = "Example:\n  dotray diagnostics >report.txt")]
    Diagnostics,
    /// Print the completions for a shell
    #[command(
        after_help = "Example:\n  dotray completions bash >~/.local/share/bash-completion/completions/dotray"
    )]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Example:\n  dotray man | man -l -")]
    Man,
}

/// In seconds. `None` lasts until the network changes.
#[derive(Clone, Copy)]
pub struct PauseTime(pub Option<u32>);

impl std::str::FromStr for PauseTime {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim().to_ascii_lowercase();
        let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let seconds: u32 = match unit.trim() {
            "network" if number.is_empty() => return Ok(Self(None)),
            "s" | "sec" | "second" | "seconds" => 1,
            "" | "m" | "min" | "minute" | "minutes" => 60,
            "h" | "hour" | "hours" => 3600,
            _ => 0,
        };
        let total =
            number.parse().ok().and_then(|count| seconds.checked_mul(count)).filter(|&total| total > 0);
        total.map(|total| Self(Some(total))).ok_or("write a time such as 90s, 5m or 1h, or `network`")
    }
}

/// Each is saved in the settings.
#[derive(Args, Clone, Copy, Default, PartialEq, Eq)]
pub struct CoverFlags {
    /// With `on`: also answer programs, containers and virtual machines that have a DNS server of their own
    #[arg(long, conflicts_with = "no_catch_all", hide = !guard::EXISTS)]
    pub catch_all: bool,
    /// With `on`: leave those alone
    #[arg(long, hide = !guard::EXISTS)]
    pub no_catch_all: bool,
    /// With `on`: also protect from boot, after logout, and after Quit or a crash
    #[arg(long, conflicts_with = "no_from_boot", hide = !guard::EXISTS)]
    pub from_boot: bool,
    /// With `on`: protect only while the app or `dotray run` runs
    #[arg(long, hide = !guard::EXISTS)]
    pub no_from_boot: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Switch {
    On,
    Off,
}

#[derive(Subcommand)]
pub enum RouteVerb {
    /// Print the routes in the settings
    #[command(after_help = "Example:\n  dotray route list")]
    List,
    /// Send a domain, and all that is under it, elsewhere
    #[command(
        after_help = "Examples:\n  dotray route add fritz.box --this-network\n  dotray route add corp.example 192.0.2.53\n  dotray route add . --link tun0\n  dotray route add home.arpa --server 192.168.1.2#dns.home.example"
    )]
    Add {
        suffix: String,
        /// DNS servers without encryption; the network's own if left out
        to: Vec<String>,
        /// Only on the network that this computer is on now
        #[arg(long)]
        this_network: bool,
        /// Only through this VPN link, and by default to its DNS servers
        #[arg(long)]
        link: Option<String>,
        /// An encrypted server for these names, spelled as for `dotray server add`
        #[arg(long, conflicts_with_all = ["to", "link"])]
        server: Option<String>,
        /// While that server does not work, send its names to your usual provider
        #[arg(long, requires = "server")]
        fall_back: bool,
    },
    /// Remove a route, by its suffix or its number in the list
    #[command(after_help = "Example:\n  dotray route remove fritz.box")]
    Remove { route: String },
}

#[derive(Subcommand)]
pub enum ServerVerb {
    /// Print the servers in order of preference
    #[command(after_help = "Example:\n  dotray server list --json")]
    List,
    /// Add a server at the end of the list, as a backup
    #[command(
        after_help = "Examples:\n  dotray server add cloudflare\n  dotray server add 192.0.2.3#dns.example.net\n  dotray server add --address 192.0.2.3 --pin server.pem"
    )]
    Add(NewServer),
    /// Make a server the only one
    #[command(
        after_help = "Examples:\n  dotray server use adguard-family\n  dotray server use nextdns:abc123\n  dotray server use --this-network 192.168.1.2#dns.home.example"
    )]
    Use {
        #[command(flatten)]
        server: NewServer,
        /// Only on the network that this computer is on now; elsewhere the usual servers stay
        #[arg(long)]
        this_network: bool,
        /// While that server does not work, use the usual ones
        #[arg(long, requires = "this_network")]
        fall_back: bool,
    },
    /// Give a server another place in the list
    #[command(after_help = "Example:\n  dotray server move dns.example.net 1")]
    Move {
        /// Its name, one of its addresses, or its number in the list
        server: String,
        /// A number from 1, or `first` or `last`
        place: String,
    },
    /// Remove a server
    #[command(after_help = "Example:\n  dotray server remove dns.quad9.net")]
    Remove {
        /// Its name, one of its addresses, or its number in the list
        server: String,
        /// From the servers of the network that this computer is on now
        #[arg(long)]
        this_network: bool,
    },
    /// Print the providers that can be added by their id
    #[command(after_help = "Example:\n  dotray server presets")]
    Presets,
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub struct NewServer {
    /// A preset's id, nextdns:ID, controld:ID, a name, ADDRESS#NAME, a tls://, https:// or quic:// address, or a stamp
    pub server: Option<String>,
    /// The name that it must prove, or the IP address that its certificate holds
    #[arg(long)]
    pub name: Option<String>,
    /// An IP address, with a port unless that is 853; may be repeated
    #[arg(long = "address", value_name = "ADDRESS")]
    pub addresses: Vec<String>,
    /// A pin, or a certificate file to take the server's own pin from; may be repeated
    #[arg(long = "pin", value_name = "PIN|FILE")]
    pub pins: Vec<String>,
    /// Prove the name by TLSA records, not by certificate authorities
    #[arg(long)]
    pub dane: bool,
    /// The server shows a raw public key
    #[arg(long)]
    pub raw_key: bool,
    /// tls, https, quic, dnsreq or dtls, in order of preference; may be repeated
    #[arg(long = "transport", value_name = "TRANSPORT", value_delimiter = ',')]
    pub transports: Vec<Transport>,
    /// Its port for all but HTTPS, unless that is 853
    #[arg(long)]
    pub port: Option<u16>,
    /// Where it takes DNS over HTTPS
    #[arg(long)]
    pub url: Option<String>,
}

impl NewServer {
    pub fn has_options(&self) -> bool {
        let has_list = !(self.addresses.is_empty() && self.pins.is_empty() && self.transports.is_empty());
        has_list
            || self.dane
            || self.raw_key
            || self.name.is_some()
            || self.port.is_some()
            || self.url.is_some()
    }
}
