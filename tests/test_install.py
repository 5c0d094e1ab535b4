import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).parent.parent


def test_the_wheel_runs_from_any_folder_with_its_assets(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    shipped = tmp_path / "site/nothanks_game/assets"
    assert {p.relative_to(shipped) for p in shipped.rglob("*")} == {
        p.relative_to(ROOT / "assets") for p in (ROOT / "assets").rglob("*")
    }

    def run(*arguments):
        env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        command = [sys.executable, *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=env, capture_output=True, check=True
        ).stdout

    where = run("-c", "from nothanks_game.system.folders import asset; print(asset(''))")
    assert Path(where.decode().strip()) == shipped.resolve()
    out = run(
        "-m", "nothanks_game", "simulate", "--seats", "tom0,tom1,tom2", "--games", "2", "--json"
    )
    assert json.loads(out)["games"] == 2
