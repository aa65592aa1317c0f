//! Puts right sides in the places of forms, until no form is left.

use crate::expansion::{Expansion, Filler, Item, List, Use};
use crate::pattern::Kind;
use crate::right_side::Part;
use crate::survey::{Found, Match, Matches, Survey};
use front::parse::script::{self, Sort, Start, Tree};
use front::parse::{MAX_NESTING, script::Script};
use front::{Error, ErrorKind, Result, abridged};
use resources::{memory, stack};

/// How much of a use's text is kept for the views.
const MOST_KEPT: usize = 200;
/// The tokens that may be read in all. A form that uses itself on fewer parts reads the others anew each time.
const MOST_WORK: usize = 1 << 27;
/// What a use counts for, beside its tokens.
const WORK_OF_A_USE: usize = 400;

/// A use that has not been rewritten yet.
struct Pending {
    of_use: u32,
    fillers: Vec<Filler<Item>>,
    /// How many rewritings have led to it.
    depth: usize,
}

/// Some tokens, and the forms in them.
struct Surveyed<'s> {
    items: &'s [Item],
    matches: &'s Matches,
    /// The use whose right side they are, if any.
    of_use: Option<u32>,
    depth: usize,
}

pub(crate) struct Expander<'e> {
    expansion: &'e mut Expansion,
    pending: Vec<Pending>,
    work: usize,
}

/// A program that has been read, and whose forms have all been rewritten.
pub(crate) struct Expanded {
    /// The items of the whole.
    pub(crate) items: Vec<Item>,
    /// Its tree as the survey has it, and the forms that are constants there.
    pub(crate) tree: Tree,
    pub(crate) matches: Matches,
}

impl Expansion {
    /// The most tokens that its program may come to.
    pub(crate) fn most_tokens(&self) -> usize {
        (1 << 20) + 200 * self.tokens.len()
    }

    pub(crate) fn limit(&self, of_use: u32, what: &str) -> Error {
        let word = abridged(self.form_of(self.uses[of_use as usize].top).pattern.start);
        let message = format!("the limit on rewriting was reached: the form `{word}` {what}");
        self.naming(of_use, Error::new(ErrorKind::Limit, message))
    }

    /// Finds the forms in a right side that has been filled in.
    pub(crate) fn survey(&self, items: &[Item], sort: Sort) -> Result<(Tree, Matches)> {
        let survey = Survey::new(self, items, true);
        survey.expressions.set(Some(sort));
        let grammar = &survey.level().grammar;
        let tree = script::whole(&survey, &self.source, grammar, |input| survey.node(input, sort));
        Ok((tree.map_err(of_a_right_side)?, survey.matches.into_inner()))
    }

    /// Adds the right side `parts` to `items`, filled in. `turns` has the turn that each of the
    /// pattern's repetitions is at.
    pub(crate) fn fill(
        &self,
        of_use: u32,
        parts: &[Part],
        turns: &mut [&[Filler<Item>]],
        items: &mut Vec<Item>,
    ) -> Result<()> {
        for part in parts {
            match part {
                Part::Word(word) => items.push(Item::Word { word: *word, of_use }),
                Part::Hole(place) if let Filler::One(item) = turns[place.repeat][place.field] => {
                    items.push(item)
                }
                Part::Hole(_) => unreachable!("a hole has one filler"),
                Part::Repeat { parts, separator, over } => {
                    let of_each =
                        over.iter().map(|(place, _)| turns[place.repeat][place.field].turns());
                    let mut of_each = Vec::from_iter(of_each);
                    let count = of_each[0].len();
                    if let Some(other) = of_each.iter().map(|it| it.len()).find(|it| *it != count) {
                        let message = format!(
                            "the parts of this form must repeat equally often, and not {count} and {other} times"
                        );
                        return Err(self.naming(of_use, Error::new(ErrorKind::Syntax, message)));
                    }
                    for turn in 0..count {
                        items.extend(
                            separator.filter(|_| turn > 0).map(|word| Item::Word { word, of_use }),
                        );
                        for ((_, number), own) in over.iter().zip(&mut of_each) {
                            turns[*number] = own.next().unwrap_or_default();
                        }
                        self.fill(of_use, parts, turns, items)?;
                        if items.len() > self.most_tokens() {
                            return Err(self.limit(of_use, "grows too large"));
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// The parser takes any text for a program.
fn of_a_right_side(error: Error) -> Error {
    const EXPECTED: &str = "expected the end of the right side";
    let message = error.message().replace("the end of the program", "the end of the right side");
    let error = if message.starts_with(EXPECTED) { error.with_label(EXPECTED) } else { error };
    error.with_message(message).unmarked()
}

impl<'e> Expander<'e> {
    /// Reads the program of `expansion`, and rewrites its forms.
    pub(crate) fn run(expansion: &'e mut Expansion, start: Start) -> Result<Expanded> {
        let raw = Vec::from_iter((0..expansion.tokens.len() as u32).map(Item::User));
        let survey = Survey::new(expansion, &raw, false);
        let tree = script::whole(&survey, &expansion.source, &survey.level().grammar, start);
        let tree = tree.map_err(Error::unmarked)?;
        let (sort, matches) = (survey.expressions.get(), survey.matches.into_inner());
        let mut expander = Expander { expansion, pending: Vec::new(), work: 0 };
        let surveyed = Surveyed { items: &raw, matches: &matches, of_use: None, depth: 0 };
        let items = expander.with_uses(&surveyed, 0..raw.len(), &tree)?;
        expander.pending.reverse();
        while let Some((pending, sort)) = expander.pending.pop().zip(sort) {
            let of_use = pending.of_use;
            expander.rewrite(pending, sort).map_err(|error| match error.span() {
                None => expander.expansion.naming(of_use, error),
                Some(_) => error,
            })?;
        }
        Ok(Expanded { items, tree, matches })
    }

    fn rewrite(&mut self, Pending { of_use, fillers, depth }: Pending, sort: Sort) -> Result<()> {
        let (expansion, mut items) = (&*self.expansion, Vec::new());
        let form = expansion.form_of(of_use);
        expansion.fill(
            of_use,
            &form.right_side,
            &mut vec![&fillers[..]; form.pattern.repeats],
            &mut items,
        )?;
        self.work += items.len() + WORK_OF_A_USE;
        if depth > MAX_NESTING {
            return Err(expansion.limit(of_use, "goes on using itself"));
        } else if self.work > MOST_WORK + 20 * WORK_OF_A_USE * expansion.tokens.len() {
            return Err(expansion.limit(of_use, "takes too much work"));
        }
        let (tree, matches) = expansion.survey(&items, sort).map_err(|error| {
            let message = format!(
                "with these parts, the form's right side cannot be read: {}",
                error.message()
            );
            expansion.naming(of_use, Error::new(error.kind(), message))
        })?;
        let surveyed =
            Surveyed { items: &items, matches: &matches, of_use: Some(of_use), depth: depth + 1 };
        let whole = Found { items: 0..items.len(), tree: Some(tree), kind: Kind::Expression("") };
        self.expansion.uses[of_use as usize].meaning = Some(self.item(&surveyed, &whole)?);
        Ok(memory::check()?)
    }

    /// The `range` of the items, whose tree is `tree`, with a use in the place of each form.
    fn with_uses(
        &mut self,
        at: &Surveyed<'_>,
        range: std::ops::Range<usize>,
        tree: &Tree,
    ) -> Result<Vec<Item>> {
        let (mut items, mut done) = (Vec::new(), range.start);
        let forms =
            if at.matches.is_empty() { Vec::new() } else { Survey::in_tree(at.matches, &**tree) };
        for found in forms {
            items.extend(&at.items[done..found.items.start]);
            items.push(stack::deeper(|| self.new_use(at, found))?);
            done = found.items.end;
        }
        items.extend(&at.items[done..range.end]);
        Ok(items)
    }

    /// What fills a hole, as one item.
    fn item(&mut self, at: &Surveyed<'_>, found: &Found) -> Result<Item> {
        let Some(tree) = &found.tree else { return Ok(at.items[found.items.start]) };
        let items = self.with_uses(at, found.items.clone(), tree)?;
        if let [only] = items[..] {
            return Ok(only);
        }
        let span = at.of_use.map_or(tree.span().marked(0), |it| self.expansion.span(Item::Use(it)));
        let lists = &mut self.expansion.lists;
        memory::reserve(lists, 1)?;
        lists.push(List { items, of_use: at.of_use, is_type: found.kind == Kind::Type, span });
        Ok(Item::List(lists.len() as u32 - 1))
    }

    fn new_use(&mut self, at: &Surveyed<'_>, found: &Match) -> Result<Item> {
        let (of_use, expansion) = (self.expansion.uses.len() as u32, &mut *self.expansion);
        let [first, last] =
            [found.items.start, found.items.end - 1].map(|it| expansion.span(at.items[it]));
        let outer = at.of_use.map(|outer| &expansion.uses[outer as usize]);
        let (top, span) = outer.map_or((of_use, first.to(last)), |outer| (outer.top, outer.span));
        memory::reserve(&mut expansion.uses, 1)?;
        expansion.uses.push(Use {
            form: found.form,
            top,
            span,
            written: Vec::new(),
            is_cut: false,
            meaning: None,
        });
        let mut written = (Vec::new(), found.items.start);
        let fillers = self.fillers(at, &found.fillers, &mut written)?;
        let (mut written, done) = written;
        written.extend(at.items[done..found.items.end].iter().take(MOST_KEPT));
        let own = &mut self.expansion.uses[of_use as usize];
        (own.is_cut, own.written) =
            (written.len() > MOST_KEPT, written[..written.len().min(MOST_KEPT)].to_vec());
        self.pending.push(Pending { of_use, fillers, depth: at.depth });
        Ok(Item::Use(of_use))
    }

    /// `written` has the start of the form's text, and the index that it has come to.
    fn fillers(
        &mut self,
        at: &Surveyed<'_>,
        found: &[Filler<Found>],
        written: &mut (Vec<Item>, usize),
    ) -> Result<Vec<Filler<Item>>> {
        let mut fillers = Vec::with_capacity(found.len());
        for filler in found {
            fillers.push(match filler {
                Filler::Turns { count, all } => {
                    Filler::Turns { count: *count, all: self.fillers(at, all, written)? }
                }
                Filler::One(found) => {
                    let item = self.item(at, found)?;
                    if written.0.len() <= MOST_KEPT {
                        written
                            .0
                            .extend(at.items[written.1..found.items.start].iter().chain([&item]));
                    }
                    written.1 = found.items.end;
                    Filler::One(item)
                }
            });
        }
        Ok(fillers)
    }
}
