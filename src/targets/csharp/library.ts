// The standard library's core. `T`, `U`, `K` and `V` are any type. Where overloads would
// make a call ambiguous, `Text` is a string and `Value` anything but `null`, `Real` a float or double, and
// `Money` a decimal. `Signed` and `Summable` are the numbers that have an overload of their own.

export const NUMBERS: readonly string[] =
  "int long double float decimal byte sbyte short ushort uint ulong".split(" ")

interface Constructible {
  readonly classes: string
  /** Each list of parameters. */
  readonly parameters: readonly string[]
  /** Those that a search has no need of. The first may come before an initializer. */
  readonly rarely?: readonly string[]
  /** Whether they take an initializer. */
  readonly adds: boolean
}

const compared = (classes: string, source: string, comparer: string): Constructible => ({
  classes,
  parameters: ["", source],
  rarely: [comparer, `${source}, ${comparer}`, ...(classes.startsWith("Sorted") ? [] : ["int"])],
  adds: true,
})

/** The classes that `new` makes. */
export const COLLECTIONS: readonly Constructible[] = [
  { classes: "List<T>", parameters: ["int=", "IEnumerable<T>"], rarely: ["IEnumerable<T>"], adds: true },
  compared("HashSet<T>", "IEnumerable<T>", "IEqualityComparer<T>"),
  compared("SortedSet<T>", "IEnumerable<T>", "IComparer<T>"),
  { classes: "Queue<T>; Stack<T>; LinkedList<T>", parameters: ["", "IEnumerable<T>"], adds: false },
  compared("Dictionary<K, V>", "IDictionary<K, V>", "IEqualityComparer<K>"),
  compared("SortedDictionary<K, V>; SortedList<K, V>", "IDictionary<K, V>", "IComparer<K>"),
  { classes: "KeyValuePair<K, V>; Tuple<K, V>", parameters: ["K, V"], adds: false },
  { classes: "Tuple<K, V, U>", parameters: ["K, V, U"], adds: false },
  { classes: "Lazy<T>", parameters: ["Func<T>"], adds: false },
]

export const INDEXERS: readonly (readonly [receiver: string, index: string, result: string])[] = [
  ["T[]", "long", "T"],
  ["string", "int", "char"],
  ["StringBuilder", "int", "char"],
  ["IList<T>", "int", "T"],
  ["IReadOnlyList<T>", "int", "T"],
  ["ILookup<K, V>", "K", "IEnumerable<V>"],
  ["IDictionary<K, V>", "K", "V"],
  ["IReadOnlyDictionary<K, V>", "K", "V"],
]

/** A name for each member of a class or enum. The class has each of the names in `owners`. */
export function statics(owners: string, signatures: string): string {
  const qualify = (names: string) =>
    owners.split("|").flatMap((owner) => names.split("|").map((name) => `${owner}.${name}`))
  return signatures.replace(/^ *([\w|]+)/gm, (_, names: string) => qualify(names).join("|"))
}

const CONVERSIONS = {
  Int32: "int",
  Int64: "long",
  Int16: "short",
  Byte: "byte",
  UInt32: "uint",
  Double: "double",
  Single: "float",
  Decimal: "decimal",
  Boolean: "bool",
  Char: "char",
  String: "string",
}

export const GLOBALS: string = `
  ${statics(
    "Math",
    `
  Abs(Signed): Signed
  Sign(Signed): int
  Floor|Ceiling|Truncate(Real): double
  Floor|Ceiling|Truncate(Money): decimal
  Round(Real, int=, MidpointRounding=): double
  Round(Real, MidpointRounding): double
  Round(Money, int=, MidpointRounding=): decimal
  Round(Money, MidpointRounding): decimal
  Sqrt|Cbrt|Exp|Log10|Sin|Cos|Tan|Asin|Acos|Atan|Sinh|Cosh|Tanh(double): double
  Log(double, double=): double
  Pow|Atan2(double, double): double`,
  )}
  ${statics(
    "string|String",
    `
  Empty: string
  IsNullOrEmpty|IsNullOrWhiteSpace(string): bool
  Format(Text, ...object): string
  Format(CultureInfo, Text, ...object): string
  Join(Text, Value, ...object): string
  Concat(Value, ...object): string
  Compare(string, string, StringComparison=): int
  Compare(string, string, bool): int
  CompareOrdinal(string, string): int
  Equals(string, string, StringComparison=): bool`,
  )}
  ${statics(
    "char|Char",
    `
  IsDigit|IsLetter|IsLetterOrDigit|IsWhiteSpace|IsUpper|IsLower|IsPunctuation|IsNumber|IsSymbol|IsControl(char): bool
  IsDigit|IsLetter|IsLetterOrDigit|IsWhiteSpace|IsUpper|IsLower(string, int): bool
  ToUpper|ToLower|ToUpperInvariant|ToLowerInvariant(char): char
  GetNumericValue(char): double
  ToString(char): string
  ConvertFromUtf32(int): string
  Parse(string): char`,
  )}
  ${NUMBERS.map((type) => `${type}.Parse(Text, CultureInfo=): ${type}`).join("\n")}
  Int32.Parse(Text): int
  bool.Parse(Text): bool
  double.IsNaN|double.IsInfinity(double): bool
  decimal.Round(decimal, int=): decimal
  ${Object.entries(CONVERSIONS)
    .map(([name, type]) => `Convert.To${name}(Value): ${type}`)
    .join("\n")}
  Convert.ToInt32(string, int): int
  Convert.ToInt64(string, int): long
  Convert.ToString(long, int): string
  Convert.ToBase64String|BitConverter.ToString|Encoding.UTF8.GetString(byte[]): string
  Convert.FromBase64String|Encoding.UTF8.GetBytes(Text): byte[]
  ${statics("StringComparison", "Ordinal|OrdinalIgnoreCase|InvariantCulture|InvariantCultureIgnoreCase|CurrentCulture|CurrentCultureIgnoreCase: StringComparison")}
  StringSplitOptions.None|StringSplitOptions.RemoveEmptyEntries: StringSplitOptions
  MidpointRounding.AwayFromZero|MidpointRounding.ToEven: MidpointRounding
  CultureInfo.InvariantCulture|CultureInfo.CurrentCulture: CultureInfo
  new string(char, int): string
  new string(char[]): string
  new StringBuilder(string=): StringBuilder
  new StringBuilder(int): StringBuilder
  new object(): object
  object.Equals|object.ReferenceEquals|ReferenceEquals(object, object): bool
  Array.IndexOf|Array.LastIndexOf|Array.BinarySearch(T[], T): int
  Array.Sort|Array.Reverse(T[]): void
  Enumerable.Range(int, int): IEnumerable<int>
  Enumerable.Repeat(T, int): IEnumerable<T>
  Tuple.Create(T, U): Tuple<T, U>
  Task.FromResult(T): Task<T>
  Task.CompletedTask: Task
  DateTime.Now|DateTime.UtcNow|DateTime.Today|DateTime.MinValue|DateTime.MaxValue: DateTime
  DateTime.Parse(Text): DateTime
  new DateTime(int, int, int): DateTime
  new DateTime(int, int, int, int, int, int): DateTime
  TimeSpan.Zero: TimeSpan
  ${statics("TimeSpan", "FromDays|FromHours|FromMinutes|FromSeconds|FromMilliseconds(double): TimeSpan")}
  Guid.Empty: Guid
  Guid.NewGuid(): Guid
  Guid.Parse(Text): Guid
  new Random(int=): Random
  new Exception(string=): Exception
  new ArgumentException(string=): ArgumentException
  new InvalidOperationException(string=): InvalidOperationException
  Environment.NewLine: string
  Console.ReadLine(): string
  Console.WriteLine(Value=): void
  Console.Write(Value): void
  Console.Write|Console.WriteLine(Text, ...object): void
`

/** By receiver. */
export const MEMBERS: Readonly<Record<string, string>> = {
  object: `
    ToString(): string
    GetHashCode(): int
    GetType(): Type
    Equals(Value): bool
  `,
  Type: "Name|FullName: string",
  Exception: "Message|StackTrace: string\nInnerException: Exception",
  "IComparable<T>": "CompareTo(T): int",
  [`${NUMBERS.join("; ")}; DateTime`]: "ToString(Text, CultureInfo=): string\nToString(CultureInfo): string",
  "TimeSpan; Guid": "ToString(string): string",
  "T?": `
    HasValue: bool
    Value: T
    GetValueOrDefault(T=): T
  `,
  string: `
    Length: int
    ToUpper|ToLower|ToUpperInvariant|ToLowerInvariant|Normalize(): string
    Trim|TrimStart|TrimEnd(...char): string
    Trim|TrimStart|TrimEnd(char[]): string
    Substring|Remove(int, int=): string
    Insert(int, string): string
    PadLeft|PadRight(int, char=): string
    Replace(string, string): string
    Replace(char, char): string
    Contains|StartsWith|EndsWith(char): bool
    Contains|StartsWith|EndsWith|Equals(string, StringComparison=): bool
    IndexOf|LastIndexOf(char, int=): int
    IndexOf|LastIndexOf(string, StringComparison=): int
    IndexOf|LastIndexOf(string, int, StringComparison=): int
    IndexOfAny|LastIndexOfAny(char[]): int
    Split(...char): string[]
    Split(char, StringSplitOptions): string[]
    Split(char, int): string[]
    Split(Text, StringSplitOptions=): string[]
    Split(char[], StringSplitOptions=): string[]
    Split(string[], StringSplitOptions): string[]
    ToCharArray(): char[]
  `,
  StringBuilder: `
    Length: int
    Append(Value): StringBuilder
    Append(char, int): StringBuilder
    AppendLine(string=): StringBuilder
    AppendFormat(Text, ...object): StringBuilder
    Insert(int, Value): StringBuilder
    Remove(int, int): StringBuilder
    Replace(string, string): StringBuilder
    Replace(char, char): StringBuilder
    Clear(): StringBuilder
  `,
  Array: "Length|Rank: int\nLongLength: long\nGetLength(int): int\nClone(): object",
  "IReadOnlyCollection<T>; ICollection<T>; IDictionary<K, V>": "Count: int",
  "ICollection<T>": `
    Add(T): void
    Remove|Contains(T): bool
    Clear(): void
  `,
  "IList<T>": `
    IndexOf(T): int
    Insert(int, T): void
    RemoveAt(int): void
  `,
  "List<T>": `
    Capacity: int
    IndexOf|LastIndexOf(T, int=): int
    BinarySearch(T): int
    GetRange(int, int): List<T>
    AsReadOnly(): ReadOnlyCollection<T>
    AddRange(IEnumerable<T>): void
    Sort|Reverse(): void
  `,
  "ISet<T>": `
    Add(T): bool
    IsSubsetOf|IsSupersetOf|Overlaps|SetEquals(IEnumerable<T>): bool
    UnionWith|IntersectWith|ExceptWith(IEnumerable<T>): void
  `,
  "Queue<T>": "Peek|Dequeue(): T\nEnqueue(T): void",
  "Stack<T>": "Peek|Pop(): T\nPush(T): void",
  "Dictionary<K, V>": `
    Keys: KeyCollection<K, V>
    Values: ValueCollection<K, V>
    ContainsValue(V): bool
    TryAdd(K, V): bool
  `,
  "IDictionary<K, V>": `
    Keys: ICollection<K>
    Values: ICollection<V>
    ContainsKey|Remove(K): bool
    Add(K, V): void
    Clear(): void
  `,
  "IReadOnlyDictionary<K, V>": `
    Keys: IEnumerable<K>
    Values: IEnumerable<V>
    ContainsKey(K): bool
    GetValueOrDefault(K, V=): V
  `,
  "KeyValuePair<K, V>": "Key: K\nValue: V",
  "Tuple<T, U>": "Item1: T\nItem2: U",
  "Lazy<T>": "Value: T",
  "Task<T>": "Result: T",
  "IEnumerable<Summable>": "Sum(): Summable",
  "IEnumerable<int>; IEnumerable<long>; IEnumerable<double>": "Average(): double",
  "IEnumerable<decimal>": "Average(): decimal",
  "IEnumerable<T>": `
    Any(): bool
    Count(): int
    LongCount(): long
    Contains(T): bool
    SequenceEqual(IEnumerable<T>): bool
    First|Last|Single|FirstOrDefault|LastOrDefault|SingleOrDefault|Min|Max(): T
    ElementAt|ElementAtOrDefault(int): T
    Distinct|Reverse|AsEnumerable(): IEnumerable<T>
    Skip|Take|SkipLast|TakeLast(int): IEnumerable<T>
    Append|Prepend(T): IEnumerable<T>
    Concat|Union|Intersect|Except(IEnumerable<T>): IEnumerable<T>
    ToArray(): T[]
    ToList(): List<T>
    ToHashSet(): HashSet<T>
  `,
  DateTime: `
    Year|Month|Day|Hour|Minute|Second|Millisecond|DayOfYear: int
    Ticks: long
    Date: DateTime
    AddDays|AddHours|AddMinutes|AddSeconds(double): DateTime
    AddMonths|AddYears(int): DateTime
    ToShortDateString|ToLongDateString(): string
  `,
  TimeSpan: `
    Days|Hours|Minutes|Seconds|Milliseconds: int
    TotalDays|TotalHours|TotalMinutes|TotalSeconds|TotalMilliseconds: double
  `,
  Random: "Next(int=, int=): int\nNextDouble(): double",
}
