//! Finds the browsers that send their look-ups to a provider of their own. It only reads their settings.

use std::fs;
use std::path::Path;

use serde::Serialize;
use serde_json::Value;

use crate::advice::BROWSER_FOLDERS;
use crate::os::advice::{CHROMIUM_POLICIES, FIREFOX_MANAGED, FIREFOX_POLICIES, managed_policy};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Browsers {
    pub firefox: Option<ChosenIn>,
    /// Or one of its relatives.
    pub chromium: Option<ChosenIn>,
}

/// Where it can be turned off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ChosenIn {
    Settings,
    Policy,
}

pub fn with_own_dns() -> Browsers {
    let home = std::env::home_dir().unwrap_or_default();
    let profiles = BROWSER_FOLDERS.firefox.iter().flat_map(|folder| fs::read_dir(home.join(folder)));
    let managed = managed_policy(FIREFOX_MANAGED).filter(|policy| policy.get("DNSOverHTTPS").is_some());
    let firefox_policy = managed
        .map(|policy| serde_json::json!({ "policies": policy }))
        .or_else(|| FIREFOX_POLICIES.iter().find_map(|file| json(Path::new(file))));
    let firefox = profiles.flatten().flatten().filter_map(|profile| {
        let read = |name| fs::read(profile.path().join(name));
        let preferences = [read("prefs.js").ok()?, read("user.js").unwrap_or_default()].join(&b'\n');
        firefox(&String::from_utf8_lossy(&preferences), firefox_policy.as_ref())
    });
    let chromium = BROWSER_FOLDERS.chromium.iter().filter_map(|folder| {
        chromium(&json(&home.join(folder).join("Local State"))?, &chromium_policies(folder))
    });
    Browsers { firefox: firefox.min(), chromium: chromium.min() }
}

fn json(file: &Path) -> Option<Value> {
    let bytes = fs::read(file).ok()?;
    serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes)).ok()
}

/// In the order of their files' names, of which the last wins.
fn chromium_policies(browser: &str) -> Vec<Value> {
    let Some((_, place)) = CHROMIUM_POLICIES.iter().find(|(part, _)| browser.contains(part)) else {
        return Vec::new();
    };
    if let Some(policy) = managed_policy(place) {
        return vec![policy];
    }
    let folder = Some(Path::new(place)).filter(|place| place.is_absolute());
    let files = folder.into_iter().flat_map(fs::read_dir).flatten().flatten();
    let mut files: Vec<_> = files.map(|file| file.path()).collect();
    files.sort();
    files.iter().filter_map(|file| json(file)).collect()
}

fn firefox(preferences: &str, policy: Option<&Value>) -> Option<ChosenIn> {
    if let Some(is_on) = policy.and_then(|policy| policy["policies"]["DNSOverHTTPS"]["Enabled"].as_bool()) {
        return is_on.then_some(ChosenIn::Policy);
    }
    let number = |name: &str| {
        preferences.lines().rev().find_map(|line| {
            let (key, rest) = line.trim().strip_prefix("user_pref(")?.split_once(',')?;
            let value = rest.split(')').next()?.trim().parse::<u8>().ok();
            value.filter(|_| key.trim().trim_matches(['"', '\'']) == name)
        })
    };
    // Mode 0 leaves the choice to Firefox's own roll-out.
    let mode = number("network.trr.mode").filter(|&mode| mode != 0).or_else(|| number("doh-rollout.mode"));
    matches!(mode, Some(2 | 3)).then_some(ChosenIn::Settings)
}

fn chromium(state: &Value, policies: &[Value]) -> Option<ChosenIn> {
    let by_policy = |name: &str| policies.iter().rev().find_map(|policy| policy[name].as_str());
    let own = |name: &str| state["dns_over_https"][name].as_str();
    let (mode, templates, place) = match by_policy("DnsOverHttpsMode") {
        Some(mode) => (mode, by_policy("DnsOverHttpsTemplates"), ChosenIn::Policy),
        None => (own("mode").unwrap_or("automatic"), own("templates"), ChosenIn::Settings),
    };
    let has_provider = templates.is_some_and(|templates| !templates.trim().is_empty());
    (mode == "secure" || (mode == "automatic" && has_provider)).then_some(place)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn firefox_has_its_own_by_choice_by_its_roll_out_or_by_policy() {
        let rolled_out = "user_pref(\"doh-rollout.mode\", 2);\r\n";
        let with_mode = |mode| format!("{rolled_out} user_pref('network.trr.mode',{mode}); // mine");
        let found = [0, 2, 3, 5].map(|mode| firefox(&with_mode(mode), None).is_some());
        assert_eq!(found, [true, true, true, false]);
        assert_eq!(firefox("// user_pref(\"network.trr.mode\", 2);", None), None);
        let policy = |is_on| json!({ "policies": { "DNSOverHTTPS": { "Enabled": is_on } } });
        assert_eq!(firefox(rolled_out, Some(&policy(false))), None);
        assert_eq!(firefox("", Some(&policy(true))), Some(ChosenIn::Policy));
        assert_eq!(firefox(rolled_out, Some(&json!({ "policies": {} }))), Some(ChosenIn::Settings));
    }

    #[test]
    fn chromium_has_its_own_when_secure_or_given_a_provider_and_a_policy_wins() {
        let state = |mode, templates| json!({ "dns_over_https": { "mode": mode, "templates": templates } });
        let url = "https://dns.example/dns-query";
        let states = [("secure", url), ("automatic", url), ("automatic", ""), ("off", url)];
        let found = states.map(|(mode, templates)| chromium(&state(mode, templates), &[]).is_some());
        assert_eq!(found, [true, true, false, false]);
        assert_eq!(chromium(&state("secure", url), &[json!({ "DnsOverHttpsMode": "off" })]), None);
        let policies = [json!({ "DnsOverHttpsMode": "automatic" }), json!({ "DnsOverHttpsTemplates": url })];
        assert_eq!(chromium(&json!({}), &policies), Some(ChosenIn::Policy));
    }
}
