import fc from "fast-check"

// Every property test is seeded. `SEED=7 npm test` tries other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) })
