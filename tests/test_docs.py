import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_decision_in_the_debugging_page_is_real(nothanks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/debugging.md").read_text("utf-8")
    simulate, trace = (
        re.search(rf"nothanks ({name} [^`\n]*)", page)[1] for name in ("simulate", "trace")
    )
    assert nothanks(*simulate.split())[0] == 0
    quoted = re.search(r"```text\n(.*?)```", page, re.DOTALL)[1].split("   …\n")
    assert all(part in nothanks(*trace.split())[1] for part in quoted)
