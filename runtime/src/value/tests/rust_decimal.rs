use ::rust_decimal::Decimal;

use super::*;

#[test]
fn decimals_keep_their_scale() {
    let (greatest, finest) = ("79228162514264337593543950335", "0.0000000000000000000000000001");
    for text in ["0", "0.00", "-1.50", "100", greatest, finest] {
        let decimal = Decimal::try_from(parse::<Number>(text)).unwrap();
        assert_eq!(decimal, parse(text));
        assert_eq!(Number::from(decimal).as_str(), text);
    }
}

#[test]
fn only_zeros_may_be_lost() {
    let zeros = "0".repeat(40);
    for text in ["0.0", "1.5", "7922816251426433759354395033.5"] {
        let padded: Number = parse(&format!("{zeros}{text}{zeros}"));
        assert_eq!(Decimal::try_from(padded), Ok(parse(text)));
    }
    for text in [
        "79228162514264337593543950336",
        "0.00000000000000000000000000001",
        "1234567890.1234567890123456789012345",
        &"9".repeat(50),
    ] {
        assert!(refusal(Decimal::try_from(parse::<Number>(text))).contains("does not fit"));
    }
}
