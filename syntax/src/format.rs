//! Formats such as `an..35` and `n5`.

use std::fmt;

use crate::DateFormat;

/// The characters that a format allows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Class {
    /// `a`: anything but digits.
    Alphabetic,
    /// `n`: a number.
    Numeric,
    /// `an`: any character of the set.
    Alphanumeric,
}

/// A data element's format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Format {
    /// The characters allowed.
    pub class: Class,
    /// The greatest length: characters, or digits for a number.
    pub length: u16,
    /// Whether a value must have exactly that length.
    pub exact: bool,
}

/// How a value breaks its format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FormatFault {
    /// A decimal mark other than the declared one.
    WrongDecimalMark,
    /// A character of the wrong kind.
    WrongCharacter,
    /// No digit before the decimal mark.
    NoDigitBeforeMark,
    /// Longer than the format allows.
    TooLong,
    /// Shorter than an exact format.
    TooShort,
}

impl Format {
    /// Reads the notation of the guides.
    pub const fn parse(text: &str) -> Option<Self> {
        let (class, rest) = match text.as_bytes() {
            [b'a', b'n', rest @ ..] => (Class::Alphanumeric, rest),
            [b'a', rest @ ..] => (Class::Alphabetic, rest),
            [b'n', rest @ ..] => (Class::Numeric, rest),
            _ => return None,
        };
        let (exact, mut digits) = match rest {
            [b'.', b'.', digits @ ..] => (false, digits),
            digits => (true, digits),
        };
        if digits.len() > 4 {
            return None;
        }
        let mut length = 0;
        while let [digit @ b'0'..=b'9', rest @ ..] = digits {
            length = length * 10 + (*digit - b'0') as u16;
            digits = rest;
        }
        if length == 0 || !digits.is_empty() { None } else { Some(Self { class, length, exact }) }
    }

    /// Whether a non-empty value of this length fits.
    #[inline]
    pub const fn allows_length(self, length: usize) -> bool {
        if self.exact {
            length == self.length as usize
        } else {
            length.wrapping_sub(1) < self.length as usize
        }
    }

    /// Whether dates written as `date` fit it.
    pub const fn holds_date(self, date: DateFormat) -> bool {
        let has_digits = !matches!(self.class, Class::Alphabetic);
        has_digits && (date.is_count() || self.check(date.example(), b'.').is_ok())
    }

    /// Checks a non-empty value whose release characters are already removed.
    pub const fn check(self, value: &str, decimal_mark: u8) -> Result<(), FormatFault> {
        let length = match self.class {
            Class::Numeric => match count_digits(value, decimal_mark) {
                Ok(digits) => digits,
                Err(fault) => return Err(fault),
            },
            Class::Alphabetic | Class::Alphanumeric => {
                let (mut bytes, mut characters) = (value.as_bytes(), 0);
                while let [byte, rest @ ..] = bytes {
                    if byte.is_ascii_digit() && matches!(self.class, Class::Alphabetic) {
                        return Err(FormatFault::WrongCharacter);
                    }
                    let continues_a_character = *byte & 0xC0 == 0x80;
                    characters += !continues_a_character as usize;
                    bytes = rest;
                }
                characters
            }
        };
        if self.allows_length(length) {
            Ok(())
        } else if length > self.length as usize {
            Err(FormatFault::TooLong)
        } else {
            Err(FormatFault::TooShort)
        }
    }
}

/// Checks that `value` is a number, and counts its digits.
pub const fn count_digits(value: &str, decimal_mark: u8) -> Result<usize, FormatFault> {
    let mut bytes = match value.as_bytes() {
        [b'-', rest @ ..] => rest,
        bytes => bytes,
    };
    let (mut digits, mut marked) = (0, false);
    while let [byte, rest @ ..] = bytes {
        match *byte {
            b'0'..=b'9' => digits += 1,
            mark if mark == decimal_mark && !marked && !rest.is_empty() => {
                if digits == 0 {
                    return Err(FormatFault::NoDigitBeforeMark);
                }
                marked = true;
            }
            mark @ (b'.' | b',') if mark != decimal_mark => {
                return Err(FormatFault::WrongDecimalMark);
            }
            _ => return Err(FormatFault::WrongCharacter),
        }
        bytes = rest;
    }
    if digits == 0 { Err(FormatFault::WrongCharacter) } else { Ok(digits) }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = match self.class {
            Class::Alphabetic => "a",
            Class::Numeric => "n",
            Class::Alphanumeric => "an",
        };
        write!(f, "{class}{}{}", if self.exact { "" } else { ".." }, self.length)
    }
}

#[cfg(test)]
mod tests {
    use super::FormatFault::*;
    use super::*;

    fn check(format: &str, value: &str) -> Result<(), FormatFault> {
        Format::parse(format).unwrap().check(value, b'.')
    }

    #[test]
    fn notation_reads_and_prints() {
        for text in ["an..35", "an11", "n..6", "n5", "a1", "a..3"] {
            assert_eq!(Format::parse(text).unwrap().to_string(), text);
        }
        for text in ["", "an", "an..", "n0", "x5", "an.5", "an..5x", "n..99999"] {
            assert_eq!(Format::parse(text), None, "{text}");
        }
    }

    #[test]
    fn length_counts_characters_or_digits() {
        assert_eq!(check("an..4", "Weiß"), Ok(()));
        assert_eq!(check("an..3", "Weiß"), Err(TooLong));
        assert_eq!(check("n..3", "-1.25"), Ok(()));
        assert_eq!(check("n5", "3500"), Err(TooShort));
        assert_eq!(check("a1", "7"), Err(WrongCharacter));
    }

    #[test]
    fn a_number_has_its_mark_between_digits() {
        assert_eq!(check("n..9", ".5"), Err(NoDigitBeforeMark));
        assert_eq!(check("n..9", "-.5"), Err(NoDigitBeforeMark));
        assert_eq!(check("n..9", "1,5"), Err(WrongDecimalMark));
        for value in ["5.", "+5", "1e3", "1.2.3", "-", "1 000", "5-"] {
            assert_eq!(check("n..9", value), Err(WrongCharacter), "{value}");
        }
    }
}
