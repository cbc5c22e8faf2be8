import type { Oracle } from "../oracle.ts"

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
  errors: /^cases\.rs:(\d+):\d+: error(.*)/gm,
}

export default oracle
