//! `edimig versions`

use std::io::{self, Write};

use clap::Args;
use edimig::use_case::Handbook;
use edimig::{Date, Message, Timestamp, Version};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::flags::parse_moment;
use crate::outcome::{Failure, Status};
use crate::output::{Pipe, json_lines};
use crate::terminal::style::STRONG;

/// List the message versions and handbooks in force
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig versions
  edimig versions --at 2026-09-30T12:00Z
  edimig versions --all --json

Days are those of German legal time, and the last one is included.")]
pub(crate) struct Versions {
    /// The moment, such as 2026-12-01T12:00Z [default: now]
    #[arg(long, value_name = "TIME", value_parser = parse_moment)]
    at: Option<Timestamp>,
    /// Also list what is not in force
    #[arg(long)]
    all: bool,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

impl Versions {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        self.print(&M::versions()).map_err(Failure::writing)?;
        Ok(Status::Success)
    }

    fn print(&self, versions: &[Version]) -> io::Result<()> {
        let (moment, mut output) =
            (self.at.unwrap_or_else(Timestamp::now_utc), Pipe::default().styled());
        if !self.json {
            let head = row(["type", "version", "from", "until", "handbook", "from", "until"], "");
            writeln!(output, "{}", STRONG.paint(head))?;
        }
        for version in versions.iter().filter(|it| self.all || it.is_in_force(moment)) {
            let handbooks = match version.handbooks() {
                all @ [_, ..] if self.all => all.iter().map(Some).collect(),
                _ => vec![version.handbook_at(moment)],
            };
            for handbook in handbooks {
                let is_in_force = version.is_in_force(moment)
                    && handbook.map(Handbook::version)
                        == version.handbook_at(moment).map(Handbook::version);
                let line = Line { version, handbook, is_in_force };
                if self.json {
                    json_lines::write(&mut output, &line)?;
                } else {
                    writeln!(output, "{}", line.row(self.all))?;
                }
            }
        }
        output.flush()
    }
}

/// A version with one of its handbooks.
struct Line<'a> {
    version: &'a Version,
    handbook: Option<&'a Handbook>,
    is_in_force: bool,
}

impl Line<'_> {
    fn row(&self, marks_in_force: bool) -> String {
        let Self { version, handbook, is_in_force } = *self;
        let day = |day: Option<Date>| day.map_or("-".to_owned(), |it| it.to_string());
        let columns: [&str; 7] = [
            version.message_type(),
            version.version(),
            &day(version.first_day()),
            &day(version.last_day()),
            handbook.map_or("-", Handbook::version),
            &day(handbook.and_then(Handbook::first_day)),
            &day(handbook.and_then(Handbook::last_day)),
        ];
        let edition = version.edition().map(|day| format!("edition of {day}"));
        let notes = [edition, (marks_in_force && is_in_force).then(|| "in force".to_owned())];
        row(columns, &notes.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

fn row([kind, version, from, until, handbook, first, last]: [&str; 7], notes: &str) -> String {
    let row = format!(
        "{kind:6}  {version:7}  {from:10}  {until:10}  {handbook:8}  {first:10}  {last:10}  {notes}"
    );
    row.trim_end().to_owned()
}

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { version, handbook, is_in_force } = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("identifier", version.identifier())?;
        map.serialize_entry("type", version.message_type())?;
        map.serialize_entry("version", version.version())?;
        map.serialize_entry("edition", &version.edition())?;
        map.serialize_entry("from", &version.first_day())?;
        map.serialize_entry("until", &version.last_day())?;
        map.serialize_entry("handbook", &handbook.map(Handbook::version))?;
        map.serialize_entry("handbook_from", &handbook.and_then(Handbook::first_day))?;
        map.serialize_entry("handbook_until", &handbook.and_then(Handbook::last_day))?;
        map.serialize_entry("in_force", &is_in_force)?;
        map.end()
    }
}
