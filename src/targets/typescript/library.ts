// The standard library. `T` is any type, and `U` may be `void` too. What needs more than a signature is in `generics.ts`.

const oneOf = (names: string): string => names.replace(/\S+/g, '"$&"').replaceAll(" ", " | ")
const fields = (names: string, type: string): string => names.replace(/\S+/g, `$&?: ${type};`)

const LENGTHS = oneOf("long short narrow")
const DIGITS = oneOf("numeric 2-digit")

const NUMBER_OPTIONS = `{ ${[
  fields("style", oneOf("decimal currency percent unit")),
  fields("notation", oneOf("standard scientific engineering compact")),
  fields("signDisplay", oneOf("auto never always exceptZero")),
  fields("currencyDisplay", oneOf("code symbol narrowSymbol name")),
  fields("compactDisplay", oneOf("short long")),
  fields("unitDisplay", LENGTHS),
  fields("currency unit", "string"),
  fields("useGrouping", "boolean"),
  fields("minimumFractionDigits maximumFractionDigits minimumIntegerDigits", "number"),
  fields("minimumSignificantDigits maximumSignificantDigits", "number"),
].join(" ")} }`
const DATE_OPTIONS = `{ ${[
  fields("weekday era", LENGTHS),
  fields("year day hour minute second", DIGITS),
  fields("month", `${DIGITS} | ${LENGTHS}`),
  fields("dateStyle timeStyle", oneOf("full long medium short")),
  fields("timeZoneName", oneOf("short long")),
  fields("timeZone", "string"),
  fields("hour12", "boolean"),
].join(" ")} }`
const SORT_OPTIONS = `{ numeric?: boolean; ignorePunctuation?: boolean; sensitivity?: ${oneOf("base accent case variant")} }`
const RELATIVE_OPTIONS = `{ numeric?: ${oneOf("always auto")}; style?: ${LENGTHS} }`
const LIST_OPTIONS = `{ type?: ${oneOf("conjunction disjunction unit")}; style?: ${LENGTHS} }`

const REQUEST_OPTIONS =
  "{ method?: string; headers?: Record<string, string>; body?: string | URLSearchParams }"

/** The object types among the parameters. */
export const OPTIONS: readonly string[] = [
  NUMBER_OPTIONS,
  DATE_OPTIONS,
  SORT_OPTIONS,
  RELATIVE_OPTIONS,
  LIST_OPTIONS,
  REQUEST_OPTIONS,
  "{ length: number }",
]

const LOCALE = "string | undefined="
const EACH = "value: T, index: number, array: readonly T[]"
const ORDER = "(left: T, right: T) => number"

/** The functions that a search may write. */
export const SEARCHED_GLOBALS: string = `
  Number(unknown): number
  String(unknown): string
  Boolean(unknown): boolean
  BigInt(string | number | bigint | boolean): bigint
  JSON.parse(string, ((key: string, value: any) => unknown)=): any
  new Map(): Map<K, V>
  new Set(): Set<T>
  new Set(Iterable<T>): Set<T>
  new Date(): Date
  new Error(string=, { cause?: unknown }=): Error
  Promise.resolve(): Promise<void>
  Promise.resolve(N): Promise<N>
  console.log(...unknown): void
`

export const GLOBALS: string = `
  Infinity|Math.PI|Math.E|Math.LN2|Math.LN10|Math.LOG2E|Math.LOG10E|Math.SQRT2|Math.SQRT1_2: number
  Number.MAX_SAFE_INTEGER|Number.MIN_SAFE_INTEGER|Number.MAX_VALUE|Number.MIN_VALUE|Number.EPSILON: number
  Number.POSITIVE_INFINITY|Number.NEGATIVE_INFINITY|Number.NaN: number
  Math.abs|Math.floor|Math.ceil|Math.round|Math.trunc|Math.sign|Math.sqrt|Math.cbrt|Math.exp|Math.fround(number): number
  Math.log|Math.log2|Math.log10|Math.log1p|Math.expm1|Math.clz32(number): number
  Math.sin|Math.cos|Math.tan|Math.asin|Math.acos|Math.atan|Math.sinh|Math.cosh|Math.tanh(number): number
  Math.pow|Math.atan2|Math.imul(number, number): number
  Math.random|Date.now|performance.now(): number
  Date.parse(string): number
  Date.UTC(number, number, number=, number=, number=, number=, number=): number
  parseInt|Number.parseInt(string, number=): number
  parseFloat|Number.parseFloat(string): number
  isNaN|isFinite(number): boolean
  Number.isInteger|Number.isSafeInteger|Number.isFinite|Number.isNaN(unknown): boolean
  String.fromCharCode|String.fromCodePoint(): string
  encodeURI|decodeURI|decodeURIComponent|atob|btoa(string): string
  encodeURIComponent(string | number | boolean): string
  JSON.stringify(unknown, null | undefined | readonly string[]=, string | number=): string
  JSON.stringify(unknown, (key: string, value: any) => unknown, string | number=): string
  structuredClone(T): T
  Object.is(unknown, unknown): boolean
  Object.keys|Object.getOwnPropertyNames(object): string[]
  Object.hasOwn(object, string | number): boolean
  Object.freeze(readonly T[]): readonly T[]
  Object.freeze(R): R
  Array|new Array(number=): any[]
  Array.from(Iterable<T>): T[]
  Array.from(Iterable<T>, (value: T, index: number) => U): U[]
  Array.of(T, ...T): T[]
  new Date(number | string | Date): Date
  new Date(number, number, number=, number=, number=, number=, number=): Date
  RegExp|new RegExp(string | RegExp, string=): RegExp
  new TypeError|new RangeError|new SyntaxError|Error(string=, { cause?: unknown }=): Error
  new Promise((resolve: (value: unknown) => void, reject: (reason?: any) => void) => void): Promise<unknown>
  Promise.reject(unknown=): Promise<never>
  setTimeout|setInterval(Function, number=): number
  setTimeout|setInterval(() => void, number=): number
  clearTimeout|clearInterval(number | undefined): void
  queueMicrotask(() => void): void
  console.error|console.warn|console.info|console.debug(...unknown): void
  new Uint8Array(number | Iterable<number>=): Uint8Array
  new Uint8Array(ArrayBuffer): Uint8Array
  Uint8Array.from(Iterable<number>): Uint8Array
  Uint8Array.from(Iterable<T>, (value: T, index: number) => number): Uint8Array
  fetch(string | URL, ${REQUEST_OPTIONS}=): Promise<Response>
  new TextEncoder(): TextEncoder
  new TextDecoder(string=): TextDecoder
  new URL(string | URL, string | URL=): URL
  new URLSearchParams(string | Record<string, string> | string[][] | URLSearchParams=): URLSearchParams
  new Intl.NumberFormat|Intl.NumberFormat(${LOCALE}, ${NUMBER_OPTIONS}=): Intl.NumberFormat
  new Intl.DateTimeFormat|Intl.DateTimeFormat(${LOCALE}, ${DATE_OPTIONS}=): Intl.DateTimeFormat
  new Intl.Collator(${LOCALE}, ${SORT_OPTIONS}=): Intl.Collator
  new Intl.RelativeTimeFormat(${LOCALE}, ${RELATIVE_OPTIONS}=): Intl.RelativeTimeFormat
  new Intl.ListFormat(${LOCALE}, ${LIST_OPTIONS}=): Intl.ListFormat
`

/** The library's functions that have one signature, which is all there, so that they can be passed by their names. */
export const PASSED_BY_NAME: RegExp =
  /^(?:Number|String|Boolean|BigInt|parse\w+|is(?:NaN|Finite)|(?:en|de)codeURI\w*|atob|btoa|(?:Math|Number|console)\.(?!min|max|hypot)\w+|Array\.isArray|Date\.(?:now|parse)|JSON\.parse)$/

/** Matches all the library's functions, and none that a caller declares with a name of its own. */
export const GLOBAL_NAMES: RegExp =
  /^(?:new |[A-Z]\w*\.|(?:crypto|performance)\.|(?:Array|RegExp|Error|fetch|structuredClone|queueMicrotask|(?:set|clear)(?:Timeout|Interval))$)/

/** By receiver. */
export const MEMBERS: Readonly<Record<string, string>> = {
  string: `
    length: number
    trim|trimStart|trimEnd|toLowerCase|toUpperCase|toString|valueOf(): string
    toLocaleLowerCase|toLocaleUpperCase|normalize(string=): string
    charAt|repeat(number): string
    at(number): string | undefined
    charCodeAt(number): number
    codePointAt(number): number | undefined
    slice(number=, number=): string
    substring|substr(number, number=): string
    padStart|padEnd(number, string=): string
    concat(...string): string
    replace|replaceAll(string | RegExp, string): string
    replace|replaceAll(string | RegExp, (match: string, a: any, b: any, c: any, d: any) => string): string
    matchAll(RegExp): IterableIterator<RegExpExecArray>
    split(string | RegExp, number=): string[]
    indexOf|lastIndexOf(string, number=): number
    search(string | RegExp): number
    localeCompare(string, ${LOCALE}, ${SORT_OPTIONS}=): number
    match(string | RegExp): RegExpMatchArray | null
    includes|startsWith|endsWith(string, number=): boolean
  `,
  number: `
    toString|toFixed|toPrecision|toExponential(number=): string
    toLocaleString(${LOCALE}, ${NUMBER_OPTIONS}=): string
    valueOf(): number
  `,
  bigint: `
    toString(number=): string
    toLocaleString(): string
  `,
  boolean: `
    toString(): string
    valueOf(): boolean
  `,
  "readonly T[]": `
    length: number
    at(number): T | undefined
    includes(T, number=): boolean
    indexOf|lastIndexOf(T, number=): number
    join(string=): string
    toString(): string
    slice(number=, number=): T[]
    concat|toReversed(): T[]
    toSorted((${ORDER})=): T[]
    map((${EACH}) => U): U[]
    forEach((${EACH}) => void): void
    filter((${EACH}) => value is V): V[]
    filter((${EACH}) => unknown): T[]
    some|every((${EACH}) => unknown): boolean
    find|findLast((${EACH}) => value is V): V | undefined
    find|findLast((${EACH}) => unknown): T | undefined
    findIndex|findLastIndex((${EACH}) => unknown): number
    toSpliced(number, number=, ...T): T[]
    with(number, T): T[]
    keys(): IterableIterator<number>
    values(): IterableIterator<T>
    entries(): IterableIterator<[number, T]>
  `,
  "T[]": `
    push|unshift(): number
    pop|shift(): T | undefined
    reverse(): T[]
    sort((${ORDER})=): T[]
    splice(number, number=, ...T): T[]
    fill(T, number=, number=): T[]
  `,
  "ReadonlyMap<K, V>": `
    size: number
    get(K): V | undefined
    has(K): boolean
    keys(): IterableIterator<K>
    values(): IterableIterator<V>
    entries(): IterableIterator<[K, V]>
    forEach((value: V, key: K) => void): void
  `,
  "Map<K, V>": `
    set(K, V): Map<K, V>
    delete(K): boolean
    clear(): void
  `,
  "ReadonlySet<T>": `
    size: number
    has(T): boolean
    keys|values(): IterableIterator<T>
    entries(): IterableIterator<[T, T]>
    forEach((value: T) => void): void
  `,
  "Set<T>": `
    add(T): Set<T>
    delete(T): boolean
    clear(): void
  `,
  Date: `
    getTime|getFullYear|getMonth|getDate|getDay|getHours|getMinutes|getSeconds|getMilliseconds|valueOf(): number
    getUTCFullYear|getUTCMonth|getUTCDate|getUTCDay|getUTCHours|getUTCMinutes|getUTCSeconds|getTimezoneOffset(): number
    setTime|setDate|setUTCDate|setMilliseconds(number): number
    setMonth|setUTCMonth|setSeconds(number, number=): number
    setFullYear|setUTCFullYear|setMinutes|setUTCMinutes(number, number=, number=): number
    setHours|setUTCHours(number, number=, number=, number=): number
    toISOString|toJSON|toString|toDateString|toTimeString|toUTCString(): string
    toLocaleString|toLocaleDateString|toLocaleTimeString(${LOCALE}, ${DATE_OPTIONS}=): string
  `,
  RegExp: `
    source|flags: string
    lastIndex: number
    global|ignoreCase|multiline: boolean
    test(string): boolean
    exec(string): RegExpExecArray | null
  `,
  RegExpMatchArray: `
    index: number | undefined
    groups: Record<string, string> | undefined
  `,
  RegExpExecArray: `
    index: number
    input: string
    groups: Record<string, string> | undefined
  `,
  "Promise<T>": "finally(() => void): Promise<T>",
  "IterableIterator<T>": "next(): { done?: boolean; value: T | undefined }",
  Uint8Array: `
    length|byteLength|byteOffset: number
    at(number): number | undefined
    slice|subarray(number=, number=): Uint8Array
    fill(number, number=, number=): Uint8Array
    indexOf(number, number=): number
    includes(number, number=): boolean
    join(string=): string
    map((value: number, index: number) => number): Uint8Array
    filter((value: number, index: number) => unknown): Uint8Array
    some|every((value: number, index: number) => unknown): boolean
    reduce((total: number, value: number, index: number) => number, number=): number
    reduce((total: string, value: number, index: number) => string, string): string
  `,
  TextEncoder: "encode(string=): Uint8Array",
  TextDecoder: "decode(Uint8Array=): string",
  URL: `
    href|origin|protocol|host|hostname|port|pathname|search|hash|username|password: string
    searchParams: URLSearchParams
    toString|toJSON(): string
  `,
  URLSearchParams: `
    size: number
    get(string): string | null
    getAll(string): string[]
    has(string): boolean
    set|append(string, string): void
    delete(string): void
    keys|values(): IterableIterator<string>
    entries(): IterableIterator<[string, string]>
    forEach((value: string, key: string) => void): void
  `,
  Response: `
    ok|redirected|bodyUsed: boolean
    status: number
    statusText|url: string
    headers: Headers
    json(): Promise<any>
    text(): Promise<string>
    arrayBuffer(): Promise<ArrayBuffer>
    clone(): Response
  `,
  Headers: `
    get(string): string | null
    has(string): boolean
    set|append(string, string): void
    delete(string): void
    keys|values(): IterableIterator<string>
    entries(): IterableIterator<[string, string]>
    forEach((value: string, key: string) => void): void
  `,
  ArrayBuffer: "byteLength: number",
  "Intl.NumberFormat": "format(number | bigint): string",
  "Intl.DateTimeFormat": "format(Date | number=): string",
  "Intl.Collator": "compare: (left: string, right: string) => number",
  "Intl.RelativeTimeFormat": `format(number, ${oneOf("second minute hour day week month quarter year seconds minutes hours days weeks months years")}): string`,
  "Intl.ListFormat": "format(Iterable<string>): string",
  Object: `
    toString(): string
    hasOwnProperty(string | number): boolean
  `,
}
