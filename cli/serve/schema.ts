import * as Result from "effect/Result"
import * as Schema from "effect/Schema"
import { InputError } from "../errors.ts"

/** Checks a part of a request against its schema, and then acts on it. */
export function handler<Value, Reply, More extends unknown[]>(
  schema: Schema.Codec<Value, unknown>,
  act: (value: Value, ...more: More) => Reply,
): (given: unknown, ...more: More) => Reply {
  const decode = Schema.decodeUnknownResult(schema, { onExcessProperty: "error" })
  return (given, ...more) => act(orRefuse(decode(given)), ...more)
}

export function orRefuse<Value>(result: Result.Result<Value, { readonly message: string }>): Value {
  return Result.getOrThrowWith(result, ({ message }) => new InputError(message.replace(/\s*\n\s*/g, " ")))
}

/** Parses a request. A field that is `null` is left out, at any depth, since that is what Python's `None` sends. */
export function parseRequest(line: string): Readonly<Record<string, unknown>> {
  let request: unknown
  try {
    request = JSON.parse(line)
  } catch (error) {
    throw new InputError(`this is not JSON: ${(error as Error).message}`)
  }
  if (typeof request !== "object" || !request || Array.isArray(request))
    throw new InputError("a request is a JSON object")
  for (const open = line.includes("null") ? [request] : []; open.length > 0;) {
    const value = open.pop()!
    for (const [key, part] of Object.entries(value)) {
      if (part && typeof part === "object") open.push(part)
      else if (part === null && !Array.isArray(value)) Reflect.deleteProperty(value, key)
    }
  }
  return request as Record<string, unknown>
}
