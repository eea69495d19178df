// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Programs that import the invented handbook and UN directory in `guides/`.

use edimig_codegen::Builder;
use edimig_import::handbook::{self, RulesFile};
use edimig_import::{Change, Description, Notice, Options, UnDirectory};

use crate::{FOLDER, Result};

const GUIDE: &str = include_str!("spec/orders-r02.mig");

#[test]
fn a_handbook_is_imported_mended_and_imported_again() -> Result {
    let import = |options: &handbook::Options| {
        let guide = Description::new("orders-r02.mig", GUIDE);
        handbook::import("handbook.xml", include_bytes!("guides/handbook.xml"), &guide, options)
    };
    let options = handbook::Options::new().with_first_day("2027-04-01")?.with_unpack_limit(9999);
    let first: handbook::Imported = import(&options)?;
    let _: &[Notice] = &first.warnings;
    assert!(first.unread.len() == 1 && first.rules.contains("from 2027-04-01"), "{first:?}");

    let mended = first.rules.replace("unread", "outside \"the moon is up\"");
    let second = import(&options.with_like(RulesFile::new("old.ahb", &*mended)))?;
    assert!(second.unread.is_empty() && second.rules.contains("the moon is up"), "{second:?}");
    let builder = Builder::new().source("orders-r02.mig", GUIDE);
    builder.source("orders-r02.2.ahb", &second.rules).generate()?;

    let [first, mended, second] =
        [first.rules, mended, second.rules].map(|text| RulesFile::new("a.ahb", text));
    let changes: Vec<Change> = handbook::diff(&first, &second)?;
    assert!(!changes.is_empty() && handbook::diff(&mended, &second)?.is_empty());
    Ok(())
}

#[test]
fn a_standard_message_is_imported() -> Result {
    let options = Options::new().with_first_day("2027-04-01")?;
    let directory = UnDirectory::read_folder(format!("{FOLDER}/guides/un-directory"), &options)?;
    assert_eq!(directory.message_types(), ["TRYOUT"]);
    let whole = directory.import("TRYOUT")?.description;
    assert!(whole.contains("TRYOUT:D:90C:UN:*") && whole.contains("SG3"), "{whole}");
    assert!(!directory.import_without("TRYOUT", &[90])?.description.contains("SG3"));
    Builder::new().source("tryout.mig", whole).generate()?;
    assert!(UnDirectory::read("d90c.zip", b"no archive", &options).is_err());
    Ok(())
}
