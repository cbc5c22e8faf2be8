/** The JSON Lines protocol of `uvar serve`, which docs/serve.md describes. */
import * as Schema from "effect/Schema"
import { createMatcher, type Matcher, type Recognizer, type Vocabulary } from "../../src/mask/index.ts"
import { InputError } from "../errors.ts"
import { LINE_LIMIT } from "./lines.ts"
import { handler, type ServerOptions, type Sources, sourcesFor } from "./sources.ts"

/** Operations and fields may be added within a version. It goes up only if one is removed or changed. */
const PROTOCOL_VERSION = 1

/** The most matchers that may be open at once. */
export const MATCHER_LIMIT = 4096

/** How many recent recognizers are kept, so that matchers of one goal share their work. */
const RECOGNIZER_LIMIT = 16

const { Int, optionalKey, Struct } = Schema
const Count = Int.check(Schema.isGreaterThanOrEqualTo(0))
const OfMatcher = Struct({ matcher: Int })

type Request = Readonly<Record<string, unknown>>

const standing = (matcher: Matcher) => ({ canFinish: matcher.canFinish(), ended: matcher.hasEnded() })

export class Server {
  private readonly vocabulary: Vocabulary
  private readonly sources: Sources
  private readonly matchers = new Map<number, Matcher>()
  private readonly recognizers = new Map<string, Recognizer>()
  private readonly bytes: Buffer
  private opened = 0

  private readonly operations: ReadonlyMap<unknown, (request: Request) => object> = new Map(
    Object.entries({
      info: handler(Struct({}), () => ({
        version: PROTOCOL_VERSION,
        size: this.vocabulary.size,
        eos: this.vocabulary.eos,
      })),
      open: (request: Request) => this.open(request),
      mask: handler(OfMatcher, ({ matcher }) => {
        const words = this.matcher(matcher).mask()
        words.forEach((word, at) => this.bytes.writeUInt32LE(word, 4 * at))
        return { mask: this.bytes.toString("base64") }
      }),
      accept: handler(Struct({ matcher: Int, token: Int }), ({ matcher, token }) => ({
        accepted: this.matcher(matcher).accept(token),
        ...standing(this.matcher(matcher)),
      })),
      rollback: handler(Struct({ matcher: Int, count: Count }), ({ matcher, count }) => {
        this.matcher(matcher).rollback(count)
        return standing(this.matcher(matcher))
      }),
      fork: handler(OfMatcher, ({ matcher }) => this.register(() => this.matcher(matcher).fork())),
      close: handler(OfMatcher, ({ matcher }) => {
        const text = this.matcher(matcher).text()
        this.matchers.delete(matcher)
        return { text }
      }),
    }),
  )

  constructor(vocabulary: Vocabulary, options: ServerOptions = {}) {
    this.sources = sourcesFor(options)
    this.vocabulary = vocabulary
    this.bytes = Buffer.alloc(4 * vocabulary.maskLength)
  }

  /** The reply to one line. Whatever goes wrong with it is in the reply, and changes no matcher. */
  answer(line: string | undefined): object {
    let id: string | number | undefined
    try {
      if (line === undefined) throw new InputError(`a request may have at most ${LINE_LIMIT} bytes`)
      const request: unknown = JSON.parse(line)
      if (typeof request !== "object" || !request || Array.isArray(request))
        throw new InputError("a request is a JSON object")
      const { id: given, op, ...rest } = request as Request
      if (
        typeof given === "string" ||
        (typeof given === "number" && Math.abs(given) <= Number.MAX_SAFE_INTEGER)
      )
        id = given
      else if (given !== undefined) throw new InputError("`id` must be a string or a number below 2^53")
      const operation = this.operations.get(op)
      if (!operation) throw new InputError(`\`op\` must be one of ${[...this.operations.keys()].join(", ")}`)
      return { id, ok: true, ...operation(rest) }
    } catch (error) {
      return {
        id,
        ok: false,
        error: error instanceof SyntaxError ? `this is not JSON: ${error.message}` : (error as Error).message,
      }
    }
  }

  private readonly matcherOptions = handler(
    Struct({ maxTokens: optionalKey(Count), prefix: optionalKey(Schema.String) }),
    (options) => options,
  )

  private open(request: Request): object {
    const [kind, ...others] = [...this.sources.keys()].filter((key) => Object.hasOwn(request, key))
    if (kind === undefined || others.length > 0)
      throw new InputError(`\`open\` takes exactly one of ${[...this.sources.keys()].join(", ")}`)
    const { [kind]: source, ...rest } = request
    const options = this.matcherOptions(rest)
    return this.register(() => {
      const key = JSON.stringify([kind, source])
      // A file may have changed since its place was opened.
      const recognizer =
        (kind === "place" ? undefined : this.recognizers.get(key)) ?? this.sources.get(kind)!(source)
      this.recognizers.delete(key)
      this.recognizers.set(key, recognizer)
      if (this.recognizers.size > RECOGNIZER_LIMIT)
        this.recognizers.delete(this.recognizers.keys().next().value!)
      return createMatcher(this.vocabulary, recognizer, options)
    })
  }

  private register(make: () => Matcher): object {
    if (this.matchers.size >= MATCHER_LIMIT)
      throw new InputError(`at most ${MATCHER_LIMIT} matchers may be open: close one`)
    const matcher = make()
    this.matchers.set(++this.opened, matcher)
    return { matcher: this.opened, exact: matcher.exact, ...standing(matcher) }
  }

  private matcher(handle: number): Matcher {
    const matcher = this.matchers.get(handle)
    if (!matcher) throw new InputError(`no matcher ${handle} is open`)
    return matcher
  }
}
