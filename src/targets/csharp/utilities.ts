// The part of the library that a search has no need of, in the notation of `library.ts`.
import { statics } from "./library.ts"

export const UTILITY_GLOBALS: string = `
  ${statics("StringComparer", "Ordinal|OrdinalIgnoreCase|InvariantCulture|InvariantCultureIgnoreCase|CurrentCulture|CurrentCultureIgnoreCase: StringComparer")}
  ${statics("DayOfWeek", "Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday: DayOfWeek")}
  Tuple.Create(T, U, V): Tuple<T, U, V>
  KeyValuePair.Create(K, V): KeyValuePair<K, V>
  Array.AsReadOnly(T[]): ReadOnlyCollection<T>
  string.Join|String.Join(char, Value, ...object): string
  Int64.Parse(Text): long
  Double.Parse(Text): double
  float.IsNaN(float): bool
  decimal.Floor|decimal.Ceiling|decimal.Truncate|decimal.Negate(decimal): decimal
  decimal.Round(decimal, int, MidpointRounding): decimal
  decimal.ToDouble(decimal): double
  decimal.ToInt32(decimal): int
  Convert.ToDateTime(Value): DateTime
  Convert.ToByte(string, int): byte
  BitConverter.ToInt32(byte[], int): int
  BitConverter.ToInt64(byte[], int): long
  BitConverter.GetBytes(Averaged): byte[]
  Encoding.ASCII.GetBytes|Encoding.Unicode.GetBytes(Text): byte[]
  Encoding.ASCII.GetString|Encoding.Unicode.GetString(byte[]): string
  Encoding.UTF8.GetString|Encoding.ASCII.GetString(byte[], int, int): string
  Encoding.UTF8.GetByteCount(Text): int
  Uri.EscapeDataString|Uri.UnescapeDataString|Environment.GetEnvironmentVariable(string): string
  CultureInfo.CurrentCulture.TextInfo.ToTitleCase|CultureInfo.InvariantCulture.TextInfo.ToTitleCase(string): string
  Environment.ProcessorCount|Environment.TickCount: int
  DateTime.Parse(Text, CultureInfo): DateTime
  DateTime.ParseExact(Text, Text, CultureInfo): DateTime
  DateTime.DaysInMonth(int, int): int
  DateTime.IsLeapYear(int): bool
  DateTime.Compare(DateTime, DateTime): int
  DateTimeOffset.Now|DateTimeOffset.UtcNow: DateTimeOffset
  DateTimeOffset.FromUnixTimeSeconds|DateTimeOffset.FromUnixTimeMilliseconds(long): DateTimeOffset
  TimeSpan.MinValue|TimeSpan.MaxValue: TimeSpan
  TimeSpan.FromTicks(long): TimeSpan
  TimeSpan.Parse(Text): TimeSpan
  new TimeSpan(int, int, int): TimeSpan
  new TimeSpan(int, int, int, int): TimeSpan
  new string(char[], int, int): string
  new ArgumentException(Text, Text): ArgumentException
  new Exception(Text, Exception): Exception
  ${"ArgumentNull ArgumentOutOfRange KeyNotFound NotSupported NotImplemented Format".replace(/(\w+) ?/g, "new $1Exception(string=): $1Exception\n")}
`

/** By receiver. */
export const UTILITY_MEMBERS: Readonly<Record<string, string>> = {
  Exception: "Source: string\nHResult: int\nGetBaseException(): Exception",
  ArgumentException: "ParamName: string",
  AggregateException: "InnerExceptions: ReadOnlyCollection<Exception>",
  Type: "Namespace: string\nIsValueType|IsEnum|IsArray: bool",
  string: `
    ToUpper|ToLower(CultureInfo): string
    Split(char[], int, StringSplitOptions=): string[]
    Split(string[], int, StringSplitOptions): string[]
    Replace(string, string, StringComparison): string
    IndexOfAny(char[], int): int
    ToCharArray(int, int): char[]
  `,
  StringBuilder: "ToString(int, int): string\nCapacity: int",
  "List<T>": "InsertRange(int, IEnumerable<T>): void\nRemoveRange(int, int): void",
  "ISet<T>": "IsProperSubsetOf|IsProperSupersetOf(IEnumerable<T>): bool",
  "SortedSet<T>": "Min|Max: T\nGetViewBetween(T, T): SortedSet<T>",
  "Queue<T>; Stack<T>": "Clear(): void",
  "LinkedList<T>": "First|Last: LinkedListNode<T>\nAddFirst|AddLast(T): LinkedListNode<T>",
  "LinkedListNode<T>": "Value: T\nNext|Previous: LinkedListNode<T>",
  "Tuple<T, U, V>": "Item1: T\nItem2: U\nItem3: V",
  "IComparer<T>": "Compare(T, T): int",
  "Lazy<T>": "IsValueCreated: bool",
  Task: "IsCompleted|IsFaulted|IsCanceled: bool\nWait(): void",
  DateTime: `
    DayOfWeek: DayOfWeek
    TimeOfDay: TimeSpan
    Add|Subtract(TimeSpan): DateTime
    Subtract(DateTime): TimeSpan
    AddMilliseconds(double): DateTime
    AddTicks(long): DateTime
    ToUniversalTime|ToLocalTime(): DateTime
    ToShortTimeString|ToLongTimeString(): string
  `,
  DateTimeOffset: `
    Year|Month|Day|Hour|Minute|Second: int
    Date|DateTime|UtcDateTime|LocalDateTime: DateTime
    AddDays|AddHours|AddMinutes|AddSeconds(double): DateTimeOffset
    ToUnixTimeSeconds|ToUnixTimeMilliseconds(): long
    ToString(Text): string
  `,
  TimeSpan: "Ticks: long\nAdd|Subtract(TimeSpan): TimeSpan\nDuration|Negate(): TimeSpan",
  Guid: "ToByteArray(): byte[]",
}
