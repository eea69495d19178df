"""The values to try in a field, the most realistic first. They are written as on the wire."""

from __future__ import annotations

import re

from guide import Slot
from handbook import Cell, Handbook

# Stands for an invented party ID that fits the agency beside it.
PARTY = "<party>"
DEVICE = "1ABC0012345678"
IDS = {
    "market-location": ["41373559241", "51238696781"],
    "tranche": ["51238696781"],
    "dormant": ["20072281644"],
    "metering-location": ["DE0001231011500000000000000004711", "DE0001231011500000000000000004712"],
    "grid-location": ["E1688117482"],
    "controllable-resource": ["C816417ST77"],
    "technical-resource": ["D417MLM8164"],
    "phone-number": ["?+49301234567"],
}
BY_SEGMENT = {
    "LOC+Z15": "metering-location",
    "LOC+Z16": "market-location",
    "LOC+Z17": "metering-location",
    "LOC+Z21": "tranche",
    "LOC+Z22": "dormant",
    "RFF+Z18": "market-location",
    "RFF+Z19": "metering-location",
    "RFF+Z20": "tranche",
}
BY_ELEMENT = {
    "0020": "FILE4710",
    "0004": "9900000000011",
    "0010": "9900000000003",
    "1004": "DOC4711",
    "1050": "1",
    "1082": "1",
    "1156": "1",
    "1490": "1",
    "3036": "Mustermann",
    "3039": PARTY,
    "3042": "Musterweg",
    "3124": "Hinterhaus",
    "3148": "edi@example.com",
    "3164": "Berlin",
    "3207": "DE",
    "3224": "1",
    "3251": "10115",
    "3412": "Erika Mustermann",
    "4440": "Beispieltext",
    "7402": "CASE4711",
}
# By the start of the segment and the data element. The amounts of an invoice add up.
BY_START = {
    ("QTY+47", "6060"): "10",
    ("PRI", "5118"): "10",
    ("MOA+203", "5004"): "100",
    ("MOA+125", "5004"): "100",
    ("MOA+161", "5004"): "19",
    ("MOA", "5004"): "119",
    ("FTX+Z17", "4440"): "https?://example.com/values",
    ("FTX+Z18", "4440"): "192.0.2.20",
    ("FTX+Z23", "4440"): "CN=Musterstadt.EMT",
    ("FTX+Z24", "4440"): "CN=Example.CA",
    ("FTX+Z27", "4440"): "192.0.2.10",
    ("FTX+Z28", "4440"): "192.0.2.10",
    ("RFF+Z46", "1154"): "1",
    ("RFF+MG", "1154"): DEVICE,
    ("RFF+Z14", "1154"): DEVICE,
    ("CAV+Z30", "7110"): DEVICE,
    ("AJT", "4465"): "A01",
}
BY_PATTERN = {
    "#-##-#-###": "1-01-1-001",
    "#############": "9990001000649",
    "#############-##": "9991000000721-01",
}
LATER_COMPONENTS = {"3036/2": "Erika", "3042/3": "12"}
# The qualifiers of DTM that end a period.
ENDS = {"36", "93", "156", "159", "164", "206", "265", "471", "472", "Z24", "Z26", "Z35", "Z43"}
# Those that say when something was made.
CREATIONS = {"9", "137", "171", "293", "334"}
# These report on the past; the others mostly plan.
REPORTS = ("COMDIS", "IFTSTA", "INSRPT", "INVOIC", "MSCONS", "REMADV")
PLAIN_DATES = {
    "104": ["05010504"],
    "106": ["0501"],
    "401": ["0000", "0600", "2200"],
    "501": ["08001700"],
    "802": ["1", "3", "12"],
    "803": ["2"],
    "804": ["10"],
    "Z01": ["03MM", "03MQ", "01MT", "30TR"],
}


def candidates(slot: Slot, cell: Cell, handbook: Handbook) -> list[str]:
    rules = " ".join(it for it in handbook.cited(cell.status) if it.startswith("constraint"))
    if slot.date_formats:
        formats = [it for it in slot.date_formats if it in cell.codes] or slot.date_formats
        formats = sorted(formats, key=lambda it: it != "303")
        # A date carries its format code, since that may be a choice.
        return [
            f"{it}:{code}" for code in formats for it in dates(slot, cell, code, rules, handbook)
        ]
    if codes := [it for it in cell.codes if it != "*"] or slot.codes:
        if slot.element in ("3055", "0007"):
            # The sector of a GS1 party is unknown, which would leave rules undecided.
            codes = [it for it in codes if it not in ("9", "14")] or codes
            codes = sorted(
                codes, key=lambda it: (it in ("332", "502")) != (":G" in handbook.identifier)
            )
            return codes
        return sorted(
            codes,
            key=lambda it: (
                it not in ("EM", "DE", "MG"),
                handbook.has_conditions(cell.codes.get(it, "")),
            ),
        )
    if slot.template.text.startswith("DTM"):
        return [slot.example, "0501", "05010504", "{month 1 303}", "{day 0 102}"]
    if slot.element == "3039":
        return [PARTY]
    kinds = re.findall(r"value is ([a-z-]+)", rules)
    if slot.element in ("3225", "1154"):
        kinds.insert(0, BY_SEGMENT.get(slot.template.text[:7], ""))
    values = [it for kind in kinds for it in IDS.get(kind, [])]
    _, _, component = slot.name.partition("/")
    own = LATER_COMPONENTS.get(f"{slot.element}/{component}", BY_ELEMENT.get(slot.element, ""))
    for (start, element), value in reversed(BY_START.items()):
        if slot.template.text.startswith(start) and slot.element == element:
            own = value
    # The guides' examples have these for any device and any market partner.
    if slot.example == "8465929523":
        own = DEVICE
    if slot.example in ("1234567890128", "9900259000002"):
        own = "9800000000021" if ":G" in handbook.identifier else "9900000000029"
    if slot.template.text.startswith("CAV") and slot.example == "XYZ":
        own = "H0" if slot.name == "code" else "SLS"
    if slot.name == "period_id":
        own = "1"
    values.insert(0 if slot.element == "3148" else len(values), own)
    if slot.example.isascii() and slot.example != "X":
        values.append(slot.example)
    values += spelled_out(rules) + (["REF4710"] if slot.element == "1154" else [])
    values += ["1", "2", "0", "3", "-1", "1000", "4711"]
    values.append("1" * int(re.sub(r"\D", "", slot.format)) if ".." not in slot.format else "")
    return [it for it in dict.fromkeys(values) if fits(it, slot)]


def spelled_out(rules: str) -> list[str]:
    """A value for each pattern and each literal in the rules."""
    values = []
    for patterns in re.findall(r'matches "([^"]*)"', rules):
        for pattern in patterns.split("|")[:6]:
            values.append(
                BY_PATTERN.get(pattern, re.sub(r"[#?*]", "1", pattern).replace(":", "?:"))
            )
    for literals in re.findall(r"(?:value\)?|DE\d{4}) = ([A-Z\d][\w/.-]*)", rules):
        values += [it for it in literals.split("/") if not it.startswith("DE")]
    for patterns in re.findall(r"PIA\+\w+\+(\S+)", rules):
        values += [it.rstrip("),").replace("*", "0") for it in patterns.split("/")]
    values += ["1234567890123456"] if "length(value) = 16" in rules else []
    return values


def fits(value: str, slot: Slot) -> bool:
    length, limit = len(re.sub(r"\?(.)", r"\1", value)), int(re.sub(r"\D", "", slot.format))
    if slot.format.startswith("n") and not re.fullmatch(r"-?\d+(\.\d+)?", value):
        return False
    return 0 < length <= limit if ".." in slot.format else length == limit


def dates(slot: Slot, cell: Cell, code: str, rules: str, handbook: Handbook) -> list[str]:
    if code in PLAIN_DATES:
        return PLAIN_DATES[code]
    qualifier = slot.template.text[4:].partition(":")[0]
    is_past = handbook.identifier.startswith(REPORTS) or re.search(r"value <= (now|message)", rules)
    first = (-2 if is_past else 1) + (qualifier in ENDS)
    times = [
        f"month {first}",
        f"month {first + 1}",
        f"month {first - 1}",
        "day 1",
        "day 0",
        "day -1",
    ]
    times += ["day 10", "day 30", "month 3", "month -3", "year 1", "year 2", "year 0"]
    if code == "602":
        times = ["year 0", "year 1", "year 2", "year -1"]
    if qualifier == "Z25":
        times.insert(0, "day 1")
    if qualifier == "265":
        times[:0] = ["day 30", "day 10"]
    if code in ("303", "304"):
        gas = [f"gas-{it}" for it in times]
        is_gas = (
            "[UB2]" in cell.status or ":G" in handbook.identifier and "[UB1]" not in cell.status
        )
        times = [it for pair in (zip(gas, times) if is_gas else zip(times, gas)) for it in pair]
        times.insert(0 if qualifier in CREATIONS else 6, "now 0")
    elif qualifier in CREATIONS:
        times.insert(0, "day 0")
    return [f"{{{it} {code}}}" for it in dict.fromkeys(times)]
