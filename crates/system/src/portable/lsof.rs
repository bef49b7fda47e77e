//! Reads the output of `lsof -F pcun`: a letter and a value on each line, each process before its sockets.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Socket {
    pub process: String,
    pub command: String,
    pub user: String,
    /// `127.0.0.1:53`, `*:53` or `127.0.0.1:50000->127.0.0.1:53`.
    pub name: String,
}

pub fn sockets(output: &str) -> Vec<Socket> {
    let (mut found, mut current) = (Vec::new(), Socket::default());
    for (letter, value) in output.lines().filter_map(|line| line.split_at_checked(1)) {
        match letter {
            "p" => current = Socket { process: value.into(), ..Socket::default() },
            "c" => current.command = value.into(),
            "u" => current.user = value.into(),
            "n" => found.push(Socket { name: value.into(), ..current.clone() }),
            _ => {}
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_socket_belongs_to_the_process_before_it() {
        let found =
            sockets("p41\ncdnsmasq\nu501\nf4\nn*:53\nf5\nn[::1]:53\n\np77\nf3\nn127.0.0.1:9->127.0.0.1:53\n");
        let rows: Vec<_> =
            found.iter().map(|row| [&row.process, &row.command, &row.user, &row.name]).collect();
        assert_eq!(
            rows,
            [
                ["41", "dnsmasq", "501", "*:53"],
                ["41", "dnsmasq", "501", "[::1]:53"],
                ["77", "", "", "127.0.0.1:9->127.0.0.1:53"]
            ]
        );
    }
}
