use edimig::{Group, Segment, Text};

#[derive(Segment)]
#[edifact("NAD+MS+{id: an..x}::{agency")]
struct Syntax {
    id: Text,
    agency: Text,
}

#[derive(Segment)]
#[edifact("NAD+MS+{di}")]
struct Misspelt {
    id: Text,
}

#[derive(Segment)]
#[edifact("FTX+{a?}+{b: Text}+[{c}]+{d*2}:{e}")]
struct Holders {
    a: Text,
    b: Text,
    c: Text,
    d: Text,
    e: Vec<Text>,
    left_over: Text,
}

#[derive(Group)]
#[edifact("LIN+{line}")]
struct Rows {
    line: Text,
    #[edifact("UNS+S")]
    no_slot: Text,
    #[edifact("IMD++{_}")]
    no_value: bool,
    no_template: bool,
    #[edifact("RFF+{_}:{_}")]
    two_values: Text,
    #[edifact("RFF+TOOLONG:{_}")]
    long_literal: Text,
    #[edifact("ZZZ+{_}")]
    no_format: Text,
    #[edifact("UNT+1")]
    envelope: bool,
    #[edifact(max = 2)]
    itself: Vec<Rows>,
}

#[derive(Group)]
struct OptionalFirstRow {
    header: Option<Misspelt>,
}

#[derive(Segment)]
#[edifact("QTY+21:{amount: n..3}", example = "QTY+21:1000")]
struct Example {
    amount: Text,
}

fn main() {}
