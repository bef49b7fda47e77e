//! Explorer goes on showing a dead program's icon until the pointer passes over it.

use windows_sys::Win32::UI::Shell::{NIM_DELETE, NOTIFYICONDATAW, Shell_NotifyIconW};

/// Tauri numbers its icons from one, and may use up a number before it makes the first.
const NUMBERS: [u32; 3] = [1, 2, 3];

/// Takes away the icon that belongs, or belonged, to this hidden window.
pub fn remove_icon(window: usize) {
    for number in NUMBERS {
        let icon = NOTIFYICONDATAW {
            cbSize: size_of::<NOTIFYICONDATAW>() as u32,
            hWnd: std::ptr::without_provenance_mut(window),
            uID: number,
            ..NOTIFYICONDATAW::default()
        };
        // SAFETY: the struct is whole, and the handle is only compared.
        unsafe { Shell_NotifyIconW(NIM_DELETE, &icon) };
    }
}
