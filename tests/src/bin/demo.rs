//! `make demo`: the real app in a sealed network, with a server to stop and a portal to raise.

use std::io::{self, Write};
use std::process::Command;

use dotray_tests::clients::dig;
use dotray_tests::pki::Authority;
use dotray_tests::portal::{Kind, Portal};
use dotray_tests::process::{Process, pause};
use dotray_tests::product::{FIRST, World, dotray, program, settings, status_where, write_settings};

const HELP: &str = "\
Type one of these, and watch the tray and the window:
  dig          look a new name up, and see whether the network could read it
  stop         stop the DNS-over-TLS server
  impostor     put an impostor in its place
  start        bring the genuine server back
  portal       raise a hotel portal; then choose \"Sign in\" and give any room number
  open         let the portal open, as a login would
  dotray ...   run a command, such as `dotray status` or `dotray profile opportunistic`
  quit";

fn main() {
    let world = World::create();
    let portal = Portal::build(&world.network);
    portal.raise(Kind::PassesTls);
    portal.open();
    let _helper = dotray_tests::daemons::helper();
    let mut server = Some(world.unbound());
    write_settings(settings("strict", FIRST));
    let has_display = ["DISPLAY", "WAYLAND_DISPLAY"]
        .iter()
        .any(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()));
    if !has_display {
        println!(
            "There is no display, so the demo runs headless. Sign in with `dotray signin`, then `open`."
        );
    }
    let _product =
        if has_display { Process::start(&mut app()) } else { Process::start(program("dotray").arg("run")) };
    status_where("DoTray to start", |status| status["state"] != "connecting");
    dotray("system on");
    println!("{HELP}");

    for number in 0.. {
        print!("demo> ");
        io::stdout().flush().unwrap();
        let Some(Ok(line)) = io::stdin().lines().next() else { return };
        let name = format!("site{number}");
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["quit"] => return,
            ["dig"] => {
                print!("{}", dig(&format!("+noall +comments +answer {name}.example.test")));
                println!(
                    "The network {} read the name.",
                    if world.network.saw(&name) { "could" } else { "could not" }
                );
                continue;
            }
            ["dotray", ref arguments @ ..] => {
                _ = program("dotray").args(arguments).status();
                continue;
            }
            [change @ ("stop" | "start" | "impostor")] => {
                drop(server.take());
                server = match change {
                    "start" => Some(world.unbound()),
                    "impostor" => {
                        Some(world.unbound_as("192.0.2.1:853", &Authority::new("Impostor").issue("dns.test")))
                    }
                    _ => None,
                };
            }
            ["portal"] => portal.raise(Kind::HijacksNames),
            ["open"] => portal.open(),
            _ => {
                println!("{HELP}");
                continue;
            }
        }
        // Some program is always asking; that is how DoTray notices.
        dig(&format!("{name}.example.test"));
        pause(2000);
        print!("{}", dotray("status"));
    }
}

/// The seal's user is root, and the desktop's bus admits only the user's own id.
fn app() -> Command {
    let mut command = Command::new("unshare");
    command.arg(format!("--map-user={}", std::env::var("DOTRAY_OUTER_USER").unwrap())).arg("--map-group=0");
    command.arg(program("dotray-app").get_program());
    command
}
