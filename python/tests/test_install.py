import os
import subprocess
import sys
import venv
from pathlib import Path

from support import END, REPOSITORY, byte_tokenizer


def test_one_pip_install_is_enough_on_a_machine_without_node(tmp_path: Path) -> None:
    """It installs from a copy of the tracked files, which has neither node_modules nor a build."""
    listed = subprocess.check_output(["git", "ls-files", "-coz", "--exclude-standard"], cwd=REPOSITORY)
    for name in filter(None, listed.decode().split("\0")):
        if (REPOSITORY / name).is_file():
            (copy := tmp_path / "clone" / name).parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes((REPOSITORY / name).read_bytes())
    venv.create(tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    bare = {**os.environ, "PATH": str(python.parent), "PYTHONPATH": ""}
    pip = [sys.executable, "-m", "pip", "--python", str(python), "install", "--quiet", "--no-compile"]
    subprocess.run([*pip, "./python"], cwd=tmp_path / "clone", env=bare, check=True)

    code = f"""
import uvar
engine = uvar.Engine({str(byte_tokenizer(tmp_path))!r}, eos={END})
print(engine.matcher(uvar.Expression("go", "int", {{"s": "string"}})).validate([*b"len(s)", {END}]))
"""
    assert subprocess.check_output([python, "-c", code], env=bare, text=True) == "7\n"
    assert len(list(tmp_path.glob("venv/lib/*/site-packages/uvar/py.typed"))) == 1
