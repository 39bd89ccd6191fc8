//! Small formulas hidden in many dimensions and long numbers keep the meaning that brute force finds.

use std::collections::BTreeMap;

use diffnf::Theory;
use fastrand::Rng;

use crate::oracle::{Language, Tree, contains, seeds, solved, with_work};

const SMALL: Language = Language { theory: Theory::Int, numbers: 2, propositions: 0 };
const FREE: usize = 4;
/// Enough for a system to be solved modulo primes.
const EQUATIONS: usize = 8;

/// The coefficient of each variable `vi`.
type Form = BTreeMap<usize, i128>;

fn sum<'a>(terms: impl IntoIterator<Item = (i128, &'a Form)>) -> Form {
    let mut sum = Form::new();
    for (times, form) in terms {
        form.iter().for_each(|(v, a)| *sum.entry(*v).or_default() += times * a);
    }
    sum
}

fn text(form: &Form) -> String {
    form.iter().map(|(v, a)| format!("({a})*v{v}")).collect::<Vec<_>>().join(" + ")
}

struct Disguise {
    rng: Rng,
    variables: usize,
    largest: i128,
}

impl Disguise {
    fn form(&mut self, variables: impl IntoIterator<Item = usize>) -> Form {
        variables.into_iter().map(|v| (v, self.rng.i128(-self.largest..=self.largest))).collect()
    }

    /// `tree` with `forms[i]` for its variable i.
    fn of(&mut self, tree: &Tree, forms: &[Form]) -> String {
        match tree {
            Tree::Linear(coefficients, constant, modulus) => {
                let form = sum(coefficients.iter().map(|a| i128::from(*a)).zip(forms));
                format!("{} ≡ {constant} (mod {modulus})", text(&form))
            }
            Tree::Not(operand) => format!("not ({})", self.of(operand, forms)),
            Tree::Binary(connective, operands) => {
                format!("({}) {connective} ({})", self.of(&operands[0], forms), self.of(&operands[1], forms))
            }
            Tree::Quantified(quantifier, variable, body) => self.block(quantifier, *variable, body, forms),
            _ => unreachable!("the language has only congruences"),
        }
    }

    /// One variable becomes three, and more that dense equations fix. Its form still takes every value.
    fn block(&mut self, quantifier: &str, variable: usize, body: &Tree, forms: &[Form]) -> String {
        let (first, fixed) = (self.variables, self.variables + 3);
        self.variables = fixed + EQUATIONS;
        let mut zeros: Vec<Form> = Vec::new();
        for own in fixed..self.variables {
            let mut zero = self.form((0..FREE).chain(first..own));
            zero.insert(own, 1);
            zeros.push(zero);
        }
        let mut form = self.form((0..FREE).chain([first + 1]));
        let step = self.rng.i128(2..=self.largest);
        form.extend([(first, step), (first + 2, step + 1)]);
        let hidden = sum(zeros.iter().map(|zero| (self.rng.i128(-3..=3), zero)).chain([(1, &form)]));

        let names: Vec<String> = (first..self.variables).map(|v| format!("v{v}")).collect();
        let equations: Vec<String> = zeros.iter().map(|zero| format!("{} = 0", text(zero))).collect();
        let body = self.of(body, &[&forms[..variable], &[hidden], &forms[variable + 1..]].concat());
        let link = if quantifier == "exists" { "and" } else { "->" };
        format!("{quantifier} {}. ({}) {link} ({body})", names.join(", "), equations.join(" and "))
    }
}

#[test]
fn dense_blocks_of_quantifiers_mean_what_one_quantifier_does() {
    let mut contingent = 0;
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let body = SMALL.tree(&mut rng, 3 + seed as usize % 3);
        let tree = Tree::Quantified(if seed % 2 == 0 { "exists" } else { "forall" }, 1, body.into());
        let mut disguise = Disguise { rng, variables: FREE, largest: [5, 1000, 1 << 62][seed as usize % 3] };
        let forms = [disguise.form(0..FREE), disguise.form(0..FREE)];
        let source = format!("theory int\nvars v0, v1, v2, v3\n{}", disguise.of(&tree, &forms));

        let small = |point: &[i128]| {
            forms.each_ref().map(|form| (form.iter().map(|(v, a)| a * point[*v]).sum::<i128>() % 12) as i64)
        };
        let (solution, mut seen) = (solved(&source), [false; 2]);
        for _ in 0..100 {
            let point = [(); FREE].map(|()| disguise.rng.i64(-12..12));
            let truth = SMALL.holds(&tree, &small(&point.map(i128::from)));
            assert_eq!(contains(&solution, &point), truth, "seed {seed}: {tree} at {point:?}");
            seen[usize::from(truth)] = true;
        }
        contingent += usize::from(seen == [true; 2]);

        let model = diffnf::decide(&source, &with_work(1 << 31)).unwrap().model;
        let model =
            model.map(|model| model.iter().map(|(_, value)| value.parse().unwrap()).collect::<Vec<i128>>());
        let holds = model.map(|model| SMALL.holds(&tree, &small(&model)));
        assert_eq!(holds, (!solution.layers.is_empty()).then_some(true), "seed {seed}: {tree}");
    }
    assert!(contingent >= 4, "{contingent}");
}
