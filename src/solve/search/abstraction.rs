//! A player's Boolean abstraction: a variable of its SAT solver for each gate, proposition and condition.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::arithmetic::{ArithmeticSolver, RowId};
use super::assignment::Assignment;
use super::scope::Scope;
use crate::arith::linear::{DeltaRational, End, Unknown};
use crate::arith::{Condition, Int, Sorts, Test, Var};
use crate::solve::graph::GateEdge;
use crate::solve::sat::{Lit, Sat};
use crate::theory::{Literal, Space};

/// What a variable of the SAT solver stands for.
pub(super) enum Denotation {
    /// A gate, or the constant true.
    Gate(GateEdge),
    Proposition(Var),
    /// A condition of outer variables alone.
    Outer(Condition),
    /// `form ≥ 0`, with inner variables.
    Inequality(Condition, RowId),
    /// `form = 0`, with inner variables. It reaches the simplex as two inequalities.
    Equation(Condition),
}

pub(super) struct Abstraction {
    pub space: Space,
    pub scope: Scope,
    pub sat: Sat,
    pub arithmetic: ArithmeticSolver,
    /// For each variable of the solver.
    denotations: Vec<Denotation>,
    /// The atoms of outer variables alone, whose truth is assumed in each question.
    pub outer: Vec<Lit>,
    pub inner_propositions: Vec<(Var, Lit)>,
    of_proposition: FxHashMap<Var, Lit>,
    of_condition: FxHashMap<Condition, Lit>,
    /// For each unknown, the literals that say that it is at least some constant.
    lower_bounds: FxHashMap<Unknown, BTreeMap<DeltaRational, Lit>>,
    pub words: u64,
}

impl Abstraction {
    pub fn new(space: &Space, scope: Scope) -> Abstraction {
        Abstraction {
            space: space.clone(),
            scope,
            sat: Sat::default(),
            arithmetic: ArithmeticSolver::new(space),
            denotations: vec![Denotation::Gate(GateEdge::TRUE)],
            outer: Vec::new(),
            inner_propositions: Vec::new(),
            of_proposition: FxHashMap::default(),
            of_condition: FxHashMap::default(),
            lower_bounds: FxHashMap::default(),
            words: 0,
        }
    }

    pub fn denotation(&self, lit: Lit) -> &Denotation {
        &self.denotations[lit.variable()]
    }

    /// What a literal's variable says, if that is about numbers.
    pub fn condition(&self, lit: Lit) -> Option<&Condition> {
        match self.denotation(lit) {
            Denotation::Gate(_) | Denotation::Proposition(_) => None,
            Denotation::Outer(atom) | Denotation::Inequality(atom, _) | Denotation::Equation(atom) => {
                Some(atom)
            }
        }
    }

    /// What a literal says, unless it is a gate.
    pub fn literal(&self, lit: Lit) -> Option<Literal> {
        match self.denotation(lit) {
            Denotation::Gate(_) => None,
            Denotation::Proposition(variable) => Some(Literal::Proposition(*variable, !lit.is_negated())),
            Denotation::Outer(atom) | Denotation::Inequality(atom, _) | Denotation::Equation(atom) => {
                Some(Literal::Number(if lit.is_negated() {
                    atom.clone().negated(&self.space)
                } else {
                    atom.clone()
                }))
            }
        }
    }

    /// Whether a literal holds at the assignment. For a gate that is the SAT solver's word.
    pub fn holds(&self, lit: Lit, assignment: &Assignment) -> bool {
        lit.is_negated()
            != match self.denotation(lit) {
                Denotation::Gate(_) => self.sat.is_true(lit.negated_if(lit.is_negated())),
                Denotation::Proposition(variable) => assignment.truth(*variable),
                Denotation::Outer(atom) | Denotation::Inequality(atom, _) | Denotation::Equation(atom) => {
                    assignment.satisfies(atom)
                }
            }
    }

    pub fn new_gate(&mut self, gate: GateEdge) -> Lit {
        self.new_variable(|_, _| Denotation::Gate(gate))
    }

    fn new_variable(&mut self, denotation: impl FnOnce(&mut Self, Lit) -> Denotation) -> Lit {
        let lit = self.sat.new_variable();
        let denotation = denotation(self, lit);
        self.denotations.push(denotation);
        lit
    }

    pub fn lit_of(&mut self, literal: Literal) -> Lit {
        match literal {
            Literal::Proposition(variable, truth) => self.lit_of_proposition(variable).negated_if(!truth),
            Literal::Number(condition) => self.lit_of_condition(condition),
        }
    }

    fn lit_of_proposition(&mut self, variable: Var) -> Lit {
        if let Some(&known) = self.of_proposition.get(&variable) {
            return known;
        }
        let lit = self.new_variable(|_, _| Denotation::Proposition(variable));
        self.of_proposition.insert(variable, lit);
        if self.scope.is_inner(variable) {
            self.inner_propositions.push((variable, lit));
        } else {
            self.outer.push(lit);
        }
        lit
    }

    pub fn lit_of_condition(&mut self, condition: Condition) -> Lit {
        let space = &self.space;
        let condition = condition.normalized(space);
        if let Some(truth) = condition.constant_truth() {
            return Lit::TRUE.negated_if(!truth);
        }
        // A condition and its negation share a variable.
        let is_negated = match condition.test {
            Test::Zero | Test::Multiple(_) => false,
            Test::Positive | Test::NonZero => true,
            Test::NonNegative => {
                space.is_integral(&condition.form)
                    && condition.form.coefficients().next().is_some_and(Int::is_negative)
            }
        };
        let atom = if is_negated { condition.negated(space).normalized(space) } else { condition };
        self.lit_of_atom(atom).negated_if(is_negated)
    }

    /// The variable for `form ≥ 0` or `form = 0`, just as it is written.
    pub fn lit_of_atom(&mut self, atom: Condition) -> Lit {
        if let Some(&known) = self.of_condition.get(&atom) {
            return known;
        }
        self.words += 40 + 3 * atom.form.words();
        let key = atom.clone();
        let lit = self.new_variable(|this, lit| {
            if !atom.form.mentions(&|variable| this.scope.is_inner(variable)) {
                this.outer.push(lit);
                Denotation::Outer(atom)
            } else if atom.test == Test::Zero {
                this.arithmetic.introduce(&atom.form, &this.scope);
                Denotation::Equation(atom)
            } else {
                let row = this.arithmetic.add_row(&atom.form, lit, &this.scope);
                this.add_bound_axioms(row, lit);
                Denotation::Inequality(atom, row)
            }
        });
        self.of_condition.insert(key, lit);
        lit
    }

    /// Ties a constant bound to its neighbours on the same unknown: `x ≥ 5` implies `x ≥ 3`.
    fn add_bound_axioms(&mut self, row: RowId, lit: Lit) {
        let Some((unknown, end)) = self.arithmetic.constant_bound(row) else { return };
        let is_upper = end == End::Upper;
        let (limit, lit) = (self.arithmetic.constant_limit(row, is_upper), lit.negated_if(is_upper));
        let bounds = self.lower_bounds.entry(unknown).or_default();
        if let Some((_, &below)) = bounds.range(..=&limit).next_back() {
            self.sat.add_clause(vec![!lit, below]);
        }
        if let Some((_, &above)) = bounds.range(&limit..).next() {
            self.sat.add_clause(vec![!above, lit]);
        }
        bounds.insert(limit, lit);
    }
}
