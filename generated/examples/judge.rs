//! Judges drafts for `tools/samples`, which searches for a valid message of each use case.
//!
//! Each line of the input is a moment, a tab and an interchange. The answer is one line for each
//! finding, and then an empty line.

use std::error::Error;
use std::io::{self, BufRead, BufWriter, Write};

use edimig::use_case::{Context, Violation};
use edimig::{Options, Timestamp};
use edimig_messages::AnyMessage;

fn main() -> Result<(), Box<dyn Error>> {
    let mut output = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lock().lines() {
        let line = line?;
        let (moment, draft) = line.split_once('\t').ok_or("a line has no tab")?;
        let context = Context::outgoing().at(moment.parse::<Timestamp>()?);
        let options = Options::new().with_use_cases(context).with_max_findings(1000);
        for finding in edimig::check::<AnyMessage>(draft.as_bytes(), &options)?.findings {
            let violation = finding.violation();
            writeln!(
                output,
                "{}\t{}\t{}\t{}\t{}\t{}\t{}",
                finding.segment().unwrap_or(0),
                finding.element().unwrap_or(0),
                finding.component().unwrap_or(0),
                violation
                    .map_or("syntax", |it| it.aperak_code().map_or("surplus", |it| it.as_str())),
                violation.map_or("", Violation::path),
                violation.map(Violation::conditions).unwrap_or_default().join(" "),
                finding.text(),
            )?;
        }
        writeln!(output)?;
        output.flush()?;
    }
    Ok(())
}
