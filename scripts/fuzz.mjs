// Runs the fuzzers and property tests with a new seed and more cases. `SEED=7 npm run fuzz` repeats a run.
import { spawnSync } from "node:child_process"

const { SEED = String(Date.now() % 1e9), RUNS = "50" } = process.env
console.log(`SEED=${SEED} RUNS=${RUNS}`)
const command =
  "vitest run --project unit --testTimeout 0 fuzz syntax solver spelling grammar promises soundness"
process.exitCode =
  spawnSync(command, { shell: true, stdio: "inherit", env: { ...process.env, SEED, RUNS } }).status ?? 1
