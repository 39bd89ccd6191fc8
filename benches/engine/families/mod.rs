//! Families of formulas whose answers are known by construction. All but `diamonds` keep their
//! number of negations while they grow in variables, equations or digits.

pub mod recipes;
mod scripts;
mod searches;
pub mod term;

use recipes::Builder;
use term::Term;

#[derive(Clone, Copy)]
pub struct Family {
    /// Its theory, a hyphen, and its recipe.
    pub name: &'static str,
    /// The SMT-LIB sort of its variables.
    pub sort: &'static str,
    pub sizes: [usize; 3],
    recipe: Recipe,
}

/// Makes a formula of a size, satisfiable or not.
type Recipe = fn(&mut Builder, usize, bool) -> Term;

const fn family(name: &'static str, sort: &'static str, sizes: [usize; 3], recipe: Recipe) -> Family {
    Family { name, sort, sizes, recipe }
}

pub const FAMILIES: [Family; 12] = [
    family("int-system", "Int", [10, 40, 120], Builder::system),
    family("int-inclusion", "Int", [4, 12, 40], Builder::inclusion),
    family("int-alternation", "Int", [2, 6, 20], Builder::alternation),
    family("int-remainders", "Int", [16, 128, 1024], Builder::remainders),
    family("int-words", "Int", [2, 20, 200], Builder::words),
    family("int-chain", "Int", [20, 200, 2000], Builder::chain),
    family("int-cover", "Int", [6, 24, 96], Builder::cover),
    family("real-inclusion", "Real", [4, 12, 40], Builder::inclusion),
    family("real-alternation", "Real", [2, 6, 20], Builder::alternation),
    family("bounds-boxes", "Int", [5, 50, 500], Builder::boxes),
    family("bool-rules", "Bool", [10, 100, 1000], Builder::rules),
    family("real-diamonds", "Real", [4, 12, 40], Builder::diamonds),
];

/// Which of a family's many formulas of one size is meant.
#[derive(Clone, Copy)]
pub struct Variant {
    pub seed: u64,
    /// Whether variables and conjuncts come in a random order.
    pub shuffled: bool,
}

impl Family {
    pub fn named(name: &str) -> Family {
        FAMILIES.into_iter().find(|family| family.name == name).expect("no such family")
    }

    pub fn formula(&self, size: usize, satisfiable: bool, variant: Variant) -> Term {
        variant
            .build(2 * size + usize::from(satisfiable), |builder| (self.recipe)(builder, size, satisfiable))
    }
}

impl Variant {
    /// Formulas with different `salt`s get different random numbers.
    pub fn build(self, salt: usize, recipe: impl FnOnce(&mut Builder) -> Term) -> Term {
        let mut builder = Builder::new(self.seed.wrapping_mul(1_000_003) ^ salt as u64);
        let mut formula = recipe(&mut builder);
        if self.shuffled {
            let mut names: Vec<usize> = (0..builder.variables).collect();
            builder.rng.shuffle(&mut names);
            formula.shuffle(&names, &mut builder.rng);
        }
        formula
    }
}
