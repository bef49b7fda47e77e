//! `dotray`: runs the forwarder without a display, or talks to a running one.

mod arguments;
mod check;
mod commands;
mod forwarder;
mod import;
mod log;
mod manual;
mod print;
mod routes;
mod servers;
mod system;
mod terminal;

use std::process::ExitCode;

use clap::Parser;
use dotray_policy::text::without_secrets;

fn main() -> ExitCode {
    match commands::run(arguments::Arguments::parse()) {
        Ok(code) => code,
        Err(error) => {
            print::aside(&format!("dotray: {}", without_secrets(&error.to_string())));
            ExitCode::FAILURE
        }
    }
}
