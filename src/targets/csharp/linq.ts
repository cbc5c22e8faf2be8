// LINQ, and the rest of the library that takes delegates. `Averaged` numbers have a double as their mean, and
// `Exact` ones their own type.

export const FUNCTIONAL_GLOBALS: string = `
  Array.Find|Array.FindLast(T[], Predicate<T>): T
  Array.FindAll(T[], Predicate<T>): T[]
  Array.FindIndex|Array.FindLastIndex(T[], Predicate<T>): int
  Array.Exists|Array.TrueForAll(T[], Predicate<T>): bool
  Array.ConvertAll(T[], Converter<T, U>): U[]
  Array.ForEach(T[], Action<T>): void
  Array.Sort(T[], Comparison<T>): void
  Task.Run(Func<Task<T>>): Task<T>
  Task.Run(Func<Task>): Task
  Task.Run(Func<T>): Task<T>
  Task.Run(Action): Task
  Task.WhenAll(IEnumerable<Task<T>>): Task<T[]>
  Task.WhenAll(IEnumerable<Task>): Task
  Task.WhenAny(IEnumerable<Task<T>>): Task<Task<T>>
  Task.Delay(int): Task
  Task.Delay(TimeSpan): Task
`

/** By receiver. */
export const FUNCTIONAL_MEMBERS: Readonly<Record<string, string>> = {
  "IEnumerable<T>": `
    Where|TakeWhile|SkipWhile(Func<T, bool>): IEnumerable<T>
    Where|TakeWhile|SkipWhile(Func<T, int, bool>): IEnumerable<T>
    Select(Func<T, U>): IEnumerable<U>
    Select(Func<T, int, U>): IEnumerable<U>
    SelectMany(Func<T, IEnumerable<U>>): IEnumerable<U>
    SelectMany(Func<T, int, IEnumerable<U>>): IEnumerable<U>
    SelectMany(Func<T, IEnumerable<U>>, Func<T, U, V>): IEnumerable<V>
    Any|All(Func<T, bool>): bool
    Count(Func<T, bool>): int
    LongCount(Func<T, bool>): long
    First|Last|Single|FirstOrDefault|LastOrDefault|SingleOrDefault(Func<T, bool>): T
    Sum(Func<T, Summable>): Summable
    Average(Func<T, Averaged>): double
    Average(Func<T, Exact>): Exact
    Min|Max(Func<T, U>): U
    Aggregate(Func<T, T, T>): T
    Aggregate(U, Func<U, T, U>): U
    Aggregate(U, Func<U, T, U>, Func<U, V>): V
    OrderBy|OrderByDescending(Func<T, K>, IComparer<K>=): IOrderedEnumerable<T>
    GroupBy(Func<T, K>, IEqualityComparer<K>=): IEnumerable<IGrouping<K, T>>
    GroupBy(Func<T, K>, Func<T, V>, IEqualityComparer<K>=): IEnumerable<IGrouping<K, V>>
    GroupBy(Func<T, K>, Func<K, IEnumerable<T>, U>): IEnumerable<U>
    GroupBy(Func<T, K>, Func<T, V>, Func<K, IEnumerable<V>, U>): IEnumerable<U>
    ToDictionary(Func<T, K>, IEqualityComparer<K>=): Dictionary<K, T>
    ToDictionary(Func<T, K>, Func<T, V>, IEqualityComparer<K>=): Dictionary<K, V>
    ToLookup(Func<T, K>, IEqualityComparer<K>=): ILookup<K, T>
    ToLookup(Func<T, K>, Func<T, V>, IEqualityComparer<K>=): ILookup<K, V>
    Zip(IEnumerable<U>, Func<T, U, V>): IEnumerable<V>
    Join(IEnumerable<U>, Func<T, K>, Func<U, K>, Func<T, U, V>): IEnumerable<V>
    GroupJoin(IEnumerable<U>, Func<T, K>, Func<U, K>, Func<T, IEnumerable<U>, V>): IEnumerable<V>
    DefaultIfEmpty(T=): IEnumerable<T>
    Distinct(IEqualityComparer<T>): IEnumerable<T>
    Union|Intersect|Except(IEnumerable<T>, IEqualityComparer<T>): IEnumerable<T>
    Contains(T, IEqualityComparer<T>): bool
    SequenceEqual(IEnumerable<T>, IEqualityComparer<T>): bool
    ToHashSet(IEqualityComparer<T>): HashSet<T>
  `,
  "IEnumerable<float>": "Average(): float",
  "IEnumerable<int?>; IEnumerable<long?>; IEnumerable<double?>": "Average(): double?",
  "IEnumerable<decimal?>": "Average(): decimal?",
  "IOrderedEnumerable<T>": "ThenBy|ThenByDescending(Func<T, K>, IComparer<K>=): IOrderedEnumerable<T>",
  "IGrouping<K, V>": "Key: K",
  "ILookup<K, V>": "Count: int\nContains(K): bool",
  "List<T>": `
    Find|FindLast(Predicate<T>): T
    FindAll(Predicate<T>): List<T>
    FindIndex|FindLastIndex|RemoveAll(Predicate<T>): int
    FindIndex(int, Predicate<T>): int
    Exists|TrueForAll(Predicate<T>): bool
    ConvertAll(Converter<T, U>): List<U>
    ForEach(Action<T>): void
    Sort(Comparison<T>): void
    Sort(IComparer<T>): void
  `,
  "HashSet<T>; SortedSet<T>": "RemoveWhere(Predicate<T>): int",
  "ConcurrentDictionary<K, V>": `
    GetOrAdd(K, Func<K, V>): V
    GetOrAdd(K, V): V
    AddOrUpdate(K, V, Func<K, V, V>): V
    TryAdd(K, V): bool
  `,
  "Task<T>": "ContinueWith(Func<Task<T>, U>): Task<U>",
}

/** The static methods that a method group may name, with just the types of their parameters. */
export const METHOD_GROUPS: string = `
  ${"int long double float decimal byte short bool char DateTime TimeSpan Guid".replace(/(\w+) ?/g, "$1.Parse(string): $1\n")}
  Int32.Parse(string): int
  ${["char", "Char"].map((owner) => "Digit Letter LetterOrDigit WhiteSpace Upper Lower Punctuation Number Symbol Control".replace(/(\w+) ?/g, `${owner}.Is$1(char): bool\n`)).join("")}
  char.ToUpper|char.ToLower|char.ToUpperInvariant|char.ToLowerInvariant(char): char
  char.ToString(char): string
  char.GetNumericValue(char): double
  string.IsNullOrEmpty|string.IsNullOrWhiteSpace|String.IsNullOrEmpty|String.IsNullOrWhiteSpace(string): bool
  string.Compare|string.CompareOrdinal(string, string): int
  string.Concat(string, string): string
  double.IsNaN|double.IsInfinity(double): bool
  ${"int long double decimal".replace(/(\w+) ?/g, "Math.Abs($1): $1\nMath.Sign($1): int\nMath.Min|Math.Max($1, $1): $1\n")}
  Math.Sqrt|Math.Exp|Math.Log10|Math.Sin|Math.Cos|Math.Tan|Math.Floor|Math.Ceiling|Math.Truncate(double): double
  Math.Floor|Math.Ceiling|Math.Truncate(decimal): decimal
  Math.Pow(double, double): double
  ${"string int long decimal object".replace(/(\w+) ?/g, "Convert.ToDouble($1): double\n")}
  ${"string int long double object".replace(/(\w+) ?/g, "Convert.ToDecimal($1): decimal\n")}
  ${"char long double decimal object".replace(/(\w+) ?/g, "Convert.ToInt32($1): int\n")}
  Convert.ToBase64String(byte[]): string
  Guid.NewGuid(): Guid
  ${"string int long double decimal char bool object".replace(/(\w+) ?/g, "Console.Write|Console.WriteLine($1): void\n")}
  Console.WriteLine(): void
`
