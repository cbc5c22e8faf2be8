/** The words that cannot name a variable in a module. */
export const reservedWords: readonly string[] = `
  arguments as async await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof undefined var void while with
  yield exports require`
  .trim()
  .split(/\s+/)

const MAX_LENGTH = 48

const wordsOf = (label: string): string[] => label.slice(0, MAX_LENGTH).match(/[A-Za-z0-9]+/g) ?? []

/** A label as `PascalCase`, which may be empty or start with a digit. */
export const pascalCase = (label: string): string =>
  wordsOf(label)
    .map((word) => word[0]!.toUpperCase() + word.slice(1))
    .join("")

/** A label as the name of a type. */
export const typeName = (label: string): string => pascalCase(label).replace(/^(?![A-Z])/, "Type")

/** A label as the name of a variable. It starts in lower case, so it hides no global and no constant. */
export const variableName = (label: string): string =>
  wordsOf(label)
    .join("_")
    .replace(/^[A-Z]/, (initial) => initial.toLowerCase())
    .replace(/^(?![a-z])/, "value")

/** Hands out identifiers, each once. An inner set and its outer one share none. */
export class Names {
  private readonly taken: Set<string>
  private readonly takenInside = new Set<string>()
  private readonly suffixes = new Map<string, number>()
  private readonly outer: Names | undefined

  constructor(taken: Iterable<string>, outer?: Names) {
    this.taken = new Set(taken)
    this.outer = outer
  }

  /** The name itself if it is free, or else that with a number. */
  claim(wanted: string): string {
    let name = wanted
    let suffix = this.suffixes.get(wanted) ?? 1
    while (this.has(name) || this.takenInside.has(name))
      name = `${wanted}${/\d$/.test(wanted) ? "_" : ""}${++suffix}`
    this.suffixes.set(wanted, suffix)
    this.taken.add(name)
    this.outer?.takenInside.add(name)
    return name
  }

  /** Whether a name is taken. */
  has(name: string): boolean {
    return this.taken.has(name) || this.outer?.has(name) === true
  }
}
