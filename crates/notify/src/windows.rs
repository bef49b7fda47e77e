//! Toasts. Tauri's plugin has no buttons on the desktop, and cannot replace one.

use std::sync::{Arc, Mutex, PoisonError};

use windows::Data::Xml::Dom::XmlDocument;
use windows::Foundation::TypedEventHandler;
use windows::UI::Notifications::{
    NotificationSetting, ToastActivatedEventArgs, ToastNotification, ToastNotificationManager, ToastNotifier,
};
use windows::core::{HSTRING, IInspectable, Interface, Ref, Result, h};

use super::banner::{Banner, OPEN, Reaction};
use super::toast;

/// "Do not disturb" hides any toast, and Windows does not say whether it is on.
pub const IS_SURE_TO_SHOW: bool = false;
/// The installer registers it.
const APP: &HSTRING = h!("app.dotray.DoTray");
/// A toast takes the place of the one with the same tag.
const TAG: &HSTRING = h!("dotray");

pub type Id = ToastNotification;

pub struct Daemon {
    notifier: ToastNotifier,
    react: Arc<Mutex<dyn Fn(Reaction<Id>) + Send>>,
}

impl Daemon {
    pub fn connect(react: impl Fn(Reaction<Id>) + Send + 'static) -> Result<Self> {
        Ok(Self {
            notifier: ToastNotificationManager::CreateToastNotifierWithId(APP)?,
            react: Arc::new(Mutex::new(react)),
        })
    }

    pub fn show(&self, banner: &Banner, _replaced: Option<&Id>) -> Result<Id> {
        let document = XmlDocument::new()?;
        document.LoadXml(&toast::xml(banner).into())?;
        let (toast, react) = (ToastNotification::CreateToastNotification(&document)?, self.react.clone());
        toast.SetTag(TAG)?;
        toast.SetGroup(TAG)?;
        toast.Activated(&TypedEventHandler::new(
            move |toast: Ref<'_, Id>, what: Ref<'_, IInspectable>| {
                let action = what.ok()?.cast::<ToastActivatedEventArgs>()?.Arguments()?.to_string();
                let action = if action.is_empty() { OPEN.into() } else { action };
                let react = react.lock().unwrap_or_else(PoisonError::into_inner);
                react(Reaction::Chose(toast.ok()?.clone(), action));
                react(Reaction::Closed(toast.ok()?.clone()));
                Ok(())
            },
        ))?;
        self.notifier.Show(&toast).map(|()| toast)
    }

    pub fn close(&self, id: &Id) {
        _ = self.notifier.Hide(id);
        _ = ToastNotificationManager::History()
            .and_then(|history| history.RemoveGroupedTagWithId(TAG, TAG, APP));
    }

    pub fn hides_replacement(&self, _rises: bool) -> bool {
        false
    }

    pub fn is_muted(&self) -> bool {
        self.notifier.Setting().is_ok_and(|setting| setting != NotificationSetting::Enabled)
    }
}
