//! The offer (use case 15001) and the confirmation (19001).

use edimig::{Number, OffsetDateTime, Year, new, reply};
use edimig_messages::orders_1_4c::Orders;
use edimig_messages::ordrsp_1_4c::Ordrsp;
use edimig_messages::quotes_1_3c::Quotes;
use edimig_messages::reqote_1_3c::Reqote;

use crate::Result;

const TEAM: &str = "Messstellenbetrieb";
const EMAIL: &str = "msb@example.org";

pub fn offer(request: &Reqote, now: OffsetDateTime) -> Result<Quotes> {
    use edimig_messages::quotes_1_3c::*;

    let meter = new!(Meter {
        kind: MeterKind::AnalogThreePhase,
        tariff_count: TariffCount::Single,
        energy_direction: EnergyDirection::Unidirectional,
    });
    let article = new!(Article {
        number: 1,
        article_id: "9990001000649",
        article_id_kind: ArticleIdKind::ArticleNumber,
        build_year: BuildYear::new(BuildYearKind::Manufactured, Year::new(2019)?),
        calibrated_until: Year::new(2035)?,
        meter,
        mounting: Mounting::ThreePoint,
        reading_method: ReadingMethod::Manual,
        prices: [Price::new(1, PriceUnit::Piece).with_amount("92.50".parse::<Number>()?)],
    });
    Ok(reply!(request => Quotes {
        reference: "1",
        document_kind: DocumentKind::Offer,
        document_number: format!("Q-{}", request.document_number),
        created: now,
        planned_start: request.planned_start,
        offer_kind: OfferKind::Purchase,
        use_case: UseCase::DeviceTakeover,
        currency: Currency::Euro,
        sender.contact: Contact::new(TEAM, [Channel::new(EMAIL, ChannelKind::Email)]),
        positions: [article],
    })?)
}

pub fn confirmation(order: &Orders, now: OffsetDateTime) -> Result<Ordrsp> {
    use edimig_messages::ordrsp_1_4c::*;

    Ok(reply!(order => Ordrsp {
        reference: "1",
        document_kind: DocumentKind::DeviceTakeover,
        document_number: format!("C-{}", order.document_number),
        created: now,
        execution_date: order.execution_date,
        use_case: UseCase::OrderConfirmation,
        answer: Answer::new("Z13", DecisionTree::S0067),
        sender.contact: Contact::new(TEAM, [Channel::new(EMAIL, ChannelKind::Email)]),
    })?)
}
