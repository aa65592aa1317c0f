//! A hint can be obeyed: right programs are damaged as students damage them, and then mended as told.

use crate::properties::config;
use eopl_tests::checks::bounded;
use eopl_tests::{language, program, quiet_session};
use front::{Error, Phrase, Source, print};
use language::{Language, Options};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use std::cell::RefCell;

/// Takes a form's name, its text and the text of its children, and gives it damaged if it can be.
type Damage = fn(&str, &str, &[&str]) -> Option<String>;

fn is_closed(text: &str) -> bool {
    !text.contains(' ')
}

#[rustfmt::skip]
const DAMAGES: [(&str, Damage); 18] = [
    ("infix", |form, _, parts| (form == "diff-exp" && parts.iter().all(|p| is_closed(p))).then(|| format!("({} - {})", parts[0], parts[1]))),
    ("prefix", |form, _, parts| (form == "diff-exp").then(|| format!("(- {} {})", parts[0], parts[1]))),
    ("other name", |form, text, _| (form == "diff-exp").then(|| text.replacen('-', "sub", 1))),
    ("hyphen", |form, _, parts| (form == "diff-exp" && parts[0].starts_with(char::is_alphabetic) && !parts.concat().contains([' ', '(', '-'])).then(|| parts.join("-"))),
    ("no comma", |form, _, parts| (form == "diff-exp").then(|| format!("-({} {})", parts[0], parts[1]))),
    ("no bracket", |form, text, _| (form == "zero?-exp").then(|| text[..text.len() - 1].to_owned())),
    ("bare operand", |form, _, parts| (form == "zero?-exp" && is_closed(parts[0])).then(|| format!("zero? {}", parts[0]))),
    ("no question mark", |form, text, _| (form == "zero?-exp").then(|| text.replacen('?', "", 1))),
    ("capitals", |form, text, _| (form == "if-exp").then(|| text.replacen("if", "IF", 1))),
    ("misspelt keyword", |form, _, parts| (form == "if-exp").then(|| format!("if {} then {} esle {}", parts[0], parts[1], parts[2]))),
    ("semicolon", |form, text, parts| (form == "let-exp").then(|| format!("{}; {}", &text[..text.len() - parts[1].len() - 4], parts[1]))),
    ("comment", |form, text, _| (form == "let-exp").then(|| format!("// some words\n{text}"))),
    ("grouping", |form, text, _| (form == "const-exp").then(|| format!("({text})"))),
    ("call", |form, _, parts| (form == "call-exp" && is_closed(parts[0]) && !parts[0].contains('(')).then(|| format!("{}({})", parts[0], parts[1]))),
    ("comma in a call", |form, _, parts| (form == "call-exp").then(|| format!("({}, {})", parts[0], parts[1]))),
    ("lambda", |form, text, _| (form == "proc-exp").then(|| text.replacen("proc", "lambda", 1))),
    ("let rec", |form, text, _| (form == "letrec-exp").then(|| text.replacen("letrec", "let rec", 1))),
    ("begin", |form, text, _| (form == "begin-exp").then(|| format!("{}; end", &text[..text.len() - 4]))),
];

/// The tree of a program that has no error which can be seen without running it, or that error.
fn read(language: &Language, options: &Options, text: &str) -> Result<String, Error> {
    let (session, source) = (quiet_session(language, options)?, Source::new("program", text));
    match session.check(&source, 1)?.0.pop() {
        Some(error) => Err(error),
        None => print::unparse(&*session.parse(&source)?),
    }
}

/// The text and the options after doing as the hints of `error` say, if they say to do anything.
fn obeyed(error: &Error, text: &str, options: &Options) -> Option<(String, Options)> {
    let mut text = text.to_owned();
    error.rewrite().iter().rev().for_each(|(bytes, new)| text.replace_range(bytes.clone(), new));
    let switches: Vec<_> =
        error.help().iter().filter_map(|help| help.split_once("run with `--with ")).collect();
    let options = switches
        .iter()
        .fold(options.clone(), |options, (_, list)| options.with(list.trim_end_matches('`')));
    (!switches.is_empty() || !error.rewrite().is_empty()).then_some((text, options))
}

fn damaged(tree: &dyn Phrase, source: &Source, damage: Damage, place: Index) -> Option<String> {
    let of_form = |phrase: &dyn Phrase| {
        let form = phrase.form();
        let parts: Vec<_> =
            form.children().iter().map(|child| source.slice(child.span())).collect();
        Some((
            phrase.span().bytes(),
            damage(form.production().name, source.slice(phrase.span()), &parts)?,
        ))
    };
    let choices: Vec<_> = tree.descendants().filter_map(of_form).collect();
    let (bytes, new) = (!choices.is_empty()).then(|| place.get(&choices))?;
    let mut text = source.text().to_owned();
    text.replace_range(bytes.clone(), new);
    Some(text)
}

#[test]
fn obeying_a_hint_mends_the_program() {
    let (language, options) = (language("explicit-refs"), bounded());
    let session = quiet_session(&language, &options).expect("the options fit");
    // For each damage: the programs that it spoilt, and those that a hint put back just as they were.
    let counts = RefCell::new([(0, 0); DAMAGES.len()]);
    proptest!(config(400), |(choices in vec(any::<u8>(), 0..80), place: Index)| {
        let Ok(right) = read(&language, &options, &program(&language, &options, &choices)) else { return Ok(()) };
        let source = Source::new("right", &right);
        let tree = session.parse(&source)?;
        for ((name, damage), (spoilt, restored)) in DAMAGES.iter().zip(counts.borrow_mut().iter_mut()) {
            let Some(text) = damaged(&*tree, &source, *damage, place) else { continue };
            let Err(error) = read(&language, &options, &text) else { continue };
            *spoilt += 1;
            let Some((text, options)) = obeyed(&error, &text, &options) else { continue };
            let mended = read(&language, &options, &text);
            prop_assert!(mended.is_ok(), "{name}: {right}\n{}\n{text}", error.render(false));
            *restored += usize::from(mended.is_ok_and(|mended| mended == right));
        }
    });
    for ((name, _), (spoilt, restored)) in DAMAGES.iter().zip(counts.take()) {
        assert!(
            spoilt >= 5 && restored * 10 >= spoilt * 9,
            "{name}: {restored} of {spoilt} restored"
        );
    }
}

#[test]
fn obeying_the_hints_finds_the_switches_that_a_program_needs() {
    let (language, all) = (language("letrec-lang"), bounded().with("all"));
    let counts = RefCell::new((0, 0));
    proptest!(config(300), |(choices in vec(any::<u8>(), 0..40))| {
        let Ok(text) = read(&language, &all, &program(&language, &all, &choices)) else { return Ok(()) };
        let Err(error) = read(&language, &bounded(), &text) else { return Ok(()) };
        counts.borrow_mut().0 += 1;
        if let Some((text, options)) = obeyed(&error, &text, &bounded()) {
            let next = read(&language, &options, &text).err();
            prop_assert!(next.as_ref().is_none_or(|next| next.position() > error.position()), "{}", error.render(false));
            counts.borrow_mut().1 += usize::from(next.is_none());
        }
    });
    let (refused, mended) = counts.take();
    assert!(refused > 50 && mended * 10 >= refused * 8, "{mended} of {refused}");
}

#[test]
fn each_hint_says_what_was_meant() {
    #[rustfmt::skip]
    let rows = [
        ("explicit-refs", "", "let r = newref(0) in setref(r,1); deref(r)", "in begin setref(r,1); deref(r) end"),
        ("explicit-refs", "", "let n = 1 in let d = set n = 5 in n", "belongs to implicit-refs"),
        ("explicit-refs", "", "begin set x = 1; x end", "belongs to implicit-refs"),
        ("implicit-refs", "", "let a = 1 in begin a = 2; a end", "write `set a =`"),
        ("implicit-refs", "", "let a = 1 in begin a := 2; a end", "write `set a =`"),
        ("implicit-refs", "", "let a = 1 in set(a, 2)", "write `set a = 2`"),
        ("implicit-refs", "", "let a = 1 in set a = 2; a", "begin set a = 2; a end"),
        ("implicit-refs", "", "newref(1)", "belongs to explicit-refs"),
        ("implicit-refs", "", "newpair(1, 2)", "belongs to mutable-pairs"),
        ("implicit-refs", "", "var a; print a", "`--with 4.22`"),
        ("implicit-refs", "4.22", "{print 1;}", "only between statements"),
        ("implicit-refs", "4.22", "-(x, 1)", "an expression alone is no statement"),
        ("mutable-pairs", "", "setleft(newpair(1, 2), 3)", "write `setleft newpair(1, 2) = 3`"),
        ("call-by-need", "", "newarray(1, 2)", "`--with 4.29`"),
        ("proc-lang", "all", "try 1 catch (e) 2", "belongs to exceptions"),
        ("letrec-lang", "", "call/cc(proc (k) (k 8))", "belongs to exceptions"),
        ("proc-lang", "", "(f 12ab)", "+ (f 12)"),
        ("simple-modules", "", "proc (f : (int->bool)) 1", "needs a space before it"),
        ("proc-lang", "", "proc (n : int) n", "belong to checked"),
        ("let-lang", "3.16", "let a = 5, b = 6 in a", "+ let a = 5 b = 6 in a"),
        ("proc-lang", "", "let f = proc (a) proc (b) a in (f 3 4)", "write `((f 3) 4)`"),
        ("proc-lang", "", "let f = proc (a) a in (f 3 4)", "a call has just one operand"),
        ("let-lang", "", "(- 5 3)", "write `-(5,3)`"),
        ("let-lang", "", "zero(0)", "zero?(0)"),
        ("let-lang", "all", "mul(4,3)", "`--alias 'mul=*'`"),
        ("let-lang", "all", "add(4,3)", "+ +(4,3)"),
        ("let-lang", "all", "<(1,2)", "+ less?(1,2)"),
        ("let-lang", "", "-(x,1) // why", "+ -(x,1) % why"),
        ("let-lang", "", "-(1,-x)", "write `-(0,x)`"),
        ("let-lang", "3.7", "1 + x * 2 - 3", "write `-(+(1,*(x,2)),3)`"),
        ("let-lang", "", "minus(+(1,2))", "`--with 3.6`\n  = help: `+` is exercise 3.7"),
        ("let-lang", "all", "let minus = 3 in minus", "exercise 3.6 (minus) has reserved"),
        ("nameless-lang", "", "-(5, %lexref 0)", "`--translated`"),
        ("ml-let", "", "LET (x, CONST 1, VAR x)", "+ LET (\"x\", CONST 1, VAR \"x\")"),
        ("explicit-refs", "", "let r = newref(1) in -(r,1)", "`deref(r)`"),
        ("let-lang", "", "if x then 1 else 2", "`zero?(x)` is a boolean"),
        ("proc-lang", "", "let f = proc (z) y in let y = 1 in (f 0)", "where the procedure is called"),
        ("proc-lang", "", "let f = proc (a) proc (b) a in -((f 1),1)", "still waits for its argument"),
        ("letrec-lang", "", "letrec e(n) = (o n) in letrec o(n) = (e n) in (e 1)", "+ letrec e(n) = (o n) o(n) = (e n) in (e 1)"),
        ("letrec-lang", "", "letrec f(n) = -((f n),1) in (f 0)", "`f` has called itself 1999 times without returning: is there a base case?"),
        ("scheme-lang", "", "(define (f n) (+ 1 (f n))) (f 0)", "`f` has called itself"),
        ("letrec-lang", "", "letrec f(n) = if n = 0 then 1 else n * f(n - 1) in f(5)", "if zero?(n) then 1 else *(n,(f -(n,1))) in (f 5)"),
    ];
    for (name, switches, text, hint) in rows {
        let outcome = eopl_tests::run(&language(name), &bounded().with(switches), text);
        let shown = outcome.result.expect_err(text).text;
        assert!(shown.contains(hint), "{shown}");
    }
}

/// Each row has a wrong program, something that its hints say, and its value once they are obeyed.
#[test]
fn an_obeyed_hint_gives_the_value_that_was_meant() {
    let stack = |methods: &str| {
        format!(
            "class s extends object field n method initialize() set n = 1
             method push(k) set n = +(n, k) method add(j, k) +(j, k) method dequeue() n
             {methods}"
        )
    };
    let module =
        |interface, body, exp| format!("module m interface [{interface}] body [{body}] {exp}");
    let even = "even = proc (n : int) zero?(n) k = 1";
    #[rustfmt::skip]
    let rows = [
        ("checked", "7.5", "(proc (g : (int int -> int)) (g 5 3) proc (a : int, b : int) -(a,b))".into(), "`*` stands between", "2"),
        ("checked", "", "(proc (g : (int, int, bool -> int)) 1 proc (a : int, b : int, c : bool) a)".into(), "--with 7.5", "1"),
        ("exceptions", "5.44", "call/cc(proc (k) -(1,(k 8)))".into(), "`call/cc` is written `callcc`", "8"),
        ("exceptions", "", "call-with-current-continuation(proc (k) (k 8))".into(), "--with 5.44", "8"),
        ("exceptions", "5.42", "letcc k in (k 8)".into(), "Exercise 5.43", "8"),
        ("exceptions", "", "try raise 3 catch e e".into(), "write `catch (e)`", "3"),
        ("classes", "", stack("method m(x) push(x)\n method k() 0\n send new s() m(2)"), "`push` has no receiver", "27"),
        ("classes", "", stack("method m(x) add(x, 2) send new s() m(2)"), "write `send self add(x, 2)`", "4"),
        ("classes", "", stack("method m() begin push(2); push(3); n end send new s() m()"), "by `send`", "6"),
        ("classes", "", stack("method m() (add 1 2) send new s() m()"), "write `send self add(1, 2)`", "3"),
        ("typed-oo", "", "class c extends object method int initialize() 0 method int a() b()\n method int b() 4 send new c() a()".into(), "send self b()", "4"),
        ("classes", "", stack("method m() self.n send new s() m()"), "by its name alone", "1"),
        ("classes", "", stack("method m() begin set self.n = 4; this.n end send new s() m()"), "by its name alone", "4"),
        ("classes", "", stack("method m() self.add(1, 2) send new s() m()"), "send self add", "3"),
        ("classes", "", stack("send new s() deque()"), "did you mean `dequeue`?", "1"),
        ("classes", "", "class q extends object field items = list() method get() items send new q() get()".into(), "`initialize` sets it", "()"),
        ("typed-oo", "", "class q extends object field int a = 1 field bool b field int c = 2 method int initialize() a method int get() +(a, c) send new q() get()".into(), "`initialize` sets it", "3"),
        ("opaque-types", "", module("opaque t z : t", "t = int z = 4", "from m take z"), "write `type t`", "4"),
        ("opaque-types", "", module("t = int z : t", "type t = int z = 4", "-(from m take z, 1)"), "write `transparent t`", "3"),
        ("opaque-types", "", module("type t z : t", "type t = int z = 4", "from m take z"), "write `opaque`", "4"),
        ("simple-modules", "", module("even : int -> bool k : int", even, "(from m take even 0)"), "parentheses of its own", "#t"),
        ("simple-modules", "", module("f : int -> int -> int", "f = proc (a : int) proc (b : int) b", "((from m take f 1) 2)"), "(int -> (int -> int))", "2"),
        ("simple-modules", "", module("k : int", even, "from m take k - 3"), "write `-(from m take k,3)`", "-2"),
        ("let-lang", "", "10 - if zero?(0) then 1 else 2".into(), "no infix operators", "9"),
        ("proc-lang", "", "let f = proc (n) n in (f 12ab)".into(), "neither a number nor a name", "12"),
        ("proc-lang", "3.21", "let f = proc (n) n in (f 12ab)".into(), "neither a number nor a name", "12"),
        ("let-lang", "", "let 2nd = 5 in -(2nd, 1)".into(), "write `nd2`", "4"),
        ("let-lang", "", "-(2x, 1)".into(), "--with 3.7", "19"),
        ("let-lang", "", "let a = 7 let b = 2 in a - b".into(), "add `in`", "5"),
        ("let-lang", "", "let a = 7 a - 1".into(), "add `in`", "6"),
        ("let-lang", "", "if zero?(0) then 1 esle let a = 2 in -(a 1)".into(), "`else`", "1"),
        ("let-lang", "", "cons(1, list(2))".into(), "`cons` is exercise 3.9", "(1 2)"),
        ("implicit-refs", "", "var a; if zero?(1) read a a = 1".into(), "`var` is exercise 4.22", ""),
        ("implicit-refs", "", "var a = 1; do a = 2 while zero?(a)".into(), "`var` is exercise 4.22", ""),
    ];
    let mut faults = Vec::new();
    for (name, switches, text, says, value) in rows {
        let (language, options, text): (_, _, String) =
            (language(name), bounded().with(switches), text);
        let mut session = quiet_session(&language, &options).expect("the options fit");
        let error = session.run(&Source::new("program", &text)).expect_err(&text);
        let mended = obeyed(&error, &text, &options)
            .map(|(text, options)| eopl_tests::run(&language, &options, &text).brief());
        if !error.render(false).contains(says) || mended.as_deref() != Some(value) {
            faults.push(format!("{}\ngives {mended:?}\n", error.render(false)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.concat());
}

#[test]
fn a_forgotten_send_is_reported_at_the_call() {
    let text = "class s extends object method push(k) k\n  method m(x) push(x)\n  method initialize() 0\n1";
    assert_eq!(
        eopl_tests::run(&language("classes"), &bounded(), text).brief(),
        "syntax error at 2:15"
    );
}

#[test]
fn the_first_of_two_mistakes_has_its_hint_though_the_second_has_none() {
    let error =
        read(&language("let-lang"), &bounded(), "let a = 7 let b = 2 in -(a,)").expect_err("twice");
    assert_eq!(error.help(), ["add `in`"]);
}

#[test]
fn a_call_in_an_operand_of_cps_out_is_not_taken_for_infix() {
    for text in ["(x -((x 1), 2))", "(x 1 +((x 1), 2))", "let a = (x 1) in a"] {
        let error = read(&cps_lang::translated(), &bounded(), text).expect_err(text);
        assert!(error.help().len() == 1 && error.help()[0].contains("continuation"), "{error:?}");
    }
}
