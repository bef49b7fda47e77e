//! Who someone is, and who may open what.

use std::io;
use std::os::windows::io::{AsRawHandle, OwnedHandle};
use std::ptr::null_mut;

use windows_sys::Win32::Foundation::{HANDLE, LocalFree, NO_ERROR};
use windows_sys::Win32::Security::Authorization::*;
use windows_sys::Win32::Security::*;
use windows_sys::Win32::System::Pipes::ImpersonateNamedPipeClient;
use windows_sys::Win32::System::RemoteDesktop::*;
use windows_sys::Win32::System::Threading::*;

use super::{check, narrow, own, wide};

pub struct Token(OwnedHandle);

/// While it is held, the process's id is not given to another.
pub struct Process {
    pub id: u32,
    handle: OwnedHandle,
}

impl Process {
    pub fn open(id: u32) -> io::Result<Self> {
        // SAFETY: the handle is new.
        unsafe { own(OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, id)) }
            .map(|handle| Self { id, handle })
    }

    pub fn token(&self) -> io::Result<Token> {
        // SAFETY: the process's handle is open.
        Token::by(|token| unsafe { OpenProcessToken(self.handle.as_raw_handle(), TOKEN_QUERY, token) })
    }

    pub fn file_name(&self) -> Option<String> {
        let (mut path, mut length) = ([0; 1024], 1024);
        check(
            // SAFETY: the buffer holds `length` units.
            unsafe {
                QueryFullProcessImageNameW(self.handle.as_raw_handle(), 0, path.as_mut_ptr(), &mut length)
            } != 0,
        )
        .ok()?;
        String::from_utf16_lossy(path.get(..length as usize)?).rsplit('\\').next().map(str::to_owned)
    }
}

impl Token {
    fn by(open: impl FnOnce(&mut HANDLE) -> i32) -> io::Result<Self> {
        let mut token = null_mut();
        check(open(&mut token) != 0)?;
        // SAFETY: the handle is new.
        unsafe { own(token) }.map(Self)
    }

    /// Of whoever wrote what was last read from the pipe.
    pub fn of_client(pipe: &impl AsRawHandle) -> io::Result<Self> {
        // SAFETY: the pipe is open, and the thread is itself again before anything else runs on it.
        unsafe {
            check(ImpersonateNamedPipeClient(pipe.as_raw_handle()) != 0)?;
            let token = Self::by(|token| OpenThreadToken(GetCurrentThread(), TOKEN_QUERY, 1, token));
            if RevertToSelf() == 0 {
                std::process::abort();
            }
            token
        }
    }

    /// The SID, as text.
    pub fn user(&self) -> io::Result<String> {
        let found = self.about(TokenUser, 512)?;
        // SAFETY: the buffer is aligned, and holds a TOKEN_USER that points into it.
        unsafe { text_of((*found.as_ptr().cast::<TOKEN_USER>()).User.Sid) }
    }

    pub fn is_elevated(&self) -> bool {
        self.about(TokenElevation, 4).is_ok_and(|found| found[0] != 0)
    }

    /// For a client's token. An administrator who is not elevated is no member.
    pub fn is_administrator(&self) -> bool {
        let (mut group, mut size, mut is_member) = ([0_u32; 17], SECURITY_MAX_SID_SIZE, 0);
        let group = group.as_mut_ptr().cast();
        // SAFETY: the buffer holds any SID, and the token is open.
        unsafe {
            CreateWellKnownSid(WinBuiltinAdministratorsSid, null_mut(), group, &mut size) != 0
                && CheckTokenMembership(self.0.as_raw_handle(), group, &mut is_member) != 0
                && is_member != 0
        }
    }

    /// On the heap, because a TOKEN_USER points into its own buffer.
    fn about(&self, class: TOKEN_INFORMATION_CLASS, length: u32) -> io::Result<Vec<u64>> {
        let (mut buffer, mut written) = (vec![0_u64; length.div_ceil(8) as usize], 0);
        check(
            // SAFETY: the buffer holds at least `length` bytes.
            unsafe {
                GetTokenInformation(
                    self.0.as_raw_handle(),
                    class,
                    buffer.as_mut_ptr().cast(),
                    length,
                    &mut written,
                )
            } != 0,
        )?;
        Ok(buffer)
    }
}

pub fn own_user() -> io::Result<String> {
    Process::open(std::process::id())?.token()?.user()
}

/// The users who have a session, locked and switched away from or not. Only the system's own account may ask.
pub fn logged_in_users() -> io::Result<Vec<String>> {
    let (mut sessions, mut count) = (null_mut(), 0);
    // SAFETY: on success there are `count` sessions, which are freed after their last use.
    unsafe {
        check(WTSEnumerateSessionsW(WTS_CURRENT_SERVER_HANDLE, 0, 1, &mut sessions, &mut count) != 0)?;
        let user =
            |index| Token::by(|token| WTSQueryUserToken((*sessions.add(index)).SessionId, token))?.user();
        let users = (0..count as usize).flat_map(user).collect();
        WTSFreeMemory(sessions.cast());
        Ok(users)
    }
}

/// The SID of whoever made the object. No user can give that away to another.
pub fn owner(object: &impl AsRawHandle) -> io::Result<String> {
    let (mut owner, mut descriptor) = (null_mut(), null_mut());
    // SAFETY: the owner points into the descriptor, which is freed after its last use.
    unsafe {
        let (handle, what) = (object.as_raw_handle(), OWNER_SECURITY_INFORMATION);
        match GetSecurityInfo(
            handle,
            SE_KERNEL_OBJECT,
            what,
            &mut owner,
            null_mut(),
            null_mut(),
            null_mut(),
            &mut descriptor,
        ) {
            NO_ERROR => {}
            code => return Err(io::Error::from_raw_os_error(code as i32)),
        }
        let text = text_of(owner);
        LocalFree(descriptor);
        text
    }
}

/// # Safety
/// `sid` is a SID, or null.
unsafe fn text_of(sid: PSID) -> io::Result<String> {
    let mut text = null_mut();
    // SAFETY: the string ends in a zero, and is freed after it is copied.
    unsafe {
        check(ConvertSidToStringSidW(sid, &mut text) != 0)?;
        let copy = narrow(text);
        LocalFree(text.cast());
        Ok(copy)
    }
}

/// Calls `make` with the attributes that give a new object this access, which is written in SDDL.
pub fn with_access<T>(
    access: &str,
    make: impl FnOnce(&mut SECURITY_ATTRIBUTES) -> io::Result<T>,
) -> io::Result<T> {
    let mut attributes =
        SECURITY_ATTRIBUTES { nLength: size_of::<SECURITY_ATTRIBUTES>() as u32, ..Default::default() };
    let descriptor = &raw mut attributes.lpSecurityDescriptor;
    check(
        // SAFETY: the string ends in a zero.
        unsafe {
            ConvertStringSecurityDescriptorToSecurityDescriptorW(
                wide(access).as_ptr(),
                1,
                descriptor,
                null_mut(),
            )
        } != 0,
    )?;
    let made = make(&mut attributes);
    // SAFETY: this is its last use.
    unsafe { LocalFree(attributes.lpSecurityDescriptor) };
    made
}
