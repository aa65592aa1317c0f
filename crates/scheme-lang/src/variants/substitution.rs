//! The substitution model: a call puts its arguments into a renamed copy of the body.
//!
//! An argument may be a procedure that uses a global variable, such as `(lambda () y)`. Put under
//! a `(lambda (y) ...)` it would be captured, so the copy calls that parameter `y__1`.
//!
//! The only free variables that a value can have are global ones. So it is enough that no new name
//! is spelt like a name of the program: every copy can use the same `y__1`, and no value that has
//! been put in needs looking into again.

use crate::frames::Frames;
use crate::model::{Model, start};
use crate::procedure::Closure;
use crate::syntax::{Block, Exp, Plain, all};
use front::lex::{self, Class};
use front::tree::node;
use front::{Identifier, Name, Node, Result};
use language::{Program, Variant};
use machine::Operands;
use resources::stack;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::rc::Rc;
use values::Value;

pub(super) fn variant() -> Variant {
    let about = "a call puts its arguments into a renamed copy of the body";
    Variant::new("substitution", about, start::<Substitution>).without_links()
}

#[derive(Default)]
struct Substitution(RefCell<Names>);

#[derive(Default)]
struct Names {
    /// Every name in the programs so far.
    taken: FxHashSet<Name>,
    fresh: FxHashMap<Name, Name>,
}

impl Names {
    fn fresh(&mut self, name: Name) -> Name {
        let mut candidates = (1..).map(|number: u64| Name::new(&format!("{name}__{number}")));
        let first_free = || candidates.find(|new| !self.taken.contains(new)).unwrap_or(name);
        *self.fresh.entry(name).or_insert_with(first_free)
    }
}

impl Model for Substitution {
    fn prepare(&self, program: &Program<'_>) {
        let tokens = lex::tokens(program.source, program.grammar);
        let spellings = tokens.filter(|token| token.class == Class::Identifier);
        let mut names = self.0.borrow_mut();
        names
            .taken
            .extend(spellings.map(|t| Name::new(&lex::plain_text(program.source.slice(t.span)))));
        names.fresh.clear();
    }

    fn enter(&self, block: &Rc<Block>, _: &Frames, args: Operands) -> Result<(Node<Exp>, Frames)> {
        let vars = block.vars.iter().map(|var| var.name);
        let mut copier = Copier {
            names: &mut self.0.borrow_mut(),
            changes: vars.zip(args.into_iter().map(Change::Replace)).collect(),
            nesting: block.nesting,
            outermost_used: usize::MAX,
        };
        Ok((copier.copy(&block.body)?, Frames::default()))
    }
}

/// What becomes of a variable.
enum Change {
    Replace(Value),
    Rename(Name),
}

struct Copier<'a> {
    names: &'a mut Names,
    changes: FxHashMap<Name, Change>,
    /// The nesting of the block whose variables are being replaced.
    nesting: usize,
    /// The nesting of the outermost block whose variables are left in the copy so far.
    outermost_used: usize,
}

impl Copier<'_> {
    fn copy(&mut self, exp: &Node<Exp>) -> Result<Node<Exp>> {
        let copy = stack::deeper(|| -> Result<Option<Exp>> {
            Ok(Some(match &*exp.exp {
                Exp::Plain(Plain::Literal(..)) => return Ok(None),
                Exp::Plain(plain) => Exp::Plain(plain.map(&mut |child| self.copy(child))?),
                Exp::Var(var, Some(address)) => match self.changes.get(&var.name) {
                    Some(Change::Replace(value)) => Exp::Value(
                        value.clone(),
                        Closure::of(value).map(|closure| closure.block.clone()),
                    ),
                    Some(&Change::Rename(name)) => {
                        self.outermost_used = self.outermost_used.min(address.nesting);
                        Exp::Var(Identifier { name, ..*var }, Some(*address))
                    }
                    None => return Ok(None),
                },
                Exp::Lambda(block) => Exp::Lambda(self.block(block)?),
                Exp::Let(exps, block) => {
                    Exp::Let(all(exps, &mut |exp| self.copy(exp))?, self.block(block)?)
                }
                Exp::Var(_, None) | Exp::Value(..) | Exp::DefineProcedure(..) => return Ok(None),
            }))
        })?;
        Ok(copy.map_or_else(|| exp.clone(), |copy| node(exp.span, copy)))
    }

    fn block(&mut self, block: &Rc<Block>) -> Result<Rc<Block>> {
        // Sharing what would not change keeps a long chain of `let`s from being copied at each.
        if let Some(used) = block.renamed.filter(|&used| used > self.nesting) {
            self.outermost_used = self.outermost_used.min(used);
            return Ok(block.clone());
        }
        let (mut vars, mut hidden) = (Vec::new(), Vec::new());
        for var in &block.vars {
            let name = if block.renamed.is_some() { var.name } else { self.names.fresh(var.name) };
            vars.push(Identifier { name, ..*var });
            hidden.push((var.name, self.changes.insert(var.name, Change::Rename(name))));
        }
        let used_before = std::mem::replace(&mut self.outermost_used, usize::MAX);
        let body = self.copy(&block.body)?;
        let renamed = Some(self.outermost_used);
        self.outermost_used = self.outermost_used.min(used_before);
        for (name, change) in hidden {
            match change {
                Some(change) => self.changes.insert(name, change),
                None => self.changes.remove(&name),
            };
        }
        Ok(Rc::new(Block { vars, body, renamed, ..**block }))
    }
}
