//! What the names in a test file stand for.

use super::code::{Clause, Code, Key};
use super::racket::{self, string};
use front::Name;
use front::sexp::Datum;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;

/// How far names, scopes and calls are followed into one another.
pub(super) const DEEPEST: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Binding<'a> {
    /// By `define` or `let`.
    Defined(Code<'a>),
    /// To an argument of the call that is being followed. A macro's counts under a quote too.
    Passed {
        argument: Code<'a>,
        to_macro: bool,
    },
    Unknown,
}

#[derive(Default)]
struct Scope<'a> {
    outer: Option<usize>,
    depth: usize,
    bindings: HashMap<Name, Binding<'a>>,
}

pub(super) struct Names<'a> {
    /// The first is the file's.
    scopes: RefCell<Vec<Scope<'a>>>,
    /// How many more bytes may be read by way of a name. It keeps the work linear in the file.
    allowance: Cell<usize>,
}

/// A string that the file writes or builds.
#[derive(Clone)]
pub(super) struct Text {
    pub(super) text: String,
    /// Where it is mentioned, and then where each piece of it is. A parameter is no new mention.
    pub(super) mentions: Vec<Key>,
}

impl<'a> Names<'a> {
    /// For a file of `length` bytes.
    pub(super) fn new(length: usize) -> Names<'a> {
        let allowance = length.saturating_mul(100).saturating_add(8 << 20);
        Names { scopes: RefCell::new(vec![Scope::default()]), allowance: allowance.into() }
    }

    /// A new scope inside `outer`. The deepest are shared, so that a look-up stays short.
    pub(super) fn open(&self, outer: usize) -> usize {
        let mut scopes = self.scopes.borrow_mut();
        let depth = scopes[outer].depth + 1;
        if depth > DEEPEST / 2 {
            return outer;
        }
        scopes.push(Scope { outer: Some(outer), depth, bindings: HashMap::new() });
        scopes.len() - 1
    }

    pub(super) fn bind(&self, scope: usize, name: Name, binding: Binding<'a>) {
        self.scopes.borrow_mut()[scope].bindings.insert(name, binding);
    }

    /// The scope that binds the name that `code` is, and the binding.
    pub(super) fn find(&self, code: Code<'a>) -> Option<(usize, Binding<'a>)> {
        let (name, scopes) = (code.sexp.symbol()?, self.scopes.borrow());
        std::iter::successors(Some(code.scope), |scope| scopes[*scope].outer)
            .find_map(|scope| Some((scope, *scopes[scope].bindings.get(&name)?)))
    }

    /// What the file defines the head of `call` as, or the `lambda` that it is.
    pub(super) fn callee(&self, call: Code<'a>) -> Option<Code<'a>> {
        let head = call.at(call.sexp.list().filter(|_| !call.is_quoted)?.first()?);
        if matches!(head.word(), "lambda" | "λ") {
            return Some(head);
        }
        let Binding::Defined(callee) = self.find(head)?.1 else { return None };
        Some(callee)
    }

    /// Whether there is allowance to read `code` again.
    pub(super) fn affords(&self, code: Code<'a>) -> bool {
        let cost = code.sexp.span.bytes().len().max(64);
        self.allowance.get().checked_sub(cost).map(|left| self.allowance.set(left)).is_some()
    }

    /// What `code` stands for, as far as names and quotation marks say.
    pub(super) fn meaning(&self, code: Code<'a>) -> Code<'a> {
        self.traced(code).0
    }

    /// The same, and where that was mentioned.
    fn traced(&self, code: Code<'a>) -> (Code<'a>, Key) {
        let mut code = code.opened();
        let mut mention = code.key();
        for _ in 0..DEEPEST {
            code = match self.find(code).map(|(_, binding)| binding) {
                Some(Binding::Defined(value)) if !code.is_quoted && self.affords(value) => value,
                Some(Binding::Passed { argument, to_macro })
                    if (to_macro || !code.is_quoted) && self.affords(argument) =>
                {
                    mention = argument.opened().key();
                    Code { is_quoted: code.is_quoted || argument.is_quoted, ..argument }
                }
                _ => break,
            }
            .opened();
        }
        (code, mention)
    }

    /// The body of `clause`, where each parameter stands for its argument if there is one.
    pub(super) fn body(&self, clause: &Clause<'a>, arguments: &[Code<'a>]) -> Vec<Code<'a>> {
        let Some(first) = clause.body.first() else { return Vec::new() };
        // A `lambda` that only delays a call binds nothing, so its program is one mention.
        let is_delay = clause.parameters.is_empty() && clause.body.len() == 1;
        let scope = if is_delay { first.scope } else { self.open(first.scope) };
        let mut arguments = arguments.iter().take(clause.positional());
        for parameter in &clause.parameters {
            let (to_macro, parts) = (clause.is_macro, parameter.parts());
            let passed = arguments.next().map(|&argument| Binding::Passed { argument, to_macro });
            // `[message ""]` has a default, and `(name text value)` is a macro's pattern.
            for name in parts.iter().take(if to_macro { parts.len() } else { 1 }).chain([parameter])
            {
                if let Some(name) = name.sexp.symbol() {
                    self.bind(scope, name, passed.unwrap_or(Binding::Unknown));
                }
            }
        }
        clause.body.iter().map(|form| form.within(scope)).collect()
    }

    /// The body that a call of `procedure` runs, if that is plain.
    pub(super) fn called(
        &self,
        procedure: Code<'a>,
        arguments: &[Code<'a>],
    ) -> Option<Vec<Code<'a>>> {
        let clauses = self.affords(procedure).then(|| procedure.clauses())??;
        Some(self.body(clauses.iter().find(|clause| clause.takes(arguments.len()))?, arguments))
    }

    /// What `call` gives, if it calls a procedure of the file whose body is one expression.
    pub(super) fn returned(&self, call: Code<'a>) -> Option<Code<'a>> {
        let [only] = self.called(self.callee(call)?, &call.arguments())?[..] else { return None };
        Some(only)
    }

    /// The string that `code` is.
    pub(super) fn text(&self, code: Code<'a>) -> Option<Text> {
        let mut text = Text { text: String::new(), mentions: Vec::new() };
        self.append(code, false, 0, &mut text).map(|()| text)
    }

    /// Adds the string that `code` is to `out`. If it `is_shown`, a number will do too.
    fn append(&self, code: Code<'a>, is_shown: bool, depth: usize, out: &mut Text) -> Option<()> {
        let (code, mention) = self.traced(code);
        out.mentions.push(mention);
        let part = |part, is_shown, out: &mut Text| {
            (depth < DEEPEST).then(|| self.append(part, is_shown, depth + 1, out))?
        };
        match (&code.sexp.datum, code.word()) {
            (Datum::String(text), _) => out.text.push_str(text),
            (Datum::Number(digits), _) if is_shown => out.text.push_str(digits),
            (_, word @ ("string-append" | "~a" | "number->string")) => {
                let is_shown = word != "string-append";
                code.arguments().into_iter().try_for_each(|it| part(it, is_shown, out))?;
            }
            (_, "string-join") => {
                let arguments = code.arguments();
                for (index, piece) in
                    self.meaning(*arguments.first()?).elements()?.iter().enumerate()
                {
                    match arguments.get(1) {
                        _ if index == 0 => {}
                        Some(between) => part(*between, false, out)?,
                        None => out.text.push(' '),
                    }
                    part(*piece, false, out)?;
                }
            }
            (_, "format") => {
                let arguments = code.arguments();
                let mut pieces = string(self.meaning(*arguments.first()?).sexp)?.split("~a");
                out.text.push_str(pieces.next()?);
                for argument in &arguments[1..] {
                    part(*argument, true, out)?;
                    out.text.push_str(pieces.next()?);
                }
            }
            _ => {
                let is_text = |body: &Code<'_>| {
                    racket::builds_text(body.word()) || string(body.sexp).is_some()
                };
                part(self.returned(code).filter(is_text)?, is_shown, out)?;
            }
        }
        Some(())
    }
}
