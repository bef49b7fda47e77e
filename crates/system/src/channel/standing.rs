//! The standing connection, which follows [`Request::Attend`].

use std::io;

use dotray_protection::protocol::{BootSettings, Desired, Observed, VERSION};
use serde::{Deserialize, Serialize};

use super::{Channel, LONGEST_BOOT_SETTINGS, Request};

#[derive(Serialize, Deserialize)]
struct Wire {
    #[serde(flatten)]
    desired: Desired,
    /// So many bytes of boot settings follow. With 0 there is to be no protection from boot.
    boot: Option<u32>,
}

/// What the helper sends.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum News {
    Observed(Observed),
    /// Port 53 comes with it.
    Sockets,
    CatchSockets,
    /// The connection to an observer with this user id comes with it.
    Observer(String),
    /// A released helper's reply to [`Request::Attend`].
    Refused(String),
}

impl Channel {
    /// It waits for no reply, so that a helper which is slow still finds all that was said, in order.
    pub fn attend() -> io::Result<Self> {
        let channel = Self::connect()?;
        channel.send(&Request::Attend { version: VERSION }, None)?;
        Ok(channel)
    }

    pub fn send_desired(&self, desired: &Desired) -> io::Result<()> {
        let bytes: Option<&[u8]> = match &desired.boot {
            Some(BootSettings::On(bytes)) => Some(bytes),
            Some(BootSettings::Off) => Some(&[]),
            Some(BootSettings::Lost) | None => None,
        };
        let boot = bytes.map(|bytes| bytes.len().try_into()).transpose().map_err(io::Error::other)?;
        self.send(&Wire { desired: desired.clone(), boot }, None)?;
        self.write_bytes(bytes.unwrap_or_default())
    }

    /// Boot settings take memory, so they are passed over unless `may_set_boot`.
    pub fn receive_desired(&self, may_set_boot: impl Fn() -> bool) -> io::Result<Desired> {
        let Wire { desired, boot } = self.receive_line()?;
        let boot = match boot {
            None => None,
            Some(0) => Some(BootSettings::Off),
            Some(length) if length > LONGEST_BOOT_SETTINGS => return Err(io::ErrorKind::InvalidData.into()),
            Some(length) if may_set_boot() => Some(BootSettings::On(self.receive_brief(length)?.into())),
            Some(mut length) => {
                let mut buffer = [0; 4096];
                while length > 0 {
                    let part = length.min(buffer.len() as u32);
                    self.read_bytes(&mut buffer[..part as usize])?;
                    length -= part;
                }
                Some(BootSettings::Lost)
            }
        };
        Ok(Desired { boot, ..desired })
    }
}
