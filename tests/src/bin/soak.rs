//! `make soak`. Its arguments are the seed and the number of faults.

use std::process::ExitCode;
use std::time::Duration;

use dotray_tests::soak::{Plan, run};

fn main() -> ExitCode {
    let number = |index| {
        std::env::args()
            .nth(index)
            .and_then(|word| word.parse::<u64>().ok())
            .expect("usage: soak SEED FAULTS")
    };
    let violations = run(&Plan {
        seed: number(1),
        faults: number(2) as usize,
        longest: Duration::MAX,
        recovery: Duration::from_secs(2),
    });
    violations.iter().take(30).for_each(|violation| println!("{violation}"));
    if violations.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
