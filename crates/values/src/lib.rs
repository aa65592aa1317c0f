//! What programs compute with: integers, values, environments and the store.
//!
//! Nothing here knows a syntax tree. A procedure is opaque, and each language opens its own.

mod environment;
mod integer;
mod list;
mod names;
mod notation;
mod procedure;
mod store;
pub mod tally;
mod value;

#[doc(hidden)]
pub use environment::Extension;
pub use environment::{Environment, Inspect, Recursive, Rib, Values};
pub use integer::{Big, Integer};
pub use list::List;
pub use names::Names;
pub use notation::Notation;
pub use procedure::{Proc, Procedure, ProcedureView};
pub use store::{Reference, Store};
pub use value::{Boolean, Datum, Pair, Value};
