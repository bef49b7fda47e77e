//! One GET, with a cap on every size. The caller caps the time.

use std::io;
use std::time::SystemTime;

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use url::{Position, Url};

const LONGEST_HEAD: usize = 16 << 10;
const LONGEST_BODY: usize = 64 << 10;

pub(crate) struct Response {
    pub status: u16,
    pub location: Option<String>,
    pub date: Option<SystemTime>,
    length: Option<usize>,
    /// What came with the head.
    body: Vec<u8>,
}

/// Reads up to the end of the head. `InvalidData` means that something answered, but not in HTTP.
pub(crate) async fn get(
    stream: &mut (impl AsyncRead + AsyncWrite + Unpin),
    url: &Url,
    accept: &str,
) -> io::Result<Response> {
    // A parsed URL holds no spaces or line ends. HTTP/1.0 rules out chunked replies.
    let (target, host) =
        (&url[Position::BeforePath..Position::AfterQuery], &url[Position::BeforeHost..Position::AfterPort]);
    let version = if url.scheme() == "https" { "1.0" } else { "1.1" };
    let request = format!(
        "GET {target} HTTP/{version}\r\nHost: {host}\r\nAccept: {accept}\r\nConnection: close\r\n\r\n"
    );
    stream.write_all(request.as_bytes()).await?;
    stream.flush().await?;
    let mut received = Vec::with_capacity(LONGEST_HEAD);
    loop {
        let ended = stream.read_buf(&mut received).await? == 0;
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut head = httparse::Response::new(&mut headers);
        match head.parse(&received) {
            Ok(httparse::Status::Complete(length)) => {
                let text = |name: &str| {
                    let header = head.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name))?;
                    Some(String::from_utf8_lossy(header.value).trim().to_owned())
                };
                return Ok(Response {
                    status: head.code.unwrap_or_default(),
                    location: text("location"),
                    date: text("date").and_then(|date| httpdate::parse_http_date(&date).ok()),
                    length: text("content-length").and_then(|length| length.parse().ok()),
                    body: received[length..].to_vec(),
                });
            }
            Ok(httparse::Status::Partial) if ended && received.is_empty() => {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            Ok(httparse::Status::Partial) if !ended && received.len() < LONGEST_HEAD => {}
            _ => return Err(io::ErrorKind::InvalidData.into()),
        }
    }
}

impl Response {
    /// As much of the body as arrives, up to the cap.
    pub async fn body(mut self, stream: &mut (impl AsyncRead + Unpin)) -> Vec<u8> {
        let wanted = self.length.unwrap_or(LONGEST_BODY).min(LONGEST_BODY).saturating_sub(self.body.len());
        _ = stream.take(wanted as u64).read_to_end(&mut self.body).await;
        self.body
    }
}
