//! Tests that are a program's text among other fields: `(name "program" expected)`, in any order.

use super::code::Code;
use super::expected::{Expected, Phase};
use super::programs::{Reader, Run, TIME_SLICE, is_title};
use super::racket::head;
use super::words;
use front::Result;
use front::sexp::Datum;

/// More fields than any layout has.
const TOO_MANY: usize = 7;

/// The parts of one such test.
pub(super) struct Row<'a> {
    pub(super) name: Option<Code<'a>>,
    pub(super) run: Run,
    pub(super) expected: Option<Code<'a>>,
    /// The value, where `expected` is a type and there are both.
    value: Option<Code<'a>>,
}

impl<'a> Reader<'a> {
    /// `item` as a row: a list that is quoted or built, or a call.
    pub(super) fn row(&self, item: Code<'a>) -> Option<Row<'a>> {
        let (callee, fields) = match item.elements() {
            Some(fields) => (None, fields),
            None => (item.parts().first().copied(), item.arguments()),
        };
        if fields.len() >= TOO_MANY || callee.is_some_and(Code::is_list) {
            return None;
        }
        let texts = fields.iter().enumerate();
        let mut texts =
            Vec::from_iter(texts.filter_map(|(at, it)| Some((at, self.names.text(*it)?))));
        // A text before another is its name, unless only the first can be a program.
        if let [(first, _), (second, _), ..] = texts[..]
            && second == first + 1
            && (second + 1 < fields.len() || first == 0 && callee.is_none())
        {
            texts.swap(0, 1);
        }
        let is_program = |at: &usize| texts.len() > 1 && self.may_be_program(&texts[*at].1.text);
        let chosen = (0..texts.len()).find(is_program).unwrap_or(0);
        let (at, program) = texts.into_iter().nth(chosen)?;
        let (mut before, after) = (fields[..at].to_vec(), &fields[at + 1..]);
        let is_arrow =
            |it: &Code<'a>| it.sexp.symbol().is_some_and(|it| it.as_str().ends_with("=>"));
        let after = &after[usize::from(after.len() > 1 && is_arrow(&after[0]))..];
        let mut row = Row { name: None, run: Run::of(program), expected: None, value: None };

        let word = item.word();
        let is_remark = |field: &Code<'a>| self.is_remark(*field);
        let has_result = after.iter().any(|field| !is_remark(field));
        let is_helper = callee.is_some() && words::is_judge(word);
        if let Some(&last) = before.last() {
            let is_number = matches!(self.names.meaning(last).sexp.datum, Datum::Number(_));
            let is_alone = callee.is_none() && before.len() == 1;
            if is_number
                && !is_alone
                && self.session.language().has_setting(TIME_SLICE)
                && (has_result || !is_helper)
            {
                row.run.time_slice = self.time_slice(before.pop()?);
            } else if !has_result && self.is_value(last) && (!is_alone || last.opened().is_list()) {
                row.expected = before.pop();
            }
        }
        let remarks = match after {
            [ty, value] if row.expected.is_none() && self.is_type_and_value(*ty, *value) => {
                (row.expected, row.value) = (Some(*ty), Some(*value));
                &[]
            }
            [expected, remarks @ ..] if row.expected.is_none() => {
                row.expected = Some(*expected);
                remarks
            }
            _ => after,
        };
        // Beside a bare word, which is the name, there can be only a title.
        let is_word = |field: &&Code<'a>| {
            field.sexp.symbol().is_some() && (field.is_quoted || !is_remark(field))
        };
        let words = before.iter().chain(remarks).filter(is_word).count();
        let words = words + usize::from(callee.is_some() && !is_helper);
        let is_name = |field: &Code<'a>| !self.names.meaning(*field).is_list() || is_remark(field);
        row.name =
            before.last().or(remarks.first().filter(|_| callee.is_none())).copied().or(callee);
        (words < 2 && before.len() < 3 && remarks.len() < 2)
            .then_some(row)
            .filter(|_| before.iter().all(is_name) && remarks.iter().all(is_remark))
    }

    fn is_type_and_value(&self, ty: Code<'a>, value: Code<'a>) -> bool {
        let ty = self.names.meaning(ty);
        self.has_types()
            && self.is_value(value)
            && matches!(ty.sexp.datum, Datum::Symbol(_) | Datum::List(..) | Datum::String(_))
    }

    /// Whether `row` is a test even with no other beside it.
    pub(super) fn is_sure(&self, row: &Row<'a>) -> bool {
        let text = &row.run.program.text;
        let may_be_theirs = self.is_for_another && row.name.is_some() && !is_title(text);
        let Some(expected) = row.expected else { return may_be_theirs || self.is_program(text) };
        let is_error =
            self.names.meaning(expected).sexp.symbol().is_some_and(|it| it.as_str() == "error");
        is_error
            || self.is_value(expected)
                && (may_be_theirs || row.name.is_some() && text.contains('(') && !is_title(text))
            || if row.name.is_some() { self.may_be_program(text) } else { self.is_program(text) }
    }

    /// What `row` expects, if that is plain. With `is_bare`, its fields are data with no quote.
    pub(super) fn expected_of(&self, row: &Row<'a>, is_bare: bool) -> Result<Option<Expected>> {
        let read = |field: Code<'a>| {
            let meant = self.names.meaning(field);
            // Racket could not evaluate these, so a macro must quote them.
            let is_data = match meant.sexp.symbol().map(|name| name.as_str()) {
                Some(word) => word == "error" || self.has_types() && matches!(word, "int" | "bool"),
                None => {
                    let is_arrow =
                        |it: &Code<'_>| it.sexp.symbol().is_some_and(|it| it.as_str() == "->");
                    meant.is_list() && head(meant.sexp).is_none()
                        || meant.parts().iter().any(is_arrow)
                }
            };
            self.expected(field, &row.run, is_bare || is_data)
        };
        let Some(expected) = row.expected else { return Ok(None) };
        let Some(value) = row.value else { return read(expected) };
        let ty = read(expected)?.map(|ty| ty.at(Some(Phase::Check)));
        Ok(ty.zip(read(value)?).map(|both| Expected::Both(Box::new(both.into()))))
    }
}
