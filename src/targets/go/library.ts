// The commonly used part of the standard library of Go 1.26.

export const linesOf = (signatures: string): string[] => signatures.match(/\S.*/g) ?? []

/** Some names, with spaces between them, in a package. */
export const qualified = (owner: string, names: string): string[] =>
  names.split(" ").map((name) => `${owner}.${name}`)

export const GLOBALS: string = `
  errors.New(string): error
  errors.Is(error, error): bool
  errors.As(error, any): bool
  errors.Join(...error): error
  errors.ErrUnsupported|context.Canceled|context.DeadlineExceeded|fs.ErrNotExist|strconv.ErrRange|strconv.ErrSyntax: error
  context.Background|context.TODO(): context.Context
  context.WithValue(context.Context, any, any): context.Context
  context.Cause(context.Context): error
  errors.Unwrap(error): error
  io.EOF|io.ErrUnexpectedEOF|os.ErrNotExist|os.ErrExist|os.ErrPermission: error
  fmt.Sprint|fmt.Sprintln(...any): string
  fmt.Sprintf(string, ...any): string
  fmt.Errorf(string, ...any): error
  fmt.Print|fmt.Println(...any): (int, error)
  fmt.Printf(string, ...any): (int, error)
  fmt.Fprintf(io.Writer, string, ...any): (int, error)
  fmt.Fprint|fmt.Fprintln(io.Writer, ...any): (int, error)
  fmt.Appendf([]byte, string, ...any): []byte
  io.ReadAll(io.Reader): ([]byte, error)
  io.Copy(io.Writer, io.Reader): (int64, error)
  io.WriteString(io.Writer, string): (int, error)
  io.LimitReader(io.Reader, int64): io.Reader
  io.MultiReader(...io.Reader): io.Reader
  io.MultiWriter(...io.Writer): io.Writer
  io.NopCloser(io.Reader): io.ReadCloser
  io.Discard: io.Writer
  bufio.NewReader(io.Reader): *bufio.Reader
  bufio.NewWriter(io.Writer): *bufio.Writer
  strconv.AppendInt([]byte, int64, int): []byte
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
  strings.CutPrefix|strings.CutSuffix(string, string): (string, bool)
  strings.ToValidUTF8(string, string): string
  strings.Map(func(rune) rune, string): string
  strings.ContainsFunc(string, func(rune) bool): bool
  strings.IndexFunc|strings.LastIndexFunc(string, func(rune) bool): int
  strings.TrimFunc|strings.TrimLeftFunc|strings.TrimRightFunc(string, func(rune) bool): string
  strings.FieldsFunc(string, func(rune) bool): []string
  strings.Lines|strings.FieldsSeq(string): iter.Seq[string]
  strings.SplitSeq(string, string): iter.Seq[string]
  strings.NewReader(string): *strings.Reader
  strings.NewReplacer(...string): *strings.Replacer
  bytes.Equal|bytes.EqualFold|bytes.Contains|bytes.HasPrefix|bytes.HasSuffix([]byte, []byte): bool
  bytes.Compare|bytes.Count|bytes.Index|bytes.LastIndex([]byte, []byte): int
  bytes.ToLower|bytes.ToUpper|bytes.TrimSpace|bytes.Clone([]byte): []byte
  bytes.IndexByte|bytes.LastIndexByte([]byte, byte): int
  bytes.ContainsAny([]byte, string): bool
  bytes.ContainsRune([]byte, rune): bool
  bytes.Trim|bytes.TrimLeft|bytes.TrimRight([]byte, string): []byte
  bytes.TrimPrefix|bytes.TrimSuffix([]byte, []byte): []byte
  bytes.Repeat([]byte, int): []byte
  bytes.Replace([]byte, []byte, []byte, int): []byte
  bytes.ReplaceAll([]byte, []byte, []byte): []byte
  bytes.Fields([]byte): [][]byte
  bytes.Split([]byte, []byte): [][]byte
  bytes.SplitN([]byte, []byte, int): [][]byte
  bytes.Join([][]byte, []byte): []byte
  bytes.Cut([]byte, []byte): ([]byte, []byte, bool)
  bytes.Runes([]byte): []rune
  bytes.Map(func(rune) rune, []byte): []byte
  bytes.ContainsFunc([]byte, func(rune) bool): bool
  bytes.IndexFunc|bytes.LastIndexFunc([]byte, func(rune) bool): int
  bytes.TrimFunc|bytes.TrimLeftFunc|bytes.TrimRightFunc([]byte, func(rune) bool): []byte
  bytes.FieldsFunc([]byte, func(rune) bool): [][]byte
  bytes.NewBuffer([]byte): *bytes.Buffer
  bytes.NewBufferString(string): *bytes.Buffer
  bytes.NewReader([]byte): *bytes.Reader
  unicode.IsLetter|unicode.IsDigit|unicode.IsNumber|unicode.IsSpace|unicode.IsUpper|unicode.IsLower|unicode.IsPunct(rune): bool
  unicode.IsControl|unicode.IsGraphic|unicode.IsPrint|unicode.IsSymbol|unicode.IsMark|unicode.IsTitle|utf8.ValidRune(rune): bool
  unicode.ToLower|unicode.ToUpper|unicode.ToTitle|unicode.SimpleFold(rune): rune
  unicode.Is(*unicode.RangeTable, rune): bool
  unicode.In(rune, ...*unicode.RangeTable): bool
  unicode.Letter|unicode.Digit|unicode.Number|unicode.Upper|unicode.Lower|unicode.Punct|unicode.Space|unicode.Mn: *unicode.RangeTable
  unicode.Latin|unicode.Greek|unicode.Cyrillic|unicode.Arabic|unicode.Han|unicode.Hiragana|unicode.Katakana: *unicode.RangeTable
  utf8.Valid|json.Valid([]byte): bool
  utf8.DecodeRuneInString|utf8.DecodeLastRuneInString(string): (rune, int)
  utf8.DecodeRune([]byte): (rune, int)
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
  bits.OnesCount64|bits.Len64|bits.LeadingZeros64|bits.TrailingZeros64(uint64): int
  bits.OnesCount32|bits.Len32|bits.LeadingZeros32|bits.TrailingZeros32(uint32): int
  bits.OnesCount8(uint8): int
  bits.RotateLeft32(uint32, int): uint32
  bits.RotateLeft64(uint64, int): uint64
  math.Float64frombits(uint64): float64
  math.Modf(float64): (float64, float64)
  rand.Int63n(int64): int64
  rand.Perm(int): []int
  rand.Int|runtime.NumCPU|os.Getpid(): int
  rand.Intn(int): int
  sort.IntsAreSorted([]int): bool
  sort.StringsAreSorted([]string): bool
  sort.SearchInts([]int, int): int
  sort.SearchStrings([]string, string): int
  sort.Float64sAreSorted([]float64): bool
  sort.SearchFloat64s([]float64, float64): int
  sort.Search(int, func(int) bool): int
  sort.Find(int, func(int) int): (int, bool)
  sort.SliceIsSorted(any, func(int, int) bool): bool
  sort.Slice|sort.SliceStable(any, func(int, int) bool): ()
  sort.Ints([]int): ()
  sort.Strings([]string): ()
  hex.EncodeToString|base64.StdEncoding.EncodeToString|base64.URLEncoding.EncodeToString|base64.RawURLEncoding.EncodeToString([]byte): string
  hex.DecodeString|base64.StdEncoding.DecodeString|base64.URLEncoding.DecodeString|base64.RawURLEncoding.DecodeString(string): ([]byte, error)
  binary.BigEndian.Uint16|binary.LittleEndian.Uint16([]byte): uint16
  binary.BigEndian.Uint32|binary.LittleEndian.Uint32|crc32.ChecksumIEEE([]byte): uint32
  binary.BigEndian.Uint64|binary.LittleEndian.Uint64([]byte): uint64
  sha256.Sum256([]byte): [32]byte
  json.Marshal(any): ([]byte, error)
  json.MarshalIndent(any, string, string): ([]byte, error)
  json.Unmarshal([]byte, any): error
  reflect.DeepEqual(any, any): bool
  url.QueryEscape|url.PathEscape|html.EscapeString|html.UnescapeString|regexp.QuoteMeta|http.CanonicalHeaderKey(string): string
  url.QueryUnescape|url.PathUnescape|filepath.Abs(string): (string, error)
  url.ParseQuery(string): (url.Values, error)
  http.StatusText(int): string
  net.JoinHostPort(string, string): string
  net.SplitHostPort(string): (string, string, error)
  filepath.ToSlash|filepath.FromSlash|path.Clean|os.ExpandEnv(string): string
  filepath.IsAbs|path.IsAbs(string): bool
  filepath.Split|path.Split(string): (string, string)
  filepath.Rel(string, string): (string, error)
  filepath.Match|path.Match|regexp.MatchString(string, string): (bool, error)
  filepath.Glob(string): ([]string, error)
  os.Expand(string, func(string) string): string
  os.LookupEnv(string): (string, bool)
  os.Environ(): []string
  os.TempDir(): string
  os.Getwd|os.Hostname|os.UserHomeDir(): (string, error)
  os.Open|os.Create(string): (*os.File, error)
  os.Remove|os.RemoveAll(string): error
  os.Setenv|os.Rename(string, string): error
  os.IsNotExist|os.IsExist|os.IsPermission(error): bool
  regexp.Compile(string): (*regexp.Regexp, error)
  filepath.Join|path.Join(...string): string
  filepath.Base|filepath.Dir|filepath.Ext|filepath.Clean|path.Base|path.Dir|path.Ext|os.Getenv(string): string
  os.Args: []string
  os.Stdin|os.Stdout|os.Stderr: *os.File
  os.ReadFile(string): ([]byte, error)
  regexp.MustCompile(string): *regexp.Regexp
  time.Now(): time.Time
  time.Unix(int64, int64): time.Time
  time.UnixMilli|time.UnixMicro(int64): time.Time
  time.Date(int, time.Month, int, int, int, int, int, *time.Location): time.Time
  time.UTC|time.Local: *time.Location
  time.FixedZone(string, int): *time.Location
  time.LoadLocation(string): (*time.Location, error)
  time.ParseInLocation(string, string, *time.Location): (time.Time, error)
  time.Sleep(time.Duration): ()
  time.Since|time.Until(time.Time): time.Duration
  time.Parse(string, string): (time.Time, error)
  time.ParseDuration(string): (time.Duration, error)
`

/** The first parameter of each decides its result. `Ordered` and `Equal` stand for `cmp.Ordered` and `comparable`. */
export const GENERICS: string = `
  slices.Contains([]Equal, Equal): bool
  slices.Index([]Equal, Equal): int
  slices.Equal([]Equal, []Equal): bool
  slices.Compact([]Equal): []Equal
  slices.Min|slices.Max([]Ordered): Ordered
  slices.Compare([]Ordered, []Ordered): int
  slices.IsSorted([]Ordered): bool
  slices.Sort([]Ordered): ()
  slices.BinarySearch([]Ordered, Ordered): (int, bool)
  slices.Sorted(iter.Seq[Ordered]): []Ordered
  slices.ContainsFunc([]V, func(V) bool): bool
  slices.IndexFunc([]V, func(V) bool): int
  slices.DeleteFunc([]V, func(V) bool): []V
  slices.CompactFunc([]V, func(V, V) bool): []V
  slices.MinFunc|slices.MaxFunc([]V, func(V, V) int): V
  slices.IsSortedFunc([]V, func(V, V) int): bool
  slices.SortFunc|slices.SortStableFunc([]V, func(V, V) int): ()
  slices.SortedFunc|slices.SortedStableFunc(iter.Seq[V], func(V, V) int): []V
  slices.EqualFunc([]V, []K, func(V, K) bool): bool
  slices.CompareFunc([]V, []K, func(V, K) int): int
  slices.BinarySearchFunc([]V, Value, func(V, Value) int): (int, bool)
  slices.Clone|slices.Clip([]V): []V
  slices.Reverse([]V): ()
  slices.Grow|slices.Repeat([]V, int): []V
  slices.Concat([]V, ...[]V): []V
  slices.Insert([]V, int, ...V): []V
  slices.Delete([]V, int, int): []V
  slices.Replace([]V, int, int, ...V): []V
  slices.Values([]V): iter.Seq[V]
  slices.All|slices.Backward([]V): iter.Seq2[int, V]
  slices.Chunk([]V, int): iter.Seq[[]V]
  slices.Collect(iter.Seq[V]): []V
  slices.AppendSeq([]V, iter.Seq[V]): []V
  maps.Keys(map[K]V): iter.Seq[K]
  maps.Values(map[K]V): iter.Seq[V]
  maps.All(map[K]V): iter.Seq2[K, V]
  maps.Collect(iter.Seq2[Equal, V]): map[Equal]V
  maps.Clone(map[K]V): map[K]V
  maps.Equal(map[K]Equal, map[K]Equal): bool
  maps.EqualFunc(map[K]V, map[K]Value, func(V, Value) bool): bool
  maps.Copy(map[K]V, map[K]V): ()
  maps.DeleteFunc(map[K]V, func(K, V) bool): ()
`

export const STRING_CONSTANTS: readonly string[] = [
  ...qualified(
    "time",
    "RFC3339 RFC3339Nano RFC1123 RFC1123Z RFC822 ANSIC UnixDate Kitchen Stamp DateTime DateOnly TimeOnly",
  ),
  ...qualified("http", "MethodGet MethodHead MethodPost MethodPut MethodPatch MethodDelete MethodOptions"),
  ...qualified("runtime", "GOOS GOARCH"),
]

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
    Abs(): time.Duration
  `,
  "time.Time": `
    Year|Day|Hour|Minute|Second|Nanosecond|YearDay(): int
    Month(): time.Month
    Weekday(): time.Weekday
    Unix|UnixMilli|UnixMicro|UnixNano(): int64
    IsZero(): bool
    Before|After|Equal(time.Time): bool
    UTC|Local(): time.Time
    Add|Round|Truncate(time.Duration): time.Time
    AddDate(int, int, int): time.Time
    Sub(time.Time): time.Duration
    Format(string): string
    Compare(time.Time): int
    In(*time.Location): time.Time
    Location(): *time.Location
    Date(): (int, time.Month, int)
    Clock(): (int, int, int)
    ISOWeek(): (int, int)
  `,
  "*strings.Builder; *bytes.Buffer": `
    String(): string
    Len|Cap(): int
    WriteString(string): (int, error)
  `,
  "*bytes.Buffer": "Bytes(): []byte",
  "*bufio.Reader": "ReadString(byte): (string, error)",
  "*os.File": "Name(): string",
  "url.Values": `
    Get(string): string
    Has(string): bool
    Encode(): string
  `,
  "http.Header": `
    Get(string): string
    Values(string): []string
    Clone(): http.Header
  `,
  "*strings.Replacer": "Replace(string): string",
  "*regexp.Regexp": `
    MatchString(string): bool
    FindString(string): string
    FindStringSubmatch(string): []string
    FindAllString|Split(string, int): []string
    ReplaceAllString|ReplaceAllLiteralString(string, string): string
    ReplaceAllStringFunc(string, func(string) string): string
    FindStringIndex|FindStringSubmatchIndex(string): []int
    FindAllStringSubmatch(string, int): [][]string
    FindAllStringIndex(string, int): [][]int
    Match([]byte): bool
    Find([]byte): []byte
    FindAll([]byte, int): [][]byte
    FindSubmatch([]byte): [][]byte
    ReplaceAll([]byte, []byte): []byte
    ReplaceAllFunc([]byte, func([]byte) []byte): []byte
    NumSubexp(): int
    SubexpIndex(string): int
    SubexpNames(): []string
  `,
}
