//! `ask` with parameters: counts against barvinok, and first and last points against isl.
//!
//! A question is `card`, `lexmin` or `lexmax` before a set in isl's notation, so all three read the same text.

use std::io;

use crate::report::{Ratios, Report, ratio, times};
use crate::solvers::{BARVINOK, Bench, Solver};
use crate::timing::{Outcome, milliseconds};

/// Loop nests and textbook problems, each after its name.
const QUESTIONS: &str = include_str!("../parametric-questions.txt");
const COINS: [u32; 6] = [1, 2, 5, 10, 20, 50];

type QuestionOfSize = fn(usize) -> String;

const FAMILIES: [(&str, QuestionOfSize, [usize; 3]); 7] = [
    ("nest", |k| question("card [n]", k, &format!("0 <= {} < n", listed(k, " <= ", unknown))), [4, 6, 8]),
    ("coins", |k| question("card [n]", k, &paid(k)), [3, 4, 6]),
    ("parts", |k| question("card [n]", k, &partition(k)), [3, 4, 5]),
    ("caps", |k| capped("card", k, "<="), [2, 3, 4]),
    ("change", fewest_coins, [3, 4, 5]),
    ("fill", |k| capped("lexmin", k, ">="), [3, 6, 12]),
    ("latest", latest, [3, 6, 12]),
];

fn unknown(at: usize) -> String {
    format!("x{at}")
}

fn listed(count: usize, between: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(between)
}

fn question(head: &str, unknowns: usize, condition: &str) -> String {
    format!("{head} -> {{ [{}] : {condition} }}", listed(unknowns, ", ", unknown))
}

/// The first so many coins pay n.
fn paid(coins: usize) -> String {
    let sum = listed(coins, " + ", |at| format!("{}*x{at}", COINS[at]));
    format!("{} >= 0 and {sum} = n", listed(coins, ", ", unknown))
}

fn partition(parts: usize) -> String {
    format!("1 <= {} and {} = n", listed(parts, " <= ", unknown), listed(parts, " + ", unknown))
}

fn fewest_coins(coins: usize) -> String {
    let (unknowns, total) = (listed(coins, ", ", unknown), listed(coins, " + ", unknown));
    format!("lexmin [n] -> {{ [k, {unknowns}] : k = {total} and {} }}", paid(coins))
}

/// Each unknown has a cap of its own, and their sum is compared with n.
fn capped(verb: &str, count: usize, relation: &str) -> String {
    let head = format!("{verb} [n, {}]", listed(count, ", ", |at| format!("c{at}")));
    let caps = listed(count, " and ", |at| format!("0 <= x{at} <= c{at}"));
    question(&head, count, &format!("{caps} and {} {relation} n", listed(count, " + ", unknown)))
}

/// The greatest of so many parameters.
fn latest(count: usize) -> String {
    let bounds = listed(count, ", ", |at| format!("c{at}"));
    question(&format!("lexmin [{bounds}]"), 1, &format!("x0 >= {bounds}"))
}

/// Lines of a name, a colon and a question.
pub fn own_questions() -> String {
    let lines = FAMILIES
        .iter()
        .flat_map(|(name, of_size, sizes)| sizes.map(|k| format!("{name}-{k}: {}\n", of_size(k))));
    lines.fold(QUESTIONS.to_owned(), |all, line| all + &line)
}

pub fn run(bench: &Bench, questions: &str, report: &mut Report) -> io::Result<()> {
    let (mut summary, mut lines, mut slowest_in_wasm) = (Vec::new(), Vec::new(), 0f64);
    let mut losses = Vec::new();
    let named = questions
        .lines()
        .filter_map(|line| line.split_once(": "))
        .filter(|(name, _)| name.contains(&bench.only));
    let (counts, points): (Vec<_>, Vec<_>) = named.partition(|(_, question)| question.starts_with("card"));
    for (title, peer_name, peer, questions) in [
        ("Counts", "barvinok", BARVINOK, counts),
        ("First and last points", "isl", Solver::Peer("isl-lexmin"), points),
    ] {
        let (mut ratios, mut lengths) = (Ratios(Vec::new()), Vec::new());
        for (name, question) in questions {
            let theirs = bench.time(peer, question)?;
            let mut own = bench.time(Solver::Native("ask"), question)?;
            if let Some(run) = theirs.run() {
                own = own.checked(&run.answer);
            }
            let wasm = bench.time(Solver::Wasm("ask"), question)?;
            report.saw(name, &[&own, &wasm, &theirs]);
            slowest_in_wasm = slowest_in_wasm.max(wasm.ms().unwrap_or(f64::INFINITY));
            let length = |outcome: &Outcome| outcome.run().map(|run| run.printed_length);
            lengths.extend(length(&own).zip(length(&theirs)).map(|(own, theirs)| own as f64 / theirs as f64));
            ratios.0.extend(ratio(&own, theirs.ms()).map(|ratio| (name.to_owned(), ratio)));
            let shown =
                [&own, &theirs].map(|outcome| length(outcome).map_or("–".into(), |it| it.to_string()));
            let timed = [&own, &wasm, &theirs].map(Outcome::to_string);
            lines.push([&[format!("`{name}`")][..], &timed, &shown].concat());
        }
        lengths.sort_by(f64::total_cmp);
        let Some(median) = lengths.get(lengths.len() / 2) else { continue };
        let worst = ratios.0.iter().map(|(_, ratio)| *ratio).fold(0.0, f64::max);
        let figures = [ratios.geometric_mean(), worst, *median].map(times);
        summary.push([&[title.to_owned(), ratios.0.len().to_string()][..], &figures].concat());
        losses.push((peer_name, ratios));
    }
    report.summary(
        &format!(
            "Questions that the peer answered. The slowest of all in wasm took {} ms.",
            milliseconds(slowest_in_wasm)
        ),
        &["asked", "questions", "diffnf ÷ peer, time", "at worst", "diffnf ÷ peer, median length"],
        &summary,
    );
    losses.iter().for_each(|(peer, ratios)| report.peer_wins(peer, ratios.losses()));
    report.details(
        "Questions with parameters",
        "Milliseconds, and then the printed lengths.",
        &["question", "diffnf", "wasm", "peer", "diffnf's length", "peer's length"],
        &lines,
    );
    Ok(())
}
