//! Splits a handbook's sentence into words, and mends what its typesetting broke.

/// A longer sentence is of no common kind.
const MAX_WORDS: usize = 200;

/// A sentence's fingerprint. Blanks, case, hyphens between letters, a full stop and words that
/// were printed twice do not change it.
pub(in crate::handbook) fn hash(sentence: &str) -> u32 {
    let squeezed: Vec<char> = without_echoes(sentence).concat().to_lowercase().chars().collect();
    let squeezed = squeezed.strip_suffix(&['.']).unwrap_or(&squeezed);
    let is_letter =
        |at: Option<usize>| at.and_then(|at| squeezed.get(at)).is_some_and(|it| it.is_alphabetic());
    let counts = |at: usize| match squeezed[at] {
        '-' => !(is_letter(at.checked_sub(1)) && is_letter(Some(at + 1))),
        other => !is_quote(other),
    };
    // FNV-1a. Rules files store the result, so this function never changes.
    let kept = (0..squeezed.len()).filter(|at| counts(*at)).map(|at| squeezed[at]);
    kept.collect::<String>()
        .bytes()
        .fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The words without asides in brackets, quotes and punctuation. A quoted segment, such as
/// `AJT+A01/A02+E_0505`, is one word.
pub(super) fn words(sentence: &str) -> Option<Vec<String>> {
    let text = without_asides(&without_echoes(sentence).join(" "))?;
    let mut words: Vec<String> = Vec::new();
    for word in text.trim_end().trim_end_matches('.').split_whitespace() {
        match words.last_mut() {
            Some(last) if is_broken_word(last, word) => {
                last.pop();
                last.push_str(word);
            }
            Some(last) if belong_together(last, word) => last.push_str(word),
            _ => words.push(word.to_owned()),
        }
    }
    (words.len() <= MAX_WORDS).then_some(words)
}

/// Where a page broke, a line's words may stand twice.
fn without_echoes(sentence: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for word in sentence.split_whitespace() {
        words.push(word);
        let end = words.len();
        let repeats = |run: &usize| words[end - run..] == words[end - 2 * run..end - run];
        if let Some(run) = (1..=8.min(end / 2)).find(repeats) {
            words.truncate(end - run);
        }
    }
    words
}

/// Asides name what a code means. Blanks go around comparisons, which may touch their values.
fn without_asides(sentence: &str) -> Option<String> {
    let (mut text, mut depth) = (String::new(), 0_usize);
    for character in sentence.replace("<>", "≠").replace("<=", "≤").replace(">=", "≥").chars()
    {
        match character {
            '(' => depth += 1,
            ')' => {
                depth = depth.checked_sub(1)?;
                text.push(' ');
            }
            _ if depth > 0 || is_quote(character) => {}
            ',' => text.push(' '),
            '=' | '≠' | '<' | '≤' | '>' | '≥' => text.extend([' ', character, ' ']),
            _ => text.push(character),
        }
    }
    (depth == 0).then_some(text)
}

fn is_quote(character: char) -> bool {
    matches!(character, '"' | '„' | '“' | '”')
}

/// `vor-` and `handen`
fn is_broken_word(first: &str, second: &str) -> bool {
    first.strip_suffix('-').is_some_and(|stem| stem.ends_with(char::is_lowercase))
        && second.starts_with(char::is_lowercase)
}

/// `A01/` and `A02`, `MP-` and `ID`, or `E_05` and `48`
fn belong_together(first: &str, second: &str) -> bool {
    let is_cut_list_name = first.rsplit_once('_').is_some_and(|(_, digits)| {
        digits.len() + second.len() == 4
            && digits.chars().chain(second.chars()).all(|it| it.is_ascii_digit())
    });
    let is_open = first.len() > 1 && first.ends_with(['/', '+', '-']);
    let is_open_composite = first.ends_with(':') && first.contains('+');
    is_open || is_open_composite || is_cut_list_name || second.starts_with('/')
}
