//! The results as Markdown.

use crate::plot::Plot;
use crate::timing::Outcome;

#[derive(Default)]
pub struct Report {
    /// The rows of the table of targets.
    targets: Vec<Vec<String>>,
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

    pub fn target(&mut self, target: &str, met: bool, found: String) {
        self.targets.push(vec![target.to_owned(), if met { "met" } else { "**not met**" }.to_owned(), found]);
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
        let targets = table(&["target", "result", "found"], &self.targets, "---");
        if self.targets.is_empty() {
            self.summaries.clone()
        } else {
            format!("\n{targets}{}", self.summaries)
        }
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
    /// Judges the target that none exceeds `bound`, unless nothing was measured.
    pub fn judge(&self, report: &mut Report, target: &str, bound: f64) {
        let Some((name, worst)) = self.0.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        let within = self.0.iter().filter(|entry| entry.1 <= bound).count();
        let found = format!("{within} of {}; at worst {} (`{name}`)", self.0.len(), times(*worst));
        report.target(target, within == self.0.len(), found);
    }

    pub fn geometric_mean(&self) -> f64 {
        (self.0.iter().map(|entry| entry.1.ln()).sum::<f64>() / self.0.len() as f64).exp()
    }
}
