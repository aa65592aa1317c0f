//! Values as other people print them.

pub(crate) fn last_line(output: &str) -> &str {
    output.trim().rsplit(['\n', '\r']).next().unwrap_or_default().trim()
}

/// The integer or boolean that `line` spells, with or without the name of a constructor round it.
pub(crate) fn value_in(line: &str) -> Option<String> {
    const OTHER_THINGS: [&str; 12] = [
        "err",
        "exception",
        "fail",
        "left",
        "ref",
        "loc",
        "proc",
        "closure",
        "list",
        "pair",
        "cons(",
        "str(",
    ];
    let line = line.to_lowercase().replace(['~', '−'], "-");
    let words = line.split(|c: char| !c.is_alphanumeric() && !"#-._".contains(c));
    let (values, others): (Vec<_>, Vec<_>) =
        words.filter(|word| !word.is_empty()).partition(|word| literal(word).is_some());
    let value = literal(values.first().filter(|_| values.len() == 1 && others.len() <= 6)?)?;
    let wrong_kind: &[&str] = if value.starts_with('#') { &["num", "int("] } else { &["bool"] };
    (!OTHER_THINGS.iter().chain(wrong_kind).any(|word| line.contains(word))).then_some(value)
}

fn literal(word: &str) -> Option<String> {
    match word {
        "#t" | "#true" | "true" => Some("#t".into()),
        "#f" | "#false" | "false" => Some("#f".into()),
        // A language whose only numbers are doubles may show that.
        _ => Some(
            word.strip_suffix(".0").unwrap_or(word).parse::<values::Integer>().ok()?.to_string(),
        ),
    }
}

/// Whether the two texts spell one value, of any kind.
pub(crate) fn same_value(theirs: &str, expected: &str) -> bool {
    let is_list = expected.starts_with(['(', '[', '\'', '{'])
        && !expected.trim_start_matches(['(', '\'']).starts_with(char::is_alphabetic);
    match value_in(expected).filter(|_| !is_list) {
        Some(value) => value_in(theirs) == Some(value),
        None => shape(theirs) == shape(expected),
    }
}

/// `text` as we would print it, as far as its constructors say: `(1 2)`, for a `list-val` of two
/// `num-val`s, for a chain of `pair-val`s and for `[1, 2]`.
fn shape(text: &str) -> String {
    // The work grows with the square of the depth.
    const LONGEST: usize = 1 << 16;
    if text.len() > LONGEST {
        return text.to_owned();
    }
    let spaced = text.replace("#(struct:", "(struct:").replace("#s(", "(struct:");
    let spaced = spaced.replace(['(', '[', '{'], " ( ").replace([')', ']', '}'], " ) ");
    let (mut items, mut outer) = (Vec::new(), Vec::new());
    for word in spaced.split([' ', '\t', '\n', '\r', ',', '\'', '"']).filter(|it| !it.is_empty()) {
        match word {
            "(" => outer.push(std::mem::take(&mut items)),
            ")" if let Some(before) = outer.pop() => {
                let closed = structure(std::mem::replace(&mut items, before));
                items.push(closed);
            }
            _ if word.starts_with("#<procedure") => items.push(PROCEDURE.to_owned()),
            _ => items.push(literal(&word.to_lowercase()).unwrap_or_else(|| word.to_owned())),
        }
    }
    outer.into_iter().flatten().chain(items).collect::<Vec<_>>().join(" ")
}

/// What is inside a procedure or a reference is each interpreter's own affair.
const PROCEDURE: &str = "#<procedure>";

/// The shape of a pair of brackets that holds the shapes `items`.
fn structure(items: Vec<String>) -> String {
    let head = items.first().map_or("", String::as_str);
    let name = head.trim_start_matches("struct:");
    let says = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let is_constructor =
        name != head || name.ends_with("-val") || ["cons", "quote"].contains(&name);
    match &items[..] {
        [_, rest @ ..] if head == "list" => format!("({})", rest.join(" ")),
        _ if !is_constructor => format!("({})", items.join(" ")),
        _ if says(&["proc", "closure"]) => PROCEDURE.to_owned(),
        [_, _] if says(&["ref"]) => "#<ref>".to_owned(),
        [_] if says(&["empty", "null", "nil"]) => "()".to_owned(),
        [_, only] => only.clone(),
        [_, car, cdr] if says(&["pair", "cons"]) => match cdr.strip_prefix('(') {
            Some(")") => format!("({car})"),
            Some(rest) => format!("({car} {rest}"),
            None => format!("({car} . {cdr})"),
        },
        _ => format!("({})", [&[name.to_owned()], &items[1..]].concat().join(" ")),
    }
}

#[cfg(test)]
mod tests {
    use super::{same_value, value_in};

    #[test]
    fn a_value_may_be_spelt_in_many_ways() {
        #[rustfmt::skip]
        let spellings: [(&str, &[&str]); 5] = [
            ("7", &["7", "(num-val 7)", "#(struct:num-val 7)", "Num 7", "NumVal(value=7)", "Ok(Int32(7))", "7.0", "- : value = Int 7", "=> 7"]),
            ("-7", &["Num (-7)", "(num-val -7)", "INT ~7", "Right (NumVal (-7))"]),
            ("0", &["-0", "0"]),
            ("#t", &["true", "True", "#t", "#true", "(bool-val #t)", "BoolVal { value: true }"]),
            ("#f", &["false", "Bool False", "#(struct:bool-val #f)"]),
        ];
        for (value, lines) in spellings {
            lines
                .iter()
                .for_each(|line| assert_eq!(value_in(line).as_deref(), Some(value), "{line}"));
        }
    }

    #[test]
    fn other_things_are_not_taken_for_one() {
        for line in ["", "7.5", "(ref-val 7)", "(num-val #t)", "Bool 1", "error at 7", "7 8", "NaN"]
        {
            assert_eq!(value_in(line), None, "{line}");
        }
    }

    #[test]
    fn other_values_are_compared_by_their_shape() {
        for theirs in [
            "[1, [True], []]",
            "#(struct:list-val (#(struct:num-val 1) #(struct:list-val (#t)) #(struct:list-val ())))",
            "(pair-val (num-val 1) (pair-val (pair-val (bool-val #t) (emptylist-val)) (pair-val () ())))",
            "(stack-val '(1 (#t) ()))",
        ] {
            assert!(same_value(theirs, "(1 (#t) ())"), "{theirs}");
            assert!(!same_value(theirs, "(1 #t ())") && !same_value(theirs, "1"), "{theirs}");
        }
        assert!(same_value("#(struct:proc-val #(struct:closure a b (c)))", "#<procedure:f>"));
        assert!(same_value("(pair-val 1 2)", "(1 . 2)") && !same_value("7", "(7)"));
    }
}
