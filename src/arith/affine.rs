//! Sparse rows: affine forms with integer coefficients, and the constraints made of them.

use std::cmp::Ordering;

use num_integer::Integer;

use super::{Int, Rational, Var};

/// In words: a term's variable and its number's tag.
const TERM_OVERHEAD: u64 = 2;
/// In words: the list's header and its allocation.
const FORM_OVERHEAD: u64 = 8;

/// `Σ coefficient·variable + constant`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Affine {
    /// In rising order of variable, with no zero coefficient.
    pub terms: Vec<(Var, Int)>,
    pub constant: Int,
}

/// `form ≥ 0`, or `form > 0` if strict.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Inequality {
    pub form: Affine,
    pub strict: bool,
}

impl Affine {
    /// From terms in any order; those of one variable are added up.
    pub fn new(mut terms: Vec<(Var, Int)>, constant: Int) -> Affine {
        terms.sort_by_key(|(variable, _)| *variable);
        terms.dedup_by(|(variable, a), (kept_variable, sum)| {
            let same = variable == kept_variable;
            if same {
                *sum += a;
            }
            same
        });
        terms.retain(|(_, a)| !a.is_zero());
        Affine { terms, constant }
    }

    pub fn variable(variable: Var) -> Affine {
        Affine { terms: vec![(variable, Int::ONE)], constant: Int::ZERO }
    }

    pub fn variables(&self) -> impl Iterator<Item = Var> + '_ {
        self.terms.iter().map(|(variable, _)| *variable)
    }

    /// Those that any of the forms mentions, in rising order.
    pub fn all_variables<'a>(forms: impl IntoIterator<Item = &'a Affine>) -> Vec<Var> {
        let mut variables: Vec<Var> = forms.into_iter().flat_map(Affine::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    pub fn coefficient(&self, variable: Var) -> Option<&Int> {
        let at = self.terms.binary_search_by_key(&variable, |(v, _)| *v).ok()?;
        let (_, coefficient) = &self.terms[at];
        Some(coefficient)
    }

    /// Changes every coefficient and the constant.
    pub fn map(&self, f: impl Fn(&Int) -> Int) -> Affine {
        let mut terms = Vec::with_capacity(self.terms.len());
        terms.extend(self.terms.iter().map(|(v, a)| (*v, f(a))).filter(|(_, a)| !a.is_zero()));
        Affine { terms, constant: f(&self.constant) }
    }

    pub fn scaled(&self, factor: &Int) -> Affine {
        if factor.is_one() { self.clone() } else { self.map(|a| a * factor) }
    }

    /// `value − self`, times the value's denominator.
    pub fn shortfall(&self, value: &Rational) -> Affine {
        let mut form = self.scaled(&-value.denom());
        form.constant += value.numer();
        form
    }

    pub fn renamed(&self, rename: impl Fn(Var) -> Var) -> Affine {
        Affine::new(self.terms.iter().map(|(v, a)| (rename(*v), a.clone())).collect(), self.constant.clone())
    }

    /// `a·self + b·other`.
    pub fn combined(&self, a: &Int, other: &Affine, b: &Int) -> Affine {
        let times = |x: &Int, factor: &Int| if factor.is_one() { x.clone() } else { x * factor };
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        // Both lists are in order, so this is a merge.
        let mut theirs = other.terms.iter().peekable();
        for (variable, x) in &self.terms {
            while let Some((earlier, y)) = theirs.next_if(|(v, _)| v < variable) {
                terms.push((*earlier, times(y, b)));
            }
            let sum = match theirs.next_if(|(v, _)| v == variable) {
                Some((_, y)) => times(x, a) + times(y, b),
                None => times(x, a),
            };
            terms.push((*variable, sum));
        }
        terms.extend(theirs.map(|(variable, y)| (*variable, times(y, b))));
        terms.retain(|(_, a)| !a.is_zero());
        Affine { terms, constant: times(&self.constant, a) + times(&other.constant, b) }
    }

    /// The greatest common divisor of `start` and the variables' coefficients.
    pub fn content(&self, start: &Int) -> Int {
        let mut divisor = start.abs();
        for (_, a) in self.terms.iter().rev() {
            if divisor.is_one() {
                break;
            }
            if !a.is_multiple_of(&divisor) {
                divisor = divisor.gcd(a);
            }
        }
        divisor
    }

    /// The length in machine words: the measure of work and memory.
    pub fn words(&self) -> u64 {
        let terms: u64 = self.terms.iter().map(|(_, a)| TERM_OVERHEAD + a.words()).sum();
        FORM_OVERHEAD + terms + self.constant.words()
    }
}

/// `form ≡ 0 (mod modulus)`; with the modulus 0, the equation `form = 0`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Constraint {
    pub form: Affine,
    /// Never negative.
    pub modulus: Int,
}

/// Parallel constraints are in the order of their right-hand sides, as a reader expects of a layer's cells.
impl Ord for Constraint {
    fn cmp(&self, other: &Constraint) -> Ordering {
        // The right-hand side is the constant negated, so a larger constant comes first. But modulo m
        // the constant c stands for m − c, and only 0 for itself, so 0 comes before all the others.
        let wraps = |row: &Constraint| !row.is_equation() && !row.form.constant.is_zero();
        (&self.form.terms, &self.modulus, wraps(self), &other.form.constant).cmp(&(
            &other.form.terms,
            &other.modulus,
            wraps(other),
            &self.form.constant,
        ))
    }
}

impl PartialOrd for Constraint {
    fn partial_cmp(&self, other: &Constraint) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Constraint {
    pub fn equation(form: Affine) -> Constraint {
        Constraint { form, modulus: Int::ZERO }
    }

    pub fn is_equation(&self) -> bool {
        self.modulus.is_zero()
    }

    /// The truth value of a constraint that mentions no variable.
    pub fn constant_truth(&self) -> Option<bool> {
        self.form.terms.is_empty().then(|| self.form.constant.is_multiple_of(&self.modulus))
    }

    pub fn renamed(&self, rename: impl Fn(Var) -> Var) -> Constraint {
        Constraint { form: self.form.renamed(rename), modulus: self.modulus.clone() }
    }

    /// The same constraint in lowest terms: a congruence's numbers lie in `[0, modulus)`, and an
    /// equation's last coefficient is positive. So `−2x + 10 ≡ 0 (mod 8)` becomes `3x + 1 ≡ 0 (mod 4)`.
    pub fn normalized(mut self) -> Constraint {
        let in_range = |a: &Int| !a.is_negative() && *a < self.modulus;
        let is_reduced = || in_range(&self.form.constant) && self.form.terms.iter().all(|(_, a)| in_range(a));
        if !(self.is_equation() || is_reduced()) {
            self.form = self.form.map(|a| a.mod_floor(&self.modulus));
        }
        let mut divisor = self.form.content(&self.modulus);
        if !self.form.constant.is_multiple_of(&divisor) {
            divisor = divisor.gcd(&self.form.constant);
        }
        if self.is_equation() && self.form.terms.last().is_some_and(|(_, a)| a.is_negative()) {
            divisor = -divisor;
        }
        if divisor.is_zero() || divisor.is_one() {
            return self;
        }
        Constraint { form: self.form.map(|a| a / &divisor), modulus: &self.modulus / &divisor }
    }
}
