//! Random programs of the book's languages, for any set of exercises.
//!
//! A program is built from a list of choices, so that a shorter or smaller list gives a simpler
//! program. It is built by type, so that most run to a value; now and then a part is wrong.

use front::Grammar;

/// A program of `grammar`.
pub fn program(grammar: &Grammar, choices: &[u8]) -> String {
    let scope = ["i", "v", "x"].map(|name| (name, Type::Int)).to_vec();
    let mut generator = Generator { grammar, choices: choices.iter(), scope };
    let wanted = generator.any_type(1);
    generator.exp(&wanted, 6)
}

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    /// Of integers.
    List,
    /// To an integer.
    Ref,
    Proc(Vec<Type>, Box<Type>),
}

/// Few, so that they often shadow each other.
const NAMES: [&str; 7] = ["a", "b", "x", "f", "g", "n-1", "é?"];
/// Among them, the edges of 32, 63 and 64 bits.
const NUMBERS: [&str; 16] = [
    "0",
    "1",
    "2",
    "3",
    "-1",
    "7",
    "0",
    "1",
    "-12",
    "100",
    "2147483648",
    "4611686018427387903",
    "-4611686018427387904",
    "9223372036854775807",
    "-9223372036854775808",
    "99999999999999999999999",
];

struct Generator<'a> {
    grammar: &'a Grammar,
    choices: std::slice::Iter<'a, u8>,
    scope: Vec<(&'static str, Type)>,
}

impl Generator<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |&choice| usize::from(choice) % count)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn has(&self, production: &str) -> bool {
        self.grammar.production(production).is_some()
    }

    /// How many of something there are: one, unless the exercise `switch` is on.
    fn how_many(&mut self, switch: &str) -> usize {
        if self.grammar.has(switch) { self.pick(&[1, 2, 3, 0, 2]) } else { 1 }
    }

    fn names(&mut self, count: usize) -> Vec<&'static str> {
        let first = self.below(NAMES.len());
        NAMES.iter().cycle().skip(first).take(count).copied().collect()
    }

    fn any_type(&mut self, depth: usize) -> Type {
        match self.below(7) {
            2 if !self.grammar.has("3.14") => Type::Bool,
            3 if self.grammar.has("3.9") => Type::List,
            4 if self.has("newref-exp") => Type::Ref,
            5 | 6 if self.has("call-exp") && depth > 0 => {
                let parameters =
                    (0..self.how_many("3.21")).map(|_| self.any_type(depth - 1)).collect();
                Type::Proc(parameters, Box::new(self.any_type(depth - 1)))
            }
            _ => Type::Int,
        }
    }

    fn within(
        &mut self,
        bindings: &[(&'static str, Type)],
        make: impl FnOnce(&mut Self) -> String,
    ) -> String {
        self.scope.extend_from_slice(bindings);
        let text = make(self);
        self.scope.truncate(self.scope.len() - bindings.len());
        text
    }

    /// A variable that is not shadowed and whose type suits.
    fn variable(&mut self, suits: impl Fn(&Type) -> bool) -> Option<(&'static str, Type)> {
        let is_seen =
            |at: usize| self.scope[at + 1..].iter().all(|(later, _)| *later != self.scope[at].0);
        let seen =
            (0..self.scope.len()).rev().filter(|&at| is_seen(at) && suits(&self.scope[at].1));
        let seen: Vec<_> = seen.map(|at| self.scope[at].clone()).collect();
        (!seen.is_empty()).then(|| self.pick(&seen))
    }

    fn exp(&mut self, wanted: &Type, depth: usize) -> String {
        if self.below(128) == 127 {
            let other = self.any_type(1);
            return if self.below(3) == 0 { "nowhere".to_owned() } else { self.simple(&other, 0) };
        }
        let Some(depth) = depth.checked_sub(1).filter(|_| self.choices.len() > 0) else {
            return self
                .variable(|found| found == wanted)
                .map_or_else(|| self.simple(wanted, 0), |(v, _)| v.into());
        };
        match self.below(14) {
            1 | 2 => self.exp(wanted, 0),
            3 => format!(
                "if {} then {} else {}",
                self.simple_test(depth),
                self.exp(wanted, depth),
                self.exp(wanted, depth)
            ),
            4 | 5 => self.let_exp(wanted, depth),
            6..=8 if self.has("call-exp") => self.call(wanted, depth),
            9 if self.has("letrec-exp") => self.letrec(wanted, depth),
            10 if self.has("begin-exp") => {
                format!("begin {}; {} end", self.exp(&Type::Int, depth), self.exp(wanted, depth))
            }
            11 if self.has("cond-exp") => {
                let mut clause = |_| {
                    format!("{} ==> {}", self.simple_test(depth / 2), self.exp(wanted, depth / 2))
                };
                let clauses = [0, 1].map(&mut clause).join(" ");
                let last = self.pick(&["0", "0", "0", "1"]).to_owned();
                format!(
                    "cond {clauses} {} ==> {} end",
                    self.operation("zero?", &[last]),
                    self.exp(wanted, depth)
                )
            }
            12 if self.has("unpack-exp") => {
                let count = self.below(3);
                let (names, list) =
                    (self.names(count), self.apply("pack", &vec![Type::Int; count], depth));
                let list = if self.below(8) == 7 { self.exp(&Type::List, depth) } else { list };
                let bindings: Vec<_> = names.iter().map(|name| (*name, Type::Int)).collect();
                format!(
                    "unpack {} = {list} in {}",
                    names.join(" "),
                    self.within(&bindings, |g| g.exp(wanted, depth))
                )
            }
            _ => self.simple(wanted, depth + 1),
        }
    }

    fn simple_test(&mut self, depth: usize) -> String {
        if self.grammar.has("3.14") {
            self.simple(&Type::Bool, depth)
        } else {
            self.exp(&Type::Bool, depth)
        }
    }

    /// A form that makes a value of this very type.
    fn simple(&mut self, wanted: &Type, depth: usize) -> String {
        use Type::{Int, List, Ref};
        let rows: &[(&str, &str, &[Type])] = match wanted {
            Int if depth == 0 => return self.pick(&NUMBERS).to_owned(),
            List if depth == 0 => return "emptylist".to_owned(),
            Type::Proc(parameters, result) => {
                return self.procedure(parameters, result, depth.saturating_sub(1));
            }
            Ref => &[("", "newref", &[Int])],
            List => &[
                ("", "cons", &[Int, List]),
                ("3.10", "list", &[Int, Int, Int]),
                ("", "cons", &[Int, List]),
                ("", "cdr", &[List]),
            ],
            Type::Bool => &[
                ("", "zero?", &[Int]),
                ("3.8", "equal?", &[Int, Int]),
                ("3.8", "less?", &[Int, Int]),
                ("3.8", "greater?", &[Int, Int]),
                ("3.9", "null?", &[List]),
            ],
            Int => &[
                ("", "-", &[Int, Int]),
                ("", "-", &[Int, Int]),
                ("3.6", "minus", &[Int]),
                ("3.7", "+", &[Int, Int]),
                ("3.7", "*", &[Int, Int]),
                ("3.7", "/", &[Int, Int]),
                ("3.7", "add1", &[Int]),
                ("3.7", "sub1", &[Int]),
                ("3.9", "car", &[List]),
                ("3.15", "print", &[Int]),
                ("deref-exp", "deref", &[Ref]),
                ("setref-exp", "setref", &[Ref, Int]),
            ],
        };
        let is_on = |(needs, ..): &&(&str, _, _)| {
            needs.is_empty() || self.grammar.has(needs) || self.has(needs)
        };
        let rows: Vec<_> = rows.iter().filter(is_on).collect();
        let (_, name, operands) = self.pick(&rows);
        self.apply(name, operands, depth.saturating_sub(1))
    }

    fn apply(&mut self, name: &str, operands: &[Type], depth: usize) -> String {
        let operands: Vec<String> =
            operands.iter().map(|operand| self.exp(operand, depth)).collect();
        self.operation(name, &operands)
    }

    fn operation(&mut self, name: &str, operands: &[String]) -> String {
        if self.grammar.keyword(name).is_some() {
            return format!("{name}({})", operands.join(", "));
        }
        // Under exercise 3.22 an operator is a value, and need not be called by its own name.
        let rator =
            if self.below(4) == 3 { format!("let op = {name} in op") } else { name.to_owned() };
        format!("({rator} {})", operands.join(" "))
    }

    fn let_exp(&mut self, wanted: &Type, depth: usize) -> String {
        let in_turn = self.has("let*-exp") && self.below(2) == 1;
        let count = self.how_many(if in_turn { "3.17" } else { "3.16" });
        let (mut text, mut bindings) =
            (String::from(if in_turn { "let*" } else { "let" }), Vec::new());
        for name in self.names(count) {
            let own = self.any_type(2);
            let seen = if in_turn { bindings.clone() } else { Vec::new() };
            text += &format!(" {name} = {}", self.within(&seen, |g| g.exp(&own, depth)));
            bindings.push((name, own));
        }
        format!("{text} % a comment\nin {}", self.within(&bindings, |g| g.exp(wanted, depth)))
    }

    fn procedure(&mut self, parameters: &[Type], result: &Type, depth: usize) -> String {
        let names = self.names(parameters.len());
        let bindings: Vec<_> = names.iter().copied().zip(parameters.iter().cloned()).collect();
        let (names, body) = (names.join(", "), self.within(&bindings, |g| g.exp(result, depth)));
        if self.has("traceproc-exp") && self.below(4) == 3 {
            format!("traceproc ({names}) {body}")
        } else if self.has("proc-exp") {
            format!("proc ({names}) {body}")
        } else {
            format!("letproc p({names}) = {body} in p")
        }
    }

    fn call(&mut self, wanted: &Type, depth: usize) -> String {
        let gives_it = |found: &Type| matches!(found, Type::Proc(_, result) if **result == *wanted);
        let (rator, parameters) = match self.variable(gives_it) {
            Some((name, Type::Proc(parameters, _))) if self.below(4) < 3 => {
                (name.to_owned(), parameters)
            }
            _ => {
                let parameters: Vec<_> =
                    (0..self.how_many("3.21")).map(|_| self.any_type(1)).collect();
                (
                    self.exp(&Type::Proc(parameters.clone(), Box::new(wanted.clone())), depth),
                    parameters,
                )
            }
        };
        let rands: Vec<String> =
            parameters.iter().map(|parameter| self.exp(parameter, depth)).collect();
        format!("({rator} {})", rands.join(" "))
    }

    /// Each procedure counts its first argument down, and calls the next on the way.
    fn letrec(&mut self, wanted: &Type, depth: usize) -> String {
        let (count, others) = (self.how_many("3.32"), self.how_many("3.31").saturating_sub(1));
        let names = self.names(count);
        let parameters: Vec<_> =
            ["k", "p", "q"].into_iter().take(1 + others).map(|p| (p, Type::Int)).collect();
        let own = Type::Proc(vec![Type::Int; parameters.len()], Box::new(wanted.clone()));
        let bindings: Vec<_> = names.iter().map(|name| (*name, own.clone())).collect();
        let call = |g: &mut Self, name: &str, first: String| {
            let rest: Vec<_> = (0..others).map(|_| g.exp(&Type::Int, depth / 2)).collect();
            format!("({name} {first} {})", rest.join(" "))
        };
        self.within(&bindings, |g| {
            let mut text = String::from("letrec");
            for (name, next) in names.iter().zip(names.iter().cycle().skip(1)) {
                let body = g.within(&parameters, |g| {
                    let test = g.operation("zero?", &["k".into()]);
                    let less = g.operation("-", &["k".into(), "1".into()]);
                    let (base, mut again) = (g.exp(wanted, depth / 2), call(g, next, less));
                    if g.below(2) == 1 {
                        again = format!(
                            "let r = {again} in {}",
                            g.within(&[("r", wanted.clone())], |g| g.exp(wanted, depth / 2))
                        );
                    }
                    format!("if {test} then {base} else {again}")
                });
                let parameters: Vec<_> =
                    parameters.iter().map(|(parameter, _)| *parameter).collect();
                text += &format!(" {name}({}) = {body}\n", parameters.join(", "));
            }
            let turns = g.below(6).to_string();
            let body = match names.first() {
                Some(first) if g.below(3) < 2 => call(g, first, turns),
                _ => g.exp(wanted, depth),
            };
            format!("{text} in {body}")
        })
    }
}
