//! A rules file as written down. `Display` prints each part in the file's one layout.

mod definition;

pub use definition::*;

use crate::model::{Day, Span, Word};

/// Declares an enum whose variants are words of the language.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {
            $(#[doc = concat!("`", $word, "`")] $variant,)+
        }

        impl $name {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// How the file spells it.
            pub fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)+
                }
            }

            /// The variant that is spelled so.
            pub fn from_word(word: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|it| it.word() == word)
            }
        }
    };
}
use keywords;

/// One version of one handbook.
#[derive(Debug, Clone, Default)]
pub struct RulesFile {
    /// The `handbook` line.
    pub head: Head,
    /// The use cases, in the order that ranges follow.
    pub use_cases: Vec<UseCase>,
    /// The cells of the message's own rows and fields.
    pub parts: Vec<Part>,
    /// Packages, conditions, constraints and repetitions.
    pub definitions: Vec<Definition>,
    /// The comment lines after the last other line.
    pub closing_comments: Vec<String>,
}

/// The comments that belong to a line, each without its `#` and the blank after that.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Comments {
    /// The comment lines before it.
    pub above: Vec<String>,
    /// The comment at its end.
    pub beside: Option<String>,
}

/// Which handbook it is, and when it holds.
#[derive(Debug, Clone, Default)]
pub struct Head {
    /// The guide's identifier, such as `QUOTES:D:10A:UN:1.3c`.
    pub identifier: Word,
    /// The handbook's version, such as `1.1a`.
    pub version: Word,
    /// The first day in force.
    pub from: Option<Day>,
    /// The last day in force.
    pub until: Option<Day>,
    /// Its comments, with those of the `format` line.
    pub comments: Comments,
}

/// A `use case` line.
#[derive(Debug, Clone, Default)]
pub struct UseCase {
    /// Its number, or a name where it has none.
    pub id: Word,
    /// The handbook's name for it.
    pub label: Option<String>,
    /// How to know it, where `RFF+Z13` does not say.
    pub when: Option<Test>,
    /// Its comments.
    pub comments: Comments,
}

/// A row, field or literal, with all its lines and its content.
#[derive(Debug, Clone, Default)]
pub struct Part {
    /// Its name in Rust, or `value`, `text/2` or `RFF:1153`.
    pub name: Word,
    /// Its lines. There is at least one, though that may have no status.
    pub cells: Vec<Cell>,
    /// The `code` lines under a value.
    pub codes: Vec<CodeCell>,
    /// The parts under a row.
    pub parts: Vec<Part>,
}

/// What some use cases say of a part.
#[derive(Debug, Clone, Default)]
pub struct Cell {
    /// Its statuses.
    pub statuses: Vec<CellStatus>,
    /// The use cases after `in`. None stands for all in which the parent has a line.
    pub use_cases: Vec<UseCaseRange>,
    /// Its comments.
    pub comments: Comments,
    /// Its place.
    pub span: Span,
}

/// Codes that some use cases allow.
#[derive(Debug, Clone)]
pub struct CodeCell {
    /// The codes. `*` stands for every other.
    pub codes: Vec<Word>,
    /// Whether they make the value required, and when they hold.
    pub status: CellStatus,
    /// The use cases after `in`. None stands for all in which the value has a line.
    pub use_cases: Vec<UseCaseRange>,
    /// Its comments.
    pub comments: Comments,
    /// Its place.
    pub span: Span,
}

/// One use case, or several that are declared in a row.
#[derive(Debug, Clone)]
pub struct UseCaseRange {
    /// The first.
    pub first: Word,
    /// The last, if there are several.
    pub last: Option<Word>,
}

/// A status with its conditions.
#[derive(Debug, Clone)]
pub struct CellStatus {
    /// How strongly the part is asked for.
    pub demand: Demand,
    /// When, and under which constraints.
    pub expression: Option<Expression>,
}

keywords! {
    /// A handbook's Muss, Soll and Kann.
    Demand {
        Must = "must",
        Should = "should",
        May = "may",
    }
}

/// The numbers in a cell.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Expression {
    /// One number in square brackets.
    Cite(Citation, Span),
    /// Two or more, with one operator between them.
    Join(Operator, Vec<Expression>),
}

impl Expression {
    /// All that it cites, from left to right.
    pub fn citations(&self) -> Vec<(Citation, Span)> {
        match self {
            Self::Cite(citation, span) => vec![(*citation, *span)],
            Self::Join(_, operands) => operands.iter().flat_map(Self::citations).collect(),
        }
    }
}

keywords! {
    /// What joins the numbers in a cell.
    Operator {
        And = "and",
        Or = "or",
        Xor = "xor",
    }
}

/// What stands in square brackets.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Citation {
    /// A condition, constraint or repetition: `[2]`.
    Number(u16),
    /// One of the general rules for a time, 1 to 3: `[UB1]`.
    Time(u8),
    /// A package with a count: `[1P0..1]`.
    Package {
        /// The package.
        number: u16,
        /// How often the code must occur.
        min: u32,
        /// How often it may; `None` for `n`.
        max: Option<u32>,
    },
}

impl Citation {
    /// Reads what stands between the brackets.
    pub fn parse(text: &str) -> Option<Self> {
        fn digits<T: std::str::FromStr>(text: &str) -> Option<T> {
            text.parse().ok().filter(|_| !text.starts_with('+'))
        }
        if let Some(number) = text.strip_prefix("UB") {
            return digits(number).filter(|it| (1..=3).contains(it)).map(Self::Time);
        }
        let Some((number, count)) = text.split_once('P') else {
            return digits(text).map(Self::Number);
        };
        let (min, max) = count.split_once("..")?;
        let (min, max) = (digits(min)?, if max == "n" { None } else { Some(digits(max)?) });
        let number = digits(number)?;
        max.is_none_or(|max| min <= max).then_some(Self::Package { number, min, max })
    }
}
