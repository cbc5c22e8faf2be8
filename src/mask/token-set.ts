import { allow, allowedTokens, isAllowed, type TokenMask } from "./token-mask.ts"

/** Some tokens, held as a list of ids, or as a mask where that is shorter. */
export class TokenSet {
  readonly size: number
  /** One of its tokens, if it has any. */
  readonly first: number
  readonly #members: TokenMask | readonly number[]

  constructor(tokens: readonly number[], maskLength: number) {
    this.size = tokens.length
    this.first = tokens[0] ?? -1
    if (tokens.length < maskLength / 2) this.#members = tokens.slice()
    else {
      this.#members = new Uint32Array(maskLength)
      for (const token of tokens) allow(this.#members, token)
    }
  }

  get byteLength(): number {
    return this.#members instanceof Uint32Array ? this.#members.byteLength : 8 * this.size
  }

  /** Appends its tokens to a list. */
  listInto(tokens: number[]): void {
    const members = this.#members
    for (const token of members instanceof Uint32Array ? allowedTokens(members) : members) tokens.push(token)
  }

  has(token: number): boolean {
    const members = this.#members
    return members instanceof Uint32Array ? isAllowed(members, token) : members.includes(token)
  }

  isWithin(mask: TokenMask): boolean {
    const members = this.#members
    return members instanceof Uint32Array
      ? members.every((word, at) => (word & ~mask[at]!) === 0)
      : members.every((token) => isAllowed(mask, token))
  }

  addTo(mask: TokenMask): void {
    const members = this.#members
    if (members instanceof Uint32Array) addMask(mask, members)
    else for (let at = 0; at < members.length; at++) allow(mask, members[at]!)
  }
}

function addMask(mask: TokenMask, other: TokenMask): void {
  for (let word = 0; word < other.length; word++) mask[word]! |= other[word]!
}
