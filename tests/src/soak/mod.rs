//! The real programs, holding the system's DNS, under a seeded schedule of faults.

mod faults;
mod judge;
mod traffic;

use std::fs;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

pub use faults::Fault;
use faults::Stage;
use judge::Exposure;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use traffic::{NO_REPLY, Scene};

use crate::daemons::{has_guard, resolv_conf};
use crate::process::{pause, wait_until};
use crate::product::{World, dotray, status_where};

const PROGRAMS: usize = 32;
const MORE_FILES_ALLOWED: usize = 24;
/// The cache's 3 MB come and go.
const MORE_KILOBYTES_ALLOWED: usize = 7000;

pub struct Plan {
    pub seed: u64,
    pub faults: usize,
    /// What each fault is drawn from.
    pub mix: Vec<Fault>,
    /// It stops early after this long.
    pub longest: Duration,
    /// How soon after the faults end a private answer must come.
    pub recovery: Duration,
}

/// Prints what it did, and returns each broken rule.
pub fn run(plan: &Plan) -> Vec<String> {
    let world = World::create();
    crate::process::shell(&format!(
        "printf 'search lan\\noptions timeout:{} attempts:1\\n' >>/etc/resolv.conf",
        NO_REPLY.as_secs()
    ));
    let scene = Arc::new(Scene {
        judge: Mutex::default(),
        began: Instant::now(),
        look_ups: 0.into(),
        last_private: 0.into(),
        over: false.into(),
    });
    let watched = scene.clone();
    world.network.tap(move |packet| {
        _ = (packet.to.port() == 53).then(|| watched.notice(&packet.payload, Exposure::Clear))
    });
    let mut stage = Stage::set(&world, scene.clone());
    let (mut dice, mut done) = (StdRng::seed_from_u64(plan.seed), 0);
    let (mut recoveries, mut sizes) = (Vec::new(), Vec::new());

    for _ in 0..PROGRAMS {
        let scene = scene.clone();
        thread::spawn(move || scene.ask_steadily());
    }
    let around = scene.clone();
    thread::spawn(move || around.go_around_steadily());
    let complain = |violation: String| scene.judge.lock().unwrap().violations.push(violation);
    let has_seen_enough = || scene.judge.lock().unwrap().violations.len() > 20;
    loop {
        let progress =
            (done as f64 / plan.faults as f64).max(scene.began.elapsed().div_duration_f64(plan.longest));
        if progress >= 1.0 || has_seen_enough() {
            break;
        }
        // No process is killed in the second half, so that a leak of memory or files has time to show.
        let allowed: Vec<Fault> =
            plan.mix.iter().copied().filter(|fault| progress < 0.5 || !fault.kills()).collect();
        let allowed = if allowed.is_empty() { &plan.mix } else { &allowed };
        let burst: Vec<Fault> =
            (0..dice.random_range(1..=5)).map(|_| *allowed.choose(&mut dice).unwrap()).collect();
        for &fault in &burst {
            scene.judge.lock().unwrap().faults.push((Instant::now(), fault));
            stage.inflict(fault, dice.random());
            pause(dice.random_range(0..300));
        }
        pause(if dice.random_bool(0.4) { dice.random_range(1500..3500) } else { dice.random_range(50..600) });
        done += burst.len();

        stage.heal();
        let healed = scene.began.elapsed();
        wait_until(&format!("recovery from {burst:?}"), || {
            // The steady programs may all be waiting for replies that died with a killed process.
            let newcomer = scene.clone();
            thread::spawn(move || newcomer.ask());
            scene.judge.lock().unwrap().read_screen();
            Duration::from_millis(scene.last_private.load(Relaxed)) >= healed || has_seen_enough()
        });
        let took = scene.began.elapsed() - healed;
        recoveries.push(took);
        if took > plan.recovery {
            complain(format!("rule 4: recovery from {burst:?} took {took:?}"));
        }
        status_where(&format!("protection after {burst:?}"), |status| {
            // With `catch_all` off, the programs with a resolver of their own are seen.
            let is_explained =
                status["outlook"] == "partly_protected" && status["cover"]["seen_around"] == true;
            (status["outlook"] == "protected" || is_explained) && status["system"] == "on"
        });
        stage.settle();
        if !traffic::finds_local_name() {
            complain(format!("rule 4: the route did not work after {burst:?}"));
        }
        sizes.extend((progress >= 0.5).then(|| stage.process_ids().map(size)));
    }

    for (index, name) in ["the forwarder", "the helper"].into_iter().enumerate() {
        let least = |part: &[[(usize, usize); 2]]| {
            part.iter().map(|both| both[index]).reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)))
        };
        let tenth = sizes.len().div_ceil(10);
        let (Some(early), Some(late)) = (least(&sizes[..tenth]), least(&sizes[sizes.len() - tenth..])) else {
            continue;
        };
        println!(
            "{name}: {} kB and {} files at half time, {} kB and {} files at the end",
            early.0, early.1, late.0, late.1
        );
        if late.0 > early.0 + MORE_KILOBYTES_ALLOWED || late.1 > early.1 + MORE_FILES_ALLOWED {
            complain(format!("rule 5: {name} grew from {early:?} to {late:?}"));
        }
    }
    scene.over.store(true, Relaxed);
    scene.judge.lock().unwrap().uncovered.set(true);
    scene.judge.lock().unwrap().unguarded.set(true);
    dotray("system off");
    if has_guard() {
        complain("rule 4: the firewall rules were left behind".into());
    }
    if resolv_conf() != stage.original {
        complain(format!("rule 4: the system's settings ended as {:?}", resolv_conf()));
    }

    recoveries.sort();
    let judge = scene.judge.lock().unwrap();
    println!(
        "seed {}: {done} faults and {} look-ups of two queries each in {} s; {} queries exposed; recovery took {:.2?} in the middle, {:.2?} at the 99th percentile and {:.2?} at most",
        plan.seed,
        scene.look_ups.load(Relaxed),
        scene.began.elapsed().as_secs(),
        judge.exposures,
        recoveries[recoveries.len() / 2],
        recoveries[recoveries.len() * 99 / 100],
        recoveries[recoveries.len() - 1],
    );
    judge.violations.clone()
}

/// Resident kilobytes, and open files.
fn size(process: u32) -> (usize, usize) {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let resident = status.split_once("VmRSS:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap();
    (resident, fs::read_dir(format!("/proc/{process}/fd")).unwrap().count())
}
