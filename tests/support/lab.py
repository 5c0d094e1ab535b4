import csv

from tests.support.games import SAMPLES

PROTOCOL = SAMPLES / "protocol-v1.toml"


def table(folder, name):
    (path,) = folder.glob(f"data/*-{name}_data.csv")
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
