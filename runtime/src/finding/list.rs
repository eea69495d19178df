//! Collects the findings of a file within their limit.

use std::io;

use super::{Finding, FindingKind, Place, Problem};

/// The findings that are counted together against the limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Budget {
    /// One too many stops reading.
    Errors,
    /// Broken remark rules leave the syntax sound, so they never stop reading.
    Remarks,
    /// Violations of a use case, surplus included, never stop reading either.
    UseCases,
    Warnings,
}

impl Budget {
    fn of(finding: &Finding) -> Self {
        match finding.kind() {
            FindingKind::Remark => Self::Remarks,
            FindingKind::UseCase => Self::UseCases,
            _ if finding.is_error() => Self::Errors,
            _ => Self::Warnings,
        }
    }
}

/// What has been found, and whether reading goes on.
#[derive(Debug)]
pub(crate) struct Findings {
    /// Those not yet handed out.
    pending: Vec<Finding>,
    io_error: Option<io::Error>,
    /// How many each budget has had.
    counts: [usize; 4],
    limit: usize,
    /// Whether a remark past the limit needs no finding, since its message is known to have one.
    has_marked_remark: bool,
    /// Whether a broken use-case rule past the limit has been an error.
    has_marked_violation: bool,
    /// Whether findings are only listed, and no message is handed out beside them.
    is_report: bool,
    has_stopped: bool,
}

impl Findings {
    pub(crate) fn new(limit: usize, is_report: bool) -> Self {
        Self {
            pending: Vec::new(),
            io_error: None,
            counts: [0; 4],
            limit,
            has_marked_remark: false,
            has_marked_violation: false,
            is_report,
            has_stopped: false,
        }
    }

    /// Adds a finding, unless reading has stopped. Its place is worked out only if it is listed.
    pub(crate) fn report(&mut self, problem: Problem, place: impl FnOnce() -> Place) {
        if self.has_stopped {
            return;
        }
        let mut finding = Finding::new(problem, Place::default());
        let (budget, limit) = (Budget::of(&finding), self.limit);
        let before = self.counts[budget as usize];
        self.counts[budget as usize] += 1;
        let unlisted = |what: &str| {
            let cause = format!("{what} after the first {limit} are not listed (max_findings)");
            Problem::new(finding.kind(), cause)
        };
        match budget {
            _ if before < limit => {}
            Budget::Errors => {
                finding.0.0 = Problem::limit("findings", limit, "max_findings");
                self.has_stopped = true;
            }
            // A message without any finding would pass for valid.
            Budget::Remarks if before == limit || !self.has_marked_remark => {
                finding.0.0 = unlisted("broken remark rules");
            }
            // Beside a message, each head and transaction keeps the error that rejects it.
            Budget::UseCases if finding.is_error() && !self.is_report => {}
            Budget::UseCases
                if before == limit || finding.is_error() && !self.has_marked_violation =>
            {
                self.has_marked_violation = finding.is_error();
                finding.0.0 = Problem {
                    violation: finding.0.0.violation.clone(),
                    ..unlisted("broken use-case rules")
                };
            }
            Budget::Warnings if before == limit => finding.0.0 = unlisted("warnings"),
            Budget::Remarks | Budget::UseCases | Budget::Warnings => return,
        }
        self.has_marked_remark |= budget == Budget::Remarks;
        finding.0.1 = place();
        self.pending.push(finding);
    }

    /// Stops reading, and silences what would follow from that.
    pub(crate) fn stop(&mut self) {
        self.has_stopped = true;
    }

    /// Stops reading, since the input cannot be read.
    pub(crate) fn fail(&mut self, error: io::Error) {
        (self.io_error, self.has_stopped) = (Some(error), true);
    }

    #[inline]
    pub(crate) fn has_stopped(&self) -> bool {
        self.has_stopped
    }

    /// How many errors of syntax there have been, listed or not.
    pub(crate) fn error_count(&self) -> usize {
        self.counts[Budget::Errors as usize]
    }

    /// How many more broken use-case rules are worth finding: those to list, and one to say that
    /// there are more.
    pub(crate) fn room_for_violations(&self) -> usize {
        self.limit.saturating_add(1).saturating_sub(self.counts[Budget::UseCases as usize])
    }

    /// Whether there is nothing to hand out.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.pending.is_empty() && self.io_error.is_none()
    }

    pub(crate) fn pending(&self) -> &[Finding] {
        &self.pending
    }

    /// What was just reported, unless reading has stopped.
    pub(crate) fn last(&self) -> Option<Finding> {
        self.pending.last().filter(|_| !self.has_stopped).cloned()
    }

    /// Takes back a finding that a later segment has explained.
    pub(crate) fn retract(&mut self, finding: &Finding) {
        if let Some(index) = self.pending.iter().rposition(|other| other == finding) {
            self.pending.remove(index);
            self.counts[Budget::of(finding) as usize] -= 1;
        }
    }

    /// Hands out what was found since the last call, in the order of the input.
    pub(crate) fn take(&mut self) -> io::Result<Vec<Finding>> {
        self.has_marked_remark &= self.is_report;
        let mut findings = std::mem::take(&mut self.pending);
        findings.sort_by_key(|it| (it.kind() == FindingKind::Limit, it.offset()));
        self.io_error.take().map_or(Ok(findings), Err)
    }
}
