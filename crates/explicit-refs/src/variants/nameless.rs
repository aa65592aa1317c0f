//! EXPLICIT-REFS without names. Its own forms touch none, so they join NAMELESS's as they are.

use crate::syntax::{self, Effect};
use crate::{Refs, eval};
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Rebuild, Result};
use machine::{Eval, Machine, Step};
use nameless_lang::environment::NamelessEnvironment;
use nameless_lang::syntax::{Exp, Tree};
use nameless_lang::translator::{Senv, Translate, translation, translation_of};

/// A nameless EXPLICIT-REFS expression.
pub enum NamelessRefs {
    /// A form of NAMELESS.
    Nameless(Exp<NamelessRefs>),
    /// A form of this stage.
    Effect(Effect<NamelessRefs>),
}

impl Translate<NamelessRefs> for Refs {
    fn translate(&self, senv: &Senv) -> Result<NamelessRefs> {
        match &self.0 {
            syntax::Exp::Letrec(exp) => translation_of(exp, senv).map(NamelessRefs::Nameless),
            syntax::Exp::Effect(exp) => {
                exp.map(&mut |exp| translation(exp, senv)).map(NamelessRefs::Effect)
            }
        }
    }
}

impl Tree for NamelessRefs {
    fn new(exp: Exp<Self>) -> Self {
        NamelessRefs::Nameless(exp)
    }

    fn as_exp(&self) -> Option<&Exp<Self>> {
        if let NamelessRefs::Nameless(exp) = self { Some(exp) } else { None }
    }

    fn map(&self, f: &mut Rebuild<Self, Self>) -> Result<Self> {
        match self {
            NamelessRefs::Nameless(exp) => exp.map(f).map(NamelessRefs::Nameless),
            NamelessRefs::Effect(exp) => exp.map(f).map(NamelessRefs::Effect),
        }
    }
}

impl Parse for NamelessRefs {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        match syntax::effect(input) {
            Some(parsed) => parsed.map(|(rest, exp)| (rest, NamelessRefs::Effect(exp))),
            None => nameless_lang::syntax::parse(input).map(|(rest, exp)| (rest, Self::new(exp))),
        }
    }
}

impl Describe for NamelessRefs {
    fn describe(&self) -> Form<'_> {
        match self {
            NamelessRefs::Nameless(exp) => exp.describe(),
            NamelessRefs::Effect(exp) => exp.describe(),
        }
    }
}

impl<Env: NamelessEnvironment<Self>> Eval<Env> for NamelessRefs {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Step<'e, Self, Env> {
        match self {
            NamelessRefs::Nameless(exp) => nameless_lang::eval::value_of(exp, env, m),
            NamelessRefs::Effect(exp) => eval::value_of_effect(exp, env, m),
        }
    }
}
