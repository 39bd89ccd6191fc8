//! The SAT solver against truth tables and the pigeonhole principle.

use fastrand::Rng;

use super::{Lit, Sat};
use crate::budget::Budget;

/// A core of the assumptions, if the clauses have no model with them.
fn solve(sat: &mut Sat, variables: &[Lit], assumptions: &[Lit]) -> Result<(), Vec<Lit>> {
    sat.reset();
    loop {
        if let Some(conflict) = sat.propagate() {
            sat.resolve(&conflict)?;
            sat.restart_if_due();
        } else if sat.level() == 0 {
            sat.open_level();
        } else if let Some(&assumption) =
            assumptions.iter().find(|assumption| !sat.is_true(**assumption) && sat.level() % 2 == 1)
        {
            // Some assumptions come late, among the decisions.
            sat.assume(assumption)?;
        } else if let Some(lit) = sat.most_active() {
            sat.decide(lit);
        } else if let Some(&lit) = variables.iter().find(|lit| sat.value(**lit).is_none()) {
            sat.decide(lit);
        } else if let Some(&assumption) = assumptions.iter().find(|assumption| !sat.is_true(**assumption)) {
            sat.assume(assumption)?;
        } else {
            return Ok(());
        }
    }
}

#[test]
fn answers_and_cores_agree_with_truth_tables_as_clauses_are_added() {
    for seed in 0..60 {
        let (mut rng, mut sat) = (Rng::with_seed(seed), Sat::default());
        let variables: Vec<Lit> = (0..9).map(|_| sat.new_variable()).collect();
        let mut random = |count: usize| -> Vec<Lit> {
            (0..count).map(|_| variables[rng.usize(..9)].negated_if(rng.bool())).collect()
        };
        let holds = |lit: &Lit, row: u32| (row >> (lit.variable() - 1) & 1 == 1) != lit.is_negated();
        let (mut rows, mut clauses): (Vec<u32>, Vec<Vec<Lit>>) = ((0..512).collect(), Vec::new());
        while !rows.is_empty() {
            let (clause, assumptions) = (random(3), random(3));
            rows.retain(|&row| clause.iter().any(|lit| holds(lit, row)));
            sat.add_clause(clause.clone());
            clauses.push(clause);
            let has_model = |lits: &[Lit]| rows.iter().any(|&row| lits.iter().all(|lit| holds(lit, row)));
            let outcome = match seed % 2 {
                0 => solve(&mut sat, &variables, &assumptions),
                _ => sat.solve(&assumptions, &Budget::unlimited()).unwrap(),
            };
            match outcome {
                Ok(()) => {
                    assert!(clauses.iter().all(|clause| clause.iter().any(|lit| sat.is_true(*lit))));
                    assert!(assumptions.iter().all(|lit| sat.is_true(*lit)));
                }
                Err(core) => assert!(core.iter().all(|lit| assumptions.contains(lit)) && !has_model(&core)),
            }
        }
    }
}

#[test]
fn nine_pigeons_need_nine_holes_however_many_clauses_are_forgotten() {
    for holes in [8, 9] {
        let mut sat = Sat::default();
        let seats: Vec<Lit> = (0..9 * holes).map(|_| sat.new_variable()).collect();
        seats.chunks(holes).for_each(|pigeon| sat.add_clause(pigeon.to_vec()));
        for (at, seat) in seats.iter().enumerate() {
            seats[at..].iter().step_by(holes).skip(1).for_each(|rival| sat.add_clause(vec![!*seat, !*rival]));
        }
        assert_eq!(solve(&mut sat, &seats, &[]).is_ok(), holes == 9);
    }
}
