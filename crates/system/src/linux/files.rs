//! Follows changes of files through inotify. Reading a file wakes no one.

use std::collections::{BTreeSet, HashMap};
use std::io;
use std::os::fd::{AsFd, BorrowedFd};
use std::path::{Path, PathBuf};

use nix::sys::inotify::{AddWatchFlags as Flags, InitFlags, Inotify, WatchDescriptor};

pub(super) struct Files {
    inotify: Inotify,
    /// One folder may be watched under several names.
    watched: HashMap<WatchDescriptor, BTreeSet<PathBuf>>,
}

pub(super) enum Change {
    /// More may follow before the file is closed.
    Writing(PathBuf),
    /// The file was closed after writing, or replaced, or removed.
    Finished(PathBuf),
    Other(PathBuf),
    /// Events were lost.
    Anything,
}

impl Change {
    /// Whether it may concern one of `paths`, or anything in them.
    pub fn touches(&self, paths: &[PathBuf]) -> bool {
        match self {
            Self::Writing(changed) | Self::Finished(changed) | Self::Other(changed) => {
                paths.iter().any(|path| path.starts_with(changed) || changed.starts_with(path))
            }
            Self::Anything => true,
        }
    }
}

impl Files {
    pub fn open() -> io::Result<Self> {
        let inotify = Inotify::init(InitFlags::IN_CLOEXEC | InitFlags::IN_NONBLOCK)?;
        Ok(Self { inotify, watched: HashMap::new() })
    }

    /// A file, or a folder and what is directly in it.
    pub fn watch(&mut self, path: &Path) -> io::Result<()> {
        let of_entries = Flags::IN_CREATE | Flags::IN_DELETE | Flags::IN_MOVE;
        let of_contents = Flags::IN_MODIFY | Flags::IN_CLOSE_WRITE | Flags::IN_ATTRIB;
        let all = of_entries | of_contents | Flags::IN_DELETE_SELF | Flags::IN_MOVE_SELF;
        self.watched.entry(self.inotify.add_watch(path, all)?).or_default().insert(path.into());
        Ok(())
    }

    /// Some of what has happened, without waiting.
    pub fn changes(&mut self) -> Vec<Change> {
        let mut changes = Vec::new();
        for event in (0..64).map_while(|_| self.inotify.read_events().ok()).flatten() {
            if event.mask.contains(Flags::IN_Q_OVERFLOW) {
                changes.push(Change::Anything);
            }
            let kind = if event.mask.contains(Flags::IN_MODIFY) {
                Change::Writing
            } else if event.mask.intersects(Flags::IN_CLOSE_WRITE | Flags::IN_MOVE | Flags::IN_DELETE) {
                Change::Finished
            } else {
                Change::Other
            };
            let full =
                |path: &PathBuf| event.name.as_ref().map_or_else(|| path.clone(), |name| path.join(name));
            changes.extend(self.watched.get(&event.wd).into_iter().flatten().map(full).map(kind));
            if event.mask.contains(Flags::IN_IGNORED) {
                self.watched.remove(&event.wd);
            }
        }
        changes
    }
}

impl AsFd for Files {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.inotify.as_fd()
    }
}
