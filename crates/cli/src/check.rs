//! `dotray check`.

use dotray_forwarder::check;
use dotray_policy::command::Refusal;
use dotray_policy::insight::{Outcome as Verdict, Step};
use dotray_policy::settings::ServerDraft;
use dotray_policy::text::without_secrets;
use serde_json::json;

use crate::forwarder::Target;
use crate::print::Outcome;
use crate::{print, servers};

/// Returns whether every server passed.
pub fn run(wanted: Option<&str>, target: &Target, json: bool) -> Outcome<bool> {
    let mut servers = target.file.load()?.servers;
    if let Some(text) = wanted {
        servers = match servers::find(&servers, text) {
            Ok(index) => vec![servers.swap_remove(index)],
            Err(_) => vec![ServerDraft::read_pasted(text)?.check().map_err(Refusal::from)?],
        };
    }
    if servers.is_empty() {
        return Err("there are no servers; add one with `dotray server add`".into());
    }
    let mut reports = Vec::new();
    for server in &servers {
        if !json {
            print::line(&without_secrets(&server.label()))?;
        }
        let mut steps = Vec::new();
        let passed = check::run(server, &target.file, &mut |step| {
            if !json {
                _ = print::line(&describe(&step));
            }
            steps.push(step);
        })?;
        reports.push(json!({ "server": server, "passed": passed, "steps": steps }));
    }
    if json {
        print::line(&serde_json::to_string(&reports)?)?;
    }
    Ok(reports.iter().all(|report| report["passed"] == true))
}

fn describe(step: &Step) -> String {
    let verdict = match step.outcome {
        Verdict::Passed => print::paint("ok     ", print::GREEN),
        Verdict::Failed => print::paint("FAILED ", print::RED),
        Verdict::Skipped => "skipped".into(),
    };
    let mut text = format!("  {verdict} {:8} {}", step.check, step.detail);
    for certificate in &step.certificates {
        let pinned = if certificate.pinned { " (pinned)" } else { "" };
        text += &format!("\n{:21}{}\n{:23}pin {}{pinned}", "", certificate.subject, "", certificate.pin);
    }
    text
}
