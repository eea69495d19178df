use edimig::{Code, Group, Message, Segment, Text, UntypedMessage};

#[derive(Code)]
enum Role {
    BY,
    SU,
}

#[derive(Group)]
#[edifact("NAD+{role}")]
struct Party {
    role: Role,
    #[edifact("RFF+VA:{_}")]
    tax_number: Option<Text>,
}

#[derive(Segment)]
#[edifact("NAD+BY")]
struct Buyer;

#[derive(Message)]
#[edifact("ORDERS:D:96A:UN")]
struct Order {
    reference: Text,
    buyer: Buyer,
    party: Party,
    #[edifact("RFF+{_}:1")]
    swallowed_by_the_group: Text,
    #[edifact("FTX+AAI", position = 10)]
    optional: bool,
    #[edifact("FTX+AAI", position = 20)]
    swallowed_by_the_row: bool,
    #[edifact("IMD+A", fallback)]
    alone: bool,
}

#[derive(Group)]
enum Position {
    Party(Party),
    #[edifact("LIN+1")]
    OtherTag,
}

#[derive(Message)]
enum Inbound {
    Untyped(UntypedMessage),
    Order(Order),
}

fn main() {}
