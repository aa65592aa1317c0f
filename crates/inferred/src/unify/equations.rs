//! The first half of `unify`: the same rules, but each equation is written down and not solved.

use crate::checker::{self, Infer};
use crate::syntax::{Exp, OptionalType};
use crate::unifier::unknown;
use front::{Node, Result, Span, abridged, print};
use rustc_hash::FxHashMap;
use typing::{Binding, Blame, Constructor, Context, Printer, Tenv, Type, TypeChecker};

pub(super) type Equation = (Type, Type);

/// A bound variable or a subexpression, its type variable, and the equations that it brings.
pub(super) struct Row {
    pub(super) text: String,
    pub(super) tvar: Type,
    pub(super) equations: Vec<Equation>,
}

pub(super) struct Equations {
    context: Context,
    pub(super) variables: Vec<Row>,
    /// Each comes before those inside it.
    pub(super) exps: Vec<Row>,
    /// The rows of the expressions that are being typed, the innermost last.
    open: Vec<usize>,
    /// Each unknown's name, if it has one yet.
    names: Vec<Option<String>>,
    /// How often each variable's name has been bound.
    uses: FxHashMap<String, usize>,
}

impl Equations {
    pub(super) fn new(context: Context) -> Equations {
        let (variables, exps, open, names, uses) = Default::default();
        Equations { context, variables, exps, open, names, uses }
    }

    /// Knows every unknown's name. One that stands for nothing in the tables is numbered after them.
    pub(super) fn printer(&self) -> Printer {
        let (mut printer, mut numbers) = (Printer::default(), self.exps.len()..);
        for (unknown, name) in self.names.iter().enumerate() {
            printer.name(
                unknown,
                name.clone().unwrap_or_else(|| format!("t{}", numbers.next().unwrap_or_default())),
            );
        }
        printer
    }

    fn named(&mut self, name: String) -> Type {
        self.names.push(Some(name));
        unknown(self.names.len() - 1)
    }

    fn add(&mut self, left: &Type, right: &Type) {
        if let Some(&row) = self.open.last().filter(|_| left.id() != right.id()) {
            self.exps[row].equations.push((left.clone(), right.clone()));
        }
    }

    /// The type variable of `var`. If its type is an unknown with no name, it is that one.
    fn tvar_of(&mut self, (var, ty): &Binding) -> Binding {
        let text = abridged(var.as_str());
        let count = self.uses.entry(text.clone()).and_modify(|count| *count += 1).or_insert(1);
        let name = if *count == 1 { format!("t_{text}") } else { format!("t_{text}.{count}") };
        let tvar = match ty.constructor() {
            Constructor::Unknown(number) if self.names[number].is_none() => {
                self.names[number] = Some(name);
                ty.clone()
            }
            _ => self.named(name),
        };
        self.add(&tvar, ty);
        self.variables.push(Row { text, tvar: tvar.clone(), equations: Vec::new() });
        (*var, tvar)
    }
}

impl TypeChecker for Equations {
    type Exp = Exp;
    type Annotation = OptionalType;
    type Tenv = Tenv;

    fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    /// As in the book, a constant is just `int`, and a variable has the type variable of its binding.
    fn clause(&mut self, exp: &Node<Exp>, tenv: &Tenv) -> Result<Type> {
        if ["const-exp", "var-exp"].contains(&front::Phrase::form(&**exp).production().name) {
            return checker::type_of(exp, tenv, self);
        }
        let (row, text) = (self.exps.len(), print::unparse_brief(&**exp, 60));
        let tvar = self.named(format!("t{row}"));
        self.exps.push(Row { text, tvar: tvar.clone(), equations: Vec::new() });
        self.open.push(row);
        let ty = checker::type_of(exp, tenv, self)?;
        self.add(&tvar, &ty);
        self.open.pop();
        Ok(tvar)
    }

    fn annotation(&mut self, otype: &Node<OptionalType>, _: &Tenv) -> Result<Type> {
        checker::otype_to_type(otype, self)
    }

    fn extend_tenv_all(&mut self, bindings: &[Binding], tenv: &Tenv) -> Tenv {
        let bindings: Vec<_> = bindings.iter().map(|binding| self.tvar_of(binding)).collect();
        let mut tenv = tenv.clone();
        self.context.extend(&mut tenv, &bindings);
        tenv
    }

    fn check_equal(&mut self, found: &Type, expected: &Type, _: Blame) -> Result<()> {
        self.add(found, expected);
        Ok(())
    }

    fn parts_of<const N: usize>(
        &mut self,
        found: &Type,
        word: &'static str,
        span: Span,
        needs: (Span, &'static str),
    ) -> Result<[Type; N]> {
        checker::parts_of(found, word, span, needs, self)
    }
}

impl Infer for Equations {
    fn fresh(&mut self, _: Option<Span>) -> Type {
        self.names.push(None);
        unknown(self.names.len() - 1)
    }

    fn result_of_call(&mut self) -> Type {
        self.exps[self.open[self.open.len() - 1]].tvar.clone()
    }
}
