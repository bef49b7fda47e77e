//! `dotray log`.

use dotray_policy::text::printable;
use dotray_system::clock;
use dotray_system::log::{self, Entry, Program};
use dotray_text::tr;

use crate::print::{self, Outcome};

pub fn run(json: bool) -> Outcome {
    print::either(json, &log::recent()?[..], |entries| match entries {
        [] => tr!(Cli::LogEmpty),
        entries => entries.iter().map(line).collect::<Vec<_>>().join("\n"),
    })
}

fn line(entry: &Entry) -> String {
    let duration = print::duration(clock::unix_seconds().saturating_sub(entry.at as u64));
    let age = tr!(Report::Ago { duration });
    let program = match entry.program {
        Program::Forwarder => "forwarder",
        Program::Helper => "helper",
    };
    format!("{age:>16}  {program:<9}  {:<5}  {}", printable(&entry.level, 5), printable(&entry.message, 1000))
}
