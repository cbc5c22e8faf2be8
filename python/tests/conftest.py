from collections.abc import Iterator

import pytest
import torch
from support import END, MODEL, byte_tokenizer
from transformers import AutoTokenizer, PreTrainedTokenizerBase

import uvar


@pytest.fixture(autouse=True)
def _seeded() -> None:
    torch.set_num_threads(1)
    torch.manual_seed(1)


@pytest.fixture(scope="session")
def tokenizer() -> PreTrainedTokenizerBase:
    loaded: PreTrainedTokenizerBase = AutoTokenizer.from_pretrained(MODEL, padding_side="left")
    loaded.pad_token = loaded.eos_token
    return loaded


@pytest.fixture(scope="session")
def engine(tokenizer: PreTrainedTokenizerBase) -> Iterator[uvar.Engine]:
    """An engine over GPT-2's tokens."""
    with uvar.Engine(tokenizer) as started:
        yield started


@pytest.fixture(scope="session")
def letters(tmp_path_factory: pytest.TempPathFactory) -> Iterator[uvar.Engine]:
    """An engine whose tokens are the bytes, and then end-of-sequence."""
    with uvar.Engine(byte_tokenizer(tmp_path_factory.mktemp("bytes")), eos=END) as started:
        yield started
