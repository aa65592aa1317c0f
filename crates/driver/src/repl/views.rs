//! The REPL's commands that show something of an expression.

use super::workspace::Workspace;
use crate::report::screen_width;
use front::{Result, Source, visible};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    Type,
    Ast,
    Scopes,
    Trace,
    Derive,
}

impl View {
    pub(super) fn named(name: &str) -> Option<View> {
        Some(match name {
            "type" | "t" => View::Type,
            "ast" => View::Ast,
            "scopes" => View::Scopes,
            "trace" => View::Trace,
            "derive" => View::Derive,
            _ => return None,
        })
    }

    /// A view of an evaluation goes as far as that did, and any error comes after it.
    pub(super) fn show(self, source: &Source, workspace: &mut Workspace) -> Result<()> {
        let (text, error) = match self {
            View::Type => (workspace.session.type_to_text(source)?, None),
            View::Ast => (workspace.session.ast(source)?, None),
            View::Scopes => (study::scopes(&workspace.session, source)?, None),
            View::Trace | View::Derive => {
                let recording = workspace.record(source)?;
                let text = workspace.session.guarded(source, || match self {
                    View::Trace => study::trace(&recording),
                    _ => study::derivation(&recording, screen_width()),
                })?;
                (text, recording.error().cloned())
            }
        };
        workspace.session.machine().output.write(&format!("{}\n", visible(text.trim_end())))?;
        error.map_or(Ok(()), Err)
    }
}
