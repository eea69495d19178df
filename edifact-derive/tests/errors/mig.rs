edimig::mig!();
edimig::mig!("spec/own.mig", json);

fn main() {}
