//! Makes the words of a Rust name from a German label.

/// Articles, prepositions and the like, which a short name does without.
const FILLERS: &str = "der die das des dem den ein eine einer eines einem einen und oder bzw auf \
    fuer von vom zu zum zur im in an am aus bei beim mit nach ueber ist wird es";
/// What ends an element's label and says only how it is written: "Dokumentenname, Code".
const KINDS: [&str; 6] = ["Code", "Identifikation", "Qualifier", "codiert", "Wert", "Klartext"];
const SHORT_LENGTH: usize = 60;
const FULL_LENGTH: usize = 96;

/// Lower-case ASCII words.
#[derive(Debug, Clone, Default)]
pub(super) struct Words(Vec<String>);

impl Words {
    /// All words of a label.
    pub fn full(label: &str) -> Self {
        Self::split(label).within(FULL_LENGTH)
    }

    /// The words that carry a label's meaning.
    pub fn short(label: &str) -> Self {
        let mut words = Self::split(&without_asides(label));
        let last = words.0.pop();
        words.0.retain(|word| !FILLERS.split(' ').any(|filler| filler == word));
        // At the end it is no filler: "Bilanzkreis an", "Bilanzkreis von".
        words.0.extend(last);
        if words.0.is_empty() { Self::full(label) } else { words.shortened() }
    }

    /// The heart of a data element's label: "Datum" of "Datum oder Uhrzeit, Wert".
    pub fn element(label: &str) -> Self {
        let label = match label.rsplit_once(", ") {
            Some((subject, kind)) if KINDS.contains(&kind) => subject,
            _ => label,
        };
        match label.split_once(" oder ") {
            // "Datums- oder Zeitspannen-Format" shares its last word.
            Some((first, rest)) if first.ends_with('-') => {
                Self::short(first).and(&Self::short(rest.rsplit('-').next().unwrap_or(rest)))
            }
            Some((first, _)) => Self::short(first),
            None => Self::short(label),
        }
    }

    fn split(label: &str) -> Self {
        let mut text = String::new();
        for character in label.chars().flat_map(char::to_lowercase) {
            match character {
                'a'..='z' | '0'..='9' => text.push(character),
                'ä' => text.push_str("ae"),
                'ö' => text.push_str("oe"),
                'ü' => text.push_str("ue"),
                'ß' => text.push_str("ss"),
                'é' | 'è' | 'ê' => text.push('e'),
                // The dots of an umlaut that was saved in two parts.
                '\u{308}' => text.push('e'),
                '%' => text.push_str(" prozent "),
                '€' => text.push_str(" euro "),
                '²' => text.push('2'),
                '³' => text.push('3'),
                _ => text.push(' '),
            }
        }
        Self(text.split_whitespace().map(str::to_owned).collect())
    }

    /// Cuts the end off, but keeps a negation and its word: "… nicht bekannt".
    fn shortened(mut self) -> Self {
        let kept = self.clone().within(SHORT_LENGTH).0.len();
        let negation = self.0.iter().rposition(|word| word == "nicht" || word.starts_with("kein"));
        let Some(at) = negation.filter(|at| *at > 0 && at + 1 >= kept) else {
            return self.within(SHORT_LENGTH);
        };
        self.0.truncate(at + 2);
        let tail = Self(self.0.split_off(at)).within(SHORT_LENGTH / 2);
        self.within(SHORT_LENGTH - tail.0.join("_").len() - 1).and(&tail)
    }

    fn within(mut self, limit: usize) -> Self {
        let mut length = 0;
        let fitting = self.0.iter().take_while(|word| {
            length += word.len() + 1;
            length <= limit + 1
        });
        self.0.truncate(fitting.count().max(1));
        self.0.iter_mut().for_each(|word| word.truncate(limit));
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_short(&self) -> bool {
        self.0.join("_").len() <= SHORT_LENGTH
    }

    pub fn or(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_empty() { other() } else { self }
    }

    /// These words, and then those of `other` that they lack.
    pub fn and(&self, other: &Self) -> Self {
        let added = other.0.iter().filter(|word| !self.0.contains(word));
        Self(self.0.iter().chain(added).cloned().collect())
    }

    /// As a field's name.
    pub fn snake(&self) -> String {
        let name = self.0.join("_");
        if name.starts_with(char::is_alphabetic) { name } else { format!("wert_{name}") }
    }

    /// As the name of a type or an enum variant.
    pub fn pascal(&self) -> String {
        let mut name = String::new();
        for (first, rest) in self.0.iter().map(|word| word.split_at(1)) {
            let is_digit = |character: char| character.is_ascii_digit();
            if first.starts_with(is_digit) {
                // G2.5 must not become G25.
                name.push_str(if name.is_empty() {
                    "Code"
                } else if name.ends_with(is_digit) {
                    "_"
                } else {
                    ""
                });
            }
            name.push_str(&first.to_ascii_uppercase());
            name.push_str(rest);
        }
        name
    }
}

fn without_asides(label: &str) -> String {
    let mut depth = 0_usize;
    let outside = label.chars().filter(|character| {
        depth += usize::from(*character == '(');
        let is_outside = depth == 0;
        depth = depth.saturating_sub(usize::from(*character == ')'));
        is_outside
    });
    outside.collect()
}
