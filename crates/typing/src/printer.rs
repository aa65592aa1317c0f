//! Types as text: the book's `type-to-external-form`.

use crate::{Constructor, Type};
use front::{Result, Text};
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

/// The most bytes of a type that a message or a view shows.
const LONGEST: usize = 120;

/// Writes types. It names their unknowns from `tvar0`, in the order in which it meets them.
#[derive(Default)]
pub struct Printer {
    names: FxHashMap<usize, String>,
}

impl Printer {
    /// Gives the unknown with this number a name of its own.
    pub fn name(&mut self, unknown: usize, name: String) {
        self.names.insert(unknown, name);
    }

    /// The whole of `ty`, unless that passes the memory limit.
    pub fn whole(&mut self, ty: &Type) -> Result<String> {
        resources::memory::check_room(least_length(ty, &mut FxHashMap::default())?)?;
        Text::whole(|out| self.write(ty, out))
    }

    /// As much of `ty` as suits a message.
    pub fn brief(&mut self, ty: &Type) -> String {
        self.within(LONGEST, ty)
    }

    /// About the first `longest` bytes of `ty`.
    pub fn within(&mut self, longest: usize, ty: &Type) -> String {
        Text::brief(longest, |out| self.write(ty, out))
    }

    /// Adds `ty` to `out`.
    pub fn write(&mut self, ty: &Type, out: &mut Text) -> fmt::Result {
        let word = match ty.constructor() {
            Constructor::Unknown(number) | Constructor::Generic(number) => {
                let next = self.names.len();
                return out
                    .write_str(self.names.entry(number).or_insert_with(|| format!("tvar{next}")));
            }
            Constructor::Named(name, _) | Constructor::Opaque(name, _) => {
                return out.write_str(name.as_str());
            }
            Constructor::Word(word) if ty.parts().is_empty() => return out.write_str(word),
            Constructor::Word(word) => word,
            Constructor::Proc => "",
        };
        write!(out, "({word}")?;
        for (index, part) in ty.parts().iter().enumerate() {
            out.write_str(match (word, index, index + 1 == ty.parts().len()) {
                ("", 0, false) => "",
                ("", 0, true) => "-> ",
                ("", _, false) => " * ",
                ("", _, true) => " -> ",
                _ => " ",
            })?;
            out.deeper(|out| self.write(part, out))?;
        }
        out.write_char(')')
    }
}

/// Fewer bytes than the text of `ty` has. A shared part is measured once.
fn least_length(ty: &Type, known: &mut FxHashMap<usize, usize>) -> Result<usize> {
    if let Some(length) = known.get(&ty.id()) {
        return Ok(*length);
    }
    let mut length = if ty.parts().is_empty() { 1 } else { 5_usize };
    for part in ty.parts() {
        length = length.saturating_add(resources::stack::deeper(|| least_length(part, known))?);
    }
    known.insert(ty.id(), length);
    Ok(length)
}
