//! Which expressions are simple (section 6.3): those that can make no call.

use crate::cases::Case;
use crate::cps_in::Exp;
use front::tree::NodeId;
use front::{Node, Phrase};
use rustc_hash::FxHashSet;

/// The simple expressions of one program. To ask anew at each level would take quadratic time.
pub(crate) struct Simples(FxHashSet<NodeId>);

impl Simples {
    pub(crate) fn of(program: &dyn Phrase) -> Simples {
        let mut simples = Simples(FxHashSet::default());
        // An expression comes after its operands.
        for phrase in program.descendants().collect::<Vec<_>>().into_iter().rev() {
            if phrase.exp().is_some_and(|exp| simples.inp_exp_is_simple(exp)) {
                simples.0.insert(phrase.id());
            }
        }
        simples
    }

    pub(crate) fn is_simple(&self, exp: &Node<Exp>) -> bool {
        self.0.contains(&exp.id())
    }

    // helper: is_simple
    /// The book's `inp-exp-simple?`. It is asked once of each expression, and `is_simple` recalls it.
    fn inp_exp_is_simple(&self, exp: &Exp) -> bool {
        match exp.cases() {
            Case::Const(_) | Case::Var(_) | Case::Proc(_) => true,
            Case::Diff { exp1, exp2 } => self.is_simple(exp1) && self.is_simple(exp2),
            Case::IsZero { exp1 } => self.is_simple(exp1),
            Case::Sum(exps) => exps.iter().all(|exp| self.is_simple(exp)),
            Case::If { .. }
            | Case::Let { .. }
            | Case::Call { .. }
            | Case::Letrec(_)
            | Case::Print { .. }
            | Case::Newref { .. }
            | Case::Deref { .. }
            | Case::Setref { .. } => false,
        }
    }
}
