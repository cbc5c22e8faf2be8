// Runs `time_llguidance.py` in a virtual environment, which it makes the first time.
import { execFileSync, spawnSync } from "node:child_process"
import { join } from "node:path"
import { TOKENIZER_FILE } from "./llama.mjs"

const REQUIREMENT = "llguidance==1.9.1"

const ENVIRONMENT = join(import.meta.dirname, "../.venv")
const IS_WINDOWS = process.platform === "win32"
const PYTHON = join(ENVIRONMENT, IS_WINDOWS ? "Scripts/python.exe" : "bin/python")

const succeeds = (command, ...args) =>
  spawnSync(command, args, { stdio: ["ignore", "ignore", "inherit"] }).status === 0

/** Why llguidance cannot be had, or `undefined` once it is installed. */
function install() {
  const pip = ["-m", "pip", "--disable-pip-version-check"]
  if (
    !succeeds(PYTHON, ...pip, "--version") &&
    !succeeds(IS_WINDOWS ? "python" : "python3", "-m", "venv", "--clear", ENVIRONMENT)
  )
    return "it needs Python 3.10 or later, with venv"
  return succeeds(PYTHON, ...pip, "install", "--only-binary=:all:", REQUIREMENT)
    ? undefined
    : `pip could not install ${REQUIREMENT}`
}

/** What the script prints for these texts, or `undefined` if it cannot be run. */
export function timeLlguidance({ eos, texts }) {
  const obstacle = install()
  if (obstacle) {
    console.log(`llguidance is left out: ${obstacle}.\n`)
    return undefined
  }
  return JSON.parse(
    execFileSync(PYTHON, [join(import.meta.dirname, "time_llguidance.py"), TOKENIZER_FILE, String(eos[0])], {
      input: JSON.stringify(texts),
      maxBuffer: Infinity,
    }),
  )
}
