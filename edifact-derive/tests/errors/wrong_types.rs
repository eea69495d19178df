use edimig::{Date, Group, Segment};

#[derive(Segment)]
#[edifact("QTY+21:{amount}")]
struct Quantity {
    amount: f64,
}

#[derive(Group)]
#[edifact("LIN+1")]
struct Article {
    no_template: Date,
    #[edifact(ordered)]
    no_enum: Vec<Quantity>,
    #[edifact(max = 2, unique = kind)]
    no_such_field: Vec<Quantity>,
}

fn main() {}
