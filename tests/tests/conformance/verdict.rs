//! Holds the parser and the serializer to what a case expects.

use std::marker::PhantomData;

use edimig::{FaultCode, Finding, FindingKind, Options};
use edimig_tests::{Draft, Notation, Part, Tested, Version};

/// What a finding says, as far as the rules fix it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Fault {
    pub kind: FindingKind,
    pub segment: usize,
    pub element: Option<usize>,
    pub component: Option<usize>,
}

impl Fault {
    pub fn in_segment(code: FaultCode, segment: usize) -> Self {
        Self { kind: code.into(), segment, element: None, component: None }
    }

    fn of(finding: &Finding) -> Self {
        Self {
            kind: finding.kind(),
            segment: finding.segment().unwrap_or(0) as usize,
            element: finding.element().map(Into::into),
            component: finding.component().map(Into::into),
        }
    }
}

/// What keeps a faulty message from being written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Guard {
    /// The types have no place for the fault, so neither has JSON.
    Shape,
    /// The types do not take it from JSON.
    Type,
    /// The serializer, with the parser's finding.
    Serializer,
    /// The serializer, with the parser's code. It knows nothing of the variants that would follow.
    SerializerAnywhere,
}

/// Collects the cases of one version that go wrong, and fails when it is finished.
pub struct Judge<'v, M> {
    version: &'v Version,
    failures: Vec<String>,
    message: PhantomData<M>,
}

impl<'v, M: Tested> Judge<'v, M> {
    pub fn new(version: &'v Version) -> Self {
        Self { version, failures: Vec::new(), message: PhantomData }
    }

    /// The message is read into the right fields, and comes back byte for byte.
    pub fn accepts(&mut self, case: &str, part: &Part, draft: &Draft<'_>) {
        let bytes = Notation::DEFAULT.message(&draft.segments());
        let json = draft.json(self.version);
        let failure = match M::parse(&bytes) {
            Err(error) => format!("refused: {error}"),
            Ok(read) if read.to_vec().ok().as_ref() != Some(&bytes) => {
                format!("written as {:?}", read.to_vec().map(|it| it.escape_ascii().to_string()))
            }
            Ok(read) if serde_json::to_value(&read).unwrap() != json => {
                format!("stored as {}, not {json}", serde_json::to_value(&read).unwrap())
            }
            Ok(read) if M::deserialize(&json).ok().as_ref() != Some(&read) => {
                format!("not loaded from {json}")
            }
            Ok(_) => return,
        };
        self.fail(case, part, &bytes, &failure);
    }

    /// The message has this one finding, and cannot be written.
    pub fn refuses(
        &mut self,
        case: &str,
        part: &Part,
        draft: &Draft<'_>,
        fault: Fault,
        guard: Guard,
    ) {
        // Without UNA, point and comma would both serve.
        let bytes = [&b"UNA:+.? '"[..], &Notation::DEFAULT.message(&draft.segments())].concat();
        let findings = edimig::check::<M>(&bytes[..], &Options::new()).unwrap().findings;
        if !findings.iter().map(Fault::of).eq([fault]) {
            let found: Vec<_> = findings.iter().map(Finding::to_string).collect();
            self.fail(case, part, &bytes, &format!("expected {fault:?}, found {found:#?}"));
        }
        if guard == Guard::Shape {
            return;
        }
        let written = M::deserialize(&draft.json(self.version)).map(|message| message.to_vec());
        let found =
            written.as_ref().ok().and_then(|it| it.as_ref().err()?.finding().map(Fault::of));
        let is_right = match guard {
            Guard::Type => written.is_err(),
            Guard::SerializerAnywhere => found.is_some_and(|found| found.kind == fault.kind),
            _ => found == Some(fault),
        };
        if !is_right {
            let written = written.map(|it| it.map(|bytes| bytes.escape_ascii().to_string()));
            self.fail(
                case,
                part,
                &bytes,
                &format!("expected {guard:?} {fault:?}, wrote {written:?}"),
            );
        }
    }

    /// The first finding lies in `segment`.
    pub fn refuses_somehow(&mut self, case: &str, part: &Part, draft: &Draft<'_>, segment: usize) {
        let bytes = Notation::DEFAULT.message(&draft.segments());
        let error = M::parse(&bytes).err();
        if error.as_ref().and_then(|it| it.finding()).map(|it| Fault::of(it).segment)
            != Some(segment)
        {
            self.fail(case, part, &bytes, &format!("expected segment {segment}, found {error:?}"));
        }
    }

    fn fail(&mut self, case: &str, part: &Part, bytes: &[u8], failure: &str) {
        let shown = bytes[..bytes.len().min(1500)].escape_ascii();
        let position = part.position().map(|it| it.to_string()).unwrap_or_default();
        self.failures.push(format!("{case}, {position} {}: {failure}\n  in {shown}", part.tag()));
    }

    pub fn finish(self) {
        let (count, first) = (self.failures.len(), &self.failures[..self.failures.len().min(40)]);
        assert!(count == 0, "{count} cases failed:\n{}", first.join("\n"));
    }
}
