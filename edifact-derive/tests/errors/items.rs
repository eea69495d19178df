use edimig::{Code, Group, Message, Segment, Text};

#[derive(Segment)]
#[edifact("RFF+ON:{number}")]
struct Generic<T> {
    number: T,
}

#[derive(Segment)]
#[edifact("RFF+ON:{_}")]
struct Tuple(Text);

#[derive(Segment)]
enum NoStruct {
    A,
}

#[derive(Group)]
union Union {
    a: u8,
}

#[derive(Code)]
struct NoEnum;

#[derive(Code)]
enum NoCodes {}

#[derive(Segment)]
struct NoTemplate {
    number: Text,
}

#[derive(Group)]
struct NoRows;

#[derive(Message)]
struct NoIdentifierNoReference {}

#[derive(Message)]
#[edifact("ORDERS:D")]
struct ShortIdentifier {
    reference: Option<Text>,
}

#[derive(Message)]
enum Messages {
    Unit,
    First(ShortIdentifier),
    Second(ShortIdentifier),
}

#[derive(Code)]
enum Codes {
    #[edifact("B")]
    A,
    B,
    #[edifact("")]
    Empty,
    Data(Text),
}

fn main() {}
