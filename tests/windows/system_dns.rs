//! Taking over and giving back, through the service.

use nix::sys::signal::Signal;

use crate::prelude::*;

const HELPER: &str = "dotray-helper.exe serve";

/// Turns protection on, on a Windows that follows the rule.
pub fn protect() {
    dotray("system on");
    obey_rule();
    dotray("reprobe");
    await_field("outlook", "protected");
}

#[test]
fn one_prompt_writes_the_rule_and_while_that_is_ignored_the_status_says_so() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let _server = windows.world.unbound();
        write_settings("strict", FIRST);
        let forwarder = Process::start(program("dotray").arg("run").env("WINEDEBUG", "-all,+exec"));
        await_field("state", "authenticated");
        let watcher = Process::start(
            program("dotray")
                .args(["status", "--watch", "--json"])
                .stdout(std::fs::File::create(scratch("watched", "")).unwrap()),
        );
        assert_has(&dotray("system on"), &["has not been seen to go through DoTray"]);
        let prompts = || forwarder.errors().lines().filter(|line| line.contains("verb=L\"runas\"")).count();
        assert_eq!(prompts(), 1);

        let status = await_field("system", "partial");
        assert_eq!(status["outlook"], "unprotected");
        assert_has(&status["alerts"].to_string(), &["A test look-up did not reach DoTray"]);
        assert_eq!(getaddrinfo("open"), CLEAR_ANSWER, "Wine has begun to follow the rule");
        refused("privacy");
        let address = rule().unwrap();
        assert_eq!(shell(&format!("dig +short @{address} secret.example.test")).trim(), PRIVATE_ANSWER);

        dotray("system off");
        assert_eq!(registry(RULE), None);
        drop(watcher);
        let shown = std::fs::read_to_string("/run/seal/watched").unwrap();
        assert!(shown.contains(r#""system":"partial""#) && !shown.contains(r#""system":"on""#), "{shown}");
    });
}

#[test]
fn it_is_on_once_a_look_up_arrives_and_that_is_tested_again_on_a_new_network() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        protect();
        assert!(alerts(&await_field("system", "on")).is_empty());
        assert_eq!(getaddrinfo("secret"), PRIVATE_ANSWER);
        assert!(!windows.world.network.saw("secret"));
        dotray("privacy");
        assert_has(&dotray("status"), &["nslookup"]);
        assert_has(&refused("system on --catch-all"), &["only on Linux"]);

        shell("echo 'nameserver 10.0.0.1' >/etc/resolv.conf; ip address add 10.0.5.2/24 dev eth0");
        assert_eq!(await_field("system", "partial")["outlook"], "unprotected");
    });
}

const POLICY: &str = r"HKLM\SOFTWARE\Policies\Microsoft\Windows NT\DNSClient\DnsPolicyConfig";

fn add_rule(key: &str, name: &str) {
    succeed(wine("reg").args(["add", key, "/f", "/v", "Name", "/t", "REG_MULTI_SZ", "/d", name]));
}

#[test]
fn other_rules_are_reported_and_a_deleted_rule_comes_back() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        protect();
        let other = RULE.replace("d07a4853", "00000000");
        add_rule(&other, ".corp.test");
        assert_has(&await_field("system", "partial")["alerts"].to_string(), &["sends .corp.test to"]);
        succeed(wine("reg").args(["delete", &other, "/f"]));
        await_field("system", "on");
        succeed(wine("reg").args(["delete", RULE, "/f"]));
        wait_for("the rule", rule);
        assert_eq!(registry(POLICY), None, "that table would hide every other program's rules");
    });
}

#[test]
fn an_empty_table_of_group_policy_goes_and_one_with_rules_gets_ours_unless_it_claims_all_names() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        let (copy, theirs) =
            (format!(r"{POLICY}\{}", RULE.rsplit('\\').next().unwrap()), format!(r"{POLICY}\theirs"));
        succeed(wine("reg").args(["add", POLICY, "/f"]));
        protect();
        assert!(alerts(&await_field("system", "on")).is_empty());
        assert_eq!(registry(POLICY), None);

        for (name, cause, has_copy) in
            [(".", "Group policy", false), (".corp.test", "sends .corp.test to", true)]
        {
            add_rule(&theirs, name);
            status_where(cause, |status| status["alerts"].to_string().contains(cause));
            assert_eq!(registry(&copy).is_some(), has_copy);
        }
        assert_has(&registry(&copy).unwrap(), &[&rule().unwrap()]);
        dotray("system off");
        assert!(registry(&copy).is_none() && registry(&theirs).is_some());
    });
}

#[test]
fn a_resolver_that_ignores_the_rule_is_told_again_and_at_last_gets_it_anew() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        dotray("system on");
        succeed(wine("reg").args(["add", RULE, "/f", "/v", "Witness", "/d", "old"]));
        wait_until("a new rule", || registry(RULE).is_some_and(|values| !values.contains("Witness")));
        assert_has(&dotray("log"), &["telling the DNS Client again"]);
        obey_rule();
        await_field("outlook", "protected");
    });
}

#[test]
fn a_kill_switch_that_beats_the_permit_is_named_and_the_pause_that_is_offered_mends_it() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        shell(
            "nft 'add table inet vpn; add chain inet vpn out { type filter hook output priority 0; }; \
             add rule inet vpn out ip daddr 127.0.0.0/8 th dport 53 reject'",
        );
        dotray("system on");
        obey_rule();
        let status = status_where("the way out", |status| status["cover"]["remedy"] == "pause");
        assert_has(&status["alerts"].to_string(), &["kill switch"]);
        assert_has(&dotray("status"), &["dotray pause"]);
        dotray("pause 5m");
        obey_rule();
        assert_eq!(getaddrinfo("open"), CLEAR_ANSWER);
    });
}

#[test]
fn a_crash_keeps_strict_closed_and_gives_opportunistic_back() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, forwarder) = (windows.world.unbound(), start("strict", FIRST));
        protect();
        drop(forwarder);
        pause(2000);
        assert!(rule().is_some());

        let forwarder = start("opportunistic", FIRST);
        status_where("protection to resume", |status| status["system"] != "off");
        drop(forwarder);
        wait_until("DNS to be given back", || rule().is_none());

        let forwarder = start("strict", FIRST);
        status_where("protection to resume", |status| status["system"] != "off");
        drop(forwarder);
        dotray("system off");
        assert_eq!(rule(), None);
    });
}

#[test]
fn dns_outlives_a_crash_of_the_service_and_comes_back_without_it() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, forwarder) = (windows.world.unbound(), start("strict", FIRST));
        protect();
        signal(HELPER, Signal::SIGKILL);
        assert_eq!(getaddrinfo("secret"), PRIVATE_ANSWER);
        await_field("system", "partial");
        // Wine does not restart a service that has failed.
        succeed(wine("sc").args(["start", "DoTrayHelper"]));
        wait_until("protection to resume", || {
            obey_rule();
            status_where("a status", |_| true)["system"] == "on"
        });
        assert_eq!(getaddrinfo("secret2"), PRIVATE_ANSWER);
        assert!(!windows.world.network.saw("secret"));

        signal(HELPER, Signal::SIGKILL);
        drop(forwarder);
        assert!(rule().is_some());
        dotray("system off");
        assert_eq!(rule(), None);
    });
}

#[test]
fn stopping_the_service_gives_dns_back_and_is_shown() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        protect();
        dotray("pause 3s");
        assert_eq!(rule(), None);
        wait_for("the pause to end", rule);
        succeed(wine("net").args(["stop", "DoTrayHelper"]));
        assert_eq!(rule(), None);
        obey_rule();
        assert_has(&await_field("outlook", "unprotected")["alerts"].to_string(), &["helper"]);
    });
}

#[test]
fn both_pipes_serve_several_callers_at_once() {
    sealed(|| {
        let _windows = Windows::with_dotray();
        let crowd = |command| {
            std::thread::scope(|scope| {
                (0..4).for_each(|_| _ = scope.spawn(|| (0..8).for_each(|_| _ = dotray(command))))
            })
        };
        let forwarder = start("strict", FIRST);
        dotray("system on");
        crowd("status");
        drop(forwarder);
        let helper = processes(HELPER);
        crowd("system off");
        assert_eq!((rule(), processes(HELPER)), (None, helper), "no caller had to reset the service");
    });
}
