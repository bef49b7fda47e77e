//! What a command asks of the helper when no forwarder runs.

use dotray_protection::protocol::BootSettings;
use dotray_system::advice::HELPER_UNREACHABLE;
use dotray_system::channel::{Channel, Reply, Request};
use dotray_system::{boot, consent, coverage, durable};
use dotray_text::{Message, say};

use crate::settings_file::SettingsFile;
use crate::state_file;

/// Gives the system its own DNS back and forgets the choice. It needs no forwarder.
pub fn give_dns_back() -> Result<(), Message> {
    let forgotten = state_file::update(|state| state.protect = false);
    let is_from_boot = || state_file::load().is_ok_and(|state| state.briefed.is_some());
    match Channel::ask(Request::Off) {
        // Another user holds it, and may be locked out of sight. An administrator can end that.
        Ok((Reply::Refused(why), ..)) if consent::can_ask() => consent::force_dns_back()
            .map_err(|note| say!(Refused::DespitePrompt { why: Message::foreign(why), note }))?,
        Ok((Reply::Refused(why), ..)) => return Err(Message::foreign(why)),
        // The helper now refuses to resume, so the choice is forgotten in effect.
        Ok(_) => {}
        Err(_) if coverage::path().exists() && consent::can_ask() => {
            consent::force_dns_back().map_err(|note| {
                say!(Refused::DespitePrompt { why: Message::from(HELPER_UNREACHABLE), note })
            })?;
            forgotten?
        }
        Err(error)
            if matches!(error.kind(), std::io::ErrorKind::WouldBlock | std::io::ErrorKind::TimedOut) =>
        {
            return Err(dotray_system::words::cause(&dotray_protection::protocol::Cause::HelperSilent));
        }
        Err(_) if coverage::path().exists() => return Err(HELPER_UNREACHABLE.into()),
        // As in rescue mode. Only root can see the record, and end it.
        Err(_) if boot::record().exists() => durable::remove(&boot::record())?,
        Err(_) if is_from_boot() && boot::record().try_exists().is_err() => {
            return Err(HELPER_UNREACHABLE.into());
        }
        Err(_) => forgotten?,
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
pub fn renew_boot_settings(file: &SettingsFile) -> Result<(), Message> {
    let not_sent = |why: Message| say!(Edit::SavedNotForBoot { why });
    let state = state_file::load();
    if let Err(error) = &state
        && coverage::current().is_some_and(|held| held.stands_by)
    {
        return Err(not_sent(error.into()));
    }
    if !state.is_ok_and(|state| state.protect && state.briefed.is_some_and(|path| file.is_at(&path))) {
        return Ok(());
    }
    let bytes = file.read()?.unwrap_or_default();
    let boot = file.boot_settings(&bytes, &file.parse(&bytes)?)?;
    let files: &[u8] = if let BootSettings::On(files) = &boot { files } else { &[] };
    match Channel::send_brief(files) {
        Ok(Reply::Refused(why)) => Err(not_sent(Message::foreign(why))),
        Ok(_) => {
            note_boot((!files.is_empty()).then_some(file));
            Ok(())
        }
        Err(error) => Err(not_sent(say!(Refused::Unreachable { error }))),
    }
}
