import { expressionRecognizer } from "uvar/inhabitation"
import { statusOf } from "uvar/mask"
import type { Language } from "uvar/types"
import { describe, expect, test } from "vitest"

/** A goal, bindings with `; ` between them, texts that pass and texts that do not. No capitalised type is declared. */
type Row = readonly [goal: string, bindings: string, takes: readonly string[], refuses?: readonly string[]]

const ROWS: Readonly<Record<Language, readonly Row[]>> = {
  typescript: [
    [
      "unknown",
      "cart=Cart | undefined; either=Cart | Box; both=Cart & Box",
      ["cart?.total", "cart?.[0]", "cart?.(1)", "cart!.total", "cart && cart.total", "either.a", "both.a"],
      ["cart.total"],
    ],
    ["Settings | undefined", "", ["{}", "{ quiet: true }", "new Settings()", "{ on: (x) => x.a }"]],
    [
      "number",
      "job=Readonly<Job>; part=Partial<Job>; box=Box; xs=number[]; boxes=Box[]",
      [
        "job.retries",
        "part.retries ?? 1",
        "box.$size",
        "box.größe",
        "box.delete(1).default",
        "box?.[0]?.(1)",
        "box.get<number>(1)",
        "box.sum(...xs, 1,)",
        "box.map((item, at) => item.size + at)",
        "box.find({ id: 1 }, Order.Descending, new Filter())",
        "boxes.map(({ size }) => size)[0]",
        "box.map(([, first], { size: count }) => first + count)",
        "new Box(1).size",
        "Box.count",
        "box.a ? 1 : -box.b",
      ],
      ["box.f(xs.nothing)", "box.f(nothing)", "Nothing", "box.f(1 +)"],
    ],
    ["Pet", "Pet=typeof Pet; raw=unknown", ['new Pet("a")', "raw as Pet", "new zoo.Dog<string>()", "$pet"]],
    [
      "number",
      "Pet=typeof Pet; note=string | null",
      ['new Pet("a").age', "Pet.isReady && note !== null ? note.length : 0"],
    ],
    ["string", "save=(pet: Pet) => string", ['save(new Dog("a"))', "save({ name: 1 })", "save(Pet.of())"]],
  ],
  javascript: [
    ["number", "cart=?Cart", ["cart?.$total ?? 0", "cart?.items.map((x) => x.n).length ?? 0"]],
    ["Pet", "", ['new Pet("a")', "{ name: 1 }"]],
  ],
  python: [
    [
      "Report",
      "db=Session; xs=list[int]",
      ["db.find(id=3)", 'Report(title="a")', "db.find(1, *xs, key=lambda row: row.id, **db.options)"],
      ["db.find(id=3, 4)", "db.class"],
    ],
    [
      "int",
      "db=Session; user=User | None; rows=list[Row]",
      [
        "db.a + 1",
        "1 + db.a",
        "-db.a @ db.b",
        "db.rows[1:2, ::3]",
        "len(db.rows)",
        "user.age if user else 0",
        "sum(row.n for row in db.rows)",
        "db.sum(row.n for row in rows)",
        "db.query(Order).count()",
        "max(rows, key=lambda row: row.n).n",
      ],
      ["db.find(nothing)"],
    ],
  ],
  rust: [
    [
      "Config",
      "retries=i32",
      [
        "Config { retries: 3 }",
        "Config { retries, ..Default::default() }",
        "Config::new(3)",
        "app::Config::<u8>::load()?",
        "config![1, 2]",
      ],
    ],
    [
      "i32",
      "cart=&Cart; boxed=Box<Cart>; maybe=Option<Cart>",
      [
        "cart.total",
        "boxed.total()",
        "cart.0",
        "cart.get::<i32>()",
        "cart.load().await",
        "cart.items().map(|item| item.n).sum()",
        "maybe.map_or(0, |cart| cart.total)",
        "if cart.is_empty() { 0 } else { cart.total as i32 }",
        "cart.f(Mode::Fast, &cart.items[1..])",
        "Cart::new().total",
      ],
      ["maybe.total"],
    ],
  ],
  go: [
    ["Config", "", ["Config{Retries: 3}", 'app.Config{3, "a"}', "Config{Inner: {A: 1},\n}", "Load[int](1)"]],
    ["*Config", "", ["&Config{Retries: 3}", "new(Config)", "nil"]],
    [
      "int",
      "cart=*Cart; xs=[]int",
      [
        "cart.Total",
        "cart.Sum(xs...)",
        "len(cart.Items[1:])",
        "cart.Value.(int)",
        "cart.Count(func(item *Item, at int) bool { return item.Ok })",
      ],
    ],
  ],
  java: [
    ["Config", "", ["new Config(3)", "new app.Config<>()", "Config.<String>of(1)", "Config.class.cast(1)"]],
    ["List<Config>", "", ["List.of(new Config(3))"]],
    [
      "int",
      "cart=Cart; raw=Object; carts=List<? extends Cart>",
      [
        "cart.$total",
        "cart.count(item -> item.ok)",
        "cart.count(Item::isOk)",
        "((Cart) raw).total",
        "raw instanceof Cart other ? other.total : 0",
        "carts.get(0).total",
      ],
    ],
  ],
  csharp: [
    ["Config", "", ["new Config(3)", "new Config { Retries = 3 }", "new Config<int>(retries: 3) { 1, 2 }"]],
    [
      "int",
      "cart=Cart?; raw=object; count=int",
      [
        "cart?.Total ?? 0",
        "cart.Total",
        "cart?[0] ?? 0",
        "cart.Get<int>(key: 1)",
        "cart.Read(ref count, out var rest)",
        "cart.Items.Count(item => item.Ok)",
        "((Cart)raw).Total",
        "raw is Cart other ? other.Total : 0",
      ],
    ],
  ],
  kotlin: [
    ["Config", "", ["Config(retries = 3)", "Config<Int>(1)", "config { it.a }"]],
    [
      "Int",
      "cart=Cart?; box=Box; raw=Any",
      [
        "cart?.total ?: 0",
        "cart!!.total",
        "if (cart != null) cart.total else 0",
        "box.a + 1",
        "1 + box.a",
        "box[1, 2]",
        "box.items.count { it.ok }",
        "box.fold(0) { sum, item -> sum + item.n }",
        "box.count(Item::isOk)",
        "(raw as Box).size",
      ],
      ["cart.total"],
    ],
  ],
  cpp: [
    ["Config", "", ["Config{3}", "Config{.retries = 3}", "app::Config<int>::load(1)", "{1, 2}"]],
    ["Config*", "", ["new Config(3)", "nullptr"]],
    [
      "int",
      "cart=const Cart&; at=Cart*; owned=std::unique_ptr<Cart>",
      [
        "cart.total",
        "at->total",
        "(*at).total",
        "owned->total()",
        "cart.get<int>({1, 2})",
        "cart.count([](const Item& item) { return item.ok; })",
      ],
    ],
  ],
  zig: [
    ["Config", "", ["Config{ .retries = 3 }", ".{ .retries = 3 }", ".fast", "Config.init(1)"]],
    [
      "u32",
      "cart=*const Cart; maybe=?Cart",
      [
        "cart.total",
        "maybe.?.total",
        "cart.next.?.*.total",
        "cart.items[1..].len",
        "cart.get(u32, .{ .a = 1 }, .fast)",
        "if (maybe) |some| some.total else 0",
        "cart.load() catch 0",
      ],
    ],
  ],
}

describe.each(Object.entries(ROWS))("%s", (language, rows) => {
  describe.each(rows)("%s with %s", (goal, names, takes, refuses = []) => {
    const bindings = Object.fromEntries(
      Array.from(names.matchAll(/(\w+)=([^;]+)/g), (match) => match.slice(1)),
    )
    const recognizer = expressionRecognizer({ language: language as Language, goal, bindings })
    test("is not exact", () => expect(recognizer.exact).toBe(false))
    test.each(takes)("takes %s", (text) => expect(statusOf(recognizer, text)).toBe("valid"))
    test.each(refuses)("refuses %s", (text) => expect(statusOf(recognizer, text)).not.toBe("valid"))
  })
})
