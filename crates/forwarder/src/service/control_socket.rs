//! The forwarder's end of the control socket.

use std::io;
use std::time::Duration;

use dotray_system::control::{Server, Stream};
use dotray_text::say;
use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt};

use super::Handle;
use crate::control::{Request, Response, line};

const LONGEST_REQUEST: u64 = 1 << 20;
const TIME_TO_REQUEST: Duration = Duration::from_secs(15);

pub(super) async fn serve(mut server: Server, handle: Handle) {
    loop {
        match server.accept().await {
            Ok(stream) => drop(tokio::task::spawn_local(converse(stream, handle.clone()))),
            Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
        }
    }
}

pub(super) async fn converse(stream: Stream, handle: Handle) -> io::Result<()> {
    let (mut reader, mut writer) = tokio::io::split(stream);
    let mut text = Vec::new();
    tokio::time::timeout(
        TIME_TO_REQUEST,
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
        Err(error) => Response::Refused(say!(Forwarder::UnknownRequest { detail: error }).into()),
    };
    writer.write_all(&line(&response)).await
}
