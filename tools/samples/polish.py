"""Makes a valid draft more like a real message. A change stays only if the draft stays valid."""

from __future__ import annotations

import copy
import re

from draft import Node
from guide import Row
from judge import Judge
from repair import Edit, Repair

# The first segments of the groups that make a message's content.
CONTENT = ("CNI", "DOC", "EQD", "IDE", "LIN", "LOC", "NAD", "SEQ")
MOST_ATTEMPTS = 12
# Values that suit others in the message: what the message holds, and what is then replaced by what.
HARMONIES = [
    (r"MSCONS.*DTM\+163.*DTM\+163", r"1-1\?:1\.8\.1", "1-1?:1.29.0"),
    (r"MSCONS.*QTY.*DTM\+163", r"1-1\?:1\.8\.1", "1-1?:1.9.0"),
    (r"NAD\+MR\+98", r"1-1\?:1\.8\.\d", "7-20?:3.0.0"),
    (r"NAD\+MR\+98", r"1-1\?:1\.29\.0", "7-20?:99.33.17"),
    (r"NAD\+MR\+98", r"1-1\?:1\.9\.\d", "7-0?:33.86.0"),
    ("", r"(LIN\+\d\+\+)\d{13}:Z09", r"\g<1>1-01-1-001:Z09"),
    ("", r"(NAD\+MS\+.*\+)Mustermann[:\w]*:Z0[12]", r"\1Stadtwerke Musterstadt GmbH:::::Z02"),
    ("", r"(NAD\+MR\+.*\+)Mustermann[:\w]*:Z0[12]", r"\1Beispiel Energie AG:::::Z02"),
    ("", r"Mustermann[:\w]*:Z02", "Stadtwerke Musterstadt GmbH:::::Z02"),
    ("", r"Mustermann:::::Z01", "Mustermann:Erika::::Z01"),
    ("", r"\+Musterweg\+", "+Musterweg::12+"),
    ("", r"(DTM\+\w+:\d{4}):104", r"\1:106"),
    ("", r"(DTM\+\w+):\d{4}:104", r"\1:05010504:104"),
    ("", r"(DTM\+\w+:\d{4})\d{4}:106", r"\1:106"),
    (":S2", r"(CCI\+Z19\+\+)\w+", r"\g<1>11XBEISPIEL----Q"),
    ("", r"(CCI\+Z38\+\+)XYZ", r"\1RZ1"),
    ("", r"(CCI\+Z39\+\+)XYZ", r"\1ZZ1"),
    ("", r"APERAK:D:XYZ:UN:XYZ", "APERAK:D:07B:UN:2.2"),
    (r"UCI.*:502", r"9900000000011:50.\+9900000000003:50.", "9800000000013:502+9800000000005:502"),
    (r"UCI.*:502", r"9900000000003:50.\+9900000000011:50.", "9800000000005:502+9800000000013:502"),
]


def prune(repair: Repair) -> None:
    """Removes the repeats that the search added on its way and no rule needs."""
    for node in repair.message.walk():
        for name, row in node.row.rows.items():
            for repeat in reversed(node.nodes[name]):
                others = [it for it in node.nodes[name] if it is not repeat]
                if others or not row.is_required and not node.asks_for(node.cell_of(row)):
                    attempt(repair, Edit(node, name, others))


def add_content(repair: Repair) -> None:
    """Adds one of each kind of group that only outside facts ask for."""
    tried: set[Row] = set()
    for _ in range(MOST_ATTEMPTS):
        wishes = [it for it in absent_groups(repair.message) if it[1] not in tried]
        if not wishes:
            break
        node, row = wishes[0]
        tried.add(row)
        before = snapshot(repair.message)
        Edit(node, row.name, [node.new_child(row)]).swap()
        if not repair.run(60) or not node.nodes[row.name]:
            repair.message = before


def add_values(repair: Repair) -> None:
    """Fills the fields that outside facts may require, such as a postcode."""
    for node in repair.message.walk():
        for name, slot in node.row.slots.items():
            cell = node.cell_of(slot)
            if cell and "must" in cell.status and not node.values[name]:
                any(attempt(repair, Edit(node, name, it)) for it in node.candidates(slot)[:3])


def harmonize(segments: list[str], judge: Judge, moments: list[str]) -> list[str]:
    for sign, old, new in HARMONIES:
        changed = [re.sub(old, new, it) for it in segments]
        is_due = changed != segments and re.search(sign, "'".join(segments))
        if is_due and not judge.findings(changed, moments):
            segments = changed
    return segments


def attempt(repair: Repair, edit: Edit) -> bool:
    edit.swap()
    is_valid = not repair.findings()
    if not is_valid:
        edit.swap()
    return is_valid


def absent_groups(message: Node) -> list[tuple[Node, Row]]:
    wishes = []
    for node in [message, *(it for nodes in message.nodes.values() for it in nodes)]:
        present = {it.group for it in node.row.rows.values() if node.nodes[it.name]}
        for row in node.row.rows.values():
            cell = node.cell_of(row)
            is_content = row.group and row.first_segment().startswith(CONTENT)
            if cell and is_content and row.group not in present and cell.status != "may":
                wishes.append((node, row))
    return wishes


def snapshot(node: Node) -> Node:
    other = copy.copy(node)
    other.values = dict(node.values)
    other.nodes = {name: [snapshot(it) for it in nodes] for name, nodes in node.nodes.items()}
    return other
