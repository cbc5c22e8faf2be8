import { Walk } from "uvar/solver"
import { expect, test } from "vitest"

interface Tree {
  readonly name: string
  readonly children: readonly Tree[]
}

const tree = (name: string, ...children: Tree[]): Tree => ({ name, children })
const walkOf = (root: Tree) => new Walk(root, (node) => node.children)

test("rules run in pre-order, and come back round a child with their own origin", () => {
  const walk = walkOf(tree("a", tree("b", tree("c")), tree("d")))
  const log: string[] = []
  walk.infer((node, self) => {
    log.push(`${node.name}${self}`)
    for (const child of node.children) {
      walk.before(child, () => log.push(`(${walk.solver.origin}`))
      walk.after(child, () => log.push(`${walk.solver.origin})`))
    }
  })
  expect(log.join(" ")).toBe("a0 (0 b1 (1 c2 1) 0) (0 d3 0)")
  expect(
    walk.elaborate<string>((node, self, built) => `${node.name}${self}[${node.children.map(built)}]`),
  ).toBe("a0[b1[c2[]],d3[]]")
})

test("a name is in scope in its body only, and the innermost wins", () => {
  const [inside, beside] = [tree("inside"), tree("beside")]
  const body = tree("body", inside)
  const root = tree("root", body, beside)
  const walk = walkOf(root)
  walk.bind("x", 0, root)
  walk.infer((node) => {
    if (node === root) for (const name of ["x", "y"]) walk.bind(name, 1, body)
  })
  expect([inside, beside].map((node) => walk.lookup("x", node)?.body)).toEqual([1, 0])
  expect([inside, beside].map((node) => [...walk.bindingsAt(node).keys()])).toEqual([["y", "x"], ["x"]])
})

test("a node's variable belongs to the level at which it is reached", () => {
  const [outer, inner] = [tree("outer"), tree("inner")]
  const walk = walkOf(tree("root", outer, inner))
  const { solver } = walk
  walk.infer((_, self) => {
    if (self > 0) return
    walk.before(inner, () => solver.enter())
    walk.after(inner, () => solver.leave())
  })
  expect(solver.generalize(solver.tuple([1, 2])).quantified).toEqual([2])
})

test("depth costs no call stack", () => {
  const root = Array.from({ length: 50_000 }).reduce<Tree>((child) => tree("node", child), tree("leaf"))
  const walk = walkOf(root)
  walk.infer(({ children: [child] }, self) => child && walk.solver.projElem(self, walk.variableOf(child)))
  expect(walk.elaborate<number>(({ children: [child] }, _, built) => (child ? built(child) + 1 : 0))).toBe(
    50_000,
  )
})

test("a misuse is refused, and says what is wrong", () => {
  const leaf = tree("leaf")
  const root = tree("root", tree("middle", leaf))
  expect(() => walkOf(tree("root", leaf, leaf))).toThrow("occurs twice")
  expect(() => walkOf(leaf).variableOf(root)).toThrow("not in the tree")
  expect(() => walkOf(root).bind("x", 0, leaf)).toThrow("yet to be visited")
  expect(() => walkOf(root).elaborate((_, self, built) => self === 0 && built(leaf))).toThrow("not a child")
  const walk = walkOf(root)
  walk.infer(() => {})
  expect(() => walk.bind("x", 0, leaf)).toThrow("already been visited")
  expect(() => walk.infer(() => {})).toThrow("only once")
})
