use edimig::new;
use edimig_messages::quotes_1_3c::use_case_15001::*;

fn main() {
    let _ = new!(Channel { address: "sales@example.org", kind: ChannelKind::Email, name: "Sales" });
}
