//! Holds a derived message type against a generated one, on systematically changed messages.

use edimig::{FaultCode, Finding, Message};

pub type Place = (Option<FaultCode>, Option<u32>, Option<u16>, Option<u16>);

pub fn place(finding: &Finding) -> Place {
    (finding.code(), finding.segment(), finding.element(), finding.component())
}

fn verdict<M: Message>(text: &str) -> Result<Vec<u8>, Vec<Place>> {
    let message = M::parse(text.as_bytes());
    let message =
        message.map_err(|error| error.findings().iter().map(place).collect::<Vec<_>>())?;
    Ok(message.to_vec().unwrap())
}

/// Asserts that both agree, and that the cases hold both valid and faulty messages.
pub fn assert_same<Generated: Message, Derived: Message>(cases: impl IntoIterator<Item = String>) {
    let (mut valid, mut faulty) = (0, 0);
    for text in cases {
        let expected = verdict::<Generated>(&text);
        assert_eq!(verdict::<Derived>(&text), expected, "{text}");
        *(if expected.is_ok() { &mut valid } else { &mut faulty }) += 1;
    }
    assert!(valid > 0 && faulty > 0, "{valid} valid, {faulty} faulty");
}

/// The segments, from UNH on, with their UNT.
pub fn message(segments: &[&str]) -> String {
    format!("{}'UNT+{}+1'", segments.join("'"), segments.len() + 1)
}

/// Each run of up to `length` segments left out, repeated, and moved or copied to every place.
pub fn rearranged(full: &[&str], length: usize) -> Vec<String> {
    let mut cases = Vec::new();
    for start in 1..full.len() {
        for end in start + 1..=full.len().min(start + length) {
            let (run, rest) = (&full[start..end], [&full[..start], &full[end..]].concat());
            cases.push(message(&rest));
            cases.push(message(&[&full[..end], &run.repeat(5), &full[end..]].concat()));
            for around in [&rest, full] {
                let inserted = |at| message(&[&around[..at], run, &around[at..]].concat());
                cases.extend((1..=around.len()).map(inserted));
            }
        }
    }
    cases
}

/// Each of `values` in place of each value and tag.
pub fn with_values(full: &[&str], values: &[&str]) -> Vec<String> {
    let text = message(full);
    let ends: Vec<_> = text.match_indices(['+', ':', '\'']).map(|(at, _)| at).collect();
    let cases = ends.windows(2).flat_map(|pair| {
        let (before, after) = (&text[..=pair[0]], &text[pair[1]..]);
        values.iter().map(move |value| format!("{before}{value}{after}"))
    });
    cases.collect()
}
