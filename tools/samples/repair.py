"""Repairs a draft by what the compiled rules report, one finding at a time."""

from __future__ import annotations

import random
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from draft import Node, interchange
from guide import Row, Slot
from judge import Finding, Judge
from values import fits, spelled_out

# The qualifier by which RFF refers to each kind of location in UTILMD.
LOCATION_REFERENCES = {
    "LOC+Z16": "Z18",
    "LOC+Z17": "Z19",
    "LOC+Z18": "Z32",
    "LOC+Z20": "Z37",
    "LOC+Z22": "Z18",
}


@dataclass
class Edit:
    """A new value for a field, or new repeats for a row."""

    node: Node
    name: str
    content: str | list[Node]

    def swap(self) -> None:
        """Makes the edit, or takes it back."""
        if isinstance(self.content, str):
            self.node.values[self.name], self.content = self.content, self.node.values[self.name]
        else:
            self.node.nodes[self.name], self.content = self.content, self.node.nodes[self.name]


@dataclass
class Place:
    """What a finding concerns: the repeats that lead to it, and a missing row or a field."""

    nodes: list[Node]
    part: Row | Slot | None = None


class Repair:
    def __init__(self, message: Node, judge: Judge, moments: list[str], seed: int) -> None:
        self.message, self.judge, self.moments = message, judge, moments
        self.random = random.Random(seed)
        self.is_bold = seed > 0
        self.judged: dict[str, list[Finding]] = {}

    def findings(self) -> list[Finding]:
        if (text := self.text()) not in self.judged:
            self.judged[text] = self.judge.findings(text.split("\n"), self.moments)
        return self.judged[text]

    def text(self) -> str:
        return "\n".join(interchange(self.message))

    def run(self, budget: int) -> bool:
        """Whether it reaches a valid message before `budget` more drafts are judged."""
        limit, visited, met = len(self.judged) + budget, set(), Counter[tuple[str, str]]()
        for _ in range(budget):
            if not (findings := self.findings()) or len(self.judged) > limit:
                break
            visited.add(self.text())
            finding = min(findings, key=lambda it: met[it.path, it.code])
            met[finding.path, finding.code] += 1
            place = self.locate(finding)
            edits = list(self.direct_edits(finding, place))
            is_stubborn = met[finding.path, finding.code] > 1
            if is_stubborn or not edits or self.is_bold and self.random.random() < 0.3:
                others = list(self.indirect_edits(finding, place))
                self.random.shuffle(others)
                edits += others[:25]
            if best := self.best(edits, visited, met):
                best.swap()
        return not self.findings()

    def best(
        self, edits: list[Edit], visited: set[str], met: Counter[tuple[str, str]]
    ) -> Edit | None:
        """The first edit that lowers the cost, or else the one that raises it least."""
        best, least, before = None, float("inf"), cost(self.findings(), met)
        for edit in edits:
            edit.swap()
            if self.text() not in visited and (own := cost(self.findings(), met)) < least:
                best, least = edit, own
            edit.swap()
            if least < before:
                break
        return best

    def locate(self, finding: Finding) -> Place:
        place, steps = Place([self.message]), re.findall(r"(\w+)(?:\[(\d+)\])?", finding.path)
        for name, index in steps:
            node = place.nodes[-1]
            variants = [
                it
                for row in node.row.rows.values()
                if row.ordered_list == name
                for it in node.nodes[row.name]
            ]
            if index and variants:
                place.nodes.append(variants[int(index)])
            elif row := node.row.rows.get(name):
                if not node.nodes[name] or row.maximum > 1 and not index:
                    return Place(place.nodes, row)
                place.nodes.append(node.nodes[name][int(index or 0)])
            elif name in node.row.slots:
                name = f"{name}/{int(index) + 1}" if index not in ("", "0") else name
                return Place(place.nodes, node.row.slots[name])
        segments = list(self.message.segments())
        index = finding.segment - (1 if segments[0][1].text.startswith("UNH") else 2)
        if not steps and 0 <= index < len(segments):
            node, template = segments[index]
            place.nodes = self.way_to(node, self.message)
            parts = template.elements[finding.element - 1 : finding.element]
            slots = [
                it
                for part in parts
                for it in part[max(finding.component - 1, 0) :]
                if isinstance(it, Slot)
            ]
            place.part = slots[0] if slots else None
        elif finding.element and "value" in place.nodes[-1].row.slots:
            number = re.search(r"\[(\d+)\]\[(\d+)\]$|()", finding.path)
            name = (
                f"value/{int(number[2]) + 1}"
                if number and number[2] not in (None, "0")
                else "value"
            )
            place.part = place.nodes[-1].row.slots[name]
        return place

    def way_to(self, goal: Node, start: Node) -> list[Node]:
        children = (it for repeats in start.nodes.values() for it in repeats)
        if start is goal:
            return [start]
        return next(([start, *way] for it in children if (way := self.way_to(goal, it))), [])

    def rules_of(self, finding: Finding) -> str:
        cited = self.message.handbook.cited("".join(f"[{it}]" for it in finding.conditions.split()))
        return " ".join(cited)

    def direct_edits(self, finding: Finding, place: Place) -> Iterator[Edit]:
        """Changes of the part itself."""
        node, part = place.nodes[-1], place.part
        if "RFF+Z13" in finding.text:
            for holder in self.message.walk():
                for row in holder.row.rows.values():
                    if not holder.nodes[row.name]:
                        yield from self.additions(holder, row, finding)
        elif isinstance(part, Row):
            yield from self.additions(node, part, finding)
        elif isinstance(part, Slot) and finding.code == "surplus":
            yield Edit(node, part.name, "")
        elif isinstance(part, Slot):
            yield from self.changes(node, part, self.rules_of(finding))
        elif len(place.nodes) > 1 and finding.code == "Z29":
            yield from self.additions(place.nodes[-2], node.row, finding)
        elif len(place.nodes) > 1:
            if finding.code not in ("surplus", "Z40"):
                for slot in node.row.slots.values():
                    yield from self.changes(node, slot, self.rules_of(finding))
            yield from self.removal(place.nodes[-2], node)

    def indirect_edits(self, finding: Finding, place: Place) -> Iterator[Edit]:
        """Changes of what its conditions name, and of the rows around it."""
        rules = self.rules_of(finding)
        words = set(re.findall(r"[A-Z\d][\w.-]*", rules))
        for parent, node in zip(place.nodes, place.nodes[1:]):
            yield from self.removal(parent, node)
        if isinstance(place.part, Slot) and place.part.is_optional:
            yield Edit(place.nodes[-1], place.part.name, "")
        for node in self.message.walk():
            for slot in node.row.slots.values():
                if not node.cell_of(slot) and not node.values[slot.name]:
                    continue
                is_named = slot.template.text[:3] in words and names(words, slot.template.text)
                is_named = is_named or f"DE{slot.element}" in words and node in place.nodes
                if slot.element == "3055" and re.search(r"gas|electricity", rules + finding.text):
                    is_named = True
                for edit in list(self.changes(node, slot, rules))[:12]:
                    if is_named or slot.codes and words & {edit.content, node.values[slot.name]}:
                        yield edit
                if is_named and slot.is_optional:
                    yield Edit(node, slot.name, "")
            for row in node.row.rows.values():
                is_sibling = (
                    isinstance(place.part, Row)
                    and node is place.nodes[-1]
                    and row.group == place.part.group != ""
                )
                text = row.first_segment()
                if node.cell_of(row) and (is_sibling or text[:3] in words and names(words, text)):
                    yield from list(self.additions(node, row, finding))[:3]
                    for repeat in node.nodes[row.name]:
                        yield from self.removal(node, repeat)

    def changes(self, node: Node, slot: Slot, rules: str) -> Iterator[Edit]:
        values = node.candidates(slot)
        if not slot.codes and not slot.date_formats and slot.element != "3039":
            # A reference takes its value from the data element that its rule names.
            referred = [
                other.values[it.name]
                for other in self.message.walk()
                for it in other.row.slots.values()
                if it.element and f"DE{it.element}" in rules
            ]
            referred += [f"-{it}" for it in referred if "negative" in rules]
            extra = [it for it in referred + spelled_out(rules) if fits(it, slot)]
            values = values[:2] + extra + values[2:]
        for value in dict.fromkeys(values):
            if value != node.values[slot.name]:
                yield Edit(node, slot.name, value)

    def additions(self, node: Node, row: Row, finding: Finding) -> Iterator[Edit]:
        repeats = node.nodes[row.name]
        # A row without a cell may bring another use case with it.
        if len(repeats) >= min(row.maximum, 8) or not (node.cell_of(row) or row.is_required):
            return
        if "for each this SG4 LOC" in self.rules_of(finding):
            yield from self.one_for_each_location(node, row)
        wanted = re.findall(r"the code (\S+) stands", finding.text)
        for slot in row.slots.values() if repeats or wanted else []:
            child = node.new_child(row)
            taken = [it.values[slot.name] for it in repeats]
            fresh = [it for it in child.candidates(slot) if it not in taken]
            if wanted:
                fresh = [it for it in fresh if it in wanted]
            if fresh and (wanted or child.values[slot.name]):
                child.values[slot.name] = fresh[0]
                yield Edit(node, row.name, [*repeats, child])
        yield Edit(node, row.name, [*repeats, node.new_child(row)])

    @staticmethod
    def one_for_each_location(node: Node, row: Row) -> Iterator[Edit]:
        """Such a rule gives one finding until all are there, so no single repeat is progress."""
        slots = {it.element: it.name for it in row.slots.values()}
        if "1153" in slots and "1154" in slots:
            repeats = []
            for holder, template in node.segments():
                if kind := LOCATION_REFERENCES.get(template.text[:7]):
                    repeats.append(node.new_child(row))
                    location = re.split("[+:]", holder.write(template))[2]
                    repeats[-1].values |= {slots["1153"]: kind, slots["1154"]: location}
            yield Edit(node, row.name, repeats)

    @staticmethod
    def removal(parent: Node, node: Node) -> Iterator[Edit]:
        others = [it for it in parent.nodes[node.row.name] if it is not node]
        if others or not node.row.is_required:
            yield Edit(parent, node.row.name, others)


def cost(findings: list[Finding], met: Counter[tuple[str, str]]) -> int:
    """A finding weighs more each time that it is met, so that the search does not go back to it.

    Faulty syntax and a lost use case weigh most, since they hide all broken rules.
    """
    hiding = sum(it.code == "syntax" or "RFF+Z13" in it.text for it in findings)
    return 50 * hiding + sum(1 + 2 * met[it.path, it.code] for it in findings)


def names(words: set[str], template: str) -> bool:
    """Whether the words hold the first literal of the template, if that comes before its fields."""
    literal = re.match(r"\w{3}[+:]+(\w+)", template)
    return not literal or literal[1] in words
