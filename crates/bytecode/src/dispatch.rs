//! Finding a method or a member. Each selector has a row of answers, one for each shape. An answer
//! is worked out when it is first needed, and is 0 until then.

use crate::instruction::{Code, Question, Selector};
use core_lang::{Member, ShapeId, Shapes};
use front::Result;
use resources::memory;

/// The most shapes in a row. With more in the program, a row has those round the latest that it met.
const WIDEST: usize = 1024;

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Row {
    /// Its first shape, how many it has, and where their answers start.
    pub first: u32,
    pub count: u32,
    pub start: u32,
}

#[derive(Default)]
pub struct Dispatch {
    pub rows: Vec<Row>,
    pub answers: Vec<u32>,
}

impl Dispatch {
    #[inline(always)]
    pub fn answer(&self, selector: Selector, shape: ShapeId) -> Option<u32> {
        let row = self.rows[selector as usize];
        let index = Some(shape.wrapping_sub(row.first)).filter(|&index| index < row.count)?;
        Some(self.answers[(row.start + index) as usize]).filter(|&answer| answer != 0)
    }

    /// Keeps the answer for `shape`, and says whether there is one.
    pub(crate) fn learn(
        &mut self,
        selector: Selector,
        shape: ShapeId,
        shapes: &Shapes,
        code: &Code,
    ) -> Result<bool> {
        let Some(answer) = answer_of(selector, shape, shapes, code) else { return Ok(false) };
        let row = &mut self.rows[selector as usize];
        if shape.wrapping_sub(row.first) >= row.count {
            let count = shapes.len().next_power_of_two().min(WIDEST);
            if count > row.count as usize {
                memory::reserve(&mut self.answers, count)?;
                (row.start, row.count) = (self.answers.len() as u32, count as u32);
                self.answers.resize(self.answers.len() + count, 0);
            }
            self.answers[row.start as usize..][..count].fill(0);
            row.first = shape - shape % row.count;
        }
        self.answers[(row.start + shape - row.first) as usize] = answer;
        Ok(true)
    }
}

/// None, if to ask is an error.
pub fn answer_of(selector: Selector, shape: ShapeId, shapes: &Shapes, code: &Code) -> Option<u32> {
    let ((name, question), shape) = (code.selectors[selector as usize], &shapes[shape as usize]);
    match (question, shape.members.get(&name)) {
        (Question::Method(count), Some(&Member::Method { number, arity, .. }))
            if arity == count as usize =>
        {
            Some(code.templates[*code.methods.get(&number)? as usize].entry)
        }
        (Question::Member, Some(&Member::Field(index))) => Some(index as u32 + 1),
        (Question::Understands, member) if shape.is_class() => {
            Some(if member.is_some() { Question::YES } else { Question::NO })
        }
        _ => None,
    }
}
