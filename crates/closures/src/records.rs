//! A closure for each primitive on records, arrays and thunks.

use crate::compiler::Compiler;
use crate::data::{Code, Layout, Record, Run, Site, Val};
use crate::general::{General, answer};
use crate::value::first_of;
use core_lang::{Manner, Member, Op, ShapeId, shape};
use front::{Error, Result};
use resources::{Deep, memory};
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub(crate) fn primitive(
    compiler: &Compiler<'_>,
    op: Op,
    general: General,
    operands: Vec<Code>,
) -> Result<Code> {
    let site = Site { span: general.0, manner: Manner::Free };
    Ok(match op {
        Op::Is(id) => general.on_one(operands, move |val| answer(of_shape(val, id).is_some())),
        Op::Record(id) => {
            let layout = compiler.layout(id);
            match operands.len() {
                1 => general.code::<1>(operands, move |vals, _| {
                    Ok(Some(new(&layout, vals.iter().cloned())))
                }),
                _ => general.code::<2>(operands, move |vals, _| {
                    Ok(Some(new(&layout, vals.iter().cloned())))
                }),
            }
        }
        Op::Blank(id, count) => {
            let layout = compiler.layout(id);
            general
                .code(operands, move |[], _| Ok(Some(new(&layout, (0..count).map(|_| Val::Unset)))))
        }
        Op::Field(index) => general.on_one(operands, move |val| field(val, index)),
        Op::Filled(index) => general
            .on_one(operands, move |val| field(val, index).filter(|it| !matches!(it, Val::Unset))),
        Op::SetField(index) => {
            general.code(operands, move |[record, val], run| Ok(set(record, index, val, run)))
        }
        Op::Member(name) => general.on_one(operands, move |val| {
            match as_record(val)?.layout.shape.members.get(&name)? {
                Member::Field(index) => field(val, *index),
                Member::Method { .. } => None,
            }
        }),
        Op::Understands(name) => general.on_one(operands, move |val| {
            let class = Some(&as_record(val)?.layout.shape).filter(|it| it.is_class())?;
            answer(class.members.contains_key(&name))
        }),

        Op::Array => {
            let layout = compiler.layout(shape::ARRAY);
            general.code(operands, move |[length, content], _| {
                array(&layout, length, |_| content.clone())
            })
        }
        Op::ArrayOfCells => {
            let (layout, cell) = (compiler.layout(shape::ARRAY), compiler.layout(shape::CELL));
            general.code(operands, move |[length, content, first], _| {
                let first = if let Val::Int(first) = first { *first } else { 0 };
                array(&layout, length, |index| {
                    new(&cell, [content.clone(), Val::Int(first + index)].into_iter())
                })
            })
        }
        Op::Length => general.on_one(operands, |val| {
            Some(Val::Int(of_shape(val, shape::ARRAY)?.fields.borrow().len() as i64))
        }),
        Op::Element => general.code(operands, |[array, index], _| {
            Ok(element(array, index).and_then(|index| field(array, index)))
        }),
        Op::SetElement => general.code(operands, |[array, index, val], run| {
            Ok(element(array, index).and_then(|index| set(array, index, val, run)))
        }),

        Op::Peek => general.on_one(operands, |val| match of_shape(val, shape::PENDING) {
            Some(thunk) if thunk.is_forced.get() => field(val, 0),
            _ => Some(val.clone()),
        }),
        Op::Force => general.code(operands, move |[val], run| {
            match (of_shape(val, shape::PENDING), field(val, 0)) {
                (Some(thunk), Some(Val::Closure(code))) if !thunk.is_forced.get() => {
                    let value = run.call(&first_of(code), 0, run.stack.len(), &site)?;
                    thunk.is_forced.set(true);
                    Ok(set(val, 0, &value, run).map(|_| value))
                }
                (Some(_), value) => Ok(value),
                (None, _) => Ok(Some(val.clone())),
            }
        }),
        _ => return Err(Error::usage("the variant `closures` has no exceptions or threads")),
    })
}

fn new(layout: &Rc<Layout>, fields: impl Iterator<Item = Val>) -> Val {
    let (fields, is_forced, is_suspect) =
        (RefCell::new(fields.collect::<SmallVec<_>>()), Cell::new(false), Cell::new(false));
    Val::Record(Rc::new(Deep::new(Record {
        layout: layout.clone(),
        fields,
        is_forced,
        is_suspect,
    })))
}

fn array(layout: &Rc<Layout>, length: &Val, element: impl Fn(i64) -> Val) -> Result<Option<Val>> {
    let &Val::Int(length @ 1..) = length else { return Ok(None) };
    let count = usize::try_from(length).unwrap_or(usize::MAX);
    memory::check_room(count.saturating_mul(size_of::<Val>()))?;
    let array = new(layout, (0..length).map(element).take_while(|_| memory::check().is_ok()));
    Ok(memory::check().map(|()| Some(array))?)
}

#[inline(always)]
fn as_record(val: &Val) -> Option<&Rc<Deep<Record>>> {
    if let Val::Record(record) = val { Some(record) } else { None }
}

#[inline(always)]
fn of_shape(val: &Val, id: ShapeId) -> Option<&Rc<Deep<Record>>> {
    as_record(val).filter(|record| record.layout.id == id)
}

#[inline(always)]
fn field(val: &Val, index: usize) -> Option<Val> {
    as_record(val)?.fields.borrow().get(index).cloned()
}

fn element(array: &Val, index: &Val) -> Option<usize> {
    if let Val::Int(index) = index {
        of_shape(array, shape::ARRAY).and((*index).try_into().ok())
    } else {
        None
    }
}

/// Gives what the field held.
#[inline(always)]
fn set(record: &Val, index: usize, val: &Val, run: &mut Run<'_>) -> Option<Val> {
    let (record, suspects) = (as_record(record)?, &mut run.session.suspects);
    if !matches!(val, Val::Int(_)) && !record.is_suspect.replace(true) {
        if suspects.len() == suspects.capacity() {
            suspects.retain(|suspect| suspect.strong_count() > 0);
            suspects.reserve(suspects.len());
        }
        suspects.push(Rc::downgrade(record));
    }
    Some(std::mem::replace(record.fields.borrow_mut().get_mut(index)?, val.clone()))
}
