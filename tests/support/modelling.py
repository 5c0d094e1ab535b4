import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs/modelling.md"


def haggler(folder):
    """The file of the instance-based player in the docs."""
    source = re.search(r"```python\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)[1]
    (folder / "haggler.py").write_text(source, "utf-8")
    return folder / "haggler.py"
