//! Windows's reports of adapters, addresses, routes and DNS settings.

use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::sync::Arc;
use std::{io, thread};

use windows_registry::LOCAL_MACHINE;
use windows_sys::Win32::Foundation::NO_ERROR;
use windows_sys::Win32::NetworkManagement::IpHelper::*;
use windows_sys::Win32::Networking::WinSock::AF_UNSPEC;
use windows_sys::Win32::System::Registry::{
    REG_NOTIFY_CHANGE_LAST_SET, REG_NOTIFY_CHANGE_NAME, RegNotifyChangeKeyValue,
};

/// A change of an adapter's resolvers, or of a rule, shows only here.
const KEYS: [&str; 4] = [
    r"SYSTEM\CurrentControlSet\Services\Tcpip\Parameters",
    r"SYSTEM\CurrentControlSet\Services\Tcpip6\Parameters",
    r"SYSTEM\CurrentControlSet\Services\Dnscache\Parameters",
    r"SOFTWARE\Policies\Microsoft\Windows NT",
];

type Notify = Arc<dyn Fn() + Send + Sync>;

/// Calls `notify` from other threads, for the rest of the process's life. Any of these sources may be missing.
pub fn listen(notify: impl Fn() + Send + Sync + 'static) -> io::Result<()> {
    let notify: &'static Notify = Box::leak(Box::new(Arc::new(notify) as Notify));
    let (context, mut handle) = (std::ptr::from_ref(notify).cast::<c_void>(), null_mut());
    // SAFETY: the context is never freed, and `called` reads it as what it is.
    unsafe {
        NotifyIpInterfaceChange(AF_UNSPEC, Some(called), context, false, &mut handle);
        NotifyUnicastIpAddressChange(AF_UNSPEC, Some(called), context, false, &mut handle);
        NotifyRouteChange2(AF_UNSPEC, Some(called), context, false, &mut handle);
    }
    thread::Builder::new().spawn(move || {
        // SAFETY: with neither argument, it waits for the next change.
        while unsafe { NotifyAddrChange(null_mut(), null()) } == NO_ERROR {
            notify();
        }
    })?;
    for path in KEYS {
        thread::Builder::new().spawn(move || {
            let Ok(key) = LOCAL_MACHINE.open(path) else { return };
            let what = REG_NOTIFY_CHANGE_NAME | REG_NOTIFY_CHANGE_LAST_SET;
            // SAFETY: the key is open, and with no event it waits for the next change.
            while unsafe { RegNotifyChangeKeyValue(key.as_raw(), 1, what, null_mut(), 0) } == NO_ERROR {
                notify();
            }
        })?;
    }
    Ok(())
}

unsafe extern "system" fn called<Row>(
    context: *const c_void,
    _row: *const Row,
    _kind: MIB_NOTIFICATION_TYPE,
) {
    // SAFETY: `listen` has leaked it.
    unsafe { (*context.cast::<Notify>())() }
}
