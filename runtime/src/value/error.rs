//! The error of every constructor and conversion of a value.

use std::convert::Infallible;
use std::fmt;

use edimig_syntax::Escaped;

/// A value that its type cannot hold.
///
/// It prints as one line that says what was wrong and what is expected, with any control
/// characters escaped.
///
/// ```
/// let error = edimig::Date::new(2023, 2, 29).unwrap_err();
/// assert_eq!(error.to_string(), "there is no day 29 in 2023-02: expected 1 to 28");
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ValueError {
    message: Box<str>,
}

impl ValueError {
    /// Makes an error for a value type of your own.
    ///
    /// ```
    /// let error = edimig::ValueError::new("wrong check digit: expected 7");
    /// assert_eq!(error.to_string(), "wrong check digit: expected 7");
    /// ```
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into().into_boxed_str() }
    }

    /// Quotes the start of what was found, before what is wrong with it and what is expected.
    #[cold]
    pub(crate) fn about(
        found: impl fmt::Display,
        fault: impl fmt::Display,
        expected: impl fmt::Display,
    ) -> Self {
        const MAX_QUOTED: usize = 60;
        let mut found = found.to_string();
        if let Some((end, _)) = found.char_indices().nth(MAX_QUOTED) {
            found.replace_range(end.., "…");
        }
        Self::new(format!("`{found}` {fault}: expected {expected}"))
    }
}

impl fmt::Display for ValueError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Escaped(&self.message).fmt(f)
    }
}

impl std::error::Error for ValueError {}

impl From<Infallible> for ValueError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}
