// The standard library. `T` is any type.

export const GLOBALS: string = `
  Infinity|Math.PI|Math.E|Math.LN2|Math.LN10|Math.LOG2E|Math.LOG10E|Math.SQRT2|Math.SQRT1_2: number
  Number.MAX_SAFE_INTEGER|Number.MIN_SAFE_INTEGER|Number.MAX_VALUE|Number.MIN_VALUE|Number.EPSILON: number
  Number.POSITIVE_INFINITY|Number.NEGATIVE_INFINITY|Number.NaN: number
  Math.abs|Math.floor|Math.ceil|Math.round|Math.trunc|Math.sign|Math.sqrt|Math.cbrt|Math.exp|Math.fround(number): number
  Math.log|Math.log2|Math.log10|Math.log1p|Math.expm1|Math.clz32(number): number
  Math.sin|Math.cos|Math.tan|Math.asin|Math.acos|Math.atan|Math.sinh|Math.cosh|Math.tanh(number): number
  Math.pow|Math.atan2|Math.imul(number, number): number
  Math.random|Date.now(): number
  Date.parse(string): number
  Date.UTC(number, number, number=, number=, number=, number=): number
  parseInt|Number.parseInt(string, number=): number
  parseFloat|Number.parseFloat(string): number
  isNaN|isFinite(number): boolean
  Number.isInteger|Number.isSafeInteger|Number.isFinite|Number.isNaN|Array.isArray(unknown): boolean
  Number(unknown): number
  String(unknown): string
  Boolean(unknown): boolean
  BigInt(string | number | bigint | boolean): bigint
  String.fromCharCode|String.fromCodePoint(...number): string
  encodeURI|decodeURI|decodeURIComponent(string): string
  encodeURIComponent(string | number | boolean): string
  JSON.stringify(unknown, null=, string | number=): string
  JSON.parse(string): any
  Object.is(unknown, unknown): boolean
  Object.keys(object): string[]
  Object.hasOwn(object, string): boolean
  Object.values(Record<string, T>): T[]
  Object.entries(Record<string, T>): [string, T][]
  Array.from(Iterable<T>): T[]
  Array.of(T, ...T): T[]
  new Map(): Map<K, V>
  new Map(ReadonlyMap<K, V>): Map<K, V>
  new Map(readonly [P, V][]): Map<P, V>
  new Set(): Set<T>
  new Set(Iterable<T>): Set<T>
  new Date(): Date
  new Date(number | string | Date): Date
  new Date(number, number, number=, number=, number=, number=): Date
  new RegExp(string, string=): RegExp
  new Error|new TypeError|new RangeError(string=): Error
  Promise.resolve(): Promise<void>
  Promise.resolve(P): Promise<P>
  console.log|console.error|console.warn(...unknown): void
`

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
    split(string | RegExp, number=): string[]
    indexOf|lastIndexOf(string, number=): number
    search(string | RegExp): number
    localeCompare(string): number
    match(string | RegExp): RegExpMatchArray | null
    includes|startsWith|endsWith(string, number=): boolean
  `,
  number: `
    toString|toFixed|toPrecision|toExponential(number=): string
    toLocaleString(string=): string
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
    concat(...readonly T[]): T[]
    concat(...T): T[]
    toReversed|toSorted(): T[]
    map((value: T, index: number) => U): U[]
    flatMap((value: T, index: number) => readonly U[]): U[]
    filter((value: T, index: number) => unknown): T[]
    some|every((value: T, index: number) => unknown): boolean
    find|findLast((value: T, index: number) => unknown): T | undefined
    findIndex|findLastIndex((value: T, index: number) => unknown): number
    reduce((total: U, value: T, index: number) => U, U): U
    toSorted((left: T, right: T) => number): T[]
    toSpliced(number, number=): T[]
    with(number, T): T[]
    keys(): IterableIterator<number>
    values(): IterableIterator<T>
    entries(): IterableIterator<[number, T]>
  `,
  "T[]": `
    push|unshift(...T): number
    pop|shift(): T | undefined
    reverse|sort(): T[]
    sort((left: T, right: T) => number): T[]
    splice(number, number=): T[]
    fill(T, number=, number=): T[]
  `,
  "P[][]": "flat(): P[]",
  "ReadonlyMap<K, V>": `
    size: number
    get(K): V | undefined
    has(K): boolean
    keys(): IterableIterator<K>
    values(): IterableIterator<V>
    entries(): IterableIterator<[K, V]>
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
  `,
  "Set<T>": `
    add(T): Set<T>
    delete(T): boolean
    clear(): void
  `,
  Date: `
    getTime|getFullYear|getMonth|getDate|getDay|getHours|getMinutes|getSeconds|getMilliseconds|valueOf(): number
    getUTCFullYear|getUTCMonth|getUTCDate|getUTCDay|getUTCHours|getTimezoneOffset(): number
    toISOString|toJSON|toString|toDateString|toTimeString|toUTCString(): string
    toLocaleString|toLocaleDateString|toLocaleTimeString(string=): string
  `,
  RegExp: `
    source|flags: string
    global|ignoreCase|multiline: boolean
    test(string): boolean
    exec(string): RegExpExecArray | null
  `,
}
