//! `to-json` and `from-json`

use edimig::Interchange;
use edimig_messages::AnyMessage;
use serde_json::Value;

use crate::support::{edimig, piped, read};
use crate::{REQUEST, message, request, requests};

fn request_json() -> String {
    edimig(&["to-json", REQUEST]).exits(0).text()
}

#[test]
fn the_stream_is_the_serde_form_of_an_interchange() {
    let group = |reference: &str, count| {
        let header = format!("UNG+REQOTE+A+B+190401:1315+{reference}+UN+D:10A'");
        format!("{header}{}UNE+{count}+{reference}'", message().repeat(count))
    };
    let groups = group("G1", 2) + &group("G2", 1);
    let grouped = request().replace(&message(), &groups).replace("UNZ+1", "UNZ+2");
    for file in [requests(3), message(), grouped] {
        let whole = Interchange::<AnyMessage>::parse(file.as_bytes()).unwrap();
        let json = piped(&["to-json"], &file).exits(0).text();
        assert_eq!(json, serde_json::to_string_pretty(&whole).unwrap() + "\n");
        assert_eq!(piped(&["from-json", "-"], json).exits(0).text(), file);
    }
}

#[test]
fn several_interchanges_are_one_document_after_another() {
    let second = requests(2).replace(':', "|").replace("REF0001", "REF0002");
    let file = request() + &second;
    let run = piped(&["to-json"], &file).exits(0).tells("another interchange");
    let apart = [request(), second].map(|it| piped(&["to-json"], it).exits(0).text());
    assert_eq!(run.text(), apart.concat());
    assert_eq!(piped(&["from-json"], run.stdout).exits(0).text(), file);

    piped(&["to-json"], file.replace("UNZ+2", "UNZ+3")).exits(1).prints_nothing();
    let faulty = apart[0].clone() + &apart[1].replace("\"TE\"", "\"XX\"");
    piped(&["from-json"], faulty).exits(1).prints_nothing().tells("document 2: messages[0]");
    let bare = piped(&["to-json"], message()).text();
    for json in [bare.clone() + &apart[0], apart[0].clone() + &bare] {
        piped(&["from-json"], json).exits(1).prints_nothing().tells("each needs an envelope");
    }
}

#[test]
fn warnings_go_to_standard_error() {
    let run = edimig(&["to-json", "samples/cases/reqote-saved-as-utf8.edi"]).exits(0);
    assert_eq!(run.tells("warning: the text was read as UTF-8").text(), request_json());
}

#[test]
fn a_late_fault_leaves_the_document_unfinished() {
    let run = piped(&["to-json"], requests(3000).replace("UNZ+3000", "UNZ+1"));
    let run = run.exits(1).tells("error[29]").prints("\"messages\": [");
    assert!(serde_json::from_slice::<Value>(&run.stdout).unwrap_err().is_eof());
}

#[test]
fn every_fault_is_told() {
    let run = piped(&["to-json"], requests(2).replace("20200101", "20200230"));
    run.exits(1).prints_nothing().tells("message 1, segment 4").tells("message 2, segment 4");
}

#[test]
fn faulty_json_is_refused_with_its_place() {
    let json = request_json();
    let cases = [
        ("\"format\"", "\"fromat\"", "unknown field `fromat`"),
        ("\"format\": 1", "\"format\": 2", "format 2 is unknown"),
        ("\"name\"", "\"nmae\"", "messages[0].reqote-1.1c.sender.contact"),
        ("\"TE\"", "\"XX\"", "sender.contact.channels[0].kind: "),
        ("2020-01-01", "2020-02-30", "planned_start: "),
        ("\"UNOC\",", "\"UNOC\"", "at line 6 column 5"),
        ("\n}", "\n}{}", "document 2: missing field `messages`"),
        ("Jürgen", "Łukasz", "message 1, segment 7 CTA"),
        ("030123", &"0".repeat(513), "too long"),
    ];
    for (from, to, told) in cases {
        assert!(json.contains(from), "{from}");
        piped(&["from-json"], json.replace(from, to)).exits(1).prints_nothing().tells(told);
    }
}

#[test]
fn an_error_does_not_repeat_a_huge_key() {
    let run = piped(&["from-json"], format!("{{\"{}\": 1}}", "k".repeat(100_000))).exits(1);
    assert!(run.tells("at line 1").stderr.len() < 2000);
}

#[test]
fn deep_nesting_is_refused() {
    let json = format!("{{\"messages\": {}", "[".repeat(100_000));
    piped(&["from-json"], json).exits(1).tells("messages[0]");
}

#[test]
fn json_has_a_size_limit() {
    let json = request_json();
    let with_limit = |bytes: usize| piped(&["from-json", "--max-bytes", &bytes.to_string()], &json);
    with_limit(json.len()).exits(0);
    with_limit(json.len() - 1).exits(1).prints_nothing().tells("(--max-bytes)");
}

#[test]
fn json_has_the_limits_of_reading() {
    let (file, longest) =
        (requests(3), "UNB+UNOC:3+9900259000002:500+9900357000004:500+190401:1315+REF0001'");
    let json = piped(&["to-json"], &file).exits(0).text();
    assert!(file.contains(longest));
    let limits = [
        ("--max-segments", message().matches('\'').count()),
        ("--max-message-bytes", message().len()),
        ("--max-segment-bytes", longest.len()),
    ];
    for (flag, size) in limits {
        let (enough, too_little) = (size.to_string(), (size - 1).to_string());
        assert_eq!(piped(&["from-json", flag, &enough], &json).exits(0).text(), file);
        piped(&["from-json", flag, &too_little], &json).exits(1).prints_nothing().tells(flag);
    }
}

#[test]
fn a_limit_stops_json_before_its_structs_are_built() {
    // Building them would fail for another reason.
    let repeats = format!(r#"{{"messages": [{{"list": [{}{{}}]}}]}}"#, "{},".repeat(100));
    let run = piped(&["from-json", "--max-segments", "100"], repeats).exits(1);
    run.tells("messages[0]: reading stopped at the limit of 100 segments");
    let text = format!(r#"{{"messages": ["{}"]}}"#, "a".repeat(400_000));
    piped(&["from-json"], text).exits(1).tells("--max-segment-bytes");
}

#[test]
fn a_guides_maximum_stops_json_before_its_structs_are_built() {
    // INSRPT allows 99 transactions. These lack their fields, which only building them shows.
    let report = |count| {
        let transactions = vec!["{}"; count].join(",");
        let json =
            format!(r#"{{"messages": [{{"insrpt-1.1a": {{"transactions": [{transactions}]}}}}]}}"#);
        piped(&["from-json"], json).exits(1)
    };
    report(99).tells("missing field");
    report(100).tells("messages[0]: a list has more than the 99 entries");
}

#[test]
fn a_fault_in_the_last_message_leaves_no_output() {
    let json = piped(&["to-json"], requests(3000)).exits(0).text();
    let (head, tail) = json.rsplit_once("030123").unwrap();
    let run = piped(&["from-json"], format!("{head}Łódź{tail}"));
    run.exits(1).prints_nothing().tells("message 3000");
}

#[test]
fn groups_must_count_every_message() {
    let mut json = piped(&["to-json"], requests(2)).exits(0).json();
    json["groups"] = serde_json::json!([{"header": {"reference": "G"}, "message_count": 1}]);
    let run = piped(&["from-json"], json.to_string()).exits(1).prints_nothing();
    run.tells("the groups count 1 messages, but there are 2");
}

#[test]
fn the_manuals_json_is_what_the_command_writes() {
    let page = String::from_utf8(read("docs/command.md")).unwrap();
    let json = page.split_once("```json").unwrap().1.split_once("```").unwrap().0;
    let file = piped(&["from-json"], json).exits(0).stdout;
    assert_eq!(piped(&["to-json"], file).exits(0).json(), json.parse::<Value>().unwrap());
}

#[test]
fn a_serialized_finding_is_the_commands_line_without_its_file() {
    let file = crate::support::read(crate::TWO_FAULTS);
    let report = edimig::check::<edimig_messages::AnyMessage>(&file[..], &edimig::Options::new());
    let findings = serde_json::to_value(report.unwrap().findings).unwrap();
    let mut lines = piped(&["check", "--json"], &file).exits(1).json_lines();
    for line in &mut lines {
        assert_eq!(line.as_object_mut().unwrap().remove("file").unwrap(), "-");
    }
    assert_eq!(findings, serde_json::Value::Array(lines));
}
