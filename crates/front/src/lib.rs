//! Everything between a file's bytes and a syntax tree, for any language.
//!
//! | module | job |
//! | --- | --- |
//! | [`lex`] | nom combinators for the pieces of a token |
//! | [`grammar`] | the productions in force, and the words that they reserve |
//! | [`parse`] | nom combinators over tokens |
//! | [`sexp`] | the reader of S-expressions |
//! | [`tree`] | trees, and how a form describes itself |
//! | [`print`](mod@print) | a tree as program text, or as the book prints it |
//! | [`scopes`] | which declaration each variable means |

mod bindings;
mod cause;
mod decode;
mod encoding;
mod error;
pub mod grammar;
pub mod lex;
mod name;
pub mod parse;
pub mod print;
mod render;
pub mod scopes;
pub mod sexp;
#[doc(hidden)]
pub mod sketch;
mod source;
mod template;
mod text;
pub mod tree;

#[doc(hidden)]
pub use bindings::Bindings;
#[doc(hidden)]
pub use cause::{Cause, Flag, Wanted};
pub use decode::{MAX_SOURCE_BYTES, ReadError};
pub use encoding::Encoding;
pub use error::{Edit, Error, ErrorKind, Result};
pub use grammar::{Grammar, Production};
pub use name::{Identifier, Name};
pub use source::{Position, Source, Span};
pub use text::{Text, abridged, counted, listed, visible};
pub use tree::{Describe, Form, Node, Phrase, Rebuild};
