from nothanks_game.system import extras


def test_a_missing_extra_is_named(refused, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert "needs the 'research' extra" in refused("replicate")
