//! Writing what inference finds into the program.

use crate::inferrer::infer;
use crate::substitutions::direct::Slots;
use front::{Result, Source, Text};
use language::Session;
use std::fmt::{self, Write};
use typing::{Constructor, Type};

/// The program as CHECKED writes it: each `?`, and each `emptylist`, is given the type that was found.
/// An unknown that is left could be any type, and is written `int`. So a name that is used at several
/// types, as exercise 7.29 allows, does not pass there.
pub fn annotated(session: &Session, source: &Source) -> Result<String> {
    session.with_program(source, |program| {
        let is_polymorphic = crate::polymorphism::EXERCISE.is_on(program.grammar);
        let (_, mut holes) = infer::<Slots>(program, &mut session.new_context(), is_polymorphic)?;
        // The text has no place for the holes of a right side, nor a second one for any of its own.
        let is_written = |word| ["?", "emptylist"].contains(&session.grammar().unaliased(word));
        holes.retain(|(span, _)| is_written(source.slice(*span)));
        holes.sort_by_key(|(span, _)| span.start());
        holes.dedup_by_key(|(span, _)| span.start());
        Text::whole(|out| {
            let mut done = 0;
            for (span, ty) in &holes {
                let is_list = session.grammar().unaliased(source.slice(*span)) != "?";
                out.write_str(
                    &source.text()[done..if is_list { span.end() } else { span.start() }],
                )?;
                out.write_str(if is_list { "[" } else { "" })?;
                write(ty, out)?;
                out.write_str(if is_list { "]" } else { " " })?;
                done = span.end();
            }
            out.write_str(&source.text()[done..])
        })
    })
}

/// `ty`, as a program writes it. That is not quite as it prints.
fn write(ty: &Type, out: &mut Text) -> fmt::Result {
    let several = |types: &[Type], out: &mut Text| {
        types.iter().enumerate().try_for_each(|(index, ty)| {
            out.write_str(if index > 0 { " * " } else { "" })?;
            out.deeper(|out| write(ty, out))
        })
    };
    match (ty.constructor(), ty.as_proc()) {
        (_, Some((arguments, result))) => {
            out.write_char('(')?;
            several(arguments, out)?;
            out.write_str(" -> ")?;
            several(std::slice::from_ref(result), out)?;
            out.write_char(')')
        }
        (Constructor::Word(word), _) if !ty.parts().is_empty() => {
            write!(out, "{word} ")?;
            several(ty.parts(), out)
        }
        (Constructor::Word(word), _) => out.write_str(word),
        _ => out.write_str("int"),
    }
}
