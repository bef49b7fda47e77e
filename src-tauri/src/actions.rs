//! What the tray's menu and the notifications' buttons do.

use dotray_forwarder::control::{Request, Response};
use dotray_policy::command::Command;
use dotray_policy::settings::{Edit, Preset};
use dotray_policy::status::{AlertAction, Offer, SignInScope};
use dotray_text::{Message, say};
use tauri::AppHandle;

use crate::forwarder::{self, ask};
use crate::{notifications, window};

pub const ACTIONS: [AlertAction; 4] =
    [AlertAction::SignIn, AlertAction::SignInSystem, AlertAction::CancelSignIn, AlertAction::Reprobe];

/// Acts on a menu item or a notification's button.
pub fn choose(app: &AppHandle, id: &str) {
    match id {
        "open" | "default" => window::open(app),
        "quit" => forwarder::quit(app),
        "quit_unprotected" => turn_off_and_quit(app.clone()),
        "allow_offer" | "dismiss_offer" => answer_offer(app, id == "allow_offer"),
        _ => command(id).into_iter().for_each(|command| send(app, command)),
    }
}

fn command(id: &str) -> Option<Command> {
    Some(match id.split_once(':').unwrap_or((id, "")) {
        ("sign_in", _) => Command::SignIn { scope: SignInScope::Window },
        ("sign_in_system", _) => Command::SignIn { scope: SignInScope::System },
        ("cancel_sign_in", _) => Command::CancelSignIn,
        ("reprobe", _) => Command::Reprobe,
        ("protect" | "unprotect", _) => Command::Protect { on: id == "protect" },
        ("pause", seconds) => Command::Pause { seconds: seconds.parse().ok() },
        ("resume", _) => Command::Resume,
        ("flush", _) => Command::Flush,
        ("provider", preset) => {
            Command::Edit(Edit::ChooseServer { server: (&Preset::with_id(preset)?.server).into() })
        }
        (profile, _) => Command::Edit(Edit::SetProfile { profile: profile.parse().ok()? }),
    })
}

fn turn_off_and_quit(app: AppHandle) {
    tauri::async_runtime::spawn(async move {
        match ask(&app, Request::Command(Command::Protect { on: false })).await {
            Ok(_) => forwarder::quit(&app),
            Err(refusal) => drop(tauri::async_runtime::spawn_blocking(move || {
                notifications::refused(&app, refusal.why())
            })),
        }
    });
}

fn answer_offer(app: &AppHandle, is_allowed: bool) {
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        let Ok(Response::Status(mut status)) = ask(&app, Request::Status).await else { return };
        let Some(Offer { route, .. }) = status.offers.pop().filter(|offer| offer.route.link.is_none()) else {
            return;
        };
        send(
            &app,
            if is_allowed {
                Command::Edit(Edit::AddRoute { route })
            } else {
                Command::DismissOffer { suffix: route.suffix }
            },
        );
    });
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
            (Err(refusal), _) => notifications::refused(&app, refusal.why()),
            (Ok(_), Ok(Response::Status(status))) if protects => notifications::tell(
                &app,
                say!(App::Protected),
                Message::or_english(status.cover.gaps_by_id.as_ref(), &status.cover.gaps),
            ),
            (Ok(_), _) => {}
        });
    });
}
