//! One end of a named pipe, on which every wait has a limit and can be broken off from another thread.

use std::fs::OpenOptions;
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::io::{AsRawHandle, OwnedHandle, RawHandle};
use std::ptr::{null, null_mut};
use std::time::{Duration, Instant};
use std::{io, thread};

use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Storage::FileSystem::*;
use windows_sys::Win32::System::IO::{CancelIoEx, GetOverlappedResult, OVERLAPPED};
use windows_sys::Win32::System::Pipes::*;
use windows_sys::Win32::System::Threading::{CreateEventW, INFINITE, SetEvent, WaitForMultipleObjects};

use super::security::with_access;
use super::{check, own, wide};

pub const TIME_TO_TRANSFER: Duration = Duration::from_secs(5);

pub struct Pipe {
    handle: OwnedHandle,
    closed: OwnedHandle,
}

fn event() -> io::Result<OwnedHandle> {
    // SAFETY: the handle is new.
    unsafe { own(CreateEventW(null(), 1, 0, null())) }
}

impl Pipe {
    /// A server's instance, for a name that no user can take first.
    pub fn create(name: &str, access: &str) -> io::Result<Self> {
        let open = PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED;
        let mode = PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS;
        // SAFETY: the name ends in a zero, and the handle is new.
        let handle = with_access(access, |attributes| unsafe {
            own(CreateNamedPipeW(
                wide(name).as_ptr(),
                open,
                mode,
                PIPE_UNLIMITED_INSTANCES,
                16384,
                16384,
                0,
                attributes,
            ))
        })?;
        Ok(Self { handle, closed: event()? })
    }

    /// A client's end. The server can learn who that is, and cannot act as them.
    pub fn open(name: &str) -> io::Result<Self> {
        let mut options = OpenOptions::new();
        options.access_mode(FILE_GENERIC_READ | FILE_WRITE_DATA);
        options.custom_flags(FILE_FLAG_OVERLAPPED).security_qos_flags(SECURITY_IDENTIFICATION);
        let began = Instant::now();
        loop {
            match options.open(name) {
                // Another client has the only instance, and the server is about to make the next.
                Err(error)
                    if error.raw_os_error() == Some(ERROR_PIPE_BUSY as i32)
                        && began.elapsed() < TIME_TO_TRANSFER =>
                {
                    thread::sleep(Duration::from_millis(2))
                }
                opened => return Ok(Self { handle: opened?.into(), closed: event()? }),
            }
        }
    }

    pub fn await_client(&self) -> io::Result<()> {
        // SAFETY: the pipe is open.
        match self.perform(None, |pipe, overlapped| unsafe { ConnectNamedPipe(pipe, overlapped) }) {
            Err(error) if error.raw_os_error() != Some(ERROR_PIPE_CONNECTED as i32) => Err(error),
            _ => Ok(()),
        }
    }

    pub fn client_process(&self) -> io::Result<u32> {
        let mut id = 0;
        // SAFETY: the pipe is open.
        check(unsafe { GetNamedPipeClientProcessId(self.as_raw_handle(), &mut id) } != 0).map(|()| id)
    }

    /// Returns 0 at the end.
    pub fn read(&self, buffer: &mut [u8], patience: Option<Duration>) -> io::Result<usize> {
        let (start, length) = (buffer.as_mut_ptr(), buffer.len().min(1 << 20) as u32);
        // SAFETY: `perform` returns only when the system has done with the buffer.
        match self.perform(patience, |pipe, overlapped| unsafe {
            ReadFile(pipe, start, length, null_mut(), overlapped)
        }) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(0),
            outcome => outcome,
        }
    }

    pub fn read_exact(&self, mut buffer: &mut [u8], patience: Option<Duration>) -> io::Result<()> {
        while !buffer.is_empty() {
            match self.read(buffer, patience)? {
                0 => return Err(io::ErrorKind::UnexpectedEof.into()),
                count => buffer = &mut buffer[count..],
            }
        }
        Ok(())
    }

    pub fn write_all(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            let (start, length) = (bytes.as_ptr(), bytes.len().min(1 << 20) as u32);
            // SAFETY: `perform` returns only when the system has done with the bytes.
            match self.perform(Some(TIME_TO_TRANSFER), |pipe, overlapped| unsafe {
                WriteFile(pipe, start, length, null_mut(), overlapped)
            })? {
                0 => return Err(io::ErrorKind::WriteZero.into()),
                count => bytes = &bytes[count..],
            }
        }
        Ok(())
    }

    /// Ends every wait, now and later. The other side learns of it when this is dropped, and loses nothing unread.
    pub fn close(&self) {
        // SAFETY: the event is open.
        unsafe { SetEvent(self.closed.as_raw_handle()) };
    }

    fn perform(
        &self,
        patience: Option<Duration>,
        start: impl FnOnce(HANDLE, *mut OVERLAPPED) -> i32,
    ) -> io::Result<usize> {
        let (done, pipe, mut count) = (event()?, self.as_raw_handle(), 0);
        let mut state = OVERLAPPED { hEvent: done.as_raw_handle(), ..OVERLAPPED::default() };
        let overlapped = &raw mut state;
        match check(start(pipe, overlapped) != 0) {
            Err(error) if error.raw_os_error() != Some(ERROR_IO_PENDING as i32) => return Err(error),
            _ => {}
        }
        let events = [done.as_raw_handle(), self.closed.as_raw_handle()];
        // SAFETY: the handles are open, and the last call waits until the operation is over, cancelled or not.
        unsafe {
            let woke = WaitForMultipleObjects(
                2,
                events.as_ptr(),
                0,
                patience.map_or(INFINITE, |time| time.as_millis() as u32),
            );
            if woke != WAIT_OBJECT_0 {
                CancelIoEx(pipe, overlapped);
            }
            match check(GetOverlappedResult(pipe, overlapped, &mut count, 1) != 0) {
                Err(_) if woke == WAIT_TIMEOUT => Err(io::ErrorKind::TimedOut.into()),
                outcome => outcome.map(|()| count as usize),
            }
        }
    }
}

impl AsRawHandle for Pipe {
    fn as_raw_handle(&self) -> RawHandle {
        self.handle.as_raw_handle()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_silent_peer_is_not_waited_for_and_closing_ends_a_wait() {
        let server = Pipe::create(r"\\.\pipe\dotray-silent", "D:(A;;GA;;;WD)").unwrap();
        let client = Pipe::open(r"\\.\pipe\dotray-silent").unwrap();
        server.await_client().unwrap();
        let silence = server.read(&mut [0], Some(Duration::from_millis(50)));
        assert_eq!(silence.unwrap_err().kind(), io::ErrorKind::TimedOut);
        thread::scope(|scope| {
            let waiting = scope.spawn(|| server.read(&mut [0], None));
            server.write_all(b"last word").unwrap();
            server.close();
            assert!(waiting.join().unwrap().is_err());
        });
        drop(server);
        assert_eq!([9, 0], [(); 2].map(|()| client.read(&mut [0; 20], None).unwrap()));
    }
}
