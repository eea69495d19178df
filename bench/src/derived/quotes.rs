//! QUOTES 1.0c, as `spec/quotes-1.0c.mig` has it.

use edimig::{Date, DateTime, Group, Message, Number, Segment, Text, Year};

use super::codes::*;

#[derive(Message)]
#[edifact("QUOTES:D:10A:UN:1.0c")]
pub struct Quotes {
    reference: Text,
    #[edifact("BGM+310+{_: an..70}")]
    document_number: Text,
    #[edifact("DTM+137:{_}:203")]
    created: DateTime,
    #[edifact("DTM+76:{_}:102")]
    planned_start: Date,
    #[edifact("IMD++{_: an..3}")]
    offer_kind: Option<OfferKind>,
    #[edifact(max = 9999, required)]
    requests: Vec<RequestReference>,
    #[edifact(group("RFF+Z13:{_: an..70}"))]
    use_case: Text,
    #[edifact(group("CUX+2:{_: an..3}:4"))]
    currency: Currency,
    sender: Sender,
    receiver: Receiver,
    #[edifact(group("NAD+DP", "LOC+172+{_: an..35}"))]
    location_id: Text,
    #[edifact(max = 200000, required)]
    positions: Vec<Position>,
    #[edifact("MOA+97:{_: n..35}", preceded_by("UNS+S"))]
    total: Number,
}

#[derive(Group)]
#[edifact("RFF+AAV:{number: an..70}")]
struct RequestReference {
    number: Text,
    #[edifact("DTM+171:{_}:203")]
    created: DateTime,
}

#[derive(Group)]
#[edifact("NAD+MS+{id: an..35}::{agency}")]
struct Sender {
    id: Text,
    agency: Agency,
    contact: Contact,
}

#[derive(Group)]
#[edifact("CTA+IC+:{name: an..256}")]
struct Contact {
    name: Text,
    #[edifact(max = 5, required, unique = kind)]
    channels: Vec<Channel>,
}

#[derive(Segment)]
#[edifact("COM+{address: an..512}:{kind}")]
struct Channel {
    address: Text,
    kind: ChannelKind,
}

#[derive(Group)]
#[edifact("NAD+MR+{id: an..35}::{agency}")]
struct Receiver {
    id: Text,
    agency: Agency,
}

#[derive(Group)]
#[edifact("LIN+{number: n..6}++{article_id: an..35}:Z01")]
struct Position {
    number: Number,
    article_id: Text,
    #[edifact("IMD++Z09")]
    not_offered: bool,
    #[edifact("QTY+145:{_: n..35}:PCS")]
    quantity: Option<Number>,
    build_year: Option<BuildYear>,
    #[edifact("DTM+Z04:{_}:602")]
    calibrated_until: Option<Year>,
    #[edifact("GIN+BN+{_: an..35}", max = 3)]
    serial_numbers: Vec<Text>,
    #[edifact("FTX+ACB+++{_*5: an..512}")]
    remarks: Vec<Text>,
    meter: Option<Meter>,
    transformer: Option<Transformer>,
    #[edifact(group("CCI+++Z64", "CAV+{_}"))]
    volume_converter: Option<VolumeConverter>,
    #[edifact(group("CCI+++Z26", "CAV+{_}"))]
    communication_device: Option<CommunicationDevice>,
    #[edifact(group("CCI+++Z27", "CAV+{_}"))]
    control_device: Option<ControlDevice>,
    #[edifact(group("CCI+++Z28", "CAV+{_}"))]
    mounting: Option<Mounting>,
    #[edifact(group("CCI+++E12", "CAV+{_}"))]
    reading_method: Option<ReadingMethod>,
    #[edifact(group("MOA+203:{_: n..35}"))]
    amount: Option<Number>,
    #[edifact(group("PRI+CAL:{_: n..15}"))]
    price: Option<Number>,
    #[edifact(group("RFF+Z09:{_: an..70}"), max = 9999)]
    device_numbers: Vec<Text>,
    #[edifact(max = 9999)]
    price_list_entries: Vec<PriceListEntry>,
}

#[derive(Segment)]
#[edifact("DTM+{kind}:{year}:602")]
struct BuildYear {
    kind: BuildYearKind,
    year: Year,
}

#[derive(Group)]
#[edifact("CCI+++E13", "CAV+{kind}:::{detail: an..35}")]
struct Meter {
    kind: MeterKind,
    #[edifact(only(kind = "EHZ"))]
    detail: Option<MeterDetail>,
    #[edifact("CAV+:::{_: an..35}")]
    gas_size: Option<GasMeterSize>,
    #[edifact("CAV+{_}")]
    tariff_count: Option<TariffCount>,
    #[edifact("CAV+{_}")]
    energy_direction: Option<EnergyDirection>,
}

#[derive(Group)]
#[edifact("CCI+++Z25", "CAV+{kind}:::{factor: an..35}")]
struct Transformer {
    kind: TransformerKind,
    factor: Option<Text>,
}

#[derive(Group)]
#[edifact("RFF+APF:{catalog_number: an..70}:{line: an..6}:{version: an..9}")]
struct PriceListEntry {
    catalog_number: Text,
    line: Text,
    version: Text,
}
