"""Asks the compiled rules, through the example `judge` of edimig-messages."""

from __future__ import annotations

import re
import subprocess
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo

GERMANY = ZoneInfo("Europe/Berlin")
FORMATS = {
    "101": "%y%m%d",
    "102": "%Y%m%d",
    "303": "%Y%m%d%H%M?+00",
    "304": "%Y%m%d%H%M%S?+00",
    "401": "%H%M",
    "602": "%Y",
    "610": "%Y%m",
}


@dataclass(frozen=True)
class Finding:
    segment: int
    element: int
    component: int
    code: str
    path: str
    conditions: str
    text: str


class Judge:
    def __init__(self, program: str) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([program], stdin=pipe, stdout=pipe, encoding="utf-8")

    def findings(self, segments: list[str], moments: list[str]) -> list[Finding]:
        """Those at the first of the moments that has any."""
        assert self.process.stdin and self.process.stdout
        template, findings = "'".join(segments) + "'", []
        for moment in moments:
            text = re.sub(r"\{(.*?)\}", lambda it: fill(it[1], moment), template)
            print(f"{moment}\t{text}", file=self.process.stdin, flush=True)
            while (line := self.process.stdout.readline()) != "\n":
                segment, element, component, *texts = line.rstrip("\n").split("\t")
                findings.append(Finding(int(segment), int(element), int(component), *texts))
            if findings:
                break
        return findings


@cache
def fill(placeholder: str, moment: str) -> str:
    """Does what generated/src/sample/times.rs does."""
    anchor, count, code = placeholder.split()
    time, steps = datetime.fromisoformat(moment), int(count)
    if anchor != "now":
        day = time.astimezone(GERMANY).date()
        if anchor.endswith("day"):
            day += timedelta(days=steps)
        elif anchor.endswith("month"):
            year, month = divmod(day.year * 12 + day.month - 1 + steps, 12)
            day = date(year, month + 1, 1)
        else:
            day = date(day.year + steps, 1, 1)
        time = datetime(day.year, day.month, day.day, 6 * anchor.startswith("gas"), tzinfo=GERMANY)
        time = time.astimezone(UTC) if code in ("303", "304") else time
    return time.strftime(FORMATS[code])
