//! Runs each test in namespaces of its own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use nix::unistd::{Uid, seteuid};

const INSIDE: &str = "DOTRAY_SEALED_TEST";
const TIME_LIMIT: Duration = Duration::from_secs(180);

/// Starts the calling test again inside `scripts/seal`, where `test` runs.
pub fn sealed<F: FnOnce()>(test: F) {
    if std::env::var_os(INSIDE).is_some() {
        std::thread::spawn(|| {
            std::thread::sleep(TIME_LIMIT);
            eprintln!("the test did not end within {TIME_LIMIT:?}");
            std::process::exit(1);
        });
        return test();
    }
    // The closure's type is named after the crate and the test's path.
    let name = std::any::type_name::<F>().split_once("::").unwrap().1.trim_end_matches("::{{closure}}");
    // The output goes to a pipe that closes when the seal's last process has ended.
    let output = Command::new(repository().join("scripts/seal"))
        .arg(std::env::current_exe().unwrap())
        .args([name, "--exact", "--nocapture"])
        .env(INSIDE, "1")
        .output()
        .expect("scripts/seal runs");
    let [said, complained] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success() && said.contains("1 passed"), "{complained}{said}");
}

/// Everything that starts the product or changes the network calls this first.
pub fn assert_inside() {
    assert!(
        std::env::var_os("DOTRAY_SEALED").is_some() && Path::new("/run/seal").exists(),
        "run this through scripts/seal"
    );
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Writes a file that vanishes with the seal.
pub fn scratch(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    assert_inside();
    let path = Path::new("/run/seal").join(name);
    std::fs::write(&path, contents).unwrap();
    path
}

/// Runs `work` with the whole process acting as another user.
pub fn as_second_user<T>(work: impl FnOnce() -> T) -> T {
    assert_inside();
    seteuid(Uid::from_raw(1000))
        .expect("a second user needs root, or subordinate ids and the uidmap package");
    let result = work();
    seteuid(Uid::from_raw(0)).unwrap();
    result
}
