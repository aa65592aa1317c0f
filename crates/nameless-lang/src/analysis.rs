//! What can be known of a nameless program before it runs: what each procedure captures
//! (exercise 3.42), and which procedure a variable must hold (exercises 3.43 and 3.44).

use crate::exercises;
use crate::syntax::{Code, Exp, Tree};
use front::scopes::{Scopes, Use};
use front::tree::{NodeId, ScopeKind};
use front::{Describe, Name, Node, Phrase, Result};
use proc_lang::syntax::Call;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The facts about one program. A variable is an index into `scopes.declarations`, and a
/// procedure is the index of its parameters' scope.
pub struct Analysis {
    /// Its scopes. [`Scopes::free_variables`] gives what each procedure captures.
    pub scopes: Scopes,
    declared: FxHashMap<NodeId, Range<usize>>,
    procedures: FxHashMap<NodeId, usize>,
    known: FxHashMap<usize, Known>,
}

/// A variable that is bound directly to a procedure's text.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Known {
    /// The variable.
    pub variable: usize,
    /// The procedure.
    pub procedure: usize,
    /// How many of its uses are not calls with the right number of operands. If there are none,
    /// the procedure needs no closure.
    pub escapes: usize,
}

impl Analysis {
    /// Analyses `program`, whose initial environment has `globals`.
    pub fn of<N: Tree>(program: &Node<N>, globals: impl Iterator<Item = Name>) -> Result<Analysis> {
        let scopes = Scopes::of(&**program, globals)?;
        let (mut declared, mut procedures) = (FxHashMap::default(), FxHashMap::default());
        for (index, scope) in scopes.scopes.iter().enumerate().skip(1) {
            if scope.kind == ScopeKind::Procedure {
                procedures.extend(scope.body.map(|body| (body, index)));
            } else {
                let all: &mut Range<usize> =
                    declared.entry(scope.form).or_insert(scope.declarations.clone());
                all.end = scope.declarations.end;
            }
        }
        let mut analysis = Analysis { scopes, declared, procedures, known: FxHashMap::default() };
        analysis.find_known::<N>(&**program)?;
        Ok(analysis)
    }

    fn find_known<N: Tree>(&mut self, program: &dyn Phrase) -> Result<()> {
        let mut uses = vec![0; self.scopes.declarations.len()];
        self.scopes
            .uses
            .iter()
            .filter_map(|used| used.declaration)
            .for_each(|variable| uses[variable] += 1);
        // A form comes before its children, so a variable is known before its calls are met.
        for phrase in program.descendants() {
            let Some(exp) = phrase.exp().and_then(N::as_exp) else { continue };
            for (variable, code) in self.declared_by(phrase).zip(bound_procedures(exp)) {
                let Some(procedure) = code.map(|code| self.procedure(code)) else { continue };
                self.known.insert(variable, Known { variable, procedure, escapes: uses[variable] });
            }
            if let Exp::Call(call) = exp
                && let Some(callee) = self.callee(call)
            {
                self.known.insert(callee.variable, Known { escapes: callee.escapes - 1, ..callee });
            }
            resources::memory::check()?;
        }
        Ok(())
    }

    /// The use that `exp` is, if it is a variable.
    pub fn use_of(&self, exp: &dyn Phrase) -> Option<&Use> {
        self.scopes.use_at(exp.span()).filter(|used| used.node == exp.id())
    }

    /// The variables that `form` declares, other than parameters, in the order of the text.
    pub fn declared_by(&self, form: &dyn Phrase) -> Range<usize> {
        self.declared.get(&form.id()).cloned().unwrap_or_default()
    }

    /// The procedure whose text is `code`, which must be of this program.
    pub fn procedure<N: Describe>(&self, code: &Code<N>) -> usize {
        self.procedures[&code.body.id()]
    }

    /// What `variable` holds, if that is known.
    pub fn known(&self, variable: usize) -> Option<Known> {
        self.known.get(&variable).copied()
    }

    /// The procedure that `call` calls, if that is known and takes as many operands as it is given.
    pub fn callee<N: Describe>(&self, call: &Call<N>) -> Option<Known> {
        let (rator, rands) = call.parts();
        let known = self.known(self.use_of(&**rator)?.declaration?)?;
        (self.scopes.scopes[known.procedure].declarations.len() == rands.len()).then_some(known)
    }
}

/// For each variable that `exp` declares, the procedure that is its right side, if one is.
fn bound_procedures<N: Tree>(exp: &Exp<N>) -> Vec<Option<&Code<N>>> {
    let right_sides = match exp {
        Exp::Letrec { procs, .. } => return procs.iter().map(|code| Some(&**code)).collect(),
        Exp::Let { exp1, .. } => std::slice::from_ref(exp1),
        Exp::Exercise(exp) => match &**exp {
            exercises::Exp::MultiLet(exps, _) | exercises::Exp::LetStar(exps, _) => exps,
            _ => &[][..],
        },
        _ => &[],
    };
    let code = right_sides.iter().map(|exp| match exp.exp.as_exp() {
        Some(Exp::Proc(code)) => Some(&**code),
        _ => None,
    });
    code.collect()
}
