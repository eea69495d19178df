//! Proves that the contenders read the same values.

use edimig::{Date, DateTime, Number, Text, Year};
use edimig_messages::{AnyMessage, quotes_1_0c as quotes, reqote_1_1c as reqote};

use crate::{tokens, typed_peer};

/// Lists the values that a type holds, as they read on the wire.
pub trait Values {
    fn list(&self, values: &mut Vec<String>);
}

/// Implements [`Values`] for a struct, by its fields.
macro_rules! values {
    ($name:ty: $($field:ident),*) => {
        impl $crate::agree::Values for $name {
            fn list(&self, values: &mut Vec<String>) {
                $($crate::agree::Values::list(&self.$field, values);)*
            }
        }
    };
}
pub(crate) use values;

pub fn assert_same_values(ours: &[AnyMessage], theirs: &dyn Values) {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for message in ours {
        match message {
            AnyMessage::Reqote1_1c(request) => request.list(&mut left),
            AnyMessage::Quotes1_0c(offer) => offer.list(&mut left),
            _ => panic!("edifact-rs has no type for this message"),
        }
    }
    theirs.list(&mut right);
    assert_eq!(left.iter().zip(&right).find(|(left, right)| left != right), None);
    assert_eq!(left.len(), right.len());
}

/// Holds `edifact-parser` and `memchr` against the segments of `edifact-rs`.
pub fn assert_same_tokens(bytes: &[u8]) {
    let segments = typed_peer::segments(bytes);
    let mut expected = segments.iter().flat_map(|segment| {
        let values = segment.elements.iter().flat_map(|element| element.components());
        [segment.tag()].into_iter().chain(values)
    });
    // It leaves release characters in, and the inputs release no question mark.
    tokens::visit_values(bytes, |value| {
        assert_eq!(Some(&*value.replace('?', "")), expected.next())
    });
    assert_eq!(expected.next(), None);
    let terminators = memchr::memchr_iter(b'\'', bytes).filter(|index| bytes[index - 1] != b'?');
    assert_eq!(terminators.count(), segments.len() + 1, "one more ends UNA");
}

impl<T: Values> Values for Option<T> {
    fn list(&self, values: &mut Vec<String>) {
        self.iter().for_each(|it| it.list(values));
    }
}

impl<T: Values> Values for Vec<T> {
    fn list(&self, values: &mut Vec<String>) {
        self.iter().for_each(|it| it.list(values));
    }
}

macro_rules! single_values {
    ($write:expr => $($name:ty),*) => {$(
        impl Values for $name {
            fn list(&self, values: &mut Vec<String>) {
                values.push($write(self.to_string()));
            }
        }
    )*};
}

single_values!(|iso: String| iso.replace(['-', 'T', ':'], "") => Date, DateTime, Year);
single_values! {
    |text| text => String, Text, Number, reqote::DocumentKind, reqote::UseCase, reqote::Agency,
    reqote::ChannelKind, quotes::OfferKind, quotes::Currency, quotes::Agency, quotes::ChannelKind,
    quotes::BuildYearKind, quotes::MeterKind, quotes::MeterDetail, quotes::GasMeterSize,
    quotes::TariffCount, quotes::EnergyDirection, quotes::TransformerKind, quotes::VolumeConverter,
    quotes::CommunicationDevice, quotes::ControlDevice, quotes::Mounting, quotes::ReadingMethod
}

values! {
    reqote::Reqote: reference, document_kind, document_number, created, planned_start,
        execution_date, use_case, sender, receiver, location_id, position_number
}
values!(reqote::Sender: id, agency, contact);
values!(reqote::Receiver: id, agency);
values!(reqote::Contact: name, channels);
values!(reqote::Channel: address, kind);

values! {
    quotes::Quotes: reference, document_number, created, planned_start, offer_kind, requests,
        use_case, currency, sender, receiver, location_id, positions, total
}
values!(quotes::RequestReference: number, created);
values!(quotes::Sender: id, agency, contact);
values!(quotes::Receiver: id, agency);
values!(quotes::Contact: name, channels);
values!(quotes::Channel: address, kind);
values!(quotes::BuildYear: kind, year);
values!(quotes::Meter: kind, detail, gas_size, tariff_count, energy_direction);
values!(quotes::Transformer: kind, factor);
values!(quotes::PriceListEntry: catalog_number, line, version);

/// A flat type lists all CCI before all CAV, and holds as text what is a field's presence here.
impl Values for quotes::Position {
    fn list(&self, values: &mut Vec<String>) {
        let code_if = |is_there: bool, code: &str| is_there.then(|| code.to_owned());
        let parts: &[&dyn Values] = &[
            &self.number,
            &self.article_id,
            &code_if(self.not_offered, "Z09"),
            &self.quantity,
            &self.build_year,
            &self.calibrated_until,
            &self.serial_numbers,
            &self.remarks,
            &code_if(self.meter.is_some(), "E13"),
            &code_if(self.transformer.is_some(), "Z25"),
            &code_if(self.volume_converter.is_some(), "Z64"),
            &code_if(self.communication_device.is_some(), "Z26"),
            &code_if(self.control_device.is_some(), "Z27"),
            &code_if(self.mounting.is_some(), "Z28"),
            &code_if(self.reading_method.is_some(), "E12"),
            &self.meter,
            &self.transformer,
            &self.volume_converter,
            &self.communication_device,
            &self.control_device,
            &self.mounting,
            &self.reading_method,
            &self.amount,
            &self.price,
            &self.device_numbers,
            &self.price_list_entries,
        ];
        parts.iter().for_each(|part| part.list(values));
    }
}
