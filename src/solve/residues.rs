//! Variables that matter only modulo a small number, as propositions: a one-hot encoding.
//!
//! `x ≢ y (mod 3)` says nothing that a simplex can use, but with a proposition for each of `x ≡ 0`,
//! `x ≡ 1`, … it is three clauses, and colouring a graph is the SAT solver's everyday work.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::arith::{Int, Sorts, Test, Var, components};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::theory::{Atom, Point, Variable, VariableSort};

/// The most combinations of residues that one atom may have.
const MAX_TABLE: usize = 1024;
/// The most residues that one variable may have.
const MAX_PERIOD: usize = 32;

/// The propositions `first..first + period` say which residue a variable has.
#[derive(Clone, Copy)]
struct Indicators {
    first: Var,
    period: usize,
}

/// A formula without quantifiers, some of whose variables have a one-hot encoding.
pub(super) struct OneHot {
    pub formula: Formula,
    indicators: FxHashMap<Var, Indicators>,
}

/// A number that can be added to any variable without changing the atom's truth.
fn period(atom: &Atom) -> Option<Int> {
    let condition = atom.condition()?;
    let floors = condition.form.floors.iter().fold(Int::ONE, |period, (floor, _)| period.lcm(&floor.divisor));
    match condition.test {
        _ if condition.form.depth() > 1 => None,
        Test::Multiple(modulus) => Some(modulus * floors),
        Test::Positive | Test::NonNegative | Test::Zero | Test::NonZero => {
            condition.form.slope().terms.is_empty().then_some(floors)
        }
    }
}

/// The periods of the variables of linked atoms, if all are small.
fn periods(atoms: &[&Atom]) -> Option<FxHashMap<Var, usize>> {
    let mut periods: FxHashMap<Var, usize> = FxHashMap::default();
    for atom in atoms {
        let own = usize::try_from(period(atom)?.to_i64()?).ok().filter(|own| *own <= MAX_PERIOD)?;
        for variable in atom.variables() {
            let period = periods.entry(variable).or_insert(1);
            *period = Some(period.lcm(&own)).filter(|period| *period <= MAX_PERIOD)?;
        }
    }
    let table = |atom: &&Atom| atom.variables().fold(1, |size: usize, v| size.saturating_mul(periods[&v]));
    atoms.iter().all(|atom| table(atom) <= MAX_TABLE).then_some(periods)
}

impl OneHot {
    /// `None` if there is nothing to encode, or the formula has a quantifier.
    pub fn new(original: &Formula, budget: &Budget) -> Result<Option<OneHot>, Limit> {
        let reachable = original.reachable(original.root);
        let mut atoms = Vec::new();
        for &id in &reachable {
            match &original.nodes[id] {
                Node::Exists(..) | Node::Forall(..) => return Ok(None),
                Node::Atom(atom) => atoms.push(atom),
                _ => {}
            }
        }
        let is_modular = |atom: &&Atom| match atom {
            Atom::Linear(constraint) => !constraint.is_equation(),
            Atom::Condition(condition) => !condition.form.floors.is_empty(),
            Atom::Proposition(_) | Atom::AtMost(..) | Atom::AtLeast(..) => false,
        };
        if !atoms.iter().any(is_modular) {
            return Ok(None);
        }
        let has_reals = |atom: &&Atom| atom.variables().any(|variable| original.space.is_real(variable));
        let groups = components(atoms, |atom| atom.variables().collect());
        let mut encoded: Vec<(Var, usize)> = groups
            .iter()
            .filter(|group| !group.iter().any(has_reals))
            .filter_map(|group| periods(group))
            .flatten()
            .collect();
        if encoded.is_empty() {
            return Ok(None);
        }
        encoded.sort_unstable();
        let formula = Formula { nodes: Vec::new(), spans: Vec::new(), ..original.clone() };
        let mut one_hot = OneHot { formula, indicators: FxHashMap::default() };
        let mut conjuncts: Vec<NodeId> =
            encoded.into_iter().map(|(v, period)| one_hot.add_indicators(v, period)).collect();
        let mut moved = vec![0; original.root + 1];
        for id in reachable {
            let all = |operands: &[NodeId]| operands.iter().map(|&operand| moved[operand]).collect();
            let node = match &original.nodes[id] {
                Node::Atom(atom) if atom.variables().all(|v| one_hot.indicators.contains_key(&v)) => {
                    one_hot.table(atom, budget)?
                }
                Node::Not(operand) => Node::Not(moved[*operand]),
                Node::And(operands) => Node::And(all(operands)),
                Node::Or(operands) => Node::Or(all(operands)),
                Node::Binary(connective, operands) => {
                    Node::Binary(*connective, operands.map(|operand| moved[operand]))
                }
                node @ (Node::Atom(_) | Node::Constant(_) | Node::Exists(..) | Node::Forall(..)) => {
                    node.clone()
                }
            };
            moved[id] = one_hot.add(node);
        }
        conjuncts.push(moved[original.root]);
        one_hot.formula.root = one_hot.add(Node::And(conjuncts));
        Ok(Some(one_hot))
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.formula.nodes.push(node);
        self.formula.nodes.len() - 1
    }

    fn indicator(&mut self, indicators: Indicators, residue: usize) -> NodeId {
        self.add(Node::Atom(Atom::Proposition(indicators.first + residue as Var)))
    }

    /// Returns the statement that the variable has exactly one residue.
    fn add_indicators(&mut self, variable: Var, period: usize) -> NodeId {
        let indicators = Indicators { first: self.formula.space.variables.len() as Var, period };
        self.indicators.insert(variable, indicators);
        self.formula.space.variables_mut().extend(vec![Variable::unnamed(VariableSort::Bool); period]);
        let all: Vec<NodeId> = (0..period).map(|residue| self.indicator(indicators, residue)).collect();
        let pairs = (0..period).flat_map(|high| (0..high).map(move |low| [low, high]));
        let twins = pairs.map(|pair| self.add(Node::And(pair.map(|at| all[at]).to_vec()))).collect();
        let (some, two) = (self.add(Node::Or(all)), self.add(Node::Or(twins)));
        let not_two = self.add(Node::Not(two));
        self.add(Node::And(vec![some, not_two]))
    }

    /// The combinations of residues at which an atom holds, or if they are fewer, the negation of those at which it fails.
    fn table(&mut self, atom: &Atom, budget: &Budget) -> Result<Node, Limit> {
        let variables: Vec<(Var, Indicators)> = atom.variables().map(|v| (v, self.indicators[&v])).collect();
        let size: usize = variables.iter().map(|(_, indicators)| indicators.period).product();
        budget.spend(100 * (size * variables.len()) as u64)?;
        budget.fits(2 * self.formula.nodes.len() as u64)?;
        let residues = |row: usize| {
            variables.iter().scan(row, |rest, &(variable, indicators)| {
                let residue = *rest % indicators.period;
                *rest /= indicators.period;
                Some((variable, indicators, residue))
            })
        };
        let (holding, failing): (Vec<usize>, Vec<usize>) = (0..size).partition(|&row| {
            let mut point = Point::default();
            residues(row)
                .for_each(|(variable, _, residue)| point.set_number(variable, Int::from(residue).into()));
            point.satisfies(atom)
        });
        let is_negated = failing.len() < holding.len();
        let mut cases = Vec::new();
        for row in if is_negated { failing } else { holding } {
            let indicators =
                residues(row).map(|(_, indicators, residue)| self.indicator(indicators, residue)).collect();
            cases.push(self.add(Node::And(indicators)));
        }
        Ok(if is_negated { Node::Not(self.add(Node::Or(cases))) } else { Node::Or(cases) })
    }

    /// Turns a point of this formula into one of the original.
    pub fn decode(&self, point: &mut Point) {
        for (&variable, indicators) in &self.indicators {
            let residue =
                (0..indicators.period).find(|residue| point.truth(indicators.first + *residue as Var));
            point.set_number(variable, Int::from(residue.unwrap_or(0)).into());
            (0..indicators.period)
                .for_each(|residue| point.set_truth(indicators.first + residue as Var, false));
        }
    }
}
