//! systemd-resolved: every link's servers are replaced, and so are the global ones.
//!
//! A global `Domains=~.` alone would not do: names under a link's search domains, which a hostile DHCP server
//! chooses, and reverse look-ups would still go to that link's own servers.

use std::fs;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use dotray_protection::protocol::Gap;
use dotray_text::say;
use serde::{Deserialize, Serialize};
use zbus::zvariant::OwnedObjectPath;

use super::{Journal, Undo, network_manager, vpn_name};
use crate::coverage::{Source, is_ours};
use crate::durable;
use crate::linux::bus::{Bus, Target};
use crate::linux::children;
use crate::linux::network::on_link;
use crate::linux::resolved::{LINKS, MANAGER, NAME, ip_of};
use crate::reads::{self, found};

const NETWORKD: Target<'_> =
    ("org.freedesktop.network1", "/org/freedesktop/network1", "org.freedesktop.network1.Manager");
const DROP_IN: &str = "/run/systemd/resolved.conf.d/zz-dotray.conf";
const LOOPBACK: i32 = 1;

/// Address family, address, port and TLS name.
type Server = (i32, Vec<u8>, u16, String);

/// What a link had before.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Link {
    name: String,
    servers: Vec<Server>,
    domains: Vec<String>,
    /// The `DNSOverTLS` setting to give back, if it insisted on TLS, which our port 53 does not speak.
    tls: Option<String>,
    /// networkd manages it, so resolved refuses to change it.
    by_networkd: bool,
    /// networkd's DHCP servers when `servers` was recorded. While overridden it shows newer ones nowhere else.
    lease: Vec<IpAddr>,
}

fn is_foreign(server: &Server) -> bool {
    !ip_of(&server.1).is_some_and(is_ours)
}

fn server(ip: IpAddr) -> Server {
    match ip {
        IpAddr::V4(v4) => (nix::libc::AF_INET, v4.octets().into(), 0, String::new()),
        IpAddr::V6(v6) => (nix::libc::AF_INET6, v6.octets().into(), 0, String::new()),
    }
}

fn links() -> io::Result<Vec<(u32, String)>> {
    let all = nix::net::if_::if_nameindex()?;
    let named = all.iter().map(|link| (link.index(), link.name().to_string_lossy().into_owned()));
    Ok(named.filter(|(_, name)| name != "lo").collect())
}

/// Absent if it does not know the link, as when that has only just come, or gone.
fn servers_of(bus: &Bus, index: u32) -> io::Result<Option<Vec<Server>>> {
    match of_link(bus, index, "DNSEx") {
        Err(error) if reads::is_passing(&error) => Err(error),
        outcome => Ok(outcome.ok()),
    }
}

fn is_networkds(index: u32) -> bool {
    let state = found(fs::read_to_string(format!("/run/systemd/netif/links/{index}"))).unwrap_or_default();
    state.lines().any(|line| {
        matches!(line, "ADMIN_STATE=configured" | "ADMIN_STATE=configuring" | "ADMIN_STATE=failed")
    })
}

fn of_link<R: TryFrom<zbus::zvariant::OwnedValue>>(bus: &Bus, index: u32, property: &str) -> io::Result<R> {
    let path: OwnedObjectPath = bus.call(MANAGER, "GetLink", &(index as i32))?;
    bus.get((NAME, &path, "org.freedesktop.resolve1.Link"), property)
}

/// Each server with its link. Global ones have 0, except that any on loopback has 1.
fn all_servers(bus: &Bus) -> io::Result<Vec<(i32, IpAddr)>> {
    let servers: Vec<(i32, i32, Vec<u8>)> = bus.get(MANAGER, "DNS")?;
    Ok(servers.into_iter().filter_map(|(link, _, bytes)| Some((link, ip_of(&bytes)?))).collect())
}

fn lease(index: u32) -> Vec<IpAddr> {
    let text = found(fs::read_to_string(format!("/run/systemd/netif/leases/{index}"))).unwrap_or_default();
    text.lines()
        .filter_map(|line| line.strip_prefix("DNS="))
        .flat_map(str::split_whitespace)
        .filter_map(|ip| ip.parse().ok())
        .collect()
}

/// One link that fails does not keep the others from being pointed.
fn point_links(bus: &Bus, address: IpAddr, journal: &mut Journal) -> io::Result<()> {
    let present = links()?;
    journal.record(|undo| {
        undo.resolved_links.retain(|index, link| present.contains(&(*index, link.name.clone())))
    })?;
    let by_link: Vec<_> =
        present.into_iter().map(|(index, name)| point_link(bus, index, name, address, journal)).collect();
    by_link.into_iter().collect()
}

pub(super) fn point(bus: &Bus, address: IpAddr, journal: &mut Journal) -> io::Result<Vec<Source>> {
    let by_link = point_links(bus, address, journal);
    let wanted = format!("[Resolve]\nDNS=\nDNS={address}\nFallbackDNS=\nDomains=~.\nDNSOverTLS=no\n");
    if fs::read_to_string(DROP_IN).ok().as_ref() != Some(&wanted) {
        let global = all_servers(bus)?.into_iter().filter(|&(link, ip)| link <= LOOPBACK && !is_ours(ip));
        let global = Source {
            resolvers: global.map(|(_, ip)| SocketAddr::new(ip, 53)).collect(),
            ..Source::default()
        };
        journal.record(|undo| _ = undo.resolved.get_or_insert(global))?;
        durable::write(Path::new(DROP_IN), wanted.as_bytes())?;
        apply_drop_in(bus, true);
    }
    by_link.map(|()| displaced(journal))
}

/// The property on the bus is also true for any link with only search domains, which asks for nothing.
fn claims_default_route(index: u32) -> bool {
    [format!("{LINKS}/{index}"), format!("/run/systemd/netif/links/{index}")].into_iter().any(|file| {
        let text = found(fs::read_to_string(file)).unwrap_or_default();
        text.lines().any(|line| matches!(line, "DEFAULT_ROUTE=yes" | "DNS_DEFAULT_ROUTE=yes"))
    })
}

fn point_link(bus: &Bus, index: u32, name: String, address: IpAddr, journal: &mut Journal) -> io::Result<()> {
    let Some(servers) = servers_of(bus, index)? else { return Ok(()) };
    if servers.is_empty() {
        return journal.record(|undo| _ = undo.resolved_links.remove(&index));
    }
    let mut link = Link { name, ..journal.undo.resolved_links.get(&index).cloned().unwrap_or_default() };
    let domains: Vec<(String, bool)> = of_link(bus, index, "Domains")?;
    link.domains = domains
        .into_iter()
        .map(|(domain, route_only)| format!("{}{domain}", if route_only { "~" } else { "" }))
        .collect();
    if claims_default_route(index) && !link.domains.iter().any(|domain| domain == "~.") {
        link.domains.push("~.".into());
    }
    if servers.iter().any(is_foreign) {
        (link.servers, link.lease) =
            (servers.iter().filter(|server| is_foreign(server)).cloned().collect(), lease(index));
        link.by_networkd = is_networkds(index);
    } else if link.by_networkd && link.lease != lease(index) {
        link.lease = lease(index);
        link.servers = link.lease.iter().copied().map(server).collect();
    }
    let insists_on_tls = of_link::<String>(bus, index, "DNSOverTLS")? == "yes";
    if insists_on_tls {
        let inherited = bus.get::<String>(MANAGER, "DNSOverTLS")? == "yes";
        link.tls = Some(if inherited { "" } else { "yes" }.into());
    }
    let manager = if link.by_networkd { NETWORKD } else { MANAGER };
    journal.record(|undo| _ = undo.resolved_links.insert(index, link))?;
    if servers != [server(address)] {
        bus.call::<()>(manager, "SetLinkDNSEx", &(index as i32, vec![server(address)]))?;
    }
    if insists_on_tls {
        bus.call::<()>(manager, "SetLinkDNSOverTLS", &(index as i32, "no"))?;
    }
    Ok(())
}

pub(super) fn displaced(journal: &Journal) -> Vec<Source> {
    let source = |(&index, link): (&u32, &Link)| {
        let address = |(_, bytes, ..): &Server| Some(on_link(SocketAddr::new(ip_of(bytes)?, 53), index));
        Source {
            vpn: vpn_name(&link.name),
            resolvers: link.servers.iter().filter_map(address).collect(),
            domains: link.domains.clone(),
        }
    };
    journal.undo.resolved.iter().cloned().chain(journal.undo.resolved_links.iter().map(source)).collect()
}

/// Tries for a moment to close the gap before it gives it.
pub(super) fn read_back(bus: &Bus, address: IpAddr, journal: &mut Journal) -> Option<Gap> {
    let gap = || match all_servers(bus) {
        Ok(servers) if servers.is_empty() => Some(Gap::ResolvedFallsBack),
        Ok(servers) => servers
            .iter()
            .find(|(_, ip)| *ip != address)
            .map(|&(_, server)| Gap::ResolvedUsesOther { server }),
        Err(error) => Some(Gap::ResolvedSilent { error: error.into() }),
    };
    for _ in 0..8 {
        gap()?;
        // A change made through networkd takes a moment to arrive.
        std::thread::sleep(Duration::from_millis(25));
        // A network manager may have set a link's servers again since they were replaced.
        if matches!(gap()?, Gap::ResolvedUsesOther { .. }) {
            _ = point_links(bus, address, journal);
        }
    }
    gap()
}

pub(super) fn restore(bus: Option<&Bus>, manager: Option<&Bus>, undo: &Undo) -> io::Result<()> {
    let had_drop_in = Path::new(DROP_IN).exists();
    durable::remove(Path::new(DROP_IN))?;
    let Some(bus) = bus else {
        // A stopped resolved reads its links' settings back from these files, which a reboot empties.
        let remembers = |index: &u32| {
            fs::read_to_string(format!("{LINKS}/{index}")).map_or_else(
                |error| error.kind() != io::ErrorKind::NotFound,
                |text| text.contains("=127.53."),
            )
        };
        return if undo.resolved_links.keys().any(remembers) {
            Err(io::Error::other(say!(System::ResolvedNotRunning)))
        } else {
            Ok(())
        };
    };
    let mut links = undo.resolved_links.clone();
    // A record that was lost leaves links that name us and have nothing to go back to.
    for (index, _) in if had_drop_in { self::links()? } else { Vec::new() } {
        let link = links.entry(index).or_default();
        link.by_networkd |= link.servers.is_empty() && is_networkds(index);
    }
    let names_us =
        |index| servers_of(bus, index).is_ok_and(|found| found.iter().flatten().any(|at| !is_foreign(at)));
    let has_lost_servers = links.iter().any(|(&index, link)| link.servers.is_empty() && names_us(index));
    let mut outcomes: Vec<_> = links.iter().map(|(&index, link)| restore_link(bus, index, link)).collect();
    if had_drop_in || (undo.resolved.is_some() && has_our_domain(bus)) {
        apply_drop_in(bus, false);
    }
    outcomes.extend(manager.filter(|_| has_lost_servers).map(network_manager::hand_out_servers));
    outcomes.into_iter().collect()
}

/// `RevertLink` would also clear what the network manager had set.
fn restore_link(bus: &Bus, index: u32, link: &Link) -> io::Result<()> {
    let Some(servers) = servers_of(bus, index)? else { return Ok(()) };
    let (still_ours, index) = (servers.iter().any(|server| !is_foreign(server)), index as i32);
    if link.by_networkd {
        return if still_ours { bus.call(NETWORKD, "RevertLinkDNS", &index) } else { Ok(()) };
    }
    if let Some(tls) = link.tls.as_ref().filter(|_| Path::new(&format!("{LINKS}/{index}")).exists()) {
        bus.call::<()>(MANAGER, "SetLinkDNSOverTLS", &(index, tls))?;
    }
    if still_ours { bus.call(MANAGER, "SetLinkDNSEx", &(index, &link.servers)) } else { Ok(()) }
}

fn has_our_domain(bus: &Bus) -> bool {
    bus.get::<Vec<(i32, String, bool)>>(MANAGER, "Domains")
        .is_ok_and(|domains| domains.contains(&(0, ".".into(), true)))
}

/// A reload, which exists from version 256, takes the drop-in on but does not let go of all that it set.
fn apply_drop_in(bus: &Bus, is_there: bool) {
    let systemctl = |arguments: &[&str]| {
        let mut command = Command::new("systemctl");
        command.args(arguments).arg("systemd-resolved.service").stderr(Stdio::null());
        children::run(&mut command, "").is_ok_and(|output| output.status.success())
    };
    // Our restarts would count towards its start limit, past which it stays down. This empties the count.
    systemctl(&["reset-failed"]);
    let before = bus.owner(NAME);
    // Were systemd to wait for it, that would deadlock at shutdown.
    if !systemctl(&["--no-block", if is_there { "try-reload-or-restart" } else { "try-restart" }]) {
        return;
    }
    let is_done =
        || bus.owner(NAME).is_some_and(|now| Some(now) != before || (is_there && has_our_domain(bus)));
    for _ in (0..80).take_while(|_| !is_done()) {
        std::thread::sleep(Duration::from_millis(25));
    }
}
