//! UN directories: an invented one in `un-directory`, and its layouts in other years.

use edimig_import::{Imported, Options, UnDirectory};

use crate::support::{assert_contains, zip, zip_of};

const MESSAGE: &str = include_str!("un-directory/TRYOUT_D.90C");
const SEGMENTS: &str = include_str!("un-directory/TRSD.90C");
const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/guides/un-directory");

fn archive(message: &str, segments: &str) -> Vec<u8> {
    zip_of(&[("TRYOUT_D.90C", message.as_bytes()), ("TRSD.90C", segments.as_bytes())])
}

fn import(archive: &[u8], without: &[u32]) -> Result<Imported, String> {
    let directory = UnDirectory::read("d.zip", archive, &Options::new());
    directory.and_then(|it| it.import_without("TRYOUT", without)).map_err(|it| it.to_string())
}

/// With single blanks, so that the tests do not depend on the columns.
fn described(archive: &[u8]) -> String {
    let description = import(archive, &[]).unwrap().description;
    let lines = description.lines().filter(|line| !line.is_empty()).map(|line| {
        let indent = &line[..line.len() - line.trim_start().len()];
        format!("{indent}{}\n", line.split_whitespace().collect::<Vec<_>>().join(" "))
    });
    lines.collect()
}

fn expected() -> String {
    described(&archive(MESSAGE, SEGMENTS))
}

#[test]
fn a_message_has_its_own_directorys_rows_layouts_and_formats() {
    let description = expected();
    for part in [
        "message TRYOUT:D:90C:UN:* \"Tryout message\"\n",
        "\n0010 M - UNH+...+{common_access_reference?: 0068 an..35}+[{transfer_sequence: 0070 n..2}",
        "\n0020 M - BGM+{document_name_code?: 1001 an..3}+{document_number: 1004 an..12} ",
        "\n0030 M*35 dates:DateSegment DTM+{qualifier: 2005 an..3}:{value?: 2380 an..35 DateText}:",
        "\n0040 C*10 references SG1 \"Reference\"\n  0050 M - RFF+{qualifier: 1153 an..3}:",
        "\n0070 M*200000 crates SG2 \"Crate details\"\n",
        "\n  0080 M - XYZ+[{crate_id: 9001 n6 Text}:{code_list?: 1131 an..3}:{crate_agency?: 3055 an..3}]\
         +[{shipping_marks*2: 9002 an..35}:{marks_agency?: 3055 an..3}]\
         +{colour_code?: 9003 a..3}+{colour_code_2?: 9003 a..3}+{weight?: 9004 n..9} ",
        "\n  0090 C*9 references SG3 \"Reference\"\n    0100 M - RFF",
        "\n    0110 C*5 dates:DateSegment DTM",
        "\n0120 M section UNS+{_: 0081 a1 Section} ",
        "\n0130 C*2 summary_dates:DateSegment DTM",
        "\nsegment BGM+[1001]+1004\n",
        "\nsegment XYZ+[9001:1131:3055]+[9002:9002:3055]+9003+9003+9004\n",
        "\nlabel 9003 \"Colour, coded\"\n",
    ] {
        assert_contains(&description, part);
    }
    assert!(!description.contains("segment DTM"));
    let imported = import(&archive(MESSAGE, SEGMENTS), &[]).unwrap();
    let remarks: Vec<_> = imported.remarks.iter().map(ToString::to_string).collect();
    assert_eq!(remarks, ["d.zip/TRSD.90C:37, XYZ: The colour may be stated 1000 times."]);
    assert_eq!(imported.warnings, []);
}

#[test]
fn files_are_found_by_their_content_in_archives_and_folders() {
    let code_page_437 = |text: &str| -> Vec<u8> {
        let boxes = [('─', 0xC4), ('│', 0xB3), ('┐', 0xBF), ('┘', 0xD9), ('┴', 0xC1)];
        let byte = |it| boxes.iter().find(|known| known.0 == it).map_or(it as u8, |known| known.1);
        text.replace('\n', "\r\n").chars().map(byte).chain([0x1A]).collect()
    };
    let interactive = SEGMENTS.replace("C507", "E507").replace("an..35", "an..99");
    let nested = zip_of(&[
        ("idsd.zip", &zip("idsd.txt", interactive.as_bytes())),
        ("TRSD.89A", SEGMENTS.replace("an..20", "an..7").as_bytes()),
        ("d90c/A.ZIP", &zip("one.txt", &code_page_437(MESSAGE))),
        ("d90c/B.ZIP", &zip("two.txt", &code_page_437(SEGMENTS))),
        ("broken.zip", b"PK, but no archive"),
    ]);
    assert_eq!(described(&nested), expected());

    let folder = UnDirectory::read_folder(FOLDER, &Options::new()).unwrap();
    assert_eq!(folder.message_types(), ["TRYOUT"]);
    let packed = import(&nested, &[]).unwrap();
    assert_eq!(folder.import("tryout").unwrap().description, packed.description);
}

#[test]
fn the_layouts_of_other_years_give_the_same_description() {
    let each_line = |text: &str, change: fn(&str) -> String| -> String {
        text.lines().map(|line| change(line) + "\n").collect()
    };
    // Later years: ASCII boxes, five digits, a column of repeats, and the status after a wrap.
    let ascii = MESSAGE.replace('─', "-").replace('│', "|").replace(['┐', '┘', '┴'], "+");
    let message =
        each_line(
            &ascii,
            |line| {
                if line.starts_with('0') { format!("0{line}") } else { line.to_owned() }
            },
        );
    let message = message.replace("XYZ Crate details ", "XYZ Crate   |\n            details ");
    let segments = (SEGMENTS.replace(" M\n", " M    1\n").replace("C  n..9", "C    1 n..9"))
        .replace("M  an..35\n             marks", "\n             marks     M      an..35");
    assert_eq!(described(&archive(&message, &segments)), expected());

    // Earlier years: no positions.
    let unnumbered =
        |line: &str| line.trim_start_matches(|it: char| it.is_ascii_digit()).to_owned();
    let (message, segments) = (each_line(MESSAGE, unnumbered), each_line(SEGMENTS, unnumbered));
    assert_eq!(described(&archive(&message, &segments)), expected());
}

#[test]
fn departures_from_the_standard_get_a_warning() {
    let segments = SEGMENTS
        .replace("C  n..9", "C  3 n..9")
        .replace("M  an..3\n      1154", "C  an..3\n      1154");
    let warnings = import(&archive(MESSAGE, &segments), &[30]).unwrap().warnings;
    let warnings: String = warnings.iter().map(|warning| format!("{warning}\n")).collect();
    assert_contains(&warnings, "0030 DTM \"Date/time/period\": it is left out, though");
    assert_contains(&warnings, "RFF: C506 is required but none of its components is");
    assert_contains(&warnings, "XYZ 9004: syntax version 4 lets it repeat 3 times");
}

#[test]
fn a_segment_that_fits_two_rows_is_refused_until_one_is_left_out() {
    let message = MESSAGE.replace("Section control                           M", "Section C");
    let archive = archive(&message, SEGMENTS);
    let refusal = import(&archive, &[]).unwrap_err();
    assert_contains(&refusal, "0130 DTM \"Date/time/period\": the standard lets one segment fit");
    assert_contains(&refusal, "`--without 0130` or `--without 0110`");
    for (position, gone) in [(130, "0130"), (110, "0110"), (90, "0100")] {
        assert!(!import(&archive, &[position]).unwrap().description.contains(gone));
    }
    assert_contains(&import(&archive, &[100]).unwrap_err(), "0100 RFF \"Reference\": it opens its");
    assert_contains(&import(&archive, &[135]).unwrap_err(), "no row at position 0135");
}

#[test]
fn anti_collision_segments_hold_their_groups_number() {
    let (start, end) =
        (MESSAGE.find("0050").unwrap(), MESSAGE.find("\n\n           DETAIL").unwrap());
    let rows = "0050 UGH Header M 1 |\n0055 DTM Date C 5 |\n0060 UGT Trailer M 1---+";
    let message = [&MESSAGE[..start], rows, &MESSAGE[end..]].concat();
    let description = described(&archive(&message, SEGMENTS));
    assert_contains(&description, "  0050 M - UGH+1 ");
    assert_contains(&description, "  0060 M - UGT+1 ");
}

#[test]
fn faults_in_the_tables_have_their_place() {
    for (from, to, expected) in [
        ("M   35", "M   many", "TRYOUT_D.90C:21: `0030 * DTM Date/time/period "),
        ("0120   UNS", "0020   UNS", "TRYOUT_D.90C:38: the position 0020 does not rise"),
        ("┴┘", "─┘", "TRYOUT_D.90C:40: segment group 2 has not ended at UNT"),
        ("┴┘", "┴┴┘", "TRYOUT_D.90C:34: more groups end here than have begun"),
        ("0140   UNT", "0140   CNT", "the segment table ends without UNT"),
        ("0130   DTM", "0130   QYT", "0130 QYT \"Date/time/period\": the segment directory lacks"),
        ("0010   UNH", "0010   UIH", "the message is interactive"),
        ("an..12", "x12", "TRSD.90C:12, BGM 1004: it has no status, or no format after it"),
        (": TRYOUT", ": OTHERS", "d.zip: it has no message `TRYOUT`, only OTHERS"),
        (": 90C", ": 91A", "d.zip: it has no segment directory, such as EDSD.91A"),
    ] {
        let archive = archive(&MESSAGE.replace(from, to), &SEGMENTS.replace(from, to));
        assert_contains(&import(&archive, &[]).unwrap_err(), expected);
    }
    assert_contains(&import(b"%PDF", &[]).unwrap_err(), "this is no zip archive");
    let refusal = import(&zip("TRMD.ZIP", b"PK"), &[]).unwrap_err();
    assert_contains(
        &refusal,
        "no file specifies a message; see d.zip/TRMD.ZIP: the zip archive is",
    );
}

#[test]
fn two_releases_side_by_side_are_not_guessed_between() {
    let later = MESSAGE.replace("90C", "91A");
    let beside = |name, later: &[u8]| {
        zip_of(&[("a", MESSAGE.as_bytes()), ("b", SEGMENTS.as_bytes()), (name, later)])
    };
    let refusal = import(&beside("c", later.as_bytes()), &[]).unwrap_err();
    assert_contains(&refusal, "keep each release in a folder of its own");
    let imported = import(&beside("c.zip", &zip("c", later.as_bytes())), &[]).unwrap();
    assert_contains(&imported.warnings[0].text, "TRYOUT:D:90C:UN, which is imported");
}

#[test]
fn archives_inside_archives_stay_within_the_limits() {
    let refusal = |archive: &[u8]| {
        let options = Options::new().with_unpack_limit(100_000);
        UnDirectory::read("d.zip", archive, &options).unwrap_err().to_string()
    };
    let part = zip("blanks", &[b' '; 60_000]);
    let expected = "d.zip: the file unpacks to more than the limit of 100000 bytes";
    assert_eq!(refusal(&zip_of(&[("a.zip", &part), ("b.zip", &part)])), expected);
    let deep = (0..4).fold(archive(MESSAGE, SEGMENTS), |inner, _| zip("inner.zip", &inner));
    assert_contains(&refusal(&deep), "more than 4 deep");

    let names: Vec<_> = (0..200).map(|number| number.to_string()).collect();
    let many = |content, count| {
        zip_of(&names[..count].iter().map(|name| (name.as_str(), content)).collect::<Vec<_>>())
    };
    let inner = many(b"", 200);
    assert_contains(&import(&many(&inner, 51), &[]).unwrap_err(), "more than 10000 files");
}

#[test]
fn many_rows_of_a_wide_segment_are_refused_before_they_are_spelled_out() {
    let rows: String = (1000..3000).map(|position| format!("{position} XYZ Crate M 1\n")).collect();
    let message = MESSAGE.replace("0140   UNT", &format!("{rows}9999 UNT"));
    let segments = SEGMENTS.to_owned() + &"060 9004 WEIGHT C n..9\n".repeat(90);
    assert_contains(&import(&archive(&message, &segments), &[]).unwrap_err(), "100000 values");
}

#[test]
fn a_changed_line_gives_a_description_or_an_error_in_the_directory() {
    let changes = |text: &'static str| {
        let lines = text.lines().filter(|line| line.contains(char::is_alphanumeric));
        lines.flat_map(move |line| {
            let half: String = line.chars().take(line.chars().count() / 2).collect();
            let twice = format!("{line}\n{line}");
            [String::new(), half, twice, line.replace(" M ", " C "), line.replace(" 1 ", " 7 ")]
                .map(|changed| text.replacen(line, &changed, 1))
        })
    };
    let messages = changes(MESSAGE).map(|message| archive(&message, SEGMENTS));
    for archive in messages.chain(changes(SEGMENTS).map(|segments| archive(MESSAGE, &segments))) {
        if let Err(error) = import(&archive, &[]) {
            assert!(error.starts_with("d.zip") && !error.contains("not compile"), "{error}");
        }
    }
}
