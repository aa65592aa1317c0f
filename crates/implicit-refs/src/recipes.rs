//! How `generate` and `crosscheck` write the forms of IMPLICIT-REFS and its exercises.

use crate::exercises::{letrec_once, statements};
use crate::productions::ASSIGN;
use front::Phrase;
use front::tree::{Field, ScopeKind};
use generator::Type::{Bool, Effect, Int};
use generator::{Form, Generator, Recipes, Tally, Tried, Type};

/// To an integer.
const REF: Type = Type::Named("reference");

pub(crate) fn add(r: &mut Recipes) {
    r.makers.push(assign);
    r.forms.extend([with_variable as Form; 2]);
    r.arbitrary.push(ASSIGN.name);
    r.tally = (!r.has("letmutable")).then_some(Tally {
        start: "9",
        change: "set t = -(#, -(t, 1))",
        read: "t",
    });
    r.probe(PROBES);
    r.forms.extend(r.has("setdynamic").then_some(setdynamic as Form));
    if r.has("ref") {
        r.types.push(|_, _| REF);
        r.makers.push(reference);
        r.operation("deref", &[REF], Int);
        r.operation("setref", &[REF, Int], Effect);
        r.probe(&[("reference-check", "let a = # in deref(0)")]);
    }
    if !letrec_once::EXERCISE.is_on(&r.grammar) {
        let about = "The book's text does not say what `set` does to a name that `letrec` binds.";
        leave_letrec_open(r, about);
    }
    let about = "The exercise does not say whether `setdynamic` saves the old value first.";
    r.departure("setdynamic-saving", about, may_assign_before_saving);
    if statements::EXERCISE.is_on(&r.grammar) {
        r.operation("not", &[Bool], Bool);
        r.extras.push("read");
        r.programs("print ", program, STATEMENT_PROBES);
        let about = "The exercise does not say what a variable holds before it is assigned.";
        r.departure("unset-variable", about, |_| false);
        let about = "The exercise leaves open whether a right side sees the names of its `var`.";
        r.departure("var-right-sides", about, uses_a_name_of_its_own_var);
    }
    if r.has("letmutable") {
        r.probe(CONSTANT_PROBES);
    }
    make_assignable(r);
}

/// Under exercise 4.20, writes `letmutable` for `let` in the probes so far that may assign.
pub fn make_assignable(r: &mut Recipes) {
    let new = if r.has("letmutable") { "letmutable " } else { return };
    let assigns = |text: &str| ["set ", "setdynamic ", "ref "].iter().any(|it| text.contains(it));
    r.reword_probes(|probe| match probe.aim != "constant-check" && assigns(probe.text) {
        true => probe.text.replace("let ", new),
        false => probe.text.to_owned(),
    });
}

/// Asks nothing about assigning to a name that `letrec` binds, for the reason in `about`.
pub fn leave_letrec_open(r: &mut Recipes, about: &'static str) {
    r.departure("letrec-once", about, |tried| {
        let scopes = tried.scopes;
        let is_recursive =
            |it: usize| scopes.scopes[scopes.declarations[it].scope].kind == ScopeKind::Recursive;
        let is_read = |node| tried.all("var-exp").any(|variable| variable.id() == node);
        scopes.uses.iter().any(|it| it.declaration.is_some_and(is_recursive) && !is_read(it.node))
    });
}

fn may_assign_before_saving(tried: &Tried<'_>) -> bool {
    let may_assign = |part: &dyn Phrase| {
        [ASSIGN.name, "setref-exp", "call-exp"].contains(&part.form().production().name)
    };
    tried.all("setdynamic-exp").any(|it| it.form().children()[0].descendants().any(may_assign))
}

fn uses_a_name_of_its_own_var(tried: &Tried<'_>) -> bool {
    tried.all("var-init-statement").map(Phrase::form).any(|form| {
        let (leaves, mut right_sides) = (form.leaves(), form.children());
        right_sides.pop();
        let is_own =
            |name| leaves.iter().any(|it| matches!(it, Field::Name(it) if it.name == name));
        let mut parts = right_sides.into_iter().flat_map(|it| it.descendants());
        parts.any(|part| part.form().sought().is_some_and(is_own))
    })
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("set", "let a = # in begin set a = -(a, #); a end"),
    ("set", "(proc (a) begin set a = #; set a = -(a, 1); a end #)"),
    ("set", "let a = # in begin set a = zero?(0); a end"),
    ("set-scope", "let a = # in begin let b = # in set a = #; let a = # in set a = #; a end"),
    ("set-scope", "let a = # in begin (proc (b) set a = # 0); (proc (a) set a = # #); a end"),
    ("set-check", "begin set nowhere = #; # end"),
    ("let-copies", "let a = # in let b = a in begin set b = #; a end"),
    ("let-copies", "let a = # in let b = a in begin set a = #; b end"),
    ("closure-shares", "let a = # in let f = proc (b) a in begin set a = #; (f a) end"),
    ("closure-shares", "let a = # in letrec f(n) = a in begin set a = #; (f 0) end"),
    ("closure-shares", "let a = # in let f = proc (b) begin set a = -(a, 1); 0 end in begin (f 0); a end"),
    ("by-value", "let a = # in begin (proc (b) set b = # a); a end"),
    ("by-value", "let a = # in (proc (b) begin set a = #; b end a)"),
    ("evaluated-once", "let a = # in (proc (b) -(b, b) begin set a = -(a, 1); a end)"),
    ("evaluated-once", "let a = # in (proc (b) begin b; b; a end begin set a = -(a, 1); 0 end)"),
    ("order", "let a = # in -(begin set a = #; 0 end, a)"),
    ("order", "let a = # in -(a, begin set a = #; 0 end)"),
    ("call-order", "let a = # in (begin set a = #; proc (b) b end -(a, 0))"),
    ("let-order", "let a = # in let b = begin set a = #; 0 end c = a in c"),
    ("operands-order", "let a = # in (proc (b, c) -(b, c) begin set a = #; 0 end -(a, 0))"),
    ("one-branch", "let a = # in begin if zero?(0) then set a = a else set a = #; a end"),
    ("letrec-once", "letrec f(n) = # in begin set f = proc (a) #; (f 0) end"),
    ("letrec-once", "letrec f(n) = if zero?(n) then # else (f 0) in let g = f in begin set f = proc (a) #; (g 1) end"),
    ("setdynamic", "let a = # in let f = proc (b) a in -(setdynamic a = # during (f 0), a)"),
    ("setdynamic", "let a = # in let f = proc (b) a in -(setdynamic a = # during begin set a = -(a, 1); (f a) end, a)"),
    ("setdynamic-saving", "let a = # in begin setdynamic a = begin set a = #; # end during 0; a end"),
    ("ref", "let a = # in begin (proc (r) setref(r, #) ref a); a end"),
    ("ref", "let a = # in let r = ref a in begin set a = #; deref(r) end"),
];

#[rustfmt::skip]
const CONSTANT_PROBES: &[(&str, &str)] = &[
    ("constant-check", "let a = # in begin set a = #; # end"),
    ("constant-check", "letmutable a = # in let a = # in begin set a = #; # end"),
];

#[rustfmt::skip]
const STATEMENT_PROBES: &[(&str, &str)] = &[
    ("assignment", "var a, b; {a = #; b = #; print a}"),
    ("assignment", "var a, b; {a = #; b = a; a = #; print b}"),
    ("block", "{{}; print #; {print #; print #}}"),
    ("var-scope", "var a; {a = #; var a; a = #; print a}"),
    ("var-scope", "var a; {a = #; {var b, a; {a = #; b = a}}; print a}"),
    ("not", "if not(zero?(0)) print # if not(zero?(#)) print # print #"),
    ("if-statement", "if zero?(#) print nowhere if zero?(0) print # print nowhere"),
    ("while", "var n, a; {n = 3; a = #; while not(zero?(n)) {n = -(n, 1); a = -(a, n)}; while zero?(1) a = 0; print a}"),
    ("while", "var n; {n = 4; while not(zero?(n)) n = -(n, 1); while zero?(#) n = #; print n}"),
    ("statement-check", "if # print # print #"),
    ("statement-check", "{while 0 print #; print #}"),
    ("unset-variable", "var a; print a"),
    ("read", "var a, b; {read a; read b; print -(a, b)}"),
    ("read", "var a; {a = #; read a; read a; read a; print a}"),
    ("do-while", "var n; {n = 3; do n = -(n, 1) while not(zero?(n)); do n = -(n, #) while zero?(1); print n}"),
    ("var-init", "var a = #, b = #; {a = -(a, b); print a}"),
    ("var-init", "var a = #; var b = a, c = #; {b = c; print -(a, b)}"),
    ("var-right-sides", "var a = #; var a = #, b = a; print b"),
];

fn integer_variable(g: &mut Generator<'_>) -> Option<&'static str> {
    g.variable(|own| *own == Int).map(|(name, _)| name)
}

fn assign(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let name = (*wanted == Effect).then(|| integer_variable(g))??;
    Some(format!("set {name} = {}", g.exp(&Int)))
}

fn binder(g: &Generator<'_>) -> &'static str {
    if g.recipes.has("letmutable") { "letmutable" } else { "let" }
}

/// An effect is worth having only where there is a variable to change.
fn with_variable(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (name, content) = (g.names(1)[0], g.smaller(|g| g.exp(&Int)));
    let [effect, body] = g.within(&[(name, Int)], |g| [g.exp(&Effect), g.exp(wanted)]);
    Some(format!("{} {name} = {content} in begin {effect}; {body} end", binder(g)))
}

fn setdynamic(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    Some(format!("setdynamic {} = {} during {}", integer_variable(g)?, g.exp(&Int), g.exp(wanted)))
}

fn reference(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    (*wanted == REF).then(|| match integer_variable(g) {
        Some(name) => format!("ref {name}"),
        None => format!("{} a = {} in ref a", binder(g), g.exp(&Int)),
    })
}

fn program(g: &mut Generator<'_>) -> String {
    let [a, b] = [0, 1].map(|_| g.smaller(|g| g.exp(&Int)));
    g.within(&[("a", Int), ("b", Int)], |g| {
        format!("var a, b; {{a = {a}; b = {b}; {}; print -(a, b)}}", statement(g, 3))
    })
}

fn statement(g: &mut Generator<'_>, depth: usize) -> String {
    let exp = |g: &mut Generator<'_>, wanted| g.smaller(|g| g.exp(&wanted));
    let inner = |g: &mut Generator<'_>| statement(g, depth - 1);
    match if depth == 0 { 0 } else { g.below(7) } {
        1 | 2 => format!("{{{}; {}}}", inner(g), inner(g)),
        3 => format!("if {} {} {}", exp(g, Bool), inner(g), inner(g)),
        4 => {
            let (turns, body) = (g.below(4) + 1, format!("{{{}; n = -(n, 1)}}", inner(g)));
            match g.recipes.has("do") && g.below(2) == 1 {
                true => format!("var n; {{n = {turns}; do {body} while not(zero?(n))}}"),
                false => format!("var n; {{n = {turns}; while not(zero?(n)) {body}}}"),
            }
        }
        5 if g.recipes.grammar.production("var-init-statement").is_some() => {
            let (name, content) = (g.names(1)[0], exp(g, Int));
            format!("var {name} = {content}; {}", g.within(&[(name, Int)], inner))
        }
        _ => format!("{} = {}", integer_variable(g).unwrap_or("a"), exp(g, Int)),
    }
}
