//! What an input asks for.

use super::views::View;

pub(super) const HELP: &str = "\
EXPR              print its value; an unfinished one goes on in the next line
:def NAME = EXPR  bind NAME from here on
:type EXPR        print its type, in a language that has types
:trace EXPR       run it, and show each step
:derive EXPR      run it, and show its derivation
:scopes EXPR      draw its scopes
:ast EXPR         print its syntax tree
:env              show the bindings
:store            show the store
:load FILE        run the program in FILE
:with LIST        turn on more exercises; `none` turns them all off
:variant NAME     go on with another representation
:lang NAME        go on in another language
:reset            forget the bindings and the store
:help             show this
:quit             leave; so does Ctrl-D
Tab completes a word. Ctrl-C drops what you are typing, or stops what is running.";

/// Each command that the help lists, with its colon.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    HELP.lines().filter_map(|line| line.split(' ').next()).filter(|word| word.starts_with(':'))
}

pub(super) enum Request<'a> {
    Evaluate(&'a str),
    View(View, &'a str),
    Define { head: &'a str, exp: &'a str },
    Command { name: &'a str, argument: &'a str },
}

impl Request<'_> {
    pub(super) fn of(input: &str) -> Request<'_> {
        let Some(command) = input.trim().strip_prefix(':') else { return Request::Evaluate(input) };
        let (name, argument) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
        match argument.split_once('=') {
            _ if let Some(view) = View::named(name).filter(|_| !argument.trim().is_empty()) => {
                Request::View(view, argument.trim_start())
            }
            Some((head, exp)) if name == "def" => {
                Request::Define { head: head.trim(), exp: exp.trim_start() }
            }
            _ => Request::Command { name, argument: argument.trim() },
        }
    }
}
