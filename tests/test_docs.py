import re
import shlex
from pathlib import Path

import pytest

from nothanks_game import cli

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


def code_in(page):
    """Each line of its shell examples, and each span of code."""
    text = page.read_text("utf-8")
    for block in re.findall(r"```sh\n(.*?)```", text, re.DOTALL):
        yield from block.replace("\\\n", "").splitlines()
    prose = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    yield from (" ".join(span.split()) for span in re.findall(r"`([^`]+)`", prose))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_line_parses(page):
    for line in code_in(page):
        if not line.startswith("nothanks ") or line.endswith("--help"):
            continue
        line = re.sub(r"\bN\b", "1", re.sub(r"[][]", "", line))  # As in [--turn N]
        words = shlex.split(line, comments=True)[1:]
        is_only_named = len(words) <= 2 and not any(word.startswith("-") for word in words)
        try:
            cli.parse(words)
        except cli.InputError as error:
            assert is_only_named and "are required" in str(error), line


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_source_file_that_is_named_exists(page):
    sources = ("", "nothanks_game", "nothanks_game/games/*")
    for span in code_in(page):
        is_ours = re.match(r"(actr|app|assets|build_scripts|cli|docs|engine|games|tests|ui)/", span)
        if re.fullmatch(r"[a-z_/]+(\.py)?", span) and (is_ours or re.search(r"/.*\.py", span)):
            patterns = (str(Path(base, span + end)) for base in sources for end in ("", ".py"))
            assert any(any(ROOT.glob(pattern)) for pattern in patterns), span


def test_the_decision_in_the_debugging_page_is_real(nothanks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/debugging.md").read_text("utf-8")
    simulate, trace = (
        re.search(rf"nothanks ({name} [^`\n]*)", page)[1] for name in ("simulate", "trace")
    )
    assert nothanks(*simulate.split())[0] == 0
    quoted = re.search(r"```text\n(.*?)```", page, re.DOTALL)[1].split("   …\n")
    assert all(part in nothanks(*trace.split())[1] for part in quoted)
