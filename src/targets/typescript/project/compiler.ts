/** Finds the project's `typescript`, and names the parts of it that its own declarations leave out. */
import { createRequire } from "node:module"
import type ts from "typescript"
import { ProjectError } from "./errors.ts"

export type Compiler = typeof ts & {
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void
  isAssignmentTarget(node: ts.Node): boolean
  /** 1 if the node is given a value without being read. */
  getAssignmentTargetKind(node: ts.Node): number
}

export type Checker = ts.TypeChecker & {
  /** Checks just some nodes of a file. What it gives is the checker's own list of the file's errors. */
  getDiagnostics(file: ts.SourceFile, token: undefined, nodes: readonly ts.Node[]): ts.Diagnostic[]
}

/** A node as the binder leaves it. */
export type Bound<Node extends ts.Node = ts.Node> = { -readonly [Key in keyof Node]: Node[Key] } & {
  id?: number | undefined
  locals?: ts.SymbolTable | undefined
  symbol?: ts.Symbol
  flowNode?: object
  endFlowNode?: object
}

export type BoundFile = Bound<ts.SourceFile> & {
  lineMap: readonly number[] | undefined
  readonly parseDiagnostics: readonly ts.Diagnostic[]
  readonly bindDiagnostics: readonly ts.Diagnostic[]
}

/** 5.6 was the first to check part of a file, and 7 is another program, without this API. */
const SUPPORTED = /^(?:5\.(?:[6-9])|6\.\d+)\./
const ADVICE = "install one with `npm install --save-dev typescript@6`"

/** The compiler that a tsconfig's project has, or else the one beside this package. */
export function loadCompiler(tsconfig: string): Compiler {
  let unsupported: string | undefined
  for (const base of [tsconfig, import.meta.url]) {
    const require = createRequire(base)
    let version: string
    try {
      version = (require("typescript/package.json") as { version: string }).version
    } catch {
      continue
    }
    if (SUPPORTED.test(version)) return require("typescript") as Compiler
    unsupported ??= version
  }
  const found = unsupported ? `found typescript ${unsupported}` : "found no typescript package"
  throw new ProjectError(`${found}, and need a release from 5.6 to 6: ${ADVICE}`)
}
