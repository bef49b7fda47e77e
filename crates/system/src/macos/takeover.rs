//! Carries out what `portable/service_keys.rs` plans.

use std::io;
use std::net::IpAddr;

use dotray_protection::helper::{Pointed, Target};
use dotray_protection::protocol::Gap;

use crate::coverage::Source;
pub use crate::macos::accounts::has_session;
pub use crate::macos::changes::listen as watch;
use crate::macos::store::Store;
use crate::macos::{adapters, aliases, preferences};
use crate::network::index_of_link;
use crate::portable::service_keys::{self, Keys, follow_preferences, plan, plan_restore, sources};
use crate::resolver_cache::flush_as_root;
use crate::unix::journal::Journal;

pub struct SystemDns(Journal<Keys>);

impl SystemDns {
    pub fn open() -> io::Result<Self> {
        Journal::load().map(Self)
    }

    #[doc(hidden)]
    pub fn point_at(&mut self, Target { address, .. }: Target, _may_rewrite: bool) -> (Pointed, Vec<Source>) {
        let mut gaps = Vec::new();
        if let Err(error) = self.write(address) {
            gaps.push(Gap::NotChanged { error: error.into() });
        }
        gaps.extend(service_keys::gaps(&self.0.undo));
        gaps.extend(service_keys::links_that_ignore(address, &self.0.undo));
        if std::fs::read_dir("/etc/resolver").is_ok_and(|mut files| files.next().is_some()) {
            gaps.push(Gap::ResolverFiles);
        }
        (Pointed { gaps, ..Pointed::default() }, sources(&self.0.undo, index_of_link))
    }

    fn write(&mut self, address: IpAddr) -> io::Result<()> {
        let store = Store::open()?;
        let (to_save, to_point) = plan(&store.dns()?, &self.0.undo, address);
        self.0.record(|saved| *saved = without_ended_vpns(to_save))?;
        aliases::add(address)?;
        if to_point.is_empty() {
            return Ok(());
        }
        let outcomes: Vec<_> = to_point
            .iter()
            .map(|key| store.set_servers(key, &[service_keys::spelling(address)], None))
            .collect();
        flush_as_root();
        outcomes.into_iter().collect()
    }

    pub fn restore(&mut self) -> io::Result<()> {
        let store = Store::open()?;
        let planned = without_ended_vpns(plan_restore(&store.dns()?, &self.0.undo));
        let outcomes: Vec<_> =
            planned.iter().map(|(key, dns)| store.set_servers(key, &dns.servers, dns.port)).collect();
        if !planned.is_empty() {
            flush_as_root();
        }
        outcomes.into_iter().collect::<io::Result<()>>()?;
        aliases::remove_all();
        self.0.discard();
        Ok(())
    }
}

fn without_ended_vpns(mut keys: Keys) -> Keys {
    let has_vpn = || adapters::list().iter().flatten().any(|link| link.is_tunnel && link.is_connected());
    if !keys.is_empty()
        && !has_vpn()
        && let Some(preferences) = preferences::dns()
    {
        follow_preferences(&mut keys, &preferences);
    }
    keys
}
