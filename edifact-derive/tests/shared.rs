//! A derived type for the Nordic market's QUOTES (Ediel, D.96A), on files from EDI.Net.

use edimig::{
    Code, DateTime, FaultCode, Group, Interchange, Message, Number, Options, Segment, Text,
};

#[derive(Debug, Message)]
#[edifact("QUOTES:D:96A:UN:EDIEL2", "UNH+...+{market}", "BGM+310+{number}+9+AB")]
struct Bid {
    reference: Text,
    market: Text,
    number: Text,
    #[edifact("DTM+137:{_}:203")]
    created: DateTime,
    #[edifact("DTM+163:{_}:203")]
    start: DateTime,
    #[edifact("DTM+164:{_}:203")]
    end: DateTime,
    #[edifact("DTM+ZZZ:{_}:805")]
    utc_offset_hours: i8,
    #[edifact(group("CUX+2:{_}"))]
    currency: Currency,
    bidder: Bidder,
    #[edifact(group("NAD+DO+{_}::9"))]
    exchange: Text,
    #[edifact(max = 200_000, required, followed_by("UNS+S"))]
    hours: Vec<Hour>,
    #[edifact("CNT+1:{_}")]
    total_quantity: Number,
    #[edifact("CNT+ZZZ:{_}")]
    total_price: Number,
}

#[derive(Debug, PartialEq, Code)]
enum Currency {
    #[edifact("NOK")]
    NorwegianKrone,
    #[edifact("SEK")]
    SwedishKrona,
}

#[derive(Debug, Group)]
#[edifact("NAD+FR+{id}::9")]
struct Bidder {
    id: Text,
    #[edifact("LOC+105+{_}::SM")]
    area: Text,
}

#[derive(Debug, Group)]
#[edifact("LIN+{line}++{product}:::SM")]
struct Hour {
    line: u32,
    product: Text,
    #[edifact("DTM+324:{_}:Z13")]
    period: Text,
    #[edifact(max = 99, required)]
    steps: Vec<Step>,
}

#[derive(Debug, Group)]
#[edifact("PRI+CAL:{price}")]
struct Step {
    price: Number,
    range: Option<Range>,
}

#[derive(Debug, Segment)]
#[edifact("RNG+4+Z01:{quantity}")]
struct Range {
    quantity: Number,
}

/// Each file with its number of messages.
const FILES: [(&str, usize); 2] = [("edifact.01.edi", 1), ("edifact.01.multi-message.edi", 2)];

fn read(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/third-party/edi-net");
    std::fs::read_to_string(format!("{folder}/{name}")).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn the_files_own_faults_are_named() {
    // Each UNT says 158 where 31 segments stand, and UNZ has another reference than UNB.
    let count = (Some(FaultCode::WrongCount), Some("UNT"), Some("158"), Some("31"));
    let reference = (
        Some(FaultCode::ReferencesDiffer),
        Some("UNZ"),
        Some("20101000064507"),
        Some("\"HBQ001\""),
    );
    for (name, messages) in FILES {
        let report = edimig::check::<Bid>(read(name).as_bytes(), &Options::new()).unwrap();
        let errors = report.findings.iter().filter(|it| it.is_error());
        let named: Vec<_> =
            errors.map(|it| (it.code(), it.tag(), it.found(), it.expected())).collect();
        assert_eq!(named, [vec![count; messages], vec![reference]].concat());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn corrected_files_are_read_into_typed_fields() {
    for (name, messages) in FILES {
        let text = (read(name).replace("+20101000064507'", "+HBQ001'"))
            .replacen("UNH+1+", "UNH+A+", 1)
            .replacen("UNT+158+1'", "UNT+31+A'", 1)
            .replacen("UNT+158+", "UNT+31+", 1);
        let interchange = Interchange::<Bid>::parse(text.as_bytes()).unwrap();
        assert_eq!(interchange.messages.len(), messages);
        for bid in &interchange.messages {
            assert_eq!((&*bid.market, bid.document_number()), ("S", Some("2010101900026812")));
            assert_eq!(bid.created, "2010-10-19T11:04".parse::<DateTime>().unwrap());
            assert_eq!((bid.utc_offset_hours, &bid.currency), (1, &Currency::SwedishKrona));
            assert_eq!((&*bid.bidder.area, &*bid.exchange), ("SE1", "7080005059275"));
            assert_eq!(bid.hours.iter().map(|it| it.line).collect::<Vec<_>>(), [1, 2, 3]);
            let step = &bid.hours[0].steps[0];
            assert_eq!(step.price, Number::from(-2100));
            assert_eq!(step.range.as_ref().unwrap().quantity.as_str(), "-0.1");
            assert!(bid.hours[2].steps[1].range.is_none());
            assert_eq!(bid.total_price, Number::from(453_600));
        }
    }
}
