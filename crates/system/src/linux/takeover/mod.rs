//! Finds out who owns DNS on this Linux system, again at every change, and works through them.

mod network_manager;
mod overlay;
mod plain;
mod resolvconf;
mod resolved;
mod text;

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use dotray_protection::helper::{Pointed, Target};
use dotray_protection::protocol::Gap;
use dotray_text::say;
use serde::{Deserialize, Serialize};

use crate::coverage::{self, Source};
use crate::durable;
use crate::linux::bus::Bus;
use crate::linux::connectivity::NAME as NETWORK_MANAGER;
pub use crate::linux::logins::has_session;
use crate::linux::network::{RESOLV_CONF, parse_resolv_conf, tunnels};
use crate::linux::resolved::{FOLDER, LINKS, NAME as RESOLVED, is_stub};
use crate::linux::{logins, resolver_cache, watch};
use crate::reads::{self, found};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct Undo {
    plain: Option<plain::Original>,
    resolvconf: bool,
    network_manager: bool,
    /// systemd-resolved's global servers, once our drop-in may exist.
    resolved: Option<Source>,
    resolved_links: BTreeMap<u32, resolved::Link>,
    /// We may have put `trust-ad` into resolv.conf.
    trust_ad: bool,
}

impl Undo {
    /// The resolvers of the program that has taken resolv.conf, if they forward to `address`.
    fn leading_to(&self, address: IpAddr) -> Vec<IpAddr> {
        let overlay = self.plain.as_ref().and_then(|original| original.overlay.as_ref());
        overlay.map(|overlay| overlay.leading_to(address)).unwrap_or_default()
    }
}

type Journal = crate::unix::journal::Journal<Undo>;

/// Who writes `/etc/resolv.conf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Owner {
    Resolved,
    NetworkManager,
    Resolvconf,
    Nobody,
}

/// Whether resolv.conf may be written now, and what came of that.
#[derive(Clone, Copy, PartialEq)]
enum Rewrite {
    Allowed,
    Made,
    Forbidden,
    HeldBack,
}

impl Rewrite {
    /// Returns whether to go ahead.
    fn begin(&mut self) -> bool {
        *self = if matches!(self, Self::Allowed | Self::Made) { Self::Made } else { Self::HeldBack };
        *self == Self::Made
    }
}

pub struct SystemDns {
    journal: Journal,
    bus: Option<Bus>,
    last: Option<IpAddr>,
    /// NetworkManager has been asked to take resolv.conf back.
    is_vacant: bool,
    /// From the latest look that was whole.
    sources: Vec<Source>,
}

fn unread() -> io::Error {
    io::Error::other(say!(System::Unread))
}

impl SystemDns {
    pub fn open() -> io::Result<Self> {
        Ok(Self { journal: Journal::load()?, bus: None, last: None, is_vacant: false, sources: Vec::new() })
    }

    /// Whether systemd-resolved and NetworkManager run. The bus may start after the helper, and may restart.
    fn find_owners(&mut self) -> io::Result<[bool; 2]> {
        let (running, is_whole) = reads::picture(|| {
            self.bus = self
                .bus
                .take()
                .filter(|bus| bus.is_running("org.freedesktop.DBus"))
                .or_else(|| Bus::connect().ok());
            [RESOLVED, NETWORK_MANAGER].map(|name| self.bus.as_ref().is_some_and(|bus| bus.is_running(name)))
        });
        if is_whole { Ok(running) } else { Err(unread()) }
    }

    /// Also returns the settings that the system would have without us.
    #[doc(hidden)]
    pub fn point_at(&mut self, target: Target, may_rewrite: bool) -> (Pointed, Vec<Source>) {
        let mut rewrite = if may_rewrite { Rewrite::Allowed } else { Rewrite::Forbidden };
        let outcome = self.find_owners().and_then(|running| {
            let (outcome, is_whole) = reads::picture(|| self.point_through(running, target, &mut rewrite));
            outcome.and_then(|found| if is_whole { Ok(found) } else { Err(unread()) })
        });
        let mut gaps = match outcome {
            Ok((gaps, sources)) => {
                self.sources = sources;
                gaps
            }
            Err(error) => vec![Gap::NotChanged { error: error.into() }],
        };
        if rewrite == Rewrite::HeldBack {
            gaps.insert(0, Gap::Contested);
        }
        let leading_back = self.journal.undo.leading_to(target.address);
        (Pointed { gaps, rewrote: rewrite == Rewrite::Made, leading_back }, self.sources.clone())
    }

    fn point_through(
        &mut self,
        running: [bool; 2],
        target: Target,
        rewrite: &mut Rewrite,
    ) -> io::Result<(Vec<Gap>, Vec<Source>)> {
        let [resolved, manager] = running.map(|runs| self.bus.as_ref().filter(|_| runs));
        let (address, (path, text)) = (target.address, resolv_conf()?);
        // Each may be restarting just now.
        let has_resolved = resolved.is_some() || self.journal.undo.resolved.is_some();
        let has_manager = manager.is_some() || self.journal.undo.network_manager;
        let owner = owner(&path, &text, has_resolved, has_manager, resolvconf::program().is_some());

        let (mut gaps, mut sources) = (Vec::new(), Vec::new());
        let journal = &mut self.journal;
        if target.validates && !journal.undo.trust_ad {
            journal.record(|undo| undo.trust_ad = true)?;
        }
        let by_owner = match (owner, manager) {
            (Owner::Resolved, _) | (Owner::NetworkManager, None) => Ok(Vec::new()),
            (Owner::NetworkManager, Some(bus)) => network_manager::point(bus, target, journal),
            (Owner::Resolvconf, _) => resolvconf::point(target, journal, rewrite),
            (Owner::Nobody, _) => plain::point(&path, target, journal, rewrite),
        };
        let is_vpns = journal.undo.plain.as_ref().is_some_and(|original| original.overlay.is_some());
        if is_vpns
            && manager.is_some()
            && !journal.undo.network_manager
            && header_names(&text, "by NetworkManager")
        {
            // The VPN took the file before we came. If it crashes, only the file's owner knows what belongs there.
            journal.record(|undo| undo.network_manager = true)?;
        }
        let is_vacant = owner == Owner::Nobody
            && journal.undo.network_manager
            && journal.undo.plain.as_ref().is_some_and(|original| !original.names_servers());
        let was_vacant = std::mem::replace(&mut self.is_vacant, is_vacant);
        if let Some(bus) = manager.filter(|_| is_vacant && !was_vacant) {
            // A VPN has had the file, and has left. Only its owner keeps the search domains up to date.
            _ = network_manager::reload(bus);
        }
        // Programs reach it through NSS and D-Bus, whatever resolv.conf says.
        let by_resolved = resolved.map_or(Ok(Vec::new()), |bus| resolved::point(bus, address, journal));
        if by_resolved.is_err() || (resolved.is_none() && owner == Owner::Resolved) {
            sources.extend(resolved::displaced(journal));
        }
        for outcome in [by_owner, by_resolved] {
            match outcome {
                Ok(found) => sources.extend(found),
                Err(error) => gaps.push(Gap::NotChanged { error: error.into() }),
            }
        }
        // The stub leads back to us now.
        sources.iter_mut().for_each(|source| source.resolvers.retain(|resolver| !is_stub(resolver.ip())));
        if owner == Owner::Nobody && sources.is_empty() {
            sources.extend(journal.undo.plain.iter().flat_map(plain::Original::sources));
        }
        let of_network = |source: &Source| {
            source.vpn.is_none() && source.resolvers.iter().any(|resolver| !resolver.ip().is_loopback())
        };
        if let Some(bus) = manager.filter(|_| !sources.iter().any(of_network)) {
            // Beside a VPN that takes every name, NetworkManager passes the network's own resolvers to no one.
            sources.extend(network_manager::sources(bus).into_iter().flatten().filter(of_network));
        }
        if owner == Owner::Nobody {
            leave_out_networks_domains(&mut sources);
        }
        gaps.extend(resolved.and_then(|bus| resolved::read_back(bus, address, journal)));
        let through_dnsmasq = owner == Owner::NetworkManager
            && manager.is_some_and(|bus| network_manager::runs_dnsmasq(bus, address));
        let leading_back = journal.undo.leading_to(address);
        gaps.extend(read_back(|ip| {
            ip == address
                || (has_resolved && is_stub(ip))
                || (through_dnsmasq && ip.is_loopback())
                || leading_back.contains(&ip)
        }));
        if self.last.replace(address) != Some(address) {
            resolver_cache::flush();
        }
        Ok((gaps, sources))
    }

    /// The forwarder at `to` has seen a query come back from the program that took resolv.conf; or, with none, has not.
    pub fn note_leading_back(&mut self, to: Option<IpAddr>) -> io::Result<()> {
        if self.journal.undo.plain.is_none() {
            return Ok(());
        }
        self.journal.record(|undo| {
            if let Some(overlay) = undo.plain.as_mut().and_then(|original| original.overlay.as_mut()) {
                overlay.leads_back_to = to;
            }
        })
    }

    /// Tries every part, whatever happens to the others. What the system shows counts as much as the record, which may
    /// have been lost.
    pub fn restore(&mut self) -> io::Result<()> {
        self.last = None;
        let running = self.find_owners();
        let [resolved, manager] = running
            .as_ref()
            .map_or([None; 2], |running| running.map(|runs| self.bus.as_ref().filter(|_| runs)));
        let undo = &self.journal.undo;
        let by_file = plain::restore(undo);
        let (target, text) = resolv_conf()?;
        let stale = names_us(&text).then(|| owner(&target, &text, false, true, true));
        let has_resolvconf = undo.resolvconf || stale == Some(Owner::Resolvconf) || resolvconf::has_entry();
        let has_manager = undo.network_manager
            || stale == Some(Owner::NetworkManager)
            || (stale == Some(Owner::Nobody) && manager.is_some())
            || network_manager::has_drop_in();
        let outcomes = [
            if has_resolvconf { resolvconf::restore() } else { Ok(()) },
            if has_manager { network_manager::restore(manager) } else { Ok(()) },
            resolved::restore(resolved, manager, undo),
            by_file.and_then(|original| original.map_or(Ok(()), |original| original.put_vpns_file_back())),
            self.mend_file(has_resolvconf || has_manager || resolved.is_some()),
        ];
        let needs_bus = has_manager || undo.resolved.is_some() || !undo.resolved_links.is_empty();
        if resolved.is_some() {
            // Whatever else has failed, it is restarted only once.
            self.journal.undo.resolved = None;
        }
        outcomes.into_iter().collect::<io::Result<()>>()?;
        if needs_bus {
            running?;
        }
        self.sources.clear();
        self.journal.discard();
        Ok(())
    }

    /// The network's resolvers as last known. They are kept for a VPN that puts a copy of our file back much later.
    fn recall_resolvers(&self) -> Vec<SocketAddr> {
        let record = durable::volatile("network-resolvers.json");
        let published = coverage::current().map(|coverage| coverage.sources).unwrap_or_default();
        let sources = if self.sources.is_empty() { &published } else { &self.sources };
        let of_network = sources.iter().filter(|source| source.vpn.is_none());
        let resolvers: Vec<_> = of_network.flat_map(|source| &source.resolvers).copied().collect();
        if resolvers.is_empty() {
            return durable::load(&record).ok().flatten().unwrap_or_default();
        }
        _ = durable::save_even_if_full(&record, &resolvers);
        resolvers
    }

    /// The owner of resolv.conf, if it `has_owner`, may have failed to write it, as on a full disk.
    fn mend_file(&self, has_owner: bool) -> io::Result<()> {
        let is_stale = || resolv_conf().is_ok_and(|(_, text)| names_us(&text));
        let resolvers = self.recall_resolvers();
        // With none known, as after a reboot, its owner writes it afresh when it starts.
        if resolvers.is_empty() {
            return Ok(());
        }
        for _ in (0..20).take_while(|_| has_owner && is_stale()) {
            thread::sleep(Duration::from_millis(25));
        }
        if is_stale() { plain::replace_our_servers(&resolv_conf()?.0, &resolvers) } else { Ok(()) }
    }
}

/// A VPN that writes resolv.conf keeps the search domains that it found there, and does not mean to ask for them.
fn leave_out_networks_domains(sources: &mut [Source]) {
    let (networks, vpns): (Vec<_>, Vec<_>) = sources.iter_mut().partition(|source| source.vpn.is_none());
    for vpn in vpns {
        vpn.domains.retain(|domain| !networks.iter().any(|network| network.domains.contains(domain)));
    }
}

/// With links followed, and its text.
fn resolv_conf() -> io::Result<(PathBuf, String)> {
    let target = fs::canonicalize(RESOLV_CONF).unwrap_or_else(|_| RESOLV_CONF.into());
    let bytes = plain::read(Path::new(RESOLV_CONF))?.unwrap_or_default();
    Ok((target, String::from_utf8_lossy(&bytes).into_owned()))
}

fn names_us(text: &str) -> bool {
    parse_resolv_conf(text.as_bytes()).resolvers.iter().any(|resolver| coverage::is_ours(resolver.ip()))
}

fn header_names(text: &str, program: &str) -> bool {
    text.lines().take_while(|line| line.starts_with('#')).any(|line| line.contains(program))
}

fn owner(target: &Path, text: &str, has_resolved: bool, has_manager: bool, has_resolvconf: bool) -> Owner {
    let resolvers = parse_resolv_conf(text.as_bytes()).resolvers;
    let only_stub = !resolvers.is_empty() && resolvers.iter().all(|resolver| is_stub(resolver.ip()));
    if text.starts_with(text::MARK) {
        Owner::Nobody
    } else if has_resolved && (only_stub || target.starts_with(FOLDER)) {
        Owner::Resolved
    } else if has_resolvconf && (target.starts_with("/run/resolvconf") || header_names(text, "by resolvconf"))
    {
        Owner::Resolvconf
    } else if has_manager && text.lines().next().is_some_and(|line| line.contains("by NetworkManager")) {
        // A VPN's script may keep that line below its own.
        Owner::NetworkManager
    } else {
        Owner::Nobody
    }
}

fn read_back(reaches_us: impl Fn(IpAddr) -> bool) -> Option<Gap> {
    let listed = parse_resolv_conf(&found(fs::read(RESOLV_CONF)).unwrap_or_default()).resolvers;
    match listed.iter().map(|resolver| resolver.ip()).find(|&ip| !reaches_us(ip)) {
        Some(server) => Some(Gap::FileNamesOther { server }),
        None => listed.is_empty().then_some(Gap::FileNamesNone),
    }
}

/// A link counts as a VPN if it is point-to-point, as tun, WireGuard and PPP links are.
fn vpn_name(link: &str) -> Option<String> {
    tunnels().into_iter().find(|tunnel| tunnel == link)
}

pub fn watch(notify: impl Fn() + Send + Sync + 'static) -> io::Result<()> {
    let notify = Arc::new(notify);
    let folders = [FOLDER, LINKS, "/run/NetworkManager", logins::FOLDER];
    let paths = folders.into_iter().chain(resolvconf::FOLDERS).map(PathBuf::from).collect();
    let on_change = notify.clone();
    watch::any_change(paths, move || on_change())?;
    for family in ["IP4Config", "IP6Config"] {
        let notify = notify.clone();
        let rule = format!("type='signal',member='PropertiesChanged',arg0='{}.{family}'", NETWORK_MANAGER);
        // The helper starts before the bus, and may outlive it.
        thread::spawn(move || {
            for seconds in (1..60).chain(std::iter::repeat(60)) {
                _ = Bus::connect().map(|bus| bus.listen(&rule, || notify()));
                thread::sleep(Duration::from_secs(seconds));
            }
        });
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_counts_only_while_its_program_is_there() {
        let file = Path::new(RESOLV_CONF);
        for (text, with_program) in [
            ("# Generated by NetworkManager\nnameserver 10.0.0.1\n", Owner::NetworkManager),
            ("# Generated by resolvconf\nnameserver 10.0.0.1\n", Owner::Resolvconf),
            ("# Generated by NetworkManager\nnameserver 127.0.0.53\n", Owner::Resolved),
            ("nameserver 127.0.0.53\nnameserver 10.0.0.1\n", Owner::Nobody),
        ] {
            assert_eq!(owner(file, text, true, true, true), with_program);
            assert_eq!(owner(file, text, false, false, false), Owner::Nobody);
        }
    }
}
