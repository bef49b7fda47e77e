//! Who is logged in, from the files that logind keeps for `sd_uid_get_state`.

pub(crate) const FOLDER: &str = "/run/systemd/users";

pub fn has_session(user: &str) -> Option<bool> {
    match std::fs::read_to_string(format!("{FOLDER}/{user}")) {
        Ok(state) => Some(state.lines().any(|line| matches!(line, "STATE=active" | "STATE=online"))),
        Err(error) => (error.kind() == std::io::ErrorKind::NotFound).then_some(false),
    }
}
