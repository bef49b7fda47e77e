//! On Windows the channel is a named pipe, and the port's sockets are duplicated into the caller's process.
#![allow(unsafe_code)]

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::io::{
    AsRawHandle, AsRawSocket, FromRawHandle, FromRawSocket, OwnedHandle, OwnedSocket,
};
use std::ptr::{null, null_mut};

use serde::Serialize;
use serde::de::DeserializeOwned;
use windows_sys::Win32::Foundation::{ERROR_PIPE_CONNECTED, INVALID_HANDLE_VALUE, LocalFree};
use windows_sys::Win32::Networking::WinSock::*;
use windows_sys::Win32::Security::Authorization::{
    ConvertSidToStringSidW, ConvertStringSecurityDescriptorToSecurityDescriptorW,
};
use windows_sys::Win32::Security::*;
use windows_sys::Win32::Storage::FileSystem::{
    FILE_FLAG_FIRST_PIPE_INSTANCE, FILE_GENERIC_READ, FILE_WRITE_DATA, PIPE_ACCESS_DUPLEX,
};
use windows_sys::Win32::System::IO::CancelIoEx;
use windows_sys::Win32::System::Pipes::*;
use windows_sys::Win32::System::Threading::{
    OpenProcess, OpenProcessToken, PROCESS_QUERY_LIMITED_INFORMATION,
};

use super::{Caller, Permission, Port, Request, decode, encode};

/// Only administrators can make a pipe under this prefix, so no user can pose as the helper.
const PIPE: &str = r"\\.\pipe\ProtectedPrefix\Administrators\DoTray";
/// Interactive users may read and write data, but not add instances of the pipe.
const ACCESS: &str = "D:(A;;GA;;;SY)(A;;GA;;;BA)(A;;0x12008b;;;IU)";

pub fn is_installed() -> bool {
    // SAFETY: the name ends in a zero and outlives the call.
    unsafe { WaitNamedPipeW(wide(PIPE).as_ptr(), 100) != 0 }
}

fn wide(text: &str) -> Vec<u16> {
    text.encode_utf16().chain([0]).collect()
}

fn check(succeeded: bool) -> io::Result<()> {
    if succeeded { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// Windows has no privileged ports, and without this any program could bind the same one.
pub(super) fn forbid_sharing(socket: &socket2::Socket) -> io::Result<()> {
    // SAFETY: the pointer and the length describe four bytes that outlive the call.
    check(
        unsafe {
            setsockopt(
                socket.as_raw_socket() as _,
                SOL_SOCKET,
                SO_EXCLUSIVEADDRUSE,
                1u32.to_ne_bytes().as_ptr(),
                4,
            )
        } == 0,
    )
}

/// Always holds an instance that waits for the next caller.
pub struct Listener(File);

impl Listener {
    pub fn bind() -> io::Result<Self> {
        instance(FILE_FLAG_FIRST_PIPE_INSTANCE).map(Self)
    }

    pub fn accept(&mut self) -> io::Result<Channel> {
        // SAFETY: the handle is an open pipe, and no overlapped structure is given.
        let connected = check(unsafe { ConnectNamedPipe(self.0.as_raw_handle(), null_mut()) } != 0);
        let pipe = std::mem::replace(&mut self.0, instance(0)?);
        match connected {
            Err(error) if error.raw_os_error() != Some(ERROR_PIPE_CONNECTED as i32) => Err(error),
            _ => Ok(Channel(pipe)),
        }
    }

    /// A pipe vanishes with its process.
    pub fn withdraw() {}
}

fn instance(flags: u32) -> io::Result<File> {
    let mut attributes =
        SECURITY_ATTRIBUTES { nLength: size_of::<SECURITY_ATTRIBUTES>() as u32, ..Default::default() };
    // SAFETY: both strings end in a zero, the descriptor is freed once after its last use, and the handle is new.
    unsafe {
        let descriptor = &raw mut attributes.lpSecurityDescriptor;
        check(
            ConvertStringSecurityDescriptorToSecurityDescriptorW(
                wide(ACCESS).as_ptr(),
                1,
                descriptor,
                null_mut(),
            ) != 0,
        )?;
        let (mode, most) = (PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, PIPE_UNLIMITED_INSTANCES);
        let pipe = CreateNamedPipeW(
            wide(PIPE).as_ptr(),
            PIPE_ACCESS_DUPLEX | flags,
            mode,
            most,
            16384,
            16384,
            0,
            &attributes,
        );
        let made = check(pipe != INVALID_HANDLE_VALUE);
        LocalFree(attributes.lpSecurityDescriptor);
        made.map(|()| File::from_raw_handle(pipe))
    }
}

pub struct Channel(File);

impl Channel {
    pub(super) fn connect() -> io::Result<Self> {
        OpenOptions::new().access_mode(FILE_GENERIC_READ | FILE_WRITE_DATA).open(PIPE).map(Self)
    }

    /// The line is followed by a count, and that many socket descriptions.
    pub fn send(&self, message: &impl Serialize, port: Option<&Port>) -> io::Result<()> {
        let mut bytes = encode(message)?;
        bytes.push(if port.is_some() { 2 } else { 0 });
        for socket in port.iter().flat_map(|port| [port.udp.as_raw_socket(), port.tcp.as_raw_socket()]) {
            let (mut info, process) = (WSAPROTOCOL_INFOW::default(), self.caller()?.process);
            // SAFETY: the call fills `info`, a C struct of integers without padding, which is then read as bytes.
            unsafe {
                check(WSADuplicateSocketW(socket as _, process, &mut info) == 0)?;
                bytes.extend(std::slice::from_raw_parts((&raw const info).cast::<u8>(), size_of_val(&info)));
            }
        }
        (&self.0).write_all(&bytes)
    }

    pub fn receive_request(&self) -> io::Result<Request> {
        let request = decode(|| self.read_byte())?;
        self.read_byte().map(|_| request)
    }

    pub fn write_bytes(&self, bytes: &[u8]) -> io::Result<()> {
        (&self.0).write_all(bytes)
    }

    pub(super) fn read_bytes(&self, bytes: &mut [u8]) -> io::Result<()> {
        (&self.0).read_exact(bytes)
    }

    pub(super) fn read_byte(&self) -> io::Result<u8> {
        let mut byte = [0];
        (&self.0).read_exact(&mut byte).map(|()| byte[0])
    }

    pub(super) fn receive<T: DeserializeOwned>(&self) -> io::Result<(T, Option<Port>)> {
        let message = decode(|| self.read_byte())?;
        if self.read_byte()? != 2 {
            return Ok((message, None));
        }
        Ok((message, Some(Port { udp: self.read_socket()?.into(), tcp: self.read_socket()?.into() })))
    }

    fn read_socket(&self) -> io::Result<OwnedSocket> {
        let mut bytes = [0u8; size_of::<WSAPROTOCOL_INFOW>()];
        (&self.0).read_exact(&mut bytes)?;
        // Any use of the standard library's sockets starts Winsock.
        drop(std::net::UdpSocket::bind("127.0.0.1:0"));
        // SAFETY: any bytes make a valid struct of integers, and the socket is new.
        unsafe {
            let info = bytes.as_ptr().cast::<WSAPROTOCOL_INFOW>().read_unaligned();
            let socket = WSASocketW(
                FROM_PROTOCOL_INFO,
                FROM_PROTOCOL_INFO,
                FROM_PROTOCOL_INFO,
                &info,
                0,
                WSA_FLAG_OVERLAPPED,
            );
            check(socket != INVALID_SOCKET).map(|()| OwnedSocket::from_raw_socket(socket as _))
        }
    }

    pub fn close(&self) {
        // SAFETY: the handle is an open pipe.
        unsafe {
            CancelIoEx(self.0.as_raw_handle(), null());
            DisconnectNamedPipe(self.0.as_raw_handle());
        }
    }

    pub fn caller(&self) -> io::Result<Caller> {
        let (process, token) = self.token()?;
        let (user, mut text) = (about(&token, TokenUser)?, null_mut());
        // SAFETY: the buffer is aligned and holds a TOKEN_USER. The string ends in a zero, and is freed after it is copied.
        let user = unsafe {
            check(ConvertSidToStringSidW((*user.as_ptr().cast::<TOKEN_USER>()).User.Sid, &mut text) != 0)?;
            let units: Vec<u16> = (0..).map(|index| *text.add(index)).take_while(|&unit| unit != 0).collect();
            LocalFree(text.cast());
            String::from_utf16_lossy(&units)
        };
        Ok(Caller {
            account: user.clone(),
            user,
            process,
            is_root: about(&token, TokenElevation)?[0] as u32 != 0,
        })
    }

    /// An administrator who is not elevated may resume what they turned on from an elevated prompt.
    pub fn permission(&self, _interactive: bool) -> io::Result<Permission> {
        let is_limited_admin =
            about(&self.token()?.1, TokenElevationType)?[0] as i32 == TokenElevationTypeLimited;
        Ok(if is_limited_admin { Permission::NeedsPassword } else { Permission::Denied })
    }

    fn token(&self) -> io::Result<(u32, OwnedHandle)> {
        let (mut id, mut token) = (0, null_mut());
        // SAFETY: each handle is checked and then owned once.
        unsafe {
            check(GetNamedPipeClientProcessId(self.0.as_raw_handle(), &mut id) != 0)?;
            let process = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, id);
            check(!process.is_null())?;
            let process = OwnedHandle::from_raw_handle(process);
            check(OpenProcessToken(process.as_raw_handle(), TOKEN_QUERY, &mut token) != 0)?;
            Ok((id, OwnedHandle::from_raw_handle(token)))
        }
    }
}

/// On the heap, because a TOKEN_USER points into its own buffer.
fn about(token: &OwnedHandle, class: TOKEN_INFORMATION_CLASS) -> io::Result<Vec<u64>> {
    let (mut buffer, mut written) = (vec![0u64; 64], 0);
    let length = if class == TokenUser { 512 } else { 4 };
    let (handle, space) = (token.as_raw_handle(), buffer.as_mut_ptr().cast());
    // SAFETY: the buffer holds at least `length` bytes.
    check(unsafe { GetTokenInformation(handle, class, space, length, &mut written) } != 0)?;
    Ok(buffer)
}
