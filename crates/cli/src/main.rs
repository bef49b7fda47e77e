//! `dotray`: runs the forwarder without a display, or talks to a running one.

mod arguments;
mod check;
mod commands;
mod completions;
mod forwarder;
mod headings;
mod import;
mod log;
mod manual;
mod print;
mod routes;
mod rulings;
mod servers;
mod status;
mod system;
mod terminal;
mod why;

use std::path::PathBuf;
use std::process::ExitCode;

use arguments::Arguments;
use clap::{CommandFactory, FromArgMatches};
use dotray_forwarder::settings_file::SettingsFile;

fn main() -> ExitCode {
    SettingsFile::language(config_flag().as_deref()).make_current();
    let matches = headings::translated(Arguments::command()).get_matches();
    match commands::run(Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())) {
        Ok(code) => code,
        Err(why) => {
            print::aside(&format!("dotray: {}", why.translated()));
            ExitCode::FAILURE
        }
    }
}

/// Read ahead of the other arguments, because the file may say in which language to explain those.
fn config_flag() -> Option<PathBuf> {
    let mut words = std::env::args_os();
    while let Some(word) = words.next() {
        match word.to_str().and_then(|word| word.strip_prefix("--config")) {
            Some("") => return words.next().map(PathBuf::from),
            Some(rest) => return rest.strip_prefix('=').map(PathBuf::from),
            None => {}
        }
    }
    None
}
