//! What messages say that differs from one system to the next.

pub use crate::os::advice::{ADMINISTRATOR, BROWSER_FOLDERS, GAPS, NO_HELPER, USE_RESTORE, release};

/// Where browsers keep their settings, under the home folder.
pub struct BrowserFolders {
    pub firefox: &'static [&'static str],
    pub chromium: &'static [&'static str],
}
