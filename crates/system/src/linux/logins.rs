//! Who is logged in, from the files that logind keeps for `sd_uid_get_state`.

pub(crate) const FOLDER: &str = "/run/systemd/users";

pub(crate) fn is_logged_in(user: &str) -> bool {
    let state = std::fs::read_to_string(format!("{FOLDER}/{user}")).unwrap_or_default();
    state.lines().any(|line| matches!(line, "STATE=active" | "STATE=online"))
}
