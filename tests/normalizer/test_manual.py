"""The example that opens a page of the manual does what the page says."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.kit import ROOT, esg, write

PAGES = sorted([ROOT / "README.md", *ROOT.glob("docs/*.md")])
WITH_EXAMPLE = ["normalizing", "models", "generating", "many-targets", "golden", "api"]


@pytest.mark.parametrize("page", WITH_EXAMPLE)
def test_the_opening_example_prints_what_is_shown(tmp_path, page):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    opening = (ROOT / "docs" / f"{page}.md").read_text().partition("\n## ")[0]
    printed, shown = "", []
    for language, file, text in re.findall(r"```(\w+)(?: title=(\S+))?\n(.*?)```", opening, re.S):
        if file:
            write(tmp_path, text, file)
        elif language == "python":
            printed = subprocess.check_output([sys.executable, "-c", text], cwd=tmp_path, text=True)
        elif language == "sh":
            for program, *arguments in map(shlex.split, text.splitlines()):
                done = esg(*arguments, command=program, cwd=tmp_path)
                assert done.returncode == 0, done.stderr
                printed = done.stdout + done.stderr
        else:
            shown = [line.strip() for line in text.splitlines()]
            assert [line for line in map(str.strip, printed.splitlines()) if line in shown] == shown
    assert shown


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        linked = page.parent / file if file else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text().lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", one).replace(" ", "-") for one in headings]
