"""Reads a shipped description as a tree of named rows, the way a rules file sees it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

ROW = re.compile(
    r"\d{4} (?:ordered (\w+)|([MRCDO])(?:\*(\d+))? +([\w-]+)\S* +((?:\{[^}]*\}|[^\s{])+))"
)


@dataclass
class Line:
    """A line of a description or a rules file, with those indented under it."""

    text: str
    lines: list[Line] = field(default_factory=list)


@dataclass(eq=False)
class Slot:
    """A field of a segment."""

    name: str
    template: Template
    element: str
    format: str
    is_optional: bool
    in_brackets: bool
    codes: list[str]
    example: str
    date_formats: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Template:
    """A segment. Its first element is the tag, and a literal is a string."""

    text: str
    elements: list[list[Slot | str]] = field(default_factory=list)


@dataclass(eq=False)
class Row:
    """The message or a named row, with the content of the rows marked `-` in it."""

    name: str
    group: str = ""
    is_required: bool = True
    maximum: int = 1
    ordered_list: str = ""
    layout: list[Template | Row] = field(default_factory=list)
    slots: dict[str, Slot] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)

    def first_segment(self) -> str:
        return self.layout[0].text if isinstance(self.layout[0], Template) else ""


def read_lines(path: Path) -> list[Line]:
    root = Line("")
    open_lines = [(-1, root)]
    for text in path.read_text(encoding="utf-8").splitlines():
        if text.strip() and not text.lstrip().startswith("#"):
            depth, line = len(text) - len(text.lstrip()), Line(text.strip())
            while open_lines[-1][0] >= depth:
                open_lines.pop()
            open_lines[-1][1].lines.append(line)
            open_lines.append((depth, line))
    return root.lines


def split(text: str, separator: str) -> list[str]:
    """Splits outside of braces, and leaves released characters as they are."""
    pieces = [""]
    for token in re.findall(r"\{[^}]*\}|\?.|.", text):
        if token == separator:
            pieces.append("")
        else:
            pieces[-1] += token
    return pieces


def read_guide(path: Path) -> Row:
    lines = read_lines(path)
    code_lists = {
        line.text.split()[1]: [code.text.split()[0].strip('"') for code in line.lines]
        for line in lines
        if line.text.startswith("codes ")
    }
    message = Row("")
    add_rows(message, lines, code_lists, "")
    return message


def add_rows(parent: Row, lines: list[Line], lists: dict[str, list[str]], ordered: str) -> None:
    for line in lines:
        if not (match := ROW.match(line.text)):
            continue
        list_name, status, maximum, name, content = match.groups()
        if list_name:
            add_rows(parent, line.lines, lists, list_name)
            continue
        is_group, row = re.fullmatch(r"SG\d+", content), parent
        if name != "-":
            row = Row(name, content if is_group else "", status in "MR", int(maximum or 1), ordered)
            parent.rows[name] = row
            parent.layout.append(row)
        if is_group:
            add_rows(row, line.lines, lists, "")
        else:
            examples = [it.text[8:] for it in line.lines if it.text.startswith("example ")]
            add_segment(row, content, examples[0] if examples else "", lists)


def add_segment(row: Row, text: str, example: str, lists: dict[str, list[str]]) -> None:
    template = Template(text)
    row.layout.append(template)
    shown = [split(element, ":") for element in split(example, "+")]
    if text.startswith("UNH"):
        del shown[1:2]
    for index, element in enumerate(split(text, "+")):
        parts: list[Slot | str] = []
        template.elements.append(parts)
        examples = shown[index] if index < len(shown) else []
        for part in split(element.strip("[]"), ":"):
            if not part.startswith("{"):
                if text.startswith("DTM") and len(parts) == 2 and isinstance(parts[1], Slot):
                    parts[1].date_formats = part.split("|")
                parts.append(part)
                continue
            head, _, words = part[1:-1].partition(":")
            name, _, count = head.replace("?", "").partition("*")
            name = "value" if name == "_" else name
            element_id = re.search(r"\b\d{4}\b", words)
            value_format = re.search(r"\b(an|a|n)(\.\.)?\d+", words)
            codes = [code for word in words.split() for code in lists.get(word, [])]
            for number in range(1, int(count or 1) + 1):
                slot = Slot(
                    name if number == 1 else f"{name}/{number}",
                    template,
                    element_id[0] if element_id else "",
                    value_format[0] if value_format else "an..35",
                    "?" in head or number > 1,
                    element.startswith("["),
                    codes,
                    examples[len(parts)] if len(parts) < len(examples) else "",
                )
                row.slots[slot.name] = slot
                parts.append(slot)
