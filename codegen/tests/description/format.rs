//! The one layout.

use edimig_codegen::__private::format_file;

use crate::{EVERY_CONSTRUCT, HEADER, assert_contains};

pub fn format(text: &str) -> String {
    format_file("test.mig", text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[test]
fn siblings_are_aligned_and_comments_stay() {
    let loose = "\n\n# Head\nmessage  A:D:96A:UN\t\"a  b\"\n\n\n\
        20 M*1 - BGM+{kind:Kind 1001}\"Start\"# why\n\
        \t  example BGM+1 # no comment\n\
        # Parties\n\
        80 R*5 parties SG2 \"Parties\"\n\
        \t90 M - NAD+{ id }\n\
        \t\t# 95 C gone LOC+{_}\n\
        codes Kind\n 1 One \"first\"\n \"2 2\" Two\n Z01 \"third\"\n\n";
    let neat = r#"# Head
message A:D:96A:UN "a  b"

0020 M   -       BGM+{kind: 1001 Kind}  "Start"  # why
  example BGM+1 # no comment
# Parties
0080 R*5 parties SG2  "Parties"
  0090 M - NAD+{id}
  # 95 C gone LOC+{_}
codes Kind
  1     One "first"
  "2 2" Two
  Z01       "third"
"#;
    assert_eq!(format(loose), neat);
    assert_eq!(format(&loose.replace('\n', "\r\n")), neat.replace('\n', "\r\n"));
}

#[test]
fn a_long_name_or_template_moves_only_its_own_row() {
    let long = "a_name_that_is_much_longer_than_all_the_others";
    let rows = format!("1 C id RFF+{{_}} \"Id\"\n2 C {long} FTX+{{{long}}} \"Text\"\n");
    assert_contains(&format(&format!("{HEADER}{rows}")), "\n0001 C id RFF+{_}  \"Id\"\n");
}

#[test]
fn every_comment_is_kept() {
    let commented = EVERY_CONSTRUCT.replace('\n', "\n # note\n");
    let count = |text: &str| text.matches('#').count();
    assert_eq!(count(&format(&commented)), count(&commented));
}
