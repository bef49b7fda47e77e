//! The users whom polkit has let take over, and who have not switched off since.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

use dotray_system::channel::Caller;
use dotray_system::durable;

fn file() -> PathBuf {
    durable::lasting("grants.json")
}

/// Each user's id and account name.
fn load() -> BTreeMap<String, String> {
    durable::load(&file()).ok().flatten().unwrap_or_default()
}

pub fn has(caller: &Caller) -> bool {
    load().get(&caller.user) == Some(&caller.account)
}

pub fn add(caller: &Caller) -> io::Result<()> {
    let mut grants = load();
    grants.insert(caller.user.clone(), caller.account.clone());
    durable::save(&file(), &grants)
}

/// When root does it, every user must ask polkit again.
pub fn revoke(caller: &Caller) -> io::Result<()> {
    let mut grants = load();
    let before = grants.len();
    grants.retain(|user, _| !caller.is_root && *user != caller.user);
    if grants.len() == before {
        return Ok(());
    }
    // A full disk must not stand between a user and their DNS.
    durable::save(&file(), &grants).or_else(|_| durable::remove(&file()))
}

/// So that no forwarder takes DNS again by itself.
pub fn revoke_all() -> io::Result<()> {
    durable::remove(&file())
}
