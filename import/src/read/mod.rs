//! Reads a guide's file, whose format is told by its content, into a [`Table`].

pub(crate) mod archive;
mod cells;
mod nest;
mod range;
mod remarks;
mod word;
pub(crate) mod xml;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

pub(crate) use self::cells::one_line;
use crate::report::{Error, Notices, Place, Spot};
use crate::table::Table;

/// Files that people mistake for a guide that can be imported, by their first bytes.
const OTHER_FORMATS: [(&[u8], &str); 8] = [
    (b"%PDF", "a PDF file"),
    (b"\xD0\xCF\x11\xE0", "an old or encrypted Office file"),
    (b"{\\rtf", "an RTF file"),
    (b"\x1F\x8B", "a gzip file"),
    (b"UNA", "an EDIFACT file"),
    (b"UNB", "an EDIFACT file"),
    (b"UNH", "an EDIFACT file"),
    (b"version https://git-lfs", "a Git LFS pointer"),
];

pub(crate) fn read(
    file: &Place,
    bytes: &[u8],
    limit: usize,
    notices: &mut Notices,
) -> Result<Table, Error> {
    if bytes.len() > limit {
        return Err(file.error(format!("the file is larger than the limit of {limit} bytes")));
    }
    if let Some((_, format)) = OTHER_FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(no_guide(file, &format!("it is {format}")));
    }
    let lines = if bytes.starts_with(b"PK") {
        word::read(file, bytes, limit, notices)?
    } else {
        xml::read(file, bytes, limit, notices)?
    };
    nest::nest(file, lines, notices)
}

fn no_guide(file: &Place, reason: &str) -> Error {
    file.error(format!("this is no message guide in BDEW's XML or Word (.docx) format: {reason}"))
}

/// Decodes XML as its byte order mark or its declaration says.
pub(crate) fn decode<'a>(file: &Place, bytes: &'a [u8]) -> Result<Cow<'a, str>, Error> {
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (declared_encoding(bytes).unwrap_or(UTF_8), 0));
    let bytes = &bytes[mark..];
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    match text.trim_start().chars().next() {
        None => Err(no_guide(file, "it is empty")),
        Some('<') if malformed => {
            let line = text.split('\u{FFFD}').next().unwrap_or_default().split('\n').count();
            let place = file.at(Spot::Line(line));
            Err(place.error(format!("the text is not valid {}", encoding.name())))
        }
        Some('<') => Ok(text),
        Some(_) => Err(no_guide(file, "it is neither XML nor a zip archive")),
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).map(Encoding::output_encoding)
}

/// Parses XML without a DTD, so that no entity is ever expanded.
pub(crate) fn parse<'a>(
    file: &Place,
    text: &'a str,
    limit: usize,
) -> Result<roxmltree::Document<'a>, Error> {
    // Real files take over 20 bytes for a node.
    let nodes_limit = u32::try_from(limit / 16).unwrap_or(u32::MAX);
    let options = roxmltree::ParsingOptions { nodes_limit, ..Default::default() };
    roxmltree::Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => file.error(format!(
            "the XML has more than the {nodes_limit} nodes that a limit of {limit} bytes allows"
        )),
        error => file.error(format!("the XML cannot be read: {error}")),
    })
}
