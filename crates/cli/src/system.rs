//! `dotray system on` and `off`.

use std::thread;
use std::time::Duration;

use dotray_forwarder::control::{Connection, Request, Response};
use dotray_forwarder::service;
use dotray_policy::command::Command;
use dotray_policy::settings::Edit;
use dotray_policy::status::{Alert, AlertKind, Outlook, Status, SystemState};
use dotray_system::{coverage, guard};
use dotray_text::{Message, Translate, say, tr};

use crate::arguments::CoverFlags;
use crate::forwarder::{Target, ask, connect, current_status, lost};
use crate::print::{self, Outcome};
use crate::terminal::NoticesOnly;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
const MOST_LOOKS: usize = 400;

pub fn on(flags: CoverFlags, target: &Target, json: bool) -> Outcome {
    let choice = |yes: bool, no: bool| (yes || no).then_some(yes);
    let (catch_all, from_boot) =
        (choice(flags.catch_all, flags.no_catch_all), choice(flags.from_boot, flags.no_from_boot));
    let is_running = Connection::open().map_err(lost)?.is_some();
    if !guard::EXISTS && (flags.catch_all || flags.from_boot) {
        return Err(say!(Cli::FlagsLinuxOnly));
    }
    if !guard::EXISTS && !is_running {
        return Err(say!(Cli::NotRunning));
    }
    let is_from_boot = || from_boot.or_else(|| target.file.settings().ok()?.from_boot) == Some(true);
    if !is_running && !is_from_boot() {
        return Err(say!(Cli::NotRunningOrBoot));
    }
    if flags != CoverFlags::default() {
        if is_running && !target.live {
            return Err(say!(Cli::OtherSettings));
        }
        target.save(Edit::SetCover { catch_all, from_boot })?;
    }
    let status = if is_running { protect() } else { protect_through_boot_service(target) }?;
    print::either(json, &status, describe)
}

fn describe(status: &Status) -> String {
    let shortfall = not_covered(status);
    let is_in_doubt = status.outlook == Outlook::Offline && status.system == SystemState::Partial;
    if status.outlook == Outlook::Unprotected || is_in_doubt {
        return say!(Cli::OnButUnseen).then(shortfall).translated();
    }
    let around = shortfall.map(|why| say!(Cli::SomeGoesAround { why }));
    let mut lines = vec![say!(Cli::On).then(around).translated(), status.cover.translated().gaps];
    lines.extend(status.cover.offer.then(|| tr!(Cli::HowToCloseGaps)));
    lines.join("\n")
}

fn not_covered(status: &Status) -> Option<Message> {
    status.alerts.iter().find(|alert| alert.kind == AlertKind::NotCovered).map(Alert::body)
}

fn protect() -> Outcome<Status> {
    ask(&Request::Command(Command::Protect { on: true }))?;
    current_status()
}

/// A forwarder runs for just long enough to take DNS and hand it over.
fn protect_through_boot_service(target: &Target) -> Outcome<Status> {
    let (_handle, running) = service::launch(target.file.clone(), NoticesOnly)?;
    let outcome = await_resumption().and_then(|()| protect());
    _ = ask(&Request::Quit);
    _ = running.join();
    let status = outcome?;
    // The helper gives DNS back by itself if the service does not come.
    let has_taken_over = std::iter::from_fn(coverage::current)
        .take(MOST_LOOKS)
        .inspect(|_| thread::sleep(BETWEEN_LOOKS))
        .any(|held| held.stands_in);
    if has_taken_over {
        return Ok(status);
    }
    Err(not_covered(&status).unwrap_or_else(|| say!(Cli::BootServiceFails)))
}

/// One who has turned protection on before needs no new password.
fn await_resumption() -> Outcome {
    let mut forwarder = connect()?;
    let mut response = forwarder.ask(&Request::Watch);
    while let Response::Status(status) = response.map_err(lost)? {
        let has_failed = not_covered(&status).is_some();
        if !status.protect || status.system != SystemState::Off || has_failed {
            break;
        }
        response = forwarder.next_response();
    }
    Ok(())
}

pub fn off(json: bool) -> Outcome {
    let done = tr!(Cli::Off);
    // A forwarder that hangs must not stand between the user and their DNS.
    let forwarder = Connection::open().ok().flatten();
    match forwarder
        .and_then(|mut forwarder| forwarder.ask(&Request::Command(Command::Protect { on: false })).ok())
    {
        Some(Response::Refused(refusal)) => Err(refusal.into()),
        Some(_) if json => print::json(&current_status()?),
        Some(_) => print::line(&done),
        None => {
            service::give_dns_back()?;
            print::either(json, &serde_json::json!({ "system": "off" }), |_| done)
        }
    }
}
