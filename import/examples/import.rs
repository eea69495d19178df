//! Prints the description of a guide: `cargo run --example import -- guide.xml`.

use edimig_import::{Options, import};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name a guide's XML or Word file")?;
    let imported = import(&path, &std::fs::read(&path)?, &Options::new())?;
    for warning in &imported.warnings {
        eprintln!("warning: {warning}");
    }
    for remark in &imported.remarks {
        eprintln!("remark: {remark}");
    }
    print!("{}", imported.description);
    Ok(())
}
