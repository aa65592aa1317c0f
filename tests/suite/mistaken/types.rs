//! Types, and when two agree. CHECKED is INFERRED with no unknowns.

use super::tree::{Tree, Word};
use front::Grammar;

#[derive(Clone, PartialEq)]
pub(super) enum Type {
    Unknown(usize),
    /// A name and its parts. Those of `->` are the arguments, and then the result.
    Of(Word, Vec<Type>),
}

pub(super) const INT: Type = named("int");
pub(super) const BOOL: Type = named("bool");
pub(super) const VOID: Type = named("void");

pub(super) const fn named(name: Word) -> Type {
    Type::Of(name, Vec::new())
}

pub(super) fn procedure(arguments: &[Type], result: Type) -> Type {
    Type::Of("->", [arguments, &[result]].concat())
}

/// What a name stands for.
#[derive(Clone)]
pub(super) enum Entry<'t> {
    /// A variable of this type, in which these unknowns are generic.
    Value(Type, Vec<usize>),
    Type(Type),
    Module(Tenv<'t>),
    /// A module procedure or its interface, and where that stands.
    ModuleProc(&'t Tree, Tenv<'t>),
}

pub(super) type Tenv<'t> = Vec<(Word, Entry<'t>)>;

pub(super) struct Checker<'t> {
    pub(super) slip: Word,
    pub(super) grammar: &'t Grammar,
    pub(super) program: Option<&'t Tree>,
    /// What each unknown has been found to be.
    solved: Vec<Option<Type>>,
}

impl<'t> Checker<'t> {
    pub(super) fn new(grammar: &'t Grammar, slip: Word) -> Self {
        Checker { slip, grammar, program: None, solved: Vec::new() }
    }

    /// The type of `program`, in a notation that is not quite ours.
    pub(super) fn answer(mut self, program: &'t Tree) -> Option<String> {
        self.program = Some(program);
        let ty = self.type_of(program, &mut Tenv::new())?;
        let steps = match self.slip {
            "the answer is not substituted" => 0,
            "a chain of unknowns is followed one step" => 1,
            _ => usize::MAX,
        };
        Some(self.written(&ty, steps))
    }

    fn written(&self, ty: &Type, steps: usize) -> String {
        let all = |parts: &[Type]| Vec::from_iter(parts.iter().map(|it| self.written(it, steps)));
        match ty {
            Type::Unknown(n) => match &self.solved[*n] {
                Some(ty) if steps > 0 => self.written(ty, steps - 1),
                _ if self.slips("an unknown that remains is int") => "int".into(),
                _ => format!("t{}", n + 7),
            },
            Type::Of("->", parts) => {
                let mut parts = all(parts);
                let result = parts.pop().unwrap_or_default();
                format!("(({}) -> {result})", parts.join(" "))
            }
            Type::Of(name, parts) if parts.is_empty() => (*name).to_owned(),
            Type::Of(name, parts) => format!("({name} {})", all(parts).join(" ")),
        }
    }

    pub(super) fn slips(&self, slip: &str) -> bool {
        self.slip == slip
    }

    /// `wrong` if the mistake is `slip`, and else `right`.
    pub(super) fn either<T>(&self, right: T, slip: &str, wrong: T) -> T {
        if self.slips(slip) { wrong } else { right }
    }

    pub(super) fn fresh(&mut self) -> Type {
        self.solved.push(None);
        Type::Unknown(self.solved.len() - 1)
    }

    /// `ty`, with the substitution applied.
    pub(super) fn resolved(&self, ty: &Type) -> Type {
        match ty {
            Type::Unknown(n) => self.solved[*n].as_ref().map_or(ty.clone(), |it| self.resolved(it)),
            Type::Of(name, parts) => {
                Type::Of(name, parts.iter().map(|it| self.resolved(it)).collect())
            }
        }
    }

    /// Holds `found` to `wanted`, unless that is the check that `waiver` leaves out.
    pub(super) fn require(&mut self, waiver: &str, found: &Type, wanted: &Type) -> Option<()> {
        self.unify(found, wanted).or(self.slips(waiver).then_some(()))
    }

    pub(super) fn unify(&mut self, a: &Type, b: &Type) -> Option<()> {
        if let (Type::Unknown(n), true) = (a, self.slips("a solved unknown is solved again")) {
            self.solved[*n].take_if(|old| matches!(old, Type::Of(_, parts) if parts.is_empty()));
        }
        match (self.resolved(a), self.resolved(b)) {
            (Type::Unknown(a), Type::Unknown(b)) if a == b => {
                (!self.slips("an unknown occurs in itself")).then_some(())
            }
            (Type::Unknown(n), other) => self.solve(n, other),
            (_, Type::Unknown(_)) if self.slips("only the left side can be unknown") => None,
            (other, Type::Unknown(n)) => self.solve(n, other),
            (Type::Of(a, a_parts), Type::Of(b, b_parts)) if a == b => {
                if a_parts.len() != b_parts.len() {
                    return self.slips("counts are not compared").then_some(());
                }
                let before = self.solved.clone();
                for (index, pair) in a_parts.iter().zip(&b_parts).enumerate() {
                    let is_result = a == "->" && index + 1 == a_parts.len();
                    if is_result && self.slips("results are unified under the old substitution") {
                        let after = std::mem::replace(&mut self.solved, before.clone());
                        self.unify(pair.0, pair.1)?;
                        self.solved
                            .iter_mut()
                            .zip(after)
                            .for_each(|(own, it)| *own = it.or(own.take()));
                        continue;
                    }
                    let part = if is_result {
                        "result"
                    } else if a == "->" {
                        "argument"
                    } else {
                        a
                    };
                    self.require(&format!("{part} types are not compared"), pair.0, pair.1)?;
                }
                Some(())
            }
            _ => None,
        }
    }

    fn solve(&mut self, unknown: usize, ty: Type) -> Option<()> {
        if !unknowns(&ty).contains(&unknown) {
            self.solved[unknown] = Some(ty);
            return Some(());
        }
        let is_in_result = matches!(&ty, Type::Of(_, parts)
            if parts.last().is_some_and(|it| unknowns(it).contains(&unknown)));
        let waiver = match is_in_result {
            true => "occurrence in a result is allowed",
            false => "occurrence in an argument is allowed",
        };
        (self.slips(waiver) || self.slips("there is no occurrence check")).then_some(())
    }
}

pub(super) fn unknowns(ty: &Type) -> Vec<usize> {
    match ty {
        Type::Unknown(n) => vec![*n],
        Type::Of(_, parts) => parts.iter().flat_map(unknowns).collect(),
    }
}
