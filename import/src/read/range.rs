//! Codes that a guide lists as a range, such as `Z01-Z09`.

use edimig_syntax::Format;

const MARKS: [&str; 6] = ["-", "–", "…", "...", "..", " bis "];

/// The codes of a range that has at most `limit`. What fits the format is a code, not a range.
pub(super) fn expand(text: &str, format: Format, limit: usize) -> Option<Vec<String>> {
    let fits = |code: &str| format.check(code, b'.').is_ok();
    let (first, last) = MARKS.iter().find_map(|mark| text.split_once(mark))?;
    let (first, last) = (first.trim(), last.trim());
    if fits(text) || !fits(first) || !fits(last) {
        return None;
    }
    let prefix = first.trim_end_matches(|it: char| it.is_ascii_digit());
    let number = |code: &str| code.strip_prefix(prefix)?.parse::<usize>().ok();
    let (from, to, width) = (number(first)?, number(last)?, first.len() - prefix.len());
    (from < to && to - from < limit)
        .then(|| (from..=to).map(|number| format!("{prefix}{number:0width$}")).collect())
}
