//! What one attempt to express a meaning in one theory has at hand. Its steps stand in the files beside this one.

use rustc_hash::FxHashMap;

use super::obstacle::{Obstacle, ObstacleKind};
use super::output::{Lowered, Output};
use super::summaries::Summary;
use crate::arith::{Int, Quasi, Ring, Sorts, Var};
use crate::budget::Budget;
use crate::error::Span;
use crate::syntax::meaning::{Graph, Id, LinearRelation};
use crate::theory::{Theory, Variable, VariableSort};

/// What a source asserts.
#[derive(Clone, Copy)]
pub(in crate::syntax) struct Meaning<'a> {
    pub graph: &'a Graph,
    /// All of them hold.
    pub roots: &'a [Id],
    /// In the order shown to the user.
    pub free: &'a [Id],
    /// Whether to fold `true` and `false` away. A typed formula keeps them, as its steps follow its text.
    pub simplify: bool,
    /// Whether it only defines a term's value, which may be negative even over ℕ.
    pub is_term: bool,
}

impl Meaning<'_> {
    /// [`Graph::uses`] of the roots.
    pub fn uses(&self) -> Vec<u8> {
        self.graph.uses(self.roots.iter().copied())
    }
}

/// The atoms that an attempt may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Target {
    /// That of the cells.
    pub theory: Theory,
    /// As [`Formula::shown`](crate::formula::Formula::shown).
    pub shown: Theory,
    /// The numbers of a variable with no stated sort. If they are ℕ, no integer variable is negative.
    pub unstated: Theory,
    /// Whether only the paper's atoms will do, and no other inequality or floor.
    pub is_in_paper: bool,
    /// Whether it is to be shown beside the source. What goes without saying over ℕ then has no span, and a
    /// variable that is made up has no name.
    pub is_verbatim: bool,
}

pub(super) struct Lowering<'a> {
    pub graph: &'a Graph,
    /// As [`Meaning::uses`].
    pub uses: &'a [u8],
    pub target: Target,
    pub budget: &'a Budget,
    pub output: Output<'a>,
    /// By item, for formulas.
    pub lowered: Vec<Lowered>,
    /// By item, for variables and for the unknowns that were given a variable. Otherwise `Var::MAX`.
    pub positions: Vec<Var>,
    pub variables: Vec<Variable>,
    pub free: usize,
    /// The unknowns that were given a variable and await their definition, by their [`Anchor`].
    pub undefined: FxHashMap<Anchor, Vec<Id>>,
    /// By item. Empty until it is needed.
    pub anchors: Vec<Anchor>,
    /// For the unknowns that are not variables.
    pub facts: FxHashMap<Id, Facts>,
    /// The relations met while splitting cases.
    pub known: FxHashMap<LinearRelation, Lowered>,
    /// For the choices that were asked for one. `None` if it has too many values.
    pub summaries: FxHashMap<Id, Option<Summary>>,
    /// Where the relation at hand is written.
    pub span: Span,
}

/// The outermost place at which an item has a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Anchor {
    /// It mentions only free variables.
    Root,
    /// Under the quantifier of this variable, the innermost that it mentions.
    Variable(Id),
    /// It has a quantifier of its own, so its variables do not tell.
    Unknown,
}

/// The least and the greatest value.
#[derive(Clone, Debug)]
pub(super) struct ValueSpan {
    pub low: Int,
    pub high: Int,
}

/// What is known of an unknown without splitting it into cases.
#[derive(Clone, Debug, Default)]
pub(super) struct Facts {
    pub reach: Option<ValueSpan>,
    /// The one variable that it depends on, if it is made of that and remainders alone.
    pub variable: Option<Id>,
    /// Why no case of it is in the theory.
    pub foreign: Option<ObstacleKind>,
    /// Beyond the paper, a remainder written with a floor. Its variables are items.
    pub floored: Option<Quasi>,
    /// Beyond the paper, into how many cases a choice or a magnitude splits a relation.
    pub cases: u32,
    /// Whether a real variable may keep its value from being an integer.
    pub is_real: bool,
}

impl Lowering<'_> {
    pub fn theory(&self) -> Theory {
        self.target.theory
    }

    pub fn is_variable(&self, id: Id) -> bool {
        self.positions[id as usize] != Var::MAX
    }

    /// The sort of a variable that stands at this position.
    pub fn sort(&self, id: Id) -> VariableSort {
        self.variables[self.positions[id as usize] as usize].sort
    }

    pub fn stuck(&mut self, cause: ObstacleKind) -> Lowered {
        self.output.stuck(Obstacle { cause, span: self.span })
    }
}

/// For forms over items.
impl Sorts for &Lowering<'_> {
    fn ring(self) -> Ring {
        self.theory().ring()
    }

    fn is_real(self, id: Id) -> bool {
        match self.theory() {
            Theory::Mixed if self.is_variable(id) => self.sort(id) == VariableSort::Real,
            Theory::Mixed => self.facts[&id].is_real,
            theory => theory == Theory::Real,
        }
    }
}
