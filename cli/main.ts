#!/usr/bin/env node
import { createRequire } from "node:module"
import { Command, CommanderError, Option } from "commander"
import { InputError } from "./input.ts"
import { printFailure, tolerateClosedPipes } from "./output.ts"

/** A command. Its code is loaded only when it is called, so that each starts quickly. */
interface Row {
  readonly name: string
  readonly summary: string
  /** Its arguments, as commander spells them, each with its description. */
  readonly args: Readonly<Record<string, string>>
  readonly options?: readonly Option[]
  readonly example: string
  /** `run` takes the arguments, then the options, and gives the exit code. */
  readonly load: () => Promise<{ run(...args: never[]): Promise<number> }>
}

const file = { "<file>": "a .uvar file or a doodle JSON module; - reads standard input" }

const commands: readonly Row[] = [
  {
    name: "check",
    summary: "infer the type of each definition and the goal of each hole",
    args: file,
    example: "examples/png.uvar",
    load: () => import("./commands/check.ts"),
  },
  {
    name: "elaborate",
    summary: "print each definition's tree with a type on every node",
    args: file,
    options: [new Option("--uvars", "show each node's number, which is also its variable")],
    example: "examples/png.uvar --uvars",
    load: () => import("./commands/elaborate.ts"),
  },
  {
    name: "holes",
    summary: "list each hole's goal and bindings, and the shortest texts that fit it",
    args: file,
    example: "examples/png.uvar",
    load: () => import("./commands/holes.ts"),
  },
  {
    name: "mask",
    summary: "show what may be written next in a hole",
    args: file,
    options: [
      new Option("--hole <name>", "the hole, which may be left out if there is only one"),
      new Option("--prefix <text>", "what is already written"),
      new Option("--tokenizer <file>", "a tokenizer.json or tiktoken file; without one, lexemes are shown"),
    ],
    example: "examples/png.uvar --hole entries --prefix 'length /' --tokenizer tokenizer.json",
    load: () => import("./commands/mask.ts"),
  },
  {
    name: "fill",
    summary: "print the file with its holes filled, one after another",
    args: file,
    example: "examples/png.uvar",
    load: () => import("./commands/fill.ts"),
  },
  {
    name: "explain",
    summary: "show the chain of constraints that gives a node its type",
    args: { ...file, "<place>": "LINE:COLUMN, or a node's number" },
    example: "examples/png.uvar 24:35",
    load: () => import("./commands/explain.ts"),
  },
  {
    name: "convert",
    summary: "turn text into doodle's JSON, or that into text",
    args: file,
    options: [
      new Option("--to <form>", "what to write; by default, what the input is not").choices(["text", "json"]),
      new Option("--out <file>", "write to a file and not to standard output"),
    ],
    example: "formats.json --out formats.uvar",
    load: () => import("./commands/convert.ts"),
  },
]

const { version } = createRequire(import.meta.url)("uvar/package.json") as { version: string }

const program = new Command("uvar")
  .description("Infers the types of a format description with holes, and says what may be written in each.")
  .version(version)
  .addHelpText("after", "\nExit codes: 0 on success, 1 when the input has errors, 2 on a wrong call.")
  .exitOverride()

for (const { name, summary, args, options = [], example, load } of commands) {
  const command = program.command(name).description(summary)
  for (const [argument, description] of Object.entries(args)) command.argument(argument, description)
  for (const option of options) command.addOption(option)
  command.option("--json", "print one JSON value and nothing else")
  command.addHelpText("after", `\nExample:\n  uvar ${name} ${example}`)
  command.action(async (...given) => {
    try {
      process.exitCode = await (await load()).run(...(given as never[]))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      const code = error.exitCode === 1 ? "input" : "usage"
      printFailure([{ severity: "error", code, message: error.message, labels: [] }], command.opts())
      process.exitCode = error.exitCode
    }
  })
}

tolerateClosedPipes()
try {
  await program.parseAsync()
} catch (error) {
  if (!(error instanceof CommanderError)) throw error
  process.exitCode = error.exitCode === 0 ? 0 : 2
}
