#!/usr/bin/env python3
"""Writes the benchmark inputs, the same bytes on every run: inputs.py FOLDER [SCALE].

requests.edi: 10,000 x SCALE REQOTE 1.1c messages. offer.edi: one QUOTES 1.0c with 20,000 x SCALE positions.
Above a SCALE of 2.8 the offer passes the 999,999 segments that UNT can count.
"""

import random
import sys
from pathlib import Path

SENDER, RECEIVER = "9900259000002", "9900357000004"
NAMES = ["P GETTY", "Erika Mustermann", "Team Messwesen", "K. Weber", "Sean O?'Brien", "Netz ?+ Service"]
NOTES = ["Zaehler im Keller links", "Zugang nur nach Absprache mit dem Hausmeister", "Plombe erneuert", "Einbauort?: Technikraum"]
METERS = [["CAV+EHZ:::Z01", "CAV+ETZ", "CAV+ERZ"], ["CAV+AHZ", "CAV+ZTZ", "CAV+ZRZ"], ["CAV+BGZ", "CAV+:::G16"]]
DEVICES = [
    ("Z25", ["MIW:::10", "MBW:::40"], 0.2),
    ("Z64", ["DMU", "TMU"], 0.1),
    ("Z26", ["GSM", "PLC"], 0.3),
    ("Z27", ["RSU", "TSU"], 0.2),
    ("Z28", ["DPA", "BKE"], 0.5),
    ("E12", ["AMR", "MMR"], 0.7),
]
dice = random.Random(1)


def digits(n: int) -> str:
    return "".join(dice.choices("0123456789", k=n))


def day() -> str:
    return f"{dice.randint(2019, 2020)}{dice.randint(1, 12):02}{dice.randint(1, 28):02}"


def minute() -> str:
    return f"{day()}{dice.randint(0, 23):02}{dice.randint(0, 59):02}"


def parties(with_contact: bool, location: str) -> list[str]:
    contact = ["CTA+IC+:" + dice.choice(NAMES)]
    for kind in dice.sample(["EM", "FX", "TE", "AJ", "AL"], dice.randint(1, 3)):
        address = f"kontakt{digits(3)}@example.de" if kind == "EM" else dice.choice(["0", "0", "0", "?+49"]) + digits(10)
        contact.append(f"COM+{address}:{kind}")
    return [f"NAD+MS+{SENDER}::293", *(contact if with_contact else []), f"NAD+MR+{RECEIVER}::293", "NAD+DP", "LOC+172+" + location]


def message(reference: str, guide: str, body: list[str]) -> list[str]:
    return [f"UNH+{reference}+{guide}", *body, f"UNT+{len(body) + 2}+{reference}"]


def request(number: int) -> list[str]:
    billing = dice.random() < 0.5
    kind, date, use_case = ("Z29", 203, 35002) if billing else ("311", 76, 35001)
    body = [f"BGM+{kind}+MKIDI{digits(dice.randint(4, 12))}", f"DTM+137:{minute()}:203", f"DTM+{date}:{day()}:102", f"RFF+Z13:{use_case}"]
    body += parties(dice.random() < 0.8, digits(11) if billing else f"DE{digits(11)}S{digits(19)}")
    return message(f"M{number}", "REQOTE:D:10A:UN:1.1c", [*body, "LIN+1", "UNS+S"])


def position(number: int) -> list[str]:
    out = [f"LIN+{number}++990001000{digits(4)}:Z01", *(["IMD++Z09"] if dice.random() < 0.1 else [])]
    out += [f"QTY+145:{dice.randint(1, 20)}:PCS", f"DTM+94:{dice.randint(1990, 2014)}:602", f"DTM+Z04:{dice.randint(2015, 2030)}:602"]
    out += [f"GIN+BN+{digits(12)}" for _ in range(dice.randint(1, 3))]
    if dice.random() < 0.5:
        out.append("FTX+ACB+++" + ":".join(dice.choices(NOTES, k=dice.randint(1, 3))))
    out += ["CCI+++E13", *dice.choice(METERS)]
    for code, values, chance in DEVICES:
        if dice.random() < chance:
            out += [f"CCI+++{code}", "CAV+" + dice.choice(values)]
    out += [f"MOA+203:{dice.randint(1, 999)}.{digits(2)}", f"PRI+CAL:{dice.randint(1, 999)}.{digits(6)}", f"RFF+Z09:{digits(10)}"]
    return out + ([f"RFF+APF:KAT{digits(4)}:{dice.randint(1, 999)}:1"] if dice.random() < 0.3 else [])


def offer(positions: int) -> list[str]:
    body = ["BGM+310+MKIDI5422", f"DTM+137:{minute()}:203", f"DTM+76:{day()}:102", "IMD++Z08", "RFF+AAV:123456789"]
    body += [f"DTM+171:{minute()}:203", "RFF+Z13:15001", "CUX+2:EUR:4", *parties(True, f"DE{digits(11)}S{digits(19)}")]
    body += [segment for number in range(1, positions + 1) for segment in position(number)]
    return message("Q1", "QUOTES:D:10A:UN:1.0c", [*body, "UNS+S", "MOA+97:2121.50"])


def interchange(messages: list[list[str]]) -> bytes:
    segments = [f"UNB+UNOC:3+{SENDER}:500+{RECEIVER}:500+190401:1200+IC0001", *(s for m in messages for s in m), f"UNZ+{len(messages)}+IC0001"]
    return ("UNA:+.? '" + "".join(s + "'" for s in segments)).encode("latin-1")


if __name__ == "__main__":
    folder, scale = Path(sys.argv[1]), float(sys.argv[2]) if len(sys.argv) > 2 else 1.0
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "requests.edi").write_bytes(interchange([request(n) for n in range(1, int(10_000 * scale) + 1)]))
    (folder / "offer.edi").write_bytes(interchange([offer(int(20_000 * scale))]))
