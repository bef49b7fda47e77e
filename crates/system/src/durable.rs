//! Files that a crash or a power cut leaves either as they were or as they should be.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::family::folders;
pub use crate::family::folders::{
    create_private, forget_last_boot, lock_folder, open_private, prepare, replace,
};

/// In the helper's folder that is empty after a boot, once [`forget_last_boot`] has run.
pub fn volatile(name: &str) -> PathBuf {
    folders::volatile().join(name)
}

/// In the helper's folder that outlives a reboot.
pub fn lasting(name: &str) -> PathBuf {
    folders::lasting().join(name)
}

/// As [`volatile`], and every user can read it.
pub fn published(name: &str) -> PathBuf {
    folders::published().join(name)
}

/// Keeps the permissions of a file that exists.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let new = path.with_extension("dotray-new");
    let put = || {
        let mut file = File::create(&new)?;
        file.write_all(bytes)?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        drop(file);
        replace(&new, path)
    };
    put().inspect_err(|_| _ = fs::remove_file(&new))?;
    sync(folder);
    Ok(())
}

pub fn remove(path: &Path) -> io::Result<()> {
    _ = fs::remove_file(path.with_extension("dotray-new"));
    match fs::remove_file(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        _ => {
            path.parent().into_iter().for_each(sync);
            Ok(())
        }
    }
}

/// Not every system lets a folder be opened.
fn sync(folder: &Path) {
    _ = File::open(folder).and_then(|folder| folder.sync_all());
}

pub fn load<T: DeserializeOwned>(path: &Path) -> io::Result<Option<T>> {
    match fs::read(path) {
        Ok(bytes) => serde_json::from_slice(&bytes)
            .map_err(|error| io::Error::other(format!("{} is damaged: {error}", path.display()))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

/// Writes only if that changes the file.
pub fn save(path: &Path, value: &impl Serialize) -> io::Result<()> {
    let bytes = serde_json::to_vec(value)?;
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    write(path, &bytes)
        .map_err(|error| io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display())))
}
