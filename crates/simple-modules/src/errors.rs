//! The errors of a run whose types have not been checked.

use crate::expressions::ModuleName;
use front::{Error, ErrorKind, Identifier};
use language::unknown;

/// `bound` is all the names of the environment.
pub fn no_module<'a>(name: &ModuleName, bound: impl Iterator<Item = &'a str>) -> Error {
    let modules = bound.filter_map(|key| key.strip_prefix(ModuleName::PREFIX));
    let others = modules.filter(|it| *it != name.id.name.as_str());
    unknown(ErrorKind::Runtime, "there is no module", &name.id, others)
}

pub fn lacks<'a>(
    module: &ModuleName,
    member: &Identifier,
    members: impl Iterator<Item = &'a str>,
) -> Error {
    let lack = format!("the module {} has no value", module.id.quoted());
    unknown(ErrorKind::Runtime, &lack, member, members)
}

pub fn has_no_members(module: &ModuleName) -> Error {
    let message =
        format!("nothing can be taken from {}, which is no simple module", module.id.quoted());
    typing::type_error(message, module.id.span)
}
