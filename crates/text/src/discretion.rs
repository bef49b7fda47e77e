//! Makes text from outside fit to be shown.

/// Makes untrusted text safe for a terminal or a notification: one line, with no control or
/// direction-changing characters, and at most `limit` characters.
pub fn printable(text: &str, limit: usize) -> String {
    let steers =
        |c: char| matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut shown: String =
        text.chars().take(limit).map(|c| if c.is_control() || steers(c) { '\u{fffd}' } else { c }).collect();
    if text.chars().nth(limit).is_some() {
        shown.push('…');
    }
    shown
}

/// Under these, the labels before the name are an account's id.
const ACCOUNT_ZONES: [&str; 6] = [
    ".dns.nextdns.io",
    ".dns1.nextdns.io",
    ".dns2.nextdns.io",
    ".dns.controld.com",
    ".d.adguard-dns.com",
    ".cloudflare-gateway.com",
];

/// What follows these is an account's id. NextDNS also puts it into the end of its IPv6 addresses.
const ACCOUNT_PREFIXES: [&str; 4] = ["nextdns:", "controld:", "2a07:a8c0::", "2a07:a8c1::"];

/// Leaves out of every word what may be a password or an account's id: the user and the path of a web address, the
/// body of a stamp, and the start of a provider's name.
pub fn without_secrets(text: &str) -> String {
    let word = |word: &str| {
        let (inner, end) = word
            .split_at(word.trim_end_matches(|c: char| c.is_whitespace() || "\"'`,.:;)".contains(c)).len());
        let (scheme, rest) = inner.split_at(inner.find("://").map_or(0, |at| at + 3));
        if scheme.to_ascii_lowercase().ends_with("sdns://") && !rest.is_empty() {
            return format!("{scheme}…{end}");
        }
        let id_at =
            ACCOUNT_PREFIXES.iter().find_map(|id| Some(rest.to_ascii_lowercase().find(id)? + id.len()));
        if let Some(at) = id_at.filter(|&at| !rest[at..].starts_with([']', '@', '#'])) {
            return format!("{scheme}{}…{end}", &rest[..at]);
        }
        // In unbound's spelling a port follows the @.
        let is_port =
            |after: &str| after.split(['#', '/']).next().is_some_and(|port| port.parse::<u16>().is_ok());
        let has_user =
            |(user, after): &(&str, &str)| !is_port(after) && (!scheme.is_empty() || user.contains(':'));
        let (user, rest) =
            rest.rsplit_once('@').filter(has_user).map_or(("", rest), |(_, rest)| ("…@", rest));
        let (host, path) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
        let lower = host.to_ascii_lowercase();
        let zone_at = ACCOUNT_ZONES.iter().find_map(|zone| lower.find(zone));
        let is_web = !scheme.is_empty() || ACCOUNT_ZONES.iter().any(|zone| lower.contains(&zone[1..]));
        let path = if is_web && !matches!(path, "" | "/" | "/dns-query") { "/…" } else { path };
        let host = zone_at.map_or(host.into(), |at| {
            let start = host[..at].rfind(['"', '\'', '#', '(', '=']).map_or(0, |before| before + 1);
            format!("{}…{}", &host[..start], &host[at..])
        });
        format!("{scheme}{user}{host}{path}{end}")
    };
    text.split_inclusive(char::is_whitespace).map(word).collect()
}

/// [`printable`], for text that may name a server.
pub fn discreet(text: &str, limit: usize) -> String {
    printable(&without_secrets(text), limit)
}
