//! What a command asks of the helper when no forwarder runs.

use dotray_protection::protocol::BootSettings;
use dotray_system::advice::USE_RESTORE;
use dotray_system::channel::{Channel, Reply, Request};
use dotray_system::{boot, consent, coverage, durable};

use crate::settings_file::SettingsFile;
use crate::state_file;

/// Gives the system its own DNS back and forgets the choice. It needs no forwarder.
pub fn switch_off() -> Result<(), String> {
    let forgotten = state_file::update(|state| state.protect = false);
    let is_from_boot = || state_file::load().is_ok_and(|state| state.briefed.is_some());
    match Channel::ask(Request::Off) {
        // Another user holds it, and may be locked out of sight. An administrator can end that.
        Ok((Reply::Refused(why), ..)) if consent::can_ask() => {
            consent::reset().map_err(|prompt| format!("{why} ({prompt})"))?
        }
        Ok((Reply::Refused(why), ..)) => return Err(why),
        // The helper now refuses to resume, so the choice is forgotten in effect.
        Ok(_) => {}
        Err(_) if coverage::path().exists() && consent::can_ask() => {
            consent::reset().map_err(|why| format!("{USE_RESTORE} ({why})"))?;
            forgotten.map_err(|error| error.to_string())?
        }
        Err(error)
            if matches!(error.kind(), std::io::ErrorKind::WouldBlock | std::io::ErrorKind::TimedOut) =>
        {
            return Err(dotray_system::words::cause(&dotray_protection::protocol::Cause::HelperSilent));
        }
        Err(_) if coverage::path().exists() => return Err(USE_RESTORE.into()),
        // As in rescue mode. Only root can see the record, and end it.
        Err(_) if boot::record().exists() => {
            durable::remove(&boot::record()).map_err(|error| error.to_string())?
        }
        Err(_) if is_from_boot() && boot::record().try_exists().is_err() => return Err(USE_RESTORE.into()),
        Err(_) => forgotten.map_err(|error| error.to_string())?,
    }
    note_boot(None);
    Ok(())
}

/// Saves the file that the boot service has its settings from.
pub(super) fn note_boot(file: Option<&SettingsFile>) {
    if let Err(error) = state_file::update(|state| state.briefed = file.map(|file| file.path().to_owned())) {
        tracing::warn!("{error}");
    }
}

/// With no forwarder running: if the boot service has its settings from this file, gives it the present ones.
pub fn renew_brief(file: &SettingsFile) -> Result<(), String> {
    let not_sent = |cause| format!("saved, but the boot service does not have it: {cause}");
    let state = state_file::load();
    if let Err(error) = &state
        && coverage::current().is_some_and(|held| held.stands_by)
    {
        return Err(not_sent(error.to_string()));
    }
    if !state.is_ok_and(|state| state.protect && state.briefed.is_some_and(|path| file.is_at(&path))) {
        return Ok(());
    }
    let bytes = file.read()?.unwrap_or_default();
    let boot = file.boot_settings(&bytes, &file.parse(&bytes)?)?;
    let brief: &[u8] = if let BootSettings::On(brief) = &boot { brief } else { &[] };
    match Channel::send_brief(brief) {
        Ok(Reply::Refused(why)) => Err(not_sent(why)),
        Ok(_) => {
            note_boot((!brief.is_empty()).then_some(file));
            Ok(())
        }
        Err(error) => Err(not_sent(format!("the helper cannot be reached ({error})"))),
    }
}
