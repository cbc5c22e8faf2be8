#!/usr/bin/env node
import { createRequire } from "node:module"
import { Command, CommanderError, Option } from "commander"
import { printable } from "../src/diagnostics/index.ts"
import { languages } from "../src/targets/types/language.ts"
import { amount, count, isTypeScript, repeated } from "./arguments.ts"
import { CommandError, UsageError } from "./errors.ts"
import type { ExtensionOptions } from "./extensions.ts"
import { tolerateClosedPipes } from "./output.ts"
import { type OutputOptions, report } from "./report.ts"

/** A command. Its code is loaded only when it is called, so that each starts quickly. */
interface Row {
  readonly name: string
  readonly summary: string
  /** Its arguments, as commander spells them, each with its description. */
  readonly args: Readonly<Record<string, string>>
  readonly options?: readonly Option[]
  /** It prints JSON whatever it is told, and so takes no `--json`. */
  readonly speaksJson?: boolean
  readonly example: string
  /** `run` takes the arguments, then the options, and gives the exit code. */
  readonly load: () => Promise<{ run(...args: never[]): Promise<number> }>
  /** The same, for a first argument that is a TypeScript file. */
  readonly loadForTypeScript?: Row["load"]
}

const file = { "<file>": "a .uvar file or a doodle JSON module; - reads standard input" }

const holeFile = { "<file>": "a .uvar file, a doodle JSON module or a .ts file; - reads standard input" }

const project = new Option("--project <tsconfig>", "the project of a .ts file, if it is not the nearest")

const bind = new Option("--bind <binding>", "`name: Type`; may be repeated").argParser(repeated(String))
const start = new Option("--start <name>", "the grammar's start symbol, in place of its own")

const out = new Option("--out <file>", "write to a file and not to standard output")

const extension = new Option(
  "--extension <file>",
  "an ES module that adds primitives and types; may be repeated",
).argParser(repeated(String))

const frontEnd = new Option(
  "--front-end <file>",
  "an ES module whose default export is a language from defineLanguage",
)

const subjectOptions = [
  extension,
  frontEnd,
  new Option("--hole <name>", "the file's hole, which may be left out if there is only one"),
  new Option("--language <name>", "a programming language, in place of a file").choices(languages),
  new Option("--goal <type>", "the type that the expression must have"),
  bind,
  new Option("--declarations <file>", "your own types and functions, as JSON"),
]

const programOptions = [
  extension,
  new Option("--root <name>", "the definition to start from").default("main"),
  new Option("--fill <hole=text>", "what to read in place of a hole; may be repeated").argParser(
    repeated(String),
  ),
]

const commands: readonly Row[] = [
  {
    name: "check",
    summary: "infer the type of each definition and the goal of each hole",
    args: file,
    options: [extension, frontEnd],
    example: "examples/png.uvar",
    load: () => import("./commands/check.ts"),
  },
  {
    name: "elaborate",
    summary: "print each definition's tree with a type on every node",
    args: file,
    options: [
      extension,
      frontEnd,
      new Option("--uvars", "show each node's number, which is also its variable"),
    ],
    example: "examples/png.uvar --uvars",
    load: () => import("./commands/elaborate.ts"),
  },
  {
    name: "holes",
    summary: "list each hole's goal and bindings, and the shortest texts that fit it",
    args: holeFile,
    options: [extension, frontEnd, project],
    example: "examples/png.uvar",
    load: () => import("./commands/holes.ts"),
    loadForTypeScript: () => import("./typescript/holes.ts"),
  },
  {
    name: "mask",
    summary: "show what may be written next in a hole, towards a goal type in a language, or under a grammar",
    args: { "[file]": holeFile["<file>"] },
    options: [
      ...subjectOptions,
      project,
      new Option("--grammar <file>", "an .auf grammar with typing rules, in place of a file"),
      start,
      new Option("--prefix <text>", "what is already written"),
      new Option("--tokenizer <file>", "a tokenizer.json or tiktoken file; without one, lexemes are shown"),
    ],
    example: "examples/png.uvar --hole entries --prefix 'length /' --tokenizer tokenizer.json",
    load: () => import("./commands/mask.ts"),
  },
  {
    name: "graph",
    summary: "draw the operations by which the bindings reach the goal",
    args: { "[file]": file["<file>"] },
    options: [
      ...subjectOptions,
      new Option("--format <form>", "the diagram's language").choices(["mermaid", "dot"]).default("mermaid"),
    ],
    example: "--language rust --goal 'Option<i32>' --bind 'name: String'",
    load: () => import("./commands/graph.ts"),
  },
  {
    name: "grammar check",
    summary: "check an .auf grammar, and give the status and type of a text under it",
    args: {
      "<grammar>": "an .auf file; - reads standard input",
      "[text]": "a text, which may be unfinished",
    },
    options: [
      new Option("--file <file>", "read the text from a file; - reads standard input"),
      bind,
      start,
      new Option("--tree", "print the typed tree"),
    ],
    example: "examples/query.auf 'select age where age < 3' --bind 'age: Number' --tree",
    load: () => import("./commands/grammar-check.ts"),
  },
  {
    name: "serve",
    summary: "give masks to another program, as JSON Lines on standard input and output",
    args: {},
    options: [
      extension,
      frontEnd,
      new Option("--project <tsconfig>", "a TypeScript project, in which clients may open places"),
      new Option("--tokenizer <file>", "a tokenizer.json or tiktoken file").makeOptionMandatory(),
      new Option("--eos <id>", "a token that ends the text; may be repeated").argParser(repeated(count)),
      new Option("--size <count>", "the width of the model's logits, if it is not the tokenizer's").argParser(
        count,
      ),
      new Option("--workers <count>", "how many threads compute masks; 2 by default").argParser(count),
      new Option("--deadline <ms>", "the time limit of a request that has none").argParser(amount),
    ],
    speaksJson: true,
    example: "--tokenizer tokenizer.json",
    load: () => import("./commands/serve.ts"),
  },
  {
    name: "lsp",
    summary: "serve an editor by the Language Server Protocol",
    args: {},
    options: [
      extension,
      frontEnd,
      new Option("--stdio", "speak on standard input and output, which is the only way"),
      // Clients add this, and the protocol's library reads it.
      new Option("--clientProcessId <id>").hideHelp(),
    ],
    speaksJson: true,
    example: "--stdio",
    load: () => import("./commands/lsp.ts"),
  },
  {
    name: "fill",
    summary: "print the file with its holes filled: as sample files call for, or with anything that fits",
    args: holeFile,
    options: [
      extension,
      frontEnd,
      project,
      out,
      new Option("--sample <file...>", "files that must decode whole, with no warning; may be repeated"),
      new Option("--reject <file...>", "files that must fail to decode; may be repeated"),
      new Option(
        "--expect <value>",
        "`SAMPLE:path=value`, or `SAMPLE:values.json`: what a sample decodes to; may be repeated",
      ).argParser(repeated(String)),
      new Option("--root <name>", "the definition that reads the samples, if it is not main"),
      new Option("--max-steps <count>", "how much work the search by samples may do").argParser(count),
      new Option("--model <file>", "a GGUF model, run by node-llama-cpp; without one, the first suggestions"),
      new Option("--max-tokens <count>", "the most tokens that the model writes in a hole")
        .argParser(count)
        .default(32),
      new Option("--temperature <number>", "0 takes the model's likeliest token")
        .argParser(amount)
        .default(0),
      new Option("--seed <count>", "makes sampling repeatable").argParser(count).default(0),
    ],
    example: "examples/png.uvar --sample examples/samples/*.png",
    load: () => import("./commands/fill.ts"),
    loadForTypeScript: () => import("./typescript/fill.ts"),
  },
  {
    name: "explain",
    summary: "show the chain of constraints that gives a node its type",
    args: { ...file, "<place>": "LINE:COLUMN, or a node's number" },
    options: [extension, frontEnd],
    example: "examples/png.uvar 24:35",
    load: () => import("./commands/explain.ts"),
  },
  {
    name: "convert",
    summary: "turn text into doodle's JSON, or that into text",
    args: file,
    options: [
      extension,
      new Option("--to <form>", "what to write; by default, what the input is not").choices(["text", "json"]),
      out,
    ],
    example: "formats.json --out formats.uvar",
    load: () => import("./commands/convert.ts"),
  },
  {
    name: "decode",
    summary: "read a binary file as a description says, and print its value",
    args: { ...file, "<data>": "the file to decode; - reads standard input" },
    options: [
      ...programOptions,
      new Option("--max-depth <count>", "how deep records, repetitions and calls may nest").argParser(count),
      new Option("--max-steps <count>", "how much work may be done").argParser(count),
      new Option("--max-memory <bytes>", "roughly how much memory the value may take").argParser(count),
      new Option("--strict", "make the first warning an error"),
    ],
    example: "examples/gzip.uvar notes.txt.gz",
    load: () => import("./commands/decode.ts"),
  },
  {
    name: "generate",
    summary: "write a TypeScript module with a description's types and a decoder",
    args: file,
    options: [...programOptions, new Option("--types-only", "leave out the decoder"), out],
    example: "examples/wav.uvar --out wav.ts",
    load: () => import("./commands/generate.ts"),
  },
]

const { version } = createRequire(import.meta.url)("uvar/package.json") as { version: string }

function fail({ diagnostics, exitCode }: CommandError, options: OutputOptions): void {
  // A reader of `check --json` finds its lists there whatever went wrong.
  report(options, { diagnostics, fields: () => ({ definitions: [], holes: [] }) })
  process.exitCode = exitCode
}

const program = new Command("uvar")
  .description(
    "Infers the types of a program with holes, and says what may be written in each. The program is a format description, TypeScript, or in a language of your own.",
  )
  .version(version)
  .addHelpText("after", "\nExit codes: 0 on success, 1 when the input has errors, 2 on a wrong call.")
  .configureOutput({
    // Commander may give up before it has read as far as --json.
    outputError(message, write) {
      if (!process.argv.includes("--json")) return write(message.replace(/.+/g, printable))
      fail(new UsageError(message.replace(/^error: /, "").trim()), { json: true })
    },
  })
  .exitOverride()

for (const { name, summary, args, options = [], speaksJson, example, load, loadForTypeScript } of commands) {
  const command = name.split(" ").reduce((group, word) => group.command(word).description(summary), program)
  for (const [argument, description] of Object.entries(args)) command.argument(argument, description)
  for (const option of options) command.addOption(option)
  if (!speaksJson) command.option("--json", "print one JSON value and nothing else")
  command.addHelpText("after", `\nExample:\n  uvar ${name} ${example}`)
  command.action(async (...given) => {
    const flags = command.opts<ExtensionOptions & OutputOptions>()
    const own = loadForTypeScript && isTypeScript(given[0]) ? loadForTypeScript : load
    const run = async (): Promise<number> => (await own()).run(...(given as never[]))
    try {
      process.exitCode = await (flags.extension || flags.frontEnd !== undefined
        ? (await import("./extensions.ts")).runExtended(flags, run)
        : run())
    } catch (error) {
      if (!(error instanceof CommandError)) throw error
      fail(error, flags)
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
