//! `make bench`: DoTray and five other forwarders, each in a sealed network of its own.
//!
//! Arguments narrow the run: `recovery`, `cost` or `own` for one table, and forwarders by name.

mod contenders;
mod cost;
mod own;
mod recovery;

use std::collections::BTreeMap;
use std::process::{Child, Command, Stdio};

use contenders::NAMES;
use dotray_tests::process::pause;
use dotray_tests::seal::repository;

const ROUNDS: usize = 3;
/// An outage ends at a random point between two retries, so these times scatter more.
const RECOVERY_ROUNDS: usize = 7;

/// For each measure in order of appearance, each forwarder's values.
#[derive(Default)]
struct Table(Vec<(String, BTreeMap<String, Vec<f64>>)>);

/// How a sealed run hands a value to the parent.
fn record(measure: &str, value: f64) {
    println!("{measure}\t{value}");
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["--sealed", "recovery", name] => return recovery::measure(name),
        ["--sealed", "cost", name] => return cost::measure(name),
        ["--sealed", "own", _] => return own::measure(),
        _ => {}
    }
    let chosen = |all: &[&'static str]| {
        let named: Vec<&str> = all.iter().copied().filter(|name| arguments.contains(name)).collect();
        if named.is_empty() { all.to_vec() } else { named }
    };
    for part in chosen(&["recovery", "cost", "own"]) {
        let names = if part == "own" { vec![NAMES[0]] } else { chosen(&NAMES) };
        let mut table = Table::default();
        let rounds = if part == "recovery" { RECOVERY_ROUNDS } else { ROUNDS };
        for round in 1..=rounds {
            eprintln!("{part}: round {round} of {rounds}");
            if part == "recovery" {
                // These runs mostly wait, so they overlap; only their starts are kept apart.
                let runs: Vec<_> = names.iter().map(|name| (name, start(part, name), pause(1500))).collect();
                runs.into_iter().for_each(|(name, run, ())| table.collect(name, run));
            } else {
                names.iter().for_each(|name| table.collect(name, start(part, name)));
            }
        }
        table.print(&names);
    }
}

fn start(part: &str, name: &str) -> Child {
    let mut command = Command::new(repository().join("scripts/seal"));
    command
        .arg(std::env::current_exe().unwrap())
        .args(["--sealed", part, name])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap()
}

impl Table {
    fn collect(&mut self, name: &str, run: Child) {
        let output = run.wait_with_output().unwrap();
        assert!(output.status.success(), "the run of {name} failed");
        for (measure, value) in
            String::from_utf8_lossy(&output.stdout).lines().filter_map(|line| line.split_once('\t'))
        {
            if self.0.iter().all(|(known, _)| known != measure) {
                self.0.push((measure.into(), BTreeMap::new()));
            }
            let (_, row) = self.0.iter_mut().find(|(known, _)| known == measure).unwrap();
            let values = row.entry(name.into()).or_default();
            values.push(value.parse().unwrap());
            values.sort_by(f64::total_cmp);
        }
    }

    /// Each cell is the median, then the least and the greatest.
    fn print(&self, names: &[&str]) {
        let compared = names.len() > 1;
        let columns = names.len() + usize::from(compared);
        println!(
            "\n| | {} |{}\n|---|{}",
            names.join(" | "),
            if compared { " DoTray / best other |" } else { "" },
            "---|".repeat(columns)
        );
        for (measure, row) in &self.0 {
            let number = |value: f64| match value {
                f64::INFINITY => format!("over {}", recovery::GIVE_UP.as_secs()),
                _ if value.fract() == 0.0 || value >= 100.0 => format!("{value:.0}"),
                _ if value >= 10.0 => format!("{value:.1}"),
                _ => format!("{value:.2}"),
            };
            let median = |name: &&str| row.get(*name).map(|values| values[values.len() / 2]);
            let cell = |name: &&str| match row
                .get(*name)
                .map(|values| [0, values.len() / 2, values.len() - 1].map(|at| number(values[at])))
            {
                Some([least, middle, most]) if least == most => middle,
                Some([least, middle, most]) => format!("{middle} ({least}–{most})"),
                None => "–".into(),
            };
            let mut cells: Vec<String> = names.iter().map(cell).collect();
            let best = names[1..].iter().filter_map(median).min_by(f64::total_cmp).filter(|&best| best > 0.0);
            cells.extend(compared.then(|| {
                median(&names[0]).zip(best).map_or("–".into(), |(own, best)| format!("{:.2}", own / best))
            }));
            println!("| {measure} | {} |", cells.join(" | "));
        }
        println!();
    }
}
