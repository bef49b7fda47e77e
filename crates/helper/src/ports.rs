//! Finds free sockets. One that was passed on cannot be taken back, so an earlier holder's are in the way.

use std::io;
use std::ops::RangeInclusive;

use dotray_system::channel::Port;
use dotray_system::{coverage, durable, guard};

/// Below 1024, so that no user can bind one first.
pub const CATCH_PORTS: RangeInclusive<u16> = 653..=668;

fn first_free(
    numbers: impl Iterator<Item = u16>,
    bind: impl Fn(u16) -> io::Result<Port>,
) -> io::Result<(u16, Port)> {
    let mut outcome = Err(io::ErrorKind::AddrInUse.into());
    for number in numbers {
        outcome = bind(number).map(|port| (number, port));
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

pub fn at_address(number: u16) -> io::Result<Port> {
    Port::bind(coverage::address(number))
}

/// No address is used twice before a reboot, because programs may still be sending to an old one.
pub fn fresh_address() -> io::Result<(u16, Port)> {
    let file = durable::volatile("last-address.json");
    let last: u16 = durable::load(&file).ok().flatten().unwrap_or(0);
    let (number, port) =
        first_free((1..=16).map(|step| last.wrapping_add(step)), at_address).map_err(|error| {
            io::Error::other(format!(
                "cannot bind port 53 on loopback; another DNS server may hold it on every address: {error}"
            ))
        })?;
    durable::save(&file, &number).map(|()| (number, port))
}

pub fn fresh_catch() -> io::Result<(u16, Port)> {
    first_free(CATCH_PORTS, guard::bind_catch)
        .map_err(|error| io::Error::other(format!("cannot bind a port for caught look-ups: {error}")))
}
