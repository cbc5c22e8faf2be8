import type { Type } from "../types/type.ts"
import type { Form } from "./table.ts"

const ANY_HEAD = ""

/** Forms, sorted by what they follow. */
export class FormIndex {
  readonly starts: Form[] = []
  readonly withLeft: Form[] = []
  private readonly byReceiver = new Map<string, Form[]>()

  constructor(forms: readonly Form[]) {
    for (const form of forms) {
      const { receiver } = form
      if (!receiver) (form.left ? this.withLeft : this.starts).push(form)
      else {
        const head = receiver.kind === "variable" ? ANY_HEAD : receiver.head
        if (!this.byReceiver.get(head)?.push(form)) this.byReceiver.set(head, [form])
      }
    }
  }

  /** The forms whose receiver may match a type. Those written for its constructor come first. */
  on(type: Type): Form[] {
    return [type.head, ANY_HEAD].flatMap((head) => this.byReceiver.get(head) ?? [])
  }

  /** Whether any of the forms goes on from an expression. */
  get hasFollowers(): boolean {
    return this.withLeft.length + this.byReceiver.size > 0
  }

  /** Whether the forms give members to types built like this one. */
  describes(type: Type): boolean {
    return this.byReceiver.has(type.head)
  }
}
