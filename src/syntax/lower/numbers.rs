//! Chooses the numbers, once and before any atom is expressed. A variable has the sort that is stated for it.
//! For the others, the first row that applies decides.
//!
//! | the source | their numbers |
//! | --- | --- |
//! | has a `theory` line | that theory's, which for `mixed` are ℝ |
//! | names ℝ, or declares a real | ℝ |
//! | is read with the option `theory`, and names no set against it | that one's |
//! | asks for an area or a volume | ℝ |
//! | rounds what would be an integer anyway, as `⌊2x⌋` and `x ∉ ℤ` do, or has a modulus that is not whole | ℝ |
//! | asks for an optimum, says of a free variable that it is an integer, and has no congruence or remainder | ℝ |
//! | names ℤ or ℕ, or has a congruence, a remainder or a floor | ℤ |
//! | asks for a count, or for the first or last solution | ℤ |
//! | asks for solutions or for an optimum, or has a span or a hull | ℝ |
//! | has a number that is not whole | ℝ |
//! | has a `/` and no order | ℝ |
//! | has a `/`, a relation between two variables, and an order that does more than bound one `abs` | ℝ |
//! | any other | ℤ |

use super::state::Meaning;
use crate::arith::Affine;
use crate::formula::Node;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Graph, Id, Item, LinearRelation, RelationKind};
use crate::syntax::request::QuestionKind::{self, Count, First, Greatest, Last, Least, Measure};
use crate::theory::Theory::{self, Bool, Bounds, Int, Mixed, Nat, Real};

/// What is known of the theory before the atoms are looked at.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::syntax) struct Preference {
    /// From a `theory` line: the numbers of variables with no stated sort, so never `mixed`.
    pub stated: Option<Theory>,
    /// From the caller. It gives way to the sorts that the source declares.
    pub option: Option<Theory>,
    pub question: Option<QuestionKind>,
    /// Whether a span or a hull has real factors, which say nothing of the other variables.
    pub has_real_factors: bool,
    /// `Real` if the source names ℝ or ℚ, and otherwise `Int` if it names ℤ or ℕ, as in `∃k ∈ ℤ`.
    pub domain: Option<Sort>,
    /// Whether the source speaks of ℤ itself, and not only of ℕ.
    pub has_negatives: bool,
    /// Whether its notation has only integers, as isl's has.
    pub has_only_integers: bool,
}

/// Which sorts of number some variables have.
#[derive(Clone, Copy, Default)]
struct SortSet {
    integers: bool,
    reals: bool,
    unstated: bool,
}

impl SortSet {
    fn note(&mut self, sort: Sort) {
        self.integers |= sort == Sort::Int;
        self.reals |= sort == Sort::Real;
        self.unstated |= sort == Sort::Number;
    }
}

#[derive(Default)]
struct Evidence {
    arithmetic: bool,
    /// A decimal or a `/`.
    fraction: bool,
    /// A number that is not whole.
    broken_number: bool,
    /// A congruence, a remainder or a floor is written.
    modulus: bool,
    /// One of them, or `x ∈ ℤ`, is still there to be expressed.
    floors: bool,
    /// As [`Graph::speaks_for_reals`].
    rounding: bool,
    /// As [`Graph::hints_at_reals`].
    hint: bool,
    /// A strict order such as `n < x + 1`, between an integer and a variable with no stated sort.
    strictly_beside_integer: bool,
    /// `x ≥ 0`, of a variable with no stated sort.
    sign: bool,
    /// An order on something other than remainders.
    order: bool,
    /// An order that does more than bound one absolute value.
    half_space: bool,
    /// A relation between two variables.
    relates: bool,
    quantifier: bool,
    /// Of all the variables, of the free ones, and of those that stand in an atom.
    declared: SortSet,
    free: SortSet,
    used: SortSet,
}

/// The variables of a term, in any one of its cases.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TermSupport {
    None,
    One(Id),
    /// One in each case, but not the same in all.
    OneOfSeveral,
    Several,
}

/// The support of each item. That of a relation is its form's.
fn supports(graph: &Graph) -> Vec<TermSupport> {
    let combine = |first, second, otherwise| match (first, second) {
        (TermSupport::Several, _) | (_, TermSupport::Several) => TermSupport::Several,
        (TermSupport::None, only) | (only, TermSupport::None) => only,
        (TermSupport::One(first), TermSupport::One(second)) if first == second => TermSupport::One(first),
        _ => otherwise,
    };
    let mut supports = Vec::with_capacity(graph.items.len());
    for (id, item) in (0..).zip(&graph.items) {
        let of = |form: &Affine| {
            form.variables().fold(TermSupport::None, |sum, part| {
                combine(sum, supports[part as usize], TermSupport::Several)
            })
        };
        let support = match item {
            Item::Variable(_) => TermSupport::One(id),
            Item::Choice(choice) => {
                combine(of(&choice.then), of(&choice.otherwise), TermSupport::OneOfSeveral)
            }
            Item::Remainder(form, _) | Item::Magnitude(form) | Item::Sum(form) => of(form),
            Item::Relation(relation) => of(&relation.form),
            Item::Apart(_) => TermSupport::Several,
            _ => TermSupport::None,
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
        self.rounding |= graph.speaks_for_reals();
        self.hint |= graph.hints_at_reals();
        let supports = supports(graph);
        for &id in meaning.free {
            self.declared.note(if graph.sort(id) == Sort::Open { Sort::Number } else { graph.sort(id) });
            self.free.note(graph.sort(id));
            self.arithmetic |= graph.sort(id) == Sort::Number;
        }
        for ((item, support), _) in graph.items.iter().zip(supports).zip(uses).filter(|(_, uses)| **uses > 0)
        {
            self.relates |=
                support == TermSupport::Several && matches!(item, Item::Relation(_) | Item::Apart(_));
            item.for_each_part(|part| self.declared.note(graph.sort(part)));
            if !matches!(item, Item::Node(_)) {
                item.for_each_part(|part| self.used.note(graph.sort(part)));
            }
            self.floors |= matches!(
                item,
                Item::Remainder(..) | Item::Relation(LinearRelation { kind: RelationKind::Multiple(_), .. })
            );
            self.quantifier |= matches!(item, Item::Node(Node::Exists(..) | Node::Forall(..)));
            if let Item::Relation(relation) = item
                && matches!(relation.kind, RelationKind::AtMostZero | RelationKind::Negative)
            {
                self.order |=
                    relation.form.variables().any(|id| !matches!(graph.item(id), Item::Remainder(..)));
                let is_magnitude = |id| matches!(graph.item(id), Item::Magnitude(_));
                let is_distance = matches!(relation.form.terms[..], [(id, _)] if is_magnitude(id));
                self.half_space |= support != TermSupport::None && !is_distance;
                self.note_order(graph, relation);
            }
        }
    }

    fn note_order(&mut self, graph: &Graph, LinearRelation { form, kind }: &LinearRelation) {
        let has = |sort| form.terms.iter().any(|(id, a)| graph.sort(*id) == sort && a.is_unit());
        match (&form.terms[..], kind) {
            ([(_, a)], RelationKind::AtMostZero) => {
                self.sign |= has(Sort::Number) && a.is_negative() && form.constant.is_zero()
            }
            ([_, _], RelationKind::Negative) => {
                self.strictly_beside_integer |= has(Sort::Number) && has(Sort::Int)
            }
            _ => {}
        }
    }

    /// The numbers of the variables with no stated sort.
    fn unstated(&self, preference: Preference) -> (Theory, Basis) {
        let Evidence { used, declared, order, half_space, relates, .. } = *self;
        let (integers, reals) = match preference.domain {
            Some(domain) => (domain == Sort::Int, domain == Sort::Real),
            None if preference.has_real_factors => (false, false),
            None if used.integers || used.reals => (used.integers, used.reals),
            None => (declared.integers, declared.reals && !declared.integers),
        };
        let may_be_real = declared.unstated && !preference.has_only_integers;
        let is_optimum = matches!(preference.question, Some(Greatest | Least));
        let fitting = |option: Theory| {
            let fits = (!integers || matches!(option, Int | Nat | Bounds))
                && (!reals || option == Real)
                && !(preference.has_negatives && option == Nat);
            if option == Mixed {
                (may_be_real && self.arithmetic).then_some(Real)
            } else {
                fits.then_some(option)
            }
        };
        match preference.stated.or(preference.option.and_then(fitting)) {
            Some(theory) => (theory, Basis::Asked),
            None if integers && reals => (Real, Basis::BothSorts),
            None if reals => (Real, Basis::Declared),
            None if preference.question == Some(Measure) && may_be_real => (Real, Basis::Declared),
            None if self.rounding && may_be_real => (Real, Basis::Rounding),
            // A programme names the unknowns that are integers.
            None if is_optimum && self.free.integers && !self.modulus && may_be_real => {
                (Real, Basis::Question)
            }
            None if integers => (Int, Basis::Declared),
            None if !self.arithmetic => (Bool, Basis::Atoms),
            None if matches!(preference.question, Some(Count | First | Last)) => (Int, Basis::Question),
            None if (preference.question.is_some() || preference.has_real_factors) && !self.modulus => {
                (Real, Basis::Question)
            }
            None if self.modulus || !self.fraction => (Int, Basis::Atoms),
            // As at school, `2x/3 = 1` has its one solution.
            None if self.broken_number || !(order || relates || self.quantifier) => (Real, Basis::Atoms),
            None => (if order && !(relates && half_space) { Int } else { Real }, Basis::Slash),
        }
    }

    fn doubt(&self, unstated: Theory, basis: Basis, preference: Preference) -> Option<Doubt> {
        let is_declared = basis == Basis::Declared && preference.domain.is_some();
        let has_fraction = self.broken_number || (self.fraction && !self.modulus);
        // Where only some unknowns of a programme are said to be integers, the others are often real.
        let is_programme =
            self.free.integers && self.relates && self.half_space && (preference.has_negatives || self.sign);
        let is_order = is_programme || (self.strictly_beside_integer && preference.has_negatives);
        let may_be_real = has_fraction || self.hint || (is_order && self.free.unstated && !self.modulus);
        match basis {
            Basis::Slash => Some(Doubt::Slash),
            _ if basis == Basis::Asked || !self.used.unstated || preference.has_only_integers => None,
            _ if unstated == Real => (self.floors || self.declared.integers).then_some(Doubt::BesideFloors),
            _ if is_declared && (may_be_real || preference.option == Some(Real)) => {
                Some(Doubt::BesideIntegers)
            }
            Basis::Atoms if self.broken_number || self.hint => Some(Doubt::BesideModulus),
            _ => None,
        }
    }
}

/// What a choice of numbers rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Basis {
    /// A `theory` line, or the caller's option.
    Asked,
    /// The sorts of the variables, the sets that they range over, or a measure, which only reals have.
    Declared,
    /// A script has variables of both sorts.
    BothSorts,
    /// A floor or an `∈ ℤ` that would have no point over ℤ.
    Rounding,
    /// Such a question is mostly about these numbers.
    Question,
    Atoms,
    /// Only a `/` speaks for ℝ, and the solutions over ℤ may well be others.
    Slash,
}

/// Why a variable with no stated sort may have been meant to have the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Doubt {
    /// As [`Basis::Slash`].
    Slash,
    /// It is taken for an integer because others are, as in `∃k ∈ ℤ. x = k + 1/2`.
    BesideIntegers,
    /// It is taken for an integer because of a modulus, as in `x % 2 = 0.5`.
    BesideModulus,
    /// It is taken for a real beside integers or floors, as in `∃k. ⌊x⌋ = 2k`.
    BesideFloors,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::syntax) struct NumberChoice {
    /// Unless it was asked for, it is `Int`, `Real`, `Mixed` or `Bool`.
    pub theory: Theory,
    /// Those of the variables with no stated sort, so never `Mixed`.
    pub unstated: Theory,
    pub basis: Basis,
    pub doubt: Option<Doubt>,
    /// Whether an atom has a variable with no stated sort.
    pub has_unstated: bool,
    pub(super) has_integers: bool,
    pub(super) has_order: bool,
    pub(super) has_floors: bool,
}

impl NumberChoice {
    /// The one choice for all these meanings, each with its [`uses`](Meaning::uses).
    pub fn of(meanings: &[Meaning<'_>], uses: &[Vec<u8>], preference: Preference) -> NumberChoice {
        let mut evidence = Evidence::default();
        meanings.iter().zip(uses).for_each(|(meaning, uses)| evidence.gather(meaning, uses));
        let (unstated, basis) = evidence.unstated(preference);
        // A script's idle constants keep their sorts, but have no say in its theory.
        let sorts = if preference.domain.is_some() || preference.has_real_factors {
            evidence.declared
        } else {
            evidence.used
        };
        let integers = sorts.integers || (sorts.unstated && unstated != Real);
        let theory = match (unstated, integers, sorts.reals || (sorts.unstated && unstated == Real)) {
            (Bounds | Bool, ..) => unstated,
            (_, true, true) => Mixed,
            (Real, true, false) => Int,
            (_, false, true) => Real,
            _ => unstated,
        };
        NumberChoice {
            theory,
            unstated,
            basis,
            doubt: evidence.doubt(unstated, basis, preference),
            has_unstated: evidence.used.unstated,
            has_integers: integers || evidence.declared.integers,
            has_order: evidence.order,
            has_floors: evidence.floors,
        }
    }

    pub(super) fn is_real(self, sort: Sort) -> bool {
        sort == Sort::Real || (sort == Sort::Number && self.unstated == Real)
    }

    /// Those of the variables with no stated sort, as a sentence names them.
    pub fn name(self) -> &'static str {
        match self.unstated {
            Real | Mixed => "the reals",
            Nat => "the natural numbers",
            Int | Bounds | Bool => "the integers",
        }
    }
}
