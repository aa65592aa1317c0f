//! The hook by which a grammar has its programs read here.

use crate::definitions::Forms;
use crate::expander::Expander;
use crate::expansion::Expansion;
use crate::flat::Flat;
use crate::origins::Written;
use crate::{trial, written};
use front::lex::{self, Class};
use front::parse::script::{Rewriter, Start, Tree};
use front::{MAX_SOURCE_BYTES, ReadError, Result, Source, parse};
use std::rc::Rc;
use std::sync::Arc;

/// What the tools are given of a program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// Its tree as it is written.
    Written,
    /// That of its meaning.
    Meant,
    /// The same, with names that can be printed and read back.
    ForText,
    /// Its tree, once each right side has been found to be an expression of its language.
    Trial,
}

#[derive(Debug)]
struct Hook(Arc<Forms>, Reading);

impl Forms {
    /// The hook for a grammar.
    pub fn rewriter(self: &Arc<Forms>, reading: Reading) -> Option<Arc<dyn Rewriter>> {
        Some(Arc::new(Hook(self.clone(), reading)))
    }
}

impl Rewriter for Hook {
    fn meaning(&self, source: &Source, start: Start) -> Result<Tree> {
        self.read(source, start, Reading::Meant)
    }

    fn tree(&self, source: &Source, start: Start) -> Result<Tree> {
        self.read(source, start, self.1)
    }
}

impl Hook {
    fn read(&self, source: &Source, start: Start, reading: Reading) -> Result<Tree> {
        let Forms { narrow, wide, .. } = &*self.0;
        let mut tokens =
            lex::tokens(source, &narrow.grammar).filter(|it| it.class != Class::Comment).peekable();
        if source.text().len() > MAX_SOURCE_BYTES {
            return Err(ReadError::TooLarge(source.name().into()).into());
        } else if tokens.peek().is_none() {
            return Err(parse::no_program(source));
        } else if reading == Reading::Trial {
            return trial::try_right_sides(&self.0, source, start);
        }
        let is_of_a_form =
            |word| self.0.starts.contains_key(word) || narrow.own.keyword(word).is_none();
        if (reading == Reading::Written || narrow.own.productions() == wide.own.productions())
            && !tokens
                .any(|token| matches!(token.class, Class::Keyword(word) if is_of_a_form(word)))
        {
            let tree = parse::whole(source, &narrow.grammar, start)?;
            return narrow.grammar.check(&*tree).map(|()| tree);
        }
        let mut expansion = Expansion::new(&self.0, source)?;
        let expanded = Expander::run(&mut expansion, start)?;
        let mut flat = Flat::new(expansion, &expanded.items)?;
        let meaning = flat.parse_hygienically(start, reading == Reading::ForText)?;
        if reading != Reading::Written {
            return Ok(meaning);
        }
        Ok(Rc::new(Written::new(written::tree(&flat, &expanded, &*meaning)?, flat)))
    }
}
