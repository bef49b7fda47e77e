//! Puts clap's own headings and flags into the user's language. Its complaints about a command line stay English.

use clap::{Arg, ArgAction, Command};
use dotray_text::{Language, tr};

pub fn translated(mut command: Command) -> Command {
    if Language::current() == Language::ENGLISH {
        return command;
    }
    // Only now has it the flags that clap adds.
    command.build();
    translate(command)
}

fn translate(command: Command) -> Command {
    let usage = tr!(Help::HeadingUsage);
    let command = command
        .help_template(format!("{{about-with-newline}}\n{usage}: {{usage}}\n\n{{all-args}}{{after-help}}"))
        .subcommand_help_heading(&*tr!(Help::HeadingCommands).leak())
        .mut_args(argument)
        .mut_subcommands(translate);
    if command.get_name() == "help" { command.about(tr!(Help::PrintHelp)) } else { command }
}

fn argument(argument: Arg) -> Arg {
    let heading =
        if argument.is_positional() { tr!(Help::HeadingArguments) } else { tr!(Help::HeadingOptions) };
    let argument = argument.help_heading(&*heading.leak());
    match argument.get_action() {
        ArgAction::Help => argument.help(tr!(Help::PrintHelp)).long_help(None),
        ArgAction::Version => argument.help(tr!(Help::PrintVersion)),
        _ => argument,
    }
}
