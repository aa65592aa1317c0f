//! Where a form's lines may break, judged by the shape of its tokens alone.

use super::gaps::{Draft, Gaps};
use front::Form;
use front::lex::{self, Class, Token};
use pretty::{Arena, DocAllocator, RefDoc};

/// What a form's production says of its layout.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// It declares names, so what follows them is a body.
    pub(super) binds: bool,
    /// Like `a + b`.
    pub(super) is_infix: bool,
    /// Like `zero?(e)`, where `proc (x)` has a space.
    pub(super) hugs: bool,
    /// It has no subexpressions.
    pub(super) is_leaf: bool,
    /// It is a type, which stays with the words round it as a name does.
    pub(super) is_type: bool,
    /// If it has a line for each part: how many reserved words are on the first.
    pub(super) outline: Option<usize>,
}

impl Style {
    pub(super) fn of(form: &Form) -> Style {
        let text = form.production().text.replace("}*(,)", "").replace("}*(*)", "");
        let is_hole = |word: &str| word.trim_start_matches('(').starts_with(char::is_uppercase);
        let is_symbol = |word: &str| !word.contains(char::is_alphabetic);
        let words: Vec<&str> = text.split(' ').collect();
        Style {
            binds: form.binds(),
            is_infix: matches!(words[..], [a, operator, b] if is_hole(a) && is_symbol(operator) && is_hole(b)),
            hugs: text
                .as_bytes()
                .windows(2)
                .any(|pair| b"([".contains(&pair[1]) && !b" {([".contains(&pair[0])),
            is_leaf: form.children().iter().all(|child| child.form().production().is_of_type()),
            is_type: form.production().is_of_type(),
            outline: form.production().outline,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A reserved word.
    Word,
    /// A reserved symbol, such as `=`.
    Symbol,
    /// `:`, before a type.
    Colon,
    /// `,` or `;`.
    Separator,
    /// A mark that sticks to what follows, such as `'`.
    Prefix,
    Opening,
    Closing,
    /// A name, a number or a string.
    Atom,
    /// Two brackets and what they hold.
    Brackets,
    /// A subexpression of one token.
    Simple,
    /// A subexpression that, like `let`, declares names in one clause for use in another.
    Block,
    /// Any other subexpression.
    Compound,
}

/// One or more tokens, laid out.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub(super) kind: Kind,
    doc: RefDoc<'a>,
    /// Where the gap before it starts and ends.
    gap: (usize, usize),
}

impl Item<'_> {
    fn is_expression(&self) -> bool {
        matches!(self.kind, Kind::Simple | Kind::Block | Kind::Compound)
    }
}

pub(super) struct Layout<'a> {
    pub(super) arena: &'a Arena<'a>,
    pub(super) gaps: Gaps<'a>,
    pub(super) width: usize,
}

impl<'a> Layout<'a> {
    pub(super) fn token(&self, token: Token, previous_end: usize) -> Item<'a> {
        let kind = match token.class {
            Class::Keyword("(" | "[" | "{") => Kind::Opening,
            Class::Keyword(")" | "]" | "}") => Kind::Closing,
            Class::Keyword("," | ";" | ";;") => Kind::Separator,
            Class::Keyword(":") => Kind::Colon,
            Class::Keyword("'" | "#;") => Kind::Prefix,
            Class::Keyword(word) if word.contains(char::is_alphabetic) => Kind::Word,
            Class::Keyword(_) => Kind::Symbol,
            _ => Kind::Atom,
        };
        let text = self.gaps.source.slice(token.span);
        let text = if token.class == Class::String { text.into() } else { lex::plain_text(text) };
        Item {
            kind,
            doc: self.arena.text(text).into_doc(),
            gap: (previous_end, token.span.start()),
        }
    }

    pub(super) fn prefixed(&self, prefix: &Item<'a>, item: &Item<'a>) -> Item<'a> {
        let doc = self.doc(prefix) + self.after(self.arena.nil(), item);
        Item { kind: item.kind, doc: doc.into_doc(), gap: prefix.gap }
    }

    /// Top-level forms, one under another, with the comments before and after them.
    pub(super) fn program(&self, items: &[Item<'a>], end: usize) -> Draft<'a> {
        let arena = self.arena;
        let forms = items.iter().enumerate().map(|(index, item)| {
            let is_joined = index == 0 || item.kind == Kind::Separator;
            let space = if is_joined { arena.nil() } else { arena.hardline() };
            self.gaps.fill(item.gap.0..item.gap.1, space, true) + self.doc(item)
        });
        arena.concat(forms) + self.gaps.fill(end..self.gaps.source.text().len(), arena.nil(), true)
    }

    /// `items` has the two brackets, and what lies between.
    pub(super) fn brackets(&self, items: &[Item<'a>], style: Style) -> Item<'a> {
        let arena = self.arena;
        let (first, inside, last) = match items {
            [first, inside @ .., last] if !inside.is_empty() => (first, inside, last),
            _ => return self.item(Kind::Brackets, items, self.row(items, |_, _| arena.nil())),
        };
        if style.outline.is_some() {
            let lines = self.aligned(self.row(inside, |_, _| arena.hardline()));
            let doc = self.doc(first) + self.gap(arena.nil(), &inside[0]) + lines;
            return self.item(Kind::Brackets, items, doc + self.after(arena.nil(), last));
        }
        let is_short =
            |item: &Item| !matches!(item.kind, Kind::Brackets | Kind::Block | Kind::Compound);
        let has_types = style.is_type || inside.iter().any(|item| item.kind == Kind::Colon);
        let fills = inside.iter().all(is_short) && !has_types;
        let line = if fills { arena.softline() } else { arena.line() };
        // An annotation stays with its name, and an arrow with the type before it.
        let between = |last: &Item, next: &Item| {
            if [last.kind, next.kind].contains(&Kind::Colon)
                || has_types && next.kind == Kind::Symbol
                || inside[0].kind == Kind::Brackets && last.kind == Kind::Symbol && !has_types
            {
                arena.space()
            } else {
                line.clone()
            }
        };
        let column = |items| self.aligned(self.row(items, between));
        let has_commas = inside.iter().any(|item| item.kind == Kind::Separator);
        // The names that a form declares stay on its first line.
        let names = inside.iter().position(Item::is_expression).filter(|&at| style.binds && at > 0);
        let contents = match (names, inside) {
            (Some(names), _) if !has_commas => {
                let body = inside[names..].iter().map(|item| self.after(arena.line(), item));
                self.row(&inside[..names], |_, _| arena.space()) + arena.concat(body).nest(2)
            }
            // A signed number, where the sign is a token of its own.
            (_, [sign, _]) if style.is_leaf && !style.is_type && sign.kind == Kind::Symbol => {
                self.turn(inside, style)
            }
            (_, [head, second, ..]) if is_short(head) && !has_commas && !has_types => {
                self.doc(head) + self.gap(arena.space(), second) + column(&inside[1..])
            }
            _ => column(inside),
        };
        let doc = self.doc(first) + self.gap(arena.nil(), &inside[0]) + contents;
        self.item(Kind::Brackets, items, doc + self.after(arena.nil(), last))
    }

    pub(super) fn form(&self, items: &[Item<'a>], style: Style) -> Item<'a> {
        let arena = self.arena;
        if style.is_type {
            return self.item(Kind::Atom, items, self.row(items, |_, _| arena.space()));
        }
        if let [only] = items {
            let is_simple = only.kind != Kind::Brackets && style.is_leaf;
            return Item { kind: if is_simple { Kind::Simple } else { Kind::Compound }, ..*only };
        }
        if let Some(words) = style.outline {
            return self.item(Kind::Compound, items, self.outline(items, words));
        }
        if style.is_infix && items[0].kind != Kind::Word {
            let before = |_: &Item, next: &Item| {
                if next.kind == Kind::Symbol { arena.softline() } else { arena.space() }
            };
            return self.item(Kind::Compound, items, self.row(items, before));
        }
        // `if a`, `then b` and `else c` are the clauses of one form.
        let clauses: Vec<&[Item]> = items.chunk_by(|_, next| next.kind != Kind::Word).collect();
        let is_closed = matches!(clauses[..], [_, .., [_]]);
        let is_block = style.binds && clauses.len() > 1;
        let is_chain = is_block && items.last().is_some_and(|body| body.kind == Kind::Block);
        let line = if is_chain { arena.hardline() } else { arena.line() };
        let mut doc = arena.nil();
        for (index, clause) in clauses.iter().enumerate() {
            if index > 0 {
                doc += self.gap(line.clone(), &clause[0]);
            }
            doc += match clause {
                [word, first, ..] if is_closed => {
                    let body = self.gap(arena.line(), first) + self.turns(&clause[1..], style);
                    self.doc(word) + body.nest(2)
                }
                [word, first, ..] if clauses.len() > 1 => {
                    let rest = self.aligned(self.turns(&clause[1..], style));
                    self.doc(word) + (self.gap(arena.space(), first) + rest).nest(2)
                }
                // Like `while test body`.
                [_, first, second, ..] if first.is_expression() && second.is_expression() => {
                    self.turns(clause, style).nest(2)
                }
                _ => self.turns(clause, style),
            };
        }
        self.item(if is_block { Kind::Block } else { Kind::Compound }, items, doc)
    }

    /// A first line of so many reserved `words`, and under it a line for each other word or form.
    fn outline(&self, items: &[Item<'a>], words: usize) -> Draft<'a> {
        let mut places = items.iter().filter(|item| item.kind == Kind::Word);
        let head_ends = places.nth(words - 1).map_or(0, |word| word.gap.1);
        let between = |last: &Item, next: &Item| match (last.kind, next.kind) {
            (_, Kind::Word) if next.gap.1 > head_ends => self.arena.hardline(),
            (Kind::Word, _) | (_, Kind::Word | Kind::Atom) => self.arena.space(),
            _ => self.arena.hardline(),
        };
        self.row(items, between).nest(2)
    }

    /// The turns of a repetition, such as the `x = e` of a `let`, one under another.
    fn turns(&self, items: &[Item<'a>], style: Style) -> Draft<'a> {
        let goes_on = |last: &Item, next: &Item| match last.kind {
            Kind::Separator => false,
            // Like the method of `send e m()`.
            _ if next.kind == Kind::Atom && !style.binds => true,
            _ => !last.is_expression() || matches!(next.kind, Kind::Symbol | Kind::Separator),
        };
        let (mut doc, mut line) = (self.arena.nil(), None);
        for turn in items.chunk_by(goes_on) {
            // Names that are only listed, as in `var a, b;`, fill their line.
            if matches!(turn, [name, end] if name.kind == Kind::Atom && end.kind == Kind::Separator)
            {
                line = line.map(|_| self.arena.softline());
            }
            doc += line.map_or(self.arena.nil(), |line| self.gap(line, &turn[0]))
                + self.turn(turn, style);
            let is_separated = turn.last().is_some_and(|last| last.kind == Kind::Separator);
            line = Some(if is_separated { self.arena.line() } else { self.arena.hardline() });
        }
        doc
    }

    /// A procedure's body, which follows its parameters, may start on a line of its own.
    fn turn(&self, items: &[Item<'a>], style: Style) -> Draft<'a> {
        let space = |_: &Item, next: &Item| {
            let was_attached = style.is_leaf && next.gap.0 == next.gap.1;
            let hugs = style.hugs && next.kind == Kind::Brackets;
            if hugs || was_attached { self.arena.nil() } else { self.arena.space() }
        };
        match items.split_last() {
            Some((body, head))
                if body.is_expression() && head.iter().any(|i| i.kind == Kind::Brackets) =>
            {
                self.row(head, space) + self.after(self.arena.line(), body).nest(2).group()
            }
            _ => self.row(items, space),
        }
    }

    /// `items`, with what `between` chooses between each and the next.
    fn row(&self, items: &[Item<'a>], between: impl Fn(&Item, &Item) -> Draft<'a>) -> Draft<'a> {
        let later = items.windows(2).map(|pair| match pair[1].kind {
            Kind::Separator => self.after(self.arena.nil(), &pair[1]),
            _ => self.after(between(&pair[0], &pair[1]), &pair[1]),
        });
        self.arena.concat(items.first().map(|first| self.doc(first)).into_iter().chain(later))
    }

    /// `items` as one, which stays on one line if it can.
    fn item(&self, kind: Kind, items: &[Item<'a>], doc: Draft<'a>) -> Item<'a> {
        Item { kind, doc: self.aligned(doc.group()).into_doc(), gap: items[0].gap }
    }

    /// Starts each line of `doc` under its first, but never so far in that no room is left. This
    /// also keeps the output of a deep program from being quadratic.
    fn aligned(&self, doc: Draft<'a>) -> Draft<'a> {
        let (arena, doc, furthest) = (self.arena, doc.into_doc(), self.width * 2 / 3);
        arena.column(move |column| {
            let moved = move |indent: usize| {
                arena
                    .nil()
                    .append(doc)
                    .nest(column.min(furthest) as isize - indent as isize)
                    .into_doc()
            };
            arena.nesting(moved).into_doc()
        })
    }

    fn after(&self, space: Draft<'a>, item: &Item<'a>) -> Draft<'a> {
        self.gap(space, item) + self.doc(item)
    }

    /// The gap before `item`: `space`, unless there are comments in it.
    fn gap(&self, space: Draft<'a>, item: &Item<'a>) -> Draft<'a> {
        self.gaps.fill(item.gap.0..item.gap.1, space, false)
    }

    fn doc(&self, item: &Item<'a>) -> Draft<'a> {
        self.arena.nil().append(item.doc)
    }
}
