//! `acknowledge`

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::support::{Run, edimig, gzip};
use crate::{AT, CURRENT_REQUEST, text};

const US: &str = "9900357000004";

/// A folder with `in` and `out`.
pub struct Gateway(TempDir);

impl Gateway {
    pub fn new<T: AsRef<[u8]>>(files: &[T]) -> Self {
        let gateway = Self(tempfile::tempdir().unwrap());
        fs::create_dir(gateway.path("in")).unwrap();
        for (number, file) in (1..).zip(files) {
            fs::write(gateway.path(&format!("in/{number}")), file).unwrap();
        }
        gateway
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn acknowledge(&self, flags: &[&str]) -> Run {
        let (input, out) = (self.path("in"), self.path("out"));
        edimig(&[&["acknowledge", "--at", AT, "--out", &out, &input], flags].concat())
    }

    /// All that is in `out`, which must be fit to send.
    pub fn written(&self) -> Vec<PathBuf> {
        edimig(&["check", "--use-cases", "--outgoing", "--at", AT, &self.path("out")]).exits(0);
        let entries = fs::read_dir(self.path("out")).unwrap();
        let mut paths: Vec<_> = entries.map(|it| it.unwrap().path()).collect();
        paths.sort();
        paths
    }

    fn count(&self, part: &str) -> usize {
        let holds =
            |path: &PathBuf| String::from_utf8_lossy(&fs::read(path).unwrap()).contains(part);
        self.written().into_iter().filter(holds).count()
    }
}

fn request(reference: &str) -> String {
    text(CURRENT_REQUEST).replace("+R1'", &format!("+{reference}'"))
}

#[test]
fn each_file_gets_what_it_is_due_under_bdews_name() {
    let gas = request("R4").replace("+99", "+98").replace(":500", ":502").replace("::293", "::332");
    let gateway = Gateway::new(&[
        gzip(request("R1").as_bytes()),
        request("R2").replace("LIN+1", "LIN+2").into(),
        request("R3").replace("BGM+311", "BGM+999").into(),
        gas.into(),
    ]);
    let run = gateway.acknowledge(&[]).exits(0).tells("error[Z35]").tells("error[12]");
    assert_eq!(run.stderr.matches("taken to be us: 9900357000004 (electricity)").count(), 1);

    let expected = [
        (1, "APERAK__9900357000004_9900259000002", "1 accepted"),
        (2, "APERAK__9900357000004_9900259000002", "1 rejected"),
        (3, "CONTRL__9900357000004_9900259000002", "the file is rejected"),
        (4, "CONTRL__9800357000004_9800259000002", "the syntax is sound"),
        // The planned start is midnight, when no gas day starts.
        (4, "APERAK__9800357000004_9800259000002", "1 rejected"),
    ];
    assert_eq!((gateway.written().len(), run.text().lines().count()), (5, 5));
    for (line, (number, name, verdict)) in run.text().lines().zip(expected) {
        let (input, output) = (gateway.path(&format!("in/{number}")), gateway.path("out"));
        let start = format!("{input}: wrote {output}/{name}_20261201_");
        assert!(line.starts_with(&start) && line.ends_with(&format!(".txt ({verdict})")), "{line}");
    }
}

#[test]
fn it_says_why_nothing_is_due() {
    let first = Gateway::new(&[request("R1"), request("R2").replace("UNZ+1", "UNZ+2")]);
    first.acknowledge(&[]).exits(0);
    let answers: Vec<_> = first.written().iter().map(|it| fs::read(it).unwrap()).collect();
    let second = Gateway::new(&answers);
    (second.acknowledge(&[]).exits(0))
        .prints("1: nothing is due: in the electricity sector, an APERAK")
        .prints("2: nothing is due: a CONTRL is never answered");
    assert!(second.written().is_empty());
}

#[test]
fn a_file_that_cannot_be_answered_does_not_stop_the_others() {
    let gateway = Gateway::new(&["no EDIFACT".to_owned(), request("R1")]);
    gateway.acknowledge(&[]).exits(1).prints("1: not answered").tells("needs the file's UNB");
    assert_eq!(gateway.count("BGM+312"), 1);
}

#[test]
fn flags_say_who_we_are() {
    let gateway = Gateway::new(&[request("R1")]);
    let run = gateway.acknowledge(&["--id", "9900000000001"]).exits(0).tells("error[7]");
    assert!(!run.prints("CONTRL__9900000000001_9900259000002_").stderr.contains("taken to be us"));
    gateway.acknowledge(&["--id", "9900000000001", "--id", US]).exits(0).prints("1 accepted");
    gateway.acknowledge(&["--sector", "gas"]).exits(2).tells("one from BDEW is for electricity");
    gateway.acknowledge(&["--id", "99"]).exits(2).tells("13 digits");

    let gs1 = request("R1").replace("4:500", "4:14").replace("4::293", "4::9");
    let gateway = Gateway::new(&[gs1]);
    gateway.acknowledge(&[]).exits(2).tells("--sector");
    assert!(gateway.written().is_empty());
    gateway.acknowledge(&["--sector", "electricity"]).exits(0).prints("1 accepted");
    gateway.acknowledge(&["--sector", "gas"]).exits(0).prints("the syntax is sound");
}

#[test]
fn duplicates_are_found_within_a_run_and_across_runs() {
    let gateway = Gateway::new(&[request("R1"), request("R1")]);
    // Naming a file a second time makes no duplicate of it.
    gateway.acknowledge(&[&gateway.path("in/1")]).exits(0);
    assert_eq!((gateway.count("BGM+312"), gateway.count("+4+26+UNB")), (1, 1));

    let gateway = Gateway::new(&[request("R1")]);
    let seen = gateway.path("in/seen.tsv");
    gateway.acknowledge(&["--seen", &seen]).exits(0).prints("1 accepted");
    gateway.acknowledge(&["--seen", &seen]).exits(0).tells("error[26]");
    assert_eq!(fs::read_to_string(seen).unwrap(), "9900259000002\tR1\n");
}

#[test]
fn a_list_of_partners_rejects_strangers() {
    let gateway = Gateway::new(&[request("R1"), request("R2").replace("259000002", "000000001")]);
    let partners = gateway.path("partners.txt");
    fs::write(&partners, "\u{FEFF}# Suppliers\r\n9900259000002  # the first\r\n\r\n").unwrap();
    gateway.acknowledge(&["--partners", &partners]).exits(0);
    assert_eq!((gateway.count("BGM+312"), gateway.count("+4+23+UNB")), (1, 1));

    fs::write(&partners, "9900259000002\n990025900000\n").unwrap();
    gateway.acknowledge(&["--partners", &partners]).exits(2).tells("line 2").prints_nothing();
}

#[test]
fn its_own_answers_are_no_input() {
    let gateway = Gateway::new(&[request("R1")]);
    let arguments =
        ["acknowledge", "--at", AT, "--out", &gateway.path("in/out"), &gateway.path("in")];
    for _ in 0..2 {
        assert_eq!(edimig(&arguments).exits(0).text().lines().count(), 1);
    }
}

#[test]
fn an_unusable_folder_exits_with_2() {
    let gateway = Gateway::new(&[request("R1")]);
    fs::write(gateway.path("out"), "a file").unwrap();
    gateway.acknowledge(&[]).exits(2).tells("cannot create").prints_nothing();
}
