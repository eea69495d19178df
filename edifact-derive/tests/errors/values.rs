use edimig::{Code, Date, Group, Segment, Text};

#[derive(Code, Default)]
enum Kind {
    #[default]
    Long,
}

#[derive(Segment)]
#[edifact("CAV+{kind: an..4}:::{detail}")]
struct Detail {
    kind: Kind,
    #[edifact(only(kind = "Short"))]
    detail: Option<Text>,
}

#[derive(Segment)]
#[edifact("DTM+137:{date}:102")]
struct OptionalDate {
    date: Option<Date>,
}

#[derive(Group)]
#[edifact("BGM+{kind}")]
struct Header {
    kind: Kind,
    #[edifact("DTM+137:{_}:203")]
    other_format: Date,
    #[edifact("DTM+2:{_}:102|203")]
    choice: Text,
    #[edifact("FTX+AAI+++{_*5}")]
    kinds: Vec<Kind>,
    #[edifact(max = 5, unique = detail)]
    details: Vec<Detail>,
}

#[derive(Group)]
struct OpenedByGroup {
    header: Header,
}

fn main() {}
