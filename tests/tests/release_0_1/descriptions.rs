// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! Programs that compile descriptions of their own.

use edimig::Message;
use edimig_codegen::Builder;

use crate::{Result, stored};

mod built {
    edimig::include_messages!();
}

mod inline {
    edimig::mig!("tests/release_0_1/inline/notice.mig", serde);
}

#[test]
fn a_build_script_compiles_every_construct() -> Result {
    let file = stored::compare::<built::AnyMessage>("orders-r01")?;
    let built::AnyMessage::OrdersR01(order) = &file.messages[0] else { panic!("{file:?}") };
    assert_eq!((order.sender.agency, order.urgent), (built::orders_r01::Agency::Bdew, true));
    Ok(())
}

#[test]
fn the_macro_compiles_a_description() -> Result {
    use inline::genral_01b::{Genral, Note};

    let notice = Genral::new("1", "N1").with_notes([Note::new(["a", "b"])]);
    let text = b"UNH+1+GENRAL:D:01B:UN'BGM+8+N1'FTX+AAI+++a:b'UNT+4+1'";
    assert_eq!(notice.to_vec()?, text);
    assert_eq!(inline::AnyMessage::parse(text)?, notice.into());
    Ok(())
}

#[test]
fn a_description_in_a_later_format_is_refused_by_name() {
    let text = "# A comment.\n\nformat 999\n<anything at all>";
    let error = Builder::new().source("later.mig", text).generate().unwrap_err().to_string();
    assert!(error.contains("in format 999"), "{error}");
}
