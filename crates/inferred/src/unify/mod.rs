//! `unify`: inference as section 7.4 does it by hand, with all the equations first.

mod equations;

use crate::checker::open_globals;
use crate::polymorphism;
use crate::substitutions::book::List;
use crate::syntax::Exp;
use crate::unifier::{Substitution, unknown};
use equations::{Equation, Equations};
use front::{Error, ErrorKind, Result, Source};
use language::{Report, Session, Tool};
use resources::memory;
use std::collections::VecDeque;
use typing::{Constructor, Printer, Tenv, Type, TypeChecker};

pub(crate) const TOOL: Tool =
    Tool::new("unify", "Solve the program's type equations, a step at a time", unify);

/// The most steps, and the most rows on each side of one step's table.
const MOST_STEPS: usize = 1000;
const MOST_ROWS: usize = 40;

fn unify(session: &Session, source: &Source) -> Result<Report> {
    if polymorphism::EXERCISE.is_on(session.grammar()) {
        return Err(Error::usage(
            "`unify` gives each variable one type, and so cannot show exercise 7.29",
        )
        .with_help("`derive --types` can"));
    }
    let (text, is_finished) = session.with_program(source, |program| {
        let mut found = Equations::new(session.new_context());
        let (open, mut tenv) = (open_globals(&mut found)?, Tenv::default());
        found.context().extend(&mut tenv, &open);
        let answer = found.type_of(&program.tree::<Exp>()?, &tenv)?;
        let mut work = Work { printer: found.printer(), text: String::new(), ..Work::default() };
        work.begin(found);
        let is_finished = work.solve(&answer)?;
        Ok((work.text, is_finished))
    })?;
    let limit =
        || Error::new(ErrorKind::Limit, format!("the limit of {MOST_STEPS} steps was reached"));
    Ok((text, if is_finished { session.type_of(source).err() } else { Some(limit()) }))
}

#[derive(Default)]
struct Work {
    equations: VecDeque<Equation>,
    subst: List,
    printer: Printer,
    text: String,
}

impl Work {
    fn begin(&mut self, found: Equations) {
        let rows = found.variables.iter().chain(&found.exps);
        let tvars = rows.map(|row| [row.text.clone(), self.printer.brief(&row.tvar)]).collect();
        self.table(["Expression", "Type variable"], tvars);
        let mut rows = Vec::new();
        for row in found.exps {
            for (index, equation) in row.equations.into_iter().enumerate() {
                rows.push([
                    if index == 0 { row.text.clone() } else { String::new() },
                    self.written(&equation),
                ]);
                self.equations.push_back(equation);
            }
        }
        self.table(["Expression", "Equations"], rows);
    }

    /// Takes each equation in turn. It is false if there are too many.
    fn solve(&mut self, answer: &Type) -> Result<bool> {
        for step in 1..=MOST_STEPS {
            let Some(first) = self.equations.pop_front() else {
                let answer = self.subst.looked_up(answer)?;
                self.text += &format!("The type is {}\n", Printer::default().brief(&answer));
                return Ok(true);
            };
            let applied = (self.subst.looked_up(&first.0)?, self.subst.looked_up(&first.1)?);
            let [before, after] = [&first, &applied].map(|equation| self.written(equation));
            let becomes =
                if before == after { String::new() } else { format!(" becomes {after}, which") };
            let outcome = self.take(applied)?;
            self.text +=
                &format!("Step {step}: {before}{becomes} {}\n", outcome.unwrap_or_else(|why| why));
            if outcome.is_err() {
                return Ok(true);
            }
            self.state();
            memory::check_room(self.text.len())?;
        }
        Ok(false)
    }

    /// Deals with an equation that has the substitution applied, and says how; or why that fails.
    fn take(&mut self, (left, right): Equation) -> Result<Result<&'static str, &'static str>> {
        let bound = match (left.constructor(), right.constructor()) {
            _ if left.is_shaped_as(&right) && left.parts().is_empty() => {
                return Ok(Ok("is true already"));
            }
            (Constructor::Unknown(unknown), _) => self.subst.extend(unknown, &right)?,
            (_, Constructor::Unknown(unknown)) => self.subst.extend(unknown, &left)?,
            _ if left.is_shaped_as(&right) => {
                let parts = left.parts().iter().cloned().zip(right.parts().iter().cloned());
                parts.rev().for_each(|equation| self.equations.push_front(equation));
                return Ok(Ok("gives an equation for each part"));
            }
            _ => return Ok(Err("fails: the two sides can never be equal")),
        };
        Ok(if bound {
            Ok("joins the substitution")
        } else {
            Err("fails the occurrence check: no type contains itself")
        })
    }

    /// The equations that are left, beside the substitution.
    fn state(&mut self) {
        let newest = self.subst.bindings.len().saturating_sub(MOST_ROWS);
        let left: Vec<_> = self.equations.iter().take(MOST_ROWS).cloned().collect();
        let right: Vec<_> =
            self.subst.bindings[newest..].iter().map(|(n, ty)| (unknown(*n), ty.clone())).collect();
        let [mut left, mut right] =
            [left, right].map(|side| Vec::from_iter(side.iter().map(|it| self.written(it))));
        left.extend(
            (self.equations.len() > MOST_ROWS)
                .then(|| format!("and {} more", self.equations.len() - MOST_ROWS)),
        );
        right.extend((newest > 0).then(|| format!("and {newest} older")));
        let cell = |side: &[String], row: usize| side.get(row).cloned().unwrap_or_default();
        let rows =
            (0..left.len().max(right.len())).map(|row| [cell(&left, row), cell(&right, row)]);
        self.table(["Equations", "Substitution"], rows.collect());
    }

    fn written(&mut self, (left, right): &Equation) -> String {
        format!("{} = {}", self.printer.brief(left), self.printer.brief(right))
    }

    fn table(&mut self, heading: [&str; 2], rows: Vec<[String; 2]>) {
        let rows = [vec![heading.map(str::to_owned)], rows].concat();
        let width = rows.iter().map(|[left, _]| left.chars().count()).max().unwrap_or_default();
        for [left, right] in rows {
            self.text += format!("  {left:width$} │ {right}").trim_end();
            self.text.push('\n');
        }
        self.text.push('\n');
    }
}
