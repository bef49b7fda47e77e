//! Why a page did not load, in plain words.

use gtk::gio::IOErrorEnum;
use gtk::glib::Error;
use webkit2gtk::{NetworkError, PolicyError};

pub const BAD_CERTIFICATE: &str =
    "its certificate cannot be trusted, so someone may be posing as it. Ask the network's staff.";
pub const CRASH: &str = "the page stopped working. Choose Reload.";

/// `None` for a load that the page or the user gave up. The first four are the replies of DoTray's proxy.
pub fn explain(error: &Error) -> Option<String> {
    let cause = match error.kind::<IOErrorEnum>() {
        _ if error.matches(NetworkError::Cancelled) => return None,
        Some(IOErrorEnum::HostUnreachable) => "its name could not be found.",
        Some(IOErrorEnum::ConnectionRefused) => "it did not accept the connection.",
        Some(IOErrorEnum::NetworkUnreachable | IOErrorEnum::TimedOut) => {
            "it did not answer in time. The network may block it until you have signed in."
        }
        Some(IOErrorEnum::ProxyNotAllowed) => {
            "this window may not reach this computer itself, or a DNS port."
        }
        Some(IOErrorEnum::BrokenPipe | IOErrorEnum::PartialInput) => "it broke off the connection.",
        _ if error.kind::<gtk::gio::TlsError>().is_some() => "no secure connection could be made to it.",
        _ if error.matches(PolicyError::CannotUseRestrictedPort) => "its port is not one for web pages.",
        _ if error.kind::<PolicyError>().is_some() => {
            "it sent no page to show. The network may need no login, or it sent a download, which this window refuses."
        }
        _ => return Some(format!("something went wrong on the way ({error}).")),
    };
    Some(cause.into())
}
