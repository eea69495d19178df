//! The contenders that build no types: `edifact-parser`, and `memchr` as the limit.

use std::hint::black_box;

use edifact_parser::EdifactTokenizer;
use edifact_primitives::EdifactDelimiters;

/// Visits each tag and value, with its tokenizer alone: its stream parser allocates.
pub fn visit_values(bytes: &[u8], mut visit: impl FnMut(&str)) {
    let (has_una, delimiters) = EdifactDelimiters::detect(bytes);
    let tokenizer = EdifactTokenizer::new(delimiters);
    for segment in tokenizer.tokenize_segments(&bytes[if has_una { 9 } else { 0 }..]) {
        for element in tokenizer.tokenize_elements(segment) {
            tokenizer.tokenize_components(element).for_each(&mut visit);
        }
    }
}

pub fn read(bytes: &[u8]) {
    visit_values(bytes, |value| _ = black_box(value));
}

pub fn visit_terminators(bytes: &[u8]) {
    memchr::memchr_iter(b'\'', bytes).for_each(|index| _ = black_box(index));
}
