//! Any tree as text. Both printers follow the text of each form's production.

use crate::template::{self, Piece};
use crate::tree::{Field, NodeId};
use crate::{Grammar, Phrase, Production, Result, Span, Text};
use std::fmt::{self, Write};
use std::iter::Peekable;
use std::ops::Range;
use std::slice::Iter;

/// The program on one line, so that parsing it gives the same tree.
pub fn unparse(phrase: &dyn Phrase) -> Result<String> {
    Text::whole(|out| Unparser::new(usize::MAX).phrase(phrase, out))
}

/// About the first `longest` bytes of [`unparse`].
pub fn unparse_brief(phrase: &dyn Phrase, longest: usize) -> String {
    Text::brief(longest, |out| Unparser::new(longest).phrase(phrase, out))
}

/// The same, with the bytes that each node has in it. Those of a node may start with a space.
pub fn unparse_with_places(
    phrase: &dyn Phrase,
    longest: usize,
) -> (String, Vec<(NodeId, Range<usize>)>) {
    let mut unparser = Unparser { places: Some(Vec::new()), ..Unparser::new(longest) };
    (Text::brief(longest, |out| unparser.phrase(phrase, out)), unparser.places.unwrap_or_default())
}

/// Knows which nodes of a tree are what some forms were rewritten to.
#[doc(hidden)]
pub trait Origins {
    /// The forms whose meaning is the node at `span`, the outermost first. Each has about the first
    /// `longest` bytes of its text.
    fn forms_at(&self, span: Span, longest: usize) -> Vec<(&'static Production, String)>;
}

/// `phrase` as it is written, and then what each rewriting makes of it. The last is its own form.
#[doc(hidden)]
pub fn rewritings(
    phrase: &dyn Phrase,
    longest: usize,
    origins: Option<&dyn Origins>,
) -> Vec<(&'static Production, String)> {
    let mut all = origins.map_or(Vec::new(), |origins| origins.forms_at(phrase.span(), longest));
    let mut unparser = Unparser { origins, ..Unparser::new(longest) };
    all.push((
        phrase.form().production(),
        Text::brief(longest, |out| unparser.phrase(phrase, out)),
    ));
    all
}

struct Unparser<'a> {
    /// With these, a subexpression is shown as it is written.
    origins: Option<&'a dyn Origins>,
    /// A space is owed. It is written late, as an empty repetition may make it needless.
    space: bool,
    /// The last character that has been written, or a space.
    last: char,
    /// How much deeper to go. A long `a + b + ...` is all descended before a byte is written.
    levels: usize,
    places: Option<Vec<(NodeId, Range<usize>)>>,
}

impl Unparser<'_> {
    fn new(levels: usize) -> Self {
        Unparser { origins: None, space: false, last: ' ', levels, places: None }
    }

    fn child(&mut self, phrase: &dyn Phrase, out: &mut Text) -> fmt::Result {
        let forms = self.origins.map(|origins| origins.forms_at(phrase.span(), self.levels));
        match forms.as_ref().and_then(|forms| forms.first()) {
            Some((_, written)) => self.word(written, out),
            None => self.phrase(phrase, out),
        }
    }

    fn phrase(&mut self, phrase: &dyn Phrase, out: &mut Text) -> fmt::Result {
        if self.levels == 0 {
            return self.word("...", out);
        }
        let form = phrase.form();
        let pieces = template::pieces(form.production().text);
        let start = out.written();
        self.levels -= 1;
        out.deeper(|out| self.pieces(&pieces, form.fields(), out))?;
        self.levels += 1;
        self.places.iter_mut().for_each(|places| places.push((phrase.id(), start..out.written())));
        Ok(())
    }

    fn pieces(&mut self, pieces: &[Piece], fields: &[Field], out: &mut Text) -> fmt::Result {
        let mut fields = fields.iter();
        for piece in pieces {
            match piece {
                Piece::Space => self.space = true,
                Piece::Literal(word) => self.word(word, out)?,
                Piece::Hole => match fields.next() {
                    Some(Field::Child(child)) => self.child(child.phrase, out)?,
                    Some(leaf) => self.word(&spelling(leaf), out)?,
                    None => {}
                },
                Piece::Repeat { pieces, separator } => {
                    for (index, turn) in turns(fields.next()).iter().enumerate() {
                        if let Some(separator) = separator.filter(|_| index > 0) {
                            self.space = true;
                            self.word(separator, out)?;
                        }
                        self.space |= index > 0;
                        self.pieces(pieces, turn, out)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn word(&mut self, word: &str, out: &mut Text) -> fmt::Result {
        let hugs =
            matches!(word, ")" | "]" | "," | ";") || matches!(out.last_byte(), None | Some(b'('));
        let would_merge = word.starts_with(|first| could_be_one_token(self.last, first));
        if std::mem::take(&mut self.space) && !hugs || would_merge {
            out.write_char(' ')?;
        }
        self.last = word.chars().next_back().unwrap_or(self.last);
        out.write_str(word)
    }
}

/// A form of one's own may have no space between two tokens, and `<` before `-1` is not `<-`.
fn could_be_one_token(last: char, first: char) -> bool {
    let is_in_word = |c: char| c.is_alphanumeric() || "-?_*".contains(c);
    let is_in_symbol = |c: char| !c.is_alphanumeric() && !" ()[]{},;\"'".contains(c);
    is_in_word(last) && is_in_word(first) || is_in_symbol(last) && is_in_symbol(first)
}

/// The tree as the book's parser prints it: `#(struct:a-program #(struct:const-exp 1))`.
pub fn ast(program: &dyn Phrase) -> Result<String> {
    ast_in("a-program", program)
}

/// The same, where the book calls the program's own node `root`.
pub fn ast_in(root: &str, program: &dyn Phrase) -> Result<String> {
    Text::whole(|out| {
        write!(out, "#(struct:{root} ")?;
        structure(program, None, out)?;
        out.write_char(')')
    })
}

/// The same, for a tree whose root is the program's own node, with each form as wide as `grammar`
/// has it: where a `let` may have any number of bindings, a single one is a list of one.
pub fn ast_by(grammar: &Grammar, program: &dyn Phrase) -> Result<String> {
    Text::whole(|out| structure(program, Some(grammar), out))
}

fn structure(phrase: &dyn Phrase, grammar: Option<&Grammar>, out: &mut Text) -> fmt::Result {
    let form = phrase.form();
    let name = form.production().name;
    match form.production().holder {
        Some(holder) => write!(out, "#(struct:{holder} #(struct:{name})")?,
        None => write!(out, "#(struct:{name}")?,
    }
    let wide = grammar.and_then(|grammar| grammar.production(name));
    let pieces = template::pieces(wide.unwrap_or(form.production()).text);
    let widened = wide.map(|_| widened(&pieces, &mut form.fields().iter().peekable()));
    let fields = widened.as_deref().unwrap_or(form.fields());
    for column in 0..template::holes(&pieces) {
        out.write_char(' ')?;
        out.deeper(|out| field(&pieces, fields, column, grammar, out))?;
    }
    out.write_char(')')
}

/// The next of `fields`, fitted to `pieces`. A repetition that they lack has a single turn.
fn widened<'e>(pieces: &[Piece], fields: &mut Peekable<Iter<Field<'e>>>) -> Vec<Field<'e>> {
    let filler = |piece: &Piece| match piece {
        Piece::Hole => fields.next().cloned(),
        Piece::Repeat { pieces, .. } => {
            Some(Field::Repeat(match fields.next_if(|it| matches!(it, Field::Repeat(_))) {
                None => vec![widened(pieces, fields)],
                own => {
                    turns(own).iter().map(|it| widened(pieces, &mut it.iter().peekable())).collect()
                }
            }))
        }
        Piece::Space | Piece::Literal(_) => None,
    };
    pieces.iter().filter_map(filler).collect()
}

/// Writes the field for the hole numbered `column`. As in the book, a repetition with several
/// holes gives a list for each.
fn field(
    pieces: &[Piece],
    fields: &[Field],
    mut column: usize,
    grammar: Option<&Grammar>,
    out: &mut Text,
) -> fmt::Result {
    let filled = pieces.iter().filter(|piece| matches!(piece, Piece::Hole | Piece::Repeat { .. }));
    for (piece, filler) in filled.zip(fields) {
        let width = template::holes(std::slice::from_ref(piece));
        if column >= width {
            column -= width;
            continue;
        }
        return match (piece, filler) {
            (Piece::Repeat { pieces, .. }, _) => {
                out.write_char('(')?;
                for (index, turn) in turns(Some(filler)).iter().enumerate() {
                    out.write_str(if index > 0 { " " } else { "" })?;
                    field(pieces, turn, column, grammar, out)?;
                }
                out.write_char(')')
            }
            (_, Field::Child(child)) => structure(child.phrase, grammar, out),
            (_, leaf) => out.write_str(&spelling(leaf)),
        };
    }
    Ok(())
}

fn turns<'f, 'e>(field: Option<&'f Field<'e>>) -> &'f [Vec<Field<'e>>] {
    if let Some(Field::Repeat(turns)) = field { turns } else { &[] }
}

fn spelling(leaf: &Field) -> String {
    match leaf {
        Field::Atom(text) => text.clone(),
        Field::Name(identifier) | Field::Variable(identifier) => identifier.name.to_string(),
        Field::Address(address) => address.to_string(),
        Field::Child(_) | Field::Repeat(_) => String::new(),
    }
}
