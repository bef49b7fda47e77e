//! `dotray log`.

use dotray_policy::text::printable;
use dotray_system::clock;
use dotray_system::log::{self, Entry, Program};

use crate::print::{self, Outcome};

pub fn run(json: bool) -> Outcome {
    print::either(json, &log::recent()?[..], |entries| match entries {
        [] => "Nothing has been logged since this computer started.".into(),
        entries => entries.iter().map(line).collect::<Vec<_>>().join("\n"),
    })
}

fn line(entry: &Entry) -> String {
    let age = print::duration(clock::unix_seconds().saturating_sub(entry.at as u64));
    let program = match entry.program {
        Program::Forwarder => "forwarder",
        Program::Helper => "helper",
    };
    format!(
        "{age:>12} ago  {program:<9}  {:<5}  {}",
        printable(&entry.level, 5),
        printable(&entry.message, 1000)
    )
}
