//! A fresh Windows, and its user.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use dotray_tests::desktop::{Desktop, on_desktop};
use dotray_tests::ocr;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde_json::Value;

use crate::prelude::*;

pub const INSTALLED: &str = "/run/wine/root/prefix/drive_c/Program Files/DoTray";
pub const RULE: &str = r"HKLM\SYSTEM\CurrentControlSet\Services\Dnscache\Parameters\DnsPolicyConfig\{d07a4853-0853-4853-8853-646f74726179}";
const SETTINGS: &str = "/run/wine/root/prefix/drive_c/users/root/AppData/Roaming/dotray";
const USER: &str = "/run/seal/user.exe";
const SCREEN: &str = "/run/seal/screen.xwd";

pub struct Windows {
    pub world: World,
    pub desktop: Desktop,
}

impl Windows {
    /// The world's authority is among its roots.
    pub fn boot() -> Self {
        let (world, desktop) = (World::create(), Desktop::start());
        let source = repository().join("tests/peers/windows_user.c");
        run(Command::new("x86_64-w64-mingw32-gcc")
            .arg(source)
            .args(["-Wall", "-Werror", "-lws2_32", "-o", USER]));
        // Wine looks the computer's own name up.
        shell("echo '127.0.0.1 sealed' >>/etc/hosts");
        user("dismiss");
        Self { world, desktop }
    }

    pub fn with_dotray() -> Self {
        let windows = Self::boot();
        assert_eq!(install_silently(), Some(0));
        windows
    }
}

pub fn wine(program: &str) -> Command {
    let mut command = Command::new(repository().join("scripts/wine"));
    on_desktop(&mut command).arg(program);
    command
}

pub fn program(name: &str) -> Command {
    wine(&format!(r"C:\Program Files\DoTray\{name}.exe"))
}

/// Through files, because a service that the command starts would keep a pipe open.
pub fn finish(command: &mut Command) -> Output {
    let name = |stream| format!("{stream}-{:?}", std::thread::current().id());
    let [said, complained] = ["out", "err"].map(|stream| scratch(&name(stream), ""));
    let open = |path: &PathBuf| fs::File::create(path).unwrap();
    let status = command.stdin(Stdio::null()).stdout(open(&said)).stderr(open(&complained)).status().unwrap();
    Output { status, stdout: fs::read(said).unwrap(), stderr: fs::read(complained).unwrap() }
}

pub fn text(output: &Output) -> String {
    String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).trim().to_owned()
}

#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let output = finish(command);
    assert!(output.status.success(), "{command:?}: {}", text(&output));
    text(&output)
}

pub fn installer() -> Command {
    wine(&std::env::var("DOTRAY_INSTALLER").expect("`make test-windows` names the installer"))
}

/// Returns the installer's exit code.
pub fn install_silently() -> Option<i32> {
    finish(installer().arg("/S")).status.code()
}

#[track_caller]
pub fn user(arguments: &str) -> String {
    succeed(wine(USER).args(arguments.split(' ')))
}

/// Runs a command that must succeed.
#[track_caller]
pub fn dotray(arguments: &str) -> String {
    let said = succeed(program("dotray").args(arguments.split(' ')));
    assert_for_windows(&said);
    said
}

/// Runs a command that must fail, and returns its complaint.
#[track_caller]
pub fn refused(arguments: &str) -> String {
    let output = finish(program("dotray").args(arguments.split(' ')));
    assert_eq!(output.status.code(), Some(1), "{}", text(&output));
    assert_for_windows(&text(&output));
    text(&output)
}

#[track_caller]
fn assert_for_windows(said: &str) {
    for word in ["sudo", "`make ", "systemctl", "resolv.conf"] {
        assert!(!said.contains(word), "a Windows user was told of {word}: {said}");
    }
}

/// As Notepad once saved files: with a byte order mark and CRLF.
pub fn write_settings(profile: &str, rest: &str) {
    let text = format!(
        "\u{feff}profile = '{profile}'\nportal.probe_urls = ['http://probe.test/generate_204']\n{rest}"
    );
    fs::create_dir_all(SETTINGS).unwrap();
    fs::write(Path::new(SETTINGS).join("settings.toml"), text.replace('\n', "\r\n")).unwrap();
}

/// Starts `dotray run`, and returns once it answers.
pub fn start(profile: &str, rest: &str) -> Process {
    write_settings(profile, rest);
    let process = Process::start(program("dotray").arg("run"));
    status_where("the forwarder to start", |_| true);
    process
}

#[track_caller]
pub fn status_where(what: &str, holds: impl Fn(&Value) -> bool) -> Value {
    wait_for(what, || {
        let output = finish(program("dotray").args(["status", "--json"]));
        assert_for_windows(&text(&output));
        serde_json::from_slice(&output.stdout).ok().filter(&holds)
    })
}

#[track_caller]
pub fn await_field(field: &str, value: &str) -> Value {
    status_where(&format!("{field} {value}"), |status| status[field] == value)
}

/// A key with its values, or `None` if it is absent.
pub fn registry(key: &str) -> Option<String> {
    Some(finish(wine("reg").args(["query", key]))).filter(|output| output.status.success()).as_ref().map(text)
}

/// The address that DoTray's rule sends every name to.
pub fn rule() -> Option<String> {
    let values = registry(RULE)?;
    Some(
        values.lines().find(|line| line.contains("GenericDNSServers"))?.split_whitespace().last()?.to_owned(),
    )
}

/// Wine stores rules and ignores them, and asks the servers in resolv.conf. This does the part of Windows's resolver.
pub fn obey_rule() {
    let line = format!("nameserver {}\n", rule().unwrap_or("10.0.0.1".into()));
    if fs::read_to_string("/etc/resolv.conf").unwrap() != line {
        fs::write("/etc/resolv.conf", line).unwrap();
    }
}

/// Looks `label`.example.test up as programs do.
pub fn getaddrinfo(label: &str) -> String {
    user(&format!("resolve {label}.example.test"))
}

/// The seal's processes whose command line ends so.
pub fn processes(ending: &str) -> Vec<i32> {
    let matches = |entry: fs::DirEntry| {
        let line = fs::read_to_string(entry.path().join("cmdline")).ok()?.replace('\0', " ");
        line.trim().ends_with(ending).then(|| entry.file_name().to_str()?.parse().ok())?
    };
    fs::read_dir("/proc").unwrap().flatten().filter_map(matches).collect()
}

#[track_caller]
pub fn signal(ending: &str, signal: Signal) {
    let found = processes(ending);
    assert_eq!(found.len(), 1, "{ending}");
    kill(Pid::from_raw(found[0]), signal).unwrap();
}

/// Darkened, so that a menu's grey lines can be read.
pub fn copy_screen() -> &'static Path {
    run(on_desktop(&mut Command::new("import")).args(["-window", "root", &format!("xwd:{SCREEN}")]));
    run(Command::new("mogrify").args(["-gamma", "0.5", SCREEN]));
    Path::new(SCREEN)
}

#[track_caller]
pub fn await_text(text: &str) -> (usize, usize) {
    wait_for(&format!("{text:?} on the screen"), || ocr::places(copy_screen(), 0, text).next())
}

#[track_caller]
pub fn click(text: &str) {
    let (x, y) = await_text(text);
    user(&format!("click {x} {y}"));
}
