//! Refuses a file that the compiler has no memory for, before that memory is used.

use std::hint::black_box;

use crate::diagnostic::Diagnostic;
use crate::model::Span;

/// No file gets more, however much the system has.
const MAX_GIBIBYTES: usize = 8;

/// Something that the compiler's memory grows in proportion to.
#[derive(Debug, Clone, Copy)]
pub struct Measure {
    /// What is counted, such as `rows`.
    pub what: &'static str,
    /// A file with this much of every measure at once compiles in one GiB.
    pub per_gibibyte: usize,
}

impl Measure {
    /// Admits what needs one GiB, and more if the system would grant it.
    pub fn admit(self, count: usize, span: Span) -> Result<(), Diagnostic> {
        let Self { what, per_gibibyte } = self;
        let most = MAX_GIBIBYTES * per_gibibyte;
        let bytes = || ((count as u64) << 30) / per_gibibyte as u64;
        if count > most {
            Err(Diagnostic::new(span, format!("a file has at most {most} {what}")))
        } else if count > per_gibibyte && !is_available(bytes()) {
            let message = format!("there is not enough memory for more {what}");
            Err(Diagnostic::new(span, message).help(format!("allow 1 GiB for each {per_gibibyte}")))
        } else {
            Ok(())
        }
    }
}

/// Memory that is reserved and never touched costs nothing, but counts against the process's limit.
fn is_available(bytes: u64) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = usize::try_from(bytes).is_ok_and(|it| probe.try_reserve_exact(it).is_ok());
    // The optimizer may take an unused allocation for granted.
    black_box(probe);
    is_granted
}
