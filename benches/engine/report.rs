//! The results as Markdown.

use crate::plot::Plot;
use crate::timing::Outcome;

#[derive(Default)]
pub struct Report {
    /// Single figures, each after what it measures.
    figures: Vec<Vec<String>>,
    /// What goes on the page.
    summaries: String,
    /// The tables with a row for each formula.
    pub details: String,
    /// Where the plot goes, beside the page.
    pub plot_file: String,
    pub wrong_answers: usize,
    pub svg: String,
}

impl Report {
    pub fn new(plot_file: String) -> Report {
        Report { plot_file, ..Report::default() }
    }

    pub fn figure(&mut self, measured: &str, found: String) {
        self.figures.push(vec![measured.to_owned(), found]);
    }

    /// Says on which of the last table's kinds of problem a peer wins, if on any.
    pub fn peer_wins<'a>(&mut self, peer: &str, kinds: impl IntoIterator<Item = &'a str>) {
        let kinds = Vec::from_iter(kinds);
        if !kinds.is_empty() {
            self.summaries += &format!("\n{peer} wins on `{}`.\n", kinds.join("`, `"));
        }
    }

    /// Nothing is added for a table without rows.
    pub fn summary(&mut self, introduction: &str, header: &[&str], rows: &[Vec<String>]) {
        if !rows.is_empty() {
            self.summaries += &format!("\n{introduction}\n\n{}", table(header, rows, "---:"));
        }
    }

    /// Nothing is added for a table without rows.
    pub fn details(&mut self, title: &str, introduction: &str, header: &[&str], rows: &[Vec<String>]) {
        if !rows.is_empty() {
            self.details += &format!("\n## {title}\n\n{introduction}\n\n{}", table(header, rows, "---:"));
        }
    }

    pub fn plot(&mut self, plot: &Plot) {
        self.summaries += &format!("\n![{}]({})\n", plot.title, self.plot_file);
        self.svg = plot.svg();
    }

    /// Notes a wrong answer, whoever gave it, and shows progress.
    pub fn saw(&mut self, name: &str, outcomes: &[&Outcome]) {
        self.wrong_answers += outcomes.iter().filter(|outcome| matches!(outcome, Outcome::Wrong)).count();
        eprintln!(
            "{name:<28}{}",
            outcomes.iter().map(|outcome| format!("{:>9}", outcome.to_string())).collect::<Vec<_>>().concat()
        );
    }

    pub fn markdown(&self) -> String {
        if self.figures.is_empty() {
            return self.summaries.clone();
        }
        format!("{}\n{}", self.summaries, table(&["measured", "found"], &self.figures, "---"))
    }
}

fn table(header: &[&str], rows: &[Vec<String>], alignment: &str) -> String {
    let line = |cells: &str| format!("| {cells} |\n");
    let rule = [vec!["---"], vec![alignment; header.len() - 1]].concat();
    let body: String = rows.iter().map(|row| line(&row.join(" | "))).collect();
    line(&header.join(" | ")) + &line(&rule.join(" | ")) + &body
}

/// How many times longer `own` took than `other`: infinite if only `other` answered, `None` if it did not.
pub fn ratio(own: &Outcome, other: Option<f64>) -> Option<f64> {
    other.map(|other| own.ms().unwrap_or(f64::INFINITY) / other)
}

pub fn times(ratio: f64) -> String {
    match ratio {
        f64::INFINITY => "no answer".to_owned(),
        10.0.. => format!("{ratio:.0}×"),
        0.1.. => format!("{ratio:.2}×"),
        _ => format!("{ratio:.4}×"),
    }
}

pub fn megabytes(kilobytes: u64) -> String {
    format!("{:.1}", kilobytes as f64 / 1024.0)
}

/// Ratios, each with the name of what it was measured on.
pub struct Ratios(pub Vec<(String, f64)>);

impl Ratios {
    /// Those of diffnf's time to another's. Nothing is added if nothing was measured.
    pub fn report(&self, report: &mut Report, measured: &str) {
        let Some((name, worst)) = self.0.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        let (mean, count) = (times(self.geometric_mean()), self.0.len());
        report.figure(
            measured,
            format!("{mean} in the mean of {count}; at worst {} (`{name}`)", times(*worst)),
        );
    }

    /// What the other solver was quicker on.
    pub fn losses(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(_, ratio)| *ratio > 1.0).map(|(name, _)| name.as_str())
    }

    pub fn geometric_mean(&self) -> f64 {
        (self.0.iter().map(|entry| entry.1.ln()).sum::<f64>() / self.0.len() as f64).exp()
    }
}
