//! Random formulas, written in each notation and broken over lines at random, against the same in SMT-LIB.

use diffnf::parse;
use fastrand::Rng;

use super::{assert_same, untimed};
use crate::oracle::seeds;

/// Templates, in which `@1` and `@2` stand for the operands. A line may be broken at any space.
struct Notation {
    /// =, ≠, ≤, <, and "3 divides the difference".
    relations: [&'static str; 5],
    /// Not, and, or, implies, and ∃k and ∀k with k in ℕ.
    connectives: [&'static str; 6],
    times: &'static str,
    /// Around a system, and between its rows.
    system: [&'static str; 2],
}

const PLAIN: Notation = Notation {
    relations: ["@1 = @2", "@1 != @2", "@1 <= @2", "@2 > @1", "@1 = @2 (mod 3)"],
    connectives: [
        "not (@1)",
        "(@1 and @2)",
        "(@1 or @2)",
        "(@1 -> @2)",
        "(exists k in N. @1)",
        "(forall k >= 0. @1)",
    ],
    times: "",
    system: ["@1", " and "],
};

const LATEX: Notation = Notation {
    relations: ["@1 = @2", r"@1 \neq @2", r"@1 \le @2", "@1 < @2", r"@1 \equiv @2 \pmod{3}"],
    connectives: [
        r"\overline{@1}",
        r"\left(@1 \land @2\right)",
        r"(@1 \text{ or } @2)",
        r"(@1 \implies @2)",
        r"(\exists k \in \mathbb{N} : @1)",
        r"(\forall k \in \mathbb{Z}_{\ge0}) (@1)",
    ],
    times: "",
    system: [r"\begin{cases} @1 \end{cases}", r" \\ "],
};

const NOTATIONS: [Notation; 11] = [
    PLAIN,
    Notation { system: ["@1", "\n"], ..PLAIN },
    Notation { system: ["@1.", ", "], ..PLAIN },
    Notation { system: ["{ (x, y) ∈ ℤ² | @1 }", ", "], ..PLAIN },
    LATEX,
    Notation { system: ["$$ @1 $$", " $$ $$ "], ..LATEX },
    // isl
    Notation {
        relations: ["@1 = @2", "@1 != @2", "@1 <= @2", "@1 < @2", "(@1) mod 3 = (@2) mod 3"],
        connectives: [
            "not (@1)",
            "(@1 && @2)",
            "(@1 or @2)",
            "(@1 implies @2)",
            "exists (k : k >= 0 and @1)",
            "not exists (k : k >= 0 and not (@1))",
        ],
        times: "",
        system: ["[x] -> { S[y] : @1 }", " and "],
    },
    // Words
    Notation {
        relations: [
            "@1 is equal to @2",
            "@1 is not equal to @2",
            "@1 is at most @2",
            "@2 is greater than @1",
            "@1 - (@2) is divisible by 3",
        ],
        connectives: [
            "not (@1)",
            "(@1 but @2)",
            "(@1 or @2)",
            "(if @1 then @2)",
            "(there is a non-negative integer k such that @1)",
            "(for all natural numbers k, @1)",
        ],
        times: "",
        system: ["@1", ", and "],
    },
    // Isabelle
    Notation {
        relations: ["@1 = @2", "@1 ~= @2", r"@1 \<le> @2", "@1 < @2", "3 dvd (@1 - (@2))"],
        connectives: [
            "~ (@1)",
            "(@1 & @2)",
            "(@1 | @2)",
            "(@1 --> @2)",
            "(EX k::int. 0 <= k & @1)",
            "(ALL k >= 0. @1)",
        ],
        times: " * ",
        system: ["@1", " & "],
    },
    // HOL
    Notation {
        relations: ["@1 = @2", "~(@1 = @2)", "@1 <= @2", "@1 < @2", "&3 divides (@1 - (@2))"],
        connectives: [
            "~(@1)",
            r"(@1 /\ @2)",
            r"(@1 \/ @2)",
            "(@1 ==> @2)",
            r"(?k:int. &0 <= k /\ @1)",
            "(!k. &0 <= k ==> @1)",
        ],
        times: " * ",
        system: ["@1", r" /\ "],
    },
    // SymPy and Z3
    Notation {
        relations: ["Eq(@1, @2)", "Ne(@1, @2)", "@1 <= @2", "Lt(@1, @2)", "Eq(Mod(@1 - (@2), 3), 0)"],
        connectives: [
            "Not(@1)",
            "And(@1, @2)",
            "Or([@1, @2])",
            "Implies(@1, @2)",
            "Exists(k, And(k >= 0, @1))",
            "ForAll([k], Implies(k >= 0, @1))",
        ],
        times: "*",
        system: ["And(@1)", ", "],
    },
];

/// Rows that are written in prose, beside the same in SMT-LIB. `@1` and `@2` are terms in x and y.
const PROSE: [[&str; 2]; 10] = [
    ["x = @1 + 3k where k ∈ ℕ", "(exists ((k Int)) (and (>= k 0) (= x (+ @1 (* 3 k)))))"],
    ["y = 2k - (@1) where k is an odd integer", "(= (mod (+ y @1) 4) 2)"],
    ["@1 < @2 where x > 0", "(and (< @1 @2) (> x 0))"],
    ["@1 = 2k for some k or @2 = 3k for some k", "(or (= (mod @1 2) 0) (= (mod @2 3) 0))"],
    ["@2 < 0 -> @1 < k for all k > 2", "(=> (< @2 0) (< @1 3))"],
    ["@2 > 0 and @1 = 3k for no k", "(and (> @2 0) (distinct (mod @1 3) 0))"],
    ["x, y <= @1", "(and (<= x @1) (<= y @1))"],
    ["@1 < x, y", "(and (< @1 x) (< @1 y))"],
    ["x and y are not both even", "(or (= (mod x 2) 1) (= (mod y 2) 1))"],
    ["@1 is odd or at least 2", "(or (= (mod @1 2) 1) (>= @1 2))"],
];

/// What stands before and after a row, in which `#` is its number.
const LABELS: [[&str; 2]; 6] =
    [["", ""], ["(#) ", ""], ["#. ", ""], ["c#: ", ""], ["", "   (#)"], ["", " ... (#)"]];

const UNUSED: [&str; 4] =
    ["", "let f(t) = exists k. t = 2k\n", "let g = forall x, k. x < k\n", "let S = {2k : k > 0}\n"];

const SMTLIB: Notation = Notation {
    relations: ["(= @1 @2)", "(distinct @1 @2)", "(<= @1 @2)", "(< @1 @2)", "(= (mod (- @1 @2) 3) 0)"],
    connectives: [
        "(not @1)",
        "(and @1 @2)",
        "(or @1 @2)",
        "(=> @1 @2)",
        "(exists ((k Int)) (and (>= k 0) @1))",
        "(forall ((k Int)) (=> (>= k 0) @1))",
    ],
    times: "",
    system: ["(declare-const x Int)(declare-const y Int)(assert (and @1))", " "],
};

/// One thing, in the notation under test and in SMT-LIB.
struct Both {
    typed: String,
    script: String,
}

fn filled(typed: &str, script: &str, [first, second]: [Both; 2]) -> Both {
    Both {
        typed: typed.replace("@1", &first.typed).replace("@2", &second.typed),
        script: script.replace("@1", &first.script).replace("@2", &second.script),
    }
}

fn term(rng: &mut Rng, notation: &Notation, names: &[&str]) -> Both {
    let (mut typed, mut script) = (String::new(), String::new());
    for position in 0..rng.usize(1..=2) {
        let (is_negative, factor, name) = (rng.bool(), rng.u8(1..4), rng.choice(names).unwrap());
        typed += [["", "-"], [" + ", " - "]][position][usize::from(is_negative)];
        let product = if rng.u8(..4) == 0 {
            typed += &factor.to_string();
            factor.to_string()
        } else {
            typed +=
                &if factor == 1 { name.to_string() } else { format!("{factor}{}{name}", notation.times) };
            format!("(* {factor} {name})")
        };
        script += &if is_negative { format!(" (- {product})") } else { format!(" {product}") };
    }
    Both { typed, script: format!("(+ 0{script})") }
}

fn formula(rng: &mut Rng, notation: &Notation, depth: u32, names: &[&str]) -> Both {
    if depth == 0 || rng.bool() {
        let at = rng.usize(..5);
        return filled(
            notation.relations[at],
            SMTLIB.relations[at],
            [0; 2].map(|_| term(rng, notation, names)),
        );
    }
    let at = rng.usize(..6);
    let names = if at < 4 { names } else { &["x", "y", "k"] };
    filled(
        notation.connectives[at],
        SMTLIB.connectives[at],
        [0; 2].map(|_| formula(rng, notation, depth - 1, names)),
    )
}

fn system(rng: &mut Rng, notation: &Notation) -> Both {
    let rows: Vec<Both> = (0..rng.usize(1..=3)).map(|_| formula(rng, notation, 2, &["x", "y"])).collect();
    let write = |[around, between]: [&str; 2], rows: Vec<&str>| around.replace("@1", &rows.join(between));
    Both {
        typed: write(notation.system, rows.iter().map(|row| &*row.typed).collect()),
        script: write(SMTLIB.system, rows.iter().map(|row| &*row.script).collect()),
    }
}

#[test]
fn each_notation_gives_the_same_set() {
    for seed in seeds(330) {
        let Both { typed, script } =
            system(&mut Rng::with_seed(seed), &NOTATIONS[seed as usize % NOTATIONS.len()]);
        assert_same(&typed, &script, &untimed());
    }
}

#[test]
fn each_row_keeps_its_meaning_among_others_with_labels_and_unused_definitions() {
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let ([before, after], mut typed) =
            (rng.choice(LABELS).unwrap(), rng.choice(UNUSED).unwrap().to_string());
        let mut rows = Vec::new();
        for number in 1..=rng.usize(2..=4) {
            let [prose, script] = rng.choice(PROSE).unwrap();
            let row = match rng.u8(..4) {
                0 => formula(rng, &PLAIN, 2, &["x", "y"]),
                _ => filled(prose, script, [0; 2].map(|_| term(rng, &PLAIN, &["x", "y"]))),
            };
            typed += &format!("{before}{}{after}\n", row.typed).replace('#', &number.to_string());
            rows.push(row.script);
        }
        assert_same(&typed, &SMTLIB.system[0].replace("@1", &rows.join(" ")), &untimed());
    }
}

#[test]
fn line_breaks_give_the_same_set_or_are_questioned() {
    let (all, mut read) = (seeds(440), 0);
    for seed in all.clone() {
        let (mut rng, notation) = (Rng::with_seed(seed), &NOTATIONS[seed as usize % NOTATIONS.len()]);
        let Both { typed, script } = system(&mut rng, notation);
        let breaks = ["\n", "\r\n", "\n    "];
        let broken = |character| match character {
            ' ' if rng.u8(..5) == 0 => rng.choice(breaks).unwrap().to_string(),
            _ => character.to_string(),
        };
        let source: String = typed.chars().map(broken).collect();
        // Where line breaks also part the rows, some texts have two readings. Those get a warning.
        let may_warn = notation.system[1] == "\n";
        if parse(&source, &untimed()).is_ok_and(|parsed| !may_warn || parsed.warnings.is_empty()) {
            assert_same(&source, &script, &untimed());
            read += 1;
        }
    }
    assert!(10 * read > 9 * all.count(), "only {read} were read");
}
