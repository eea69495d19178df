//! Finds a code in its list in one step, however long the list is.

/// The most bytes that a [`CodeKey`] holds as they are.
const SHORT: usize = 7;
/// Marks a free place in the hash table.
const FREE: u32 = u32::MAX;

/// A code as one word: its bytes from the lowest on, and their count in the highest. Longer codes
/// than [`SHORT`] fold their bytes over each other, and so may share a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct CodeKey(u64);

impl CodeKey {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn of(code: &[u8]) -> Self {
        let (mut word, mut at) = (0_u64, code.len());
        while at > 0 {
            at -= 1;
            word = word.rotate_left(8) ^ code[at] as u64;
        }
        Self(word | (code.len() as u64) << 56 | ((code.len() > SHORT) as u64) << 63)
    }

    /// That of the first `length` bytes of `head`, which are at most [`SHORT`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn at_start_of(head: [u8; 8], length: usize) -> Self {
        Self(u64::from_le_bytes(head) & ((1 << (8 * length)) - 1) | (length as u64) << 56)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn word(self) -> u64 {
        self.0
    }

    /// Where a search begins in a table whose size is a power of two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn place(self, size: usize) -> usize {
        (self.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - size.trailing_zeros())) as usize
    }
}

/// A constant list of codes with its hash table. `code_index!` makes one.
#[derive(Debug, Clone, Copy)]
pub struct CodeIndex {
    pub(crate) codes: &'static [&'static str],
    pub(crate) keys: &'static [CodeKey],
    /// For each key, its index at the first place from its own on that was free.
    places: &'static [u32],
    /// Whether no code needs a release character.
    pub(crate) is_plain: bool,
    /// Whether each also stands in its key as it is.
    pub(crate) is_short: bool,
    /// The length of all codes, if they have the same.
    pub(crate) common_length: Option<usize>,
}

/// The [`CodeIndex`] of a constant list of codes.
#[doc(hidden)]
#[macro_export]
macro_rules! __code_index {
    ($codes:expr) => {{
        use $crate::__private::CodeIndex;
        CodeIndex::new(
            $codes,
            const { &CodeIndex::keys::<{ $codes.len() }>($codes) },
            const { &CodeIndex::places::<{ CodeIndex::size($codes) }>($codes) },
        )
    }};
}

impl CodeIndex {
    /// Joins the codes with their [`keys`](Self::keys) and [`places`](Self::places).
    pub const fn new(
        codes: &'static [&'static str],
        keys: &'static [CodeKey],
        places: &'static [u32],
    ) -> Self {
        let (mut least, mut most, mut at) = (usize::MAX, 0, 0);
        while at < codes.len() {
            let length = codes[at].len();
            least = if length < least { length } else { least };
            most = if length > most { length } else { most };
            at += 1;
        }
        let is_plain = need_no_release(codes);
        let common_length = if least == most { Some(most) } else { None };
        Self { codes, keys, places, is_plain, is_short: is_plain && most <= SHORT, common_length }
    }

    /// So sparse a table lets nearly every search end at its first place.
    pub const fn size(codes: &[&str]) -> usize {
        (8 * codes.len() + 2).next_power_of_two()
    }

    /// The key of each code.
    pub const fn keys<const COUNT: usize>(codes: &[&str]) -> [CodeKey; COUNT] {
        let (mut keys, mut index) = ([CodeKey(0); COUNT], 0);
        while index < COUNT {
            keys[index] = CodeKey::of(codes[index].as_bytes());
            index += 1;
        }
        keys
    }

    /// The hash table, of the [`size`](Self::size) that the codes need.
    pub const fn places<const SIZE: usize>(codes: &[&str]) -> [u32; SIZE] {
        let (mut places, mut index) = ([FREE; SIZE], 0);
        while index < codes.len() {
            let mut place = CodeKey::of(codes[index].as_bytes()).place(SIZE);
            while places[place] != FREE {
                place = (place + 1) % SIZE;
            }
            places[place] = index as u32;
            index += 1;
        }
        places
    }

    /// The index of `code`.
    pub fn find(&self, code: &str) -> Option<usize> {
        let key = CodeKey::of(code.as_bytes());
        if code.len() <= SHORT {
            return self.find_short(key);
        }
        self.with_key(key).find(|index| self.codes[*index] == code)
    }

    /// The index of a short code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find_short(&self, key: CodeKey) -> Option<usize> {
        let first = self.places[key.place(self.places.len())] as usize;
        if self.keys.get(first) == Some(&key) { Some(first) } else { self.find_displaced(key) }
    }

    #[cold]
    #[inline(never)]
    fn find_displaced(&self, key: CodeKey) -> Option<usize> {
        self.with_key(key).next()
    }

    #[inline]
    fn with_key(&self, key: CodeKey) -> impl Iterator<Item = usize> {
        let size = self.places.len();
        let taken = (key.place(size)..).map(move |place| self.places[place & (size - 1)]);
        let indices = taken.take_while(|index| *index != FREE).map(|index| index as usize);
        indices.filter(move |index| self.keys[*index] == key)
    }
}

/// Whether all `codes` can be written as they are.
pub(crate) const fn need_no_release(mut codes: &[&str]) -> bool {
    while let [code, rest @ ..] = codes {
        let mut bytes = code.as_bytes();
        while let [byte, more @ ..] = bytes {
            if matches!(byte, b':' | b'+' | b'\'' | b'?') {
                return false;
            }
            bytes = more;
        }
        codes = rest;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_finds_its_codes_and_no_others() {
        // The last two fold to one key.
        const CODES: &[&str] = &["9", "293", "Z01", "E_0578", "1234567", "A2345678B", "B2345678A"];
        const INDEX: CodeIndex = crate::__code_index!(CODES);
        assert_eq!(CodeKey::of(CODES[5].as_bytes()), CodeKey::of(CODES[6].as_bytes()));
        for (index, code) in CODES.iter().enumerate() {
            assert_eq!(INDEX.find(code), Some(index));
        }
        for (index, code) in CODES.iter().enumerate().filter(|it| it.1.len() <= SHORT) {
            assert_eq!(INDEX.find_short(CodeKey::of(code.as_bytes())), Some(index));
        }
        for other in ["", "9\0", "\09", "29", "2930", "z01", "12345678", "@2345678C"] {
            assert_eq!(INDEX.find(other), None, "{other:?}");
        }
    }

    #[test]
    fn codes_that_share_a_place_are_all_found() {
        const SIZE: usize = 64;
        let all = (0..10_000).map(|number: u32| &*number.to_string().leak());
        let mut rivals = all.filter(|code| CodeKey::of(code.as_bytes()).place(SIZE) == SIZE - 1);
        let codes = &*rivals.by_ref().take(5).collect::<Vec<_>>().leak();
        let keys = &*Box::leak(Box::new(CodeIndex::keys::<5>(codes)));
        let list =
            CodeIndex::new(codes, keys, Box::leak(Box::new(CodeIndex::places::<SIZE>(codes))));
        for (index, key) in keys.iter().enumerate() {
            assert_eq!(list.find_short(*key), Some(index));
        }
        assert_eq!(list.find(rivals.next().unwrap()), None);
    }

    #[test]
    fn a_key_is_the_same_from_a_word() {
        let head = *b"1234567'";
        for length in 0..=SHORT {
            assert_eq!(CodeKey::at_start_of(head, length), CodeKey::of(&head[..length]));
        }
    }
}
