"""The script that ties the numbers on the studies' pages to their stored summaries."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest

from postprocess.results import Results
from sidesway_common.findings import Caution, Verdict

ROOT = Path(__file__).parents[2]
script = SimpleNamespace(**runpy.run_path(str(ROOT / "benchmarks" / "study_numbers.py")))

PAGE = """# Study: sway

**In the frames of ACI 318-19, the drift grew by
12% while θ ≤ 0.10.** See Table 4 of the paper (2021).

| Storeys | Shear |
|---|---|
| 4 | 1,250 |

## Assumptions

The bays are 6.5 m.
"""
QUOTES = """grew by {{ verdicts.growth.value | percent }} while θ ≤ 0.10
{% for row in tables.frames %}| {{ row.storeys }} | {{ row.shear | fixed }} |
{% endfor %}
README: in {{ summary.frames }} frames
"""


def run_of(folder, growth, warnings=()):
    Results(
        kind="sway",
        title="Sway",
        summary={"frames": 15},
        tables={"frames": pd.DataFrame({"storeys": [4], "shear": [1250.2]})},
        verdicts=(Verdict("note", "It grew.", code="growth", value=growth),),
        warnings=warnings,
    ).save(folder, figures="none")
    return folder


@pytest.fixture
def study(tmp_path):
    study = script.Study("sway", tmp_path)
    study.template.parent.mkdir(parents=True)
    study.page.write_text(PAGE, "utf-8")
    study.template.write_text(QUOTES, "utf-8")
    study.readme.write_text("# A\n\n## Findings\n\nIt holds in 15 frames.\n\n## Limits\n\n3 m.\n", "utf-8")
    study.store(run_of(tmp_path / "run", 0.1234))
    return study


@pytest.mark.parametrize(
    ("old", "new"),
    [("12%", "13%"), ("12%", "112%"), ("0.10.", "0.105."), ("1,250", "1,205"), ("See", "It is 0.7. See")],
)
def test_a_changed_or_added_number_is_found(study, old, new):
    assert script.page_faults(study) == []
    study.page.write_text(PAGE.replace(old, new), "utf-8")
    assert script.page_faults(study)


def test_the_findings_of_the_readme_are_checked(study, tmp_path):
    assert script.readme_faults(tmp_path) == []
    study.readme.write_text("# A\n\n## Findings\n\nIt holds in 16 frames.\n", "utf-8")
    assert script.readme_faults(tmp_path)[0] == "README.md does not say: in 15 frames"


def test_a_headline_of_the_readme_is_rounded_from_the_page_that_it_links_to(study, tmp_path):
    (tmp_path / "docs" / "speed.md").write_text("It is 22.24 times as fast.\n", "utf-8")
    findings = study.readme.read_text("utf-8")
    for number, faults in (("22.2", 0), ("22", 0), ("22.3", 1)):
        headline = f"\n## Accuracy and speed\n\nIt is [{number} times](docs/speed.md) as fast in 3D.\n"
        study.readme.write_text(findings + headline, "utf-8")
        assert len(script.readme_faults(tmp_path)) == faults


def test_a_new_run_fails_the_page_until_it_is_updated(study, tmp_path):
    study.store(run_of(tmp_path / "again", 0.087))
    assert script.page_faults(study)
    study.update()
    assert study.page.read_text("utf-8") == PAGE.replace("12%", "9%")


def test_a_quick_run_is_not_stored(study, tmp_path):
    with pytest.raises(SystemExit, match="full run"):
        study.store(run_of(tmp_path / "quick", 0.1, (Caution("Reduced.", "reduced_run"),)))


each_study = pytest.mark.parametrize("bundled", script.studies(), ids=lambda study: study.name)


@each_study
def test_a_pages_numbers_are_those_of_its_stored_summary(bundled):
    assert script.page_faults(bundled) == []


def test_the_readmes_numbers_are_those_of_the_stored_summaries():
    assert script.readme_faults() == []


@each_study
def test_a_page_opens_on_its_finding_and_has_one_figure(bundled):
    text = bundled.page.read_text("utf-8")
    finding = text.split("\n\n")[1]
    assert finding.startswith("**")
    assert finding.split("**")[1].count("\n") < 3
    assert text.count("![") == 1
