use edimig::{Group, Segment, Text};

#[derive(Segment)]
#[edifact("COM+{address}", lable = "x", max = 5, layout = "COM+12")]
struct Channel {
    #[edifact(label = "a", label = "b", required)]
    address: Text,
}

#[derive(Group)]
#[edifact("NAD+MS")]
struct Party {
    #[edifact(mx = 5)]
    misspelt: Vec<Channel>,
    #[edifact(max = "five")]
    no_number: Vec<Channel>,
    no_maximum: Vec<Channel>,
    #[edifact(max = 1)]
    once: Vec<Channel>,
    #[edifact(max = 5, unique = address)]
    no_list: Option<Channel>,
    #[edifact(ordered)]
    not_ordered: Channel,
    #[edifact = "COM"]
    no_parentheses: Channel,
    #[edifact(followed_by = "UNS+S", 5, label(12) = "x")]
    several: Channel,
    #[edifact(position = 20)]
    late: Channel,
    #[edifact(position = 10)]
    early: Channel,
}

fn main() {}
