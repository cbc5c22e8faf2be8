// The package as a user gets it. CHROMIUM names the browser if it is not `chromium` on the PATH.
import { execFileSync } from "node:child_process"
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { build } from "rolldown"
import { beforeAll, describe, expect, test } from "vitest"
import { ROOT, scratchFolder } from "../scratch.ts"

const folder = scratchFolder()
const TSC = join(ROOT, "node_modules/.bin/tsc")
const REPORT = {
  goal: "U8 | U16 | U32 | U64",
  allowed: [0, 3],
  text: "n",
  generated: true,
  declared: "Yes",
  solved: "()",
  type: "Vec<String>",
  expression: "valid",
  grammar: "partial",
}

const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" })

let packed: { filename: string; files: { path: string }[] }
beforeAll(() => {
  const output = run(ROOT, "npm", "pack", "--json", "--silent", "--pack-destination", folder)
  packed = JSON.parse(output)[0]
})

test("the tarball holds only the build, and publint finds no fault with it", () => {
  expect(
    packed.files
      .map(({ path }) => path)
      .filter((path) => !/^dist\/.*\.(js|d\.ts)$/.test(path))
      .sort(),
  ).toEqual(["LICENSE", "README.md", "package.json"])
  expect(run(ROOT, "npx", "publint", "--strict", join(folder, packed.filename))).toContain("All good")
})

describe.each(["tarball", "git"])("installed from its %s", (source) => {
  const cwd = join(folder, source)
  beforeAll(() => {
    mkdirSync(cwd)
    writeFileSync(join(cwd, "package.json"), '{ "type": "module" }')
    run(
      cwd,
      "npm",
      "install",
      "--no-audit",
      source === "git" ? `git+${pathToFileURL(ROOT).href}` : join(folder, packed.filename),
    )
    copyFileSync(join(import.meta.dirname, "every-export.ts"), join(cwd, "job.ts"))
  })

  test("the command fills a hole", () => {
    writeFileSync(join(cwd, "a.uvar"), "format main = { n <- u8, rest <- slice(?size, u8) }")
    expect(run(cwd, "npx", "--no-install", "uvar", "fill", "a.uvar")).toContain("slice(n, u8)")
  })

  test("without a compiler, the command says which to install", () => {
    writeFileSync(join(cwd, "tsconfig.json"), "{}")
    writeFileSync(join(cwd, "a.ts"), 'export const n: number = "?n" as never')
    expect(() => run(cwd, "npx", "--no-install", "uvar", "holes", "a.ts")).toThrow(
      /found no typescript package.*npm install --save-dev typescript@6/,
    )
    rmSync(join(cwd, "tsconfig.json"))
  })

  test.each([
    ["nodenext", "nodenext"],
    ["bundler", "esnext"],
  ])("every export has types under %s, and runs", (resolution, module) => {
    run(
      cwd,
      TSC,
      "--strict",
      "--target",
      "es2023",
      "--module",
      module,
      "--moduleResolution",
      resolution,
      "job.ts",
    )
    expect(
      JSON.parse(
        run(cwd, process.execPath, "--eval", 'import("./job.js").then(({ report }) => console.log(report))'),
      ),
    ).toEqual(REPORT)
  })

  test.runIf(source === "tarball")("a bundle runs in a browser", async () => {
    writeFileSync(
      join(cwd, "page.ts"),
      'import { report } from "./job.ts"\ndocument.body.textContent = report',
    )
    const { output } = await build({
      input: join(cwd, "page.ts"),
      platform: "browser",
      write: false,
      output: { codeSplitting: false },
    })
    writeFileSync(
      join(cwd, "page.html"),
      `<meta charset="utf-8"><body><script type="module">${output[0].code.replaceAll("</script", "<\\/script")}</script>`,
    )
    const flags =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --virtual-time-budget=20000 --dump-dom".split(
        " ",
      )
    // Chromium will not start as root with its sandbox on.
    if (process.getuid?.() === 0) flags.push("--no-sandbox")
    const page = run(
      cwd,
      process.env.CHROMIUM ?? "chromium",
      ...flags,
      `--user-data-dir=${join(cwd, "profile")}`,
      pathToFileURL(join(cwd, "page.html")).href,
    )
    expect(page.slice(0, 2000).replaceAll("&lt;", "<").replaceAll("&gt;", ">")).toContain(
      `<body>${JSON.stringify(REPORT)}`,
    )
  })
})

test("uvar/solver loads nothing but the solver", async () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"))
  const loaded: string[] = []
  await build({
    input: join(ROOT, exports["./solver"].default),
    write: false,
    plugins: [{ name: "list", load: (id) => void loaded.push(id) }],
  })
  expect(loaded.length).toBeGreaterThan(1)
  expect(loaded.filter((id) => !id.startsWith(join(ROOT, "dist/src/solver")))).toEqual([])
})
