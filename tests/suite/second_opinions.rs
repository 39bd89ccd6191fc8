//! The paper's own algorithms, written plainly, against the engine's shortcuts for them.

use diffnf::{Theory, Verdict};
use fastrand::Rng;
use num_integer::Integer;

use crate::oracle::{Language, Tree, contains, depth, seeds, solved};

const SIX_PROPOSITIONS: Language = Language { theory: Theory::Bool, numbers: 0, propositions: 6 };

/// A formula without negation, as its truth table.
type Positive = u64;
/// Without the paper's closing ⊥.
type Sdf = Vec<Positive>;

/// `first − rest` (section 5.1).
fn cons(first: Positive, rest: &[Positive]) -> Sdf {
    match rest {
        _ if first == 0 => Vec::new(),
        [] => vec![first],
        [second, ..] if second & !first == 0 && *second != first => [&[first], rest].concat(),
        [second, tail @ ..] if first & second != first => [vec![first], cons(first & second, tail)].concat(),
        [_, third, tail @ ..] => cons(first & third, tail),
        [_] => Vec::new(),
    }
}

fn and(left: &[Positive], right: &[Positive]) -> Sdf {
    match (left, right) {
        ([a, left @ ..], [b, right @ ..]) => cons(a & b, &or(left, right)),
        _ => Vec::new(),
    }
}

fn minus(left: &[Positive], right: &[Positive]) -> Sdf {
    match (left, right) {
        ([a, rest @ ..], [_, ..]) => cons(*a, &or(rest, right)),
        _ => left.to_vec(),
    }
}

fn or(left: &[Positive], right: &[Positive]) -> Sdf {
    match (left, right) {
        ([], other) | (other, []) => other.to_vec(),
        ([a, rest @ ..], [b, ..]) if b & !a == 0 => cons(*a, &minus(rest, right)),
        ([a, left @ ..], [b, right @ ..]) => {
            cons(a | b, &minus(&or(left, right), &cons(a & b, &and(left, right))))
        }
    }
}

fn table(holds: impl Fn(&[i64]) -> bool) -> u64 {
    SIX_PROPOSITIONS.points().iter().enumerate().map(|(at, point)| u64::from(holds(point)) << at).sum()
}

/// `None` for a formula with a quantifier.
fn by_the_paper(tree: &Tree) -> Option<Sdf> {
    Some(match tree {
        Tree::Proposition(v) => vec![table(|point| point[*v] == 1)],
        Tree::Not(operand) => minus(&[u64::MAX], &by_the_paper(operand)?),
        Tree::Binary(connective, operands) => {
            let (a, b) = (by_the_paper(&operands[0])?, by_the_paper(&operands[1])?);
            match *connective {
                "and" => and(&a, &b),
                "or" => or(&a, &b),
                "except" => minus(&a, &b),
                "->" => minus(&[u64::MAX], &minus(&a, &b)),
                "xor" => minus(&or(&a, &b), &and(&a, &b)),
                _ => minus(&[u64::MAX], &minus(&or(&a, &b), &and(&a, &b))),
            }
        }
        _ => return None,
    })
}

#[test]
fn the_table_of_depths_gives_the_set_of_the_papers_operators_in_layers_no_larger() {
    let mut deep = 0;
    for seed in seeds(600) {
        let tree = SIX_PROPOSITIONS.tree(&mut Rng::with_seed(seed), 2 + seed as usize % 8);
        let Some(papers) = by_the_paper(&tree) else { continue };
        let solution = solved(&SIX_PROPOSITIONS.source(&tree));
        let set = papers.iter().rev().fold(0, |inner, layer| layer & !inner);
        assert_eq!(table(|point| contains(&solution, point)), set, "{tree}");
        assert!(solution.layers.len() <= papers.len(), "{tree}");
        for (at, layer) in papers.iter().enumerate() {
            assert_eq!(table(|point| depth(&solution, point) > at) & !layer, 0, "{tree}: layer {}", at + 1);
        }
        deep += usize::from(papers.len() >= 4);
    }
    assert!(deep >= 20, "{deep}");
}

/// `y ≡ slope·x + residue (mod modulus)`.
#[derive(Clone, Copy, Debug)]
struct Class {
    slope: i128,
    residue: i128,
    modulus: i128,
}

/// Whether the classes cover all y at this x, by inclusion and exclusion (section 8, corrected):
/// over the non-empty sets of classes that have a common point, the signed densities add up to 1.
fn covered(classes: &[Class], x: i128) -> bool {
    let whole = classes.iter().fold(1, |lcm, class| class.modulus.lcm(&lcm));
    let agree = |a: &Class, b: &Class| {
        ((a.slope - b.slope) * x + a.residue - b.residue) % a.modulus.gcd(&b.modulus) == 0
    };
    // Classes that meet in pairs all meet.
    let mut meeting: Vec<Vec<Class>> = vec![Vec::new()];
    for class in classes {
        let joinable = meeting.iter().filter(|set| set.iter().all(|other| agree(class, other)));
        meeting.extend(joinable.map(|set| [&set[..], &[*class]].concat()).collect::<Vec<_>>());
    }
    let density = |set: &Vec<Class>| whole / set.iter().fold(1, |lcm, class| class.modulus.lcm(&lcm));
    meeting[1..].iter().map(|set| if set.len() % 2 == 1 { density(set) } else { -density(set) }).sum::<i128>()
        == whole
}

/// A partition at x = 0 that shifts with x, and three classes more, whose moduli may be huge.
fn nearly_a_cover(rng: &mut Rng) -> Vec<Class> {
    let mut classes = vec![Class { slope: 0, residue: 0, modulus: 1 }];
    for _ in 0..rng.usize(1..=4) {
        let (Class { residue, modulus, .. }, prime) =
            (classes.swap_remove(rng.usize(..classes.len())), [2, 2, 3, 5][rng.usize(..4)]);
        classes.extend((0..prime).map(|i| Class {
            slope: 0,
            residue: residue + i * modulus,
            modulus: modulus * prime,
        }));
    }
    for _ in 0..rng.usize(..=3) {
        let at = rng.usize(..classes.len());
        classes[at].slope = rng.i128(1..=4);
    }
    for modulus in rng.choose_multiple([2, 3, 4, 6, 1 << 40, 1_000_000_007], 3) {
        classes.push(Class { slope: rng.i128(0..=2), residue: rng.i128(0..modulus), modulus });
    }
    classes.swap_remove(rng.usize(..classes.len()));
    classes
}

#[test]
fn splitting_agrees_with_the_papers_count() {
    let mut partial = 0;
    for seed in seeds(60) {
        let classes = nearly_a_cover(&mut Rng::with_seed(seed));
        let atoms: Vec<String> =
            classes.iter().map(|c| format!("y ≡ {}x + {} (mod {})", c.slope, c.residue, c.modulus)).collect();
        let solution = solved(&format!("vars x\nforall y. {}", atoms.join(" or ")));
        for x in -12..12 {
            assert_eq!(contains(&solution, &[x]), covered(&classes, x.into()), "{classes:?} at {x}");
        }
        partial += usize::from(solution.verdict == Verdict::Satisfiable);
    }
    assert!(partial >= 12, "{partial}");
}
