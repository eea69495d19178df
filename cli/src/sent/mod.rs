//! Lays a received CONTRL or APERAK over the file that it answers.

mod answer;
mod drawn;

use std::collections::HashMap;

use edimig::{ExplainedSegment, Text};
use edimig_syntax::Escaped;

use self::answer::Anchor;
pub(crate) use self::answer::{Answer, Complaint};
pub(crate) use self::drawn::DrawnComplaint;
use crate::output::segment::value_at;

/// A message's reference, a transaction's number, and a segment in them.
type Place = (Option<Text>, Option<Text>, Anchor);

/// Follows the sent file's segments, and gives each complaint once, at the first that fits it.
#[derive(Debug)]
pub(crate) struct Overlay {
    /// The complaints that are not placed yet, each with its number in the answer.
    waiting: HashMap<Place, Vec<(usize, Complaint)>>,
    count: usize,
    message: Option<Text>,
    transaction: Option<Text>,
    is_in_list: bool,
}

impl Overlay {
    /// `first` is the sent file's first segment. The error says why `answer` is not about it.
    pub fn new(answer: Answer, first: Option<&ExplainedSegment>) -> Result<Self, String> {
        let answered = answer.interchanges.first().ok_or("the file holds no CONTRL or APERAK")?;
        let header = first.filter(|segment| segment.text.starts_with("UNB"));
        let reference = header.and_then(|it| value_at(it, 6, 1)).map(|it| &it.text);
        let reference = reference.ok_or("the sent file has no UNB with a reference")?;
        if !answer.interchanges.contains(reference) {
            let (answered, reference) = (Escaped(answered), Escaped(reference));
            return Err(format!(
                "it answers the file {answered}, but the sent file is {reference}"
            ));
        }
        let (mut waiting, mut count) = (HashMap::<_, Vec<_>>::new(), 0);
        for complaint in answer.complaints.into_iter().filter(|it| it.interchange == *reference) {
            let place =
                (complaint.message.clone(), complaint.transaction.clone(), complaint.anchor());
            waiting.entry(place).or_default().push((count, complaint));
            count += 1;
        }
        Ok(Self { waiting, count, message: None, transaction: None, is_in_list: false })
    }

    /// How many complaints there are about the sent file, placed or not.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The complaints about this segment, which follows the last one given.
    pub fn at(&mut self, segment: &ExplainedSegment) -> Vec<Complaint> {
        if self.waiting.is_empty() {
            return Vec::new();
        }
        let tag = segment.text.get(..3).unwrap_or_default();
        let starts = self.follow(tag, segment);
        let mut anchors = vec![Anchor::Tag(tag.into()), Anchor::Quote((&segment.text).into())];
        anchors.extend(segment.number.map(Anchor::Number));
        anchors.extend(segment.label.map(|it| Anchor::Label(it.into())));
        anchors.extend(segment.values.iter().map(|it| Anchor::Value(it.text.clone())));
        anchors.extend(starts.then_some(Anchor::Start));

        let mut found = Vec::new();
        for transaction in self.transaction.iter().cloned().map(Some).chain([None]) {
            for anchor in &anchors {
                let place = (self.message.clone(), transaction.clone(), anchor.clone());
                let Some(waiting) = self.waiting.get_mut(&place) else { continue };
                // A short value stands in many segments, so the segment's name must fit too.
                let fits = |(_, it): &mut (usize, Complaint)| {
                    !matches!(anchor, Anchor::Value(_))
                        || it.label.as_deref().is_none_or(|label| segment.label == Some(label))
                };
                found.extend(waiting.extract_if(.., fits));
                if waiting.is_empty() {
                    self.waiting.remove(&place);
                }
            }
        }
        in_order(found)
    }

    /// The complaints that fit no segment.
    pub fn rest(&mut self) -> Vec<Complaint> {
        in_order(self.waiting.drain().flat_map(|(_, complaints)| complaints).collect())
    }

    /// Notes the message and transaction, and says whether `segment` starts one or the file.
    fn follow(&mut self, tag: &str, segment: &ExplainedSegment) -> bool {
        let text = |element| value_at(segment, element, 1).map(|it| it.text.clone());
        match tag {
            "UNB" | "UNH" | "UNZ" => {
                self.message = text(2).filter(|_| tag == "UNH");
                (self.transaction, self.is_in_list) = (None, false);
            }
            // All that follows the head of a list belongs to that one transaction.
            _ if self.is_in_list || segment.depth != 1 => return false,
            "IDE" => {
                self.transaction = text(3);
                self.is_in_list = text(2).is_some_and(|kind| kind == "Z01");
            }
            "EQD" | "DOC" => self.transaction = text(3),
            "CNI" => self.transaction = text(2),
            _ => return false,
        }
        true
    }
}

fn in_order(mut complaints: Vec<(usize, Complaint)>) -> Vec<Complaint> {
    complaints.sort_by_key(|(number, _)| *number);
    complaints.into_iter().map(|(_, complaint)| complaint).collect()
}
