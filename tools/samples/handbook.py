"""Reads as much of a rules file as the search needs for good guesses. It decides no rule."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

from guide import Line, read_lines


@dataclass
class Cell:
    """What one use case says of a row or a field."""

    status: str = ""
    # Each code, with its conditions.
    codes: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)


class Handbook:
    def __init__(self, path: Path) -> None:
        self.use_cases: list[str] = []
        self.definitions: dict[str, str] = {}
        self.lines: list[Line] = []
        for line in read_lines(path):
            words = line.text.split()
            if words[0] == "handbook":
                self.identifier, self.version = words[1:3]
                self.has_ended = "until" in words
            elif words[:2] == ["use", "case"]:
                self.use_cases.append(words[2])
            elif (
                words[0] in ("condition", "constraint", "repetition", "package")
                and words[1].isdigit()
            ):
                number = words[1] + ("P" if words[0] == "package" else "")
                self.definitions[number] = re.sub(r' means ".*| @\w{8}$', "", " ".join(words))
            elif line.text != "format 1":
                self.lines.append(line)

    def cells(self, use_case: str) -> Cell:
        return self._narrow(Cell(), self.lines, self.use_cases.index(use_case))

    def cited(self, text: str) -> list[str]:
        """The definitions that `text` cites, and those that they cite."""
        found = [self.definitions.get(it, "") for it in re.findall(r"\[(\d+P?)", text)]
        return found + [inner for it in found for inner in self.cited(it)]

    def has_conditions(self, status: str) -> bool:
        return any(it.startswith("condition") for it in self.cited(status))

    def _narrow(self, cell: Cell, lines: list[Line], index: int) -> Cell:
        for line in lines:
            text, _, served = line.text.partition("  in ")
            name, _, rest = text.partition(" ")
            if not served or any(self._covers(it, index) for it in served.split()):
                if name == "code" and rest.strip() and not re.match(r" *(must|should|may)", rest):
                    codes = re.split(r"[\[(]|\b(?:should|may)\b", rest)[0]
                    for code in re.findall(r'"[^"]*"|\S+', codes):
                        cell.codes.setdefault(code.strip('"'), rest[len(codes) :])
                    continue
                cell.cells[name] = Cell(rest.strip())
            if line.lines and name in cell.cells:
                self._narrow(cell.cells[name], line.lines, index)
        return cell

    def _covers(self, span: str, index: int) -> bool:
        first, _, last = span.partition("..")
        return self.use_cases.index(first) <= index <= self.use_cases.index(last or first)
