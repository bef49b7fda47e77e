use std::fs::{self, DirBuilder, File};
use std::io;
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

pub fn volatile() -> PathBuf {
    if cfg!(target_os = "macos") { "/var/run/dotray" } else { "/run/dotray" }.into()
}

pub fn lasting() -> PathBuf {
    if cfg!(target_os = "macos") { "/var/db/dotray" } else { "/var/lib/dotray" }.into()
}

pub use volatile as published;

/// Makes the helper's folders.
pub fn prepare() -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o755).create(volatile())
}

/// The system has done that.
pub fn forget_last_boot() -> io::Result<()> {
    Ok(())
}

/// Makes a folder that only its owner can look into.
pub fn create_private(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder.parent().unwrap_or(folder))?;
    DirBuilder::new().recursive(true).mode(0o700).create(folder)
}

/// Opens or makes one of the helper's files that no user can open, and so none can lock.
pub fn open_private(path: &Path) -> io::Result<File> {
    File::options().mode(0o600).append(true).create(true).open(path)
}

/// Waits for other writers, and holds them off until it is dropped. Syncing it makes a rename in the folder last.
pub fn lock_folder(folder: &Path) -> io::Result<File> {
    File::open(folder).and_then(crate::durable::await_lock)
}

pub fn replace(new: &Path, old: &Path) -> io::Result<()> {
    fs::rename(new, old)
}
