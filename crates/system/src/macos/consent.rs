//! The administrator's prompt of AppleScript, which unlike SMAppService needs no Apple signature.

use std::path::PathBuf;
use std::{fs, io};

use super::installation::PROGRAM;
use crate::consent::CANCELLED;

/// The words arrive as arguments and are quoted one by one, so no path becomes part of a script.
const SCRIPT: &str = r#"on run argv
    set shellLine to ""
    repeat with eachWord in argv
        set shellLine to shellLine & quoted form of (eachWord as text) & " "
    end repeat
    do shell script shellLine with prompt "DoTray wants to change this Mac's DNS settings." with administrator privileges
end run"#;

fn bundled() -> Option<PathBuf> {
    crate::program::path().ok().map(|own| own.with_file_name("dotray-helper")).filter(|path| path.exists())
}

pub fn can_ask() -> bool {
    bundled().is_some()
}

/// It is missing, or the app has been upgraded since it was installed.
pub fn is_helper_outdated() -> bool {
    bundled().and_then(|path| fs::read(path).ok()) != fs::read(PROGRAM).ok()
}

pub fn own_user() -> io::Result<String> {
    Ok(crate::sockets::own_user().to_string())
}

pub fn run_helper(arguments: &[&str]) -> Result<(), String> {
    // Only root can alter the installed copy, so that is the one to run where it will do.
    let helper = bundled().filter(|_| is_helper_outdated()).unwrap_or(PROGRAM.into());
    match super::run("/usr/bin/osascript", &[&["-e", SCRIPT, &helper.to_string_lossy()], arguments].concat())
    {
        Ok(_) => Ok(()),
        Err(error) if error.to_string().contains("(-128)") => Err(CANCELLED.into()),
        Err(error) => Err(error.to_string()),
    }
}
