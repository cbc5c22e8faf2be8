"""Hands a Hugging Face tokenizer to the engine, which reads it as a model's folder."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Protocol, runtime_checkable

Encoder = Callable[[str], list[int]]


class _Encoding(Protocol):
    @property
    def ids(self) -> list[int]: ...


@runtime_checkable
class _Backend(Protocol):
    """A `tokenizers.Tokenizer`."""

    def to_str(self) -> str: ...
    def encode(self, sequence: str, *, add_special_tokens: bool) -> _Encoding: ...


def save_tokenizer(tokenizer: object, folder: Path) -> tuple[Path, Encoder | None]:
    """The tokenizer's file, which is written into `folder` if it has none, and its way to cut a text."""
    if isinstance(tokenizer, str | os.PathLike):
        path = Path(tokenizer).absolute()
        return path / "tokenizer.json" if path.is_dir() else path, None
    backend = getattr(tokenizer, "backend_tokenizer", tokenizer)
    if not isinstance(backend, _Backend):
        raise TypeError(
            f"cannot use a {type(tokenizer).__name__} as a tokenizer: give a fast tokenizer of transformers, "
            "a tokenizers.Tokenizer, or the path of a tokenizer.json or tiktoken file"
        )
    path = folder / "tokenizer.json"
    path.write_text(backend.to_str(), encoding="utf-8")
    if eos := getattr(tokenizer, "eos_token", None):
        (folder / "tokenizer_config.json").write_text(json.dumps({"eos_token": str(eos)}), encoding="utf-8")
    return path, lambda text: backend.encode(text, add_special_tokens=False).ids
