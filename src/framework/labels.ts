// What the syntax needs in order to read and write annotations, as it does not import the solver.
export { emptyType, holeType, type Labelled, type UType } from "../solver/index.ts"
export { spellType } from "../solver/show.ts"

/** The first label that comes twice. */
export function repeatedLabel(fields: readonly { readonly label: string }[]): string | undefined {
  if (fields.length > 8) {
    const seen = new Set<string>()
    return fields.find(({ label }) => seen.size === seen.add(label).size)?.label
  }
  for (let later = 1; later < fields.length; later++) {
    const { label } = fields[later]!
    for (let earlier = 0; earlier < later; earlier++) if (fields[earlier]!.label === label) return label
  }
  return undefined
}
