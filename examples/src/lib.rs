//! The programs are in `src/bin`. This library only has the manual's samples tested.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/manual.rs"));
