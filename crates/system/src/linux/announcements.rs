//! What the network announces beside addresses, as the DHCP client or the kernel heard it: the Captive Portal API
//! (RFC 8910) and encrypted resolvers (RFC 9463).

use std::collections::BTreeSet;
use std::fs;
use std::net::IpAddr;

use crate::reads::found;

/// How a network says that it has no portal.
pub(crate) const UNRESTRICTED: &str = "urn:ietf:params:capport:unrestricted";
pub(crate) const FOLDERS: [&str; 4] =
    ["/run/systemd/netif/links", "/run/systemd/netif/leases", "/run/NetworkManager/devices", DHCLIENT];
const DHCLIENT: &str = "/var/lib/dhcp";

pub(crate) fn portal_api(link: u32, addresses: &BTreeSet<IpAddr>) -> Option<String> {
    let by_link =
        FOLDERS[..3].iter().filter_map(|folder| found(fs::read_to_string(format!("{folder}/{link}"))));
    by_link
        .filter_map(|text| in_state_file(&text))
        .next()
        .or_else(|| from_dhclient(addresses, &["default-url", "captive-portal"]))
}

/// The bytes of DHCPv4 option 162. Of the usual clients only dhclient records them, and only if it was sent them.
pub(crate) fn encrypted_dns(addresses: &BTreeSet<IpAddr>) -> Option<Vec<u8>> {
    from_dhclient(addresses, &["unknown-162", "dnr"])?
        .split(':')
        .map(|byte| u8::from_str_radix(byte, 16).ok())
        .collect()
}

fn from_dhclient(addresses: &BTreeSet<IpAddr>, names: &[&str]) -> Option<String> {
    found(fs::read_dir(DHCLIENT))?
        .flatten()
        .find_map(|file| in_dhclient_leases(&found(fs::read_to_string(file.path()))?, addresses, names))
}

fn in_state_file(text: &str) -> Option<String> {
    let is_ours = |key: &str| key.to_ascii_lowercase().ends_with("captive_portal");
    text.lines()
        .filter_map(|line| line.split_once('='))
        .find(|(key, _)| is_ours(key))
        .map(|(_, url)| url.into())
}

/// The file keeps old leases too; the last one for an address that the link holds is current.
fn in_dhclient_leases(text: &str, addresses: &BTreeSet<IpAddr>, names: &[&str]) -> Option<String> {
    let current =
        |lease: &&str| addresses.iter().any(|address| lease.contains(&format!("fixed-address {address};")));
    text.rsplit("lease {").find(current)?.lines().find_map(|line| {
        let (name, value) = line.trim().strip_prefix("option ")?.split_once(' ')?;
        names.iter().any(|wanted| name.ends_with(wanted)).then(|| value.trim_matches(['"', ';']).into())
    })
}

/// Reads a netlink message that carries a router advertisement's option 37: the link, and the address.
pub(crate) fn in_netlink(message: &[u8]) -> Option<(u32, String)> {
    const NEW_ND_USER_OPTION: u16 = 68;
    if u16::from_ne_bytes(*message.get(4..)?.first_chunk()?) != NEW_ND_USER_OPTION {
        return None;
    }
    // A 16-byte netlink header, then a 16-byte `nduseroptmsg`, then the option.
    let link = u32::from_ne_bytes(*message.get(20..)?.first_chunk()?);
    let [37, eighths, ..] = *message.get(32..)? else { return None };
    let url = str::from_utf8(message.get(34..32 + usize::from(eighths) * 8)?).ok()?;
    Some((link, url.trim_end_matches('\0').into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_current_lease_counts() {
        let lease = |ip: &str, option: &str| format!("lease {{\n  fixed-address {ip};\n  {option}\n}}\n");
        let hotel = lease("10.0.0.5", "option default-url \"https://hotel.test/api\";");
        let held = BTreeSet::from(["10.0.0.5".parse().unwrap()]);
        assert_eq!(
            in_dhclient_leases(&(hotel.clone() + &lease("10.0.0.50", "")), &held, &["default-url"]).unwrap(),
            "https://hotel.test/api"
        );
        assert_eq!(in_dhclient_leases(&(hotel + &lease("10.0.0.5", "")), &held, &["default-url"]), None);
    }

    #[test]
    fn the_state_files_of_networkd_and_network_manager_are_read() {
        for line in ["CAPTIVE_PORTAL=https://a.test/?x=1", "dhcp4.captive_portal=https://a.test/?x=1"] {
            assert_eq!(in_state_file(&format!("MTU=1500\n{line}\n")).unwrap(), "https://a.test/?x=1");
        }
    }
}
