//! The desktop's own verdict on whether the internet can be reached.

use std::thread;
use std::time::Duration;

use super::bus::{Bus, Target};

pub(crate) const NAME: &str = "org.freedesktop.NetworkManager";
pub(crate) const MANAGER: Target<'_> = (NAME, "/org/freedesktop/NetworkManager", NAME);
const FULL: u32 = 4;
/// A check that began while DNS was blocked may still be running, and its failure answers the first request.
const TRIES: u32 = 3;

/// Asks NetworkManager to check again, which it would otherwise put off for up to minutes. Returns at once.
pub fn recheck() {
    thread::spawn(|| {
        let bus = Bus::connect_with(Duration::from_secs(25)).ok().filter(|bus| bus.is_running(NAME))?;
        for _ in 0..TRIES {
            if bus.call::<u32>(MANAGER, "CheckConnectivity", &()).ok()? == FULL {
                break;
            }
            thread::sleep(Duration::from_secs(2));
        }
        Some(())
    });
}
