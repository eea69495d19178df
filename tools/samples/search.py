"""Finds a sample for each use case that has no valid one, and writes generated/samples.

Usage: search.py JUDGE [RULES_FILE...]. docs/samples.md explains it.
"""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path

from draft import Node, interchange
from guide import Row, read_guide
from handbook import Handbook
from judge import Judge
from polish import add_content, add_values, harmonize, prune
from repair import Repair, cost

ROOT = Path(__file__).resolve().parents[2]
# Noon in winter, the first minute of a German day and month in summer, and the end of a year.
MOMENTS = ["2026-12-01T12:00:00Z", "2027-06-30T22:00:00Z", "2028-12-31T22:59:00Z"]
EARLIER_MOMENTS = ["2025-12-01T12:00:00Z", "2026-06-30T22:00:00Z"]
BUDGETS = [300, 400, 600]


def find(
    guide: Row, handbook: Handbook, use_case: str, judge: Judge, moments: list[str]
) -> list[str] | None:
    for seed, budget in enumerate(BUDGETS):
        repair = Repair(
            Node(guide, handbook.cells(use_case), handbook).filled(), judge, moments, seed
        )
        if repair.run(budget):
            prune(repair)
            add_content(repair)
            add_values(repair)
            return harmonize(interchange(repair.message), judge, moments)
    nearest, findings = min(repair.judged.items(), key=lambda it: cost(it[1], Counter()))
    print(
        f"{use_case} has no sample. The nearest draft:", nearest.replace("\n", "'"), file=sys.stderr
    )
    for it in findings:
        print(f"  {it.code} {it.path}: {it.text}", file=sys.stderr)
    return None


def update(rules_file: Path, judge: Judge) -> None:
    handbook = Handbook(rules_file)
    guide = read_guide(rules_file.with_name(rules_file.stem.removesuffix(handbook.version) + "mig"))
    target = ROOT / "generated/samples" / f"{rules_file.stem}.txt"
    blocks = target.read_text().split("\n\n")[1:] if target.exists() else []
    stored = {it.split()[0]: [line[:-1] for line in it.splitlines()[1:]] for it in blocks}
    texts = [f"{handbook.identifier} {handbook.version}\n"]
    moments = EARLIER_MOMENTS if handbook.has_ended else MOMENTS
    for use_case in handbook.use_cases:
        segments = stored.get(use_case)
        if not segments or judge.findings(segments, moments):
            segments = find(guide, handbook, use_case, judge, moments)
        if segments:
            texts.append(f"{use_case}\n" + "".join(f"{it}'\n" for it in segments))
    target.write_text("\n".join(texts))
    print(f"{rules_file.name}: {len(texts) - 1} of {len(handbook.use_cases)}", flush=True)


if __name__ == "__main__":
    own_judge = Judge(sys.argv[1])
    for path in [Path(it) for it in sys.argv[2:]] or sorted((ROOT / "spec").glob("*.ahb")):
        update(path, own_judge)
