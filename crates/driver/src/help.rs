//! The examples that each help page opens with.

use crate::App;
use language::Language;

/// `spec`, with `examples` of its arguments under its first line.
pub(crate) fn with_examples(spec: clap::Command, app: &App, examples: &[&str]) -> clap::Command {
    let serves = |language: &&Language| match spec.get_name() {
        "type" => language.types.is_some(),
        "translate" => language.translator.is_some(),
        name => language.tool(name).is_some(),
    };
    let language = app.languages.iter().find(serves).or(app.languages.first());
    let Some(language) = language.filter(|_| !examples.is_empty()) else { return spec };
    let command = [app.name, spec.get_name()];
    let command = command[..if spec.get_name() == app.name { 1 } else { 2 }].join(" ");
    let line = |example: &&str| {
        let example = example.replace("FILE", &format!("program.{}", language.extension)).replace(
            "LANGUAGE ",
            &match app.languages.len() {
                1 => String::new(),
                _ => format!("--lang {} ", language.name),
            },
        );
        format!("  {command} {}", example.replace("PROGRAM", &format!("'{}'", language.example)))
            .trim_end()
            .to_owned()
    };
    let examples: Vec<String> = examples.iter().map(line).collect();
    spec.before_help(format!("Examples:\n{}", examples.join("\n"))).help_template(
        "{about-with-newline}\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}",
    )
}
