// Typed masks as users meet them, with Llama 3's vocabulary: `npm run bench masks [parts] [subjects] [settings]`.
// For example, `npm run bench masks hunt rust python seed=7 size=0.5`. With no part or subject, all are run.
import costs from "./masks/costs.mjs"
import first from "./masks/first.mjs"
import hunt from "./masks/hunt.mjs"
import memory from "./masks/memory.mjs"
import peers from "./masks/peers.mjs"
import scopes from "./masks/scopes.mjs"
import { SUBJECTS } from "./masks/subjects.mjs"

const PARTS = { peers, scopes, first, hunt, memory, costs }

/** `size` multiplies every count of texts and walks. `limit` is the seconds after which the hunt stops a walk. */
const DEFAULTS = { seed: 1, size: 1, limit: 60 }

function refuse(word) {
  console.error(
    `"${word}" is not a part, a subject or a setting with a number above 0.\n` +
      `Parts: ${Object.keys(PARTS).join(", ")}\n` +
      `Subjects: ${Object.keys(SUBJECTS).join(", ")}\n` +
      `Settings: ${Object.entries(DEFAULTS)
        .map((entry) => entry.join("="))
        .join(", ")}`,
  )
  process.exit(2)
}

export default async function run(...args) {
  const words = args.flatMap((arg) => arg.split(","))
  const settings = { ...DEFAULTS }
  for (const word of words) {
    const [key, value] = word.split("=")
    if (Object.hasOwn(DEFAULTS, key) && Number(value) > 0) settings[key] = Number(value)
    else if (!Object.hasOwn(PARTS, word) && !Object.hasOwn(SUBJECTS, word)) refuse(word)
  }
  const chosen = (table) => {
    const named = Object.keys(table).filter((name) => words.includes(name))
    return named.length > 0 ? named : Object.keys(table)
  }
  const scaled = (count) => Math.ceil(count * settings.size)
  for (const part of chosen(PARTS)) {
    console.log(`## ${part}, seed ${settings.seed}, size ${settings.size}\n`)
    await PARTS[part]({ ...settings, subjects: chosen(SUBJECTS), scaled })
  }
}
