//! Mistakes in the arguments that their parser would take for something else.

use crate::arguments::takes_value;
use front::{Error, abridged};
use std::ffi::OsString;
use std::path::Path;

/// A program without its `-e`, or a misspelt command.
pub(crate) fn in_arguments(spec: &clap::Command, arguments: &[OsString]) -> Option<Error> {
    let mut words =
        arguments.iter().skip(1).map(|word| word.to_string_lossy()).take_while(|word| word != "--");
    let mut is_first = true;
    while let Some(word) = words.next() {
        if takes_value(spec, &word) {
            words.next();
        } else if word.strip_prefix('-').is_some_and(|rest| {
            rest.starts_with(|c: char| c == '(' || c == ' ' || c.is_ascii_digit())
        }) {
            let error = Error::usage(format!("`{}` is no option", abridged(&word)));
            return Some(error.with_help(format!(
                "a program itself goes after `-e`: `-e '{}'`",
                abridged(&word)
            )));
        } else if !word.starts_with('-')
            && std::mem::take(&mut is_first)
            && !Path::new(&*word).exists()
        {
            let commands = spec.get_subcommands().map(clap::Command::get_name).chain(["help"]);
            if let Some(near) = language::nearest(&word, commands)
                .filter(|near| *near != word && !word.contains('.'))
            {
                let error = Error::usage(format!("there is no command or file `{word}`"));
                return Some(error.with_help(format!("did you mean `{near}`?")));
            }
        }
    }
    None
}
