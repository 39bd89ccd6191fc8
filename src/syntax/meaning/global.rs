//! Global names, and the ways to misuse one.

use std::rc::Rc;

use super::Value;
use crate::error::{Error, Span};
use crate::syntax::code::Definition;
use crate::syntax::names::quoted;

/// What a name means outside every quantifier and `let`.
#[derive(Clone, Debug, Default)]
pub(in crate::syntax) enum Global {
    #[default]
    Undeclared,
    Value(Value),
    Function(Rc<Definition>),
}

impl Global {
    /// Why the name cannot be applied to so many arguments here.
    #[cold]
    pub(super) fn misuse(&self, name: &str, count: usize, span: Span) -> Error {
        let name = quoted(name);
        match self {
            Global::Function(function) if function.parameters.len() == count => Error::sort(
                span,
                format!("{name} is used inside or before its own definition"),
                "a definition may use only those that stand above it",
            ),
            Global::Function(function) => Error::sort(
                span,
                format!("{name} takes {} arguments, but is given {count}", function.parameters.len()),
                "give one argument for each parameter of its definition",
            ),
            Global::Value(_) => {
                Error::sort(span, format!("{name} is not a function"), "write it without arguments")
            }
            Global::Undeclared => Error::sort(
                span,
                format!("{name} is not declared"),
                "add it to the `vars` line, or bind it with `exists` or `forall`",
            ),
        }
    }
}
