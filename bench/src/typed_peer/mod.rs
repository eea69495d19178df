//! The jobs of `edifact-rs`. Its derives are flat, so an offer is split at each LIN.

mod types;

use std::hint::black_box;

use edifact_rs::{EdifactDeserialize, Segment};

use self::types::{OfferHead, OfferTail, Position, Request};
use crate::agree::values;

pub struct Offer {
    head: OfferHead,
    positions: Vec<Position>,
    tail: OfferTail,
}

values!(Offer: head, positions, tail);

/// Message by message, as its manual shows.
pub fn requests(bytes: &[u8]) -> impl Iterator<Item = Request> {
    edifact_rs::deserialize_messages(bytes).map(|request| request.expect("the request is valid"))
}

/// From the segments of the whole message, which is what its message reader hands out.
pub fn offer(bytes: &[u8]) -> Offer {
    let message = edifact_rs::message_windows(bytes).next().expect("there is a message");
    let segments = message.expect("the offer is valid").segments;
    let mut parts = segments.chunk_by(|_, next| !starts_part(next));
    let head = typed(parts.next().expect("there is a head"));
    let tail = typed(parts.next_back().expect("there is a tail"));
    Offer { head, positions: parts.map(typed).collect(), tail }
}

/// With a loop of our own over its tokenizer, which holds the segments of one position at a time.
pub fn offer_by_position(bytes: &[u8]) -> Offer {
    let (mut head, mut positions, mut part) = (None, Vec::new(), Vec::new());
    for segment in edifact_rs::from_bytes(bytes) {
        let segment = segment.expect("the segment is valid");
        if starts_part(&segment) {
            match head {
                None => head = Some(typed(&part)),
                Some(_) => positions.push(typed(&part)),
            }
            part.clear();
        }
        part.push(segment);
    }
    Offer { head: head.expect("there is a head"), positions, tail: typed(&part) }
}

pub fn write(segments: &[Segment<'_>]) {
    black_box(edifact_rs::segments_to_bytes(segments).expect("the segments are valid"));
}

/// What [`write`] takes, proven to give `bytes` back but for UNA, which it does not write.
pub fn segments(bytes: &[u8]) -> Vec<Segment<'_>> {
    let segments: Vec<_> =
        edifact_rs::from_bytes(bytes).collect::<Result<_, _>>().expect("the input is valid");
    let written = edifact_rs::segments_to_bytes(&segments).expect("the segments are valid");
    assert!(bytes.strip_prefix(b"UNA:+.? '") == Some(&written), "edifact-rs writes other bytes");
    segments
}

fn starts_part(segment: &Segment<'_>) -> bool {
    matches!(segment.tag(), "LIN" | "UNS")
}

fn typed<T: EdifactDeserialize>(segments: &[Segment<'_>]) -> T {
    T::edifact_deserialize(segments).expect("the segments fit the type")
}
