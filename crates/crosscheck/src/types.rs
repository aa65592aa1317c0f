//! Types as other people write them.

use std::collections::HashMap;
use std::iter::Peekable;

/// No type that a person writes is nested this deeply, and reading one takes stack.
const DEEPEST: usize = 200;

/// Whether the two texts are one type, up to notation and the names of unknowns.
pub fn same_type(theirs: &str, ours: &str) -> bool {
    let (their_words, our_words) = (words(theirs), words(ours));
    if their_words == our_words {
        return true;
    }
    let (Some(theirs), Some(ours)) = (read(their_words), read(our_words)) else { return false };
    agree(&theirs, &ours, &mut HashMap::new())
}

#[derive(Debug, PartialEq)]
enum Type {
    Name(String),
    /// The arguments, and then the result.
    Proc(Vec<Type>),
    /// Anything else that stands together: `listof int`, or the arguments `(int bool)`.
    Group(Vec<Type>),
}

/// `unknowns` has our name for each of theirs that has been met.
fn agree<'t>(theirs: &'t Type, ours: &'t Type, unknowns: &mut HashMap<&'t str, &'t str>) -> bool {
    match (theirs, ours) {
        (Type::Name(theirs), Type::Name(ours)) if ours.starts_with("tvar") => {
            let is_free = !unknowns.values().any(|taken| taken == ours);
            match unknowns.get(theirs.as_str()) {
                Some(known) => known == ours,
                None => is_free && is_unknown(theirs) && unknowns.insert(theirs, ours).is_none(),
            }
        }
        (Type::Proc(theirs), Type::Proc(ours)) | (Type::Group(theirs), Type::Group(ours)) => {
            theirs.len() == ours.len()
                && theirs.iter().zip(ours).all(|(theirs, ours)| agree(theirs, ours, unknowns))
        }
        _ => theirs == ours,
    }
}

/// `tvar7`, `t1`, `'a`, `?x`, `α`
fn is_unknown(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_digit())
        || name.starts_with(['\'', '?', '_', '%'])
        || name.chars().count() == 1
}

fn words(text: &str) -> Vec<String> {
    let text = text.trim().trim_matches('"').replace("#(struct:", "(").replace('→', "->");
    // A quotation mark before the whole is Racket's, and one before a letter inside may be ML's.
    let is_quoted = text.starts_with("'(") || !text.contains(' ') && text.len() > 2;
    let text = text.strip_prefix('\'').filter(|_| is_quoted).unwrap_or(&text);
    let spaced = text.replace("->", " -> ").replace(['(', '['], " ( ").replace([')', ']'], " ) ");
    spaced.replace(['*', '×', ','], " * ").split_whitespace().map(str::to_owned).collect()
}

fn read(words: Vec<String>) -> Option<Type> {
    let mut words = words.into_iter().chain([")".to_owned()]).peekable();
    inside(&mut words, 0).filter(|_| words.next().is_none())
}

/// What stands before the next `)` that closes nothing.
fn inside(words: &mut Peekable<impl Iterator<Item = String>>, depth: usize) -> Option<Type> {
    let mut items = Vec::new();
    loop {
        match words.next().filter(|_| depth < DEEPEST)?.as_str() {
            ")" => return Some(group(items)),
            "(" => items.push(inside(words, depth + 1)?),
            "*" => {}
            "->" => {
                let is_prefix = items.is_empty();
                return Some(match inside(words, depth + 1)? {
                    // `(-> int bool)`, as Typed Racket has it.
                    Type::Group(parts) if is_prefix && !is_applied(&parts) => Type::Proc(parts),
                    result => procedure(items, result),
                });
            }
            word => items.push(name(word)),
        }
    }
}

fn name(word: &str) -> Type {
    let plain = word.to_lowercase();
    Type::Name(match plain.trim_end_matches("-type") {
        "int" | "integer" | "num" | "number" => "int".into(),
        "bool" | "boolean" => "bool".into(),
        "void" | "unit" => "void".into(),
        "list" | "listof" | "list-of" => "listof".into(),
        "pair" | "pairof" | "pair-of" => "pairof".into(),
        "ref" | "refto" | "ref-to" => "refto".into(),
        _ => word.into(),
    })
}

/// How many parts follow a word that starts a type.
fn arity(word: &Type) -> Option<usize> {
    let Type::Name(word) = word else { return None };
    match word.as_str() {
        "listof" | "refto" => Some(1),
        "pairof" | "mutpairof" => Some(2),
        "from" => Some(3),
        _ => None,
    }
}

/// Whether `parts` are one type, such as `listof int`, and not several.
fn is_applied(parts: &[Type]) -> bool {
    parts.first().and_then(arity) == Some(parts.len().saturating_sub(1))
}

/// `items`, where each word such as `listof` has taken its parts.
fn applied(items: Vec<Type>) -> Vec<Type> {
    let mut later = Vec::new();
    let has_room = items.len() < DEEPEST;
    for item in items.into_iter().rev() {
        match arity(&item).filter(|count| has_room && *count <= later.len()) {
            Some(count) => {
                let parts = later.split_off(later.len() - count).into_iter().rev();
                later.push(Type::Group([item].into_iter().chain(parts).collect()));
            }
            None => later.push(item),
        }
    }
    later.reverse();
    later
}

fn procedure(arguments: Vec<Type>, result: Type) -> Type {
    let mut parts = applied(arguments);
    // `((int bool) -> int)` has two arguments, and `(() -> int)` has none.
    if let [Type::Group(all)] = &mut parts[..]
        && !is_applied(all)
    {
        parts = std::mem::take(all);
    }
    parts.push(result);
    Type::Proc(parts)
}

/// What a pair of brackets holds. It may be one of the book's structures, such as `(proc-type a b)`.
fn group(items: Vec<Type>) -> Type {
    let mut items = applied(items);
    let head = match items.first() {
        Some(Type::Name(head)) => head.clone(),
        _ => String::new(),
    };
    match (head.trim_start_matches('%'), items.len()) {
        ("proc-type", 3) => {
            let result = items.remove(2);
            procedure(items.split_off(1), result)
        }
        ("tvar-type" | "tvar", 2) if let Type::Name(number) = &items[1] => {
            Type::Name(format!("tvar{number}"))
        }
        ("qualified-type", 3) => {
            items[0] = name("from");
            items.insert(2, name("take"));
            Type::Group(items)
        }
        ("class-type" | "named-type", 2) => items.remove(1),
        (_, 1) => items.remove(0),
        _ => Type::Group(items),
    }
}

#[cfg(test)]
mod tests {
    use super::same_type;

    #[test]
    fn a_type_may_be_written_in_many_ways() {
        #[rustfmt::skip]
        let spellings: [(&str, &[&str]); 10] = [
            ("int", &["'int", "Int", "#(struct:int-type)", "\"int\"", "(int-type)"]),
            ("(int -> bool)", &["((int) -> bool)", "int->bool", "'(int -> bool)", "(-> int bool)", "#(struct:proc-type #(struct:int-type) #(struct:bool-type))"]),
            ("(int * bool -> int)", &["(int bool -> int)", "((int bool) -> int)", "(int, bool) → int", "((int * bool) -> int)", "(proc-type ((int-type) (bool-type)) (int-type))"]),
            ("(-> int)", &["(() -> int)"]),
            ("(int -> (int -> int))", &["int -> int -> int"]),
            ("(tvar0 -> (tvar1 -> tvar0))", &["(tvar7 -> (ty02 -> tvar7))", "'a -> 'b -> 'a", "(proc-type (tvar-type 3) (proc-type (tvar-type 1) (tvar-type 3)))"]),
            ("(pairof int (listof bool))", &["(pairof int * (listof bool))", "pairof int * listof bool", "(pair-type (int-type) (list-type (bool-type)))"]),
            ("((listof int) -> (listof int))", &["(listof int -> listof int)", "(((listof int)) -> (listof int))"]),
            ("((from m take t) -> int)", &["(from m take t -> int)", "(proc-type (qualified-type m t) (int-type))"]),
            ("(c1 -> c2)", &["((c1) -> c2)", "(proc-type ((class-type c1)) (class-type c2))"]),
        ];
        for (ours, theirs) in spellings {
            theirs.iter().for_each(|theirs| assert!(same_type(theirs, ours), "{theirs}"));
        }
    }

    #[test]
    fn other_types_are_told_apart() {
        for (theirs, ours) in [
            ("banana", "int"),
            ("", "int"),
            ("(int -> int", "(int -> int)"),
            ("((int -> int) -> int)", "(int -> (int -> int))"),
            ("(int -> int -> int)", "(int * int -> int)"),
            ("(t1 -> t2)", "(tvar0 -> tvar0)"),
            ("(t1 -> t1)", "(tvar0 -> tvar1)"),
            ("(int -> int)", "(tvar0 -> tvar0)"),
            ("tvar1", "int"),
            ("c2", "c1"),
        ] {
            assert!(!same_type(theirs, ours), "{theirs}");
        }
        assert!(!same_type(&"(".repeat(1_000_000), "int"));
        assert!(!same_type(&"listof ".repeat(1_000_000), "int"));
    }
}
