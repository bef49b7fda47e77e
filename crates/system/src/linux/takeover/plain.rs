//! A resolv.conf that no program owns: its `nameserver` lines are replaced, and the rest is kept.

use std::fs;
use std::io;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use dotray_protection::helper::Target;
use dotray_text::say;
use serde::{Deserialize, Serialize};

use super::overlay::Overlay;
use super::text::{MARK, is_bare_copy, with_servers, with_us, without_servers, without_trust, without_us};
use super::{Journal, Rewrite, Undo};
use crate::coverage::{Source, is_ours};
use crate::durable;
use crate::linux::network::{RESOLV_CONF, parse_resolv_conf};

/// A shell empties the file before it starts the program that writes to it.
const TIME_TO_FILL: Duration = Duration::from_secs(1);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Original {
    /// With links followed.
    path: PathBuf,
    /// Absent if there was no file.
    bytes: Option<Vec<u8>>,
    #[serde(default)]
    pub overlay: Option<Overlay>,
}

impl Original {
    fn new(path: &Path, current: Option<&[u8]>, undo: &Undo) -> Self {
        let earlier = undo.plain.as_ref().filter(|old| old.path == path);
        let earlier_file = earlier.and_then(|earlier| earlier.bytes.as_deref());
        let earlier_overlay = earlier.and_then(|earlier| earlier.overlay.as_ref());
        let with = |bytes: Option<Vec<u8>>, overlay| Self { path: path.to_owned(), bytes, overlay };
        let Some(current) = current else { return with(None, None) };
        // A writer empties the file before it fills it, and that must not erase what the network's servers were.
        if let Some(earlier) = earlier.filter(|_| current.is_empty()) {
            return earlier.clone();
        }
        let has_owner = undo.network_manager || undo.resolvconf || undo.resolved.is_some();
        // Whoever has rewritten our file may have kept our options beside servers of their own.
        let was_trusting = earlier_file.map_or(!has_owner, |file| without_trust(file) != file);
        let is_marked = current.starts_with(MARK.as_bytes());
        let has_our_trust = is_bare_copy(current) || (undo.trust_ad && !is_marked && !was_trusting);
        let file = if has_our_trust { without_trust(&without_us(current)) } else { without_us(current) };
        // NetworkManager is asked to write it again. With nothing known at all, the file may be the user's own.
        let before = |vpn: &Overlay| {
            vpn.beneath.clone().or_else(|| undo.network_manager.then(|| without_servers(&file)))
        };
        if let Some(earlier) = earlier.filter(|_| is_bare_copy(current) || (is_marked && file.is_empty())) {
            let before = earlier_overlay.filter(|_| !is_marked).and_then(before);
            return before.map_or_else(|| earlier.clone(), |bytes| with(Some(bytes), None));
        }
        let overlay = Overlay::find(&file, earlier_file, earlier_overlay, has_owner);
        match overlay.as_ref().filter(|overlay| overlay.has_ended()).and_then(before) {
            Some(bytes) => with(Some(bytes), None),
            None => with(Some(file), overlay),
        }
    }

    pub fn names_servers(&self) -> bool {
        !parse_resolv_conf(self.bytes.as_deref().unwrap_or_default()).resolvers.is_empty()
    }

    /// For once the file's earlier owner has written it again. A VPN's firewall may let no other server be asked.
    pub fn put_vpns_file_back(&self) -> io::Result<()> {
        match (&self.overlay, &self.bytes) {
            (Some(overlay), Some(bytes))
                if overlay.leads_back_to.is_none() && read(&self.path)? != self.bytes =>
            {
                write_back(&self.path, bytes)
            }
            _ => Ok(()),
        }
    }

    pub fn sources(&self) -> Vec<Source> {
        let own = parse_resolv_conf(self.bytes.as_deref().unwrap_or_default());
        match &self.overlay {
            Some(overlay) => overlay.sources(own),
            None => vec![own],
        }
    }
}

pub(super) fn point(
    path: &Path,
    target: Target,
    journal: &mut Journal,
    rewrite: &mut Rewrite,
) -> io::Result<Vec<Source>> {
    if journal.undo.plain.as_ref().is_some_and(|old| old.path != path) {
        restore(&journal.undo)?;
    }
    let (address, current) = (target.address, read(path)?);
    let original = Original::new(path, current.as_deref(), &journal.undo);
    let wanted = with_us(original.bytes.as_deref().unwrap_or_default(), target);
    let had_overlay = journal.undo.plain.as_ref().is_some_and(|old| old.overlay.is_some());
    if had_overlay && original.overlay.is_none() {
        // The VPN has left, so no one is fought. Until the file is free of its servers, only the record says whose they are.
        if current.as_ref() != Some(&wanted) {
            write(path, &wanted)?;
        }
        journal.record(|undo| undo.plain = Some(original.clone()))?;
    } else if current.as_ref() != Some(&wanted) {
        journal.record(|undo| undo.plain = Some(original.clone()))?;
        // No one is fought over a file that names an earlier address of ours, which no one may be reading.
        let listed = parse_resolv_conf(current.as_deref().unwrap_or_default()).resolvers;
        let is_move = matches!(listed[..], [only] if is_ours(only.ip()) && only.ip() != address);
        // A program that forwards to us may keep the file.
        if original.overlay.as_ref().is_none_or(|overlay| overlay.leads_back_to != Some(address))
            && (is_move || rewrite.begin())
        {
            write(path, &wanted)?;
        }
    }
    Ok(original.sources())
}

/// Also works with no record, so that a lost journal cannot leave the system pointing at nothing but us. Returns what
/// it has put back.
pub(super) fn restore(undo: &Undo) -> io::Result<Option<Original>> {
    let path = undo.plain.as_ref().map_or_else(
        || fs::canonicalize(RESOLV_CONF).unwrap_or_else(|_| RESOLV_CONF.into()),
        |old| old.path.clone(),
    );
    _ = fs::remove_file(path.with_extension("dotray-new"));
    let current = read(&path)?;
    if undo.plain.is_none() && !current.as_ref().is_some_and(|bytes| bytes.starts_with(MARK.as_bytes())) {
        return Ok(None);
    }
    let theirs = Original::new(&path, current.as_deref(), undo);
    match theirs.overlay.as_ref().and_then(Overlay::replacement).or(theirs.bytes.as_deref()) {
        wanted if wanted == current.as_deref() => {}
        Some(bytes) => write_back(&path, bytes)?,
        None => durable::remove(&path)?,
    }
    Ok(Some(theirs))
}

pub(super) fn replace_our_servers(path: &Path, resolvers: &[SocketAddr]) -> io::Result<()> {
    write_back(path, &with_servers(&read(path)?.unwrap_or_default(), resolvers))
}

/// The file has room for this even on a full disk.
fn write_back(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match write(path, bytes) {
        Err(error) if durable::is_full(&error) => durable::overwrite(path, bytes).map_err(|_| error),
        outcome => outcome,
    }
}

/// A file that has just been emptied is given time to fill. Were it replaced now, its writer's text would be lost.
pub(super) fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let age = || fs::metadata(path).and_then(|file| file.modified()).ok()?.elapsed().ok();
    let began = Instant::now();
    let may_fill = || began.elapsed().max(age().unwrap_or_default()) < TIME_TO_FILL;
    loop {
        match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            Ok(bytes) if bytes.is_empty() && may_fill() => std::thread::sleep(Duration::from_millis(5)),
            other => return other.map(Some),
        }
    }
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link that leads nowhere yet must stay a link.
    let outcome =
        if path.is_symlink() { Err(io::ErrorKind::ResourceBusy.into()) } else { durable::write(path, bytes) };
    match outcome {
        // A bind mount cannot be replaced, only written to.
        Err(error)
            if matches!(error.kind(), io::ErrorKind::ResourceBusy | io::ErrorKind::ReadOnlyFilesystem) =>
        {
            fs::write(path, bytes)
        }
        other => other,
    }
    .map_err(|error| io::Error::new(error.kind(), say!(File::Unwritable { file: path.display(), error })))
}
