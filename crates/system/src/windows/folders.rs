//! The helper's folders lie under Program Files. Unlike in ProgramData, no user can make them first.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::ptr::null_mut;
use std::time::Duration;
use std::{io, thread};

use windows_registry::LOCAL_MACHINE;
use windows_sys::Win32::Storage::FileSystem::CreateDirectoryW;
use windows_sys::Win32::System::Com::CoTaskMemFree;
use windows_sys::Win32::UI::Shell::{FOLDERID_ProgramFiles, SHGetKnownFolderPath};
use windows_sys::core::GUID;

use super::security::with_access;
use super::{check, narrow, wide};

/// On Windows whoever can read a file can keep it from being replaced, so users get no access at all.
const PRIVATE: &str = "D:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)";
/// A volatile key, which lasts exactly as long as our rule would.
pub(super) const THIS_BOOT: &str = r"SOFTWARE\DoTray this boot";

/// Not from the environment, which is the user's even in an elevated process.
pub(super) fn known(folder: &GUID) -> Option<PathBuf> {
    let mut path = null_mut();
    // SAFETY: the path is null or ends in a zero, and is freed after it is copied.
    unsafe {
        let found =
            (SHGetKnownFolderPath(folder, 0, null_mut(), &mut path) >= 0).then(|| narrow(path).into());
        CoTaskMemFree(path.cast());
        found
    }
}

/// Where the installer puts the programs.
pub(super) fn installed() -> PathBuf {
    known(&FOLDERID_ProgramFiles).unwrap_or_else(|| r"C:\Program Files".into()).join("DoTray")
}

pub fn lasting() -> PathBuf {
    installed().join("state")
}

pub fn volatile() -> PathBuf {
    lasting().join("run")
}

pub fn published() -> PathBuf {
    installed().join("status")
}

/// Makes the helper's folders.
pub fn prepare() -> io::Result<()> {
    create_private(&lasting())?;
    fs::create_dir_all(volatile()).and_then(|()| fs::create_dir_all(published()))
}

/// Windows has no folder that a boot empties. The caller must hold the helper's lock.
pub fn forget_last_boot() -> io::Result<()> {
    if LOCAL_MACHINE.open(THIS_BOOT).is_ok() {
        return Ok(());
    }
    for file in fs::read_dir(volatile())?.chain(fs::read_dir(published())?).flatten() {
        if file.path().extension().is_some_and(|extension| extension == "json") {
            _ = fs::remove_file(file.path());
        }
    }
    LOCAL_MACHINE.options().read().create().volatile().open(THIS_BOOT)?;
    Ok(())
}

/// Makes a folder that only the system and administrators can look into.
pub fn create_private(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder.parent().unwrap_or(folder))?;
    match with_access(PRIVATE, |attributes| {
        // SAFETY: the path ends in a zero.
        check(unsafe { CreateDirectoryW(wide(folder).as_ptr(), attributes) } != 0)
    }) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(()),
        outcome => outcome,
    }
}

/// Opens or makes one of the helper's files. Its folder keeps users out.
pub fn open_private(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create(true).truncate(false).open(path)
}

/// Waits for other writers, and holds them off until it is dropped. A folder itself cannot be locked.
pub fn lock_folder(folder: &Path) -> io::Result<File> {
    open_private(&folder.join("dotray.lock")).and_then(crate::durable::await_lock)
}

/// A virus scanner, or any reader, may have either file open for a moment.
pub fn replace(new: &Path, old: &Path) -> io::Result<()> {
    for _ in 0..20 {
        if fs::rename(new, old).is_ok() {
            return Ok(());
        }
        thread::sleep(Duration::from_millis(10));
    }
    fs::rename(new, old)
}
