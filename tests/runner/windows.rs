//! Windows's part. It needs an administrator, which a runner is.

#[path = "block_outside_dns.rs"]
mod block_outside_dns;

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::life::{Life, dotray, status};
use crate::shell::{attempt, run, tool, wait_until};

const INSTALLED: &str = r"C:\Program Files\DoTray";
const LOCAL_RULES: &str = r"HKLM\SYSTEM\CurrentControlSet\Services\Dnscache\Parameters\DnsPolicyConfig";
const POLICY_RULES: &str = r"HKLM\SOFTWARE\Policies\Microsoft\Windows NT\DNSClient\DnsPolicyConfig";
const ADAPTERS: &str = r"HKLM\SYSTEM\CurrentControlSet\Services\Tcpip\Parameters\Interfaces";
const OUR_RULE: &str = "{d07a4853-0853-4853-8853-646f74726179}";

pub fn program(name: &str) -> PathBuf {
    Path::new(INSTALLED).join(format!("{name}.exe"))
}

pub fn install(installer: &Path) {
    run(Command::new(installer).arg("/S"));
}

pub fn uninstall() {
    run(Command::new(program("uninstall")).arg("/S"));
    // The uninstaller goes on in a copy of itself.
    wait_until("the folder to go", || !Path::new(INSTALLED).exists());
}

pub fn give_dns_back() {
    attempt(Command::new(program("dotray-helper")).arg("uninstall"));
    attempt(&mut tool("reg", &["delete", &format!(r"{LOCAL_RULES}\{OUR_RULE}"), "/f"]));
    attempt(&mut tool("sc", &["control", "Dnscache", "paramchange"]));
}

/// Every rule's and every adapter's servers.
pub fn dns_settings() -> Vec<String> {
    let all =
        [LOCAL_RULES, POLICY_RULES, ADAPTERS].map(|key| attempt(&mut tool("reg", &["query", key, "/s"])).1);
    all.concat().lines().filter(|line| line.contains("Server")).map(Into::into).collect()
}

pub fn helper_process() -> Option<u32> {
    let listed = run(&mut tool("tasklist", &["/fo", "csv", "/nh"]));
    listed.lines().find(|line| line.starts_with("\"dotray-helper.exe"))?.split('"').nth(3)?.parse().ok()
}

pub fn kill_helper(process: u32, must_restart: bool) {
    run(&mut tool("taskkill", &["/f", "/pid", &process.to_string()]));
    if must_restart {
        wait_until("the service to start", || attempt(&mut tool("sc", &["start", "DoTrayHelper"])).0);
    }
}

pub fn screenshot(file: &Path) {
    let script = "Add-Type -AssemblyName System.Windows.Forms, System.Drawing
        $area = [Windows.Forms.SystemInformation]::VirtualScreen
        $picture = New-Object Drawing.Bitmap $area.Width, $area.Height
        [Drawing.Graphics]::FromImage($picture).CopyFromScreen($area.Location, [Drawing.Point]::Empty, $area.Size)
        $picture.Save($env:PICTURE)";
    run(tool("powershell", &["-NoProfile", "-Command", script]).env("PICTURE", file));
}

pub fn play_faults(life: &Life) {
    println!("an empty table of group policy, as on a computer that has joined a domain");
    let has_table = || attempt(&mut tool("reg", &["query", POLICY_RULES])).0;
    assert!(!has_table(), "this computer has a table of its own, which the test would remove");
    dotray("system off");
    run(&mut tool("reg", &["add", POLICY_RULES, "/f"]));
    dotray("system on");
    life.assert_protected();
    assert!(!has_table());

    println!("another program deletes the rule");
    let rule = format!(r"{LOCAL_RULES}\{OUR_RULE}");
    run(&mut tool("reg", &["delete", &rule, "/f"]));
    wait_until("the rule", || attempt(&mut tool("reg", &["query", &rule])).0);
    // Programs follow a moment later.
    wait_until("a look-up to arrive", || attempt(Command::new(program("dotray")).arg("privacy")).0);
    life.assert_protected();

    life.unless_wine("a VPN that blocks port 53", || {
        println!("a VPN blocks port 53");
        let _block = block_outside_dns::Block::raise();
        life.assert_protected();
        assert_eq!(status()["cover"]["remedy"], serde_json::Value::Null);
    });
}

/// Of the network adapters alone, so that loopback is not in it.
pub struct Capture(PathBuf);

impl Capture {
    pub fn start(folder: &Path) -> Self {
        run(&mut tool("pktmon", &["filter", "add", "dotray", "--port", "53"]));
        let file = folder.join("capture.etl");
        run(tool("pktmon", &["start", "--capture", "--comp", "nics", "--pkt-size", "0", "--file-name"])
            .arg(&file));
        Self(file)
    }

    pub fn finish(self) -> Vec<u8> {
        let packets = self.0.with_extension("pcapng");
        run(&mut tool("pktmon", &["stop"]));
        run(tool("pktmon", &["etl2pcap"]).arg(&self.0).arg("--out").arg(&packets));
        std::fs::read(packets).unwrap()
    }
}
