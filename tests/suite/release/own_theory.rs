//! A user's own theories, written against the released `diffnf::sdf`.

use std::collections::HashSet;

use diffnf::sdf::laws::{self, Violation};
use diffnf::sdf::{Budget, Cell, Chain, Layer, Limit, Split, Var, Variables};

/// The assignments in which the variables whose bits are set are true. It has only the required methods.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct AllTrue(u8);

fn bits(variables: &Variables) -> u8 {
    (0..8).filter(|variable: &Var| variables.contains(*variable)).map(|variable| 1 << variable).sum()
}

impl Cell for AllTrue {
    fn top() -> Self {
        AllTrue(0)
    }

    fn meet(&self, other: &Self, budget: &Budget) -> Result<Option<Self>, Limit> {
        budget.spend(1_u64)?;
        Ok(Some(AllTrue(self.0 | other.0)))
    }

    fn project(&self, variables: &Variables, _: &Budget) -> Result<Self, Limit> {
        Ok(AllTrue(self.0 & !bits(variables)))
    }

    fn fills(&self, part: &Self, variables: &Variables, _: &Budget) -> Result<bool, Limit> {
        Ok((self.0 ^ part.0) & bits(variables) == 0)
    }
}

/// The values from 0 to 7 that variable 0 may take, one to a bit. It has every method.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Digits(u8);

impl Cell for Digits {
    fn top() -> Self {
        Digits(u8::MAX)
    }

    fn meet(&self, other: &Self, _: &Budget) -> Result<Option<Self>, Limit> {
        Ok((self.0 & other.0 != 0).then_some(Digits(self.0 & other.0)))
    }

    fn project(&self, variables: &Variables, _: &Budget) -> Result<Self, Limit> {
        Ok(if variables.contains(0) { Digits::top() } else { self.clone() })
    }

    fn fills(&self, part: &Self, variables: &Variables, _: &Budget) -> Result<bool, Limit> {
        Ok(!variables.contains(0) || self == part)
    }

    fn split(&self, parts: &[Self], _: &Variables, _: &Budget) -> Result<Split<Self>, Limit> {
        if parts.iter().fold(0, |union, part| union | part.0) != self.0 {
            return Ok(Split::uncovered());
        }
        Ok(Split::into_pieces([Digits(parts[0].0), Digits(self.0 & !parts[0].0)]))
    }

    fn within(&self, other: &Self, _: &Budget) -> Result<bool, Limit> {
        Ok(self.0 & !other.0 == 0)
    }

    fn maximal(cells: Vec<Self>, _: &Budget) -> Result<Vec<Self>, Limit> {
        let is_maximal = |cell: &&Self| cells.iter().all(|other| other == *cell || cell.0 & !other.0 != 0);
        Ok(cells.iter().filter(is_maximal).cloned().collect())
    }

    fn hull(&self, other: &Self, _: &Budget) -> Result<Option<Self>, Limit> {
        Ok(Some(Digits(self.0 | other.0)))
    }

    fn words(&self) -> u64 {
        1
    }
}

/// Generic code needs no bound but `Cell`.
fn either<C: Cell>(left: C, right: C, budget: &Budget) -> Result<Chain<C>, Limit> {
    Chain::from(left).combine(&Chain::from(right), |a: bool, b: bool| a || b, budget)
}

#[test]
fn the_required_methods_give_every_connective_and_quantifier() -> Result<(), Limit> {
    let budget: Budget = Budget::unlimited();
    let (p, q) = (AllTrue(0b01), AllTrue(0b10));
    let just_one = Chain::from(p.clone()).combine(&Chain::from(q.clone()), |a, b| a != b, &budget)?;
    let layers: &[Layer<AllTrue>] = just_one.layers();
    assert_eq!(layers, [Layer::new(vec![q.clone(), p.clone()], &budget)?, Layer::from(AllTrue(0b11))]);
    assert_eq!(layers[0].cells(), [p.clone(), q.clone()]);
    assert_eq!([0, 1, 2, 3].map(|point| just_one.depth(|cell| cell.0 & !point == 0)), [0_usize, 1, 1, 2]);
    assert_eq!(Chain::from_layers(layers.to_vec(), &budget)?, just_one);

    let along_q: Variables = [1].into_iter().collect();
    assert_eq!(just_one.exists(&along_q, &budget)?, Chain::top());
    assert!(just_one.forall(&along_q, &budget)?.is_empty());
    assert!(just_one.within(&either(p, q, &budget)?, &budget)?);
    assert_eq!(Chain::<AllTrue>::top().complement(&budget)?, Chain::default());
    assert_eq!(HashSet::from([just_one.clone(), just_one]).len(), 1);
    Ok(())
}

#[test]
fn the_optional_methods_are_still_called() -> Result<(), Limit> {
    let budget = Budget::unlimited();
    let (low, high) = (Digits(0x0f), Digits(0xf0));
    let halves = Layer::new(vec![low.clone(), Digits(0x01), high], &budget)?;
    assert_eq!(halves.cells().len(), 2);
    assert!(halves.covers(&Digits::top(), &budget)? && !Layer::default().covers(&low, &budget)?);
    assert_eq!(halves.covered_fibres(&Digits(0x18), &Variables::all(), &budget)?.cells(), [Digits::top()]);
    assert_eq!(either(Digits(0b01), Digits(0b10), &budget)?, Chain::from(Digits(0b11)));
    Ok(())
}

#[test]
fn theories_that_kept_the_laws_keep_them() {
    assert_eq!(laws::check(&[1, 2, 3, 6].map(AllTrue), &[0, 1, 2]), Ok(()));
    assert_eq!(laws::check(&[0x01, 0x0f, 0xf0, 0x3c].map(Digits), &[0, 1]), Ok(()));

    // The empty set is no cell.
    let violation: Violation = laws::check(&[Digits(0)], &[0]).unwrap_err();
    let (law, example): (&'static str, String) = (violation.law, violation.example.clone());
    assert!(violation.to_string().contains(law) && violation.to_string().contains(&example));
}
