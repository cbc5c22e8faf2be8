"""The replies of `uvar serve`, which docs/serve.md describes."""

from typing import TypedDict

from uvar._errors import DeadlineError, EmptyMaskError, EngineError, RequestError, UvarError

LINE_LIMIT = 8 * 2**20


class PackedMask(TypedDict):
    like: int
    changes: str


class Reply(TypedDict):
    """Every field that a reply, or an entry of one, can have. Each operation gives some of them."""

    id: int
    ok: bool
    error: str
    code: str
    size: int
    eos: list[int]
    matcher: int
    exact: bool
    accepted: bool
    canFinish: bool
    ended: bool
    mask: str | PackedMask
    steps: "list[Reply]"
    count: int
    allowed: list[bool]
    tokens: list[int]
    text: str


_ERRORS: dict[str, type[UvarError]] = {
    "deadline": DeadlineError,
    "crashed": EngineError,
    "empty-mask": EmptyMaskError,
}


def error_in(reply: Reply) -> UvarError:
    return _ERRORS.get(reply.get("code", ""), RequestError)(reply["error"])
