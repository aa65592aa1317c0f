//! The forms that evaluate all their operands, and then work on the values.

use super::run::{Env, Outcome, Run, Stop, Val, written};
use super::tree::{Tree, Word};
use std::rc::Rc;

/// Those that are variables under exercise 3.22, unless another exercise is on too.
pub(super) const OPERATORS: [Word; 2] = ["-", "zero?"];

fn list(items: Vec<Val<'_>>) -> Val<'_> {
    items.into_iter().rfold(Val::Empty, |rest, item| Val::Cons(Rc::new([item, rest])))
}

impl<'t> Run<'t> {
    pub(super) fn operator_clause(&mut self, exp: &'t Tree, env: &mut Env) -> Outcome<'t> {
        let name = if exp.form == "pair" { "list" } else { exp.keyword };
        if self.slips_in(name, "does not evaluate its operands") {
            return Ok(Val::Empty);
        }
        let length = self.store.len();
        let mut vals = self.values_of(name, &exp.parts, env)?;
        let is_call = |at: usize| exp.parts.get(at).is_some_and(|it| it.form == "call");
        match self.slip {
            "two calls share one saved value" if name == "-" && is_call(0) && is_call(1) => {
                vals[0] = vals[1].clone();
            }
            "a named operand goes first" if name == "-" && !is_call(0) && is_call(1) => {
                vals.reverse()
            }
            "newref picks its location first" if name == "newref" && self.store.len() > length => {
                self.store[length] = vals.remove(0);
                return Ok(Val::Block("reference", length, 1));
            }
            _ => {}
        }
        if name == "/" && matches!(vals[1], Val::Num(0)) {
            return match self.has("5.38") && !self.slips("division by zero cannot be caught") {
                true => self.raise(Val::Num(13), env),
                false => self.fail_unless("division by zero gives 0", Val::Num(0)),
            };
        }
        self.operate(name, vals)
    }

    pub(super) fn operate(&mut self, name: Word, mut vals: Vec<Val<'t>>) -> Outcome<'t> {
        if self.slips_in(name, "reverses its operands") {
            vals.reverse();
        }
        let name = self
            .slip
            .split_once(" is written as ")
            .filter(|it| it.0 == name)
            .map_or(name, |it| it.1);
        match (name, &vals[..]) {
            ("emptylist", _) => Ok(Val::Empty),
            ("list", _) if vals.iter().any(|it| matches!(it, Val::Object(..))) => Err(Stop::Error),
            ("list", _) => Ok(list(vals)),
            ("cons", [Val::Cons(inner), rest]) if self.slips("cons splices a list") => {
                Ok(Val::Cons(Rc::new([inner[0].clone(), rest.clone()])))
            }
            ("cons", [a, b]) => Ok(Val::Cons(Rc::new([a.clone(), b.clone()]))),
            ("car" | "cdr", [Val::Cons(pair)]) => Ok(pair[usize::from(name == "cdr")].clone()),
            ("car" | "cdr", [Val::Empty]) => {
                self.fail_unless("an empty list has halves", Val::Empty)
            }
            ("null?", [Val::Empty]) => Ok(self.truth(!self.slips("null? is never true"))),
            ("null?", [Val::Cons(_)]) => Ok(self.truth(false)),
            ("car" | "cdr" | "null?", _) => self.fail_unless("anything is a list", Val::Empty),
            ("not", [Val::Bool(truth)]) => Ok(Val::Bool(*truth == self.slips("not does nothing"))),
            ("print", [val]) => {
                self.output += &written(val);
                let own = if self.is("cps-lang") { 38 } else { 1 };
                Ok(if self.slips("print gives its operand") { val.clone() } else { Val::Num(own) })
            }
            ("-" | "+" | "*" | "/" | "minus" | "zero?" | "less?" | "greater?" | "equal?", _) => {
                let numbers: Outcome<'t, Vec<_>> =
                    vals.iter().map(|it| self.integer(name, it)).collect();
                self.calculate(name, &numbers?)
            }
            _ => self.operate_on_the_store(name, vals),
        }
    }

    fn integer(&self, operator: Word, val: &Val<'t>) -> Outcome<'t, i64> {
        let family = match operator {
            "+" | "*" | "/" => "arithmetic",
            "less?" | "greater?" | "equal?" => "comparison",
            other => other,
        };
        match val {
            Val::Num(n) => Ok(*n),
            Val::Bool(truth) if self.slips_in(family, "takes a boolean") => Ok(i64::from(*truth)),
            Val::Block(kind, at, _) if self.slips_in(kind, "is a mere number") => Ok(*at as i64),
            _ => self.require(self.slips_in(family, "takes anything")).map(|()| 1),
        }
    }

    fn truth(&self, holds: bool) -> Val<'t> {
        match self.has("3.13") && !self.slips("a predicate still gives a boolean") {
            true => Val::Num(holds.into()),
            false => Val::Bool(holds),
        }
    }

    fn calculate(&self, name: Word, numbers: &[i64]) -> Outcome<'t> {
        let is_loose = self.slips_in(name, "holds of equals");
        Ok(match (name, numbers) {
            ("-", [a, b]) if self.slips("a difference is never negative") => Val::Num(0.max(a - b)),
            ("-", [a, b]) => Val::Num(a.wrapping_sub(*b)),
            ("+", _) if self.slips("+ takes just two operands") && numbers.len() != 2 => {
                return Err(Stop::Error);
            }
            ("+", _) => Val::Num(numbers.iter().fold(0, |sum, n| sum.wrapping_add(*n))),
            ("*", [a, b]) => Val::Num(a.wrapping_mul(*b)),
            // These two exercises leave a fraction, and the rounding of a negative one, open.
            ("/", [a, b]) if *b != 0 && a % b != 0 => match self.has("5.38") {
                _ if self.slips("/ gives a fraction") => Val::Empty,
                true => Val::Empty,
                false => Val::Num(a / b - i64::from((*a < 0) != (*b < 0))),
            },
            ("/", [a, b]) => Val::Num(a.checked_div(*b).ok_or(Stop::Error)?),
            ("minus", [a]) if self.slips("minus is never positive") => Val::Num(-a.abs()),
            ("minus", [a]) => Val::Num(-a),
            ("zero?", [a]) if self.slips("zero? holds of a negative number") => self.truth(*a <= 0),
            ("zero?", [a]) => self.truth(*a == 0 && !self.slips("zero? compares a wrapped value")),
            ("less?", [a, b]) => self.truth(a < b || a == b && is_loose),
            ("greater?", [a, b]) => self.truth(a > b || a == b && is_loose),
            ("equal?", [a, b]) => self.truth(a == b),
            _ => return Err(Stop::Error),
        })
    }
}
