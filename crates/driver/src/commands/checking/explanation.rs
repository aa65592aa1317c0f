//! What a reader is told of a wrong answer, and of what was never asked.

use super::choice;
use crate::{Invocation, columns};
use anyhow::Result;
use crosscheck::{Abilities, Expected, INPUT, Miss, Programs, Reply};
use front::{Production, Source};
use language::Session;
use std::collections::HashSet;
use values::Value;

/// The program and the results. One of ours stands under `title`, and has its rules too.
pub(super) fn explained(
    invocation: &Invocation<'_>,
    session: &Session,
    title: &str,
    miss: &Miss,
) -> Result<String> {
    let question = &miss.question;
    let source = Source::new("program", &question.program);
    let mut parts = vec![match &question.name {
        Some(name) => indented(&format!("The test {name} shows a difference:"), &question.program),
        None => indented(title, &study::format(session, &source, 60)?),
    }];
    if question.reads {
        parts.push(indented("Its input:", &on_one_line(INPUT)));
    }
    let of_what = if miss.is_of_check() { "The results of the check:" } else { "The results:" };
    parts.push(indented(of_what, &results(invocation, miss)));
    parts.extend(question.departure.map(|why| indented("Only `--strict` asks this:", why)));
    if question.aim.is_some() {
        parts.push(indented("The rules that it uses:", &rules(session, &source, miss)?));
        let how = if miss.is_of_check() { "To see our check:" } else { "To step through it:" };
        parts.push(indented(how, &view_command(invocation, session, miss)?));
    }
    Ok(parts.join("\n\n"))
}

fn indented(title: &str, text: &str) -> String {
    text.lines().fold(format!("{title}\n"), |part, line| format!("{part}\n    {line}"))
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn results(invocation: &Invocation<'_>, miss: &Miss) -> String {
    let (expected, reply) = (miss.expected(), &miss.reply);
    let whose = if miss.question.aim.is_some() { "ours" } else { "expected" };
    let lines = |how: &str, expected: String, got: String| {
        columns(&[[format!("{whose}{how}:"), expected], [format!("yours{how}:"), got]])
    };
    let plain = lines("", expected.to_string(), reply.to_string());
    let Reply::Output(output) = reply else { return plain };
    let printed =
        |ours: &str| lines(" prints", on_one_line(ours), format!("{:.200}", on_one_line(output)));
    match expected {
        Expected::Value { printed: ours, .. } if reply.answer() == expected.answer() => {
            printed(&format!("{ours} {expected}"))
        }
        Expected::Output(ours) => printed(ours),
        // It may have printed a message, and ended as if all were well.
        Expected::Error(_)
            if Value::read(&reply.answer()).is_none() && !is_of_racket(invocation) =>
        {
            plain
                + "(An error is an exit code other than 0. `--no-errors` leaves such programs out.)"
        }
        _ => plain,
    }
}

fn is_of_racket(invocation: &Invocation<'_>) -> bool {
    invocation.matches.contains_id("racket")
}

fn rules(session: &Session, source: &Source, miss: &Miss) -> Result<String> {
    let mut rules: Vec<[String; 2]> = Vec::new();
    for used in session.parse(source)?.descendants().map(|phrase| phrase.form().production()) {
        let production = session.grammar().production(used.name).unwrap_or(used);
        let rule = if miss.is_of_check() { production.typing } else { production.rule };
        let row = [production.name, rule].map(String::from);
        rules.extend(Some(row).filter(|row| !rule.is_empty() && !rules.contains(row)));
    }
    Ok(columns(&rules))
}

fn view_command(invocation: &Invocation<'_>, session: &Session, miss: &Miss) -> Result<String> {
    let options = session.options();
    let language = (invocation.app.languages.len() > 1).then(|| session.language().name.to_owned());
    let switches = Some(options.switches.join(",")).filter(|it| !it.is_empty());
    let given = [
        ("--lang", Vec::from_iter(language)),
        ("--with", Vec::from_iter(switches)),
        ("--forms", options.forms.iter().map(|file| file.name().to_owned()).collect()),
        ("--alias", options.aliases.clone()),
        ("--bind", options.bindings.iter().map(|(name, n)| format!("{name}={n}")).collect()),
    ];
    let input = miss.question.reads.then(|| format!("echo {} | ", on_one_line(INPUT)));
    let view = if miss.is_of_check() { "derive --types" } else { "trace" };
    let mut command = format!("{}{} {view}", input.unwrap_or_default(), invocation.app.name);
    for (option, values) in given {
        for value in values {
            command += &format!(" {option} {}", shlex::try_quote(&value)?);
        }
    }
    for (name, value) in &options.settings {
        command += &format!(" --{name} {value}");
    }
    for dialect in crate::arguments::dialects(invocation.app) {
        if invocation.get::<String>(dialect.flag).is_some_and(String::is_empty) {
            command += &format!(" --{}", dialect.flag);
        }
    }
    if options.is_unchecked && !miss.is_of_check() {
        command += " --unchecked";
    }
    Ok(format!("{command} -e {}", shlex::try_quote(&miss.question.program)?))
}

/// What the generated programs have not tried.
pub(super) struct Untried {
    /// Why no checker was called, in a language that has one.
    checker: Option<&'static str>,
    forms: Vec<Production>,
}

impl Untried {
    pub(super) fn new(
        invocation: &Invocation<'_>,
        programs: &Programs,
        used: &HashSet<&str>,
        abilities: Abilities,
    ) -> Untried {
        if choice::count(invocation) == 0 {
            return Untried { checker: None, forms: Vec::new() };
        }
        let has_types = programs.session().language().types.is_some();
        let why = match (is_of_racket(invocation), invocation.matches.get_flag("type-errors")) {
            (true, true) => {
                "No checker was called, as the module has no `check`. So no type was compared."
            }
            (true, false) => {
                "No checker was called, as the module has no `check`. If its `run` checks types, give `--type-errors`."
            }
            (false, true) => {
                "No checker was called by itself, as a command only runs. So no type was compared."
            }
            (false, false) => {
                "No checker was called, as a command only runs. If it checks types first, give `--type-errors`."
            }
        };
        Untried {
            checker: (has_types && !abilities.has_checker).then_some(why),
            forms: programs.unused(used).into_iter().copied().collect(),
        }
    }

    pub(super) fn names(&self) -> Vec<&'static str> {
        let forms = self.forms.iter().map(|form| form.name);
        self.checker.map(|_| "check").into_iter().chain(forms).collect()
    }

    pub(super) fn paragraphs(&self) -> Vec<String> {
        let rows = Vec::from_iter(self.forms.iter().map(|it| [it.name, it.text].map(String::from)));
        let title = format!(
            "No program used {}:",
            if rows.len() == 1 { "this form" } else { "these forms" }
        );
        let forms = (!rows.is_empty()).then(|| indented(&title, &columns(&rows)));
        self.checker.map(str::to_owned).into_iter().chain(forms).collect()
    }
}
