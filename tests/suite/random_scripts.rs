//! Random scripts of declarations, shadowing, levels and resets. Each verdict must be that of a fresh run
//! on the assertions then in force.
//!
//! The generator keeps its own table of scopes, and writes every term twice: as the script has it, and
//! spelled out so that no name is used twice and no definition is left.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::clients::Client;

/// Few, so that they clash. Two are built in, and are written between bars where that is meant.
const NAMES: [&str; 7] = ["a", "b", "c", "d", "e", "max", "min"];

/// It stands where a script, or its part after a `reset`, starts to declare things.
const START: &str = "(set-info :start true)";

#[derive(Clone, Copy, PartialEq, Debug)]
enum Sort {
    Int,
    Bool,
}

#[derive(Clone)]
struct Term {
    written: String,
    spelled: String,
}

#[derive(Clone)]
enum Meaning {
    Term(Sort, String),
    /// Of two integers, which are `p!0` and `p!1` in its body.
    Function(String),
    Sort(Sort),
}

#[derive(Clone)]
struct Name {
    name: &'static str,
    meaning: Meaning,
    /// Whether the standard has removed it, at `reset-assertions`. It may then be declared again.
    is_leftover: bool,
    /// Labels go at `reset-assertions`. Definitions may too, so they are not used afterwards.
    is_constant: bool,
    is_label: bool,
}

#[derive(Default)]
struct Script {
    rng: Rng,
    names: Vec<Name>,
    assertions: Vec<String>,
    /// At each level, how many names and assertions there were.
    levels: Vec<(usize, usize)>,
    is_global: bool,
    /// The declarations of the spelled-out constants.
    constants: String,
    count: usize,
}

fn applied(head: &str, spelled_head: &str, operands: &[Term]) -> Term {
    let written: String = operands.iter().map(|term| format!(" {}", term.written)).collect();
    let spelled: String = operands.iter().map(|term| format!(" {}", term.spelled)).collect();
    Term { written: format!("({head}{written})"), spelled: format!("({spelled_head}{spelled})") }
}

impl Script {
    fn find(&self, name: &str, is_sort: bool) -> Option<&Name> {
        self.names
            .iter()
            .rfind(|entry| entry.name == name && matches!(entry.meaning, Meaning::Sort(_)) == is_sort)
    }

    /// The meaning of a name that is safe to use.
    fn usable(&self, name: &str, is_sort: bool) -> Option<&Meaning> {
        self.find(name, is_sort)
            .filter(|entry| entry.is_constant || !entry.is_leftover)
            .map(|entry| &entry.meaning)
    }

    fn pick(&mut self) -> &'static str {
        self.rng.choice(NAMES).unwrap()
    }

    fn add(&mut self, name: &'static str, meaning: Meaning) -> &mut Name {
        self.names.push(Name { name, meaning, is_leftover: false, is_constant: false, is_label: false });
        self.names.last_mut().unwrap()
    }

    fn unique(&mut self) -> String {
        self.count += 1;
        format!("v{}", self.count)
    }

    fn sort(&mut self) -> (Sort, String) {
        let name = self.pick();
        match self.usable(name, true).cloned() {
            Some(Meaning::Sort(sort)) => (sort, name.to_uppercase()),
            _ if self.rng.u8(..4) == 0 => (Sort::Bool, "Bool".to_string()),
            _ => (Sort::Int, "Int".to_string()),
        }
    }

    fn leaf(&mut self, sort: Sort) -> Term {
        for _ in 0..8 {
            let name = self.pick();
            if let Some(Meaning::Term(known, spelled)) = self.usable(name, false)
                && *known == sort
            {
                return Term { written: name.to_string(), spelled: spelled.clone() };
            }
        }
        let text =
            if sort == Sort::Int { self.rng.u8(..6).to_string() } else { (self.rng.u8(..4) > 0).to_string() };
        Term { written: text.clone(), spelled: text }
    }

    fn operation(&mut self, head: &str, sorts: &[Sort], depth: u32) -> Term {
        applied(head, head, &sorts.iter().map(|sort| self.term(*sort, depth - 1)).collect::<Vec<_>>())
    }

    /// A body in which a local name hides whatever it meant before.
    fn under(&mut self, name: &'static str, meaning: Meaning, sort: Sort, depth: u32) -> Term {
        self.add(name, meaning);
        let body = self.term(sort, depth);
        self.names.pop();
        body
    }

    fn term(&mut self, sort: Sort, depth: u32) -> Term {
        use Sort::{Bool, Int};
        let name = self.pick();
        match (sort, self.rng.u8(..10)) {
            _ if depth == 0 => self.leaf(sort),
            (_, 0) => {
                let value = self.term(Int, depth - 1);
                let unique = self.unique();
                let body = self.under(name, Meaning::Term(Int, unique.clone()), sort, depth - 1);
                let heads = (
                    format!("let (({name} {}))", value.written),
                    format!("let (({unique} {}))", value.spelled),
                );
                applied(&heads.0, &heads.1, &[body])
            }
            (Int, 1..=4) => match (self.find(name, false).is_some(), self.usable(name, false).cloned()) {
                (_, Some(Meaning::Function(body))) => {
                    let [x, y] = [self.leaf(Int), self.leaf(Int)];
                    let spelled = format!("(let ((p!0 {}) (p!1 {})) {body})", x.spelled, y.spelled);
                    Term { written: format!("({name} {} {})", x.written, y.written), spelled }
                }
                (false, _) if name.len() == 3 => self.operation(&format!("|{name}|"), &[Int, Int], depth),
                _ => self.leaf(Int),
            },
            (Int, 5) => self.operation("ite", &[Bool, Int, Int], depth),
            (Int, 6) => {
                let modulus = self.rng.u8(2..5).to_string();
                applied(
                    "mod",
                    "mod",
                    &[self.term(Int, depth - 1), Term { written: modulus.clone(), spelled: modulus }],
                )
            }
            (Int, choice) => self.operation(if choice == 7 { "-" } else { "+" }, &[Int, Int], depth),
            (Bool, 1) => {
                let (quantifier, unique) = (self.rng.choice(["exists", "forall"]).unwrap(), self.unique());
                let body = self.under(name, Meaning::Term(Int, unique.clone()), Bool, depth - 1);
                applied(
                    &format!("{quantifier} (({name} Int))"),
                    &format!("{quantifier} (({unique} Int))"),
                    &[body],
                )
            }
            (Bool, 2) => self.operation("or", &[Bool, Bool], depth),
            (Bool, 3) => self.operation("not", &[Bool], depth),
            (Bool, _) => {
                let comparison = self.rng.choice(["=", "<", "<=", "distinct"]).unwrap();
                self.operation(comparison, &[Int, Int], depth)
            }
        }
    }

    fn declaration(&mut self, name: &'static str) -> String {
        let (sort, sort_name) = self.sort();
        match self.rng.u8(..5) {
            0 => {
                let body = self.term(sort, 2);
                self.add(name, Meaning::Term(sort, body.spelled));
                format!("(define-fun {name} () {sort_name} {})", body.written)
            }
            1 => {
                self.add("a", Meaning::Term(Sort::Int, "p!0".to_string()));
                let body = self.under("b", Meaning::Term(Sort::Int, "p!1".to_string()), Sort::Int, 2);
                self.names.pop();
                self.add(name, Meaning::Function(body.spelled));
                format!("(define-fun {name} ((a Int) (b Int)) Int {})", body.written)
            }
            _ => {
                // One whose sort has a name of its own may go with that name.
                let mut is_constant = sort_name == format!("{sort:?}");
                let unique = match self.find(name, false).cloned() {
                    // Declared again as it was, it stays the same constant.
                    Some(Name { meaning: Meaning::Term(known, unique), is_constant: true, .. })
                        if known == sort =>
                    {
                        unique
                    }
                    earlier => {
                        is_constant &= earlier.is_none_or(|entry| entry.is_constant);
                        let unique = self.unique();
                        self.constants += &format!("(declare-const {unique} {sort:?})");
                        unique
                    }
                };
                self.add(name, Meaning::Term(sort, unique)).is_constant = is_constant;
                format!("(declare-const {name} {sort_name})")
            }
        }
    }

    fn pop_to(&mut self, depth: usize) {
        if let Some((names, assertions)) = self.levels.drain(depth..).next() {
            self.assertions.truncate(assertions);
            self.names.truncate(if self.is_global { usize::MAX } else { names });
        }
    }

    /// The next command that changes something.
    fn change(&mut self) -> String {
        let name = self.pick();
        let is_free = self.find(name, false).is_none_or(|entry| entry.is_leftover);
        match self.rng.u8(..40) {
            0..=13 if is_free => self.declaration(name),
            14 | 15 if self.find(name, true).is_none_or(|entry| entry.is_leftover) => {
                let (sort, sort_name) = self.sort();
                self.add(name, Meaning::Sort(sort));
                format!("(define-sort {} () {sort_name})", name.to_uppercase())
            }
            16..=20 => {
                let count = self.rng.usize(1..3);
                self.levels.extend(vec![(self.names.len(), self.assertions.len()); count]);
                format!("(push {count})")
            }
            21..=26 => {
                let count = self.rng.usize(..=self.levels.len());
                self.pop_to(self.levels.len() - count);
                format!("(pop {count})")
            }
            27 => {
                self.pop_to(0);
                self.assertions.clear();
                if !self.is_global {
                    self.names.retain(|entry| !entry.is_label);
                    self.names.iter_mut().for_each(|entry| entry.is_leftover = true);
                }
                "(reset-assertions)".to_string()
            }
            28 => {
                *self =
                    Script { is_global: self.rng.u8(..4) == 0, rng: self.rng.fork(), ..Script::default() };
                format!("(reset)(set-option :global-declarations {}){START}", self.is_global)
            }
            choice => {
                let term = self.term(Sort::Bool, 3);
                self.assertions.push(term.spelled.clone());
                if choice < 35 || self.find(name, false).is_some() {
                    return format!("(assert {})", term.written);
                }
                self.add(name, Meaning::Term(Sort::Bool, term.spelled)).is_label = true;
                format!("(assert (! {} :named {name}))", term.written)
            }
        }
    }
}

/// The commands up to and with a check, and a fresh script that asks the same.
struct Round {
    commands: String,
    fresh: String,
}

fn rounds(seed: u64) -> Vec<Round> {
    let mut script =
        Script { is_global: seed.is_multiple_of(4), rng: Rng::with_seed(seed), ..Script::default() };
    let mut commands = format!("(set-option :global-declarations {}){START}", script.is_global);
    let round = |_| {
        commands.extend((0..script.rng.usize(1..7)).map(|_| script.change()).collect::<Vec<_>>());
        let mut claims = script.assertions.clone();
        if script.rng.u8(..4) == 0 {
            let assumption = script.term(Sort::Bool, 2);
            commands += &format!("(check-sat-assuming ({}))", assumption.written);
            claims.push(assumption.spelled);
        } else {
            commands += "(check-sat)";
        }
        let fresh = format!("{START}{}(assert (and true {}))(check-sat)", script.constants, claims.join(" "));
        Round { commands: std::mem::take(&mut commands), fresh }
    };
    (0..12).map(round).collect()
}

/// What the command says in each round. Now and then it is made to rebuild its state.
fn verdicts(rounds: &[Round], seed: u64) -> Vec<String> {
    let mut client = Client::new(&["--timeout", "0"]);
    let answer = |(at, round): (u64, &Round)| {
        if at == 2 + seed % 10 {
            client.force_tidying();
        }
        client.ask(&round.commands)
    };
    (0..).zip(rounds).map(answer).collect()
}

fn whole(rounds: &[Round]) -> String {
    rounds.iter().map(|round| format!("{}\n", round.commands)).collect()
}

#[test]
fn each_verdict_is_that_of_a_fresh_run() {
    let mut satisfiable = Vec::new();
    for seed in 0..60 {
        let rounds = rounds(seed);
        for (at, verdict) in verdicts(&rounds, seed).into_iter().enumerate() {
            let holds = diffnf::decide(&rounds[at].fresh, &Default::default()).unwrap().satisfiable;
            assert_eq!(
                verdict,
                if holds { "sat" } else { "unsat" },
                "seed {seed}:\n{}",
                whole(&rounds[..=at])
            );
            satisfiable.push(holds);
        }
    }
    let share = 100 * satisfiable.iter().filter(|holds| **holds).count() / satisfiable.len();
    assert!((25..85).contains(&share), "{share}");
}

/// Z3 gets the very script where it can. It keeps every name after `reset-assertions`, so there it gets the
/// fresh scripts. It has no `max` and `min`, and is given them under other names.
#[test]
#[ignore = "needs z3, and takes minutes"]
fn z3_gives_the_same_verdicts() {
    let z3 = |script: &str| {
        let extremes = "(define-fun max! ((a Int) (b Int)) Int (ite (< a b) b a))\
            (define-fun min! ((a Int) (b Int)) Int (ite (< a b) a b))";
        let script = script.replace("|max|", "max!").replace("|min|", "min!").replace(START, extremes);
        let mut command = Command::new("z3");
        let mut child =
            command.args(["-in", "-t:2000"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
        String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
    };
    let (mut compared, mut as_written) = (0, 0);
    for seed in 0..3000 {
        let rounds = rounds(seed);
        let direct = Some(whole(&rounds)).filter(|script| !script.contains("reset-assertions"));
        let direct = direct.map(|script| z3(&script)).filter(|replies| !replies.contains("error"));
        as_written += u32::from(direct.is_some());
        let replies = direct.unwrap_or_else(|| {
            z3(&rounds.iter().map(|round| round.fresh.clone() + "(reset)").collect::<String>())
        });
        assert_eq!(replies.lines().count(), rounds.len(), "seed {seed}: {replies}");
        for (ours, theirs) in
            verdicts(&rounds, seed).iter().zip(replies.lines()).filter(|(_, theirs)| *theirs != "unknown")
        {
            assert_eq!(ours, theirs, "seed {seed}:\n{}", whole(&rounds));
            compared += 1;
        }
    }
    println!("{compared} verdicts agree; Z3 took {as_written} scripts as written");
    assert!(compared > 30_000);
}
