//! Users, their sessions and their folders.
#![allow(unsafe_code)]

use std::ffi::{CStr, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use nix::libc;
use nix::unistd::User;

/// A socket's credentials list only 16 groups, so the directory is asked.
pub fn is_admin(account: &str) -> bool {
    let verdict = super::run("/usr/bin/dsmemberutil", &["checkmembership", "-U", account, "-G", "admin"]);
    verdict.is_ok_and(|verdict| verdict.trim() == "user is a member of the group")
}

/// Each session at the screen is listed as the console's, also while another user has switched to theirs.
pub fn has_session(user: &str) -> Option<bool> {
    static LIST: Mutex<()> = Mutex::new(());
    let account = User::from_uid(user.parse::<u32>().ok()?.into()).ok()??;
    let is = |field: &[libc::c_char], text: &str| {
        field.iter().map(|&each| each as u8).take_while(|&byte| byte != 0).eq(text.bytes())
    };
    let _only_reader = LIST.lock().unwrap_or_else(PoisonError::into_inner);
    // SAFETY: no other thread reads the list, and each entry is done with before the next is fetched.
    unsafe {
        libc::setutxent();
        let found = std::iter::from_fn(|| libc::getutxent().as_ref()).any(|entry| {
            entry.ut_type == libc::USER_PROCESS
                && is(&entry.ut_line, "console")
                && is(&entry.ut_user, &account.name)
        });
        libc::endutxent();
        Some(found)
    }
}

/// The same for an app and for a shell, whatever `TMPDIR` says. Unlike the temporary folder, it is not swept every
/// three days.
pub fn user_folder() -> Option<PathBuf> {
    let mut path = [0_u8; 1024];
    // SAFETY: the pointer and the length describe the buffer.
    let length = unsafe { libc::confstr(libc::_CS_DARWIN_USER_DIR, path.as_mut_ptr().cast(), path.len()) };
    let path = CStr::from_bytes_until_nul(path.get(..length)?).ok()?;
    Some(OsStr::from_bytes(path.to_bytes()).into())
}
