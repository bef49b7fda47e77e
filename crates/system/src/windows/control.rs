//! A named pipe that only its user can open.
//!
//! Any user can make a pipe of any free name. So the name is new each time and stands in a file of the user's own, and
//! a client checks whose pipe it has opened.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::time::Duration;

use dotray_text::say;
pub use tokio::net::windows::named_pipe::NamedPipeServer as Stream;
use tokio::net::windows::named_pipe::ServerOptions;
use windows_sys::Win32::UI::Shell::FOLDERID_LocalAppData;

use super::folders::known;
use super::pipe::Pipe;
use super::security::{own_user, owner, with_access};

use crate::durable;

const PREFIX: &str = r"\\.\pipe\dotray-";

/// The user's own folder for what need not be kept. Windows does not empty it.
pub fn runtime_folder() -> Option<PathBuf> {
    known(&FOLDERID_LocalAppData).map(|folder| folder.join(r"dotray\run"))
}

pub(crate) use runtime_folder as log_folder;

fn file(name: &str) -> io::Result<PathBuf> {
    runtime_folder().map(|folder| folder.join(name)).ok_or_else(|| io::Error::other(say!(File::NoHome)))
}

pub struct Client {
    pipe: Pipe,
    patience: Option<Duration>,
}

impl Client {
    pub fn connect() -> io::Result<Option<Self>> {
        let number: Option<u64> = durable::load(&file("control.json")?).ok().flatten();
        number.map_or(Ok(None), |number| Self::connect_to(&format!("{PREFIX}{number}"), &own_user()?))
    }

    /// After a crash the file still has the name, and another user may have taken that.
    fn connect_to(name: &str, user: &str) -> io::Result<Option<Self>> {
        match Pipe::open(name) {
            Ok(pipe) => Ok((owner(&pipe)? == user).then_some(Self { pipe, patience: None })),
            Err(error)
                if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::PermissionDenied) =>
            {
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }

    /// There is none.
    pub fn connect_to_boot_service() -> io::Result<Option<Self>> {
        Ok(None)
    }

    pub fn set_read_timeout(&mut self, patience: Option<Duration>) -> io::Result<()> {
        self.patience = patience;
        Ok(())
    }
}

impl Read for Client {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.pipe.read(buffer, self.patience)
    }
}

impl Write for Client {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pipe.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The pipe, and the lock that makes this the user's only forwarder.
pub struct Server {
    name: String,
    /// There is always one, so the name stays ours.
    waiting: Stream,
    _lock: File,
}

impl Server {
    pub fn bind(_admits_root: bool) -> io::Result<Self> {
        fs::create_dir_all(file("")?)?;
        let lock = File::create(file("lock")?)?;
        lock.try_lock().map_err(|_| io::Error::other(say!(System::RunningAlready)))?;
        // Its keys come from the system's random numbers.
        let number = RandomState::new().hash_one(0);
        let name = format!("{PREFIX}{number}");
        let waiting = instance(&name, &own_user()?, true)?;
        durable::save(&file("control.json")?, &number)?;
        Ok(Self { name, waiting, _lock: lock })
    }

    pub async fn accept(&mut self) -> io::Result<Stream> {
        let connected = self.waiting.connect().await;
        let stream = std::mem::replace(&mut self.waiting, instance(&self.name, &own_user()?, false)?);
        connected.map(|()| stream)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = file("control.json").and_then(fs::remove_file);
    }
}

fn instance(name: &str, admitted: &str, is_first: bool) -> io::Result<Stream> {
    let (owner, mut options) = (own_user()?, ServerOptions::new());
    options.first_pipe_instance(is_first).reject_remote_clients(true);
    // SAFETY: the attributes are valid for the length of the call.
    with_access(&format!("O:{owner}D:P(A;;GA;;;{admitted})"), |attributes| unsafe {
        options.create_with_security_attributes_raw(name, std::ptr::from_mut(attributes).cast())
    })
}

#[cfg(test)]
mod tests {
    use std::os::windows::io::AsRawHandle;
    use std::ptr::null_mut;

    use windows_sys::Win32::Security::Authorization::*;
    use windows_sys::Win32::Security::DACL_SECURITY_INFORMATION as DACL;

    use super::*;

    /// In SDDL.
    fn access_to(pipe: &Stream) -> String {
        let (handle, mut descriptor, mut text) = (pipe.as_raw_handle(), null_mut(), null_mut());
        // SAFETY: each call gets what the one before it has made.
        unsafe {
            let none = null_mut();
            GetSecurityInfo(
                handle,
                SE_KERNEL_OBJECT,
                DACL,
                none,
                none,
                none.cast(),
                none.cast(),
                &mut descriptor,
            );
            ConvertSecurityDescriptorToStringSecurityDescriptorW(descriptor, 1, DACL, &mut text, null_mut());
            crate::windows::narrow(text)
        }
    }

    #[test]
    fn the_pipe_admits_only_its_own_user_and_a_client_trusts_only_its_own_users_pipe() {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build().unwrap();
        let _inside = runtime.enter();
        let (me, stranger) = (own_user().unwrap(), "S-1-5-21-1-2-3-1001");
        let [mine, theirs] = ["mine", "theirs"].map(|name| format!("{PREFIX}{name}"));
        let their_pipe = instance(&theirs, stranger, true).unwrap();
        let access = access_to(&their_pipe);
        assert!(access.matches('(').count() == 1 && access.ends_with(&format!(";{stranger})")), "{access}");
        // Wine stores a pipe's access list, and does not enforce it.
        let is_wine = windows_registry::LOCAL_MACHINE.open(r"Software\Wine").is_ok();
        let refusal = Pipe::open(&theirs).err().map(|error| error.kind());
        assert_eq!(refusal, (!is_wine).then_some(io::ErrorKind::PermissionDenied));

        let _mine = [true, false].map(|is_first| instance(&mine, &me, is_first).unwrap());
        assert!(Client::connect_to(&mine, &me).unwrap().is_some());
        assert!(Client::connect_to(&mine, stranger).unwrap().is_none());
    }
}
