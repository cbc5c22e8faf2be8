import base64
import time
from collections.abc import Callable
from pathlib import Path

import psutil

MODEL = "openai-community/gpt2"
GPT2_END = 50256
REPOSITORY = Path(__file__).parents[2]

END = 256
"""End-of-sequence for `byte_tokenizer`."""


def byte_tokenizer(folder: Path) -> Path:
    file = folder / "bytes.tiktoken"
    file.write_bytes(b"".join(b"%b %d\n" % (base64.b64encode(bytes([n])), n) for n in range(256)))
    return file


def eventually(holds: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + 30
    while not holds() and time.monotonic() < deadline:
        time.sleep(0.02)
    return holds()


def is_gone(pid: int) -> bool:
    """An orphan that has exited stays a zombie until the machine's first process waits for it."""
    try:
        return bool(psutil.Process(pid).status() == psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return True
