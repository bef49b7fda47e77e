//! `dotray import`.

use std::path::Path;

use dotray_forwarder::settings_file::read_limited;
use dotray_policy::import::{self, Import};
use dotray_policy::settings::Edit;
use dotray_text::{Translate, say, tr};

use crate::forwarder::Target;
use crate::print::{self, Outcome};
use crate::servers;

const MOST_SERVERS: usize = 64;

pub fn run(file: &Path, target: &Target, json: bool) -> Outcome {
    let shown = file.display();
    let bytes = read_limited(file).map_err(|error| say!(File::OwnUnreadable { path: shown, error }))?;
    let found = import::read_file(&bytes).map_err(|error| say!(File::OwnUnusable { path: shown, error }))?;
    if found.servers.len() > MOST_SERVERS {
        return Err(say!(Cli::ImportTooMany { path: shown, count: found.servers.len() }));
    }
    if !found.servers.is_empty() {
        target.edit(Edit::AddServers { servers: found.servers.clone() })?;
    }
    print::either(json, &found, |found| describe(&found.translated()))?;
    let first = found.servers.first().ok_or_else(|| say!(Cli::ImportNone { path: shown }))?;
    servers::say_if_backup(first, target)
}

fn describe(found: &Import) -> String {
    let mut lines = vec![tr!(Cli::ImportFormat { detail: found.format })];
    for server in &found.servers {
        let words = [&server.name]
            .into_iter()
            .chain(&server.addresses)
            .chain(&server.pins)
            .filter(|word| !word.is_empty());
        lines.push(tr!(Cli::Imported { server: words.map(String::as_str).collect::<Vec<_>>().join(" ") }));
    }
    lines.extend(found.left_out.iter().map(|note| tr!(Cli::LeftOut { detail: note })));
    if !found.servers.is_empty() {
        lines.push(tr!(Cli::ImportOrder));
    }
    lines.join("\n")
}
