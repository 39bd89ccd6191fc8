//! The names that a script need not declare.

use crate::syntax::code::{CompareOp, Operator, Program, Symbol};

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    Operator(Operator),
    /// It changes only the sort.
    ToReal,
}

/// Those of the standard, and the few of Z3's that scripts commonly use.
const OPERATORS: [(&str, Operator); 30] = [
    ("not", Operator::Not),
    ("and", Operator::And),
    ("or", Operator::Or),
    ("xor", Operator::Xor),
    ("=>", Operator::Implies),
    ("implies", Operator::Implies),
    ("iff", Operator::Iff),
    ("ite", Operator::Ite),
    ("if", Operator::Ite),
    ("=", Operator::Compare(CompareOp::Equal)),
    ("<", Operator::Compare(CompareOp::Less)),
    ("<=", Operator::Compare(CompareOp::AtMost)),
    (">", Operator::Compare(CompareOp::Greater)),
    (">=", Operator::Compare(CompareOp::AtLeast)),
    ("distinct", Operator::Distinct),
    ("+", Operator::Add),
    ("-", Operator::Subtract),
    ("~", Operator::Subtract),
    ("*", Operator::Multiply),
    ("/", Operator::Divide),
    ("^", Operator::Power),
    ("**", Operator::Power),
    ("mod", Operator::Mod),
    ("div", Operator::Div),
    ("rem", Operator::Rem),
    ("abs", Operator::Abs),
    ("min", Operator::Min),
    ("max", Operator::Max),
    ("to_int", Operator::Floor),
    ("is_int", Operator::IsInteger),
];

/// A program whose first symbols are the built-in names, as [`of`] expects.
pub(super) fn program() -> Program {
    let mut program = Program::default();
    for name in OPERATORS.iter().map(|(name, _)| *name).chain(["to_real"]) {
        program.symbol(name);
    }
    program
}

#[inline]
pub(super) fn of(name: Symbol) -> Option<Builtin> {
    match OPERATORS.get(name as usize) {
        Some((_, operator)) => Some(Builtin::Operator(*operator)),
        None => (name as usize == OPERATORS.len()).then_some(Builtin::ToReal),
    }
}

/// Whether a name that was not declared looks like one of another SMT-LIB theory.
pub(super) fn is_foreign(name: &str, operands: usize) -> bool {
    const FUNCTIONS: &str = "select store concat sin cos tan exp log sqrt fp ubv_to_int sbv_to_int";
    const CONSTANTS: &str = "re.none re.all re.allchar real.pi RNE RNA RTP RTN RTZ";
    match operands {
        0 => CONSTANTS.split(' ').any(|known| known == name),
        _ => name.starts_with("bv") || name.contains('.') || FUNCTIONS.split(' ').any(|known| known == name),
    }
}
