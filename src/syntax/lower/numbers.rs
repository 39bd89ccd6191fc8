//! Chooses the numbers, once and before any atom is expressed. The first row that applies decides.
//!
//! | the source | its numbers |
//! | --- | --- |
//! | has a `theory` line, names a set of numbers or declares sorts | those |
//! | is read with the option `theory` | that one's |
//! | has a congruence, a remainder or a floor | ℤ |
//! | has a number that is not whole | ℝ |
//! | has a `/` and no order | ℝ |
//! | has a `/`, a relation between two variables, and an order that does more than bound one `abs` | ℝ |
//! | any other | ℤ |

use super::state::Meaning;
use crate::arith::Affine;
use crate::formula::Node;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Graph, Id, Item, Kind};
use crate::theory::Theory::{self, Bool, Bounds, Int, Nat, Real};

/// What is known of the theory before the atoms are looked at.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::syntax) struct Preference {
    /// From a `theory` line.
    pub stated: Option<Theory>,
    /// From the caller. It gives way to the sorts that the source declares.
    pub option: Option<Theory>,
    /// `Int` or `Real`, from a quantifier such as `∃x ∈ ℤ`.
    pub domain: Option<Sort>,
    /// Whether the source speaks of ℤ itself, and not only of ℕ.
    pub has_negatives: bool,
}

/// Which of the two sorts of number some variables have.
#[derive(Clone, Copy, Default)]
struct Sorts {
    integers: bool,
    rationals: bool,
}

impl Sorts {
    fn note(&mut self, sort: Sort) {
        self.integers |= sort == Sort::Int;
        self.rationals |= sort == Sort::Real;
    }
}

#[derive(Default)]
struct Evidence {
    arithmetic: bool,
    /// A decimal or a `/`.
    fraction: bool,
    /// A number that is not whole.
    broken_number: bool,
    modulus: bool,
    /// An order on something other than remainders.
    order: bool,
    /// An order that does more than bound one absolute value.
    half_space: bool,
    /// A relation between two variables.
    relates: bool,
    quantifier: bool,
    declared: Sorts,
    /// Of the variables that stand in an atom.
    used: Sorts,
}

/// The variables of a term, in any one of its cases.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Support {
    None,
    One(Id),
    /// One in each case, but not the same in all.
    OneOfSeveral,
    Several,
}

/// The support of each item. That of a relation is its form's.
fn supports(graph: &Graph) -> Vec<Support> {
    let combine = |first, second, otherwise| match (first, second) {
        (Support::Several, _) | (_, Support::Several) => Support::Several,
        (Support::None, only) | (only, Support::None) => only,
        (Support::One(first), Support::One(second)) if first == second => Support::One(first),
        _ => otherwise,
    };
    let mut supports = Vec::with_capacity(graph.items.len());
    for (id, item) in (0..).zip(&graph.items) {
        let of = |form: &Affine| {
            form.variables()
                .fold(Support::None, |sum, part| combine(sum, supports[part as usize], Support::Several))
        };
        let support = match item {
            Item::Variable(_) => Support::One(id),
            Item::Choice(choice) => combine(of(&choice.then), of(&choice.otherwise), Support::OneOfSeveral),
            Item::Remainder(form, _) | Item::Magnitude(form) | Item::Sum(form) => of(form),
            Item::Relation(relation) => of(&relation.form),
            Item::Apart(_) => Support::Several,
            _ => Support::None,
        };
        supports.push(support);
    }
    supports
}

impl Evidence {
    fn gather(&mut self, meaning: &Meaning<'_>, uses: &[u8]) {
        let graph = meaning.graph;
        self.arithmetic |= graph.has_arithmetic;
        self.fraction |= graph.has_fraction;
        self.broken_number |= graph.has_broken_number;
        self.modulus |= graph.has_modulus;
        let supports = supports(graph);
        for &id in meaning.free {
            self.declared.note(graph.sort(id));
            self.arithmetic |= graph.sort(id) == Sort::Number;
        }
        for ((item, support), _) in graph.items.iter().zip(supports).zip(uses).filter(|(_, uses)| **uses > 0)
        {
            self.relates |= support == Support::Several && matches!(item, Item::Relation(_) | Item::Apart(_));
            let sorts = if matches!(item, Item::Node(_)) { &mut self.declared } else { &mut self.used };
            item.for_each_part(|part| sorts.note(graph.sort(part)));
            self.quantifier |= matches!(item, Item::Node(Node::Exists(..) | Node::Forall(..)));
            if let Item::Relation(relation) = item
                && matches!(relation.kind, Kind::AtMostZero | Kind::Negative)
            {
                self.order |=
                    relation.form.variables().any(|id| !matches!(graph.item(id), Item::Remainder(..)));
                let is_magnitude = |id| matches!(graph.item(id), Item::Magnitude(_));
                let is_distance = matches!(relation.form.terms[..], [(id, _)] if is_magnitude(id));
                self.half_space |= support != Support::None && !is_distance;
            }
        }
    }
}

/// What a choice of numbers rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Basis {
    /// A `theory` line, or the caller's option.
    Asked,
    /// The sorts of the variables, or the sets that they range over.
    Declared,
    /// A script has variables of both sorts.
    Mixed,
    Atoms,
    /// Only a `/` speaks for ℝ, and the solutions over ℤ may well be others.
    Slash,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::syntax) struct Choice {
    /// Unless it was asked for, it is `Int`, `Real` or `Bool`.
    pub theory: Theory,
    pub basis: Basis,
    pub(super) has_order: bool,
}

impl Choice {
    /// The one choice for all these meanings.
    pub fn of(meanings: &[Meaning<'_>], preference: Preference) -> Choice {
        let uses: Vec<Vec<u8>> =
            meanings.iter().map(|meaning| meaning.graph.uses(meaning.roots.iter().copied())).collect();
        Choice::given(meanings, &uses, preference)
    }

    pub(super) fn given(meanings: &[Meaning<'_>], uses: &[Vec<u8>], preference: Preference) -> Choice {
        let mut evidence = Evidence::default();
        meanings.iter().zip(uses).for_each(|(meaning, uses)| evidence.gather(meaning, uses));
        let Evidence { used, declared, order, half_space, relates, .. } = evidence;
        let Sorts { integers, rationals } = match preference.domain {
            Some(domain) => Sorts { integers: domain == Sort::Int, rationals: domain == Sort::Real },
            None if used.integers || used.rationals => used,
            None => Sorts { rationals: declared.rationals && !declared.integers, ..declared },
        };
        let fits = |theory: &Theory| {
            (!integers || matches!(theory, Int | Nat | Bounds))
                && (!rationals || *theory == Real)
                && !(preference.has_negatives && *theory == Nat)
        };
        let (theory, basis) = match preference.stated.or(preference.option.filter(fits)) {
            Some(theory) => (theory, Basis::Asked),
            None if integers && rationals => (Int, Basis::Mixed),
            None if integers || rationals => (if integers { Int } else { Real }, Basis::Declared),
            None if !evidence.arithmetic => (Bool, Basis::Atoms),
            None if evidence.modulus || !evidence.fraction => (Int, Basis::Atoms),
            // As at school, `2x/3 = 1` has its one solution.
            None if evidence.broken_number || !(order || relates || evidence.quantifier) => {
                (Real, Basis::Atoms)
            }
            None => (if order && !(relates && half_space) { Int } else { Real }, Basis::Slash),
        };
        Choice { theory, basis, has_order: order }
    }

    /// The numbers, as a sentence names them.
    pub fn name(self) -> &'static str {
        match self.theory {
            Theory::Mixed => "the integers and the reals",
            Real => "the reals",
            Nat => "the natural numbers",
            Int | Bounds | Bool => "the integers",
        }
    }
}
