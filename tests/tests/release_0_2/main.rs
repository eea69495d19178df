// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! What programs, descriptions, rules files and JSON written for release 0.2 rely on, beyond what
//! `release_0_1` pins.
//!
//! No file in this folder is ever edited; a later release adds a folder of its own. The messages
//! and guides are model-written. The files in `stored/` are samples as release 0.2 wrote them.

mod acknowledging;
mod command;
mod descriptions;
mod features;
mod importer;
mod names;
mod reading;
mod rules;
mod stored;
mod use_cases;
mod values;

use edimig::OffsetDateTime;
use edimig::use_case::Context;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release_0_2");

const THEM: &str = "9900259000002";
const US: &str = "9900357000004";
const LOCATION: &str = "DE0032106765712000000000000000060";

/// A request that meets use case 35001 at [`MOMENT`].
const REQUEST: &str = "UNA:+.? 'UNB+UNOC:3+9900259000002:500+9900357000004:500+261130:1000+R1'\
    UNH+1+REQOTE:D:10A:UN:1.3c'BGM+311+A1'DTM+137:202611301000?+00:303'\
    DTM+76:202612312300?+00:303'RFF+Z13:35001'NAD+MS+9900259000002::293'CTA+IC+:Einkauf'\
    COM+a@example.org:EM'NAD+MR+9900357000004::293'NAD+DP'\
    LOC+172+DE0032106765712000000000000000060'LIN+1'UNS+S'UNT+14+1'UNZ+1+R1'";

const MOMENT: &str = "2026-12-01T12:00Z";

fn moment() -> OffsetDateTime {
    MOMENT.parse().unwrap()
}

fn incoming() -> Context {
    Context::incoming().at(moment())
}

/// [`REQUEST`] with sound syntax, but a start that is not that of a day.
fn faulty_request() -> String {
    REQUEST.replace("202612312300", "202612312315")
}

/// A bare message of these segments, which follow UNH and are parted by apostrophes.
fn message(identifier: &str, segments: &str) -> String {
    format!("UNH+1+{identifier}'{segments}'UNT+{}+1'", segments.split('\'').count() + 2)
}
