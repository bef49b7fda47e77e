//! `dotray system on` and `off`.

use std::thread;
use std::time::Duration;

use dotray_forwarder::control::{Connection, Request, Response};
use dotray_forwarder::service;
use dotray_policy::command::Command;
use dotray_policy::settings::Edit;
use dotray_policy::status::{AlertKind, Outlook, Status, SystemState};
use dotray_system::{coverage, guard};

use crate::arguments::CoverFlags;
use crate::forwarder::{NOT_RUNNING, Target, ask, connect, current_status, lost};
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
        return Err("`--catch-all` and `--from-boot` exist only on Linux".into());
    }
    if !guard::EXISTS && !is_running {
        return Err(NOT_RUNNING.into());
    }
    let is_from_boot = || from_boot.or_else(|| target.file.load().ok()?.from_boot) == Some(true);
    if !is_running && !is_from_boot() {
        return Err(format!("{NOT_RUNNING}, or use `dotray system on --from-boot`").into());
    }
    if flags != CoverFlags::default() {
        if is_running && !target.live {
            return Err("the running forwarder uses other settings; leave `--config` out".into());
        }
        target.save(Edit::SetCover { catch_all, from_boot })?;
    }
    let status = if is_running { protect() } else { protect_through_boot_service(target) }?;
    print::either(json, &status, |status| {
        let gaps = status.alerts.iter().filter(|alert| alert.kind == AlertKind::NotCovered);
        let is_in_doubt = status.outlook == Outlook::Offline && status.system == SystemState::Partial;
        if status.outlook == Outlook::Unprotected || is_in_doubt {
            let causes: String = gaps.map(|alert| format!(" {}", alert.message)).collect();
            return format!(
                "Protection is switched on, but this computer's DNS has not been seen to go through DoTray.{causes}"
            );
        }
        let gaps: String = gaps.map(|alert| format!(" Some goes around it: {}", alert.message)).collect();
        let offer = if status.cover.offer {
            "\n`dotray system on --catch-all --from-boot` closes these gaps."
        } else {
            ""
        };
        format!("The system's DNS now goes through DoTray.{gaps}\n{}{offer}", status.cover.gaps)
    })
}

fn protect() -> Outcome<Status> {
    ask(&Request::Command(Command::Protect { on: true }))?;
    current_status()
}

/// A forwarder runs for just long enough to take DNS and hand it over.
fn protect_through_boot_service(target: &Target) -> Outcome<Status> {
    let (_handle, running) = service::start(target.file.clone(), NoticesOnly)?;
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
    let cause = status.alerts.iter().find(|alert| alert.kind == AlertKind::NotCovered);
    Err(cause
        .map_or("the boot service does not run; see `systemctl status dotray-boot`", |alert| &alert.message)
        .into())
}

/// One who has turned protection on before needs no new password.
fn await_resumption() -> Outcome {
    let mut forwarder = connect()?;
    let mut response = forwarder.ask(&Request::Watch);
    while let Response::Status(status) = response.map_err(lost)? {
        let has_failed = status.alerts.iter().any(|alert| alert.kind == AlertKind::NotCovered);
        if !status.protect || status.system != SystemState::Off || has_failed {
            break;
        }
        response = forwarder.next_response();
    }
    Ok(())
}

pub fn off(json: bool) -> Outcome {
    const OFF: &str = "The system uses its own DNS settings.";
    // A forwarder that hangs must not stand between the user and their DNS.
    let forwarder = Connection::open().ok().flatten();
    match forwarder
        .and_then(|mut forwarder| forwarder.ask(&Request::Command(Command::Protect { on: false })).ok())
    {
        Some(Response::Refused(refusal)) => Err(refusal.into()),
        Some(_) if json => print::either(true, &current_status()?, print::status),
        Some(_) => print::line(OFF),
        None => {
            service::switch_off()?;
            print::either(json, &serde_json::json!({ "system": "off" }), |_| OFF.into())
        }
    }
}
