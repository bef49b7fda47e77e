//! `dotray import`.

use std::path::Path;

use dotray_forwarder::settings_file::read_limited;
use dotray_policy::import::{self, Import};
use dotray_policy::settings::Edit;
use dotray_policy::text::without_secrets;

use crate::forwarder::Target;
use crate::print::{self, Outcome};
use crate::servers;

const MOST_SERVERS: usize = 64;

pub fn run(file: &Path, target: &Target, json: bool) -> Outcome {
    let shown = file.display();
    let bytes = read_limited(file).map_err(|error| format!("cannot read {shown}: {error}"))?;
    let found = import::read(&bytes).map_err(|error| format!("{shown}: {error}"))?;
    if found.servers.len() > MOST_SERVERS {
        return Err(format!(
            "{shown} names {} servers, which is a list to choose from. Import it in the window, or give one to `dotray server add`",
            found.servers.len()
        )
        .into());
    }
    if !found.servers.is_empty() {
        target.edit(Edit::AddServers { servers: found.servers.clone() })?;
    }
    print::either(json, &found, describe)?;
    let first = found.servers.first().ok_or_else(|| {
        format!("{shown} names no server that DoTray can use; lines that are commented out do not count")
    })?;
    servers::say_if_backup(first, target)
}

fn describe(found: &Import) -> String {
    let mut lines = vec![format!("Read as {}.", found.format)];
    for server in &found.servers {
        let words = [&server.name]
            .into_iter()
            .chain(&server.addresses)
            .chain(&server.pins)
            .filter(|word| !word.is_empty());
        lines.push(format!("imported: {}", words.map(String::as_str).collect::<Vec<_>>().join(" ")));
    }
    lines.extend(found.left_out.iter().map(|note| format!("left out: {note}")));
    if !found.servers.is_empty() {
        lines.push("They come after the servers that you had; see `dotray server list`.".into());
    }
    without_secrets(&lines.join("\n"))
}
