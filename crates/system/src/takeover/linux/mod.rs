//! Finds out who owns DNS on this Linux system, again at every change, and works through them.

mod network_manager;
mod overlay;
mod plain;
mod resolvconf;
mod resolved;
mod rewrites;

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use rewrites::Rewrites;
use serde::{Deserialize, Serialize};

use crate::coverage::{Coverage, Source};
use crate::linux::bus::Bus;
use crate::linux::connectivity::NAME as NETWORK_MANAGER;
use crate::linux::network::{RESOLV_CONF, parse_resolv_conf, tunnels};
use crate::linux::resolved::{FOLDER, LINKS, NAME as RESOLVED, is_stub};
use crate::linux::{logins, resolver_cache, watch};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct Undo {
    plain: Option<plain::Original>,
    resolvconf: bool,
    network_manager: bool,
    /// systemd-resolved's global servers, once our drop-in may exist.
    resolved: Option<Source>,
    resolved_links: BTreeMap<u32, resolved::Link>,
}

type Journal = super::Journal<Undo>;

/// Who writes `/etc/resolv.conf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Owner {
    Resolved,
    NetworkManager,
    Resolvconf,
    Nobody,
}

pub struct SystemDns {
    journal: Journal,
    rewrites: Rewrites,
    bus: Option<Bus>,
    last: Option<IpAddr>,
}

impl SystemDns {
    pub fn open() -> io::Result<Self> {
        Ok(Self { journal: Journal::load()?, rewrites: Rewrites::default(), bus: None, last: None })
    }

    /// The bus may start after the helper, and may restart.
    fn reconnect(&mut self) {
        self.bus = self
            .bus
            .take()
            .filter(|bus| bus.is_running("org.freedesktop.DBus"))
            .or_else(|| Bus::connect().ok());
    }

    pub fn point(&mut self, address: IpAddr) -> Coverage {
        self.reconnect();
        let running = |name| self.bus.as_ref().filter(|bus| bus.is_running(name));
        let (resolved, manager) = (running(RESOLVED), running(NETWORK_MANAGER));
        let target = fs::canonicalize(RESOLV_CONF).unwrap_or_else(|_| RESOLV_CONF.into());
        let text = String::from_utf8_lossy(&fs::read(RESOLV_CONF).unwrap_or_default()).into_owned();
        // Each may be restarting just now.
        let has_resolved = resolved.is_some() || self.journal.undo.resolved.is_some();
        let has_manager = manager.is_some() || self.journal.undo.network_manager;
        let owner = owner(&target, &text, has_resolved, has_manager, resolvconf::program().is_some());

        let mut coverage = Coverage { address: Some(address), ..Coverage::default() };
        let journal = &mut self.journal;
        let by_owner = match (owner, manager) {
            (Owner::Resolved, _) | (Owner::NetworkManager, None) => Ok(Vec::new()),
            (Owner::NetworkManager, Some(bus)) => network_manager::point(bus, address, journal),
            (Owner::Resolvconf, _) => resolvconf::point(address, journal, &mut self.rewrites),
            (Owner::Nobody, _) => plain::point(&target, address, journal, &mut self.rewrites),
        };
        // Programs reach it through NSS and D-Bus, whatever resolv.conf says.
        let by_resolved = resolved.map_or(Ok(Vec::new()), |bus| resolved::point(bus, address, journal));
        for outcome in [by_owner, by_resolved] {
            match outcome {
                Ok(sources) => coverage.sources.extend(sources),
                Err(error) => coverage.gaps.push(format!("The system's DNS could not be changed: {error}.")),
            }
        }
        // The stub leads back to us now.
        coverage
            .sources
            .iter_mut()
            .for_each(|source| source.resolvers.retain(|resolver| !is_stub(resolver.ip())));
        if resolved.is_none() && owner == Owner::Resolved {
            coverage.sources.extend(resolved::displaced(journal));
        }
        if owner == Owner::Nobody && coverage.sources.is_empty() {
            coverage.sources.extend(journal.undo.plain.iter().flat_map(plain::Original::sources));
        }
        let of_network = |source: &Source| {
            source.vpn.is_none() && source.resolvers.iter().any(|resolver| !resolver.ip().is_loopback())
        };
        if let Some(bus) = manager.filter(|_| !coverage.sources.iter().any(of_network)) {
            // Beside a VPN that takes every name, NetworkManager passes the network's own resolvers to no one.
            coverage.sources.extend(network_manager::sources(bus).into_iter().flatten().filter(of_network));
        }
        coverage.gaps.extend(resolved.and_then(|bus| resolved::read_back(bus, address)));
        let through_dnsmasq = owner == Owner::NetworkManager
            && manager.is_some_and(|bus| network_manager::runs_dnsmasq(bus, address));
        let overlay = journal.undo.plain.as_ref().and_then(|original| original.overlay.as_ref());
        coverage.gaps.extend(read_back(|ip| {
            ip == address
                || (has_resolved && is_stub(ip))
                || (through_dnsmasq && ip.is_loopback())
                || overlay.is_some_and(|overlay| overlay.leads(ip, address))
        }));
        if self.last.replace(address) != Some(address) {
            resolver_cache::flush();
        }
        coverage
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

    /// Tries every part, whatever happens to the others.
    pub fn restore(&mut self) -> io::Result<()> {
        self.reconnect();
        (self.last, self.rewrites) = Default::default();
        let running = |name| self.bus.as_ref().filter(|bus| bus.is_running(name));
        let undo = &self.journal.undo;
        let outcomes = [
            plain::restore(undo.plain.as_ref()),
            if undo.resolvconf { resolvconf::restore() } else { Ok(()) },
            if undo.network_manager { network_manager::restore(running(NETWORK_MANAGER)) } else { Ok(()) },
            resolved::restore(running(RESOLVED), undo),
        ];
        if running(RESOLVED).is_some() {
            // Whatever else has failed, it is restarted only once.
            self.journal.undo.resolved = None;
        }
        outcomes.into_iter().collect::<io::Result<()>>()?;
        self.journal.discard()
    }
}

fn owner(target: &Path, text: &str, has_resolved: bool, has_manager: bool, has_resolvconf: bool) -> Owner {
    let header_names = |program: &str| {
        text.lines().take_while(|line| line.starts_with('#')).any(|line| line.contains(program))
    };
    let resolvers = parse_resolv_conf(text.as_bytes()).resolvers;
    let only_stub = !resolvers.is_empty() && resolvers.iter().all(|resolver| is_stub(resolver.ip()));
    if text.starts_with(plain::MARK) {
        Owner::Nobody
    } else if has_resolved && (only_stub || target.starts_with(FOLDER)) {
        Owner::Resolved
    } else if has_resolvconf && (target.starts_with("/run/resolvconf") || header_names("by resolvconf")) {
        Owner::Resolvconf
    } else if has_manager && header_names("by NetworkManager") {
        Owner::NetworkManager
    } else {
        Owner::Nobody
    }
}

fn read_back(reaches_us: impl Fn(IpAddr) -> bool) -> Option<String> {
    let listed = parse_resolv_conf(&fs::read(RESOLV_CONF).unwrap_or_default()).resolvers;
    match listed.iter().map(|resolver| resolver.ip()).find(|&ip| !reaches_us(ip)) {
        Some(other) => Some(format!("{RESOLV_CONF} sends look-ups to {other}.")),
        None => listed.is_empty().then(|| format!("{RESOLV_CONF} does not name DoTray.")),
    }
}

/// A link counts as a VPN if it is point-to-point, as tun, WireGuard and PPP links are.
fn vpn_name(link: &str) -> Option<String> {
    tunnels().into_iter().find(|tunnel| tunnel == link)
}

pub fn is_logged_in(user: &str) -> bool {
    logins::is_logged_in(user)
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
