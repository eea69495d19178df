//! Encodings that editors save in, and that edimig names but does not read.

use std::fmt;

/// An encoding with more than one byte for an ASCII character.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WideEncoding {
    /// Two bytes, in either order.
    Utf16,
    /// Four bytes, in either order.
    Utf32,
}

/// Knows the encoding of a file that starts with `head` by its byte order mark, or by the zeros
/// beside its first ASCII characters.
pub const fn wide_encoding(head: &[u8]) -> Option<WideEncoding> {
    match head {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0xFF, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0xFF, ..] => Some(WideEncoding::Utf32),
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [1..=0xFF, 0, 1..=0xFF, 0, ..]
        | [0, 1..=0xFF, 0, 1..=0xFF, ..] => Some(WideEncoding::Utf16),
        _ => None,
    }
}

impl fmt::Display for WideEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Utf16 => "UTF-16",
            Self::Utf32 => "UTF-32",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_text_is_known_in_either_order_with_or_without_a_mark() {
        for text in ["UNB", "\u{FEFF}UNB"] {
            for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<_> = text.encode_utf16().flat_map(to_bytes).collect();
                assert_eq!(wide_encoding(&bytes), Some(WideEncoding::Utf16));
            }
            for to_bytes in [u32::to_le_bytes, u32::to_be_bytes] {
                let bytes: Vec<_> = text.chars().map(u32::from).flat_map(to_bytes).collect();
                assert_eq!(wide_encoding(&bytes), Some(WideEncoding::Utf32));
            }
            assert_eq!(wide_encoding(text.as_bytes()), None);
        }
        assert_eq!(wide_encoding(&[0; 8]), None);
    }
}
