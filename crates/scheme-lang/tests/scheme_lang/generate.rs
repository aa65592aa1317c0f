//! Random L3 programs, most of which run to their end.
//!
//! `x` and `y` always hold numbers, and `f` and `g` procedures of one number. All four are global
//! and are also what every `lambda` and `let` declares, so a careless substitution would capture.

use proptest::collection::vec;
use proptest::prelude::*;

type Text = BoxedStrategy<String>;

const PRELUDE: &str = "(define x 3) (define y 1/2) \
                       (define f (lambda (x) (+ x y))) (define (g y) (* x y))";

pub(crate) fn programs() -> impl Strategy<Value = String> {
    let kinds = (0..3).fold(Kinds::leaves(), |kinds, _| kinds.nested());
    let form = prop_oneof![
        4 => kinds.number.clone(),
        4 => kinds.any,
        1 => list("define [xy]", &[&kinds.number]),
    ];
    vec(form, 1..4).prop_map(|forms| format!("{PRELUDE} {}", forms.join(" ")))
}

/// A list that starts with text that matches `head`, and goes on with one of each of `parts`.
fn list(head: &'static str, parts: &[&Text]) -> Text {
    let parts: Vec<Text> = parts.iter().copied().cloned().collect();
    (head, parts).prop_map(|(head, parts)| format!("({head} {})", parts.join(" "))).boxed()
}

fn several(part: &Text, count: std::ops::Range<usize>) -> Text {
    vec(part.clone(), count).prop_map(|parts| parts.join(" ")).boxed()
}

/// Expressions, by the kind of their value.
struct Kinds {
    number: Text,
    procedure: Text,
    any: Text,
}

impl Kinds {
    fn leaves() -> Kinds {
        let number = prop_oneof![
            8 => "[xy]",
            4 => "-?[0-9]",
            1 => "-?[1-9][0-9]{17,22}",
            2 => "-?[0-9]{1,2}/[1-9]",
            2 => r"-?[0-9]{1,3}\.[0-9]{0,3}(e-?[12]?[0-9])?",
            1 => r"-?0\.0|[-+]inf\.0|\+nan\.0|1e308|5e-324",
        ]
        .boxed();
        let atom = prop_oneof![number.clone(), r#"#t|#f|"([a λ]|\\[nt"\\]|\\u00[0-9A]D){0,3}""#];
        let datum = prop_oneof![atom.clone(), r"a|b|\(\)|if|'a"].prop_recursive(2, 8, 3, |datum| {
            let dotted = (datum.clone(), datum.clone()).prop_map(|(a, b)| format!("({a} . {b})"));
            prop_oneof![dotted, list("", &[&several(&datum, 1..4)])]
        });
        let any = prop_oneof![4 => atom, 4 => datum.prop_map(|d| format!("'{d}")), 1 => "f|g|car"];
        Kinds { number, procedure: "f|g|f|g|[-+*]".boxed(), any: any.boxed() }
    }

    fn nested(&self) -> Kinds {
        let Kinds { number, procedure, any } = self;
        let numbers = several(number, 1..4);
        let test = prop_oneof![list("[<>=]", &[&numbers]), any.clone()].boxed();
        let bindings = list("", &[&list("[xy]", &[number]), &list("[fg]", &[procedure])]);
        let takes_procedure = list(r"lambda \([fg]\)", &[procedure]);
        let clauses = several(&list("", &[&test, &several(any, 0..3)]), 0..3);
        let pair =
            prop_oneof![list("cons", &[any, any]), list("list", &[&several(any, 1..3)])].boxed();
        let newline = r"(\(newline\))?".boxed();
        let number_nested = prop_oneof![
            2 => number.clone(),
            3 => list("[-+*/]", &[&numbers]),
            4 => list("", &[procedure, number]),
            1 => list("if", &[&test, number, number]),
            2 => list("let", &[&bindings, number]),
        ];
        let procedure_nested = prop_oneof![
            1 => procedure.clone(),
            3 => list(r"lambda \([xy]\)", &[number]),
            3 => list("", &[&takes_procedure, procedure]),
            1 => list("let", &[&bindings, procedure]),
        ];
        let any_nested = prop_oneof![
            4 => test.clone(),
            4 => pair.clone(),
            2 => list("car|cdr", &[&pair]),
            4 => list(r"not|(pair|list|empty|null|number|boolean|symbol|string)\?", &[any]),
            2 => list(r"equal\?", &[any, any]),
            1 => any.clone().prop_map(|e| format!("(equal? {e} {e})")),
            1 => list(r"eq\? ('a|'\(\)|#f|f|car)", &[any]),
            1 => r#"\(string=\?( "[ab]?"){1,3}\)"#,
            3 => list("and|or", &[&several(any, 0..4)]),
            2 => list("cond", &[&clauses]),
            2 => list("cond", &[&clauses, &list("else", &[any])]),
            2 => list("let", &[&bindings, &list("display", &[any]), &newline, any]),
            // Mostly errors. Not `(cons)`: Racket's compiler takes that for true in a test.
            1 => list(r"car|[-+<]|f|x|undefined|string=\?", &[&several(any, 0..3)]),
        ];
        Kinds {
            number: number_nested.boxed(),
            procedure: procedure_nested.boxed(),
            any: any_nested.boxed(),
        }
    }
}
