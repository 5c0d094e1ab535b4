"""Files of arrays under a versioned JSON head. They are NumPy's .npz, and never hold a pickle."""

import io
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from tokenize import TokenError
from typing import BinaryIO, Generic, TypeVar
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

import msgspec
import numpy as np
from msgspec import Struct

from nothanks_game.errors import InputError, reason
from nothanks_game.system import host
from nothanks_game.system.storage import replace_file

Head = TypeVar("Head", bound=Struct)

_HEAD = "head.json"
_DAMAGE = (BadZipFile, EOFError, KeyError, RuntimeError, TokenError, ValueError, zlib.error)


class _Label(Struct):
    format: str
    version: int


@dataclass(frozen=True)
class ArrayFormat(Generic[Head]):
    name: str
    version: int
    head: type[Head]
    limit: int
    """In bytes, unpacked."""
    remedy: str
    """What to do about a file that cannot be used."""

    def write(
        self, path: Path, head: Head, arrays: Mapping[str, np.ndarray], compressed: bool = False
    ) -> None:
        """The same contents give the same bytes."""
        data, packing = io.BytesIO(), ZIP_DEFLATED if compressed else ZIP_STORED
        fields = {"format": self.name, "version": self.version, **msgspec.to_builtins(head)}
        with ZipFile(data, "w") as archive:
            archive.writestr(ZipInfo(_HEAD), msgspec.json.encode(fields), packing)
            for name, array in arrays.items():
                member = io.BytesIO()
                np.save(member, array, allow_pickle=False)
                archive.writestr(ZipInfo(f"{name}.npy"), member.getbuffer(), packing)
        replace_file(path, data.getvalue())

    def read(self, path: Path) -> tuple[Head, dict[str, np.ndarray]]:
        with self._opened(path) as file:
            try:
                with ZipFile(file) as archive:
                    if sum(member.file_size for member in archive.infolist()) > self.limit:
                        raise self.refusal(path, f"it holds more than {self.limit:,} bytes")
                    return self._head(path, archive.read(_HEAD)), _arrays(archive)
            except (*_DAMAGE, OSError):  # A damaged offset makes a seek fail.
                raise self.refusal(path, "it is damaged, or another kind of file") from None

    def refusal(self, path: Path, cause: str) -> InputError:
        return InputError(f"Cannot use {path} as {self.name}: {cause}. {self.remedy}")

    def _opened(self, path: Path) -> BinaryIO:
        if path.is_dir():  # Windows would only say that permission is denied.
            raise self.refusal(path, "it is a folder")
        try:
            return host.patiently(lambda: path.open("rb"))
        except OSError as error:
            raise InputError(f"Cannot read {path.absolute()}: {reason(error)}.") from None

    def _head(self, path: Path, text: bytes) -> Head:
        try:
            label = msgspec.json.decode(text, type=_Label)
            if label.format != self.name:
                raise self.refusal(path, f"it holds {label.format}")
            if label.version != self.version:
                cause = f"it has version {label.version}, and this program reads {self.version}"
                raise self.refusal(path, cause)
            return msgspec.json.decode(text, type=self.head)
        except msgspec.DecodeError as error:
            raise self.refusal(path, f"its {_HEAD} is wrong ({error})") from None


def _arrays(archive: ZipFile) -> dict[str, np.ndarray]:
    """Each is read whole first, so that damage fails its checksum before numpy parses it."""
    return {
        name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name)), allow_pickle=False)
        for name in archive.namelist()
        if name.endswith(".npy")
    }
