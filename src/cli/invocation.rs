//! The ways of being called that depend on more than the arguments: on a pipe, and on which files exist.

use std::borrow::Cow;
use std::ffi::OsString;
use std::os::unix::fs::FileTypeExt;
use std::path::Path;

use clap::builder::Resettable;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, CommandFactory, FromArgMatches};
use dwindle::display::printable_name;
use dwindle::{Data, Error};

use super::command_line::CommandLine;
use super::further::misplaced_seconds;
use super::json;
use super::output::metadata_of;
use super::plain_question::PlainQuestion;
use super::streams::write_object;

/// The subcommands in which no required argument follows the file, beside the plain questions.
const ENDING_IN_FILE: [&str; 5] = ["prove", "analyse", "convert", "complexity", "complete"];

/// Ends the process on bad usage, and after printing the help.
pub fn parse() -> CommandLine {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let mut command = CommandLine::command();
    // After a flag, clap would take the subcommand for a file.
    if let [_, first, second, ..] = &mut arguments[..]
        && first == "--json"
        && command.find_subcommand(&second).is_some()
    {
        std::mem::swap(first, second);
    }
    if let Some(message) = mistyped_subcommand(&command, &arguments) {
        refuse(command.error(ErrorKind::InvalidSubcommand, message), &arguments);
    }
    if has_piped_input() {
        command = with_file_from_input(command).arg_required_else_help(false);
        for name in ENDING_IN_FILE.into_iter().chain(PlainQuestion::all().map(|(name, _)| name)) {
            command = command.mut_subcommand(name, with_file_from_input);
        }
    }
    let matches =
        command.try_get_matches_from_mut(&arguments).unwrap_or_else(|error| refuse(error, &arguments));
    if let Some(message) = misplaced_seconds(&matches) {
        refuse(command.error(ErrorKind::ArgumentConflict, message), &arguments);
    }
    let command_line =
        CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| refuse(error, &arguments));
    if command_line.json {
        json::turn_on(matches.subcommand_name().or(Some("prove")));
    }
    command_line
}

/// The complaint quotes an argument, which a pattern of the shell may have made of any file's name.
fn refuse(mut error: clap::Error, arguments: &[OsString]) -> ! {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand] {
        if let Some(ContextValue::String(quoted)) = error.get(kind)
            && let Cow::Owned(spelled) = printable_name(quoted)
        {
            error.insert(kind, ContextValue::String(spelled));
            error.remove(ContextKind::Suggested);
        }
    }
    if arguments.iter().take_while(|word| *word != "--").any(|word| word == "--json") {
        json::turn_on(None);
        _ = write_object(Some(refusal_data(&error)));
        if !error.use_stderr() {
            std::process::exit(error.exit_code());
        }
    }
    error.exit()
}

/// The help and the version count as errors for clap.
fn refusal_data(error: &clap::Error) -> Data {
    let text = error.to_string();
    if !error.use_stderr() {
        return Data::new("text").with("text", text);
    }
    let complaint = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    Data::of_error(&Error::new(complaint)).with("cause", "usage").with("text", text.trim_end())
}

/// A pipe or a file; not a terminal, and not `/dev/null`.
fn has_piped_input() -> bool {
    metadata_of(std::io::stdin()).is_ok_and(|input| !input.file_type().is_char_device())
}

fn with_file_from_input(command: Command) -> Command {
    let optional =
        |file: Arg| file.required(false).required_unless_present(Resettable::Reset).default_value("-");
    command.mut_args(|argument| if argument.get_id() == "file" { optional(argument) } else { argument })
}

/// The complaint, if the first argument is no file and no subcommand, but is spelt nearly like one.
fn mistyped_subcommand(command: &Command, arguments: &[OsString]) -> Option<String> {
    let word = arguments.get(1)?.to_str()?;
    let is_no_command = word.starts_with('-') || word.contains(['/', '.']) || Path::new(word).exists();
    if is_no_command || command.find_subcommand(word).is_some() {
        return None;
    }
    // Clap makes suggestions only for a command that takes no file in this place.
    let visible = command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set());
    let refusal =
        Command::new("dwindle").subcommands(visible).try_get_matches_from(["dwindle", word]).err()?;
    let ContextValue::Strings(similar) = refusal.get(ContextKind::SuggestedSubcommand)? else { return None };
    let closest = similar.last()?;
    Some(format!(
        "`{}` is neither a file nor a command; did you mean `dwindle {closest}`?",
        printable_name(word)
    ))
}
