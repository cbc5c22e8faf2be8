// The built page, from file:// and offline. CHROMIUM names the browser if it is not `chromium` on the PATH.
import { execFileSync } from "node:child_process"
import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"
import { pathToFileURL } from "node:url"
import { type Browser, chromium, type Page } from "playwright-core"
import { PNG } from "pngjs"
import { afterAll, afterEach, beforeAll, expect, test } from "vitest"
import { ROOT } from "../scratch.ts"

let browser: Browser
let page: Page
const faults: string[] = []

beforeAll(async () => {
  const built = execFileSync(process.execPath, ["playground/build.mjs"], { cwd: ROOT, encoding: "utf8" })
  const name = process.env.CHROMIUM ?? "chromium"
  const executablePath = [...process.env.PATH!.split(delimiter).map((each) => join(each, name)), name].find(
    existsSync,
  )
  if (!executablePath) throw new Error(`there is no ${name} on the PATH: install Chromium, or set CHROMIUM`)
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] })
  page = await browser.newPage({ viewport: { width: 1360, height: 800 }, offline: true })
  page.setDefaultTimeout(20_000)
  page.on("pageerror", (error) => faults.push(String(error)))
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()))
  page.on("request", (request) => /^(file|blob):/.test(request.url()) || faults.push(request.url()))
  // Playwright catches file dialogs only some time after it has a listener.
  page.on("filechooser", () => {})
  await page.clock.install()
  await page.goto(pathToFileURL(built.trim()).href)
})
afterEach(() => expect(faults.splice(0)).toEqual([]))
afterAll(() => browser?.close())

/** The texts of some elements, once the workers have answered. */
async function texts(selector: string): Promise<string[]> {
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"))
  const found = await page
    .locator(selector)
    .evaluateAll((all) =>
      all.map((each) => (each instanceof HTMLElement ? each.innerText : each.textContent)),
    )
  return found.map((each) => each.replace(/\s+/g, " ").trim())
}

const text = async (selector: string): Promise<string> => (await texts(selector)).join(" ")
const choose = (example: string) => page.getByLabel("Example").selectOption(example)
const openTab = (name: string) => page.getByRole("tab", { name }).click()

async function press(...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key)
}

async function tabTo(selector: string, key = "Tab"): Promise<void> {
  for (let stops = 0; stops < 20; stops++) {
    if ((await texts(`${selector}:focus`)).length > 0) return
    await press(key)
  }
  throw new Error(`${key} does not reach ${selector}`)
}

/** Replaces the text of the example that serves for scratch. */
async function write(source: string): Promise<void> {
  await choose("tar.uvar")
  await page.getByRole("textbox", { name: "Source" }).focus()
  await press("ControlOrMeta+a")
  await page.keyboard.insertText(source)
  await text("#status")
}

async function drop(name: string, bytes: Iterable<number>): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name))
      return transfer
    },
    { name, bytes: [...bytes] },
  )
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer })
  await page.locator("#file-name", { hasText: name }).waitFor()
}

test("the first screen has an example's types, and a hole with its goal, scope and graph", async () => {
  expect(await text("#status")).toBe("No errors, 1 hole")
  expect(await texts("#types .row")).toContain("point {x: U16, y: U16}")
  expect(await texts(".hint")).toEqual(["U8", "U16", "header", "U8", "Text", "U8", "[point]", "U16", "U16"])
  expect(await text("#goal")).toBe("?height : U16")
  expect(await text("#scope")).toBe("head: header length: U8 name: Text count: U8 points: [point]")
  expect(await text("#graph .goal")).toBe("U16")
  expect(await texts("#graph li")).toContain("header to U16: _.scale")
})

test("the tokens follow what is typed, and a click takes one", async () => {
  expect(await texts("#allowed button")).toContain("points")
  expect(await texts("#refused li")).toContain("count")
  await page.getByLabel("Text in the hole").fill("count")
  expect(await text("#verdict")).toBe("invalid No well-typed text starts with count")
  expect(await texts("#mask h3 span")).toEqual(["0", "151,669"])
  await page.getByLabel("Text in the hole").fill("head.")
  expect(await texts("#refused li")).toContain("version")
  await page.locator("#allowed").getByRole("button", { name: "scale", exact: true }).click()
  expect(await text("#verdict")).toBe("valid It is complete and well typed.")
  expect(await page.inputValue("#draft")).toBe("head.scale")
})

test("an answer for an earlier text is never shown", async () => {
  const shown = await page.evaluateHandle(() => {
    const [verdict, draft] = [document.querySelector("#verdict")!, document.querySelector("textarea")!]
    const seen: string[] = []
    new MutationObserver(() => seen.push(verdict.textContent)).observe(verdict, { childList: true })
    for (const value of ["count", "0", "points[0]."]) {
      draft.value = value
      draft.dispatchEvent(new Event("input"))
    }
    return seen
  })
  await text("#verdict")
  expect(await shown.jsonValue()).toEqual(["partial It can be finished, as in points[0].x"])
})

test("the keyboard alone takes a token, fills the hole and chooses a node", async () => {
  await tabTo("#filter", "Shift+Tab")
  await page.keyboard.type("y")
  await tabTo("#allowed button")
  await press("Enter")
  expect(await text("#verdict .badge")).toBe("valid")
  await tabTo("#draft", "Shift+Tab")
  await press("Enter")
  expect(await text("#status")).toBe("No errors")
  expect(await text(".cm-content")).toContain("points[0].x * (points[0].y)")

  await press("ArrowRight", "ArrowRight")
  expect(await text("#node-heading")).toMatch(/^\?\d+ : \[point\] Var, an? \w+ at 18:28 points$/i)
  expect((await texts("#constraints .row")).at(-1)).toMatch(/^\?\d+ is \[point\] by SeqIx 18:28/)
  await tabTo("#neighbours button")
  await press("ArrowUp", "Enter")
  expect(await text("#node-heading")).toMatch(/^\?\d+ : point .* points\[0\]$/)
  expect(await text(".pointed")).toMatch(/^points\[ ?0 ?\]$/)
})

test("the keyboard alone chooses a file, a field and a byte", async () => {
  await tabTo("[role=tab]", "Shift+Tab")
  await press("ArrowRight")
  await tabTo("#choose")
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Enter")])
  const buffer = Buffer.from("PKT\x01\x00\x09\x00\x01\x00\x02\x00\x03")
  await chooser.setFiles({ name: "mine", mimeType: "", buffer })
  await page.locator("#file-name", { hasText: "mine" }).waitFor()
  await tabTo("#fields")
  await press("ArrowDown", "ArrowDown")
  expect(await text("#field")).toBe("main.head.scale : U16 2 bytes from 4")
  expect(await text(".digits .lit")).toBe("00 09")
  await press("End")
  expect(await text("#fields [aria-selected=true]")).toBe("area 6")
  expect(await text(".digits .lit")).toBe("")
  await press("Tab", "End")
  expect(await text("#field")).toBe("main.points[0].y : U16 2 bytes from 10")
})

test("a dropped file is decoded beside its bytes, or its fault is lit", async () => {
  const image = PNG.sync.write(new PNG({ width: 258, height: 1 }))
  await choose("wav.uvar")
  await drop("wide.png", image)
  await page.getByRole("treeitem", { name: "width 258" }).hover()
  expect(await text(".digits .lit")).toBe("00 00 01 02")
  await page.locator('.digits [data-offset="23"]').click()
  expect(await text("#field")).toBe("main.header.height : U32 4 bytes from 20")

  await drop("bad.png", Uint8Array.from(image).with(24, 3))
  expect(await text("#decode-notes .error")).toMatch(/^at byte 24, in header.bit_depth: expected/)
  expect(await text(".digits .lit")).toBe("03")
  await page.setInputFiles("#file", { name: "large", mimeType: "", buffer: Buffer.alloc(2 ** 22 + 1) })
  expect(await text("#decode-notes")).toMatch(/^The file is larger than 4 MiB/)
  await page.getByLabel("Close the file").click()
  expect(await text("#file-name")).toMatch(/^sample.png/)
})

test("every example checks, and has a sample that decodes or a hole with a mask and a graph", async () => {
  const examples = await texts("#example option")
  expect(examples).toEqual(expect.arrayContaining(["zip.uvar", "report.query", "Rust", "Zig"]))
  for (const example of examples) {
    await choose(example)
    expect(await text("#status"), example).toMatch(/^No errors/)
    expect(await text(".error:visible"), example).toBe("")
    if (!example.endsWith(".uvar")) {
      expect(await text("#verdict .badge"), example).toBe("partial")
      expect((await texts("#graph .link")).length, example).toBeGreaterThan(0)
    } else if (await page.isVisible("#decoded")) expect(await text("#field"), example).not.toBe("")
  }
})

test("an edit shows its errors and types, in a format, a query and a goal", async () => {
  await write("format main = { a <- u8, b <- u16be, c = a + b }")
  expect(await text("#status")).toBe("1 error")
  expect(await text("#problems")).toMatch(/^error 1:\d+ .*U8.*/)
  expect(await texts(".cm-lintRange-error")).toHaveLength(1)

  await choose("report.query")
  expect(await texts("#graph .node text:nth-of-type(2)")).toEqual(["taxed", "u"])
  await page.getByRole("textbox", { name: "Source" }).fill("users | select u => sqrt(u.age)")
  expect(await text("#types")).toBe("the query Table<Float>")

  await choose("Rust")
  await page.getByRole("textbox", { name: "Source" }).fill("n: Vec<\nm: u8\n?g: bool")
  expect(await text("#problems")).toMatch(/^error 1:8 /)
  expect(await text("#goal")).toBe("?g : bool")
})

test("a user's text stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>"
  await write(`format main = { \`${markup}\` <- text(repeat(u8), utf8), n = ?h + 1u8 }`)
  await drop(markup, Buffer.from(markup))
  expect(await texts("[role=treeitem]")).toContain(`${markup} "${markup}"`)
  await openTab("Hole")
  await page.fill("#draft", markup)
  for (const place of ["#types", "#scope", "#graph svg", "#verdict"])
    expect(await text(place)).toContain(markup)
  expect(await page.locator("img[src=x]").count()).toBe(0)
})

test("a job that takes too long is stopped with a message, and the next one is answered", async () => {
  await write("format main = { all <- peek(repeat(u8)), _ <- repeat(where(u8, n => crc32(all) != 1)) }")
  await openTab("Bytes")
  await page.setInputFiles("#file", { name: "long", mimeType: "", buffer: Buffer.alloc(2 ** 22) })
  await page.locator("#decoded[aria-busy=true]").waitFor()
  await page.clock.fastForward(10_000)
  expect(await text("#decode-notes")).toBe("Decoding was stopped: it took more than 10 seconds.")
  await drop("short", [65, 66])
  expect(await texts("[role=treeitem]")).toEqual(["main", 'all "AB"'])
})

test("each view fits 360 px, names its controls, and follows the colour scheme", async () => {
  await page.setViewportSize({ width: 360, height: 740 })
  await choose("png.uvar")
  for (const name of ["Hole", "Node", "Bytes"]) {
    await openTab(name)
    await text("#status")
    const overflows = await page.$$eval("html, [role=tabpanel]", (all) =>
      all.map((each) => each.scrollWidth > each.clientWidth),
    )
    expect(overflows, name).not.toContain(true)
    const unnamed = /^\s*- (button|textbox|searchbox|combobox|tree|toolbar|tabpanel)\b(?! ")/m
    expect(await page.locator("body").ariaSnapshot(), name).not.toMatch(unnamed)
  }
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
  expect(await background()).toBe("rgb(255, 255, 255)")
  await page.emulateMedia({ colorScheme: "dark" })
  expect(await background()).toBe("rgb(21, 24, 29)")
})
