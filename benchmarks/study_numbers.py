"""Hold the numbers on the studies' pages and in the README against the studies' stored summaries.

Usage: python benchmarks/study_numbers.py check [NAME ...]
       python benchmarks/study_numbers.py store NAME RESULT_FOLDER    (after a full run; then `update`)
       python benchmarks/study_numbers.py update [NAME ...]           (rewrites the numbers on the pages)

Each page docs/studies/NAME.md has two files in docs/studies/summaries. NAME.json is the stored summary.
NAME.quotes is a Jinja template, each line of which gives a phrase or a table's row that the page must hold:

    it added at most {{ summary.largest_growth | percent }} while θ ≤ 0.10
    {% for row in tables.frames %}| {{ row.storeys }} | {{ row.ratio | fixed(2) }} |
    {% endfor %}
    README: took {{ verdicts.p_delta_cost.value | percent(1) }} off

It sees `summary`, the `verdicts` by their codes, and `tables.NAME` as a list of rows. Only the tables that it
names are stored, so keep to small ones. A number that is typed into it, like the 0.10, is an input or a limit
and never a result. A line that starts with "README:" is looked for there.

Every number on a page must lie in such a phrase, but for those in code, in the names of standards, clauses
and years, and under the headings "Assumptions" and "Running it". So must those of the README's "Findings".
Its "Accuracy and speed" quotes no study, so each number there need only stand on a page that it links to.
"""

import argparse
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jinja2

from postprocess.output.plain_data import plain
from postprocess.results import read_results

ROOT = Path(__file__).resolve().parents[1]
README = "README:"
NUMBER = re.compile(r"(?<![\w.])[-−]?\d+(?:,\d{3})*(?:\.\d+)?")
NOT_RESULTS = re.compile(
    r"```.*?```|`[^`]*`|\]\([^)]*\)|^ *\d+\. "
    r"|^## (?:Assumptions|Running it)$.*?(?=^## |\Z)"
    r"|\b(?:ACI|ASCE|FEMA|SNI|EN|IS|NZS)\s+P?\d[\d:-]*(?:\.\d+)?"
    r"|\b(?:Tables?|Eqs?\.|Equations?|Figures?|[Cc]lauses?|[Mm]odels?)\s+\d+(?:\.\d+)*"
    r"(?:\s+(?:and|to)\s+\d+(?:\.\d+)*)?"
    r"|\((?:19|20)\d\d\)|\b[23]D\b",
    re.M | re.S,
)


class Study:
    """A study's page, with its quotes and its stored summary."""

    def __init__(self, name: str, root: Path = ROOT) -> None:
        self.name, self.readme = name, root / "README.md"
        self.page = root / "docs" / "studies" / f"{name}.md"
        self.template = self.page.parent / "summaries" / f"{name}.quotes"
        self.stored = self.template.with_suffix(".json")

    def store(self, folder: Path) -> None:
        results = read_results(folder)
        if results.kind != self.name or any(each.code == "reduced_run" for each in results.cautions):
            raise SystemExit(f"{folder} does not hold a full run of {self.name}.")
        named = sorted(set(re.findall(r"\btables\.(\w+)", self.template.read_text("utf-8"))))
        verdicts = {
            each.code: {"outcome": each.claim or each.outcome, "value": each.value, "limit": each.limit}
            for each in results.verdicts
        }
        tables = {name: results.tables[name].to_dict("records") for name in named}
        kept = _rounded(plain({"summary": results.summary, "verdicts": verdicts, "tables": tables}))
        self.stored.write_text(_a_line_each(kept) + "\n", "utf-8")

    def quotes(self) -> Iterator[tuple[Path, str]]:
        """Yield each phrase, with the file that must hold it."""
        environment = jinja2.Environment(undefined=jinja2.StrictUndefined)
        environment.filters["fixed"] = lambda value, decimals=0: f"{value:,.{decimals}f}".replace("-", "−")
        environment.filters["percent"] = lambda value, decimals=0: f"{value:.{decimals}%}".replace("-", "−")
        template = environment.from_string(self.template.read_text("utf-8"))
        for line in template.render(json.loads(self.stored.read_text("utf-8"))).splitlines():
            if phrase := line.strip().removeprefix(README).strip():
                yield self.readme if line.strip().startswith(README) else self.page, phrase

    def update(self) -> None:
        """Rewrite the numbers of each phrase that is missing, and whose words stand in just one place."""
        for file, phrase in self.quotes():
            text = file.read_text("utf-8")
            any_numbers = NUMBER.pattern.join(map(_pattern, NUMBER.split(phrase)))
            places = list(re.finditer(any_numbers, text))
            if len(places) == 1 and not _places(phrase, text):
                numbers = iter(NUMBER.findall(phrase))
                renewed = NUMBER.sub(lambda _, numbers=numbers: next(numbers), places[0].group())
                file.write_text(text[: places[0].start()] + renewed + text[places[0].end() :], "utf-8")


def studies(root: Path = ROOT) -> list[Study]:
    return [Study(page.stem, root) for page in sorted((root / "docs" / "studies").glob("*.md"))]


def page_faults(study: Study) -> list[str]:
    if not (study.template.is_file() and study.stored.is_file()):
        return [f"{study.page.name} has no quotes, or no stored summary."]
    phrases = [phrase for file, phrase in study.quotes() if file == study.page]
    return _faults(study.page.name, study.page.read_text("utf-8"), phrases)


def readme_faults(root: Path = ROOT) -> list[str]:
    readme = root / "README.md"
    stored = [study for study in studies(root) if study.stored.is_file()]
    phrases = [phrase for study in stored for file, phrase in study.quotes() if file == readme]
    repeated = _section(readme, "Accuracy and speed")
    pages = " ".join((root / page).read_text("utf-8") for page in re.findall(r"\]\(([^)#]+\.md)", repeated))
    known = [float(number.replace(",", "").replace("−", "-")) for number in NUMBER.findall(pages)]
    return _faults(readme.name, _section(readme, "Findings"), phrases) + [
        f"{readme.name} has {number}, which the pages on accuracy and speed do not."
        for number in NUMBER.findall(NOT_RESULTS.sub("", repeated))
        if number.replace(",", "") not in (f"{value:.{len(number.partition('.')[2])}f}" for value in known)
    ]


def _section(file: Path, heading: str) -> str:
    return file.read_text("utf-8").partition(f"\n## {heading}\n")[2].partition("\n## ")[0]


def _faults(name: str, text: str, phrases: list[str]) -> list[str]:
    places = {phrase: _places(phrase, text) for phrase in phrases}
    covered = [match.span() for match in NOT_RESULTS.finditer(text)]
    covered += [span for spans in places.values() for span in spans]
    loose = [n for n in NUMBER.finditer(text) if not any(start <= n.start() < end for start, end in covered)]
    faults = [f"{name} does not say: {phrase}" for phrase, spans in places.items() if not spans]
    for number in loose:
        around = " ".join(text[max(number.start() - 30, 0) : number.end() + 30].split())
        faults.append(f"{name} has {number.group()}, which no quote covers: {around}")
    return faults


def _places(phrase: str, text: str) -> list[tuple[int, int]]:
    """Find a phrase across line ends, but not as a part of a longer number."""
    before = r"(?<![\d−])(?<!\d[.,])" if phrase[0].isdigit() else ""
    after = r"(?![.,]?\d)" if phrase[-1].isdigit() else ""
    return [match.span() for match in re.finditer(before + _pattern(phrase) + after, text)]


def _pattern(words: str) -> str:
    return r"\s+".join(map(re.escape, re.split(r"\s+", words)))


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    return float(f"{value:.7g}") if isinstance(value, float) else value


def _a_line_each(value: Any, depth: int = 3) -> str:
    """Return JSON with a line for each row, so that a new run's changes can be read in the history."""
    if depth and isinstance(value, dict) and any(isinstance(item, dict | list) for item in value.values()):
        items = (f"{json.dumps(key)}: {_a_line_each(item, depth - 1)}" for key, item in value.items())
        return "{\n" + ",\n".join(items) + "\n}"
    if depth and isinstance(value, list) and any(isinstance(item, dict) for item in value):
        return "[\n" + ",\n".join(_a_line_each(item, 0) for item in value) + "\n]"
    return json.dumps(value, ensure_ascii=False)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("action", choices=("check", "store", "update"))
    parser.add_argument("names", nargs="*")
    asked = parser.parse_args()
    if asked.action == "store":
        if len(asked.names) != 2:
            parser.error("store takes a study's name and its result folder")
        Study(asked.names[0]).store(Path(asked.names[1]))
        return
    chosen = [Study(name) for name in asked.names] or studies()
    for study in chosen if asked.action == "update" else ():
        study.update()
    faults = [fault for study in chosen for fault in page_faults(study)]
    if faults := faults + ([] if asked.names else readme_faults()):
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
