//! Joins the system's reports of changes with a second look, for what it does not report.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant, SystemTime};
use std::{fs, io, thread};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::network::snapshot;
use super::sleep::{Clocks, TICK};
use crate::network::Snapshot;
use crate::watch::{Change, SETTLE};
use crate::{clock, coverage};

const SECOND_LOOK: Duration = Duration::from_secs(5);

enum Signal {
    Network,
    Files,
}

/// Returns the network as it is now, and calls `report` from another thread until that returns false.
pub fn start(file: PathBuf, report: impl Fn(Change) -> bool + Send + 'static) -> io::Result<Snapshot> {
    let (sender, signals) = mpsc::channel();
    let from_system = sender.clone();
    crate::os::changes::listen(move || _ = from_system.send(Signal::Network))?;
    let mut watcher =
        notify::recommended_watcher(move |_| _ = sender.send(Signal::Files)).map_err(io::Error::other)?;
    let files = [file, coverage::path()];
    let mut watched = Vec::new();
    establish(&mut watcher, &files, &mut watched);
    let clocks = || Clocks { since_boot: clock::since_boot(), wall: SystemTime::now() };
    let first = snapshot(&Snapshot::default());
    let (mut last, mut stamped, mut time, mut looked) =
        (first.clone(), stamp(&files[0]), clocks(), Instant::now());
    thread::Builder::new().name("changes".into()).spawn(move || {
        loop {
            let signal = signals.recv_timeout(TICK).inspect(|_| thread::sleep(SETTLE));
            let is_reported = signal
                .into_iter()
                .chain(signals.try_iter())
                .filter(|signal| matches!(signal, Signal::Network))
                .count()
                > 0;
            establish(&mut watcher, &files, &mut watched);
            let has_jumped = clocks().have_jumped_since(time);
            let is_due = is_reported
                || has_jumped
                || looked.elapsed() > SECOND_LOOK
                || coverage::current() != last.coverage;
            let now = is_due
                .then(|| snapshot(&last))
                .inspect(|_| looked = Instant::now())
                .filter(|now| *now != last);
            last = now.clone().unwrap_or(last);
            let is_edited = std::mem::replace(&mut stamped, stamp(&files[0])) != stamped;
            time = clocks();
            let changes = [
                now.map(|now| Change::Network(now.into())),
                has_jumped.then_some(Change::Clock),
                is_edited.then_some(Change::File),
            ];
            if !changes.into_iter().flatten().all(&report) {
                return;
            }
        }
    })?;
    Ok(first)
}

fn stamp(file: &Path) -> Option<(u64, SystemTime)> {
    fs::metadata(file).and_then(|found| Ok((found.len(), found.modified()?))).ok()
}

/// This only makes the news come sooner than the next tick. A folder that does not exist yet is watched once it does.
fn establish(watcher: &mut RecommendedWatcher, files: &[PathBuf], watched: &mut Vec<PathBuf>) {
    for folder in files.iter().filter_map(|file| file.parent()) {
        if !watched.iter().any(|known| known == folder)
            && watcher.watch(folder, RecursiveMode::NonRecursive).is_ok()
        {
            watched.push(folder.into());
        }
    }
}
