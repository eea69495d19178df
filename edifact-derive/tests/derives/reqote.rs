//! REQOTE 1.1c, as `spec/reqote-1.1c.mig` has it.

use edimig::{Code, Date, DateTime, Group, Message, Number, Segment, Text};

#[derive(Debug, Clone, PartialEq, Message)]
#[edifact("REQOTE:D:10A:UN:1.1c", label = "Anfrage", followed_by("UNS+S"))]
pub struct Reqote {
    pub reference: Text,
    #[edifact("BGM+{document_kind}+{document_number: an..70}")]
    pub document_kind: DocumentKind,
    pub document_number: Text,
    #[edifact("DTM+137:{_}:203", label = "Nachrichtendatum")]
    pub created: DateTime,
    #[edifact("DTM+76:{_}:102", label = "Datum zum geplanten Leistungsbeginn")]
    pub planned_start: Option<Date>,
    #[edifact("DTM+203:{_}:102", label = "Ausführungsdatum")]
    pub execution_date: Option<Date>,
    #[edifact(group("RFF+Z13:{_: n5}"), label = "Prüfidentifikator")]
    pub use_case: UseCase,
    pub sender: Sender,
    pub receiver: Receiver,
    #[edifact(group("NAD+DP", "LOC+172+{_: an..35}", label = "Meldepunkt"))]
    pub location_id: Text,
    #[edifact(group("LIN+{_: n..6}"), label = "Positionsdaten")]
    pub position_number: Number,
}

#[derive(Debug, Clone, PartialEq, Group)]
#[edifact("NAD+MS+{id: an..35}::{agency}", label = "MP-ID Absender")]
pub struct Sender {
    pub id: Text,
    pub agency: Agency,
    pub contact: Option<Contact>,
}

#[derive(Debug, Clone, PartialEq, Group)]
#[edifact("CTA+IC+:{name: an..256}", label = "Ansprechpartner")]
pub struct Contact {
    pub name: Text,
    #[edifact(max = 5, required, unique = kind)]
    pub channels: Vec<Channel>,
}

#[derive(Debug, Clone, PartialEq, Segment)]
#[edifact("COM+{address: an..512}:{kind}", label = "Kommunikationsverbindung")]
pub struct Channel {
    pub address: Text,
    pub kind: ChannelKind,
}

#[derive(Debug, Clone, PartialEq, Group)]
#[edifact("NAD+MR+{id: an..35}::{agency}", label = "MP-ID Empfänger")]
pub struct Receiver {
    pub id: Text,
    pub agency: Agency,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum DocumentKind {
    #[edifact("311")]
    Request,
    #[edifact("Z29")]
    MeteringBilling,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum UseCase {
    #[edifact("35001")]
    DeviceTakeover,
    #[edifact("35002")]
    BillingViaSupplier,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum Agency {
    #[edifact("9", label = "GS1")]
    Gs1,
    #[edifact("293", label = "DE, BDEW")]
    Bdew,
    #[edifact("332", label = "DE, DVGW")]
    Dvgw,
}

#[derive(Debug, Clone, Copy, PartialEq, Code)]
pub enum ChannelKind {
    #[edifact("EM")]
    Email,
    #[edifact("FX")]
    Fax,
    #[edifact("TE")]
    Phone,
    #[edifact("AJ")]
    OtherPhone,
    #[edifact("AL")]
    Mobile,
}
