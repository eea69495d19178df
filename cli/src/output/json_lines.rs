//! Writes results for programs, an object a line.

use std::io::{self, Write};

use edimig::__private::{add_error, add_finding};
use edimig::Finding;
use edimig_syntax::Escaped;
use serde::ser::{Serialize, SerializeMap};
use serde_json::Serializer;
use serde_json::ser::Formatter;

use crate::gzip::Damage;
use crate::input::Input;

pub(crate) fn write(output: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *output, TerminalSafe))?;
    writeln!(output)
}

pub(crate) fn write_finding(
    output: &mut dyn Write,
    input: &Input,
    finding: &Finding,
) -> io::Result<()> {
    write(output, &Line(input, Fault::Finding(finding)))
}

pub(crate) fn write_damage(
    output: &mut dyn Write,
    input: &Input,
    damage: &Damage,
) -> io::Result<()> {
    write(output, &Line(input, Fault::Damage(damage)))
}

/// A fault with the name of its file.
struct Line<'a>(&'a Input, Fault<'a>);

enum Fault<'a> {
    Finding(&'a Finding),
    Damage(&'a Damage),
}

impl Serialize for Line<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("file", &self.0.path().to_string_lossy())?;
        match self.1 {
            Fault::Finding(finding) => add_finding(&mut map, finding)?,
            Fault::Damage(damage) => add_error(&mut map, "gzip", &damage.to_string())?,
        }
        map.end()
    }
}

/// JSON needs only the first 32 control characters escaped, but a terminal obeys others too.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        output: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        let is_shown = |text: &str| !text.contains(Escaped::escapes);
        if is_shown(fragment) {
            return output.write_all(fragment.as_bytes());
        }
        fragment.split_inclusive(|_| true).try_for_each(|character| {
            if is_shown(character) {
                output.write_all(character.as_bytes())
            } else {
                character.encode_utf16().try_for_each(|unit| write!(output, "\\u{unit:04x}"))
            }
        })
    }
}
