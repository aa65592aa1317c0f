use crate::command::eopl;
use front::Source;
use front::lex::{self, Class};
use language::{Options, Session};

/// Programs as they are laid out in 41 columns: the language, its exercises, and the text.
const LAID_OUT: &[(&str, &str, &str)] = &[
    ("let-lang", "", "let x = 5\nin let y = -(x, 1) in zero?(y)"),
    (
        "explicit-refs",
        "",
        "\
let g = let c = newref(0)
        in proc (dummy)
             begin
               setref(c, -(deref(c), 1));
               deref(c)
             end
in -((g 11), (g 11))",
    ),
    (
        "letrec-lang",
        "all",
        "\
letrec even(x, y) =
         if zero?(x)
         then 1
         else (odd -(x, 1))
       odd(x) =
         cond
           zero?(x) ==> list()
           less?(x, 1) ==> emptylist
         end
in let* a = 1
        b = +(a, 2)
   in unpack p q = b in cond end",
    ),
    (
        "ml-let",
        "",
        "\
let total = (first + 100000) - (b - read)
            + 200000 - 300000 + 400000
in if iszero (total - 1)
   then (let y = 2 in y) + 1
   else ((0))",
    ),
    ("ml-let", "", "LET (\"x\",\n     ADD (CONST 1000, READ),\n     SUB (VAR \"x\", CONST 2));;"),
    (
        "scheme-lang",
        "",
        "\
(define (walk items)
  (display \"a ; b\")
  (cond [(null? items) '()]
        [else (cons #;(car items)
                    '(a . b)
                    (walk items))]))
(let ((first-of-them (walk '(1 2)))
      (second-of-them (lambda () 2)))
  first-of-them)",
    ),
    (
        "mupl-lang",
        "",
        "\
(mlet \"f\"
  (fun #f \"x\" (add (var \"x\") (const 1)))
  (call (var \"f\")
        (multiply (const 2) (const 3))))",
    ),
];

fn session(language: &str, exercises: &str) -> Session {
    Session::new(&eopl::language(language).unwrap(), &Options::new().with(exercises)).unwrap()
}

fn format(session: &Session, text: &str, width: usize) -> String {
    study::format(session, &Source::new("test", text), width).unwrap()
}

/// The text of every token and comment.
fn words(session: &Session, text: &str) -> Vec<String> {
    let source = Source::new("test", text);
    lex::tokens(&source, session.grammar())
        .map(|token| source.slice(token.span).to_owned())
        .collect()
}

#[test]
fn the_layout_does_not_depend_on_the_white_space() {
    for (language, exercises, text) in LAID_OUT {
        let session = session(language, exercises);
        assert_eq!(format(&session, &words(&session, text).join("\n\t"), 41), *text);
    }
}

#[test]
fn a_comment_anywhere_is_kept_the_tree_is_the_same_and_a_second_run_changes_nothing() {
    for (language, exercises, text) in LAID_OUT {
        let session = session(language, exercises);
        let tree = |text: &str| session.ast(&Source::new("test", text)).unwrap();
        let is_comment = |text: &&str| {
            let source = Source::new("test", *text);
            lex::tokens(&source, session.grammar()).all(|token| token.class == Class::Comment)
        };
        let comments = [
            "% a\n",
            "\n\n% a\n%\n\n",
            "; a\n",
            "\n\n;a\n\n",
            "#| a\n |#",
            "(* a *)",
            "\n(* a\n*)\n",
        ];
        for comment in comments.into_iter().filter(is_comment) {
            let plain = words(&session, text);
            for (place, width) in (0..=plain.len()).flat_map(|at| [(at, 1), (at, 30), (at, 200)]) {
                let program =
                    format!("{} {comment} {}", plain[..place].join(" "), plain[place..].join(" "));
                let once = format(&session, &program, width);
                assert_eq!(words(&session, &once), words(&session, &program), "{once}");
                assert_eq!(tree(&once), tree(text), "{once}");
                assert_eq!(format(&session, &(once.clone() + "\n"), width), once);
                assert!(!once.contains(" \n"), "{once:?}");
            }
        }
    }
}

#[test]
fn a_comment_stays_after_its_code_or_on_its_own_line() {
    let program = "% first\n\n\nlet x = −1   % why\r\n    % then\nin x % last";
    assert_eq!(
        eopl("fmt --lang let", program),
        "% first\n\nlet x = -1 % why\n% then\nin x % last\n"
    );
}

#[test]
fn a_sign_stays_with_its_number() {
    for program in ["CONST (-1)\n", "2 - -1\n"] {
        assert_eq!(eopl("fmt --lang ml-let", program), program);
    }
}

#[test]
fn translated_forms_are_not_taken_for_comments() {
    let session = Session::new(&nameless_lang::translated(), &Options::new()).unwrap();
    let text = "%let 37 % why\nin %lexproc -(%lexref 0,\n              %lexref 1)";
    assert_eq!(format(&session, "%let 37 % why\nin %lexproc -(%lexref 0,%lexref 1)", 30), text);
}
