//! Global names, and the ways to misuse one.

use std::rc::Rc;

use super::Value;
use crate::error::{Error, Span};
use crate::syntax::code::{Definition, Operator};
use crate::syntax::names::quoted;

/// What a name means outside every quantifier and `let`.
#[derive(Clone, Debug, Default)]
pub(in crate::syntax) enum Global {
    #[default]
    Undeclared,
    Value(Value),
    Function(Rc<Definition>),
    Operator(Operator),
    /// Declared, but an error to use.
    Broken(Rc<Error>),
}

impl Global {
    /// Why the name cannot be applied to so many arguments here.
    #[cold]
    pub(super) fn misuse(&self, name: &str, count: usize, span: Span, in_script: bool) -> Error {
        let foreign = name.starts_with("bv") || name.contains('.') || FOREIGN.contains(&name);
        let name = quoted(name);
        match self {
            Global::Broken(reason) => {
                let reason = &reason.errors[0];
                Error::new(reason.code, span, reason.message.as_str(), reason.help.as_str())
            }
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
            Global::Value(_) | Global::Operator(_) => {
                Error::sort(span, format!("{name} is not a function"), "write it without arguments")
            }
            Global::Undeclared if in_script && foreign && count > 0 => Error::outside(
                span,
                format!("{name} is not an operation of linear arithmetic or of logic"),
                "use only linear terms over Int, Real and Bool",
            ),
            Global::Undeclared if in_script => Error::sort(
                span,
                format!("{name} is not declared"),
                "introduce it first with `declare-const` or `define-fun`",
            ),
            Global::Undeclared => Error::sort(
                span,
                format!("{name} is not declared"),
                "add it to the `vars` line, or bind it with `exists` or `forall`",
            ),
        }
    }
}

/// Operations of other SMT-LIB theories, beside those known by a prefix such as `bv` or `str.`.
const FOREIGN: [&str; 12] = [
    "select",
    "store",
    "concat",
    "sin",
    "cos",
    "tan",
    "exp",
    "log",
    "sqrt",
    "fp",
    "ubv_to_int",
    "sbv_to_int",
];
