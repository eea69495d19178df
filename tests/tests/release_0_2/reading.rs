// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Programs that read in the new ways, and that use the shipped versions and samples.

use std::collections::BTreeSet;

use edimig::{
    AnyDate, CharacterSet, Explained, FindingKind, Interchange, Interchanges, Message,
    OffsetDateTime, Options, Reader, Severity, UntypedMessage, Version,
};
use edimig_messages::sample::{self, NoSample};
use edimig_messages::{AnyMessage, quotes_1_3b, quotes_1_3c, reqote_1_1c, reqote_1_3c};

use crate::{FOLDER, REQUEST, Result, incoming, moment};

#[test]
fn any_message_tells_its_kind_and_time() -> Result {
    let request = AnyMessage::parse(REQUEST.as_bytes())?;
    let created: OffsetDateTime = "2026-11-30T10:00Z".parse()?;
    assert_eq!(request.document_kind(), Some("311"));
    assert_eq!(request.created().and_then(AnyDate::instant), Some(created.into()));
    assert_eq!(request.transactions(), []);
    Ok(())
}

#[test]
fn lenient_reading_warns() -> Result {
    let (file, options) = (REQUEST.replace("UNT+14", "UNT+9"), Options::new().with_lenient(true));
    assert!(options.lenient && AnyMessage::parse(file.as_bytes()).is_err());
    let request = AnyMessage::parse_with(file.as_bytes(), &options)?;
    assert_eq!(request, AnyMessage::parse(REQUEST.as_bytes())?);
    let finding = &edimig::check::<AnyMessage>(file.as_bytes(), &options)?.findings[0];
    assert_eq!((finding.kind(), finding.severity()), (FindingKind::Tolerated, Severity::Warning));
    Ok(())
}

#[test]
fn a_file_may_hold_several_interchanges() -> Result {
    let file = format!("{REQUEST}{}", REQUEST.replace("+R1", "+R2"));
    let read: Interchanges<_, AnyMessage> = Reader::new(file.as_bytes())?.interchanges();
    let references = read.map(|it| Ok(it?.envelope.ok_or("no envelope")?.reference));
    assert_eq!(references.collect::<Result<Vec<_>>>()?, ["R1", "R2"]);

    let report = edimig::check::<AnyMessage>(file.as_bytes(), &Options::new())?;
    assert_eq!((report.interchange_count, report.message_count, report.has_trailer), (2, 2, true));
    Ok(())
}

#[test]
fn an_explained_value_has_its_place() {
    let mut parts = edimig::explain::<AnyMessage, _>(REQUEST.as_bytes(), &Options::new());
    let start = parts.find_map(|part| match part {
        Ok(Explained::Segment(it)) if it.text.starts_with("BGM") => Some(it),
        _ => None,
    });
    assert_eq!(start.map(|it| it.values[0].span.clone()), Some(4..7));
}

#[test]
fn further_character_sets_are_read_and_stored() -> Result {
    use CharacterSet::{Other, Unod, Unoe, Unof, Unog, Unoh, Unoi, Unoj, Unok, Unol};

    let sets = [Unod, Unoe, Unof, Unog, Unoh, Unoi, Unoj, Unok, Unol, Other];
    for (letter, set) in "DEFGHIJKLZ".chars().zip(sets) {
        let text = REQUEST.replace("UNOC", &format!("UNO{letter}"));
        let file = Interchange::<UntypedMessage>::parse(text.as_bytes())?;
        let envelope = file.envelope.as_ref().ok_or("no envelope")?;
        assert_eq!(envelope.character_set, set);
        assert_eq!(envelope.character_set_name.as_deref(), (set == Other).then_some("UNOZ"));
        let stored: Interchange<UntypedMessage> =
            serde_json::from_str(&serde_json::to_string(&file)?)?;
        assert_eq!(stored.to_vec()?, text.as_bytes());
    }
    Ok(())
}

#[test]
fn a_message_changes_its_version_only_if_all_fits() -> Result {
    let text = std::fs::read(format!("{FOLDER}/stored/quotes-1.3b-20260130.edi"))?;
    let old = AnyMessage::parse(&text)?;
    let new: quotes_1_3c::Quotes = old.to_version()?;
    assert_eq!((new.version(), new.location_id()), ("1.3c", old.location_id()));
    assert!(old.to_version::<quotes_1_3b::Quotes>().is_err());

    let request = reqote_1_3c::Reqote::parse(REQUEST.as_bytes())?;
    assert!(request.to_version::<reqote_1_1c::Reqote>().is_err());
    Ok(())
}

#[test]
fn the_format_change_of_october_2026_is_known() -> Result {
    let offers = |moment: &str| -> Result<BTreeSet<_>> {
        let versions = AnyMessage::versions_at(moment.parse::<OffsetDateTime>()?);
        let offers = versions.iter().filter(|it| it.message_type() == "QUOTES");
        Ok(offers.map(Version::version).collect())
    };
    assert_eq!(offers("2026-09-30T21:59Z")?, ["1.3b"].into());
    assert_eq!(offers("2026-09-30T22:00Z")?, ["1.3c"].into());
    Ok(())
}

#[test]
fn a_sample_meets_its_use_case() -> Result {
    let request: reqote_1_3c::Reqote = sample::message("35001", moment())?;
    assert!(request.check_use_case(&incoming()).is_accepted());
    let file: Interchange<AnyMessage> = sample::interchange("55001", moment())?;
    assert_eq!(file.messages[0].transactions()[0].use_case, Some("55001"));
    for name in ["acceptance", "rejection", "acknowledgement", "interchange_fault", "message_fault"]
    {
        sample::message::<AnyMessage>(name, moment())?;
    }

    let refusal = |use_case, moment: OffsetDateTime| {
        sample::message::<AnyMessage>(use_case, moment).unwrap_err()
    };
    assert!(matches!(refusal("0", moment()), NoSample::Unknown(_)));
    assert!(matches!(refusal("15001", "2000-01-01T00:00Z".parse()?), NoSample::NotInForce(_, _)));
    let _ = (NoSample::Missing, NoSample::Invalid, NoSample::Moment);
    Ok(())
}

#[test]
fn the_shipped_rules_files_are_at_hand() -> Result {
    let description = edimig_spec::DESCRIPTIONS.iter().find(|it| it.file_name == "quotes-1.3c.mig");
    let mut files = description.ok_or("no description")?.rules_files();
    let file: &edimig_spec::RulesFile =
        files.find(|it| it.file_name == "quotes-1.3c.1.1a.ahb").ok_or("no rules file")?;
    assert!(file.text.contains("15001") && edimig_spec::RULES_FILES.contains(file));
    Ok(())
}
