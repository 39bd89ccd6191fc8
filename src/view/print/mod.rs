//! Sets as formulas, as short as a person would write them. Each reads back to the same set.
//!
//! A cell becomes [statements](statement) with [small coefficients](shorten), a statement becomes a
//! line on a [blackboard], and a [chain] joins them into a [`Phrase`].

mod blackboard;
mod chain;
mod division;
mod flatten;
mod floors;
mod inequality;
mod list;
mod order;
mod phrase;
mod polynomial;
mod power;
mod shorten;
mod statement;
mod sum;
mod unreduced;

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::Write;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use blackboard::relation;
pub(crate) use order::in_reading_order;
pub(crate) use phrase::Phrase;
use phrase::Tightness;
pub(super) use shorten::telescoped;
pub(crate) use statement::Statement;
pub(super) use unreduced::residues;

use crate::arith::{Constraint, Int, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::syntax::{latex_name, smtlib_name, text_name};
use crate::theory::{AnyCell, Atom, Space, Theory, Variable, VariableSort};

/// The work that one answer may spend on being shorter than its canonical form.
const POLISH: u64 = 40_000_000;

/// Writes the sets of one formula, and charges all that it writes to the budget.
pub(crate) struct Printer<'a> {
    pub space: Space,
    /// The theory in which the cells are shown.
    pub shown: Theory,
    /// What goes without saying in a chain: ⊤, or over ℕ that no variable is negative.
    pub universe: AnyCell,
    /// Those that the author wrote.
    moduli: FxHashSet<Int>,
    /// Rows as the author wrote them, by their [residues](unreduced::residues).
    typed: FxHashMap<Constraint, Constraint>,
    pub variables: &'a [Variable],
    pub budget: &'a Budget,
    /// Written on first use: a model needs none of them.
    names: Vec<OnceCell<Phrase>>,
    /// The digits of big magnitudes, which take quadratic time to find.
    decimals: RefCell<FxHashMap<Int, Rc<str>>>,
    cells: RefCell<FxHashMap<AnyCell, Rc<[Statement]>>>,
    polish_left: Cell<u64>,
}

impl<'a> Printer<'a> {
    /// `variables` are the formula's first ones, up to the last that will be printed.
    pub fn new(space: &Space, variables: &'a [Variable], budget: &'a Budget) -> Printer<'a> {
        Printer {
            space: space.clone(),
            shown: space.theory,
            universe: AnyCell::top(),
            moduli: FxHashSet::default(),
            typed: FxHashMap::default(),
            variables,
            budget,
            names: variables.iter().map(|_| OnceCell::new()).collect(),
            decimals: RefCell::default(),
            cells: RefCell::default(),
            polish_left: Cell::new(POLISH),
        }
    }

    /// For the sets of a formula, under these names for its first variables.
    pub fn of(formula: &Formula, variables: &'a [Variable], budget: &'a Budget) -> Printer<'a> {
        let modulus = |node: &Node| match node {
            Node::Atom(Atom::Linear(row)) if !row.is_equation() => Some(row.modulus.clone()),
            _ => None,
        };
        let moduli = formula.nodes.iter().filter_map(modulus).collect();
        Printer { shown: formula.shown, moduli, ..Printer::new(&formula.space, variables, budget) }
    }

    pub fn name(&self, variable: Var) -> &Phrase {
        let name = &self.variables[variable as usize].name;
        self.names[variable as usize].get_or_init(|| Phrase {
            text: text_name(name).into(),
            latex: latex_name(name).into(),
            smtlib: smtlib_name(name).into(),
            binding: Tightness::Tight,
        })
    }

    /// The variables of a quantifier, for [`Phrase::quantified`].
    pub fn names(&self, variables: &[Var]) -> Phrase {
        let sort = |variable: Var| match self.variables[variable as usize].sort {
            VariableSort::Bool => "Bool",
            VariableSort::Real => "Real",
            VariableSort::Int => "Int",
        };
        let list = |write: &dyn Fn(Var) -> String, separator| {
            variables.iter().map(|&variable| write(variable)).collect::<Vec<_>>().join(separator)
        };
        let set = |variable: Var| match self.variables[variable as usize].sort {
            VariableSort::Int if self.shown == Theory::Mixed => [" ∈ ℤ", " \\in \\mathbb{Z}"],
            VariableSort::Real if self.shown == Theory::Mixed => [" ∈ ℝ", " \\in \\mathbb{R}"],
            _ => [""; 2],
        };
        Phrase {
            text: list(&|v| self.name(v).text.clone() + set(v)[0], ", "),
            latex: list(&|v| self.name(v).latex.clone() + set(v)[1], ", "),
            smtlib: list(&|v| format!("({} {})", self.name(v).smtlib, sort(v)), " "),
            binding: Tightness::Tight,
        }
    }

    /// Accounts for output, twice over: whoever receives it makes a copy.
    pub fn charge(&self, bytes: usize) -> Result<(), Limit> {
        self.budget.spend(bytes as u64 / 2)?;
        self.budget.keep(bytes as u64 / 4)
    }

    /// Runs a job that only makes the output shorter, unless it or all such jobs take too long.
    fn polish<T>(&self, work: u64, job: impl FnOnce() -> Result<T, Limit>) -> Result<Option<T>, Limit> {
        let (left, before) = (self.polish_left.get(), self.budget.spent());
        if left == 0 {
            return Ok(None);
        }
        let result = self.budget.attempt(work.min(left), job);
        self.polish_left.set(left.saturating_sub(self.budget.spent() - before));
        result
    }

    /// Appends the digits of `number`, without its sign.
    fn magnitude(&self, number: &Int, out: &mut String) -> Result<(), Limit> {
        if let Some(small) = number.to_i64() {
            let _ = write!(out, "{}", small.unsigned_abs());
            return Ok(());
        }
        let (number, mut decimals) = (number.abs(), self.decimals.borrow_mut());
        if let Some(digits) = decimals.get(&number) {
            *out += digits;
            return self.budget.spend(number.words());
        }
        self.budget.keep(4 * number.words())?;
        let digits: Rc<str> = number.digits(self.budget)?.into();
        *out += &digits;
        decimals.insert(number, digits);
        Ok(())
    }

    /// As numbers cross the interface: `-7`.
    pub fn integer(&self, number: &Int) -> Result<String, Limit> {
        self.fraction(&number.clone().into())
    }

    /// As numbers cross the interface: `-7` or `1/3`.
    pub fn fraction(&self, number: &Rational) -> Result<String, Limit> {
        let mut out = String::new();
        self.write_fraction(number, &mut out)?;
        self.charge(out.len())?;
        Ok(out)
    }

    /// Appends what [`Printer::fraction`] gives, and leaves it to the caller to charge for that.
    pub fn write_fraction(&self, number: &Rational, out: &mut String) -> Result<(), Limit> {
        if number.numer().is_negative() {
            out.push('-');
        }
        self.magnitude(number.numer(), out)?;
        if !number.denom().is_one() {
            out.push('/');
            self.magnitude(number.denom(), out)?;
        }
        Ok(())
    }

    /// A cell on its own.
    pub fn cell(&self, cell: &AnyCell) -> Result<Phrase, Limit> {
        self.conjunction(&self.statements(cell)?)
    }

    fn conjunction(&self, statements: &[Statement]) -> Result<Phrase, Limit> {
        let is_equation =
            |statement: &&Statement| matches!(statement, Statement::Linear(row) if row.is_equation());
        let in_system = statements.iter().filter(is_equation).count() > 1;
        // Inequalities stand between the equations and the congruences.
        let (mut before, mut inequalities, mut after) = (Vec::new(), Vec::new(), Vec::new());
        for statement in statements {
            match statement {
                Statement::Inequality(inequality) => inequalities.push(inequality),
                Statement::Linear(row) if !row.is_equation() => {
                    after.push(self.laid_out(statement, true, in_system)?)
                }
                Statement::Proposition(_)
                | Statement::Linear(_)
                | Statement::Range(..)
                | Statement::Equation(_) => before.push(self.laid_out(statement, true, in_system)?),
            }
        }
        before.extend(self.inequalities(inequalities)?.into_iter().chain(after));
        Ok(Phrase::and(before))
    }
}
