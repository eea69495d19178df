//! What the numbers in cells stand for.

use super::{Comments, Expression, keywords};
use crate::model::{ElementNumber, Span, Word};

/// A `package`, `condition`, `constraint` or `repetition` line.
#[derive(Debug, Clone)]
pub struct Definition {
    /// BDEW's number. Packages count apart from the others.
    pub number: u16,
    /// What it says.
    pub meaning: Meaning,
    /// English that replaces what findings would make of it.
    pub means: Option<String>,
    /// The hash of the handbook's sentence.
    pub hash: Option<u32>,
    /// Its comments.
    pub comments: Comments,
    /// The place of its keyword and number.
    pub span: Span,
}

/// What a [`Definition`] says.
#[derive(Debug, Clone)]
pub enum Meaning {
    /// When the codes of a package hold; `None` for always.
    Package(Option<Expression>),
    /// When a status or code holds.
    Condition(Test),
    /// What a value must satisfy, and the code for one that does not.
    Constraint(ConstraintCode, Test),
    /// How often a row stands.
    Repetition(Vec<Bound>),
}

keywords! {
    /// APERAK's code for a value that breaks a constraint.
    ConstraintCode {
        Format = "Z35",
        Code = "Z39",
        Time = "Z41",
        Interval = "Z34",
        Reference = "Z21",
    }
}

/// Something that is true, false or unknown.
#[derive(Debug, Clone)]
pub enum Test {
    /// `not A`, or `no SELECTOR`.
    Not(Box<Test>),
    /// `A and B`
    All(Vec<Test>),
    /// `A or B`
    Any(Vec<Test>),
    /// `if A then B`
    If(Box<Test>, Box<Test>),
    /// The selector finds something.
    Present(Selector),
    /// `every SELECTOR has (TEST)`
    Every(Selector, Box<Test>),
    /// `a < b`
    Compare(Term, Comparison, Term),
    /// `a matches "#-##"`
    Matches(Term, Word),
    /// `a is market-location`
    Is(Term, Property),
    /// `a has role LF/MSB`
    HasRole(Term, Vec<Word>),
    /// `a in list "name"`, perhaps with `of b`
    InList(Term, Word, Option<Term>),
    /// `[199]`
    Cite(u16, Span),
    /// `outside "fact"`
    Outside(Word),
    /// `unread`
    Unread,
}

keywords! {
    /// How two terms compare.
    Comparison {
        Equal = "=",
        Unequal = "!=",
        Less = "<",
        AtMost = "<=",
        Greater = ">",
        AtLeast = ">=",
    }
}

keywords! {
    /// What follows `is`.
    Property {
        MarketLocation = "market-location",
        MeteringLocation = "metering-location",
        GridLocation = "grid-location",
        ControllableResource = "controllable-resource",
        TechnicalResource = "technical-resource",
        Integer = "integer",
        UpperCase = "upper-case",
        PhoneNumber = "phone-number",
        Utc = "utc",
        DayStart = "day-start",
        GasDayStart = "gas-day-start",
        MonthStart = "month-start",
        Electricity = "electricity",
        Gas = "gas",
    }
}

/// None, one or several values.
#[derive(Debug, Clone)]
pub struct Term {
    /// What it is.
    pub kind: TermKind,
    /// Its place.
    pub span: Span,
}

/// What a [`Term`] is.
#[derive(Debug, Clone)]
pub enum TermKind {
    /// The values that a selector finds.
    Values(Selector),
    /// A word that stands for a value.
    Named(NamedTerm),
    /// One literal, or alternatives.
    Literal(Vec<String>),
    /// `2 days`, which only a sum takes.
    Duration(u16, Unit),
    /// `count SELECTOR`
    Count(Selector),
    /// `length(a)`
    Call(Function, Vec<Term>),
    /// `a + b`
    Sum(Box<Term>, Sign, Box<Term>),
}

impl TermKind {
    /// Whether a literal can stand without quotes. Words of the language start in lower case.
    pub fn is_bare_literal(text: &str) -> bool {
        let is_plain = |it: char| it.is_ascii_alphanumeric() || "-.:_+".contains(it);
        let first = text.strip_prefix('-').unwrap_or(text);
        let is_selector = text.contains('+') && !first.starts_with(|it: char| it.is_ascii_digit())
            || text.strip_prefix("DE").and_then(ElementNumber::parse).is_some();
        first.starts_with(|it: char| it.is_ascii_uppercase() || it.is_ascii_digit())
            && text.chars().all(is_plain)
            && !is_selector
    }
}

keywords! {
    /// A word that stands for a value.
    NamedTerm {
        Value = "value",
        Now = "now",
        Sender = "sender",
        Receiver = "receiver",
        Position = "position",
    }
}

keywords! {
    /// The unit of a duration. Its plural ends in `s`.
    Unit {
        Day = "day",
        Hour = "hour",
    }
}

keywords! {
    /// Whether a sum adds or subtracts.
    Sign {
        Plus = "+",
        Minus = "-",
    }
}

keywords! {
    /// What a term can call.
    Function {
        Length = "length",
        Decimals = "decimals",
        Digits = "digits",
        Part = "part",
        Before = "before",
        After = "after",
        Number = "number",
        Negative = "negative",
        Day = "day",
        Min = "min",
        Max = "max",
        Sum = "sum",
        Distinct = "distinct",
    }
}

/// Finds groups, segments or values by what stands on the wire.
#[derive(Debug, Clone)]
pub struct Selector {
    /// Where the search starts.
    pub start: Start,
    /// The steps. After `this` and `other`, the first names what is meant.
    pub steps: Vec<Step>,
    /// The data element whose values it gives, and which of its places in a segment, from 1.
    pub element: Option<(ElementNumber, Option<u16>)>,
    /// Its place.
    pub span: Span,
}

/// Where a [`Selector`] starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Start {
    /// At the nearest that can hold its first step.
    Nearest,
    /// `this`
    This,
    /// `other`
    Other,
    /// `that`
    That,
    /// `message`
    Message,
}

/// One step of a [`Selector`].
#[derive(Debug, Clone)]
pub struct Step {
    /// What it looks for.
    pub target: Target,
    /// The test after `where`.
    pub filter: Option<Test>,
    /// Its place.
    pub span: Span,
}

/// What a [`Step`] looks for.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Target {
    /// A group, by its number.
    Group(u16),
    /// A segment.
    Segment(SegmentPattern),
}

/// A segment with the values that matter, such as `STS+7++E01/E03`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SegmentPattern {
    /// The tag.
    pub tag: String,
    /// For each element after the tag and each of its components, the alternatives, in which `*`
    /// is any text. Where there are none, anything fits.
    pub elements: Vec<Vec<Vec<String>>>,
}

/// One part of a repetition.
#[derive(Debug, Clone)]
pub enum Bound {
    /// A number of repeats.
    Count(Box<CountBound>),
    /// `outside "fact"`
    Outside(Word),
    /// `unread`
    Unread,
}

/// `exactly 1 where (…) for each … if …`
#[derive(Debug, Clone)]
pub struct CountBound {
    /// Which side it limits.
    pub limit: Limit,
    /// The number.
    pub count: Term,
    /// Which repeats count.
    pub filter: Option<Test>,
    /// It holds once for each of these.
    pub for_each: Option<Selector>,
    /// When it holds.
    pub when: Option<Test>,
}

keywords! {
    /// Which side a bound limits.
    Limit {
        Exactly = "exactly",
        AtLeast = "at least",
        AtMost = "at most",
    }
}
