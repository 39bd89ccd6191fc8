//! A derivation written out: one outline, set for a terminal, in Markdown or in LaTeX.

use std::fmt::{self, Write};

use super::{Explanation, Handouts, Passage, Prose, Question, Step, Written};
use crate::budget::Limit;
use crate::view::print::Printer;
use crate::view::prose::{Sayable, say};
use crate::view::solution::{domain, role};
use crate::view::{Cell, Layer};

const PAPER: &str = "References are to Haase, Mansutti and Pouly, LMCS 22(1:21), 2026.";
/// LaTeX nests lists four deep.
const DEEPEST_ITEM: usize = 3;

enum HandoutBlock {
    Heading(Prose),
    Paragraph(Prose),
    /// Each item with its level, from 0.
    List(Vec<(usize, Prose)>),
    /// Rows of the project's own words; the first row and column are headings.
    Table(Vec<Vec<String>>),
    ByHand(Vec<Passage>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Medium {
    Terminal,
    Markdown,
    Latex,
}

fn whole(written: &Written) -> Prose {
    Prose::whole(&written.text, &written.latex)
}

fn layers(layers: &[Layer]) -> HandoutBlock {
    let cell = |cell: &Cell| {
        if cell.text() == "true" { "⊤".said() } else { Prose::whole(cell.text(), cell.latex()) }
    };
    let mut items = Vec::new();
    for (depth, layer) in layers.iter().enumerate() {
        items.push((0, say!("layer {}, {} {}", depth + 1, role(depth), cell(&layer.cells[0]))));
        items.extend(layer.cells[1..].iter().map(|other| (1, say!("or {}", cell(other)))));
    }
    HandoutBlock::List(items)
}

fn question(question: &Question, items: &mut Vec<(usize, Prose)>) {
    items.push((0, say!("{} ({})", question.prose, question.reference.as_str())));
    if matches!(&question.rounds[..], [only] if only.parts.len() < 2) {
        return;
    }
    let mut levels: Vec<usize> = Vec::new();
    for round in &question.rounds {
        let level = round.parent.map_or(1, |parent| levels[parent] + 1);
        levels.push(level);
        items.push((level, say!("In {}: {}", round.cell, round.prose)));
        // The other parts' shares are in the round's own sentence.
        for part in round.parts.iter().filter(|part| part.dropped.is_some()) {
            let share = part.share.as_ref().map(|share| say!(", with share {},", Prose::quote(share, share)));
            let reason = part.dropped.clone().unwrap_or_default();
            let item = say!("{}{} is dropped: {}.", part.cell, share.unwrap_or_default(), reason);
            items.push((level + 1, item));
        }
    }
    if question.rounds_left_out > 0 {
        items.push((1, say!("And {}.", Prose::count(question.rounds_left_out, "more round"))));
    }
}

fn outline(at: usize, step: &Step) -> Vec<HandoutBlock> {
    let mut blocks = vec![
        HandoutBlock::Heading(say!("Step {}: {}", at + 1, whole(&step.formula))),
        HandoutBlock::Paragraph(say!("{} ({})", step.prose, step.reference.as_str())),
    ];
    if !step.working.is_empty() {
        let lines = step.working.iter().map(|line| (0, say!("{} ({})", line.prose, line.reference.as_str())));
        blocks.push(HandoutBlock::List(lines.collect()));
    }
    if let Some(system) =
        step.system.as_ref().filter(|system| !system.rows.is_empty() && system.rows != system.atoms)
    {
        blocks.push(HandoutBlock::Paragraph(say!("In canonical form:")));
        blocks.push(HandoutBlock::List(system.rows.iter().map(|row| (0, whole(row))).collect()));
    }
    blocks.extend((!step.by_hand.is_empty()).then(|| HandoutBlock::ByHand(step.by_hand.clone())));
    if let Some(table) = &step.table {
        let columns = (0..table.depths[0].len()).map(|v| v.to_string());
        let corner = format!("step {} down, step {} across", step.inputs[0] + 1, step.inputs[1] + 1);
        let mut rows = vec![[corner].into_iter().chain(columns).collect()];
        for (u, depths) in table.depths.iter().enumerate() {
            rows.push([&u].into_iter().chain(depths).map(usize::to_string).collect());
        }
        blocks.push(HandoutBlock::Table(rows));
    }
    let mut items = Vec::new();
    step.questions.iter().for_each(|asked| question(asked, &mut items));
    if step.questions_left_out > 0 {
        items.push((0, say!("And {}.", Prose::count(step.questions_left_out, "more covering question"))));
    }
    blocks.extend((!items.is_empty()).then_some(HandoutBlock::List(items)));
    blocks.push(HandoutBlock::Paragraph(say!("Result: {}", whole(&step.result))));
    blocks.extend((step.layers.len() > 1).then(|| layers(&step.layers)));
    blocks
}

impl HandoutBlock {
    fn write(&self, medium: Medium, out: &mut dyn Write) -> fmt::Result {
        match (self, medium) {
            (HandoutBlock::Heading(title), Medium::Terminal) => {
                writeln!(out, "{}", title.as_str().replace('`', ""))
            }
            (HandoutBlock::Heading(title), Medium::Markdown) => writeln!(out, "### {title}\n"),
            (HandoutBlock::Heading(title), Medium::Latex) => {
                writeln!(out, "\\medskip\\noindent\\textbf{{{}}}\n", title.latex)
            }
            (HandoutBlock::Paragraph(prose), Medium::Terminal) => writeln!(out, "  {prose}"),
            (HandoutBlock::Paragraph(prose), Medium::Markdown) => writeln!(out, "{prose}\n"),
            (HandoutBlock::Paragraph(prose), Medium::Latex) => writeln!(out, "\\noindent {}\n", prose.latex),
            (HandoutBlock::List(items), Medium::Latex) => {
                let mut open = 0;
                for (level, item) in items {
                    let level = DEEPEST_ITEM.min(*level);
                    out.write_str(&"\\end{itemize}\n".repeat(usize::saturating_sub(open, level + 1)))?;
                    out.write_str(&"\\begin{itemize}\n".repeat((level + 1).saturating_sub(open)))?;
                    writeln!(out, "\\item {}", item.latex)?;
                    open = level + 1;
                }
                writeln!(out, "{}", "\\end{itemize}\n".repeat(open))
            }
            (HandoutBlock::List(items), _) => {
                let (margin, end) = if medium == Medium::Terminal { (2, "") } else { (0, "\n") };
                items
                    .iter()
                    .try_for_each(|(level, item)| writeln!(out, "{:1$}- {item}", "", margin + 2 * level))?;
                out.write_str(end)
            }
            (HandoutBlock::Table(rows), _) => write_table(rows, medium, out),
            (HandoutBlock::ByHand(passages), _) => write_by_hand(passages, medium, out),
        }
    }
}

fn write_by_hand(passages: &[Passage], medium: Medium, out: &mut dyn Write) -> fmt::Result {
    for (at, Passage { prose, display }) in passages.iter().enumerate() {
        let prose = if at == 0 { say!("By hand. {}", prose) } else { prose.clone() };
        // In LaTeX a display belongs to its sentence's paragraph.
        match medium {
            _ if prose.as_str().is_empty() => {}
            Medium::Latex if display.is_some() => writeln!(out, "\\noindent {}", prose.latex)?,
            _ => HandoutBlock::Paragraph(prose).write(medium, out)?,
        }
        let Some(Written { text, latex }) = display else { continue };
        match medium {
            Medium::Terminal => {
                text.lines().try_for_each(|line| writeln!(out, "      {}", line.trim_end()))?
            }
            Medium::Markdown => writeln!(out, "```\n{text}\n```\n")?,
            Medium::Latex => writeln!(out, "\\[{latex}\\]\n")?,
        }
    }
    Ok(())
}

fn write_table(rows: &[Vec<String>], medium: Medium, out: &mut dyn Write) -> fmt::Result {
    let (margin, columns) = (rows[0][0].len() + 2, rows[0].len() - 1);
    if medium == Medium::Latex {
        writeln!(out, "\\begin{{center}}\\begin{{tabular}}{{r|{}}}", "c".repeat(columns))?;
    }
    for (at, row) in rows.iter().enumerate() {
        match medium {
            Medium::Terminal => {
                write!(out, "{:>margin$} |", row[0])?;
                row[1..].iter().try_for_each(|entry| write!(out, " {entry:>2}"))?;
            }
            Medium::Markdown => write!(out, "| {} |", row.join(" | "))?,
            Medium::Latex => write!(out, "{} \\\\", row.join(" & "))?,
        }
        match medium {
            _ if at > 0 => writeln!(out)?,
            Medium::Terminal => writeln!(out, "\n{:margin$} +{}", "", "---".repeat(columns))?,
            Medium::Markdown => writeln!(out, "\n| ---: |{}", " :---: |".repeat(columns))?,
            Medium::Latex => writeln!(out, " \\hline")?,
        }
    }
    out.write_str(match medium {
        Medium::Terminal => "",
        Medium::Markdown => "\n",
        Medium::Latex => "\\end{tabular}\\end{center}\n\n",
    })
}

pub(super) fn handouts(steps: &[Step], printer: &Printer) -> Result<Handouts, Limit> {
    let (mut markdown, mut latex) = (String::new(), String::new());
    for (at, step) in steps.iter().enumerate() {
        for block in outline(at, step) {
            let before = markdown.len() + latex.len();
            // Writing to a string cannot fail.
            let _ = block.write(Medium::Markdown, &mut markdown).and(block.write(Medium::Latex, &mut latex));
            // The working by hand has paid from a budget of its own.
            if !matches!(block, HandoutBlock::ByHand(_)) {
                printer.charge(2 * (markdown.len() + latex.len() - before))?;
            }
        }
    }
    // A handout is read away from the page, where nothing else names the numbers.
    let numbers = match domain(printer.shown) {
        "" => String::new(),
        domain => format!("All of this is{domain}. "),
    };
    Ok(Handouts {
        markdown: format!("{markdown}{numbers}{PAPER}\n"),
        latex: format!("{latex}\\medskip\\noindent {numbers}{PAPER}\n"),
    })
}

/// For a terminal: the steps, then the solution.
impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, step) in self.steps.iter().enumerate() {
            outline(at, step).iter().try_for_each(|block| block.write(Medium::Terminal, f))?;
            writeln!(f)?;
        }
        if let Some(conflict) = &self.conflict {
            writeln!(f, "Why there is no solution:")?;
            conflict.reason.as_str().lines().try_for_each(|line| writeln!(f, "  {line}"))?;
            writeln!(f)?;
        }
        write!(f, "{PAPER}\n\n{}", self.solution)
    }
}
