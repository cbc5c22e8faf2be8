"""Times llguidance's masks for JSON: `time_llguidance.py TOKENIZER_FILE EOS`.

Reads each text's tokens as JSON, and prints the processor milliseconds of each mask with the step after it.
"""

import ctypes
import json
import sys
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from time import process_time_ns

from llguidance import LLMatcher, LLTokenizer


def time_text(start_matcher: Callable[[], LLMatcher], tokens: list[int], words: int) -> list[float]:
    """The first time includes starting the matcher."""
    mask = (ctypes.c_uint32 * words)()
    address, size = ctypes.addressof(mask), ctypes.sizeof(mask)
    times: list[float] = []
    start = process_time_ns()
    matcher = start_matcher()
    for token in tokens:
        matcher.unsafe_compute_mask_ptr(address, size)
        accepted = matcher.consume_token(token)
        times.append((process_time_ns() - start) / 1e6)
        if not accepted or not mask[token // 32] >> (token % 32) & 1:
            raise RuntimeError(f"llguidance refused token {token}: {matcher.get_error()}")
        start = process_time_ns()
    return times


def main() -> None:
    tokenizer = LLTokenizer(Path(sys.argv[1]).read_text(encoding="utf-8"), eos_token=int(sys.argv[2]))
    texts: list[list[int]] = json.load(sys.stdin)
    words = (tokenizer.vocab_size + 31) // 32

    def compiled() -> LLMatcher:
        return LLMatcher(tokenizer, LLMatcher.grammar_from_json_schema({"type": "object"}))

    shared = compiled()

    def reused() -> LLMatcher:
        shared.reset()
        return shared

    once = [time_text(reused, tokens, words) for tokens in texts]
    each = [time_text(compiled, tokens, words) for tokens in texts]
    json.dump({"version": version("llguidance"), "once": once, "each": each}, sys.stdout)


if __name__ == "__main__":
    main()
