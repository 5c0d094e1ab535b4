from nothanks_game.system import extras


def test_a_missing_extra_is_named(refused, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert "needs the 'research' extra" in refused("replicate")


def test_the_projects_own_environment_gets_a_missing_extra(monkeypatch, tmp_path):
    installer = tmp_path / "run.py"
    installer.write_text("import sys\nopen(sys.argv[0] + '.asked', 'w').write(str(sys.argv[1:]))")
    asked = tmp_path / "run.py.asked"
    monkeypatch.setenv("NOTHANKS_INSTALLER", str(installer))
    monkeypatch.setattr(extras, "find_spec", lambda name: asked.exists())
    extras.require("research", "report")
    assert asked.read_text() == "['install', 'research']"
