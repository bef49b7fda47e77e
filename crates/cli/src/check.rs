//! `dotray check`.

use dotray_forwarder::check;
use dotray_policy::command::Refusal;
use dotray_policy::insight::{self, Step};
use dotray_policy::settings::ServerDraft;
use dotray_policy::text::without_secrets;
use dotray_text::{Translate, say, tr};
use serde_json::json;

use crate::forwarder::Target;
use crate::print::Outcome;
use crate::{print, servers};

/// Returns whether every server passed.
pub fn run(wanted: Option<&str>, target: &Target, json: bool) -> Outcome<bool> {
    let mut servers = target.file.settings()?.servers;
    if let Some(text) = wanted {
        servers = match servers::find(&servers, text) {
            Ok(index) => vec![servers.swap_remove(index)],
            Err(_) => vec![ServerDraft::read_line(text)?.check().map_err(Refusal::from)?],
        };
    }
    if servers.is_empty() {
        return Err(say!(Cli::NoServers));
    }
    let mut reports = Vec::new();
    for server in &servers {
        if !json {
            print::line(&without_secrets(&server.label()))?;
        }
        let mut steps = Vec::new();
        let passed = check::step_by_step(server, &target.file, &mut |step| {
            if !json {
                _ = print::line(&describe(&step.translated()));
            }
            steps.push(step);
        })?;
        reports.push(json!({ "server": server, "passed": passed, "steps": steps }));
    }
    if json {
        print::json(&reports)?;
    }
    Ok(reports.iter().all(|report| report["passed"] == true))
}

fn describe(step: &Step) -> String {
    let words = [tr!(Report::Passed), tr!(Report::Failed), tr!(Report::Skipped)];
    let width = words.iter().map(|word| word.chars().count()).max().unwrap_or_default();
    let [passed, failed, skipped] = words.map(|word| format!("{word:width$}"));
    let verdict = match step.outcome {
        insight::Outcome::Passed => print::paint(&passed, print::GREEN),
        insight::Outcome::Failed => print::paint(&failed, print::RED),
        insight::Outcome::Skipped => skipped,
    };
    let mut text = format!("  {verdict} {:8} {}", step.check, step.detail);
    for certificate in &step.certificates {
        let pin = certificate.pin;
        let pin = if certificate.pinned { tr!(Report::OwnPin { pin }) } else { tr!(Report::Pin { pin }) };
        text += &format!("\n{:21}{}\n{:23}{pin}", "", without_secrets(&certificate.subject), "");
    }
    text
}
