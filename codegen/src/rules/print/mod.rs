//! Prints a rules file in its one layout, through `Display`.

mod definition;
mod file;
mod text;
