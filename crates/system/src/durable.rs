//! Files that a crash or a power cut leaves either as they were or as they should be.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The helper's folder that is emptied at boot. Windows has none, so there `restore` runs first.
pub fn volatile(name: &str) -> PathBuf {
    folder("/run/dotray", "/var/run/dotray").join(name)
}

/// The helper's folder that outlives a reboot.
pub fn lasting(name: &str) -> PathBuf {
    folder("/var/lib/dotray", "/var/db/dotray").join(name)
}

fn folder(linux: &str, macos: &str) -> PathBuf {
    if cfg!(windows) {
        // Unlike ProgramData, no user can create this folder first.
        PathBuf::from(std::env::var_os("ProgramFiles").unwrap_or_else(|| r"C:\Program Files".into()))
            .join(r"DoTray\state")
    } else {
        PathBuf::from(if cfg!(target_os = "macos") { macos } else { linux })
    }
}

/// Makes a folder that only its owner can look into.
pub fn create_private(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder.parent().unwrap_or(folder))?;
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// Keeps the permissions of a file that exists.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let new = path.with_extension("dotray-new");
    let replace = || {
        let mut file = File::create(&new)?;
        file.write_all(bytes)?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        fs::rename(&new, path)
    };
    replace().inspect_err(|_| _ = fs::remove_file(&new))?;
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
