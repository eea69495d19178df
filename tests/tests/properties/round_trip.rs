//! A file in written form is read into the right fields, and comes back byte for byte.

use edimig::{Interchange, Options, UntypedMessage};
use edimig_tests::{Tested, Version, for_each_version};
use serde::Deserialize;

use crate::{any_messages, any_notation, seeds};

for_each_version!(in_any_notation);

fn in_any_notation<M: Tested>(version: &Version) {
    let strict = Options::new().with_strict(true);
    for mut random in seeds(version, 100) {
        let notation = any_notation(&mut random, version);
        let drafts = any_messages(&mut random, version, &notation);
        let file = notation.interchange(&drafts);
        let shown = file.escape_ascii().to_string();

        let read = Interchange::<M>::parse_with(&file, &strict);
        let read = read.unwrap_or_else(|error| panic!("{error}\nin {shown}"));
        assert_eq!(read.to_vec().unwrap().escape_ascii().to_string(), shown);

        let json = serde_json::to_value(&read).unwrap();
        let expected: Vec<_> = drafts.iter().map(|draft| draft.json(version)).collect();
        assert_eq!(json["messages"].as_array(), Some(&expected), "{shown}");
        assert_eq!(Interchange::<M>::deserialize(&json).unwrap(), read);

        let untyped = Interchange::<UntypedMessage>::parse_with(&file, &strict).unwrap();
        assert_eq!(untyped.to_vec().unwrap().escape_ascii().to_string(), shown);
    }
}
