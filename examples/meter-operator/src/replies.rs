//! The offer (use case 15001) and the confirmation (19001).

use edimig::{Number, OffsetDateTime, Year};
use edimig_messages::orders_1_4c::Orders;
use edimig_messages::ordrsp_1_4c::Ordrsp;
use edimig_messages::quotes_1_3c::Quotes;
use edimig_messages::reqote_1_3c::Reqote;

use crate::Result;

const TEAM: &str = "Messstellenbetrieb";
const EMAIL: &str = "msb@example.org";

pub fn offer(request: &Reqote, now: OffsetDateTime) -> Result<Quotes> {
    use edimig_messages::quotes_1_3c::*;

    let meter = Meter::new(MeterKind::AnalogThreePhase)
        .with_tariff_count(TariffCount::Single)
        .with_energy_direction(EnergyDirection::Unidirectional);
    let article = Article::new(1, "9990001000649", ArticleIdKind::ArticleNumber)
        .with_build_year(BuildYear::new(BuildYearKind::Manufactured, Year::new(2019)?))
        .with_calibrated_until(Year::new(2035)?)
        .with_meter(meter)
        .with_mounting(Mounting::ThreePoint)
        .with_reading_method(ReadingMethod::Manual)
        .with_prices([Price::new(1, PriceUnit::Piece).with_amount("92.50".parse::<Number>()?)]);

    // Each version has its own code enums; a code carries over as text.
    let sender = Sender::new(&request.receiver.id, request.receiver.agency.code().parse()?)
        .with_contact(Contact::new(TEAM, [Channel::new(EMAIL, ChannelKind::Email)]));
    let receiver = Receiver::new(&request.sender.id, request.sender.agency.code().parse()?);
    let (kind, use_case) = (DocumentKind::Offer, UseCase::DeviceTakeover);
    let number = format!("Q-{}", request.document_number);
    Ok(Quotes::new("1", kind, number, now, use_case, sender, receiver, &request.location_id)
        .with_planned_start(request.planned_start.ok_or("no planned start")?)
        .with_offer_kind(OfferKind::Purchase)
        .with_request_number(&request.document_number)
        .with_currency(Currency::Euro)
        .with_positions([article]))
}

pub fn confirmation(order: &Orders, now: OffsetDateTime) -> Result<Ordrsp> {
    use edimig_messages::ordrsp_1_4c::*;

    let sender = Sender::new(&order.receiver.id, order.receiver.agency.code().parse()?)
        .with_contact(Contact::new(TEAM, [Channel::new(EMAIL, ChannelKind::Email)]));
    let receiver = Receiver::new(&order.sender.id, order.sender.agency.code().parse()?);
    let (kind, use_case) = (DocumentKind::DeviceTakeover, UseCase::OrderConfirmation);
    let number = format!("C-{}", order.document_number);
    Ok(Ordrsp::new("1", kind, number, now, use_case, sender, receiver)
        .with_execution_date(order.execution_date.ok_or("no execution date")?)
        .with_order_number(&order.document_number)
        .with_answer(Answer::new("Z13", DecisionTree::S0067)))
}
