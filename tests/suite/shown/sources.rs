//! Random formulas as text. Quantifiers reuse the free variables' names, so names must be told apart.

use fastrand::Rng;

const THEORIES: [&str; 5] = ["int", "int", "real", "bounds", "bool"];

/// The theory and the formula of a seed.
pub fn random(seed: u64) -> (&'static str, String) {
    let (mut rng, theory) = (Rng::with_seed(seed), THEORIES[seed as usize % 5]);
    let atoms = rng.usize(1..=6);
    (theory, formula(&mut rng, theory, atoms))
}

/// The same with inequalities, and over ℤ with remainders.
pub fn linear(seed: u64) -> (&'static str, String) {
    let (mut rng, theory) = (Rng::with_seed(seed), ["int", "real"][seed as usize % 2]);
    let atoms = rng.usize(2..=4);
    let body = formula(&mut rng, &format!("linear {theory}"), atoms);
    (theory, if rng.bool() { format!("exists z. x <= 3z and ({body})") } else { body })
}

pub fn formula(rng: &mut Rng, theory: &str, atoms: usize) -> String {
    let body = if atoms == 1 {
        atom(rng, theory)
    } else {
        let left = rng.usize(1..atoms);
        let connective =
            ["and", "and", "and", "or", "or", "or", "->", "<->", "xor", "except"][rng.usize(..10)];
        format!("({}) {connective} ({})", formula(rng, theory, left), formula(rng, theory, atoms - left))
    };
    let names = if theory == "bool" { ["p", "q", "r", "s"] } else { ["x", "y", "z", "p"] };
    match rng.u8(..12) {
        0..3 => format!("not ({body})"),
        3 if atoms > 1 => format!("exists {}. {body}", names[rng.usize(..4)]),
        4 if atoms > 1 => format!("forall {}. {body}", names[rng.usize(..4)]),
        _ => body,
    }
}

fn atom(rng: &mut Rng, theory: &str) -> String {
    let name = ["x", "y", "z"][rng.usize(..3)];
    let reach = if rng.u8(..6) == 0 && !theory.starts_with("linear") { 40 } else { 2 };
    let sum = ["x", "y", "z"].map(|other| {
        let coefficient = if other == name { 1 } else { rng.i32(-reach..=reach) * i32::from(rng.bool()) };
        format!("({}){other}", coefficient * rng.i32(1..=2))
    });
    let (sum, constant) = (sum.join(" + "), rng.i32(-4..=4));
    let order = ["<", "<=", ">", ">="][constant.unsigned_abs() as usize % 4];
    match theory {
        "linear int" if rng.u8(..5) == 0 => format!("({sum}) % {} {order} 2", rng.u8(4..8)),
        "linear int" | "linear real" if rng.u8(..4) > 0 => format!("{sum} {order} {constant}"),
        "linear int" | "linear real" => atom(rng, &theory["linear ".len()..]),
        "bool" => ["p", "q", "r", "s"][rng.usize(..4)].into(),
        _ if rng.u8(..12) == 0 => "p".into(),
        "bounds" => format!("{name} {} {constant}", ["<=", ">=", "<=", ">=", "="][rng.usize(..5)]),
        "int" if rng.u8(..4) > 0 => {
            format!("{sum} = {constant} (mod {})", [2, 2, 2, 3, 3, 4, 4, 6, 12, 101][rng.usize(..10)])
        }
        _ => format!("{sum} = {constant}"),
    }
}
