//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use dotray_policy::settings::Profile;
use dotray_policy::status::Transport;
use dotray_system::guard;
use dotray_text::tr;

#[derive(Parser)]
#[command(about = tr!(Help::Dotray), name = "dotray", version = dotray_system::VERSION, after_help = noted(&[tr!(Help::NoteExitStatus)], &["dotray status", "dotray system on", "dotray check"])
)]
pub struct Arguments {
    #[arg(help = tr!(Help::Config), long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
    #[arg(help = tr!(Help::Json), long, global = true)]
    pub json: bool,
    #[command(subcommand)]
    pub command: Verb,
}

#[derive(Subcommand)]
pub enum Verb {
    #[command(about = tr!(Help::Run), after_help = examples(&["dotray run --config settings.toml"]))]
    Run,
    #[command(about = tr!(Help::Status), after_help = examples(&["dotray status --watch --json"]))]
    Status {
        #[arg(help = tr!(Help::StatusWatch), long)]
        watch: bool,
    },
    #[command(about = tr!(Help::Query), after_help = examples(&["dotray query example.org AAAA"]))]
    Query {
        #[arg(help = tr!(Help::QueryName))]
        name: String,
        #[arg(help = tr!(Help::QueryKind), value_name = "TYPE")]
        kind: Option<String>,
    },
    #[command(about = tr!(Help::Why), after_help = noted(&[tr!(Help::NoteWhyExit)], &["dotray why https://www.example.org/page"]))]
    Why {
        #[arg(help = tr!(Help::Site))]
        name: String,
    },
    #[command(about = tr!(Help::Allow), after_help = examples(&["dotray allow example.org", "dotray allow --remove example.org", "dotray allow"]))]
    Allow(Listed),
    #[command(about = tr!(Help::Block), after_help = examples(&["dotray block example.org", "dotray block --remove example.org", "dotray block"]))]
    Block(Listed),
    #[command(about = tr!(Help::Proxy), after_help = examples(&["dotray proxy socks5://127.0.0.1:9050", "dotray proxy desktop", "dotray proxy off"]))]
    Proxy {
        #[arg(help = tr!(Help::ProxyAddress), value_name = "ADDRESS|desktop|off")]
        proxy: Option<String>,
    },
    #[command(about = tr!(Help::Undo), after_help = examples(&["dotray undo"]))]
    Undo,
    #[command(about = tr!(Help::On), after_help = examples(&["dotray on"]))]
    On(CoverFlags),
    #[command(about = tr!(Help::Off), after_help = examples(&["dotray off"]))]
    Off,
    #[command(about = tr!(Help::Profile), after_help = noted(&[tr!(Help::NoteStrict), tr!(Help::NoteOpportunistic)], &["dotray profile strict"])
    )]
    Profile {
        #[arg(value_name = "strict|opportunistic")]
        profile: Option<Profile>,
    },
    #[command(about = tr!(Help::Server), subcommand, after_help = examples(&["dotray server add cloudflare"]))]
    Server(ServerVerb),
    #[command(about = tr!(Help::Pin), after_help = examples(&["dotray pin server.pem", "dotray pin 192.0.2.3#dns.example.net"]))]
    Pin {
        #[arg(value_name = "FILE|ADDRESS")]
        source: String,
    },
    #[command(about = tr!(Help::Signin), after_help = examples(&["dotray signin", "dotray signin --cancel"]))]
    Signin {
        #[arg(help = tr!(Help::SigninCancel), long)]
        cancel: bool,
    },
    #[command(about = tr!(Help::Reprobe), after_help = examples(&["dotray reprobe"]))]
    Reprobe,
    #[command(about = tr!(Help::System), after_help = if guard::EXISTS { noted(&[tr!(Help::NoteSystemOff), tr!(Help::NoteSystemFromBoot)], &["dotray system on", "dotray system on --catch-all --from-boot"]) } else { noted(&[tr!(Help::NoteSystemOff)], &["dotray system on"]) }
    )]
    System {
        switch: Switch,
        #[command(flatten)]
        cover: CoverFlags,
    },
    #[command(about = tr!(Help::Log), after_help = examples(&["dotray log"]))]
    Log,
    #[command(about = tr!(Help::BootService), hide = true, after_help = examples(&["systemctl start dotray-boot.service"]))]
    BootService,

    #[command(about = tr!(Help::Pause), after_help = examples(&["dotray pause", "dotray pause 1h", "dotray pause network"]))]
    Pause {
        #[arg(help = tr!(Help::PauseTime), default_value = "5m")]
        time: PauseTime,
    },
    #[command(about = tr!(Help::Resume), after_help = examples(&["dotray resume"]))]
    Resume,
    #[command(about = tr!(Help::Flush), after_help = examples(&["dotray flush"]))]
    Flush,
    #[command(about = tr!(Help::Route), subcommand, after_help = examples(&["dotray route add fritz.box --this-network"]))]
    Route(RouteVerb),
    #[command(about = tr!(Help::Check), after_help = noted(&[tr!(Help::NoteCheckExit)], &["dotray check", "dotray check 192.0.2.3#dns.example.net"])
    )]
    Check {
        #[arg(help = tr!(Help::CheckServer))]
        server: Option<String>,
    },
    #[command(about = tr!(Help::Import), after_help = noted(&[tr!(Help::NoteImportProfile)], &["dotray import stubby.yml"]))]
    Import { file: PathBuf },
    #[command(about = tr!(Help::Privacy), after_help = noted(&[tr!(Help::NotePrivacyExit)], &["dotray privacy"]))]
    Privacy,
    #[command(about = tr!(Help::Diagnostics), after_help = examples(&["dotray diagnostics >report.txt"]))]
    Diagnostics,
    #[command(about = tr!(Help::Completions), after_help = examples(&["dotray completions bash >~/.local/share/bash-completion/completions/dotray"])
    )]
    Completions { shell: clap_complete::Shell },
    #[command(about = tr!(Help::Man), after_help = examples(&["dotray man | man -l -"]))]
    Man,
}

#[derive(Args)]
pub struct Listed {
    #[arg(help = tr!(Help::ListedName))]
    pub name: Option<String>,
    #[arg(help = tr!(Help::ListedRemove), long, requires = "name")]
    pub remove: bool,
}

/// In seconds. `None` lasts until the network changes.
#[derive(Clone, Copy)]
pub struct PauseTime(pub Option<u32>);

impl std::str::FromStr for PauseTime {
    type Err = String;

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
        total.map(|total| Self(Some(total))).ok_or_else(|| tr!(Cli::BadTime))
    }
}

// Each is saved in the settings.
#[derive(Args, Clone, Copy, Default, PartialEq, Eq)]
pub struct CoverFlags {
    #[arg(help = tr!(Help::SystemCatchAll), long, conflicts_with = "no_catch_all", hide = !guard::EXISTS)]
    pub catch_all: bool,
    #[arg(help = tr!(Help::SystemNoCatchAll), long, hide = !guard::EXISTS)]
    pub no_catch_all: bool,
    #[arg(help = tr!(Help::SystemFromBoot), long, conflicts_with = "no_from_boot", hide = !guard::EXISTS)]
    pub from_boot: bool,
    #[arg(help = tr!(Help::SystemNoFromBoot), long, hide = !guard::EXISTS)]
    pub no_from_boot: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Switch {
    On,
    Off,
}

#[derive(Subcommand)]
pub enum RouteVerb {
    #[command(about = tr!(Help::RouteList), after_help = examples(&["dotray route list"]))]
    List,
    #[command(about = tr!(Help::RouteAdd), after_help = examples(&["dotray route add fritz.box --this-network", "dotray route add corp.example 192.0.2.53", "dotray route add . --link tun0", "dotray route add home.arpa --server 192.168.1.2#dns.home.example"])
    )]
    Add {
        suffix: String,
        #[arg(help = tr!(Help::RouteAddTo))]
        to: Vec<String>,
        #[arg(help = tr!(Help::RouteAddThisNetwork), long)]
        this_network: bool,
        #[arg(help = tr!(Help::RouteAddLink), long)]
        link: Option<String>,
        #[arg(help = tr!(Help::RouteAddServer), long, conflicts_with_all = ["to", "link"])]
        server: Option<String>,
        #[arg(help = tr!(Help::RouteAddFallBack), long, requires = "server")]
        fall_back: bool,
    },
    #[command(about = tr!(Help::RouteRemove), after_help = examples(&["dotray route remove fritz.box"]))]
    Remove { route: String },
}

#[derive(Subcommand)]
pub enum ServerVerb {
    #[command(about = tr!(Help::ServerList), after_help = examples(&["dotray server list --json"]))]
    List,
    #[command(about = tr!(Help::ServerAdd), after_help = examples(&["dotray server add cloudflare", "dotray server add 192.0.2.3#dns.example.net", "dotray server add --address 192.0.2.3 --pin server.pem"])
    )]
    Add(NewServer),
    #[command(about = tr!(Help::ServerUse), after_help = examples(&["dotray server use adguard-family", "dotray server use nextdns:abc123", "dotray server use --this-network 192.168.1.2#dns.home.example"])
    )]
    Use {
        #[command(flatten)]
        server: NewServer,
        #[arg(help = tr!(Help::ServerUseThisNetwork), long)]
        this_network: bool,
        #[arg(help = tr!(Help::ServerUseFallBack), long, requires = "this_network")]
        fall_back: bool,
    },
    #[command(about = tr!(Help::ServerMove), after_help = examples(&["dotray server move dns.example.net 1"]))]
    Move {
        #[arg(help = tr!(Help::ServerMoveServer))]
        server: String,
        #[arg(help = tr!(Help::ServerMovePlace))]
        place: String,
    },
    #[command(about = tr!(Help::ServerRemove), after_help = examples(&["dotray server remove dns.quad9.net"]))]
    Remove {
        #[arg(help = tr!(Help::ServerRemoveServer))]
        server: String,
        #[arg(help = tr!(Help::ServerRemoveThisNetwork), long)]
        this_network: bool,
    },
    #[command(about = tr!(Help::ServerPresets), after_help = examples(&["dotray server presets"]))]
    Presets,
}

#[derive(Args)]
#[group(required = true, multiple = true)]
pub struct NewServer {
    #[arg(help = tr!(Help::NewServer))]
    pub server: Option<String>,
    #[arg(help = tr!(Help::NewName), long)]
    pub name: Option<String>,
    #[arg(help = tr!(Help::NewAddresses), long = "address", value_name = "ADDRESS")]
    pub addresses: Vec<String>,
    #[arg(help = tr!(Help::NewPins), long = "pin", value_name = "PIN|FILE")]
    pub pins: Vec<String>,
    #[arg(help = tr!(Help::NewDane), long)]
    pub dane: bool,
    #[arg(help = tr!(Help::NewDnssecChain), long)]
    pub dnssec_chain: bool,
    #[arg(help = tr!(Help::NewRawKey), long)]
    pub raw_key: bool,
    #[arg(help = tr!(Help::NewTransports), long = "transport", value_name = "TRANSPORT", value_delimiter = ',')]
    pub transports: Vec<Transport>,
    #[arg(help = tr!(Help::NewPort), long)]
    pub port: Option<u16>,
    #[arg(help = tr!(Help::NewUrl), long)]
    pub url: Option<String>,
}

impl NewServer {
    pub fn has_options(&self) -> bool {
        let has_list = !(self.addresses.is_empty() && self.pins.is_empty() && self.transports.is_empty());
        has_list
            || self.dane
            || self.dnssec_chain
            || self.raw_key
            || self.name.is_some()
            || self.port.is_some()
            || self.url.is_some()
    }
}

fn examples(commands: &[&str]) -> String {
    let heading = tr!(Help::Examples { count: commands.len() });
    commands.iter().fold(heading, |text, command| format!("{text}\n  {command}"))
}

fn noted(notes: &[String], commands: &[&str]) -> String {
    format!("{}\n\n{}", notes.join("\n"), examples(commands))
}
