//! Reads and writes UNB and UNG.

use std::ops::RangeInclusive;

use edimig_syntax::DateFormat;

use super::{Address, Envelope, GroupHeader};
use crate::diagnose::{Reporter, Subject, check_values};
use crate::finding::{Error, FaultCode, Finding, Place, Problem, Result, next_day};
use crate::guide::{Coordinates, Layout, service};
use crate::notation::{CharacterSet, SyntaxVersion};
use crate::scan::Segment;
use crate::value::{Date, DateTime, Dated, Text, TimeOfDay};
use crate::write::Serializer;

/// The years that two digits stand for.
const SHORT_YEARS: RangeInclusive<u16> = 1969..=2068;
/// Both headers have their date and time in this element.
const CREATED: u16 = 5;

type Filled<'a> = Vec<(Coordinates, &'a str)>;

impl Envelope {
    /// The character set and syntax version that `unb` names. If it does not, reading stops, since
    /// nothing after it could be read with any certainty.
    pub(crate) fn read_syntax(
        report: &mut Reporter<'_>,
        unb: &Segment,
    ) -> Option<(CharacterSet, SyntaxVersion)> {
        let (component, what, expected) =
            match (CharacterSet::named(unb.text(2, 1)), SyntaxVersion::from_code(unb.text(2, 2))) {
                (Some(set), Some(version)) => return Some((set, version)),
                (None, _) => (1, "character set", "four capital letters, such as UNOC".to_owned()),
                (_, None) => {
                    (2, "syntax version", format!("one of {}", SyntaxVersion::CODES.join(", ")))
                }
            };
        let problem = match unb.text(2, component) {
            "" => Problem::missing_value(),
            found => {
                Problem::new(FaultCode::UnsupportedSyntax, format!("the {what} is not supported"))
                    .unless_line_break(found)
            }
        };
        let subject = Subject::new(unb, None, service::unb(SyntaxVersion::default()));
        report.value(problem.expected(expected), subject, (2, component));
        report.findings.stop();
        None
    }

    /// Checks and reads `unb`. The envelope is valid only if there is no finding.
    pub(crate) fn read(
        report: &mut Reporter<'_>,
        unb: &Segment,
        syntax_version: SyntaxVersion,
    ) -> Option<Self> {
        let character_set = report.window.notation.character_set;
        let text = |element, component| optional_text(unb, element, component);
        let created = check_header(report, Subject::new(unb, None, service::unb(syntax_version)))?;
        Some(Self {
            character_set,
            character_set_name: text(2, 1).filter(|_| character_set == CharacterSet::Other),
            syntax_version,
            service_code_list_version: text(2, 3),
            character_encoding: text(2, 4),
            syntax_release: text(2, 5),
            sender: Address::read(unb, 3),
            receiver: Address::read(unb, 4),
            created,
            reference: unb.text(6, 1).into(),
            password: text(7, 1),
            password_qualifier: text(7, 2),
            application_reference: text(8, 1),
            priority: text(9, 1),
            acknowledgement_request: text(10, 1),
            agreement: text(11, 1),
            test_indicator: text(12, 1),
        })
    }

    pub(crate) fn write(&self, output: &mut Serializer) -> Result<()> {
        let layout = service::unb(self.syntax_version);
        let created = write_created(self.created, self.syntax_version, layout)?;
        let name = self.character_set_name.as_deref().unwrap_or(self.character_set.code());
        if CharacterSet::named(name) != Some(self.character_set) {
            let cause = "the character set and its name do not agree";
            return Err(fault(
                Problem::new(FaultCode::UnsupportedSyntax, cause).found(name),
                layout,
                (2, 1),
            ));
        }
        let mut values = vec![
            ((2, 1), name),
            ((2, 2), self.syntax_version.code()),
            ((CREATED, 1), &created[0]),
            ((CREATED, 2), &created[1]),
            ((6, 1), &self.reference),
        ];
        self.sender.write(&mut values, 3);
        self.receiver.write(&mut values, 4);
        let optional = [
            ((2, 3), &self.service_code_list_version),
            ((2, 4), &self.character_encoding),
            ((2, 5), &self.syntax_release),
            ((7, 1), &self.password),
            ((7, 2), &self.password_qualifier),
            ((8, 1), &self.application_reference),
            ((9, 1), &self.priority),
            ((10, 1), &self.acknowledgement_request),
            ((11, 1), &self.agreement),
            ((12, 1), &self.test_indicator),
        ];
        add_optional(&mut values, optional);
        values.sort_unstable();
        output.service_segment(layout, &values)
    }
}

impl GroupHeader {
    /// Checks `ung`, and reads it as far as it goes.
    pub(crate) fn read(report: &mut Reporter<'_>, ung: &Segment, version: SyntaxVersion) -> Self {
        let text = |element, component| optional_text(ung, element, component);
        Self {
            message_type: text(2, 1),
            sender: text(3, 1).map(|_| Address::read(ung, 3)),
            receiver: text(4, 1).map(|_| Address::read(ung, 4)),
            created: check_header(report, Subject::new(ung, None, service::ung(version))),
            reference: ung.text(6, 1).into(),
            agency: text(7, 1),
            version: text(8, 1),
            release: text(8, 2),
            association_code: text(8, 3),
            password: text(9, 1),
        }
    }

    pub(crate) fn write(&self, output: &mut Serializer, version: SyntaxVersion) -> Result<()> {
        let layout = service::ung(version);
        let created = self.created.map(|it| write_created(it, version, layout)).transpose()?;
        let mut values = vec![((6, 1), self.reference.as_str())];
        if let Some([date, time]) = &created {
            values.extend([((CREATED, 1), date.as_str()), ((CREATED, 2), time)]);
        }
        self.sender.iter().for_each(|sender| sender.write(&mut values, 3));
        self.receiver.iter().for_each(|receiver| receiver.write(&mut values, 4));
        let optional = [
            ((2, 1), &self.message_type),
            ((7, 1), &self.agency),
            ((8, 1), &self.version),
            ((8, 2), &self.release),
            ((8, 3), &self.association_code),
            ((9, 1), &self.password),
        ];
        add_optional(&mut values, optional);
        values.sort_unstable();
        output.service_segment(layout, &values)
    }
}

impl Address {
    pub(crate) fn read(segment: &Segment, element: u16) -> Self {
        Self {
            id: segment.text(element, 1).into(),
            qualifier: optional_text(segment, element, 2),
            internal_id: optional_text(segment, element, 3),
            internal_sub_id: optional_text(segment, element, 4),
        }
    }

    fn write<'a>(&'a self, values: &mut Filled<'a>, element: u16) {
        values.push(((element, 1), &self.id));
        let optional = [&self.qualifier, &self.internal_id, &self.internal_sub_id];
        add_optional(values, (2..).map(|component| (element, component)).zip(optional));
    }
}

fn optional_text(segment: &Segment, element: u16, component: u16) -> Option<Text> {
    Some(segment.text(element, component)).filter(|value| !value.is_empty()).map(Text::from)
}

fn add_optional<'a>(
    values: &mut Filled<'a>,
    optional: impl IntoIterator<Item = (Coordinates, &'a Option<Text>)>,
) {
    values
        .extend(optional.into_iter().filter_map(|(place, value)| Some((place, value.as_deref()?))));
}

/// Checks UNB or UNG, and gives its date and time if they exist.
fn check_header(report: &mut Reporter<'_>, subject: Subject<'_>) -> Option<DateTime> {
    let faulty = check_values(report, subject);
    let [date, time] = [1, 2].map(|component| {
        let value = subject.segment.text(CREATED, component);
        Some(value).filter(|_| !value.is_empty() && !faulty.contains(&(CREATED, component)))
    });
    let date = date.and_then(|found| {
        let (full, pattern) = match found.get(..2).and_then(|year| year.parse::<u16>().ok()) {
            _ if found.len() >= 8 => (found.to_owned(), "CCYYMMDD"),
            Some(year) if SHORT_YEARS.contains(&(1900 + year)) => (format!("19{found}"), "YYMMDD"),
            _ => (format!("20{found}"), "YYMMDD"),
        };
        if Date::from_wire(full.as_bytes()).is_none() {
            report.value(Problem::invalid_date(found, pattern), subject, (CREATED, 1));
            return None;
        }
        Some(full)
    });
    let time = time?;
    let created = date.map(|date| date + time);
    if let Some(mended) = created.as_ref().and_then(|it| next_day(it, Some(DateFormat::DateTime))) {
        let is_lenient = report.window.notation.tolerance.is_lenient;
        report.value(Problem::hour_24(time).unless_lenient(is_lenient), subject, (CREATED, 2));
        return DateTime::from_wire(mended.as_bytes());
    }
    if TimeOfDay::from_wire(time.as_bytes()).is_none() {
        report.value(Problem::invalid_date(time, "HHMM"), subject, (CREATED, 2));
    }
    DateTime::from_wire(created?.as_bytes())
}

fn fault(problem: Problem, layout: &Layout, (element, component): Coordinates) -> Error {
    let place = Place::default().in_segment(layout.tag, layout.label);
    Finding::new(problem, place.in_slot(layout, element, component)).into()
}

fn write_created(
    created: DateTime,
    version: SyntaxVersion,
    layout: &Layout,
) -> Result<[String; 2]> {
    let (date, time) = (created.date(), created.time());
    let year = match date.year() {
        year if version == SyntaxVersion::V4 => format!("{year:04}"),
        year if SHORT_YEARS.contains(&year) => format!("{:02}", year % 100),
        year => {
            let problem = Problem::new(FaultCode::InvalidValue, "two digits cannot hold the year")
                .found(&year.to_string())
                .expected(format!("{} to {}", SHORT_YEARS.start(), SHORT_YEARS.end()));
            return Err(fault(problem, layout, (CREATED, 1)));
        }
    };
    Ok([
        format!("{year}{:02}{:02}", date.month(), date.day()),
        format!("{:02}{:02}", time.hour(), time.minute()),
    ])
}
