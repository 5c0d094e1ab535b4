import re
import tomllib
from unittest.mock import Mock

import pytest
from packaging.requirements import Requirement

from build_scripts import run

PROJECT = tomllib.loads((run.ROOT / "pyproject.toml").read_text("utf-8"))
LOCKED = tomllib.loads((run.ROOT / "uv.lock").read_text("utf-8"))["package"]


@pytest.fixture
def installs(monkeypatch, tmp_path):
    """The options of each install that is asked of uv."""
    asked = []
    (tmp_path / "python").touch()
    monkeypatch.setattr(run, "PYTHON", tmp_path / "python")
    monkeypatch.setattr(run, "STAMP", tmp_path / "stamp")
    monkeypatch.setattr(run, "find_uv", lambda scratch: "uv")
    monkeypatch.setattr(run, "VENV", tmp_path)
    monkeypatch.setattr(run, "call", lambda command: asked.append(" ".join(command[7:])))
    monkeypatch.setattr(run.subprocess, "call", Mock())
    monkeypatch.setattr(run.os, "execv", Mock())
    monkeypatch.setenv("NOTHANKS_INSTALLER", "")
    return asked


def test_playing_installs_the_game_alone_and_once(installs):
    run.main([])
    run.main(["simulate"])
    assert installs == ["--no-default-groups"]


def test_other_commands_add_their_part_and_keep_the_earlier_ones(installs):
    for command in ("build", "test", "build"):
        run.main([command])
    assert installs == [
        "--no-default-groups --group build",
        "--no-default-groups --group build --group test",
    ]


def test_a_new_lock_file_brings_every_installed_part_up_to_date(installs):
    run.STAMP.write_text("an-older-hash play research")
    run.main([])
    assert installs == ["--no-default-groups --extra research"]


def test_every_group_and_extra_can_be_installed():
    parts = {"play", *PROJECT["dependency-groups"], *PROJECT["project"]["optional-dependencies"]}
    assert set(run.PARTS) == parts


@pytest.mark.parametrize(
    ("complaint", "cause"),
    [
        ("Failed to download `numpy`\nerror sending request for url\ndns error", "the network"),
        ("Failed to download `numpy`\nNo space left on device (os error 28)", "disk is full"),
        ("error sending request\ninvalid peer certificate: UnknownIssuer", "not trusted"),
        ("Failed to build `msgspec==0.23.0`\nerror: command 'cc' failed", "not ready-made"),
        ("failed to remove file: Access is denied. (os error 5)", "cannot be written"),
        ("Something new", "The reason is above"),
    ],
)
def test_a_failure_names_its_real_cause(installs, monkeypatch, complaint, cause):
    monkeypatch.setattr(run, "call", Mock(side_effect=run.SetupError(complaint)))
    with pytest.raises(SystemExit) as stopped:
        run.main([])
    assert complaint in stopped.value.code
    assert cause in stopped.value.code
    assert not run.STAMP.exists()


@pytest.mark.parametrize(
    ("system", "machine", "python", "has_wheel"),
    [
        ("linux", "x86_64", "3.11", True),
        ("darwin", "arm64", "3.14", True),
        ("darwin", "x86_64", "3.11", False),
        ("win32", "AMD64", "3.11", False),
        ("linux", "x86_64", "3.15", False),
    ],
)
def test_the_hanabi_oracle_is_never_compiled(system, machine, python, has_wheel):
    tests_need = map(Requirement, PROJECT["dependency-groups"]["test"])
    oracle = next(package for package in tests_need if package.name == "open-spiel")
    facts = {"sys_platform": system, "platform_machine": machine, "python_version": python}
    assert oracle.marker.evaluate(facts) == has_wheel


def test_the_lock_file_has_no_gpu_build():
    names = {package["name"] for package in LOCKED}
    assert {"jaxlib", "numba"} <= names
    assert not [name for name in names if re.search("nvidia|cuda|triton|rocm|tpu|torch", name)]


def test_only_the_train_extra_brings_the_training_libraries():
    (ours,) = (package for package in LOCKED if package["name"] == "nothanks-game")
    extras = dict(ours["optional-dependencies"])
    training = extras.pop("train")
    others = [ours["dependencies"], *extras.values(), *ours["dev-dependencies"].values()]
    libraries = {"jax", "numba", "optax"}
    assert libraries <= {need["name"] for need in training}
    assert not libraries & {need["name"] for needs in others for need in needs}
    assert not [need for needs in others for need in needs if "train" in need.get("extra", ())]
