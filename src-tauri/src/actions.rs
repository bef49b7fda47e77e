//! What the tray's menu and the notifications' buttons do.

use dotray_forwarder::control::{Request, Response};
use dotray_policy::command::Command;
use dotray_policy::settings::Edit;
use dotray_policy::status::{AlertAction, SignInScope};
use tauri::AppHandle;

use crate::forwarder::{self, ask};
use crate::{notifications, window};

pub const ACTIONS: [AlertAction; 4] =
    [AlertAction::SignIn, AlertAction::SignInSystem, AlertAction::CancelSignIn, AlertAction::Reprobe];

/// Acts on a menu item or a notification's button.
pub fn choose(app: &AppHandle, id: &str) {
    if let Ok(profile) = id.parse() {
        return send(app, Command::Edit(Edit::SetProfile { profile }));
    }
    match (id, ACTIONS.into_iter().find(|action| action.to_string() == id)) {
        (_, Some(AlertAction::SignIn)) => send(app, Command::SignIn { scope: SignInScope::Window }),
        (_, Some(AlertAction::SignInSystem)) => send(app, Command::SignIn { scope: SignInScope::System }),
        (_, Some(AlertAction::CancelSignIn)) => send(app, Command::CancelSignIn),
        (_, Some(AlertAction::Reprobe)) => send(app, Command::Reprobe),
        ("open" | "default", _) => window::open(app),
        ("protect" | "unprotect", _) => send(app, Command::Protect { on: id == "protect" }),
        ("quit", _) => forwarder::quit(app),
        _ => {}
    }
}

/// The tray and notifications have no place of their own to show a refusal.
fn send(app: &AppHandle, command: Command) {
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        let protects = command == Command::Protect { on: true };
        let outcome = ask(&app, Request::Command(command)).await;
        // A click flips a menu item's tick by itself, even if nothing changes.
        _ = ask(&app, Request::Redraw).await;
        let status = ask(&app, Request::Status).await;
        tauri::async_runtime::spawn_blocking(move || match (outcome, status) {
            (Err(refusal), _) => notifications::refused(&app, &refusal),
            (Ok(_), Ok(Response::Status(status))) if protects => {
                notifications::tell(&app, "This computer's DNS goes through DoTray", &status.cover.gaps)
            }
            (Ok(_), _) => {}
        });
    });
}
