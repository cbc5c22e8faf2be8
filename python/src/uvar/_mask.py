import operator
from binascii import a2b_base64
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import SupportsIndex

from uvar._protocol import PackedMask


@dataclass(frozen=True)
class Mask:
    """The tokens that may come next. It supports `in`, `len` and iteration."""

    data: bytes = field(repr=False)
    """Little-endian 32-bit words in XGrammar's layout: token `t` is bit `t % 32` of word `t // 32`."""

    def __contains__(self, token: SupportsIndex) -> bool:
        at, bit = divmod(operator.index(token), 8)
        return 0 <= at < len(self.data) and bool(self.data[at] >> bit & 1)

    def __iter__(self) -> Iterator[int]:
        for at, byte in enumerate(self.data):
            if byte:
                yield from (8 * at + bit for bit in range(8) if byte >> bit & 1)

    def __len__(self) -> int:
        return int.from_bytes(self.data, "little").bit_count()


def read_mask(given: str | PackedMask, earlier: Mapping[int, Mask], size: int) -> Mask:
    """A mask of a reply, which may be given as changes to the mask of an earlier entry."""
    if isinstance(given, str):
        return Mask(a2b_base64(given))
    data = bytearray(earlier[given["like"]].data) if "like" in given else bytearray((size + 31) // 32 * 4)
    words, changes = memoryview(data).cast("I"), memoryview(a2b_base64(given["changes"])).cast("I")
    for at, word in zip(changes[::2], changes[1::2], strict=True):
        words[at] = word
    return Mask(bytes(data))
