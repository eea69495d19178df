//! Names the codes of a list.

use super::scope::{Scope, Wish};
use super::words::Words;
use crate::table::Code;

pub(super) fn name_codes(codes: &mut [Code], open: bool) {
    // A label such as "EBD Nr. E_0003" says no more than its code. Where the older description
    // names these by their code, so are the new ones named.
    let by_code = codes.iter().any(|it| repeats_code(it) && it.name == Some(spelled(it).pascal()));
    let wishes = codes.iter_mut().map(|code| {
        let spelled = spelled(code);
        let label = if by_code && repeats_code(code) { "" } else { &code.label };
        let short = Words::short(label).or(|| spelled.clone());
        let full = Some(Words::full(label)).filter(Words::is_short).unwrap_or_default();
        let full = full.or(|| short.clone());
        let candidates = [short.pascal(), full.pascal(), short.and(&spelled).pascal()];
        Wish { name: &mut code.name, candidates: candidates.into() }
    });
    let mut variants = Scope::default();
    if open {
        variants.claim("Other");
    }
    variants.grant(wishes.collect());
}

fn spelled(code: &Code) -> Words {
    Words::full(&code.code).or(|| Words::full("Code"))
}

/// Whether the label's last word, after others, is the code.
fn repeats_code(code: &Code) -> bool {
    code.label.rsplit_once(' ').is_some_and(|(_, last)| last == code.code)
}
