//! diffnf against its peers on groups of files, summed up by group.

use std::collections::BTreeMap;
use std::io;
use std::sync::Mutex;

use crate::plot::{Curve, Plot};
use crate::report::{Ratios, Report, megabytes, times};
use crate::solvers::{Bench, CVC5, DECIDE, HIGHS, Solver, VALUE, Z3};
use crate::timing::{Outcome, milliseconds};
use crate::yices::count_checks;

/// How far two optima may differ, relative to their size. Published ones have as few as six digits.
const TOLERANCE: f64 = 1e-5;

pub struct Entry {
    pub group: String,
    pub name: String,
    pub text: String,
    /// Without one, every solver is held to the first peer that answers.
    pub answer: Option<String>,
}

pub struct Race {
    /// diffnf, and then its peers.
    pub solvers: Vec<(&'static str, Solver)>,
    /// If so, a peer that runs out of time is not tried on the rest of the group.
    pub are_groups_growing: bool,
}

pub struct Row {
    group: String,
    name: String,
    /// In the order of the race's solvers.
    outcomes: Vec<Outcome>,
}

impl Row {
    /// The quickest solver that answered.
    fn winner(&self) -> Option<usize> {
        let answered = self.outcomes.iter().enumerate().filter_map(|(at, outcome)| Some((at, outcome.ms()?)));
        answered.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    }

    /// The quickest peer's time over diffnf's.
    fn lead(&self) -> Option<f64> {
        let best_peer = self.outcomes[1..].iter().filter_map(Outcome::ms).min_by(f64::total_cmp)?;
        Some(best_peer / self.outcomes[0].ms()?)
    }
}

fn decided(rows: &[&Row], solver: usize) -> usize {
    rows.iter().filter_map(|row| row.outcomes[solver].run()).count()
}

fn wins(rows: &[&Row], solver: usize) -> usize {
    rows.iter().filter(|row| row.winner() == Some(solver)).count()
}

/// Whether a peer decides more files than diffnf, or is quicker in the mean on those that both decide.
fn is_ahead(rows: &[&Row], peer: usize) -> bool {
    let of_row = |row: &&Row| Some((row.name.clone(), row.outcomes[peer].ms()? / row.outcomes[0].ms()?));
    decided(rows, peer) > decided(rows, 0)
        || Ratios(rows.iter().filter_map(of_row).collect()).geometric_mean() < 1.0
}

fn is_same_optimum(one: &str, other: &str) -> bool {
    let numbers = one.parse::<f64>().ok().zip(other.parse::<f64>().ok());
    numbers.is_some_and(|(one, other)| (one - other).abs() <= TOLERANCE * other.abs().max(1.0))
}

impl Race {
    pub fn of_scripts(bench: &Bench) -> Race {
        let all = [("diffnf", DECIDE), ("Z3", Z3), ("cvc5", CVC5), ("Yices", Solver::Yices)];
        let solvers = all.into_iter().filter(|(name, _)| !bench.without.contains(&name.to_lowercase()));
        Race { solvers: solvers.collect(), are_groups_growing: false }
    }

    pub fn of_programmes() -> Race {
        Race { solvers: vec![("diffnf", VALUE), ("HiGHS", HIGHS)], are_groups_growing: false }
    }

    /// Times several entries at once if asked, and gives their rows in no set order.
    pub fn run(
        &self,
        bench: &Bench,
        entries: impl IntoIterator<Item = Entry>,
        report: &mut Report,
    ) -> io::Result<Vec<Row>> {
        let entries = Vec::from_iter(entries.into_iter().filter(|entry| entry.name.contains(&bench.only)));
        let batches = Mutex::new(entries.chunk_by(|a, b| self.are_groups_growing && a.group == b.group));
        let (next_batch, report) = (|| batches.lock().unwrap().next(), Mutex::new(report));
        let job = || {
            let mut rows: Vec<Row> = Vec::new();
            while let Some(batch) = next_batch() {
                let start = rows.len();
                for entry in batch {
                    let row = self.time(bench, entry, &rows[start..])?;
                    report.lock().unwrap().saw(&row.name, &Vec::from_iter(&row.outcomes));
                    rows.push(row);
                }
            }
            Ok(rows)
        };
        let by_job: io::Result<Vec<Vec<Row>>> = std::thread::scope(|scope| {
            let jobs = Vec::from_iter((0..bench.jobs.get()).map(|_| scope.spawn(job)));
            jobs.into_iter().map(|job| job.join().unwrap()).collect()
        });
        Ok(by_job?.into_iter().flatten().collect())
    }

    fn time(&self, bench: &Bench, entry: &Entry, smaller: &[Row]) -> io::Result<Row> {
        let time = |(at, (_, solver)): (usize, &(&str, Solver))| match *solver {
            DECIDE if count_checks(&entry.text) > 1 => bench.time(Solver::Native("replies"), &entry.text),
            _ if at > 0 && smaller.iter().any(|row| matches!(row.outcomes[at], Outcome::OutOfTime)) => {
                Ok(Outcome::NotTried)
            }
            solver => bench.time(solver, &entry.text),
        };
        let mut outcomes: Vec<Outcome> =
            self.solvers.iter().enumerate().map(time).collect::<io::Result<_>>()?;
        let by_peers = || outcomes[1..].iter().find_map(|outcome| Some(outcome.run()?.answer.clone()));
        if let Some(wanted) = entry.answer.clone().or_else(by_peers) {
            let is_rounded = self.solvers[0].1 == VALUE;
            let is_right = |answer: &str| answer == wanted || is_rounded && is_same_optimum(answer, &wanted);
            outcomes = outcomes.into_iter().map(|outcome| outcome.checked_by(is_right)).collect();
        }
        Ok(Row { group: entry.group.clone(), name: entry.name.clone(), outcomes })
    }

    fn peers(&self) -> impl Iterator<Item = (usize, &'static str)> {
        self.solvers.iter().map(|(name, _)| *name).enumerate().skip(1)
    }

    fn summed_up(&self, title: String, rows: &[&Row]) -> Vec<String> {
        let counts = (0..self.solvers.len()).map(|at| decided(rows, at).to_string());
        let leads = Ratios(rows.iter().filter_map(|row| Some((row.name.clone(), row.lead()?))).collect());
        let least_lead = leads.0.iter().map(|(_, lead)| *lead).min_by(f64::total_cmp);
        let slowest = rows.iter().filter_map(|row| row.outcomes[0].ms()).max_by(f64::total_cmp);
        let winners = self.peers().filter(|(at, _)| wins(rows, *at) > 0);
        let figures = [
            slowest.map_or(String::new(), milliseconds),
            least_lead.map_or(String::new(), |_| times(leads.geometric_mean())),
            least_lead.map_or(String::new(), times),
            Vec::from_iter(winners.map(|(at, name)| format!("{name} {}", wins(rows, at)))).join(", "),
        ];
        [title, rows.len().to_string()].into_iter().chain(counts).chain(figures).collect()
    }

    pub fn summarize(&self, rows: &[Row], report: &mut Report) {
        let mut rows = Vec::from_iter(rows);
        rows.sort_by_key(|row| &row.name);
        let mut groups: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
        rows.iter().for_each(|row| groups.entry(&row.group).or_default().push(row));
        let lines = groups.iter().map(|(group, rows)| self.summed_up(format!("`{group}`"), rows));
        let lines = Vec::from_iter(lines.chain([self.summed_up("all".to_owned(), &rows)]));
        let peak = rows.iter().filter_map(|row| row.outcomes[0].run()).map(|run| run.peak_kb).max();
        let names = Vec::from_iter(self.solvers.iter().map(|(name, _)| *name));
        let figures = ["diffnf's slowest, ms", "best peer ÷ diffnf", "at least", "files that a peer wins"];
        let peak = megabytes(peak.unwrap_or(0));
        let introduction =
            format!("Files decided. diffnf's most memory on one that it decided was {peak} MB.");
        report.summary(&introduction, &[&["family", "files"][..], &names, &figures].concat(), &lines);
        for (peer, name) in self.peers() {
            report.peer_wins(name, groups.iter().filter(|(_, rows)| is_ahead(rows, peer)).map(|it| *it.0));
        }
        let line = |row: &&Row| {
            [row.name.clone()].into_iter().chain(row.outcomes.iter().map(Outcome::to_string)).collect()
        };
        let lines = Vec::from_iter(rows.iter().map(line));
        report.details("Each file", "Milliseconds to decide.", &[&["file"][..], &names].concat(), &lines);
    }

    pub fn plot(&self, rows: &[Row]) -> Plot {
        let curve = |(at, (name, _)): (usize, &(&'static str, Solver))| {
            let mut times: Vec<f64> = rows.iter().filter_map(|row| row.outcomes[at].ms()).collect();
            times.sort_by(f64::total_cmp);
            Curve { name, points: times.into_iter().zip((1u32..).map(f64::from)).collect() }
        };
        Plot {
            title: "Files decided against time",
            across: "milliseconds",
            up: "files decided",
            is_count: true,
            curves: self.solvers.iter().enumerate().map(curve).collect(),
        }
    }
}
