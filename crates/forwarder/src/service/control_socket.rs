//! The forwarder's end of the control socket.

use std::fs::{self, DirBuilder, File, Permissions};
use std::io;
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::PathBuf;
use std::time::Duration;

use dotray_policy::command::Refusal;
use dotray_system::sockets::own_user;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt};
use tokio::net::UnixListener;

use super::Handle;
use crate::control::{Request, Response, line, private_folder};

const LONGEST_REQUEST: u64 = 1 << 20;
const PATIENCE: Duration = Duration::from_secs(15);

/// The socket, and the lock that makes this the user's only forwarder.
pub(super) struct Server {
    listener: UnixListener,
    path: PathBuf,
    _lock: File,
}

impl Server {
    pub fn bind() -> Result<Self, String> {
        let bind = || {
            DirBuilder::new().recursive(true).mode(0o700).create(private_folder()?)?;
            let folder = private_folder()?;
            fs::set_permissions(&folder, Permissions::from_mode(0o700))?;
            let lock = File::open(&folder)?;
            lock.try_lock()
                .map_err(|_| io::Error::other("DoTray is running already; see `dotray status`"))?;
            let path = folder.join("control.sock");
            _ = fs::remove_file(&path);
            let listener = UnixListener::bind(&path)?;
            fs::set_permissions(&path, Permissions::from_mode(0o600))?;
            Ok(Self { listener, path, _lock: lock })
        };
        bind().map_err(|error: io::Error| format!("cannot open the control socket: {error}"))
    }

    pub async fn serve(&self, handle: Handle, admits_root: bool) {
        let is_admitted = |user| user == own_user() || (admits_root && user == 0);
        loop {
            match self.listener.accept().await {
                Ok((stream, _)) if stream.peer_cred().is_ok_and(|peer| is_admitted(peer.uid())) => {
                    tokio::task::spawn_local(converse(stream, handle.clone()));
                }
                Ok(_) => {}
                Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
            }
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}

async fn converse(mut stream: tokio::net::UnixStream, handle: Handle) -> io::Result<()> {
    let (mut reader, mut writer) = stream.split();
    let mut text = Vec::new();
    tokio::time::timeout(
        PATIENCE,
        tokio::io::BufReader::new(&mut reader).take(LONGEST_REQUEST).read_until(b'\n', &mut text),
    )
    .await??;
    let response = match serde_json::from_slice(&text) {
        Ok(Request::Watch) => {
            let mut statuses = handle.statuses();
            loop {
                let status = statuses.borrow_and_update().clone();
                if let Some(status) = status {
                    writer.write_all(&line(&Response::Status(status.into()))).await?;
                }
                tokio::select! {
                    changed = statuses.changed() => changed.map_err(io::Error::other)?,
                    _ = reader.read_u8() => return Ok(()),
                }
            }
        }
        Ok(request) => handle.ask(request).await,
        Err(error) => {
            Response::Refused(Refusal::because(format!("the forwarder does not know this request: {error}")))
        }
    };
    writer.write_all(&line(&response)).await
}
