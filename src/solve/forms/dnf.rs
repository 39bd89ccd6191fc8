//! A disjunctive normal form: the smaller of the formula multiplied out and its chain multiplied out.
//!
//! Negations go down to the atoms. A quantified subformula is solved first, and its chain stands for it.

use super::sums::{Form, Sums};
use super::term::DnfTerm;
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, SignedNode};
use crate::sdf::{Chain, Layer};
use crate::solve;
use crate::theory::AnyCell;

/// What finding the chain and multiplying it out may take: some tens of milliseconds.
const WORK_FOR_A_RIVAL: u64 = 40_000_000;

pub(crate) fn dnf(formula: &Formula, budget: &Budget) -> Result<Form, Limit> {
    let own = of_formula(formula, &Sums::new(&formula.space, budget))?;
    let sums = Sums::new(&formula.space, budget);
    let from_chain = || of_chain(&solve::chain(formula, formula.root, budget)?, true, &sums);
    let other = sums.minimised(budget.attempt(WORK_FOR_A_RIVAL, from_chain)?.unwrap_or(Form::Unknown))?;
    Ok(std::cmp::min_by_key(own, other, rank))
}

/// Fewer terms are better; then to be written, and with fewer literals.
fn rank(form: &Form) -> impl Ord + use<> {
    let literals = match form {
        Form::Written(factors) => factors.iter().flatten().map(DnfTerm::literals).sum(),
        Form::AtMost(_) | Form::Unknown => usize::MAX,
    };
    (form.size().is_none(), form.size(), literals)
}

fn of_formula(formula: &Formula, sums: &Sums) -> Result<Form, Limit> {
    let (root, budget) = (formula.root, sums.budget);
    let (mut is_needed, mut needed) = (vec![[false; 2]; root + 1], Vec::new());
    is_needed[root][1] = true;
    for (id, holds) in (0..=root).rev().flat_map(|id| [(id, false), (id, true)]) {
        if is_needed[id][usize::from(holds)] {
            needed.push((id, holds));
            for (operand, holds) in formula.nodes[id].cases(holds).concat() {
                is_needed[operand][usize::from(holds)] = true;
            }
        }
    }
    let mut forms = vec![[Form::Unknown, Form::Unknown]; root + 1];
    for (id, holds) in needed.into_iter().rev() {
        let form = match &formula.nodes[id] {
            Node::Atom(atom) => Vec::from_iter(DnfTerm::literal(atom, holds, sums.space, budget)?).into(),
            Node::Exists(..) | Node::Forall(..) => match super::chain(formula, id, budget)? {
                Some(chain) => of_chain(&chain, holds, sums)?,
                None => return Ok(Form::Unknown),
            },
            node => {
                let form_of = |(operand, holds): SignedNode| forms[operand][usize::from(holds)].clone();
                let all = |case: Vec<SignedNode>| sums.and(&Vec::from_iter(case.into_iter().map(form_of)));
                sums.or(&node.cases(holds).into_iter().map(all).collect::<Result<Vec<_>, _>>()?)?
            }
        };
        forms[id][usize::from(holds)] = form;
    }
    sums.minimised(forms[root][1].clone())
}

/// The set of a chain, or its complement: every other layer less the next.
fn of_chain(chain: &Chain<AnyCell>, holds: bool, sums: &Sums) -> Result<Form, Limit> {
    let top = Layer::from(AnyCell::top());
    let layers = Vec::from_iter([&top].into_iter().chain(chain.layers()).skip(usize::from(holds)));
    let mut parts = Vec::new();
    for pair in layers.chunks(2) {
        let holes = pair.get(1).map_or(&[][..], |next| next.cells());
        let failures =
            |hole: &AnyCell| DnfTerm::from(hole.clone()).failures(sums.space, sums.budget).map(Form::from);
        let Some(mut factors) = sums.attempt(|| holes.iter().map(failures).collect::<Result<Vec<_>, _>>())?
        else {
            return Ok(Form::Unknown);
        };
        for cell in pair[0].cells() {
            factors.push(vec![DnfTerm::from(cell.clone())].into());
            parts.push(sums.and(&factors)?);
            factors.pop();
        }
    }
    sums.or(&parts)
}
