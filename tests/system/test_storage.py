import pytest

from nothanks_game.system.storage import Journal


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-32", "utf-8-sig"])
def test_a_journal_in_another_encoding_goes_on_in_utf8(tmp_path, encoding):
    path = tmp_path / "journal.jsonl"
    path.write_bytes('{"name":"Åse"}\r\n'.encode(encoding))
    Journal(path).append({"name": "Bjørn"})
    assert path.read_bytes() == '{"name":"Åse"}\n{"name":"Bjørn"}\n'.encode()


def test_a_journal_that_already_mixes_encodings_loses_nothing(tmp_path):
    path = tmp_path / "journal.jsonl"
    mixed = '{"a":1}\n'.encode("utf-16") + b'\n{"b":2}\n{"c":3}\n\n'
    path.write_bytes(mixed)
    Journal(path).append({"d": 4})
    assert path.read_bytes() == mixed.rstrip() + b'\n{"d":4}\n'
