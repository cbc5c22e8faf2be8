"""One `uvar serve` process, and the requests that wait for it."""

import io
import itertools
import json
import os
import subprocess
import tempfile
import threading
import weakref
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Generic, TypeVar, cast

from uvar._errors import EngineError, RequestError, UvarError
from uvar._protocol import LINE_LIMIT, Reply, error_in

T = TypeVar("T")

_STDERR_SHOWN = 2000
# The seconds beyond its timeout for which the engine may be mute.
_GRACE = 3


class Pending(Generic[T]):
    """A request that has been sent."""

    def __init__(self, connection: "Connection", number: int, read: Callable[[Reply], T]) -> None:
        self._connection = connection
        self._number = number
        self._read = read
        self._future: Future[T | UvarError] = Future()

    def settle(self, reply: Reply | UvarError) -> None:
        if isinstance(reply, UvarError):
            self._future.set_result(reply)
            return
        try:
            self._future.set_result(self._read(reply) if reply["ok"] else error_in(reply))
        except Exception as error:
            self._future.set_result(EngineError(f"cannot read the engine's reply: {error!r}"))

    def outcome(self) -> T | UvarError:
        """Waits for the result or the error, for as long as the engine shows signs of life."""
        connection, silence = self._connection, 0
        probe: Pending[None] | None = None
        try:
            # Seconds are counted, so that the engine is not blamed while this process is suspended.
            while not wait([self._future], timeout=1).done:
                if probe is None or probe._future.done():
                    probe, silence = connection.send({"op": "info"}, lambda _: None), 0
                elif (silence := silence + 1) >= connection.timeout + _GRACE:
                    connection.close(f"the engine gave no sign of life for {silence} s, and was stopped")
        except BaseException:
            connection.tell({"op": "cancel", "request": self._number})
            raise
        return self._future.result()

    def result(self) -> T:
        outcome = self.outcome()
        if isinstance(outcome, UvarError):
            raise outcome
        return outcome


class Connection:
    """Threads of its own write and read the pipes, so that an interrupt never leaves half a line in either.

    It takes no lock after it has started, since finalizers call it from wherever the collector runs.
    """

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self.timeout = timeout
        self.failure: str | None = None
        self._numbers = itertools.count()
        self._waiting: dict[int, Callable[[Reply | UvarError], None]] = {}
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        with _starting:
            self._stderr = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            try:
                # In a session of its own, the engine outlives a Ctrl-C that Python catches.
                self._process = subprocess.Popen(
                    command,
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=self._stderr,
                    start_new_session=True,
                    creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                )
            except OSError as error:
                self._stderr.close()
                raise EngineError(f"cannot run {command[0]}: {error.strerror}") from None
            self._input = cast(IO[bytes], self._process.stdin)
            self._output = cast(IO[bytes], self._process.stdout)
            _connections.add(self)
        for work in (self._write, self._read):
            threading.Thread(target=work, name=f"uvar{work.__name__}", daemon=True).start()

    @property
    def pid(self) -> int:
        return self._process.pid

    def send(self, request: Mapping[str, object], read: Callable[[Reply], T]) -> Pending[T]:
        """`read` runs as the reply arrives, even if nobody waits for it any more."""
        number = next(self._numbers)
        line = _line_of({**request, "deadline": 1000 * self.timeout}, number)
        pending = Pending(self, number, read)
        self._waiting[number] = pending.settle
        if self.failure is None:
            self._outbox.put(line)
        else:
            self._fail_all()
        return pending

    def tell(self, request: Mapping[str, object]) -> None:
        """Sends a request whose reply is of no interest."""
        if self.failure is None:
            self._outbox.put(_line_of(request, next(self._numbers)))

    def close(self, reason: str = "the engine is closed") -> None:
        self.failure = self.failure or reason
        self._outbox.put(None)
        # The engine holds nothing worth saving, and no other signal is sure to end it.
        self._process.kill()
        self._exit_status()
        self._fail_all()

    def disown(self) -> None:
        """In a fork, lets go of the pipes, whose closing tells the engine that its owner has died."""
        self.failure = "the engine belongs to the process that this one was forked from: make a new Engine"
        self._process.returncode = 0
        self._waiting.clear()
        for file in (self._input, self._output, self._stderr):
            file.close()

    def _fail_all(self) -> None:
        with suppress(KeyError):
            while True:
                self._waiting.popitem()[1](EngineError(self.failure))

    def _exit_status(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(timeout=5)
        return self._process.returncode

    def _write(self) -> None:
        # If the pipe breaks, the reader finds out why.
        with self._input, suppress(OSError):
            while (line := self._outbox.get()) is not None:
                rest = memoryview(line)
                while rest:
                    rest = rest[self._input.write(rest) :]

    def _read(self) -> None:
        reason = "the engine's output could not be read"
        try:
            reason = self._read_replies() or self._last_words()
        finally:
            self.close(reason)
            self._output.close()
            self._stderr.close()

    def _read_replies(self) -> str | None:
        # The buffer has a lock, so it wraps the file only here, where a forked process never comes.
        with open(self._output.fileno(), "rb", buffering=2**16, closefd=False) as lines:
            for line in lines:
                if not line.endswith(b"\n"):
                    break
                try:
                    reply: Reply = json.loads(line)
                    self._waiting.pop(reply["id"], _ignore)(reply)
                except (ValueError, KeyError, TypeError):
                    return f"the engine wrote something that is no reply: {line[:200]!r}"
        return None

    def _last_words(self) -> str:
        status = self._exit_status()
        how = f"was killed by signal {-status}" if status and status < 0 else f"exited with status {status}"
        self._stderr.seek(max(0, self._stderr.seek(0, io.SEEK_END) - _STDERR_SHOWN))
        words = self._stderr.read().decode(errors="replace").strip()
        return f"the engine {how}: {words}" if words else f"the engine {how}"


def _ignore(reply: object) -> None:
    pass


def _line_of(request: Mapping[str, object], number: int) -> bytes:
    # The engine could not say which request it refuses, if it could not read the line.
    try:
        text = json.dumps({**request, "id": number, "ordered": False}, allow_nan=False, separators=(",", ":"))
    except (TypeError, ValueError) as error:
        raise RequestError(f"the request is not JSON: {error}") from None
    if len(text) > LINE_LIMIT:
        raise RequestError(f"a request may have at most {LINE_LIMIT} bytes")
    return f"{text}\n".encode()


_connections: weakref.WeakSet[Connection] = weakref.WeakSet()
# A fork waits for this, so that it never inherits a pipe that is not yet among the connections.
_starting = threading.RLock()


def _after_fork() -> None:
    global _starting
    _starting = threading.RLock()
    for connection in _connections:
        connection.disown()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _starting.acquire(),
        after_in_parent=lambda: _starting.release(),
        after_in_child=_after_fork,
    )
