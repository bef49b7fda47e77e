//! The manual page: one page, with a section for each command.

use std::io;

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use dotray_text::tr;

use crate::arguments::Arguments;

pub fn page() -> io::Result<String> {
    let mut root = Arguments::command().disable_help_subcommand(true);
    root.build();
    let (mut page, man) = (Vec::new(), Man::new(root.clone()));
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned() + ".SH COMMANDS\n";
    root.get_subcommands()
        .filter(|command| !command.is_hide_set())
        .for_each(|command| describe(command, &mut page));
    let exit_status = tr!(Help::ExitStatus);
    Ok(format!("{page}.SH EXIT STATUS\n{exit_status}\n.SH FILES\n~/.config/dotray/settings.toml"))
}

fn describe(command: &Command, page: &mut String) {
    if command.has_subcommands() {
        return command
            .get_subcommands()
            .filter(|inner| inner.get_name() != "help")
            .for_each(|inner| describe(inner, page));
    }
    let help = command.clone().term_width(72).render_help().to_string();
    // The zero-width escape keeps a line that starts with a dot from being a request.
    let lines: String =
        help.lines().map(|line| format!("\\&{}\n", line.replace('\\', "\\e").replace('-', "\\-"))).collect();
    *page += &format!(".SS {}\n.nf\n{lines}.fi\n", command.get_bin_name().unwrap_or_default());
}
