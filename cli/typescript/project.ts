/** Holes that are marked in a file of a TypeScript project. */
import { existsSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import type { Span } from "../../src/diagnostics/index.ts"
import {
  type MarkedHole,
  openProject,
  type PlaceRecognizer,
  type Project,
  ProjectError,
} from "../../src/targets/typescript/project/index.ts"
import { InputError, UsageError } from "../errors.ts"
import type { ExtensionOptions } from "../extensions.ts"
import { readBytes } from "../input.ts"

export interface ProjectOptions extends ExtensionOptions {
  readonly project?: string
}

/** Runs something that asks a project, with its refusals as the command's errors. */
export function asking<Answer>(ask: () => Answer): Answer {
  try {
    return ask()
  } catch (error) {
    throw error instanceof ProjectError ? new InputError(error.message) : error
  }
}

export function projectAt(tsconfig: string): Project {
  const opened = openProject(tsconfig)
  if (opened._tag === "Failure") throw new InputError(opened.failure.message)
  return opened.success
}

function nearestConfig(file: string): string {
  for (let folder = dirname(resolve(file)); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "tsconfig.json"))) return folder
    if (dirname(folder) === folder)
      throw new InputError(`no folder above ${file} has a tsconfig.json: name one with --project`)
  }
}

/** The project of `--project`, or else the nearest, and the file's holes. */
export function openFile(file: string, options: ProjectOptions): { project: Project; holes: MarkedHole[] } {
  if (options.added ?? options.defined)
    throw new UsageError("--extension and --front-end do not go with a TypeScript file")
  // For the usual message on a file that cannot be read.
  readBytes(file)
  const project = projectAt(options.project ?? nearestConfig(file))
  return { project, holes: asking(() => project.holesIn(file)) }
}

export const spanOf = (project: Project, name: string, { file, start, end }: MarkedHole): Span => ({
  source: { name, text: project.textOf(file) },
  start,
  end,
})

export const bindingLines = ({ bindings }: PlaceRecognizer): string[] =>
  bindings.map(({ name, type }) => `${name}: ${type}`)
