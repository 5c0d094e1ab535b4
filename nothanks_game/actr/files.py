"""Reading and writing an instance file in either of its forms."""

import re
from pathlib import Path

from nothanks_game.actr.actr_file import format_actr, parse_actr
from nothanks_game.actr.csv_file import format_csv, parse_csv
from nothanks_game.actr.instances import InstanceFormat, InstanceSet
from nothanks_game.errors import InputError
from nothanks_game.system.textfile import MEGABYTE, read_text

MAX_BYTES = 20 * MEGABYTE

_OTHER_KINDS = (
    *(".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers", ".tsv", ".sav", ".rds", ".parquet"),
    *(".json", ".jsonl", ".toml", ".yaml", ".yml", ".xml", ".html", ".py", ".r"),
    *(".docx", ".doc", ".odt", ".rtf", ".pdf", ".zip", ".gz"),
)
"""Endings that promise something else than we would write."""


def read_instances(path: Path, form: InstanceFormat) -> InstanceSet:
    text = read_text(path, MAX_BYTES).content
    # Notepad turns mine.actr into mine.actr.txt, so the content decides as well as the name.
    is_actr = path.suffix.casefold() == ".actr" or re.search(r"\(\s*add-dm\b", text, re.I)
    return (parse_actr if is_actr else parse_csv)(text, form, str(path))


def format_instances(instances: InstanceSet, path: Path) -> bytes:
    """The bytes for a file of this name: CSV if it ends in `.csv`, otherwise ACT-R's notation."""
    suffix = path.suffix.casefold()
    if suffix in _OTHER_KINDS:
        raise InputError(
            f"Instances are not written as {suffix}. Name the file {path.stem}.csv, which any "
            f"spreadsheet opens, or {path.stem}.actr."
        )
    return (format_csv if suffix == ".csv" else format_actr)(instances).encode()
