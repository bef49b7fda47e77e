//! Reads and writes the name resolution policy table, which `portable/policy_table.rs` judges.

use std::io;
use std::net::IpAddr;
use std::time::{Duration, Instant};

use dotray_protection::helper::{Pointed, Reminder, Target};
use dotray_protection::protocol::Gap;
use windows_registry::{Key, LOCAL_MACHINE, USERS};
use windows_sys::Win32::Foundation::ERROR_FILE_NOT_FOUND;
use windows_sys::Win32::System::Registry::{HKEY_LOCAL_MACHINE, RegDeleteKeyW};

use crate::coverage::Source;
use crate::portable::adapters::sources;
use crate::portable::policy_table::{Rule, Tables};
use crate::resolver_cache::flush_as_root;
pub use crate::windows::changes::listen as watch;
use crate::windows::permit::Permit;
use crate::windows::{adapters, installation, security, system_function, wide};

const LOCAL_RULES: &str = r"SYSTEM\CurrentControlSet\Services\Dnscache\Parameters\DnsPolicyConfig";
const POLICY_RULES: &str = r"SOFTWARE\Policies\Microsoft\Windows NT\DNSClient\DnsPolicyConfig";
const OUR_RULE: &str = "{d07a4853-0853-4853-8853-646f74726179}";
const GENERIC_SERVERS: u32 = 8;
/// Each applies all of the computer's policy anew.
const BETWEEN_REFRESHES: Duration = Duration::from_secs(30 * 60);

#[derive(Default)]
pub struct SystemDns {
    /// With the address that it was tried for.
    permit: Option<(IpAddr, io::Result<Permit>)>,
    refreshed: Option<Instant>,
}

impl SystemDns {
    pub fn open() -> io::Result<Self> {
        Ok(Self::default())
    }

    #[doc(hidden)]
    pub fn point_at(&mut self, Target { address, .. }: Target, _may_rewrite: bool) -> (Pointed, Vec<Source>) {
        self.keep_permit(address);
        let mut gaps =
            write_rules(address).unwrap_or_else(|error| vec![Gap::NotChanged { error: error.into() }]);
        let adapters = adapters::list().unwrap_or_else(|error| {
            gaps.push(Gap::NoAdapters { error: error.into() });
            Vec::new()
        });
        (Pointed { gaps, ..Pointed::default() }, sources(&adapters))
    }

    /// A failure is no gap: it matters only beside a VPN that blocks DNS, and then the test look-up shows it.
    fn keep_permit(&mut self, address: IpAddr) {
        let earlier = self.permit.take_if(|(known, permit)| *known != address || permit.is_err());
        let has_failed = earlier.is_some_and(|(_, permit)| permit.is_err());
        let (_, permit) = self.permit.get_or_insert_with(|| (address, Permit::for_dns_to(address)));
        if let (Err(error), false) = (permit, has_failed) {
            tracing::warn!("cannot permit look-ups in the filtering platform: {error}");
        }
    }

    #[doc(hidden)]
    pub fn remind(&mut self, address: IpAddr, how: Reminder) {
        tracing::info!(?how, "telling the DNS Client again");
        if how == Reminder::Renew {
            // The next look at the tables reports a failure.
            _ = [LOCAL_RULES, POLICY_RULES].map(remove_rule);
            _ = write_rules(address);
        }
        if has_rule(POLICY_RULES) && self.refreshed.is_none_or(|at| at.elapsed() > BETWEEN_REFRESHES) {
            self.refreshed = Some(Instant::now());
            refresh_policy();
        }
        announce();
    }

    pub fn restore(&mut self) -> io::Result<()> {
        let removed = [LOCAL_RULES, POLICY_RULES].map(remove_rule);
        if let [_, Ok(true)] = removed {
            refresh_policy();
        }
        removed.into_iter().try_for_each(|outcome| outcome.map(drop))?;
        *self = Self::default();
        Ok(())
    }
}

fn write_rules(address: IpAddr) -> io::Result<Vec<Gap>> {
    let local = LOCAL_MACHINE.create(LOCAL_RULES)?;
    write_rule(&local, address)?;
    let policy = match LOCAL_MACHINE.options().read().write().open(POLICY_RULES) {
        // The low half of an HRESULT is Windows's own code.
        Err(error) if error.code().0 as u16 == ERROR_FILE_NOT_FOUND as u16 => None,
        outcome => Some(outcome?),
    };
    let tables = Tables { local: other_rules(&local), policy: policy.iter().flat_map(other_rules).collect() };
    match policy.filter(|_| tables.needs_copy()) {
        Some(table) => write_rule(&table, address)?,
        None if remove_rule(POLICY_RULES)? => refresh_policy(),
        None if remove_if_empty(POLICY_RULES) => announce(),
        None => {}
    }
    Ok(tables.gaps())
}

fn write_rule(table: &Key, address: IpAddr) -> io::Result<()> {
    // A volatile key is gone after a reboot, so a power cut cannot leave the rule behind.
    let rule = table.options().read().write().create().volatile().open(OUR_RULE)?;
    let is_whole = rule.get_string("GenericDNSServers").ok() == Some(address.to_string())
        && [rule.get_u32("Version").ok(), rule.get_u32("ConfigOptions").ok()]
            == [Some(1), Some(GENERIC_SERVERS)]
        && names(&rule) == ["."];
    if !is_whole {
        rule.set_u32("Version", 1)?;
        rule.set_string("GenericDNSServers", address.to_string())?;
        rule.set_u32("ConfigOptions", GENERIC_SERVERS)?;
        rule.set_multi_string("Name", &["."])?;
        announce();
    }
    Ok(())
}

fn has_rule(table: &str) -> bool {
    LOCAL_MACHINE.open(format!(r"{table}\{OUR_RULE}")).is_ok()
}

/// Returns whether it was there.
fn remove_rule(table: &str) -> io::Result<bool> {
    let was_there = has_rule(table);
    if was_there {
        LOCAL_MACHINE.options().read().write().open(table)?.remove_tree(OUR_RULE)?;
        // The DNS Client remembers an empty table, and then misses the next rule.
        remove_if_empty(table);
        announce();
    }
    Ok(was_there)
}

/// Returns whether it has gone. Windows refuses this for a key that has keys in it.
fn remove_if_empty(table: &str) -> bool {
    // `reg add` gives a new key a value with no name.
    let is_bare = |key: Key| key.values().is_ok_and(|mut values| values.all(|(name, _)| name.is_empty()));
    let has_no_values = LOCAL_MACHINE.open(table).is_ok_and(is_bare);
    // SAFETY: the name ends in a zero.
    has_no_values && unsafe { RegDeleteKeyW(HKEY_LOCAL_MACHINE, wide(table).as_ptr()) } == 0
}

/// The DNS Client does not always notice a change of its table.
fn announce() {
    installation::tell_to_reload("Dnscache");
    flush_as_root();
}

/// Makes the DNS Client read group policy's table. A refresh may itself rewrite that table, so one after every write
/// could go round for ever.
fn refresh_policy() {
    const RP_FORCE: u32 = 1;
    let Some(found) = system_function("userenv.dll", c"RefreshPolicyEx") else { return };
    // SAFETY: the function takes a BOOL and a DWORD.
    unsafe {
        let refresh: unsafe extern "system" fn(i32, u32) -> i32 = std::mem::transmute(found);
        refresh(1, RP_FORCE);
    }
}

fn names(rule: &Key) -> Vec<String> {
    rule.get_multi_string("Name").into_iter().flatten().filter(|name| !name.is_empty()).collect()
}

fn other_rules(table: &Key) -> Vec<Rule> {
    let keys = table
        .keys()
        .into_iter()
        .flatten()
        .filter(|name| name != OUR_RULE)
        .filter_map(|name| table.open(name).ok());
    keys.map(|key| Rule {
        names: names(&key),
        servers: key.get_string("GenericDNSServers").unwrap_or_default(),
    })
    .collect()
}

/// A user's part of the registry can stay loaded after they have left, so that is only the second choice.
pub fn has_session(user: &str) -> Option<bool> {
    let is_listed = |users: Vec<String>| users.iter().any(|each| each == user);
    Some(security::logged_in_users().map_or_else(|_| USERS.open(user).is_ok(), is_listed))
}
