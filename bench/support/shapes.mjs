const each = (count, item, separator = ", ") =>
  Array.from({ length: count }, (_, at) => item(at)).join(separator)

/** Modules that grow in one direction each, as text, by how many of the thing they have. */
export const shapes = {
  definitions: (count) =>
    `format d0 = u8\n${each(count, (at) => `format d${at + 1} = (pos, d${at >> 1})`, "\n")}`,
  fields: (count) => `format main = { ${each(count, (at) => `f${at} <- u8`)} }`,
  variants: (count) => `format main = union(${each(count, (at) => `#V${at}(u8)`)})`,
  lets: (count) =>
    `format main = do { x0 <- u8, ${each(count, (at) => `let x${at + 1} = x${at} + x0`)}, compute(x0) }`,
}
