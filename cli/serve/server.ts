/** The order in which requests run and are answered, and how one is cancelled. */
import * as Schema from "effect/Schema"
import type { Vocabulary } from "../../src/mask/index.ts"
import { InputError } from "../errors.ts"
import { failure } from "./jobs.ts"
import { LINE_LIMIT } from "./lines.ts"
import { immediate, type Operation, operationsOf, type Request } from "./operations.ts"
import type { Pool } from "./pool.ts"
import { commit } from "./registry.ts"
import { handler, parseRequest } from "./schema.ts"

export { MATCHER_LIMIT } from "./registry.ts"

const CANCELLED = failure("the request was cancelled", "cancelled")

type Id = string | number

/** A request that is not done. */
interface Ticket {
  id?: Id
  isOrdered: boolean
  deadline: number
  isCancelled: boolean
  /** Cuts short what it is waiting for. */
  onCancel?: () => void
}

export class Server {
  private readonly pool: Pool
  private readonly deadline: number
  private readonly write: (reply: object) => void
  private readonly operations: ReadonlyMap<unknown, (request: Request) => Operation>
  private readonly tickets = new Set<Ticket>()
  /** When the last ordered request is answered, and when the last that names each matcher is done. */
  private lastOrdered: Promise<void> = Promise.resolve()
  private readonly lastNaming = new Map<number, Promise<unknown>>()

  constructor(vocabulary: Vocabulary, pool: Pool, deadline: number, write: (reply: object) => void) {
    this.pool = pool
    this.deadline = deadline
    this.write = write
    const cancel = handler(
      Schema.Struct({ request: Schema.Union([Schema.String, Schema.Number]) }),
      ({ request }) => {
        const cancelled = this.cancel(request)
        return immediate([], () => ({ cancelled }))
      },
    )
    this.operations = new Map(Object.entries({ ...operationsOf(vocabulary, pool), cancel }))
  }

  /** Takes one line, and settles when it is answered. Whatever goes wrong with it is in the reply. */
  answer(line: string | undefined): Promise<void> {
    const ticket: Ticket = { isOrdered: true, deadline: this.deadline, isCancelled: false }
    let operation: Operation
    try {
      operation = this.read(line, ticket)
      this.tickets.add(ticket)
    } catch (error) {
      operation = immediate([], () => failure((error as Error).message))
    }
    const { names } = operation
    const earlier = new Set(names.map((name) => this.lastNaming.get(name)))
    const done = Promise.all([ticket.isOrdered && this.lastOrdered, ...earlier])
      .then(() => this.perform(operation, ticket))
      .catch((error: Error) => failure(error.message))
      .finally(() => {
        for (const name of names) if (this.lastNaming.get(name) === done) this.lastNaming.delete(name)
      })
    for (const name of names) this.lastNaming.set(name, done)

    const reply = (fields: object): void => this.write({ id: ticket.id, ok: true, ...fields })
    if (ticket.isOrdered) return (this.lastOrdered = done.then(reply))
    // One that is cancelled before its turn need not wait for that to say so.
    return new Promise<object>((settle) => {
      ticket.onCancel = () => settle(CANCELLED)
      void done.then(settle)
    }).then(reply)
  }

  /** Fills in the ticket as far as the request is good, so that an error goes where the client expects it. */
  private read(line: string | undefined, ticket: Ticket): Operation {
    if (line === undefined) throw new InputError(`a request may have at most ${LINE_LIMIT} bytes`)
    const { id, op, ordered = true, deadline = ticket.deadline, ...rest } = parseRequest(line)
    if (typeof id === "string" || (typeof id === "number" && Math.abs(id) <= Number.MAX_SAFE_INTEGER))
      ticket.id = id
    else if (id !== undefined) throw new InputError("`id` must be a string or a number below 2^53")
    if (typeof ordered !== "boolean") throw new InputError("`ordered` must be true or false")
    if (!ordered && id === undefined) throw new InputError("a request that is not ordered needs an `id`")
    ticket.isOrdered = ordered
    if (typeof deadline !== "number" || deadline <= 0)
      throw new InputError("`deadline` must be a number of milliseconds above 0")
    ticket.deadline = deadline
    const operation = this.operations.get(op)
    if (!operation) throw new InputError(`\`op\` must be one of ${[...this.operations.keys()].join(", ")}`)
    return operation(rest)
  }

  private async perform(operation: Operation, ticket: Ticket): Promise<object> {
    let plan: ReturnType<Operation["start"]> | undefined
    try {
      if (ticket.isCancelled) return CANCELLED
      plan = operation.start()
      if (plan.tasks.length === 0) return plan.finish([])
      const batch = this.pool.run(plan.tasks, ticket.deadline)
      ticket.onCancel = () => batch.abort(CANCELLED)
      const outcomes = await batch.outcomes
      if (ticket.isCancelled) return CANCELLED
      for (const [at, { result, version }] of outcomes.entries())
        if (result.ok) commit(plan.tasks[at]!, result, version)
      return plan.finish(outcomes.map(({ result }) => result))
    } finally {
      this.tickets.delete(ticket)
      plan?.cleanUp?.()
    }
  }

  private cancel(id: Id): boolean {
    const named = [...this.tickets].filter((ticket) => ticket.id === id)
    for (const ticket of named) {
      this.tickets.delete(ticket)
      ticket.isCancelled = true
      ticket.onCancel?.()
    }
    return named.length > 0
  }
}
