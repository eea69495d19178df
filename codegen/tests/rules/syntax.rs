//! Reading and printing.

use edimig_codegen::__private::rules::{read_definition, read_rules};

const IN_LAYOUT: &str = r#"format 1

# A made-up handbook.
#
handbook ORDERS:D:09B:UN:demo 1.0 from 2026-10-01 until 2027-03-31  # beside

use case 1 "A \"first\" one"
use case other when BGM+313 and no UCM

package  may

# Above a part.
party  must [1] xor ([2] and [UB1]), should  in 1
party  may  in 1..other
  code      must
    code A "in" * should [1P0..n]  in 1  # beside codes
  RFF:1153
  text/2    in other

package 1
package 2        [1] or [2]

condition 1      no this SG27 IMD++Z09  means "it is offered"  @00ab12cd
condition 2      other SG8 where (DE1050 = that DE1156/2) PIA+5+1-*?:1.8.*/A:SRW DE7140 != DAY/H87
condition 3      if [1] then not (unread or outside "a fact") and sender has role LF/ÜNB
condition 4      every SG10 has (count CAV + 1 > -1.5 and DE7111 in list "kinds" of DE1131)

constraint 901   Z41 day(value) + 2 days - 1 hour <= 2024-01-01T00:00+01:00
constraint 902   Z35 part(value, -2, -1) = "a b" or value matches "*" or value is utc

repetition 2001  exactly 1 where (DE1050 = 1) for each RFF+Z49 if BGM+E01, at most count PIA, unread

# The end.
"#;

fn faults(text: &str) -> Vec<(String, String)> {
    let marked = |it: edimig_codegen::__private::Diagnostic| {
        (text[it.span.start..it.span.end].to_owned(), it.message)
    };
    read_rules(text).1.into_iter().map(marked).collect()
}

#[test]
fn every_construct_is_printed_as_it_was_read() {
    assert_eq!(faults(IN_LAYOUT), []);
    assert_eq!(read_rules(IN_LAYOUT).0.to_string(), IN_LAYOUT);
}

#[test]
fn a_line_of_another_kind_does_not_split_a_part() {
    let text =
        "handbook ORDERS:D:10A:UN:1 1\nuse case 1\nnote must in 1\nuse case 2\nnote may in 2\n";
    let (file, faults) = read_rules(text);
    assert!(faults.is_empty());
    assert_eq!(file.parts.iter().map(|part| part.cells.len()).collect::<Vec<_>>(), [2]);
}

#[test]
fn each_faulty_line_is_one_fault_at_its_place() {
    let cases = [
        ("a must [1] and [2] or [3]", "or", "needs brackets"),
        ("a must [1] [2]", "[2]", "the end of the line"),
        ("a must [1P2..1]", "[1P2..1]", "a number such as"),
        ("a Muss", "Muss", "`must`, `should` or `may`"),
        ("code A", "code A", "under its value"),
        ("condition 1 DE1154 = value is", "is", "the end of the line"),
        ("condition 1 value is blue", "blue", "a kind of value"),
        ("condition 1 this DE1154", "DE1154", "a group or segment"),
        ("condition 1 RFF+A//B", "RFF+A//B", "a segment such as"),
        ("constraint 1 value > 0", "value", "APERAK's code"),
        ("repetition 1 twice", "twice", "`exactly`"),
        ("handbook A 2", "handbook A 2", "stands once"),
    ];
    for (line, marked, message) in cases {
        let faults = faults(&format!("handbook A 1\n{line}\nb must\n"));
        assert!(
            matches!(&faults[..], [(at, it)] if at == marked && it.contains(message)),
            "{faults:?}"
        );
    }
}

#[test]
fn no_line_nests_without_limit() {
    for start in ["(", "not ", "if ", "min(", "value + ", "SG1 where ("] {
        let fault = read_definition(&format!("condition 1 {}", start.repeat(100_000))).unwrap_err();
        assert!(fault.message.contains("32 levels"), "{start}: {}", fault.message);
    }
}
