import operator
import weakref
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple, NoReturn, SupportsIndex, TypeVar

from uvar._connection import Connection, Pending
from uvar._errors import RequestError, UvarError
from uvar._mask import Mask, read_mask
from uvar._protocol import Reply, error_in
from uvar._tokenizer import Encoder

if TYPE_CHECKING:
    import torch

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Session:
    """What an engine shares with its matchers. The process lives for as long as any of them holds this."""

    connection: Connection
    size: int
    eos: tuple[int, ...]
    encode: Encoder | None


def _ids(tokens: Iterable[SupportsIndex]) -> list[int]:
    return [operator.index(token) for token in tokens]


class Matcher:
    """Follows one text as a model writes it, and says which tokens may come next. `Engine.matcher` makes one.

    A token may be an `int` or an element of a tensor. A matcher is freed when it is closed or collected.
    """

    def __init__(self, session: Session, opened: Reply, tokens: list[int]) -> None:
        self._session = session
        self._handle = opened["matcher"]
        self._exact = opened["exact"]
        self._tokens = tokens
        self._standing = opened["canFinish"], opened["ended"]
        self._forget = weakref.finalize(
            self, session.connection.tell, {"op": "close", "matcher": self._handle}
        )

    @property
    def exact(self) -> bool:
        """False if some type was not understood, so that ill-typed texts may pass."""
        return self._exact

    def can_finish(self) -> bool:
        """Whether end-of-sequence may come next."""
        return self._standing[0]

    def has_ended(self) -> bool:
        """Whether end-of-sequence has been accepted. After it, only it is allowed."""
        return self._standing[1]

    def tokens(self) -> list[int]:
        """The tokens accepted so far."""
        return self._tokens.copy()

    def text(self) -> str:
        """The constrained text so far, without the prefix, the healed token, the free text or the markers."""
        return self._send("text", lambda reply: reply["text"]).result()

    def mask(self) -> Mask:
        """The tokens that may come next. Raises an `EmptyMaskError` if there are none."""
        return step([self])[0].mask

    def bitmask(self) -> "torch.Tensor":
        """The mask as XGrammar's bitmask: an `int32` tensor with one row."""
        from uvar.torch import bitmask

        return bitmask([self.mask()])

    def accept(self, token: SupportsIndex) -> bool:
        """Takes the token exactly if the mask allows it. False changes nothing."""
        taken = operator.index(token)
        return self._send("accept", lambda reply: self._took([taken], reply), token=taken).result()

    def test(self, tokens: Iterable[SupportsIndex]) -> list[bool]:
        """For each token, whether it may come next. For a few tokens this is cheaper than a mask."""
        return self._send("test", lambda reply: reply["allowed"], tokens=_ids(tokens)).result()

    def validate(self, draft: Iterable[SupportsIndex]) -> int:
        """How many of a draft's first tokens would be accepted, one after another."""
        return self._send("validate", lambda reply: reply["count"], tokens=_ids(draft)).result()

    def forced_tokens(self) -> list[int]:
        """Tokens that can be accepted without asking the model, cut by the tokenizer where it can."""
        forced = self._send("forced", lambda reply: reply).result()
        if forced["text"] and self._session.encode:
            # A tokenizer may add a space or normalise, and then its cut spells another text.
            cut = self._session.encode(forced["text"])
            if cut and self.validate(cut) == len(cut):
                return cut
        return forced["tokens"]

    def rollback(self, count: int) -> None:
        """Takes back the last `count` tokens."""

        def read(reply: Reply) -> None:
            del self._tokens[len(self._tokens) - count :]
            self._took([], reply)

        self._send("rollback", read, count=count).result()

    def fork(self) -> "Matcher":
        """An independent matcher at the same place."""
        return self._send("fork", lambda reply: Matcher(self._session, reply, self.tokens())).result()

    def close(self) -> None:
        """Frees the matcher in the engine."""
        self._forget()

    def __enter__(self) -> "Matcher":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a matcher cannot be copied or pickled: fork it, or send its constraint")

    def _send(self, op: str, read: Callable[[Reply], T], **fields: object) -> Pending[T]:
        if not self._forget.alive:
            raise RequestError("the matcher is closed")
        return self._session.connection.send({"op": op, "matcher": self._handle, **fields}, read)

    def _took(self, tokens: Sequence[int], reply: Reply) -> bool:
        self._standing = reply["canFinish"], reply["ended"]
        if accepted := reply.get("accepted", True):
            self._tokens += tokens
        return accepted


@dataclass(frozen=True)
class Step:
    """What became of one matcher of a batch."""

    accepted: bool
    """False if its token was refused, or there is an `error`. The matcher is then unchanged."""
    error: UvarError | None = None
    _mask: Mask | None = field(default=None, repr=False)
    _first_allowed: int | None = field(default=None, repr=False)

    @property
    def mask(self) -> Mask:
        """The tokens that may come next. This raises the step's `error`, if it has one."""
        if self._mask is None:
            raise self.error or RequestError("the step was asked for no masks")
        return self._mask


def step(
    matchers: Sequence[Matcher], tokens: Iterable[SupportsIndex | None] | None = None, *, masks: bool = True
) -> list[Step]:
    """Gives each matcher its token, if it has one, and computes the masks that follow, all in one request.

    The matchers must be distinct, and of one engine. One that fails does not affect the others.
    """
    given = [None] * len(matchers) if tokens is None else list(tokens)
    if len(given) != len(matchers):
        raise RequestError(f"there are {len(matchers)} matchers, but {len(given)} tokens")
    moves = [Move(m, [] if t is None else [operator.index(t)]) for m, t in zip(matchers, given, strict=True)]
    return send_moves(moves, masks).result() if moves else []


class Move(NamedTuple):
    """An entry of a step. It takes all of `tokens` or none, then finds the first allowed of `candidates`."""

    matcher: Matcher
    tokens: Sequence[int] = ()
    candidates: Sequence[int] = ()


def send_moves(moves: Sequence[Move], masks: bool) -> Pending[list[Step]]:
    session = moves[0].matcher._session
    if any(move.matcher._session is not session for move in moves):
        raise RequestError("the matchers of one step must be of one engine")

    def read(reply: Reply) -> list[Step]:
        steps: list[Step] = []
        found: dict[int, Mask] = {}
        for at, (move, entry) in enumerate(zip(moves, reply["steps"], strict=True)):
            if not entry["ok"]:
                steps.append(Step(False, error_in(entry)))
                continue
            if masks:
                found[at] = read_mask(entry["mask"], found, session.size)
            first = next(compress(move.candidates, entry.get("allowed", ())), None)
            steps.append(Step(move.matcher._took(move.tokens, entry), None, found.get(at), first))
        return steps

    entries = [
        {"matcher": matcher._handle, "tokens": tokens, **({"test": test, "limit": 1} if test else {})}
        for matcher, tokens, test in moves
    ]
    return session.connection.send({"op": "step", "steps": entries, "mask": masks, "packed": True}, read)
