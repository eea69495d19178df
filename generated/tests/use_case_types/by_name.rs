//! `new!`

use edimig::{Number, new};
use edimig_messages::quotes_1_3c::*;

use crate::read;

#[test]
fn named_values_give_what_the_constructor_does() {
    let (article_id, price) = ("9990001000665", Price::new(1, PriceUnit::Piece));
    let by_name = new!(Article {
        article_id_kind: ArticleIdKind::ArticleNumber,
        article_id,
        number: 1,
        not_offered: true,
        price_key: "FX12",
        mounting: Some(Mounting::DinRail),
        reading_method: None,
        serial_numbers: ["A", "B"],
        prices: [new!(Price { unit: PriceUnit::Piece, per: 1, amount: 40 })],
    });
    let by_place = Article::new(1, article_id, ArticleIdKind::ArticleNumber)
        .with_not_offered(true)
        .with_price_key("FX12")
        .with_mounting(Mounting::DinRail)
        .with_serial_numbers(["A", "B"])
        .with_prices([price.with_amount(Number::from(40))]);
    assert_eq!(by_name, by_place);
}

#[test]
fn a_fixture_is_changed_in_one_expression() {
    let changed =
        new!(Quotes { document_number: "Q-2", sender.agency: Agency::Gs1, ..read("15001") });
    let mut expected: Quotes = read("15001");
    (expected.document_number, expected.sender.agency) = ("Q-2".into(), Agency::Gs1);
    assert_eq!(changed, expected);
}
