//! configd's reports of services, their DNS settings and logins.
#![allow(unsafe_code)]

use std::{io, thread};

use system_configuration::core_foundation::array::CFArray;
use system_configuration::core_foundation::runloop::{CFRunLoop, kCFRunLoopCommonModes};
use system_configuration::core_foundation::string::CFString;
use system_configuration::dynamic_store::{SCDynamicStoreBuilder, SCDynamicStoreCallBackContext};

use super::store::{CONFIGURED_KEYS, DNS_KEYS, SERVICE_KEYS};

/// Calls `notify` from another thread, for the rest of the process's life.
pub fn listen<F: Fn() + Send + Sync + 'static>(notify: F) -> io::Result<()> {
    thread::Builder::new().spawn(move || {
        let context =
            SCDynamicStoreCallBackContext { callout: |_, _, notify: &mut F| notify(), info: notify };
        let store = SCDynamicStoreBuilder::new("DoTray watch").callback_context(context).build()?;
        let keys = ["State:/Users/ConsoleUser", "State:/Network/Global/IPv4", "State:/Network/Global/IPv6"];
        let patterns =
            [DNS_KEYS, SERVICE_KEYS, CONFIGURED_KEYS, "State:/Network/Interface/[^/]+/(Link|IPv4|IPv6)"];
        let keys = CFArray::from_CFTypes(&keys.map(CFString::new));
        store.set_notification_keys(&keys, &CFArray::from_CFTypes(&patterns.map(CFString::new)));
        // SAFETY: the mode is a constant of Core Foundation.
        CFRunLoop::get_current()
            .add_source(&store.create_run_loop_source()?, unsafe { kCFRunLoopCommonModes });
        CFRunLoop::run_current();
        Some(())
    })?;
    Ok(())
}
