//! Says a broken or undecided rule in plain English.

use super::part::Names;
use crate::finding::{AperakCode, Breach};

/// What a cell asks for.
#[derive(Debug, Clone, Copy)]
pub enum Demand<'a> {
    /// The part must be there.
    Presence,
    /// The part may be there only under conditions, or not at all.
    Absence,
    /// The value must satisfy constraints.
    Constraint(AperakCode),
    /// The value must be one of these codes.
    Codes(&'a [&'a str]),
    /// The code may stand only under conditions.
    Code,
    /// The row must stand often enough, or else not too often.
    Repeats(AperakCode),
    /// The same for this code.
    Package(AperakCode, &'a str),
    /// The time must lie after this one.
    Interval(&'a str),
    /// There must be a use case.
    UseCase,
    /// The use case must be one of the handbook.
    KnownUseCase,
}

impl Demand<'_> {
    pub fn breach(self) -> Breach {
        Breach::Rejected(match self {
            Self::Absence => return Breach::Surplus,
            Self::UseCase => return Breach::NoUseCase,
            Self::Presence => AperakCode::Z29,
            Self::Codes(_) | Self::Code | Self::KnownUseCase => AperakCode::Z39,
            Self::Interval(_) => AperakCode::Z34,
            Self::Constraint(code) | Self::Repeats(code) | Self::Package(code, _) => code,
        })
    }

    /// `cell` holds the conditions as the rules file has them.
    pub fn say(self, names: &Names, use_case: &str, cell: &str, is_decided: bool) -> String {
        let conditions = expand(names, cell, None);
        let (use_case, since) =
            (format!("use case {use_case}"), if is_decided { "since" } else { "if" });
        match self {
            Self::Presence if cell.is_empty() => format!("required in {use_case}"),
            Self::Presence => format!("required in {use_case}, {since} {conditions}"),
            Self::Absence if cell.is_empty() => format!("not used in {use_case}"),
            Self::Absence => format!("used in {use_case} only where {conditions}"),
            Self::Constraint(_) | Self::Repeats(_) => {
                format!("{use_case} requires that {conditions}")
            }
            Self::Codes([]) => format!("{use_case} allows no code here"),
            Self::Codes(codes) => format!("{use_case} allows only {}", codes.join(", ")),
            Self::Code => format!("{use_case} allows this code only where {conditions}"),
            Self::Package(_, code) => {
                format!("{use_case} requires that {}", expand(names, cell, Some(code)))
            }
            Self::Interval(start) => format!("an interval must end after its start, {start}"),
            Self::UseCase => "there is no use case (RFF+Z13)".into(),
            Self::KnownUseCase => "the handbook has no such use case".into(),
        }
    }
}

/// Puts the English before each citation. With a `counted` code, packages say their counts.
fn expand(names: &Names, cell: &str, counted: Option<&str>) -> String {
    let mut text = String::new();
    for piece in cell.split_inclusive(']') {
        let (between, citation) = piece.split_once('[').unwrap_or((piece, ""));
        text += &between.replace(" xor ", ", or else ");
        let Some(citation) = citation.strip_suffix(']') else { continue };
        let meaning = match (citation.split_once('P'), counted) {
            (Some((package, count)), _) => {
                let when = expand(names, names.meaning(&citation[..=package.len()]), None);
                match counted {
                    Some(code) if when.is_empty() => say_count(code, count),
                    Some(code) => format!("{} where {when}", say_count(code, count)),
                    None if when.is_empty() => "its package holds".into(),
                    None => when,
                }
            }
            (None, _) => names.meaning(citation).into(),
        };
        text += &format!("{meaning} [{citation}]");
    }
    text
}

fn say_count(code: &str, count: &str) -> String {
    let times = |count: &str| if count == "1" { "once".into() } else { format!("{count} times") };
    let how_often = match count.split_once("..").unwrap_or((count, count)) {
        (min, "n") => format!("at least {}", times(min)),
        ("0", max) => format!("at most {}", times(max)),
        (min, max) if min == max => format!("exactly {}", times(min)),
        (min, max) => format!("{min} to {max} times"),
    };
    format!("the code {code} stands {how_often}")
}
