//! The formulas and unknowns that a source speaks of, each after those that it is made of.

use std::rc::Rc;

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::clues::Clues;
use super::periodic::Periodic;
use crate::arith::{Affine, Int, Var};
use crate::budget::{Budget, Limit};
use crate::error::{Error, Span};
use crate::formula::Node;
use crate::syntax::code::Sort;
use crate::theory::Atom;

/// In a graph of up to this many items each literal has its own place in the source. In a larger
/// one, whose steps nobody reads, equal literals are one item.
const SMALL: usize = 2000;

/// A position in [`Graph::items`]. Linear forms are over these.
pub(in crate::syntax) type Id = Var;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::syntax) enum RelationKind {
    Zero,
    AtMostZero,
    Negative,
    /// Of a positive number.
    Multiple(Int),
}

/// A statement about one linear form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::syntax) struct LinearRelation {
    pub form: Affine,
    pub kind: RelationKind,
}

impl LinearRelation {
    pub fn holds_at(&self, value: &Int) -> bool {
        match &self.kind {
            RelationKind::Zero => value.is_zero(),
            RelationKind::AtMostZero => *value <= Int::ZERO,
            RelationKind::Negative => value.is_negative(),
            RelationKind::Multiple(modulus) => value.is_multiple_of(modulus),
        }
    }
}

/// The value of an `ite`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::syntax) struct Ite {
    pub condition: Id,
    pub then: Affine,
    pub otherwise: Affine,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::syntax) enum Item {
    /// Its operands and variables are items. Its only atoms are propositions.
    Node(Node),
    Relation(LinearRelation),
    /// That many number variables all differ. Its pairs are written out only when it is lowered.
    Apart(Vec<Id>),
    Variable(Rc<str>),
    Choice(Box<Ite>),
    /// Modulo a positive number.
    Remainder(Affine, Int),
    Magnitude(Affine),
    /// A long sum, kept apart so that adding to it does not copy it. It occurs only in other sums.
    Sum(Affine),
    /// A term that no theory can express: the position of the reason in [`Graph::faults`].
    Opaque(usize),
}

impl Item {
    pub fn for_each_part(&self, mut visit: impl FnMut(Id)) {
        match self {
            Item::Variable(_) | Item::Opaque(_) => {}
            Item::Node(node) => {
                node.operands().iter().for_each(|operand| visit(*operand as Id));
                match node {
                    Node::Atom(atom) => atom.variables().for_each(visit),
                    Node::Exists(bound, _) | Node::Forall(bound, _) => bound.iter().copied().for_each(visit),
                    _ => {}
                }
            }
            Item::Apart(variables) => variables.iter().copied().for_each(visit),
            Item::Choice(choice) => {
                visit(choice.condition);
                choice.then.variables().chain(choice.otherwise.variables()).for_each(visit);
            }
            Item::Relation(LinearRelation { form, .. })
            | Item::Remainder(form, _)
            | Item::Magnitude(form)
            | Item::Sum(form) => form.variables().for_each(visit),
        }
    }

    fn words(&self) -> u64 {
        10 + match self {
            Item::Node(node) => node.operands().len() as u64,
            Item::Apart(variables) => variables.len() as u64,
            Item::Variable(_) => 0,
            Item::Opaque(_) => 50,
            Item::Choice(choice) => choice.then.words() + choice.otherwise.words(),
            Item::Relation(LinearRelation { form, .. })
            | Item::Remainder(form, _)
            | Item::Magnitude(form)
            | Item::Sum(form) => form.words() - 6,
        }
    }
}

#[derive(Debug, Default)]
pub(in crate::syntax) struct Graph {
    pub items: Vec<Item>,
    /// For each item. That of a variable is where its sort was settled.
    pub spans: Vec<Span>,
    /// For each item, but of use only for variables.
    pub sorts: Vec<Sort>,
    pub faults: Vec<Error>,
    /// Whether a decimal or `/` was written.
    pub has_fraction: bool,
    /// Whether a number that is not whole was written, such as `0.2` or `1/3`.
    pub has_broken_number: bool,
    /// Whether a congruence, `%` or `div` was written.
    pub has_modulus: bool,
    /// Whether any numbers were compared.
    pub has_arithmetic: bool,
    pub clues: Clues,
    /// What those opaque terms stand for that a congruence or a list of cases can do away with.
    pub(super) periodic: FxHashMap<Id, Periodic>,
    /// Equal unknowns are one item, so that they can cancel.
    shared: FxHashMap<Item, Id>,
    /// By item, the last literal made of it: a variable's atom, or a formula's negation.
    literals: Vec<Id>,
    words: u64,
}

/// A state of the graph to which it can be cut back.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::syntax) struct GraphMark {
    items: usize,
    faults: usize,
    words: u64,
}

impl Graph {
    pub fn item(&self, id: Id) -> &Item {
        &self.items[id as usize]
    }

    pub fn span(&self, id: Id) -> Span {
        self.spans[id as usize]
    }

    pub fn sort(&self, id: Id) -> Sort {
        self.sorts[id as usize]
    }

    /// Empty unless the item is a variable.
    pub fn name(&self, id: Id) -> &str {
        if let Item::Variable(name) = self.item(id) { name } else { "" }
    }

    /// Accounts for memory that stays in use as long as the graph does.
    pub fn charge(&mut self, words: u64, budget: &Budget) -> Result<(), Limit> {
        self.words += words;
        budget.spend(words)?;
        budget.fits(self.words / 2)
    }

    pub fn add(&mut self, item: Item, span: Span, budget: &Budget) -> Result<Id, Limit> {
        self.charge(item.words(), budget)?;
        self.items.push(item);
        self.spans.push(span);
        self.sorts.push(Sort::Open);
        Ok((self.items.len() - 1) as Id)
    }

    pub fn node(&mut self, node: Node, span: Span, budget: &Budget) -> Result<Id, Limit> {
        let part = match node {
            Node::Atom(Atom::Proposition(variable)) if self.items.len() > SMALL => variable as usize,
            Node::Not(operand) if self.items.len() > SMALL => operand,
            _ => return self.add(Item::Node(node), span, budget),
        };
        self.literals.resize(self.items.len(), 0);
        let (item, known) = (Item::Node(node), self.literals[part]);
        if self.items.get(known as usize) != Some(&item) {
            self.literals[part] = self.add(item, span, budget)?;
        }
        Ok(self.literals[part])
    }

    pub fn variable(&mut self, name: Rc<str>, sort: Sort, span: Span, budget: &Budget) -> Result<Id, Limit> {
        let id = self.add(Item::Variable(name), span, budget)?;
        self.sorts[id as usize] = sort;
        Ok(id)
    }

    /// The first item equal to this one that was shared, or else a new one.
    pub fn share(&mut self, item: Item, span: Span, budget: &Budget) -> Result<Id, Limit> {
        if let Some(&id) = self.shared.get(&item) {
            return Ok(id);
        }
        self.charge(item.words(), budget)?;
        let id = self.add(item.clone(), span, budget)?;
        self.shared.insert(item, id);
        Ok(id)
    }

    pub fn mark(&self) -> GraphMark {
        GraphMark { items: self.items.len(), faults: self.faults.len(), words: self.words }
    }

    pub fn cut_back(&mut self, mark: GraphMark) {
        for item in self.items.drain(mark.items..) {
            if self.shared.get(&item).is_some_and(|id| *id as usize >= mark.items) {
                self.shared.remove(&item);
            }
        }
        self.periodic.retain(|id, _| (*id as usize) < mark.items);
        self.spans.truncate(mark.items);
        self.sorts.truncate(mark.items);
        self.faults.truncate(mark.faults);
        self.words = mark.words;
    }

    /// For each item, how often it is used by the roots and what they are made of: 0, 1, or 2 for more.
    pub fn uses(&self, roots: impl IntoIterator<Item = Id>) -> Vec<u8> {
        let mut uses = vec![0; self.items.len()];
        roots.into_iter().for_each(|root| uses[root as usize] = 2);
        for (id, item) in self.items.iter().enumerate().rev() {
            if uses[id] > 0 {
                item.for_each_part(|part| uses[part as usize] = (uses[part as usize] + 1).min(2));
            }
        }
        uses
    }
}
