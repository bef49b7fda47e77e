//! The administrator's prompt of AppleScript, which unlike SMAppService needs no Apple signature.

use std::path::PathBuf;
use std::{fs, io};

use dotray_text::{Message, say, tr};

use super::installation::PROGRAM;

/// The prompt and then the command's words arrive as arguments. Those are quoted one by one, so no path becomes part of a script.
const SCRIPT: &str = r#"on run argv
    set shellLine to ""
repeat with eachWord in rest of argv
        set shellLine to shellLine & quoted form of (eachWord as text) & " "
    end repeat
    do shell script shellLine with prompt (item 1 of argv) with administrator privileges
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

pub fn run_helper(arguments: &[&str]) -> Result<(), Message> {
    // Only root can alter the installed copy, so that is the one to run where it will do.
    let helper = bundled().filter(|_| is_helper_outdated()).unwrap_or(PROGRAM.into());
    let prompt = tr!(System::MacosPrompt);
    match super::run(
        "/usr/bin/osascript",
        &[&["-e", SCRIPT, &prompt, &helper.to_string_lossy()], arguments].concat(),
    ) {
        Ok(_) => Ok(()),
        Err(error) if error.to_string().contains("(-128)") => Err(say!(System::NoConsent)),
        Err(error) => Err(error.into()),
    }
}
