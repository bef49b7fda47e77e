//! A VPN, or a program on this computer, that has replaced resolv.conf with a file of its own.
//!
//! Its resolvers are not the network's. It may also forward to whatever it found in the file, as Tailscale does, and
//! that may be us.

use std::fs;
use std::net::{IpAddr, SocketAddr};

use serde::{Deserialize, Serialize};

use crate::coverage::{Source, is_ours};
use crate::linux::network::{THIS_MACHINE, overlay_link, parse_resolv_conf};
use crate::linux::resolved::is_stub;

/// The file that Tailscale last replaced, which may be the only record of the network's settings.
const TAILSCALES_BACKUP: &str = "/etc/resolv.pre-tailscale-backup.conf";

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Overlay {
    link: String,
    resolvers: Vec<SocketAddr>,
    /// The file that it replaced.
    beneath: Option<Vec<u8>>,
    /// The address of ours that it has been seen to forward to.
    pub leads_back_to: Option<IpAddr>,
}

/// The one link that all of `resolvers` are behind, if they are not the network's.
pub(super) fn link_of(resolvers: &[SocketAddr]) -> Option<String> {
    let link = |&resolver: &SocketAddr| overlay_link(resolver).filter(|_| !is_stub(resolver.ip()));
    resolvers.iter().map(link).collect::<Option<Vec<_>>>()?.into_iter().next()
}

fn names_others(file: &[u8]) -> bool {
    let listed = parse_resolv_conf(file).resolvers;
    !listed.is_empty() && !listed.iter().any(|resolver| is_ours(resolver.ip()))
}

impl Overlay {
    /// `file` is what others have made of resolv.conf; before, they had made `earlier_file` of it.
    pub fn find(file: &[u8], earlier_file: Option<&[u8]>, earlier: Option<&Self>) -> Option<Self> {
        let resolvers = parse_resolv_conf(file).resolvers;
        if earlier_file.is_some_and(|bytes| parse_resolv_conf(bytes).resolvers == resolvers) {
            // Routes come and go, and do not change whose resolvers these are.
            return earlier.cloned().map(Self::follow_backup);
        }
        let link = link_of(&resolvers)?;
        let beneath = match earlier {
            Some(earlier) => earlier.beneath.clone(),
            None => earlier_file.map(<[u8]>::to_vec).or_else(|| fs::read(TAILSCALES_BACKUP).ok()),
        };
        let beneath = beneath.filter(|bytes| names_others(bytes));
        // A local cache with nothing known beneath it is all the resolver that this computer has.
        (beneath.is_some() || link != THIS_MACHINE).then_some(Self {
            link,
            resolvers,
            beneath,
            leads_back_to: None,
        })
    }

    /// On a new network it may take the file back before we have seen the network's, and then forwards there.
    fn follow_backup(self) -> Self {
        match fs::read(TAILSCALES_BACKUP) {
            Ok(backup) if self.leads_back_to.is_some() && names_others(&backup) => {
                Self { beneath: Some(backup), leads_back_to: None, ..self }
            }
            _ => self,
        }
    }

    /// Whether what is sent to `resolver` arrives at `address`.
    pub fn leads(&self, resolver: IpAddr, address: IpAddr) -> bool {
        self.leads_back_to == Some(address) && self.resolvers.iter().any(|own| own.ip() == resolver)
    }

    /// `own` is what its file says.
    pub fn sources(&self, own: Source) -> Vec<Source> {
        let network = self.beneath.as_deref().map(parse_resolv_conf);
        let is_networks = |domain: &String| network.iter().any(|network| network.domains.contains(domain));
        let domains = own.domains.into_iter().filter(|domain| !is_networks(domain)).collect();
        network.into_iter().chain([Source { vpn: Some(self.link.clone()), domains, ..own }]).collect()
    }

    /// What to put back in place of its file, which would lead to a port that no one reads any more.
    pub fn replacement(&self) -> Option<&[u8]> {
        self.beneath.as_deref().filter(|_| self.leads_back_to.is_some())
    }
}
