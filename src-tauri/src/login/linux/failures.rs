//! Why a page did not load, in plain words.

use dotray_text::{Message, say};
use gtk::gio::IOErrorEnum;
use gtk::glib::Error;
use webkit2gtk::{NetworkError, PolicyError};

/// `None` for a load that the page or the user gave up. The first four are the replies of DoTray's proxy.
pub fn explain(error: &Error) -> Option<Message> {
    let cause = match error.kind::<IOErrorEnum>() {
        _ if error.matches(NetworkError::Cancelled) => return None,
        Some(IOErrorEnum::HostUnreachable) => say!(Login::NotFound),
        Some(IOErrorEnum::ConnectionRefused) => say!(Login::Refused),
        Some(IOErrorEnum::NetworkUnreachable | IOErrorEnum::TimedOut) => {
            say!(Login::TimedOut)
        }
        Some(IOErrorEnum::ProxyNotAllowed) => {
            say!(Login::NotAllowed)
        }
        Some(IOErrorEnum::BrokenPipe | IOErrorEnum::PartialInput) => say!(Login::BrokeOff),
        _ if error.kind::<gtk::gio::TlsError>().is_some() => say!(Login::NotSecure),
        _ if error.matches(PolicyError::CannotUseRestrictedPort) => say!(Login::RestrictedPort),
        _ if error.kind::<PolicyError>().is_some() => {
            say!(Login::NoPage)
        }
        _ => say!(Login::OtherFailure { detail: error }),
    };
    Some(cause)
}
