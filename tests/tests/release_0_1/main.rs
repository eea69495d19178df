// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! What programs, descriptions and JSON written for release 0.1 rely on.
//!
//! No file in this folder is ever edited; a later release adds a folder of its own. The messages
//! are model-written. Those in `stored/` were spelled without the runtime, and hold dummy values.

mod command;
mod derives;
mod descriptions;
mod names;
mod shipped;
mod stored;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/release_0_1");

const REQUEST: &str = "UNA:+.? 'UNB+UNOC:3+A:500+B:500+261001:0800+R1'\
    UNH+1+REQOTE:D:10A:UN:1.3c'BGM+311+A1'DTM+137:202610010800?+00:303'RFF+Z13:35001'\
    NAD+MS+A::293'NAD+MR+B::9'NAD+DP'LOC+172+L1'LIN+1'UNS+S'UNT+11+1'UNZ+1+R1'";

/// The CONTRL for [`REQUEST`] on 32 October.
const REJECTION: &str = "UNA:+.? 'UNB+UNOC:3+B:500+A:500+261002:0930+C1'UNH+1+CONTRL:D:3:UN:2.0b'\
    UCI+R1+A:500+B:500+4'UCM+1+REQOTE:D:10A:UN:1.3c+4'UCS+3'UCD+12+2:2'UNT+6+1'UNZ+1+C1'";

fn faulty_request() -> String {
    REQUEST.replace("20261001", "20261032")
}
