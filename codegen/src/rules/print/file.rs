//! Prints the file and its cells.

use std::fmt::{self, Display, Formatter, Write};

use super::text::{Quoted, joined};
use crate::model::FORMAT_VERSION;
use crate::rules::syntax::{
    Cell, CellStatus, Citation, CodeCell, Comments, Demand, Expression, Head, Meaning, Part,
    RulesFile, UseCase, UseCaseRange,
};

impl Display for RulesFile {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "format {FORMAT_VERSION}")?;
        if !self.head.comments.above.is_empty() {
            writeln!(f)?;
        }
        line(f, 0, &self.head.comments, &self.head)?;
        writeln!(f)?;
        for use_case in &self.use_cases {
            line(f, 0, &use_case.comments, use_case)?;
        }
        for part in &self.parts {
            writeln!(f)?;
            print_part(f, 0, part.name.text.len(), part)?;
        }
        let mut last = None;
        for definition in &self.definitions {
            // BDEW numbers packages, conditions, formats and repetitions apart.
            let is_package = matches!(definition.meaning, Meaning::Package(_));
            let section = (is_package, definition.number >= 900, definition.number >= 2000);
            if last.replace(section) != Some(section) {
                writeln!(f)?;
            }
            line(f, 0, &definition.comments, definition)?;
        }
        if !self.closing_comments.is_empty() {
            writeln!(f)?;
        }
        self.closing_comments.iter().try_for_each(|text| writeln!(f, "{}", Comment(text)))
    }
}

/// Names are padded to `width`, so that the statuses of siblings stand in a column.
fn print_part(f: &mut Formatter<'_>, depth: usize, width: usize, part: &Part) -> fmt::Result {
    for cell in &part.cells {
        let text = format!("{:width$}  {cell}", part.name.text);
        line(f, depth, &cell.comments, text.trim_end_matches(' '))?;
    }
    for codes in &part.codes {
        line(f, depth + 1, &codes.comments, codes)?;
    }
    let widths = part.parts.iter().map(|part| part.name.text.len());
    let width = widths.filter(|width| *width <= 32).max().unwrap_or(0);
    part.parts.iter().try_for_each(|part| print_part(f, depth + 1, width, part))
}

fn line(
    f: &mut Formatter<'_>,
    depth: usize,
    comments: &Comments,
    text: impl Display,
) -> fmt::Result {
    let indent = "  ".repeat(depth);
    for comment in &comments.above {
        writeln!(f, "{indent}{}", Comment(comment))?;
    }
    match &comments.beside {
        Some(comment) => writeln!(f, "{indent}{text}  {}", Comment(comment)),
        None => writeln!(f, "{indent}{text}"),
    }
}

struct Comment<'a>(&'a str);

impl Display for Comment<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            "" => f.write_char('#'),
            text => write!(f, "# {}", text.replace(['\n', '\r'], " ")),
        }
    }
}

impl Display for Head {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "handbook {} {}", self.identifier.text, self.version.text)?;
        self.from.iter().try_for_each(|day| write!(f, " from {day}"))?;
        self.until.iter().try_for_each(|day| write!(f, " until {day}"))
    }
}

impl Display for UseCase {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "use case {}", self.id.text)?;
        self.label.iter().try_for_each(|label| write!(f, " {}", Quoted(label)))?;
        self.when.iter().try_for_each(|test| write!(f, " when {test}"))
    }
}

/// All of its line but the name.
impl Display for Cell {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(&self.statuses, ", "))?;
        let gap = if self.statuses.is_empty() { "" } else { "  " };
        print_use_cases(f, gap, &self.use_cases)
    }
}

impl Display for CodeCell {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("code")?;
        for code in self.codes.iter().map(|code| code.text.as_str()) {
            let is_word = !matches!(code, "" | "in") && Demand::from_word(code).is_none();
            if is_word && !code.contains([' ', '\t', '"', '#', '(', ')', ',', '[']) {
                write!(f, " {code}")?;
            } else {
                write!(f, " {}", Quoted(code))?;
            }
        }
        match (self.status.demand, &self.status.expression) {
            (Demand::Must, None) => {}
            (Demand::Must, Some(expression)) => write!(f, " {expression}")?,
            _ => write!(f, " {}", self.status)?,
        }
        print_use_cases(f, "  ", &self.use_cases)
    }
}

fn print_use_cases(f: &mut Formatter<'_>, gap: &str, ranges: &[UseCaseRange]) -> fmt::Result {
    if ranges.is_empty() { Ok(()) } else { write!(f, "{gap}in {}", joined(ranges, " ")) }
}

impl Display for UseCaseRange {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.first.text)?;
        self.last.iter().try_for_each(|last| write!(f, "..{}", last.text))
    }
}

impl Display for CellStatus {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.demand.word())?;
        self.expression.iter().try_for_each(|expression| write!(f, " {expression}"))
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cite(citation, _) => citation.fmt(f),
            Self::Join(operator, operands) => {
                let operands = operands.iter().map(|operand| match operand {
                    Self::Cite(..) => operand.to_string(),
                    Self::Join(..) => format!("({operand})"),
                });
                f.write_str(&joined(operands, &format!(" {} ", operator.word())))
            }
        }
    }
}

impl Display for Citation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "[{number}]"),
            Self::Time(number) => write!(f, "[UB{number}]"),
            Self::Package { number, min, max: Some(max) } => write!(f, "[{number}P{min}..{max}]"),
            Self::Package { number, min, max: None } => write!(f, "[{number}P{min}..n]"),
        }
    }
}
