//! Recent events, in files that a reboot empties.
//!
//! Only DoTray's own events are kept, since a library's may hold the name in a query. A message in one of them is
//! written without its private arguments.

use std::fmt::{Debug, Write as _};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use dotray_text::say;
use serde::{Deserialize, Serialize};
use tracing::field::Field;
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

use crate::{control, durable};

/// A file that has grown past this takes the place of the one before it.
const MOST_BYTES: u64 = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Program {
    Forwarder,
    Helper,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// In seconds since 1970.
    pub at: f64,
    pub program: Program,
    /// `info`, `warn` or `error`.
    pub level: String,
    pub message: String,
}

impl Program {
    fn file(self) -> Option<PathBuf> {
        match self {
            Self::Forwarder => control::log_folder().map(|folder| folder.join("forwarder.log")),
            Self::Helper => Some(durable::published("helper.log")),
        }
    }
}

struct Log {
    program: Program,
    /// Events that are at least this grave also go to standard error, and so to the journal.
    echoes: Level,
    writing: Mutex<()>,
}

/// A program that has a subscriber of its own keeps that.
pub fn start(program: Program, echoes: Level) {
    let log = Log { program, echoes, writing: Mutex::default() };
    let own = Targets::new().with_target("dotray", Level::INFO);
    _ = tracing::subscriber::set_global_default(tracing_subscriber::registry().with(log).with(own));
}

impl<S: Subscriber> Layer<S> for Log {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        let mut message = String::new();
        dotray_text::for_log(|| {
            event.record(&mut |field: &Field, value: &dyn Debug| {
                _ = match field.name() {
                    "message" => write!(message, "{value:?}"),
                    name => write!(message, " ({name} {})", format!("{value:?}").trim_matches('"')),
                }
            })
        });
        let message: String = message.chars().filter(|each| !each.is_control()).take(1000).collect();
        let level = *event.metadata().level();
        if level <= self.echoes {
            let name = if self.program == Program::Helper { "dotray-helper" } else { "dotray" };
            _ = writeln!(io::stderr(), "{name}: {message}");
        }
        let at = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as f64 / 1000.0;
        let entry = Entry { at, program: self.program, level: level.as_str().to_lowercase(), message };
        let _only_writer = self.writing.lock().unwrap_or_else(PoisonError::into_inner);
        // There is nowhere to say that the log cannot be written.
        _ = self.program.file().map(|path| append(&path, &entry));
    }
}

fn append(path: &Path, entry: &Entry) -> io::Result<()> {
    if fs::metadata(path).is_ok_and(|file| file.len() > MOST_BYTES) {
        fs::rename(path, path.with_extension("old"))?;
    }
    // The line break comes first, so that a line which a full disk cut short spoils no other.
    let line = [b"\n", &serde_json::to_vec(entry)?[..]].concat();
    File::options().create(true).append(true).open(path)?.write_all(&line)
}

fn read(path: &Path) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for path in [&path.with_extension("old"), path] {
        match fs::read(path) {
            Ok(bytes) => {
                entries.extend(bytes.split(|&byte| byte == b'\n').flat_map(serde_json::from_slice::<Entry>))
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => {
                return Err(io::Error::other(say!(File::Unreadable { file: path.display(), detail: error })));
            }
        }
    }
    Ok(entries)
}

/// This user's forwarder's and the helper's, the oldest first.
pub fn recent() -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for path in [Program::Forwarder, Program::Helper].into_iter().filter_map(Program::file) {
        entries.extend(read(&path)?);
    }
    entries.sort_by(|first, second| first.at.total_cmp(&second.at));
    Ok(entries)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_log_keeps_the_newest_events_in_a_bounded_space_and_outlives_a_torn_line() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("test.log");
        let entry =
            |at| Entry { at, program: Program::Helper, level: "info".into(), message: "x".repeat(100) };
        (0..5000).for_each(|number| append(&path, &entry(number.into())).unwrap());
        File::options().append(true).open(&path).unwrap().write_all(b"\n{\"at\":1").unwrap();
        append(&path, &entry(5000.0)).unwrap();
        let kept: Vec<f64> = read(&path).unwrap().iter().map(|entry| entry.at).collect();
        assert!((300..1000).contains(&kept.len()) && kept.ends_with(&[4999.0, 5000.0]) && kept.is_sorted());
    }
}
