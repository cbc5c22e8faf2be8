/** The worker: it runs one job at a time, and remembers the last text that it checked. */
import type { AtHole, Jobs, Reply, Request, Setup, Text } from "../protocol.ts"
import { decode } from "./fields.ts"
import { goalSubject } from "./goals.ts"
import { drawingOf } from "./layout.ts"
import { nodeReport } from "./nodes.ts"
import { formatSubject, querySubject } from "./programs.ts"
import type { Goal, Subject } from "./subject.ts"
import { maskAfter, type Tokens, unpack } from "./tokens.ts"

let files: Setup["files"] = {}
let tokens: Tokens | undefined
let last: { readonly source: Text; readonly subject: Subject } | undefined

function subjectOf(source: Text): Subject {
  const { language, name, text } = source
  if (last?.source.language === language && last.source.name === name && last.source.text === text)
    return last.subject
  const subject =
    language === "uvar"
      ? formatSubject(source, files)
      : language === "query"
        ? querySubject(source)
        : goalSubject(language, text)
  last = { source, subject }
  return subject
}

const goalOf = ({ source, hole }: AtHole): Goal => subjectOf(source).goals[hole]!

/** The names in a hole's scope, then the words of the text outside its comments. */
function wordsAround(request: AtHole): string[] {
  const names = goalOf(request)
    .scope()
    .map(({ name }) => name)
  const code = request.source.text.replace(/(\/\/|--).*/g, "")
  return [...new Set([...names, ...(code.match(/[a-z]\w+/gi) ?? [])])]
}

const jobs: Jobs = {
  check: ({ source }) => subjectOf(source).report,
  node(request) {
    const { analysis } = subjectOf(request.source)
    return analysis && nodeReport(analysis, request)
  },
  scope: (request) => goalOf(request).scope(),
  graph(request) {
    const goal = goalOf(request)
    return { drawing: drawingOf(goal.diagram()), suggestions: goal.suggestions() }
  },
  mask: (request) =>
    maskAfter(tokens!, goalOf(request).recognizer(), { ...request, words: wordsAround(request) }),
  fill: (request) => goalOf(request).fill?.(request.text) ?? request.source.text,
  decode: (request) => decode(request, files),
}

async function answerTo(message: Request): Promise<unknown> {
  if ("kind" in message) return jobs[message.kind](message.request as never)
  const { setup } = message
  files = setup.files
  tokens = setup.vocabulary && (await unpack(setup.vocabulary))
  return undefined
}

const reply = (message: Reply): void => postMessage(message)

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  answerTo(data)
    .then((answer) => reply({ answer }))
    .catch((error: unknown) => reply({ failure: error instanceof Error ? error.message : String(error) }))
})
