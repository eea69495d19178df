//! The types of single use cases, `new!` and `reply!`.

mod agreement;
mod by_name;
mod conversions;
mod replies;

/// A sample from UNH to UNT, created on a day that has passed on any clock.
fn sample(name: &str) -> String {
    let path = format!("{}/../samples/use-cases/{name}.edi", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap().replace("137:202611", "137:202411");
    text[text.find("UNH").unwrap()..text.find("UNZ").unwrap()].to_owned()
}

/// The message with its UNT counted anew.
fn recounted(text: &str) -> Vec<u8> {
    let body = &text[..text.rfind("UNT+").unwrap()];
    format!("{body}UNT+{}+1'", body.matches('\'').count() + 1).into_bytes()
}

fn read<M: edimig::Message>(name: &str) -> M {
    M::parse(sample(name).as_bytes()).unwrap()
}
