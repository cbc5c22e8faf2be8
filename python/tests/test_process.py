"""The engine's process: whatever happens to either side, nothing hangs and nothing is left."""

import gc
import importlib.util
import json
import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import psutil
import pytest
from support import END, byte_tokenizer, eventually, is_gone

import uvar

ENDLESS = uvar.Hole("spin")


@dataclass
class Spinner:
    """Starts engines whose language has a rule that never returns."""

    tokenizer: Path
    flags: list[str]
    sign: Path

    def start(self, timeout: float = 60) -> uvar.Engine:
        return uvar.Engine(self.tokenizer, eos=END, flags=self.flags, timeout=timeout)

    def is_spinning(self) -> bool:
        return eventually(self.sign.exists)

    def script(self, code: str) -> list[str]:
        start = f"engine = uvar.Engine({str(self.tokenizer)!r}, eos={END}, flags={self.flags!r})"
        return [sys.executable, "-uc", f"import os, time, uvar\n{start}\nprint(engine.pid)\n{code}"]


@pytest.fixture
def spinner(tmp_path: Path) -> Spinner:
    spec = importlib.util.find_spec("_uvar_engine")
    assert spec
    framework = (Path(str(spec.origin)).parent / "dist/elaborator/index.js").as_uri()
    sign, file = tmp_path / "spinning", tmp_path / "language.mjs"
    file.write_text(f"""
        import {{ writeFileSync }} from "node:fs"
        import {{ baseType, defineLanguage, sort }} from {json.dumps(framework)}
        let isArmed = "SPIN_AT_ONCE" in process.env
        const spin = sort("expr", "an expression").define("Spin", ["spin"], () => {{
          if (!isArmed) return
          writeFileSync({json.dumps(str(sign))}, "")
          for (;;);
        }})
        export default defineLanguage({{ types: {{ Unit: baseType("Unit") }}, primitives: [spin] }})
        isArmed = true
    """)
    return Spinner(byte_tokenizer(tmp_path), ["--front-end", str(file)], sign)


@pytest.fixture
def pool() -> Iterator[ThreadPoolExecutor]:
    with ThreadPoolExecutor() as threads:
        yield threads


def test_a_death_fails_the_call_that_waits_and_all_later_ones(
    spinner: Spinner, pool: ThreadPoolExecutor
) -> None:
    with spinner.start() as engine:
        matcher = engine.matcher(uvar.Regex("a"))
        waiting = pool.submit(engine.matcher, ENDLESS)
        assert spinner.is_spinning()
        os.kill(engine.pid, signal.SIGKILL)
        with pytest.raises(uvar.EngineError, match="killed by signal 9"):
            waiting.result()
        with pytest.raises(uvar.EngineError, match="killed by signal 9"):
            matcher.mask()
        assert not engine.alive


def test_a_slow_request_holds_up_no_other_thread(spinner: Spinner, pool: ThreadPoolExecutor) -> None:
    with spinner.start() as engine:
        waiting = pool.submit(engine.matcher, ENDLESS)
        assert spinner.is_spinning()
        assert list(engine.matcher(uvar.Regex("a")).mask()) == [ord("a")]
    with pytest.raises(uvar.EngineError, match="closed"):
        waiting.result()
    assert is_gone(engine.pid)


def test_a_deadline_spares_the_engine_but_silence_does_not(spinner: Spinner) -> None:
    with spinner.start(timeout=2) as engine:
        matcher = engine.matcher(uvar.Regex("ab"))
        assert matcher.accept(ord("a"))
        with pytest.raises(uvar.DeadlineError):
            engine.matcher(ENDLESS)
        assert list(matcher.mask()) == [ord("b")]

        os.kill(engine.pid, signal.SIGSTOP)
        with pytest.raises(uvar.EngineError, match="no sign of life"):
            # This is more than the pipe holds.
            matcher.test([0] * 200_000)
        assert is_gone(engine.pid)


def test_the_process_lives_as_long_as_a_matcher_does(spinner: Spinner) -> None:
    engine = spinner.start()
    pid, matcher = engine.pid, engine.matcher(uvar.Regex("a"))
    del engine
    gc.collect()
    assert matcher.accept(ord("a"))
    del matcher
    gc.collect()
    assert eventually(lambda: is_gone(pid))


def test_a_failure_to_start_is_explained(tmp_path: Path) -> None:
    with pytest.raises(uvar.EngineError, match=r"exited with status 1: .*missing\.json"):
        uvar.Engine(tmp_path / "missing.json")
    with pytest.raises(uvar.EngineError, match="--workers must be from 1"):
        uvar.Engine(tmp_path, workers=0)
    with pytest.raises(uvar.EngineError, match=r"cannot run .*nothing"):
        uvar.Engine(tmp_path, command=[str(tmp_path / "nothing")])
    with pytest.raises(uvar.EngineError, match=r"no reply: b'hello"):
        uvar.Engine(tmp_path, command=[sys.executable, "-uc", "print('hello'); input(); input()"])


def test_python_exits_quietly_without_closing(spinner: Spinner) -> None:
    code = "matcher = engine.matcher(uvar.Regex('a'))\nimport sys; assert 'torch' not in sys.modules"
    done = subprocess.run(spinner.script(code), capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert is_gone(int(done.stdout))


def test_a_busy_engine_ends_when_python_is_killed_and_its_fork_lives(spinner: Spinner) -> None:
    code = "if os.fork() == 0: input(); os._exit(0)\nengine.matcher(uvar.Hole('spin'))"
    with subprocess.Popen(spinner.script(code), stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        assert python.stdout
        assert python.stdin
        pid = int(python.stdout.readline())
        try:
            assert spinner.is_spinning()
            python.kill()
            assert eventually(lambda: is_gone(pid))
        finally:
            python.kill()
            python.stdin.write(b"\n")
            if not is_gone(pid):
                os.kill(pid, signal.SIGKILL)


def test_an_engine_that_hangs_as_it_starts_ends_when_python_is_killed(spinner: Spinner) -> None:
    with subprocess.Popen(spinner.script(""), env={**os.environ, "SPIN_AT_ONCE": ""}) as python:
        assert spinner.is_spinning()
        (engine,) = psutil.Process(python.pid).children()
        python.kill()
        try:
            assert eventually(lambda: is_gone(engine.pid))
        finally:
            if not is_gone(engine.pid):
                engine.kill()


def test_a_fork_cannot_use_or_end_its_parents_engine(spinner: Spinner) -> None:
    code = f"""
matcher = engine.matcher(uvar.Regex("a"))
if os.fork() == 0:
    try:
        matcher.mask()
    except uvar.EngineError as error:
        print(error)
    print(*uvar.Engine({str(spinner.tokenizer)!r}, eos={END}).matcher(uvar.Regex("b")).mask())
    raise SystemExit
os.wait()
print(*matcher.mask())
"""
    lines = subprocess.check_output(spinner.script(code), text=True).splitlines()
    assert "make a new Engine" in lines[1]
    assert lines[2:] == ["98", "97"]


def test_an_interrupt_cancels_the_request_and_spares_the_engine(spinner: Spinner) -> None:
    code = """
import psutil, signal; signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    engine.matcher(uvar.Hole("spin"))
except KeyboardInterrupt:
    # The request is cancelled when the engine is idle again.
    while psutil.Process(engine.pid).cpu_percent(0.5) > 2:
        pass
    print(*engine.matcher(uvar.Regex("a")).mask())
"""
    with subprocess.Popen(spinner.script(code), stdout=subprocess.PIPE, start_new_session=True) as python:
        assert spinner.is_spinning()
        os.killpg(python.pid, signal.SIGINT)
        assert python.communicate(timeout=30)[0].split()[1:] == [b"97"]
