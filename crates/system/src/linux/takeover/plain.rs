//! A resolv.conf that no program owns: its `nameserver` lines are replaced, and the rest is kept.

use std::fs;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::path::{Path, PathBuf};

use dotray_text::say;
use serde::{Deserialize, Serialize};

use super::overlay::Overlay;
use super::{Journal, Rewrite};
use crate::coverage::{Source, is_ours};
use crate::durable;
use crate::linux::network::{RESOLV_CONF, parse_resolv_conf};

pub(super) const MARK: &str = "# DoTray has replaced the name servers. `dotray system off` puts them back.\n";
const DISPLACED: &[u8] = b"#dotray ";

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
    fn new(path: &Path, current: Option<&[u8]>, earlier: Option<&Self>) -> Self {
        let bytes = without_us(current, earlier);
        let overlay = Overlay::find(
            bytes.as_deref().unwrap_or_default(),
            earlier.and_then(|earlier| earlier.bytes.as_deref()),
            earlier.and_then(|earlier| earlier.overlay.as_ref()),
        );
        Self { path: path.to_owned(), bytes, overlay }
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
    address: IpAddr,
    journal: &mut Journal,
    rewrite: &mut Rewrite,
) -> io::Result<Vec<Source>> {
    if journal.undo.plain.as_ref().is_some_and(|old| old.path != path) {
        restore(journal.undo.plain.as_ref())?;
    }
    let current = read(path)?;
    let earlier = journal.undo.plain.as_ref().filter(|old| old.path == path);
    let original = Original::new(path, current.as_deref(), earlier);
    let wanted = with_us(original.bytes.as_deref().unwrap_or_default(), address);
    if current.as_ref() != Some(&wanted) {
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

/// Also works with no record, so that a lost journal cannot leave the system pointing at nothing but us.
pub(super) fn restore(original: Option<&Original>) -> io::Result<()> {
    let path = original.map_or_else(
        || fs::canonicalize(RESOLV_CONF).unwrap_or_else(|_| RESOLV_CONF.into()),
        |old| old.path.clone(),
    );
    _ = fs::remove_file(path.with_extension("dotray-new"));
    let current = read(&path)?;
    if original.is_none() && !current.as_ref().is_some_and(|bytes| bytes.starts_with(MARK.as_bytes())) {
        return Ok(());
    }
    let theirs = Original::new(&path, current.as_deref(), original);
    match theirs.overlay.as_ref().and_then(Overlay::replacement).map(<[u8]>::to_vec).or(theirs.bytes) {
        wanted if wanted == current => Ok(()),
        Some(bytes) => write_back(&path, &bytes),
        None => durable::remove(&path),
    }
}

pub(super) fn replace_our_servers(path: &Path, resolvers: &[SocketAddr]) -> io::Result<()> {
    let line = |resolver: &SocketAddr| match resolver {
        SocketAddr::V6(v6) if v6.scope_id() != 0 => format!("nameserver {}%{}\n", v6.ip(), v6.scope_id()),
        _ => format!("nameserver {}\n", resolver.ip()),
    };
    let (current, servers) =
        (read(path)?.unwrap_or_default(), resolvers.iter().map(line).collect::<String>());
    let parts: Vec<&[u8]> =
        lines(&current).map(|line| if is_our_server(line) { servers.as_bytes() } else { line }).collect();
    write_back(path, &parts.concat())
}

/// The file has room for this even on a full disk.
fn write_back(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match write(path, bytes) {
        Err(error) if durable::is_full(&error) => durable::overwrite(path, bytes).map_err(|_| error),
        outcome => outcome,
    }
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

fn is_server(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"nameserver")
}

fn is_our_server(line: &[u8]) -> bool {
    is_server(line) && parse_resolv_conf(line).resolvers.iter().any(|resolver| is_ours(resolver.ip()))
}

/// The displaced servers stay as comments, so that any copy of the file says how to undo it.
fn with_us(original: &[u8], address: IpAddr) -> Vec<u8> {
    let others = lines(original)
        .flat_map(|line| [if is_server(line) { DISPLACED } else { &[] }, line])
        .flatten()
        .copied();
    format!("{MARK}nameserver {address}\n").bytes().chain(others).collect()
}

/// What the file would hold without DoTray, with whatever others have made of it. `None` means no file.
fn without_us(current: Option<&[u8]>, earlier: Option<&Original>) -> Option<Vec<u8>> {
    let current = current?;
    let theirs = lines(current).filter(|line| *line != MARK.as_bytes() && !is_our_server(line));
    let bytes: Vec<u8> =
        theirs.flat_map(|line| line.strip_prefix(DISPLACED).unwrap_or(line)).copied().collect();
    match earlier {
        Some(earlier) if bytes.is_empty() && bytes != current => earlier.bytes.clone(),
        _ => Some(bytes),
    }
}

pub(super) fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coverage::address;

    const ORIGINAL: &[u8] = b"# caf\xe9\nsearch lan\nnameserver 10.0.0.1\noptions edns0\nnameserver fd00::1";

    #[test]
    fn our_file_alone_gives_the_original_back_byte_for_byte() {
        let ours = with_us(ORIGINAL, address(1));
        assert_eq!(parse_resolv_conf(&ours).resolvers, ["127.53.0.1:53".parse().unwrap()]);
        assert_eq!(without_us(Some(&ours), None).unwrap(), ORIGINAL);
        assert_eq!(
            without_us(
                Some(&with_us(b"", address(1))),
                Some(&Original { path: PathBuf::new(), bytes: None, overlay: None })
            ),
            None
        );
    }

    #[test]
    fn an_edit_of_our_file_is_kept() {
        let edited = [b"nameserver 10.8.0.1\n".to_vec(), with_us(ORIGINAL, address(1))].concat();
        assert_eq!(without_us(Some(&edited), None).unwrap(), [b"nameserver 10.8.0.1\n", ORIGINAL].concat());
    }
}
