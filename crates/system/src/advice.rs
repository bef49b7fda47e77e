//! What messages say that differs from one system to the next.

#[allow(deprecated)]
pub use crate::compat::{ADMINISTRATOR, GAPS, NO_HELPER, USE_RESTORE};
pub use crate::os::advice::{BROWSER_FOLDERS, release};
#[doc(hidden)]
pub use crate::os::advice::{HELPER_MISSING, HELPER_UNREACHABLE, LASTING_GAPS};

/// Where browsers keep their settings, under the home folder.
pub struct BrowserFolders {
    pub firefox: &'static [&'static str],
    pub chromium: &'static [&'static str],
}
