use super::*;

fn number(text: &str) -> Number {
    parse(text)
}

#[test]
fn digits_stay_as_written() {
    for text in ["0", "-0", "007", "1.50", "-00.000", "12345678901234567890123456789012.345"] {
        assert_eq!(number(text).to_string(), text);
    }
}

#[test]
fn only_plain_decimals_are_numbers() {
    for text in ["", "-", "--1", "+1", "1.", " 1", "1.2.3", "NaN", "١"] {
        assert!(refusal(text.parse::<Number>()).contains("expected digits"), "{text}");
    }
    assert!(refusal("1,5".parse::<Number>()).contains("a point as the decimal mark"));
    assert!(refusal(".5".parse::<Number>()).contains("a digit before the point"));
}

#[test]
fn an_integer_may_lose_only_zeros() {
    assert_eq!(u8::try_from(number(&format!("{0}255.{0}", "0".repeat(50)))), Ok(255));
    assert_eq!(u8::try_from(number("-0.0")), Ok(0));
    assert_eq!(i128::try_from(Number::from(i128::MIN)), Ok(i128::MIN));
    assert_eq!(u128::try_from(Number::from(u128::MAX)), Ok(u128::MAX));
    assert_eq!(refusal(u8::try_from(number("-1"))), "`-1` does not fit `u8`: expected 0 to 255");
    assert!(u8::try_from(number("256")).is_err());
    assert!(refusal(i64::try_from(number("0.001"))).contains("has a fraction"));
}

#[test]
fn a_precision_rounds_and_does_not_cut() {
    let price = number("-1234.565");
    assert_eq!(format!("{price:.2}|{price:>11}|{price:08.0}"), "-1234.57|  -1234.565|-0001235");
}

#[test]
fn rounding_takes_halves_away_from_zero() {
    for (text, decimals, rounded) in [
        ("0.5", 0, "1"),
        ("2.5", 0, "3"),
        ("-0.005", 2, "-0.01"),
        ("-0.0049", 2, "0.00"),
        ("999.995", 2, "1000.00"),
        ("007.1", 3, "7.100"),
    ] {
        assert_eq!(number(text).round(decimals).as_str(), rounded);
    }
}

#[test]
fn negation_keeps_the_digits() {
    for (text, negated) in [("07.50", "-07.50"), ("-1", "1"), ("0.0", "0.0"), ("-0", "0")] {
        assert_eq!((-number(text)).as_str(), negated);
    }
}

#[test]
fn arithmetic_has_no_greatest_length() {
    let nines = number(&"9".repeat(50));
    assert_eq!((&nines + number("1")).as_str(), format!("1{}", "0".repeat(50)));
    // (10^50 - 1)^2 = 10^100 - 2 * 10^50 + 1
    assert_eq!((&nines * &nines).as_str(), format!("{}8{}1", "9".repeat(49), "0".repeat(49)));
}

#[test]
fn sums_and_assignments_are_exact() {
    assert_eq!(vec![number("0.1"); 10].iter().sum::<Number>().as_str(), "1.0");
    assert_eq!(std::iter::empty::<Number>().sum::<Number>().as_str(), "0");
    let mut total = number("0.1");
    total += number("0.2");
    total *= &number("10");
    total -= number("4");
    assert_eq!(total.as_str(), "-1.0");
}

#[test]
fn arithmetic_agrees_with_scaled_integers() {
    let written = |units: i128, decimals: u32, zeros: &str| {
        let (sign, one) = (if units < 0 { "-" } else { "" }, 10_i128.pow(decimals));
        let (whole, fraction, width) = (units.abs() / one, units.abs() % one, decimals as usize);
        match decimals {
            0 => number(&format!("{sign}{zeros}{whole}")),
            _ => number(&format!("{sign}{zeros}{whole}.{fraction:0width$}")),
        }
    };
    let mut samples = vec![(0, 1, number("-0.0"))];
    for units in [0, 1, 5, 9, 10, 99, 100, 449, 450, 1001, 999_999, 123_456_789_012] {
        for (decimals, zeros) in [(0, ""), (0, "0000"), (1, "0"), (2, ""), (5, "")] {
            let signed = [units, -units];
            samples.extend(signed.map(|units| (units, decimals, written(units, decimals, zeros))));
        }
    }

    for (a, a_decimals, left) in &samples {
        for (b, b_decimals, right) in &samples {
            assert_eq!(left * right, written(a * b, a_decimals + b_decimals, ""));
            let decimals = *a_decimals.max(b_decimals);
            let a = a * 10_i128.pow(decimals - a_decimals);
            let b = b * 10_i128.pow(decimals - b_decimals);
            assert_eq!(left + right, written(a + b, decimals, ""), "{left} + {right}");
            assert_eq!(left - right, written(a - b, decimals, ""), "{left} - {right}");
            assert_eq!(left.cmp_value(right), a.cmp(&b), "{left} and {right}");
        }
        let one = 10_i128.pow(*a_decimals);
        assert_eq!(left.round(0), written((a + a.signum() * (one / 2)) / one, 0, ""), "{left}");
    }
}

#[test]
fn an_exponent_is_refused_by_name() {
    for text in ["1E3", "-1.5e-3", "1,5E+03"] {
        assert!(refusal(text.parse::<Number>()).contains("no exponent"), "{text}");
    }
    for text in ["E3", "1E", "1E-", "12EUR", "1E3.5"] {
        assert!(!refusal(text.parse::<Number>()).contains("exponent"), "{text}");
    }
}

#[test]
fn the_default_is_a_zero_without_decimals() {
    assert_eq!(Number::default().as_str(), "0");
}
