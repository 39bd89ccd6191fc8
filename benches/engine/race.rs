//! diffnf against Z3 and cvc5 on groups of scripts, summed up by group: the files of a folder, or the search's families.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::Path;

use crate::families::recipes::Builder;
use crate::families::term::Term;
use crate::plot::{Curve, Plot};
use crate::report::{Ratios, Report, megabytes, ratio, times};
use crate::solvers::{Bench, CVC5, DECIDE, Solver, Z3};
use crate::timing::{Outcome, milliseconds};

const SOLVERS: [&str; 3] = ["diffnf", "Z3", "cvc5"];

struct SearchFamily {
    name: &'static str,
    sort: &'static str,
    sizes: &'static [usize],
    recipe: fn(&mut Builder, usize) -> Term,
    /// Where the construction fixes it.
    answer: Option<&'static str>,
}

#[rustfmt::skip]
const FAMILIES: [SearchFamily; 9] = [
    SearchFamily { name: "int-distinct", sort: "Int", sizes: &[50, 150, 400], recipe: Builder::distinct, answer: Some("sat") },
    SearchFamily { name: "real-distinct", sort: "Real", sizes: &[50, 150, 400], recipe: Builder::distinct, answer: Some("sat") },
    SearchFamily { name: "int-colouring", sort: "Int", sizes: &[15, 30, 60, 200], recipe: Builder::colouring, answer: None },
    SearchFamily { name: "bool-clauses", sort: "Bool", sizes: &[150, 175, 200, 225], recipe: Builder::clauses, answer: None },
    SearchFamily { name: "bool-pigeons", sort: "Bool", sizes: &[7, 8, 9], recipe: Builder::pigeons, answer: Some("unsat") },
    SearchFamily { name: "int-sparse", sort: "Int", sizes: &[100, 300, 1000], recipe: Builder::sparse, answer: Some("sat") },
    SearchFamily { name: "bool-pairs", sort: "Bool", sizes: &[10, 50, 51, 500], recipe: Builder::pairs, answer: Some("sat") },
    SearchFamily { name: "real-pursuit", sort: "Real", sizes: &[5, 50, 200], recipe: Builder::pursuit, answer: Some("sat") },
    SearchFamily { name: "int-coins", sort: "Int", sizes: &[5, 100, 1_000_000], recipe: Builder::coins, answer: Some("sat") },
];
/// The numbers of `check-sat`s in the two scripts.
const SESSIONS: [usize; 2] = [100, 1000];

pub struct Entry {
    pub group: String,
    pub name: String,
    pub script: String,
    answer: Option<String>,
}

struct Row {
    group: String,
    name: String,
    /// In the order of [`SOLVERS`].
    outcomes: [Outcome; 3],
}

impl Row {
    fn best_peer(&self) -> Option<f64> {
        self.outcomes[1..].iter().filter_map(Outcome::ms).min_by(f64::total_cmp)
    }
}

pub fn own_entries(bench: &Bench) -> Vec<Entry> {
    let mut entries = Vec::new();
    for family in &FAMILIES {
        entries.extend(family.sizes.iter().map(|&size| Entry {
            group: family.name.to_owned(),
            name: format!("{}-{size}", family.name),
            script: bench.variant.build(size, |builder| (family.recipe)(builder, size)).script(family.sort),
            answer: family.answer.map(str::to_owned),
        }));
    }
    entries.extend(SESSIONS.map(|checks| Entry {
        group: "int-session".to_owned(),
        name: format!("int-session-{checks}"),
        script: Builder::new(bench.variant.seed).session(checks),
        answer: Some("1".repeat(checks)),
    }));
    entries
}

/// The `.smt2` files under a folder, grouped by the folders that they are in. Answers come from an
/// `index.tsv` with the columns `file` and `expected`, or else from a name that ends in `-sat` or `-unsat`.
pub fn folder_entries(root: &Path) -> io::Result<Vec<Entry>> {
    let index = fs::read_to_string(root.join("index.tsv")).unwrap_or_default();
    let table: Vec<Vec<&str>> = index.lines().map(|line| line.split('\t').collect()).collect();
    let column = |title: &str| table.first()?.iter().position(|cell| *cell == title);
    let listed = |name: &str| {
        let (file, expected) = (column("file")?, column("expected")?);
        table.iter().find(|row| row.get(file) == Some(&name))?.get(expected).copied()
    };
    let (mut entries, mut waiting) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting
                .extend(fs::read_dir(&path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?);
        } else if path.extension().is_some_and(|extension| extension == "smt2") {
            let name = path.strip_prefix(root).unwrap_or(&path).to_string_lossy().into_owned();
            let is_stated =
                |answer: &&str| listed(&name) == Some(answer) || name.ends_with(&format!("-{answer}.smt2"));
            entries.push(Entry {
                group: name.rsplit_once('/').map_or(".", |(folder, _)| folder).to_owned(),
                answer: ["sat", "unsat"].into_iter().find(is_stated).map(str::to_owned),
                script: String::from_utf8_lossy(&fs::read(&path)?).into_owned(),
                name,
            });
        }
    }
    entries.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(entries)
}

fn time(bench: &Bench, entries: Vec<Entry>, report: &mut Report) -> io::Result<Vec<Row>> {
    let mut rows = Vec::new();
    for Entry { group, name, script, answer } in
        entries.into_iter().filter(|it| it.name.contains(&bench.only))
    {
        let own = if script.matches("(check-sat)").count() > 1 { Solver::Native("replies") } else { DECIDE };
        let mut outcomes = [bench.time(own, &script)?, bench.time(Z3, &script)?, bench.time(CVC5, &script)?];
        // Without a known answer, diffnf is held to a peer's.
        let by_peers = || outcomes[1..].iter().find_map(|outcome| Some(outcome.run()?.answer.clone()));
        if let Some(answer) = answer.or_else(by_peers) {
            outcomes = outcomes.map(|outcome| outcome.checked(&answer));
        }
        report.saw(&name, &outcomes.each_ref());
        rows.push(Row { group, name, outcomes });
    }
    Ok(rows)
}

/// A line of the summary.
fn summed_up(title: String, rows: &[&Row]) -> Vec<String> {
    let decided = (0..3).map(|at| rows.iter().filter_map(|row| row.outcomes[at].run()).count().to_string());
    let of_row = |row: &&Row| Some((row.name.clone(), row.best_peer()? / row.outcomes[0].ms()?));
    let faster = Ratios(rows.iter().filter_map(of_row).collect());
    let lost = rows.iter().filter(|row| ratio(&row.outcomes[0], row.best_peer()) > Some(1.0)).count();
    let slowest = rows.iter().filter_map(|row| row.outcomes[0].ms()).max_by(f64::total_cmp);
    let mean = if faster.0.is_empty() { String::new() } else { times(faster.geometric_mean()) };
    let figures = [slowest.map_or(String::new(), milliseconds), mean, lost.to_string()];
    [title, rows.len().to_string()].into_iter().chain(decided).chain(figures).collect()
}

fn summarize(rows: &[Row], report: &mut Report) {
    let mut groups: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
    rows.iter().for_each(|row| groups.entry(&row.group).or_default().push(row));
    let mut lines: Vec<_> =
        groups.iter().map(|(group, rows)| summed_up(format!("`{group}`"), rows)).collect();
    lines.push(summed_up("all".to_owned(), &rows.iter().collect::<Vec<_>>()));
    let peak = rows.iter().filter_map(|row| row.outcomes[0].run()).map(|run| run.peak_kb).max().unwrap_or(0);
    let header =
        [&["family", "files"][..], &SOLVERS, &["diffnf's slowest, ms", "best peer ÷ diffnf", "a peer wins"]];
    let introduction =
        format!("Files decided. diffnf's most memory on one that it decided was {} MB.", megabytes(peak));
    report.summary(&introduction, &header.concat(), &lines);
    let line = |row: &Row| {
        [row.name.clone()].into_iter().chain(row.outcomes.iter().map(Outcome::to_string)).collect()
    };
    let header = [&["file"][..], &SOLVERS].concat();
    report.details(
        "Each file",
        "Milliseconds to decide.",
        &header,
        &rows.iter().map(line).collect::<Vec<_>>(),
    );
}

pub fn folder(bench: &Bench, root: &Path, report: &mut Report) -> io::Result<()> {
    let rows = time(bench, folder_entries(root)?, report)?;
    summarize(&rows, report);
    let curve = |(at, name): (usize, &'static str)| {
        let mut times: Vec<f64> = rows.iter().filter_map(|row| row.outcomes[at].ms()).collect();
        times.sort_by(f64::total_cmp);
        Curve { name, points: times.into_iter().zip(1..).map(|(ms, count)| (ms, f64::from(count))).collect() }
    };
    let curves = SOLVERS.into_iter().enumerate().map(curve).collect();
    report.plot(&Plot {
        title: "Files decided against time",
        across: "milliseconds",
        up: "files decided",
        is_count: true,
        curves,
    });
    Ok(())
}

pub fn own(bench: &Bench, report: &mut Report) -> io::Result<()> {
    let rows = time(bench, own_entries(bench), report)?;
    let to_peers = |parts: &[&str]| {
        let rows = rows.iter().filter(|row| parts.iter().any(|part| row.name.contains(part)));
        Ratios(
            rows.filter_map(|row| Some((row.name.clone(), ratio(&row.outcomes[0], row.best_peer())?)))
                .collect(),
        )
    };
    to_peers(&["distinct"]).judge(report, "Many disequalities: never slower than the best peer", 1.0);
    to_peers(&["colouring", "clauses", "pigeons"]).judge(
        report,
        "Colouring and hard clauses: within 2 times the best peer",
        2.0,
    );
    let own = |name: &str| {
        Some(rows.iter().find(|row| row.name == name)?.outcomes[0].ms().unwrap_or(f64::INFINITY))
    };
    if let Some(ms) = own("int-sparse-1000") {
        report.target(
            "750 sparse equations in 1,000 variables in a second",
            ms <= 1000.0,
            format!("{} ms", milliseconds(ms)),
        );
    }
    for (target, small, large, bound) in [
        (
            "Ten times the `check-sat`s: at most 15 times the time",
            "int-session-100",
            "int-session-1000",
            15.0,
        ),
        ("51 ∀∃ pairs: at most twice the time of 50", "bool-pairs-50", "bool-pairs-51", 2.0),
    ] {
        if let Some((small, large)) = own(small).zip(own(large)) {
            let found = format!("{} → {} ms", milliseconds(small), milliseconds(large));
            report.target(target, large / small <= bound, found);
        }
    }
    summarize(&rows, report);
    Ok(())
}
