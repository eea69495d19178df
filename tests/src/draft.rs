//! A message as a tree that a test can bend.

use crate::{Part, Style, Values, Version};

/// One occurrence of a segment, a group or the message.
#[derive(Debug, Clone)]
pub struct Draft<'v> {
    /// What it is an occurrence of.
    pub part: &'v Part,
    /// A segment's values.
    pub values: Values,
    /// A group's content, in wire order.
    pub children: Vec<Draft<'v>>,
}

/// A [`Draft`] of a segment.
pub type Segment<'d, 'v> = &'d Draft<'v>;

impl<'v> Draft<'v> {
    /// The `repeat`-th occurrence of `part`. In the largest style, each part occurs once in it.
    pub fn new(part: &'v Part, style: &mut Style, repeat: usize) -> Self {
        let mut children = Vec::new();
        for child in &part.children {
            let least = usize::from(child.row.status.is_required());
            let most = child.most().min(if matches!(style, Style::Random(..)) { 3 } else { 1 });
            let count = least + style.choose(most - least + 1);
            children.extend((0..count).map(|repeat| Self::new(child, style, repeat)));
        }
        if let Style::Random(random, _) = style {
            let same_position = |left: &Self, right: &Self| {
                left.part.ordered.is_some() && left.part.ordered == right.part.ordered
            };
            children.chunk_by_mut(same_position).for_each(|repeats| random.shuffle(repeats));
        }
        Self { part, values: style.values(part, repeat), children }
    }

    /// The smallest message that has the last part of `path`.
    pub fn smallest_with(version: &'v Version, path: &[&'v Part]) -> Self {
        let mut message = Self::new(&version.message, &mut Style::Smallest, 0);
        for (depth, part) in path.iter().enumerate() {
            message.at(&path[..depth]).set_count(part, 1);
        }
        message
    }

    /// The first occurrence of the last part of `path`, which leads down from here.
    pub fn at(&mut self, path: &[&Part]) -> &mut Self {
        path.iter().fold(self, |draft, part| {
            draft.children.iter_mut().find(|child| child.part.is(part)).unwrap()
        })
    }

    /// Makes a part of this group occur `count` times, at its smallest.
    pub fn set_count(&mut self, part: &'v Part, count: usize) {
        let parts = &self.part.children;
        let index = |part: &Part| parts.iter().position(|it| it.is(part));
        self.children.retain(|child| !child.part.is(part));
        let at = self.children.partition_point(|child| index(child.part) < index(part));
        let repeats = (0..count).map(|repeat| Self::new(part, &mut Style::Smallest, repeat));
        self.children.splice(at..at, repeats);
    }

    /// Its segments in wire order, without UNT.
    pub fn segments(&self) -> Vec<Segment<'_, 'v>> {
        if self.part.is_segment() {
            vec![self]
        } else {
            self.children.iter().flat_map(Self::segments).collect()
        }
    }

    /// For each segment, whether a mistake in it may well be read as another. So it is with the
    /// first segment of a group that repeats, or whose content a group beside it could take.
    pub fn open_to_doubt(&self) -> Vec<bool> {
        let mut doubts = Vec::new();
        for (at, child) in self.children.iter().enumerate() {
            if child.part.is_segment() {
                doubts.push(false);
                continue;
            }
            let content = &child.part.children[1..];
            let takes_content = |other: &Self| {
                let mut theirs = other.part.children.iter().skip(1);
                theirs.any(|it| content.iter().any(|own| own.tag() == it.tag()))
            };
            let repeats = child.part.row.max > 1 && !content.is_empty();
            let mut neighbors =
                self.children[..at].last().into_iter().chain(self.children.get(at + 1));
            doubts.push(repeats || neighbors.any(takes_content));
            doubts.extend(&child.open_to_doubt()[1..]);
        }
        doubts
    }

    /// The number in this message of the first segment of `part`, from 1.
    pub fn number_of(&self, part: &Part) -> usize {
        1 + self.segments().iter().position(|it| it.part.is(part.first_segment())).unwrap()
    }
}
