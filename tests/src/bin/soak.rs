//! `make soak`.

use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use dotray_tests::soak::{Fault, Plan, run};

/// Runs DoTray under a seeded schedule of faults.
#[derive(Parser)]
struct Arguments {
    seed: u64,
    /// How many faults to apply.
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    faults: u32,
    /// Draw only from these faults.
    only: Vec<Fault>,
}

fn main() -> ExitCode {
    let Arguments { seed, faults, only } = Arguments::parse();
    let violations = run(&Plan {
        seed,
        faults: faults as usize,
        mix: if only.is_empty() { Fault::usual_mix() } else { only },
        longest: Duration::MAX,
        recovery: Duration::from_secs(2),
    });
    violations.iter().take(30).for_each(|violation| println!("{violation}"));
    if violations.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
