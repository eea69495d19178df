//! The importer on small handbooks that were written for these tests, and the shipped rules files.

mod bad_files;
mod cells;
mod diff;
mod like;
mod sentences;
mod shipped;
mod support;
