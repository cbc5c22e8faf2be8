// The standard library of Go 1.19, as far as it needs no function literals.

export const GLOBALS: string = `
  true|false: bool
  errors.New(string): error
  errors.Is(error, error): bool
  errors.Unwrap(error): error
  io.EOF|io.ErrUnexpectedEOF|os.ErrNotExist|os.ErrExist|os.ErrPermission: error
  fmt.Sprint|fmt.Sprintln(...any): string
  fmt.Sprintf(string, ...any): string
  fmt.Errorf(string, ...any): error
  fmt.Print|fmt.Println(...any): (int, error)
  fmt.Printf(string, ...any): (int, error)
  fmt.Fprintf(io.Writer, string, ...any): (int, error)
  strconv.Itoa(int): string
  strconv.Atoi(string): (int, error)
  strconv.FormatBool(bool): string
  strconv.FormatInt(int64, int): string
  strconv.FormatUint(uint64, int): string
  strconv.FormatFloat(float64, byte, int, int): string
  strconv.ParseBool(string): (bool, error)
  strconv.ParseInt(string, int, int): (int64, error)
  strconv.ParseUint(string, int, int): (uint64, error)
  strconv.ParseFloat(string, int): (float64, error)
  strconv.Quote|strconv.QuoteToASCII(string): string
  strconv.QuoteRune(rune): string
  strconv.Unquote(string): (string, error)
  strings.Contains|strings.ContainsAny|strings.HasPrefix|strings.HasSuffix|strings.EqualFold(string, string): bool
  strings.ContainsRune(string, rune): bool
  strings.Count|strings.Compare|strings.Index|strings.IndexAny|strings.LastIndex|strings.LastIndexAny(string, string): int
  strings.IndexByte|strings.LastIndexByte(string, byte): int
  strings.IndexRune(string, rune): int
  strings.ToLower|strings.ToUpper|strings.ToTitle|strings.Title|strings.TrimSpace|strings.Clone(string): string
  strings.Trim|strings.TrimLeft|strings.TrimRight|strings.TrimPrefix|strings.TrimSuffix(string, string): string
  strings.Repeat(string, int): string
  strings.Replace(string, string, string, int): string
  strings.ReplaceAll(string, string, string): string
  strings.Fields(string): []string
  strings.Split|strings.SplitAfter(string, string): []string
  strings.SplitN|strings.SplitAfterN(string, string, int): []string
  strings.Join([]string, string): string
  strings.Cut(string, string): (string, string, bool)
  strings.NewReader(string): *strings.Reader
  strings.NewReplacer(...string): *strings.Replacer
  bytes.Equal|bytes.Contains|bytes.HasPrefix|bytes.HasSuffix([]byte, []byte): bool
  bytes.Compare|bytes.Count|bytes.Index([]byte, []byte): int
  bytes.ToLower|bytes.ToUpper|bytes.TrimSpace([]byte): []byte
  bytes.NewBuffer([]byte): *bytes.Buffer
  bytes.NewBufferString(string): *bytes.Buffer
  bytes.NewReader([]byte): *bytes.Reader
  unicode.IsLetter|unicode.IsDigit|unicode.IsNumber|unicode.IsSpace|unicode.IsUpper|unicode.IsLower|unicode.IsPunct(rune): bool
  unicode.ToLower|unicode.ToUpper(rune): rune
  utf8.RuneCountInString(string): int
  utf8.RuneCount([]byte): int
  utf8.RuneLen(rune): int
  utf8.ValidString(string): bool
  math.Abs|math.Floor|math.Ceil|math.Round|math.RoundToEven|math.Trunc|math.Sqrt|math.Cbrt|math.Exp|math.Exp2(float64): float64
  math.Log|math.Log2|math.Log10|math.Log1p|math.Sin|math.Cos|math.Tan|math.Asin|math.Acos|math.Atan(float64): float64
  math.Sinh|math.Cosh|math.Tanh(float64): float64
  math.Pow|math.Min|math.Max|math.Mod|math.Hypot|math.Atan2|math.Copysign|math.Remainder|math.Dim(float64, float64): float64
  math.Inf|math.Pow10(int): float64
  math.NaN|rand.Float64(): float64
  math.IsNaN|math.Signbit(float64): bool
  math.IsInf(float64, int): bool
  math.Float64bits(float64): uint64
  bits.OnesCount|bits.Len|bits.LeadingZeros|bits.TrailingZeros(uint): int
  rand.Int(): int
  rand.Intn(int): int
  sort.IntsAreSorted([]int): bool
  sort.StringsAreSorted([]string): bool
  sort.SearchInts([]int, int): int
  sort.SearchStrings([]string, string): int
  filepath.Join|path.Join(...string): string
  filepath.Base|filepath.Dir|filepath.Ext|filepath.Clean|path.Base|path.Dir|path.Ext|os.Getenv(string): string
  os.Args: []string
  os.Stdin|os.Stdout|os.Stderr: *os.File
  os.ReadFile(string): ([]byte, error)
  regexp.MustCompile(string): *regexp.Regexp
  time.Unix(int64, int64): time.Time
  time.Since|time.Until(time.Time): time.Duration
  time.Parse(string, string): (time.Time, error)
  time.ParseDuration(string): (time.Duration, error)
`

const limits = (name: string, bits: bigint): [string, bigint][] => [
  [`math.MaxInt${name}`, 2n ** (bits - 1n) - 1n],
  [`math.MinInt${name}`, -(2n ** (bits - 1n))],
  [`math.MaxUint${name}`, 2n ** bits - 1n],
]

export const INTEGER_CONSTANTS: readonly (readonly [string, bigint])[] = [
  ...limits("", 64n),
  ...[8n, 16n, 32n, 64n].flatMap((bits) => limits(`${bits}`, bits)),
]

export const REAL_CONSTANTS: readonly string[] = ["Pi", "E", "Phi", "Sqrt2", "Ln2", "Ln10"].map(
  (name) => `math.${name}`,
)

/** In nanoseconds. */
export const DURATIONS: Readonly<Record<string, number>> = {
  "time.Nanosecond": 1,
  "time.Microsecond": 1e3,
  "time.Millisecond": 1e6,
  "time.Second": 1e9,
  "time.Minute": 60e9,
  "time.Hour": 3600e9,
}

/** By receiver. */
export const MEMBERS: Readonly<Record<string, string>> = {
  "time.Duration": `
    Seconds|Minutes|Hours(): float64
    Milliseconds|Microseconds|Nanoseconds(): int64
    Round|Truncate(time.Duration): time.Duration
  `,
  "time.Time": `
    Year|Day|Hour|Minute|Second|Nanosecond|YearDay(): int
    Month(): time.Month
    Weekday(): time.Weekday
    Unix|UnixMilli|UnixNano(): int64
    IsZero(): bool
    Before|After|Equal(time.Time): bool
    UTC|Local(): time.Time
    Add|Round|Truncate(time.Duration): time.Time
    AddDate(int, int, int): time.Time
    Sub(time.Time): time.Duration
    Format(string): string
  `,
  "*strings.Builder; *bytes.Buffer": `
    String(): string
    Len|Cap(): int
    WriteString(string): (int, error)
  `,
  "*bytes.Buffer": "Bytes(): []byte",
  "*strings.Replacer": "Replace(string): string",
  "*regexp.Regexp": `
    MatchString(string): bool
    FindString(string): string
    FindStringSubmatch(string): []string
    FindAllString|Split(string, int): []string
    ReplaceAllString(string, string): string
  `,
}
