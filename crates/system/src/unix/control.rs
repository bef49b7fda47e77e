//! A socket in a folder of the user's own.

use std::fs::{self, DirBuilder, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::time::Duration;

use dotray_text::say;
use tokio::net::UnixListener;
pub use tokio::net::UnixStream as Stream;

use crate::boot;

use crate::sockets::own_user;

const SOCKET: &str = "control.sock";

/// The user's own folder for what lasts no longer than their session, if they have one.
pub fn runtime_folder() -> Option<PathBuf> {
    #[cfg(target_os = "macos")]
    return crate::macos::accounts::user_folder();
    #[cfg(target_os = "linux")]
    std::env::var_os("XDG_RUNTIME_DIR").filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

/// Without a runtime folder it lies under `/tmp`, where another user could have made it first.
fn private_folder() -> io::Result<PathBuf> {
    let folder = runtime_folder().map_or_else(
        || std::env::temp_dir().join(format!("dotray-{}", own_user())),
        |base| base.join("dotray"),
    );
    match fs::symlink_metadata(&folder) {
        Ok(found) if !found.is_dir() || found.uid() != own_user() => {
            Err(io::Error::other(say!(File::NotOwnFolder { path: folder.display() })))
        }
        _ => Ok(folder),
    }
}

/// It exists once a [`Server`] has been bound.
pub(crate) fn log_folder() -> Option<PathBuf> {
    private_folder().ok().filter(|folder| folder.exists())
}

pub struct Client(pub(crate) UnixStream);

impl Client {
    pub fn connect() -> io::Result<Option<Self>> {
        Self::connect_in(&private_folder()?)
    }

    /// It admits only root.
    pub fn connect_to_boot_service() -> io::Result<Option<Self>> {
        Self::connect_in(&Path::new(boot::FOLDER).join("dotray"))
    }

    fn connect_in(folder: &Path) -> io::Result<Option<Self>> {
        match UnixStream::connect(folder.join(SOCKET)) {
            Err(error)
                if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::ConnectionRefused) =>
            {
                Ok(None)
            }
            outcome => outcome.map(Self).map(Some),
        }
    }

    pub fn set_read_timeout(&mut self, patience: Option<Duration>) -> io::Result<()> {
        self.0.set_read_timeout(patience)
    }
}

impl Read for Client {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Write for Client {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The socket, and the lock that makes this the user's only forwarder.
pub struct Server {
    listener: UnixListener,
    path: PathBuf,
    admits_root: bool,
    _lock: File,
}

impl Server {
    pub fn bind(admits_root: bool) -> io::Result<Self> {
        DirBuilder::new().recursive(true).mode(0o700).create(private_folder()?)?;
        let folder = private_folder()?;
        fs::set_permissions(&folder, Permissions::from_mode(0o700))?;
        let lock = File::open(&folder)?;
        lock.try_lock().map_err(|_| io::Error::other(say!(System::RunningAlready)))?;
        let path = folder.join(SOCKET);
        _ = fs::remove_file(&path);
        let listener = UnixListener::bind(&path)?;
        fs::set_permissions(&path, Permissions::from_mode(0o600))?;
        Ok(Self { listener, path, admits_root, _lock: lock })
    }

    pub async fn accept(&mut self) -> io::Result<Stream> {
        let is_admitted = |user| user == own_user() || (self.admits_root && user == 0);
        loop {
            let (stream, _) = self.listener.accept().await?;
            if stream.peer_cred().is_ok_and(|peer| is_admitted(peer.uid())) {
                return Ok(stream);
            }
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}
