"""A message in the making, and its text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from guide import Row, Slot, Template
from handbook import Cell, Handbook
from values import PARTY, candidates

QUALIFIERS = {"9": "14", "293": "500", "332": "502"}


@dataclass(eq=False)
class Node:
    """One repeat of a row."""

    row: Row
    cell: Cell
    handbook: Handbook
    values: dict[str, str] = field(default_factory=dict)
    nodes: dict[str, list[Node]] = field(default_factory=dict)

    def cell_of(self, part: Row | Slot) -> Cell | None:
        holder = self.cell
        if isinstance(part, Row) and part.ordered_list:
            holder = holder.cells.get(part.ordered_list, Cell())
        if "/" in part.name:
            return holder.cells.get(part.name)
        return holder.cells.get(part.name) or holder.cells.get(f"{part.name}/1")

    def candidates(self, slot: Slot) -> list[str]:
        return candidates(slot, self.cell_of(slot) or Cell(), self.handbook)

    def new_child(self, row: Row) -> Node:
        return Node(row, self.cell_of(row) or Cell(), self.handbook).filled()

    def filled(self) -> Node:
        """Adds what the use case asks for without any condition."""
        for name, slot in self.row.slots.items():
            is_required = not slot.is_optional and not slot.in_brackets
            is_wanted = is_required or self.asks_for(self.cell_of(slot))
            self.values[name] = next(iter(self.candidates(slot)), "") if is_wanted else ""
        for name, row in self.row.rows.items():
            is_wanted = row.is_required or self.asks_for(self.cell_of(row))
            self.nodes[name] = [self.new_child(row)] if is_wanted else []
        return self

    def asks_for(self, cell: Cell | None) -> bool:
        if cell is None or cell.status.startswith("may"):
            return False
        statuses = cell.status.split(",") if cell.status else cell.codes.values()
        return any("may" not in it and not self.handbook.has_conditions(it) for it in statuses)

    def walk(self) -> Iterator[Node]:
        yield self
        for repeats in self.nodes.values():
            for node in repeats:
                yield from node.walk()

    def segments(self) -> Iterator[tuple[Node, Template]]:
        for item in self.row.layout:
            if isinstance(item, Template):
                yield self, item
            else:
                for node in self.nodes[item.name]:
                    yield from node.segments()

    def write(self, template: Template) -> str:
        elements = []
        for parts in template.elements:
            slots = [it for it in parts if isinstance(it, Slot)]
            texts = [self.values[it.name] if isinstance(it, Slot) else it for it in parts]
            if slots and slots[0].in_brackets and not any(self.values[it.name] for it in slots):
                texts = []
            if any(it.date_formats for it in slots):
                del texts[2:]
            if PARTY in texts:
                texts[0] = party_id(template.text[4:6], texts[-1])
            elements.append(":".join(texts).rstrip(":"))
        return "+".join(elements).rstrip("+")


def party_id(role: str, agency: str) -> str:
    """An invented ID with the prefix and the check digit of its agency."""
    number = {"MS": 0, "MR": 1}.get(role, 2)
    digits = {"9": "40", "332": "98"}.get(agency, "99") + f"{number:010}"
    weighted = sum(
        int(digit) * (1 + index % 2 * (2 if agency == "9" else 1))
        for index, digit in enumerate(digits)
    )
    return digits + str(-weighted % 10)


def interchange(message: Node) -> list[str]:
    """The segments from UNB to UNZ."""
    body = [node.write(template) for node, template in message.segments()]
    if not body[0].startswith("UNH"):
        body.insert(0, "UNH+...")
    body[0] = body[0].replace("...", f"1+{message.handbook.identifier}")
    parties: dict[str, str] = {}
    for segment in body:
        if segment.startswith(("NAD+MS+", "NAD+MR+")):
            party, *_, agency = segment.split("+")[2].split(":")
            parties.setdefault(segment[4:6], f"{party}:{QUALIFIERS.get(agency, '500')}")
        elif segment.startswith("UCI"):
            parties["MR"], parties["MS"] = segment.split("+")[2:4]
    header = f"UNB+UNOC:3+{parties['MS']}+{parties['MR']}+{{now 0 101}}:{{now 0 401}}+FILE4711"
    return [header, *body, f"UNT+{len(body) + 1}+1", "UNZ+1+FILE4711"]
