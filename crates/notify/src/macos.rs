//! The notification centre. Tauri's plugin has no buttons on the desktop, and cannot replace one.
#![allow(unsafe_code)]

use std::ptr::NonNull;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{OnceLock, mpsc};
use std::time::Duration;

use block2::{DynBlock, RcBlock};
use objc2::rc::Retained;
use objc2::runtime::{Bool, ProtocolObject};
use objc2::{AnyThread, define_class, msg_send};
use objc2_foundation::{NSArray, NSBundle, NSError, NSObject, NSObjectProtocol, NSSet, NSString};
use objc2_user_notifications::*;

use super::banner::{Banner, OPEN, Reaction};

/// A Focus hides any notification, and macOS does not say whether one is on.
pub const IS_SURE_TO_SHOW: bool = false;
const TIME_TO_REPLY: Duration = Duration::from_secs(2);

pub type Id = String;

/// The delegate runs on the main thread, which must not wait for a notice that is being put up.
static REACTIONS: OnceLock<mpsc::Sender<Reaction<Id>>> = OnceLock::new();

define_class!(
    // SAFETY: NSObject asks nothing of a subclass, and this one has no `Drop`.
    #[unsafe(super(NSObject))]
    #[name = "DoTrayNotificationDelegate"]
    struct Delegate;

    // SAFETY: NSObject conforms.
    unsafe impl NSObjectProtocol for Delegate {}

    // SAFETY: each method has the signature that the protocol gives it.
    unsafe impl UNUserNotificationCenterDelegate for Delegate {
        /// Without this, none shows while DoTray's window is in front.
        #[unsafe(method(userNotificationCenter:willPresentNotification:withCompletionHandler:))]
        fn will_present(
            &self,
            _centre: &UNUserNotificationCenter,
            _notification: &UNNotification,
            done: &DynBlock<dyn Fn(UNNotificationPresentationOptions)>,
        ) {
            done.call((UNNotificationPresentationOptions::Banner | UNNotificationPresentationOptions::List,));
        }

        #[unsafe(method(userNotificationCenter:didReceiveNotificationResponse:withCompletionHandler:))]
        fn did_receive(
            &self,
            _centre: &UNUserNotificationCenter,
            response: &UNNotificationResponse,
            done: &DynBlock<dyn Fn()>,
        ) {
            pass_on(response);
            done.call(());
        }
    }
);

fn pass_on(response: &UNNotificationResponse) {
    let (id, action) =
        (response.notification().request().identifier().to_string(), response.actionIdentifier());
    // SAFETY: it is a constant of the framework.
    let is_click = &*action == unsafe { UNNotificationDefaultActionIdentifier };
    let action = if is_click { OPEN.into() } else { action.to_string() };
    for reaction in [Reaction::Chose(id.clone(), action), Reaction::Closed(id)] {
        _ = REACTIONS.get().map(|reactions| reactions.send(reaction));
    }
}

pub struct Daemon(());

fn centre() -> Retained<UNUserNotificationCenter> {
    UNUserNotificationCenter::currentNotificationCenter()
}

impl Daemon {
    pub fn connect(react: impl Fn(Reaction<Id>) + Send + 'static) -> Result<Self, ()> {
        // Outside a bundle the centre throws an exception.
        NSBundle::mainBundle().bundleIdentifier().ok_or(())?;
        REACTIONS.get_or_init(|| {
            // SAFETY: this is NSObject's own `init`.
            let delegate: Retained<Delegate> = unsafe { msg_send![Delegate::alloc(), init] };
            centre().setDelegate(Some(ProtocolObject::from_ref(&*delegate)));
            // The centre does not keep its delegate alive.
            std::mem::forget(delegate);
            let (sender, reactions) = mpsc::channel();
            std::thread::spawn(move || reactions.into_iter().for_each(react));
            sender
        });
        let ignore = RcBlock::new(|_: Bool, _: *mut NSError| {});
        centre().requestAuthorizationWithOptions_completionHandler(UNAuthorizationOptions::Alert, &ignore);
        Ok(Self(()))
    }

    pub fn show(&self, banner: &Banner, replaced: Option<&Id>) -> Result<Id, ()> {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let id = format!("dotray-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let content = UNMutableNotificationContent::new();
        content.setTitle(&NSString::from_str(&banner.title));
        content.setBody(&NSString::from_str(&banner.text));
        content.setCategoryIdentifier(&register_buttons(banner));
        let request = UNNotificationRequest::requestWithIdentifier_content_trigger(
            &NSString::from_str(&id),
            &content,
            None,
        );
        let (sender, outcome) = mpsc::channel();
        let done = RcBlock::new(move |error: *mut NSError| _ = sender.send(error.is_null()));
        centre().addNotificationRequest_withCompletionHandler(&request, Some(&done));
        if let Some(old) = replaced {
            self.close(old);
        }
        outcome.recv_timeout(TIME_TO_REPLY).unwrap_or(false).then_some(id).ok_or(())
    }

    pub fn close(&self, id: &Id) {
        centre().removeDeliveredNotificationsWithIdentifiers(&NSArray::from_retained_slice(&[
            NSString::from_str(id),
        ]));
    }

    pub fn hides_replacement(&self, _rises: bool) -> bool {
        false
    }

    pub fn is_muted(&self) -> bool {
        let (sender, outcome) = mpsc::channel();
        let read = RcBlock::new(move |settings: NonNull<UNNotificationSettings>| {
            // SAFETY: the settings are valid for the length of the block.
            _ = sender.send(unsafe { settings.as_ref() }.alertSetting() != UNNotificationSetting::Enabled);
        });
        centre().getNotificationSettingsWithCompletionHandler(&read);
        outcome.recv_timeout(TIME_TO_REPLY).unwrap_or(true)
    }
}

/// Buttons belong to a category. Returns its name.
fn register_buttons(banner: &Banner) -> Retained<NSString> {
    let button = |(id, label): &(String, String)| {
        UNNotificationAction::actionWithIdentifier_title_options(
            &NSString::from_str(id),
            &NSString::from_str(label),
            UNNotificationActionOptions::empty(),
        )
    };
    let buttons: Vec<_> = banner.actions.iter().filter(|(id, _)| id != OPEN).map(button).collect();
    let name =
        NSString::from_str(&banner.actions.iter().map(|(id, _)| id.as_str()).collect::<Vec<_>>().join("+"));
    let category = UNNotificationCategory::categoryWithIdentifier_actions_intentIdentifiers_options(
        &name,
        &NSArray::from_retained_slice(&buttons),
        &NSArray::new(),
        UNNotificationCategoryOptions::empty(),
    );
    centre().setNotificationCategories(&NSSet::from_retained_slice(&[category]));
    name
}
