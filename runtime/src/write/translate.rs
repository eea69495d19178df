//! From the default notation to the declared one.

use super::Serializer;
use crate::finding::{FaultCode, Place, Problem};
use crate::notation::show;

impl Serializer {
    /// Rewrites all from `start` on. Literals meet the character set only here.
    pub(super) fn translate(&mut self, start: usize) {
        let notation = self.notation;
        let written = self.bytes.split_off(start);
        let mut bytes = written.iter().copied().enumerate();
        let (mut segment_start, mut segment, mut element) = (0, 1, 1u16);
        while let Some((index, byte)) = bytes.next() {
            let byte = match byte {
                b':' => {
                    self.bytes.push(notation.component);
                    continue;
                }
                b'+' => {
                    element = element.saturating_add(1);
                    self.bytes.push(notation.element);
                    continue;
                }
                b'\'' => {
                    (segment_start, segment, element) = (index + 1, segment + 1, 1);
                    self.bytes.push(notation.terminator);
                    continue;
                }
                b'?' => bytes.next().map_or(byte, |(_, released)| released),
                _ => byte,
            };
            let set = notation.character_set;
            let problem = match notation.release {
                _ if set.is_narrow() && !set.contains(byte.into()) => {
                    Problem::foreign_character(byte.into(), set)
                }
                None if notation.is_service(byte) => {
                    let cause = format!("UNA has no release character for {:?}", char::from(byte));
                    Problem::new(FaultCode::InvalidCharacter, cause)
                }
                release => {
                    self.bytes.extend(release.filter(|_| notation.is_service(byte)));
                    self.bytes.push(byte);
                    continue;
                }
            };
            let tag = written.get(segment_start..segment_start + 3).map(|it| show(it).into());
            let place =
                Place { segment: Some(segment), tag, element: Some(element), ..Place::default() };
            return self.refuse(problem, place);
        }
    }
}
