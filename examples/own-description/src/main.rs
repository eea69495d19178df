//! Writes and reads a message whose types come from `spec/insrpt-demo.mig`.

use edimig::Message;

use crate::insrpt_demo::{Fault, FaultKind, Insrpt};

edimig::include_messages!();

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let fault = Fault::new("F1", FaultKind::NoDisplay).with_remarks(["Cellar: second door"]);
    let report = Insrpt::new("1", "R-17", "2026-10-01T08:00Z".parse()?, [fault]);

    let bytes = report.to_vec()?;
    println!("{}", String::from_utf8_lossy(&bytes));
    for fault in Insrpt::parse(&bytes)?.faults {
        println!("{}: {}", fault.number, fault.kind.label());
    }
    Ok(())
}
