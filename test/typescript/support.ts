import { mkdirSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { scratchFolder } from "../scratch.ts"

export const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2023"],
  types: [],
}

/** A folder with these files, and with a tsconfig unless they have one. */
export function folderWith(files: Record<string, string | object>): string {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries({ "tsconfig.json": { compilerOptions: OPTIONS }, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content))
  }
  return folder
}

export const MODEL = `
export interface User { name: string; age?: number; tags: string[] }
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number }
export type Unwrapped<T> = T extends Promise<infer U> ? U : T
export declare function load(id: number): Promise<User>
export declare function unwrap<T>(value: T): Unwrapped<T>
export declare function pad(text: string): string
export declare function pad(count: number, fill: "-" | "dot"): string
export declare function join(parts: string[], glue: string): string
export class Box<T> { private secret = 1; constructor(readonly value: T) {} }
`

export const MAIN = `
import { Box, join, load, pad, type Shape, unwrap, type User } from "./model"
import * as model from "./model"

export function title(user: User | undefined, users: User[], id: string | number): string {
  if (!user) return ""
  const text: string = "?text" as never
  const later = 1
  return text + later
}
export async function count(users: User[], box: Box<number>, raw: unknown): Promise<number> {
  return "?count" as never
}
export function area(shape: Shape, sizes: number[]): number { throw "?area" }
export function greet(user: User | undefined): string {
  return user !== undefined ? user.name : "nobody"
}
export const names = (users: User[]): string[] => users.map("?callback" as never)
export class Counter {
  #hits = 0
  private step = 1
  readonly label = "hits"
  add(by?: number): number { throw "?method" }
}
`
