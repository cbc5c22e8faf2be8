import type { Oracle } from "../oracle.ts"

const BORROW_ERRORS = String.raw`\[E0(?:373|38[124]|499|50[0-9]|515|521|59[467]|716)\]|: lifetime may not|: captured variable cannot escape`
const BORROW_ERROR = new RegExp(String.raw`^cases\.rs:\d+:\d+: error(?:${BORROW_ERRORS})`, "m")

const oracle: Oracle = {
  scenes: [
    {
      bindings: {
        total: "i32",
        at: "usize",
        ratio: "f64",
        title: "&str",
        label: "String",
        is_open: "bool",
        sizes: "Vec<i32>",
        limit: "Option<i32>",
        note: "Option<String>",
        ranks: "HashMap<String, i32>",
        render: "fn(i32) -> String",
      },
      goals: [
        "i32",
        "usize",
        "f64",
        "bool",
        "char",
        "String",
        "&str",
        "Vec<i32>",
        "Option<i32>",
        "Vec<String>",
      ],
    },
    {
      bindings: {
        byte: "u8",
        wide: "u64",
        delta: "i16",
        scale: "f32",
        peek: "&i64",
        letter: "char",
        tags: "&[&str]",
        queue: "&mut Vec<u32>",
        grid: "[u8; 4]",
        pair: "(i64, String)",
        seen: "HashSet<u64>",
        parsed: "Result<u32, String>",
        origin: "Point",
        route: "&Vec<Point>",
        boxed: "Box<Point>",
      },
      goals: [
        "u8",
        "i64",
        "f32",
        "bool",
        "String",
        "Point",
        "&[u8]",
        "(i64, String)",
        "Option<&str>",
        "Result<u32, String>",
        "HashSet<u64>",
        "()",
      ],
    },
  ],
  library: {
    types: {
      Point: {
        supertypes: ["Clone", "Debug", "PartialEq"],
        fields: { x: "f32", name: "String" },
        methods: { shifted: "fn(f32) -> Point" },
      },
    },
    functions: { "Point::new": "fn(f32, &str) -> Point" },
  },
  lambdas: {
    snippets: [
      ...[
        "sizes.iter()",
        "title.chars()",
        "tags.iter()",
        "route.iter()",
        "seen.iter()",
        "ranks.iter()",
        "(0..9)",
        "limit",
        "parsed",
      ].flatMap((source) =>
        [".map(|x| ", ".map(|x| x", ".filter(|x| ", ".any(|x| ", ".map(|(x, y)| "].map(
          (call) => source + call,
        ),
      ),

      ".map(|x| ",
      ".filter(|&x| ",
      ".and_then(|x| ",
      ".flat_map(|x| ",
      ".filter_map(|x| ",
      ".max_by_key(|x| ",

      ".fold(0, |x, y| ",
      ".map_or(0, |x| ",
      ".then(|| ",
      ".unwrap_or_else(|| ",
      ".map(str::len)",
      ".map(Some)",

      ".collect()",
      ".collect::<",
      ".sum()",
      ".parse()",
      ".ok()",
      ".unwrap()",
      ".enumerate()",
      ".rev()",
      ".flatten()",

      "match ",
      "match limit { Some(x) => ",
      "match parsed { Ok(x) => ",
      "match pair { (",
      ", _ => ",
      "matches!(",

      "if let Some(x) = ",
      "if let ",
      "{ let x = ",
      "{ let (x, y) = ",
      "{ let x: ",
      "; ",
      "\n    ",
      "x",
      "x",
      "y",
      "*x",
    ],
    sign: /\((?:[^|]*, *)?\s*\|[^|]*\|/,
  },
  probe: ["rustc", "--version"],
  install: "Install Rust with rustup, or Debian's `rustc`.",
  file: "cases.rs",
  header: `#![allow(warnings, overflowing_literals, text_direction_codepoint_in_literal)]
use std::{borrow::Cow, cmp::Ordering, collections::*, ops::*, path::*, rc::Rc, sync::Arc};
#[derive(Clone, Debug, PartialEq)] struct Point { x: f32, name: String }
impl Point { fn new(x: f32, name: &str) -> Point { Point { x, name: name.into() } } fn shifted(&self, by: f32) -> Point { Point::new(self.x + by, &self.name) } }`,
  // Code after a `return` is type-checked, but not borrow-checked.
  declare: (name, { bindings, goal, text }) => {
    const parameters = Object.entries(bindings).map(([binding, type]) => `${binding}: ${type}`)
    return `fn ${name}(${parameters.join(", ")}) { return; let it: ${goal} = ${text}; }`
  },
  command: [
    "rustc",
    "--edition=2021",
    "--crate-type=lib",
    "--emit=metadata",
    "--error-format=short",
    "cases.rs",
  ],
  // A closure is borrow-checked even there. Any other failure, as of rustc itself, counts.
  isPassedOver: (output) =>
    output
      .split("\n")
      .every(
        (line) =>
          line === "" ||
          /^(?:error: aborting due to|Some errors have|For more information)/.test(line) ||
          BORROW_ERROR.test(line),
      ) && BORROW_ERROR.test(output),
  errors: new RegExp(String.raw`^cases\.rs:(\d+):\d+: error(?!${BORROW_ERRORS})(.*)`, "gm"),
}

export default oracle
