//! Reads and writes UNB and UNG.

use std::ops::RangeInclusive;

use super::{Address, Envelope, GroupHeader, SyntaxVersion, layouts};
use crate::finding::{FaultCode, Finding, Place, Problem};
use crate::notation::Notation;
use crate::outline::{Layout, Values};
use crate::parse::Cursor;
use crate::serialize::Serializer;
use crate::value::Dated;
use crate::{CharacterSet, Date, DateTime, ServiceCharacters, Text, TimeOfDay};

/// The years that two digits stand for.
const SHORT_YEARS: RangeInclusive<u16> = 1969..=2068;
/// Both headers have their date and time in this element.
const CREATED: u16 = 5;

type Filled<'a> = Vec<((u16, u16), &'a str)>;

impl Envelope {
    /// Reads the current UNB, and has `input` go on in the notation that it declares. The envelope
    /// is valid only if there is no finding.
    pub(crate) fn read(
        input: &mut Cursor<'_>,
        service: Option<ServiceCharacters>,
    ) -> (Option<Self>, SyntaxVersion) {
        let set = CharacterSet::from_code(&input.text_at(2, 1));
        let version = SyntaxVersion::from_code(&input.text_at(2, 2));
        let layout = layouts::unb(version.unwrap_or_default());
        input.begin(layout);
        let created = match (set, version) {
            (Some(set), Some(version)) => {
                let notation = Notation::new(service, set, version);
                if let Some(problem) = notation.conflict() {
                    input.report_value(problem, 2, 1);
                    input.halt();
                }
                input.set_notation(notation);
                input.check_segment(layout);
                read_created(input, layout)
            }
            (None, _) => refuse_syntax(input, 1, "character set", &CharacterSet::CODES),
            (_, None) => refuse_syntax(input, 2, "syntax version", &SyntaxVersion::CODES),
        };
        let (version, values) = (version.unwrap_or_default(), input.values());
        let text = |element, component| optional_text(&values, element, component);
        let envelope = created.map(|created| Self {
            character_set: set.unwrap_or_default(),
            syntax_version: version,
            service_code_list_version: text(2, 3),
            character_encoding: text(2, 4),
            syntax_release: text(2, 5),
            sender: Address::read(&values, 3),
            receiver: Address::read(&values, 4),
            created,
            reference: values.get(6, 1).into(),
            password: text(7, 1),
            password_qualifier: text(7, 2),
            application_reference: text(8, 1),
            priority: text(9, 1),
            acknowledgement_request: text(10, 1),
            agreement: text(11, 1),
            test_indicator: text(12, 1),
        });
        (envelope, version)
    }

    pub(crate) fn write(&self, output: &mut Serializer) -> Result<(), Finding> {
        let layout = layouts::unb(self.syntax_version);
        let created = write_created(self.created, self.syntax_version, layout)?;
        let mut values = vec![
            ((2, 1), self.character_set.code()),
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
    /// Reads the current UNG as far as it goes.
    pub(crate) fn read(input: &mut Cursor<'_>, version: SyntaxVersion) -> Self {
        let (values, layout) = (input.values(), layouts::ung(version));
        input.check_segment(layout);
        let text = |element, component| optional_text(&values, element, component);
        Self {
            message_type: text(2, 1),
            sender: text(3, 1).map(|_| Address::read(&values, 3)),
            receiver: text(4, 1).map(|_| Address::read(&values, 4)),
            created: read_created(input, layout),
            reference: values.get(6, 1).into(),
            agency: text(7, 1),
            version: text(8, 1),
            release: text(8, 2),
            association_code: text(8, 3),
            password: text(9, 1),
        }
    }

    pub(crate) fn write(
        &self,
        output: &mut Serializer,
        version: SyntaxVersion,
    ) -> Result<(), Finding> {
        let layout = layouts::ung(version);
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
    pub(crate) fn read(values: &Values, element: u16) -> Self {
        Self {
            id: values.get(element, 1).into(),
            qualifier: optional_text(values, element, 2),
            internal_id: optional_text(values, element, 3),
            internal_sub_id: optional_text(values, element, 4),
        }
    }

    fn write<'a>(&'a self, values: &mut Filled<'a>, element: u16) {
        values.push(((element, 1), &self.id));
        let optional = [&self.qualifier, &self.internal_id, &self.internal_sub_id];
        add_optional(values, (2..).map(|component| (element, component)).zip(optional));
    }
}

fn optional_text(values: &Values, element: u16, component: u16) -> Option<Text> {
    Some(values.get(element, component)).filter(|value| !value.is_empty()).map(Text::from)
}

fn add_optional<'a>(
    values: &mut Filled<'a>,
    optional: impl IntoIterator<Item = ((u16, u16), &'a Option<Text>)>,
) {
    values
        .extend(optional.into_iter().filter_map(|(place, value)| Some((place, value.as_deref()?))));
}

/// Nothing after it could be read with any certainty.
fn refuse_syntax(
    input: &mut Cursor<'_>,
    component: u16,
    what: &str,
    known: &[&str],
) -> Option<DateTime> {
    let problem = match input.text_at(2, component).as_str() {
        "" => Problem::missing_value(),
        wrapped if wrapped.contains(['\r', '\n']) => Problem::line_break().found(wrapped),
        found => Problem::new(FaultCode::UnsupportedSyntax, format!("the {what} is not supported"))
            .found(found),
    };
    input.report_value(problem.expected(format!("one of {}", known.join(", "))), 2, component);
    input.halt();
    None
}

/// A value that breaks its format has been reported with the rest of the segment.
fn read_created(input: &mut Cursor<'_>, layout: &Layout) -> Option<DateTime> {
    let values = input.values();
    let [date, time] = [1, 2].map(|component| {
        let value = values.get(CREATED, component);
        input.keeps_format(layout.slot_at(CREATED, component)?, value).then_some(value)
    });
    let date = date.and_then(|found| {
        let (full, pattern) = match found.get(..2).and_then(|year| year.parse::<u16>().ok()) {
            _ if found.len() >= 8 => (found.to_owned(), "CCYYMMDD"),
            Some(year) if SHORT_YEARS.contains(&(1900 + year)) => (format!("19{found}"), "YYMMDD"),
            _ => (format!("20{found}"), "YYMMDD"),
        };
        let date = Date::from_wire(full.as_bytes());
        if date.is_none() {
            input.report_value(Problem::invalid_date(found, pattern), CREATED, 1);
        }
        date
    });
    let time = time.and_then(|found| {
        let time = TimeOfDay::from_wire(found.as_bytes());
        if time.is_none() {
            input.report_value(Problem::invalid_date(found, "HHMM"), CREATED, 2);
        }
        time
    });
    Some(DateTime::from_parts(date?, time?))
}

fn write_created(
    created: DateTime,
    version: SyntaxVersion,
    layout: &Layout,
) -> Result<[String; 2], Finding> {
    let (date, time) = (created.date(), created.time());
    let year = match date.year() {
        year if version == SyntaxVersion::V4 => format!("{year:04}"),
        year if SHORT_YEARS.contains(&year) => format!("{:02}", year % 100),
        year => {
            let problem = Problem::new(FaultCode::InvalidValue, "two digits cannot hold the year")
                .found(&year.to_string())
                .expected(format!("{} to {}", SHORT_YEARS.start(), SHORT_YEARS.end()));
            let place = Place::default().in_segment(layout.tag, layout.label);
            return Err(Finding::new(problem, place.in_slot(layout, CREATED, 1)));
        }
    };
    Ok([
        format!("{year}{:02}{:02}", date.month(), date.day()),
        format!("{:02}{:02}", time.hour(), time.minute()),
    ])
}
