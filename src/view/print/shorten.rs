//! Small coefficients. A congruence may be multiplied by any unit of its modulus, and a system of
//! equations replaced by any basis of the integer rows that it spans; LLL finds short ones.

use num_integer::Integer;

use crate::arith::{Affine, Constraint, Echelon, Int, Ring, Row, ShortBasis, Var};
use crate::budget::{Budget, Limit};

/// Up to this modulus every unit is tried.
const SMALL_MODULUS: i64 = 64;
/// Rows longer than this are not read by people, however small their numbers.
const LONGEST_ROW: usize = 12;

/// Roughly how hard a row is to read: a few small numbers are easier than one long one.
fn printed_length(form: &Affine) -> u64 {
    let term = |a: &Int| if a.is_unit() { 4 } else { 5 + a.bits() + a.bits().pow(2) / 3 };
    form.terms.iter().map(|(_, a)| term(a)).sum::<u64>() + form.constant.bits().pow(2) / 10
}

/// `row` times `unit`, with the coefficients nearest to 0.
pub(super) fn multiple(row: &Constraint, unit: &Int) -> Constraint {
    Constraint { form: row.form.map(|a| (a * unit).mod_nearest(&row.modulus)), modulus: row.modulus.clone() }
}

/// The same congruence that prints shortest.
pub(super) fn congruence(row: &Constraint, budget: &Budget) -> Result<Constraint, Limit> {
    let (modulus, terms) = (&row.modulus, &row.form.terms);
    let mut factors = vec![Int::ONE];
    let plain = multiple(row, &Int::ONE);
    if terms.len() > LONGEST_ROW || plain.form.terms.iter().all(|term| term.1.is_unit()) {
        return Ok(plain);
    }
    budget.spend(40 * row.form.words() * modulus.words() * modulus.words())?;
    match modulus.to_i64().filter(|modulus| *modulus <= SMALL_MODULUS) {
        Some(modulus) => factors.extend((2..=modulus / 2).map(Int::from)),
        None => {
            factors.extend(terms.iter().map(|term| term.1.gcd_cofactor(modulus).1));
            if row.pivot_coefficient().is_one() {
                let axis = |at| {
                    (0..terms.len()).map(|i| if i == at { modulus.clone() } else { Int::ZERO }).collect()
                };
                let mut vectors: Vec<Vec<Int>> = (0..terms.len() - 1).map(axis).collect();
                vectors.push(terms.iter().map(|term| term.1.clone()).collect());
                factors.extend(
                    ShortBasis::new(vectors, budget)?.vectors().iter().filter_map(|v| v.last().cloned()),
                );
            }
        }
    }
    let units = factors.iter().filter(|factor| factor.gcd(modulus).is_one());
    Ok(units.map(|unit| multiple(row, unit)).min_by_key(|row| printed_length(&row.form)).unwrap_or(plain))
}

/// Each equation less a multiple of the one before, where that is much shorter: a running sum, which the
/// solved form spells out afresh in every row, is then written once.
pub(crate) fn telescoped(rows: &[Row], budget: &Budget) -> Result<Vec<Row>, Limit> {
    let mut shorter = rows.to_vec();
    for (at, pair) in rows.windows(2).enumerate() {
        let (before, row) = (&pair[0].form, &pair[1].form);
        let (variable, a) = &row.terms[0];
        let Some(b) = before.coefficient(*variable).filter(|b| a.bits() + b.bits() < 64) else { continue };
        budget.spend(row.words() + before.words())?;
        let difference = Constraint::equation(row.combined(b, before, &-a)).normalized();
        if 4 * printed_length(&difference.form) < 3 * printed_length(row) {
            shorter[at + 1] = difference.into();
        }
    }
    Ok(shorter)
}

/// Whether another basis of these equations could be easier to read than the solved form.
pub(super) fn may_shorten(rows: &[Row]) -> bool {
    let unwieldy =
        |row: &Row| row.form.terms.len() > 1 && row.form.terms.iter().any(|term| term.1.bits() > 3);
    (2..=LONGEST_ROW).contains(&rows.len())
        && rows.iter().all(|row| row.form.terms.len() <= LONGEST_ROW)
        && rows.iter().any(unwieldy)
}

/// Equations with the same solutions as `rows`, which are in reduced echelon form.
pub(super) fn equations(rows: &[Row], budget: &Budget) -> Result<Vec<Row>, Limit> {
    budget.spend(rows.iter().map(|row| row.form.words().pow(2)).sum())?;
    let mut columns: Vec<Var> = rows.iter().flat_map(|row| row.form.variables()).collect();
    columns.sort_unstable();
    columns.dedup();
    // Over a common denominator, each row has the pivot 1. The constant is the last column.
    let denominator = rows.iter().fold(Int::ONE, |common, row| common.lcm(row.pivot_coefficient()));
    let dense = |row: &Row| -> Vec<Int> {
        let form = row.form.scaled(&(&denominator / row.pivot_coefficient()));
        let entries = columns.iter().map(|&column| form.coefficient(column).cloned().unwrap_or_default());
        entries.chain([form.constant.clone()]).collect()
    };
    let matrix: Vec<Vec<Int>> = rows.iter().map(dense).collect();
    let weights: Vec<Var> = (0..rows.len() as Var).collect();
    let column =
        |at: usize| Affine::new((0..).zip(matrix.iter().map(|row| row[at].clone())).collect(), Int::ZERO);
    let forms: Vec<Affine> = (0..=columns.len()).map(column).collect();
    let whole = forms.iter().map(|form| Constraint { form: form.clone(), modulus: denominator.clone() });
    let mixtures = Echelon::new(whole.collect(), Ring::Integers, budget)?.ok_or(Limit::SelfCheck)?;
    let vectors = mixtures.generators(&weights, budget)?.periods.into_iter().map(|weights| {
        forms.iter().map(|form| weights.sum(&form.terms, &Int::ZERO).numer() / &denominator).collect()
    });
    let sparse = |vector: &Vec<Int>| {
        let terms = columns.iter().copied().zip(vector.iter().cloned()).collect();
        Row::from(Constraint::equation(Affine::new(terms, vector[columns.len()].clone())).normalized())
    };
    let mut short: Vec<Row> =
        ShortBasis::new(vectors.collect(), budget)?.vectors().iter().map(sparse).collect();
    short.sort_by_key(|row| row.pivot());
    let total = |rows: &[Row]| rows.iter().map(|row| printed_length(&row.form)).sum::<u64>();
    Ok(if total(&short) < total(rows) { short } else { rows.to_vec() })
}
