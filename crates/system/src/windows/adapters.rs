//! The adapters and their neighbours, from the IP Helper API.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::ptr::{null, null_mut};

use dotray_text::say;
use windows_registry::LOCAL_MACHINE;
use windows_sys::Win32::Foundation::{ERROR_BUFFER_OVERFLOW, ERROR_NO_DATA, NO_ERROR};
use windows_sys::Win32::NetworkManagement::IpHelper::*;
use windows_sys::Win32::NetworkManagement::Ndis::IfOperStatusUp;
use windows_sys::Win32::Networking::WinSock::*;

use super::narrow;
use crate::network::on_link;
use crate::portable::adapters::Adapter;
use crate::portable::policy_table::{is_placeholder, is_tunnel};

/// Group policy's list of search domains, and the computer's own.
const SEARCH_LISTS: [&str; 2] = [
    r"SOFTWARE\Policies\Microsoft\Windows NT\DNSClient",
    r"SYSTEM\CurrentControlSet\Services\Tcpip\Parameters",
];

/// The items of one of the API's linked lists.
macro_rules! linked {
    ($first:expr) => {
        std::iter::successors($first.as_ref(), |item| item.Next.as_ref())
    };
}

pub fn list() -> io::Result<Vec<Adapter>> {
    Ok(with_numbers()?.into_iter().map(|(adapter, _)| adapter).collect())
}

/// The name and number of every link that is up.
pub fn links() -> Vec<(String, u32)> {
    with_numbers().into_iter().flatten().map(|(adapter, index)| (adapter.name, index)).collect()
}

fn with_numbers() -> io::Result<Vec<(Adapter, u32)>> {
    let (buffer, search_list) = (read_all()?, search_list());
    let first = if buffer.is_empty() { null() } else { buffer.as_ptr().cast::<IP_ADAPTER_ADDRESSES_LH>() };
    let mut adapters = Vec::new();
    // SAFETY: the call has filled the buffer with linked lists, strings and addresses that all lie within it.
    unsafe {
        for raw in linked!(first)
            .filter(|raw| raw.OperStatus == IfOperStatusUp && raw.IfType != IF_TYPE_SOFTWARE_LOOPBACK)
        {
            let index =
                Some(raw.Anonymous1.Anonymous.IfIndex).filter(|&index| index != 0).unwrap_or(raw.Ipv6IfIndex);
            let gateways: Vec<_> =
                linked!(raw.FirstGatewayAddress).filter_map(|item| ip_of(&item.Address)).collect();
            let resolvers = linked!(raw.FirstDnsServerAddress).filter_map(|item| ip_of(&item.Address));
            let suffixes = linked!(raw.FirstDnsSuffix).map(|item| narrow(item.String.as_ptr()));
            let is_tunnel = is_tunnel(raw.IfType, &narrow(raw.Description));
            let adapter = Adapter {
                name: narrow(raw.FriendlyName),
                is_tunnel,
                addresses: linked!(raw.FirstUnicastAddress).filter_map(|item| ip_of(&item.Address)).collect(),
                gateway_hardware: gateways.iter().find_map(|&gateway| hardware_of(gateway, index)),
                gateways,
                resolvers: resolvers
                    .filter(|&ip| !is_placeholder(ip))
                    .map(|ip| on_link(SocketAddr::new(ip, 53), index))
                    .collect(),
                domains: [narrow(raw.DnsSuffix)]
                    .into_iter()
                    .chain(suffixes)
                    .chain(search_list.iter().filter(|_| !is_tunnel).cloned())
                    .collect(),
            };
            adapters.push((adapter, index));
        }
    }
    Ok(adapters)
}

fn read_all() -> io::Result<Vec<u64>> {
    let flags = GAA_FLAG_INCLUDE_GATEWAYS | GAA_FLAG_SKIP_ANYCAST | GAA_FLAG_SKIP_MULTICAST;
    let mut size = 16_000_u32;
    // The list can grow between one call and the next.
    for _ in 0..4 {
        let mut buffer = vec![0_u64; size.div_ceil(8) as usize];
        // SAFETY: the buffer is aligned, and holds at least `size` bytes.
        match unsafe {
            GetAdaptersAddresses(AF_UNSPEC.into(), flags, null(), buffer.as_mut_ptr().cast(), &mut size)
        } {
            NO_ERROR => return Ok(buffer),
            ERROR_NO_DATA => return Ok(Vec::new()),
            ERROR_BUFFER_OVERFLOW => {}
            code => return Err(io::Error::from_raw_os_error(code as i32)),
        }
    }
    Err(io::Error::other(say!(System::AdaptersGrowing)))
}

fn search_list() -> Vec<String> {
    let names = ["SearchList", "PrimaryDnsSuffix", "Domain"];
    let keys = SEARCH_LISTS.into_iter().filter_map(|path| LOCAL_MACHINE.open(path).ok());
    let lists = keys.flat_map(|key| names.map(|name| key.get_string(name).unwrap_or_default()));
    lists.flat_map(|list| list.split([',', ' ']).map(str::to_owned).collect::<Vec<_>>()).collect()
}

/// # Safety
/// `address` points at a socket address of its stated family, or is null.
unsafe fn ip_of(address: &SOCKET_ADDRESS) -> Option<IpAddr> {
    let raw = address.lpSockaddr;
    // SAFETY: the family says which struct is there.
    let ip: IpAddr = unsafe {
        match raw.as_ref()?.sa_family {
            AF_INET => raw.cast::<SOCKADDR_IN>().read_unaligned().sin_addr.S_un.S_addr.to_ne_bytes().into(),
            AF_INET6 => raw.cast::<SOCKADDR_IN6>().read_unaligned().sin6_addr.u.Byte.into(),
            _ => return None,
        }
    };
    (!ip.is_unspecified()).then_some(ip)
}

/// From the table of neighbours, so nothing is sent.
fn hardware_of(gateway: IpAddr, index: u32) -> Option<String> {
    let mut table = null_mut();
    // SAFETY: on success the table holds `NumEntries` rows of IPv4 neighbours, and is freed after its last use.
    unsafe {
        if !gateway.is_ipv4() || GetIpNetTable2(AF_INET, &mut table) != NO_ERROR {
            return None;
        }
        let rows = std::slice::from_raw_parts(
            (&raw const (*table).Table).cast::<MIB_IPNET_ROW2>(),
            (*table).NumEntries as usize,
        );
        let is_gateway = |row: &&MIB_IPNET_ROW2| {
            row.InterfaceIndex == index
                && gateway == Ipv4Addr::from(row.Address.Ipv4.sin_addr.S_un.S_addr.to_ne_bytes())
        };
        let bytes = rows
            .iter()
            .find(is_gateway)
            .and_then(|row| row.PhysicalAddress.get(..row.PhysicalAddressLength as usize));
        let known = bytes.filter(|bytes| bytes.iter().any(|&byte| byte != 0));
        let text =
            known.map(|bytes| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(":"));
        FreeMibTable(table.cast());
        text
    }
}
