import zipfile
from dataclasses import replace

import numpy as np
import pytest
from msgspec import Struct

from nothanks_game.errors import InputError
from nothanks_game.system.array_files import ArrayFormat


class Head(Struct):
    step: int


FORMAT = ArrayFormat("a sample", 1, Head, 1000, "Make another.")


@pytest.fixture
def path(tmp_path):
    FORMAT.write(tmp_path / "a.npz", Head(3), {"row": np.arange(4)}, compressed=True)
    return tmp_path / "a.npz"


def test_numpy_opens_it_too(path):
    with np.load(path) as file:
        assert file["row"].tolist() == [0, 1, 2, 3]


def test_a_changed_byte_is_refused_or_changes_nothing_that_is_read(path):
    whole, refused = path.read_bytes(), 0
    for place in range(0, len(whole), 3):
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 0x45]) + whole[place + 1 :])
        try:
            head, arrays = FORMAT.read(path)
        except InputError:
            refused += 1
        else:
            assert head == Head(3)
            assert all(array.tolist() == [0, 1, 2, 3] for array in arrays.values())
    assert refused > len(whole) / 6


@pytest.mark.parametrize(
    ("reader", "cause"),
    [
        ({"version": 2}, "it has version 1, and this program reads 2"),
        ({"name": "weights"}, "as weights: it holds a sample"),
        ({"limit": 100}, "more than 100 bytes"),
        ({"head": int}, "its head.json is wrong"),
    ],
)
def test_another_format_is_named(path, reader, cause):
    with pytest.raises(InputError, match=f"{cause}.*Make another"):
        replace(FORMAT, **reader).read(path)


def test_an_array_of_objects_is_not_unpickled(path):
    with zipfile.ZipFile(path, "a") as archive, archive.open("objects.npy", "w") as member:
        np.save(member, np.array([None]), allow_pickle=True)
    with pytest.raises(InputError, match="damaged, or another kind of file"):
        FORMAT.read(path)
