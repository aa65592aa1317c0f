//! Lexical addresses, as in section 3.6. Global variables keep their names.

use crate::parser;
use crate::syntax::{Address, Block, Exp, Plain, all};
use front::tree::{Declared, node};
use front::{Describe, Form, Identifier, Node, Phrase, Production, Result};
use language::Program;
use resources::stack;
use std::rc::Rc;

/// A translated form. It is for reading, and is not run.
enum Nameless {
    Plain(Plain<Nameless>),
    Global(Identifier),
    /// How many blocks out the variable is declared, and where, if that block has several.
    Local {
        depth: usize,
        position: Option<usize>,
    },
    Lambda {
        parameters: usize,
        body: Node<Nameless>,
    },
    Let {
        exps: Vec<Node<Nameless>>,
        body: Node<Nameless>,
    },
}

const fn row(node: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("section 3.6", node, text, rule)
}

const LOCAL: Production = row("nameless-var-exp", "Address", "#d.p is value p of frame d");
const LAMBDA: Production =
    row("nameless-lambda-exp", "(nameless-lambda Body)", "a lambda without its parameters");
const LET: Production =
    row("nameless-let-exp", "(nameless-let ({Expression}*) Body)", "a let without its names");

pub(crate) fn translation_of_program(program: &Program<'_>) -> Result<Rc<dyn Phrase>> {
    let exp = parser::program(program.source, program.grammar)?;
    Ok(Translator { widths: Vec::new() }.translation_of(&exp)?)
}

struct Translator {
    /// How many variables each block round this place has, the outermost first.
    widths: Vec<usize>,
}

impl Translator {
    fn translation_of(&mut self, exp: &Node<Exp>) -> Result<Node<Nameless>> {
        stack::deeper(|| {
            let translation = match &*exp.exp {
                Exp::Plain(plain) => {
                    Nameless::Plain(plain.map(&mut |exp| self.translation_of(exp))?)
                }
                Exp::Var(var, None) => Nameless::Global(*var),
                &Exp::Var(_, Some(Address { nesting, position })) => Nameless::Local {
                    depth: self.widths.len() - 1 - nesting,
                    position: (self.widths[nesting] > 1).then_some(position),
                },
                Exp::Lambda(block) => self.lambda(block)?,
                Exp::Let(exps, block) => Nameless::Let {
                    exps: all(exps, &mut |exp| self.translation_of(exp))?,
                    body: self.body(block)?,
                },
                Exp::DefineProcedure(var, block) => {
                    Nameless::Plain(Plain::Define(*var, node(exp.span, self.lambda(block)?)))
                }
                Exp::Value(value, _) => {
                    Nameless::Plain(Plain::Literal(&crate::productions::VALUE, value.clone()))
                }
            };
            Ok(node(exp.span, translation))
        })
    }

    fn lambda(&mut self, block: &Block) -> Result<Nameless> {
        Ok(Nameless::Lambda { parameters: block.vars.len(), body: self.body(block)? })
    }

    fn body(&mut self, block: &Block) -> Result<Node<Nameless>> {
        self.widths.push(block.vars.len());
        let body = self.translation_of(&block.body);
        self.widths.pop();
        body
    }
}

impl Describe for Nameless {
    fn describe(&self) -> Form<'_> {
        match self {
            Nameless::Plain(exp) => exp.describe(),
            Nameless::Global(var) => Form::new(&crate::productions::VAR).variable(var),
            Nameless::Local { depth, position } => Form::new(&LOCAL).atom(match position {
                Some(position) => format!("#{depth}.{position}"),
                None => format!("#{depth}"),
            }),
            Nameless::Lambda { parameters, body } => {
                Form::new(&LAMBDA).body(Declared::Nameless(*parameters), body)
            }
            Nameless::Let { exps, body } => Form::new(&LET)
                .repeat(exps, Form::child)
                .scope(Declared::Nameless(exps.len()))
                .child(body),
        }
    }
}
