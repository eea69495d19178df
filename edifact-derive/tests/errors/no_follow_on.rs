// Four faulty types, and sound code that uses them.
use edimig::{Code, Group, Message, Segment, Text};

#[derive(Code)]
#[edifact(serde, oops)]
enum Kind {
    A,
}

#[derive(Segment)]
#[edifact("COM+{adress}:{kind}", serde)]
struct Channel {
    address: Text,
    kind: Kind,
}

#[derive(Group)]
#[edifact(serde)]
enum Position {
    Article { line: Text },
}

#[derive(Message)]
#[edifact("ORDERS:D:96A:UN", serde)]
struct Order {
    reference: Text,
    #[edifact("BGM+{_}")]
    kind: Kind,
    #[edifact(max = 5, unique = kind)]
    channels: Vec<Channel>,
    more: Option<Channel>,
    #[edifact(ordered)]
    positions: Vec<Position>,
}

#[derive(Message)]
#[edifact(serde)]
struct Invoice {
    reference: Text,
}

#[derive(Message)]
#[edifact(serde)]
enum Inbound {
    Order(Order),
    Invoice(Invoice),
}

fn main() {
    println!("{} {}", Kind::A, Kind::A.code());
    Inbound::parse(b"").unwrap();
}
