//! The UAC prompt.

use std::io;
use std::os::windows::io::AsRawHandle;
use std::ptr::null;

use dotray_text::{Message, say};
use windows_sys::Win32::Foundation::ERROR_CANCELLED;
use windows_sys::Win32::System::Com::{COINIT_APARTMENTTHREADED, COINIT_DISABLE_OLE1DDE, CoInitializeEx};
use windows_sys::Win32::System::Threading::{GetExitCodeProcess, INFINITE, WaitForSingleObject};
use windows_sys::Win32::UI::Shell::*;
use windows_sys::Win32::UI::WindowsAndMessaging::{GetForegroundWindow, SW_HIDE};

use super::installation::program;
pub use super::security::own_user;
use super::{advice, check, own, wide};

pub fn can_ask() -> bool {
    program().exists()
}

/// The installer replaces all three programs together.
pub fn is_helper_outdated() -> bool {
    false
}

/// Only the installed helper is ever elevated, because no user can alter it. The arguments hold no spaces.
pub fn run_helper(arguments: &[&str]) -> Result<(), Message> {
    match run_elevated(&arguments.join(" ")) {
        Ok(0) => Ok(()),
        Ok(_) => Err(advice::HELPER_MISSING.into()),
        Err(error) if error.raw_os_error() == Some(ERROR_CANCELLED as i32) => Err(say!(System::NoConsent)),
        Err(error) => Err(say!(System::NotElevated { file: program().display(), error })),
    }
}

fn run_elevated(arguments: &str) -> io::Result<u32> {
    let (verb, file, arguments, mut code) = (wide("runas"), wide(program()), wide(arguments), 1);
    // SAFETY: the strings end in a zero and outlive the call, and the process's handle is new.
    unsafe {
        let mut order = SHELLEXECUTEINFOW {
            cbSize: size_of::<SHELLEXECUTEINFOW>() as u32,
            fMask: SEE_MASK_NOCLOSEPROCESS | SEE_MASK_NOASYNC | SEE_MASK_FLAG_NO_UI,
            // Without a window in front, the prompt only blinks in the taskbar.
            hwnd: GetForegroundWindow(),
            lpVerb: verb.as_ptr(),
            lpFile: file.as_ptr(),
            lpParameters: arguments.as_ptr(),
            nShow: SW_HIDE,
            ..SHELLEXECUTEINFOW::default()
        };
        CoInitializeEx(null(), (COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE) as u32);
        check(ShellExecuteExW(&mut order) != 0)?;
        let process = own(order.hProcess)?;
        WaitForSingleObject(process.as_raw_handle(), INFINITE);
        check(GetExitCodeProcess(process.as_raw_handle(), &mut code) != 0).map(|()| code)
    }
}
