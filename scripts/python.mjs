// The Python package's virtual environment, with the package as a user gets it. Run alone, this tests it.
import { spawnSync } from "node:child_process"
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"

const FOLDER = join(import.meta.dirname, "../python")
const ENVIRONMENT = join(FOLDER, ".venv")
const IS_WINDOWS = process.platform === "win32"
const PYTHON = join(ENVIRONMENT, IS_WINDOWS ? "Scripts/python.exe" : "bin/python")

/** uv unpacks torch several times as fast as pip does. */
const INSTALLER = "uv==0.13.15"

/** A release that still has the interface before the current one, for tests/older_vllm.py. */
const OLDER_VLLM = "vllm==0.32.0"

function run(command, ...args) {
  const { status, error } = spawnSync(command, args, { cwd: FOLDER, stdio: "inherit" })
  if (error) console.error(`Cannot run ${command}. This needs Python 3.11 to 3.14, with venv.`)
  if (status !== 0) process.exit(status ?? 1)
}

/** Runs the environment's Python in `python/`, and exits if it fails. */
export const python = (...args) => run(PYTHON, ...args)

const install = (...args) =>
  python("-m", "uv", "pip", "install", "--quiet", "--no-cache", "--system-certs", "--no-deps", ...args)

/** Installs the pinned packages if they have changed, and then builds and installs this one. */
export function setUp() {
  const pins = `${readFileSync(join(FOLDER, "requirements.txt"), "utf8")}${OLDER_VLLM}\n`
  const stamp = join(ENVIRONMENT, "pins.txt")
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== pins) {
    console.log("Installing torch, transformers and vLLM into python/.venv, which takes 6 GB.")
    run(IS_WINDOWS ? "python" : "python3", "-m", "venv", "--clear", ENVIRONMENT)
    python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", INSTALLER)
    install("--only-binary=:all:", "--requirements", "requirements.txt")
    install("--only-binary=:all:", "--target", join(ENVIRONMENT, "older"), OLDER_VLLM)
    writeFileSync(stamp, pins)
  }
  install("--no-build-isolation", "--reinstall", ".")
}

if (process.argv[1] === import.meta.filename) {
  setUp()
  python("-m", "ruff", "check")
  python("-m", "ruff", "format", "--check")
  python("-m", "mypy")
  python("-m", "pytest", ...process.argv.slice(2))
}
