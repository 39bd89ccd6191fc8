//! Resolves a term's names and checks its sorts, as its code is written.
//!
//! The code is postfix, so a stack of sorts is enough. For `(mod (/ x 10) 10)` the stack goes
//! `Int`, `Int Int`, `Real`, `Real Int`, and there `mod` finds a real and refuses. The machine that runs
//! the code knows only numbers and formulas, and would take the remainder of a fraction.
//!
//! An integer is accepted wherever a real is expected. A term of numerals alone has the sort
//! [`Sort::Number`], since the logic says whether those are integers. A stand-in for a term of another
//! theory has the sort [`Sort::Open`], and passes only for a formula.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::builtin::{self, Builtin};
use super::scope::{FunctionSort, Named, Namespace, SymbolTable};
use crate::error::{Error, Span};
use crate::syntax::code::{CompareOp, Op, Operator, Program, Sort, Symbol};
use crate::syntax::names::quoted;

/// A term that has been read, and waits for its operation.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub sort: Sort,
    span: Span,
}

/// A name that was bound, and the sort that it had before.
struct Shadowing {
    name: Symbol,
    earlier: Option<Sort>,
}

/// A name that `:named` gives in the command at hand.
#[derive(Debug)]
pub(super) struct TermLabel {
    pub name: Symbol,
    pub named: Named,
}

/// The state within one command.
pub(super) struct Checker<'a> {
    pub names: &'a SymbolTable,
    operands: Vec<Operand>,
    locals: FxHashMap<Symbol, Sort>,
    bindings: Vec<Shadowing>,
    /// How many of the bindings are quantified variables or parameters.
    variables: usize,
    pub labels: Vec<TermLabel>,
    /// By name, the position in `labels`.
    labelled: FxHashMap<Symbol, usize>,
    /// The positions in the table of the names mentioned, if the command needs to know.
    pub uses: Option<Vec<usize>>,
}

fn described(sort: Sort) -> &'static str {
    match sort {
        Sort::Bool => "true or false",
        Sort::Int | Sort::Number => "an integer",
        Sort::Real => "a real",
        Sort::Other | Sort::Open => "of another sort",
    }
}

impl Operand {
    /// Checks that it may stand where `wanted` is expected.
    #[inline]
    pub fn fit(self, wanted: Sort) -> Result<(), Error> {
        match (self.sort, wanted) {
            (Sort::Int | Sort::Number, Sort::Int | Sort::Real) | (Sort::Open, Sort::Bool) => Ok(()),
            (sort, _) if sort == wanted => Ok(()),
            _ => Err(self.misfit(wanted)),
        }
    }

    #[cold]
    fn misfit(self, wanted: Sort) -> Error {
        let (needed, help) = match (self.sort, wanted) {
            (Sort::Other | Sort::Open, _) => {
                let message = "this has a sort other than Int, Real and Bool";
                return Error::outside(self.span, message, "use only those three sorts");
            }
            (Sort::Real, Sort::Int) => {
                ("an integer", "divide integers with `div`, or round down with `to_int`")
            }
            (Sort::Bool, Sort::Int | Sort::Real) => {
                ("a number", "to count it as 0 or 1, write `(ite … 1 0)`")
            }
            (_, Sort::Bool) => ("something true or false", "compare it with something, as in `(= x 0)`"),
            _ => ("a term of another sort", "check the sorts in the declaration"),
        };
        Error::sort(self.span, format!("this is {}, where {needed} is needed", described(self.sort)), help)
    }
}

fn all_fit(operands: &[Operand], wanted: Sort) -> Result<(), Error> {
    operands.iter().try_for_each(|operand| operand.fit(wanted))
}

/// The sort of a sum of the operands.
#[inline]
fn widest_number(operands: &[Operand]) -> Result<Sort, Error> {
    let mut widest = Sort::Number;
    for operand in operands {
        operand.fit(Sort::Real)?;
        if widest == Sort::Number || operand.sort == Sort::Real {
            widest = operand.sort;
        }
    }
    Ok(widest)
}

/// The sort of operands that are either all formulas or all numbers.
fn common_sort(operands: &[Operand]) -> Result<Sort, Error> {
    match operands[0].sort {
        Sort::Bool => all_fit(operands, Sort::Bool).map(|()| Sort::Bool),
        _ => widest_number(operands),
    }
}

/// The sort of an operator's result. The operands are as many as it takes.
#[inline]
fn result_of(operator: Operator, operands: &[Operand]) -> Result<Sort, Error> {
    use Operator::*;
    match operator {
        Not | And | Or | Xor | Implies | Iff => all_fit(operands, Sort::Bool).map(|()| Sort::Bool),
        Ite => operands[0].fit(Sort::Bool).and_then(|()| common_sort(&operands[1..])),
        Compare(CompareOp::Equal) | Distinct => common_sort(operands).map(|_| Sort::Bool),
        Compare(_) | IsInteger => all_fit(operands, Sort::Real).map(|()| Sort::Bool),
        Divides => all_fit(operands, Sort::Int).map(|()| Sort::Bool),
        Mod | Div | Rem => all_fit(operands, Sort::Int).map(|()| Sort::Int),
        Floor => all_fit(operands, Sort::Real).map(|()| Sort::Int),
        Divide => all_fit(operands, Sort::Real).map(|()| Sort::Real),
        // The rest of a script's operators are `+`, `-`, `*`, `^`, `abs`, `min` and `max`.
        _ => widest_number(operands),
    }
}

impl<'a> Checker<'a> {
    pub fn new(names: &'a SymbolTable) -> Checker<'a> {
        Checker {
            names,
            operands: Vec::new(),
            locals: FxHashMap::default(),
            bindings: Vec::new(),
            variables: 0,
            labels: Vec::new(),
            labelled: FxHashMap::default(),
            uses: None,
        }
    }

    /// What a name means outside every quantifier and `let`, unless it is built in.
    #[inline]
    pub fn look_up(&mut self, name: Symbol, namespace: Namespace) -> Option<&'a Named> {
        let position = self.names.position(name, namespace)?;
        if let Some(uses) = &mut self.uses {
            uses.push(position);
        }
        Some(&self.names.entries()[position].named)
    }

    /// Opens the scope of a quantified variable or of a definition's parameter.
    pub fn bind_variable(&mut self, name: Symbol, sort: Sort) {
        self.bind(name, sort);
        self.variables += 1;
    }

    fn bind(&mut self, name: Symbol, sort: Sort) {
        self.bindings.push(Shadowing { name, earlier: self.locals.insert(name, sort) });
    }

    fn unbind(&mut self, count: u32) {
        for Shadowing { name, earlier } in self.bindings.drain(self.bindings.len() - count as usize..).rev() {
            match earlier {
                Some(sort) => self.locals.insert(name, sort),
                None => self.locals.remove(&name),
            };
        }
    }

    /// Takes the term that was read last.
    pub fn take(&mut self) -> Operand {
        self.operands.pop().expect("the parser puts operands before their operation")
    }

    /// Replaces the last operands by a stand-in.
    pub fn forget(&mut self, count: usize, span: Span) {
        self.operands.truncate(self.operands.len() - count);
        self.operands.push(Operand { sort: Sort::Open, span });
    }

    /// For `(as term sort)`. A stand-in stays one.
    pub fn ascribe(&mut self, sort: Sort) -> Result<(), Error> {
        let operand = self.take();
        let sort = if operand.sort == Sort::Open { Sort::Open } else { sort };
        self.operands.push(Operand { sort, ..operand });
        operand.fit(sort)
    }

    /// Checks the next operation, and gives it back with its name resolved.
    #[inline]
    pub fn check(&mut self, op: Op, span: Span, program: &mut Program) -> Result<Op, Error> {
        let first = self.operands.len() - op.operands();
        let (op, sort) = match op {
            Op::Truth(_) => (op, Sort::Bool),
            Op::Integer(_) => (op, Sort::Number),
            Op::Decimal(_) => (op, Sort::Real),
            Op::Name(name) => match self.locals.get(&name) {
                Some(sort) => (op, *sort),
                None => self.call(name, first, span, program)?,
            },
            Op::Call(name, _) => self.call(name, first, span, program)?,
            Op::Apply(operator, _) => (op, result_of(operator, &self.operands[first..])?),
            Op::Let(ref names) => {
                (first..).zip(names).for_each(|(at, name)| self.bind(*name, self.operands[at].sort));
                self.operands.truncate(first);
                return Ok(op);
            }
            Op::EndLet(count) => {
                self.unbind(count);
                (op, self.operands[first].sort)
            }
            Op::Bind(name, sort) => {
                self.bind_variable(name, sort);
                return Ok(op);
            }
            Op::Quantify(_, count) => {
                self.unbind(count);
                self.variables -= count as usize;
                self.operands[first].fit(Sort::Bool)?;
                (op, Sort::Bool)
            }
            Op::Label(name) => {
                let sort = self.operands[first].sort;
                (Op::Label(self.label(name, sort, span, program)?), sort)
            }
            _ => unreachable!("the other operations belong to the formula language"),
        };
        self.operands.truncate(first);
        self.operands.push(Operand { sort, span });
        Ok(op)
    }

    /// Applies a global name to the operands from position `first` on.
    #[inline]
    fn call(
        &mut self,
        name: Symbol,
        first: usize,
        span: Span,
        program: &Program,
    ) -> Result<(Op, Sort), Error> {
        let named = match self.labelled.get(&name) {
            Some(position) => Some(&self.labels[*position].named),
            None => self.look_up(name, Namespace::Terms),
        };
        let operands = &self.operands[first..];
        let signature = match (named, builtin::of(name)) {
            (Some(Named::Constant(known, _) | Named::Definition(known) | Named::Label(known)), _) => known,
            (Some(Named::Foreign(reason) | Named::Refused(reason) | Named::Ambiguous(reason)), _) => {
                let reason = &reason.diagnostics()[0];
                return Err(Error::new(reason.code, span, reason.message.as_str(), reason.help.as_str()));
            }
            (None, Some(builtin)) => return apply(builtin, operands, span),
            (None | Some(Named::Sort { .. }), _) => {
                return Err(undeclared(program.name(name), operands, span));
            }
        };
        if signature.parameters.len() != operands.len() {
            return Err(miscount(program.name(name), signature.parameters.len(), operands.len(), span));
        }
        operands.iter().zip(&signature.parameters).try_for_each(|(operand, sort)| operand.fit(*sort))?;
        Ok((Op::Call(signature.slot, operands.len() as u32), signature.result))
    }

    /// Notes a label, and gives its slot.
    fn label(
        &mut self,
        name: Symbol,
        sort: Sort,
        span: Span,
        program: &mut Program,
    ) -> Result<Symbol, Error> {
        let slot = program.namesake(name);
        let is_taken = self.labelled.contains_key(&name)
            || matches!(self.names.get(name, Namespace::Terms), Some(Named::Label(_)));
        let named = if self.variables > 0 {
            // The term may mention a variable that means nothing outside.
            let message =
                format!("{} names a term under a quantifier or in a function", quoted(program.name(name)));
            Named::Refused(Rc::new(Error::outside(span, message, "name the whole assertion instead")))
        } else if is_taken {
            return Err(declared_twice(program.name(name), span));
        } else {
            Named::Label(FunctionSort { slot, parameters: Vec::new(), result: sort })
        };
        self.labelled.insert(name, self.labels.len());
        self.labels.push(TermLabel { name, named });
        Ok(slot)
    }
}

#[inline]
fn apply(builtin: Builtin, operands: &[Operand], span: Span) -> Result<(Op, Sort), Error> {
    let (operator, is_counted) = match builtin {
        Builtin::Operator(operator) => (operator, operator.takes(operands.len())),
        Builtin::ToReal => (Operator::Add, operands.len() == 1),
    };
    if !is_counted {
        let message = format!("this operation cannot take {} operands", operands.len());
        return Err(Error::sort(span, message, "check the brackets around its operands"));
    }
    let sort = result_of(operator, operands)?;
    let count = operands.len() as u32;
    Ok(match (builtin, operator) {
        (Builtin::ToReal, _) => (Op::Apply(operator, count), Sort::Real),
        (_, Operator::Power) if sort != Sort::Real => (Op::Apply(Operator::WholePower, count), sort),
        _ => (Op::Apply(operator, count), sort),
    })
}

#[cold]
pub(super) fn declared_twice(name: &str, span: Span) -> Error {
    Error::sort(span, format!("{} is declared twice", quoted(name)), "give each thing its own name")
}

#[cold]
pub(super) fn miscount(name: &str, wanted: usize, given: usize, span: Span) -> Error {
    let message = format!("{} takes {wanted} arguments, but is given {given}", quoted(name));
    Error::sort(span, message, "give one argument for each parameter of its definition")
}

#[cold]
fn undeclared(name: &str, operands: &[Operand], span: Span) -> Error {
    let is_foreign = |operand: &Operand| matches!(operand.sort, Sort::Other | Sort::Open);
    if builtin::is_foreign(name, operands.len()) || operands.iter().any(is_foreign) {
        let message = format!("{} is not an operation of linear arithmetic or of logic", quoted(name));
        return Error::outside(span, message, "use only linear terms over Int, Real and Bool");
    }
    let help = "introduce it first with `declare-const` or `define-fun`";
    Error::sort(span, format!("{} is not declared", quoted(name)), help)
}
