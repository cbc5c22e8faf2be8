// Writes models with real tokenizers and random weights. They show that the wiring works, not that a model writes well.
import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import onnxProto from "onnx-proto"
import { realVocabulary, tokenizerJson } from "../mask/support.ts"
import { randomFrom } from "../random.mjs"

const WIDTH = 32

/** The same weights on every run, between -1 and 1. */
function randomWeights(count: number): Buffer {
  const random = randomFrom(count)
  return Buffer.from(Float32Array.from({ length: count }, () => 2 * random() - 1).buffer)
}

/** Qwen3's models have more logits than their tokenizer has tokens. */
export const ONNX_LOGITS = 151_936

/** A folder for `@huggingface/transformers`, with Qwen3's tokenizer. Its logits depend on the last token only. */
export function writeOnnxModel(folder: string): string {
  const { ModelProto, TensorProto } = onnxProto.onnx
  const { FLOAT, INT64 } = TensorProto.DataType
  const value = (name: string, elemType: number, ...rest: number[]) => {
    const dim = [
      { dimParam: "batch" },
      { dimParam: `${name}_length` },
      ...rest.map((dimValue) => ({ dimValue })),
    ]
    return { name, type: { tensorType: { elemType, shape: { dim } } } }
  }
  const matrix = (name: string, dims: [number, number]) => ({
    name,
    dims,
    dataType: FLOAT,
    rawData: randomWeights(dims[0] * dims[1]),
  })
  const graph = {
    name: "tiny",
    input: [value("input_ids", INT64), value("attention_mask", INT64)],
    output: [value("logits", FLOAT, ONNX_LOGITS)],
    initializer: [matrix("embed", [ONNX_LOGITS, WIDTH]), matrix("unembed", [WIDTH, ONNX_LOGITS])],
    node: [
      { opType: "Gather", input: ["embed", "input_ids"], output: ["hidden"] },
      { opType: "MatMul", input: ["hidden", "unembed"], output: ["logits"] },
    ],
  }
  const config = { model_type: "llama", hidden_size: WIDTH, num_hidden_layers: 0, num_attention_heads: 1 }
  const files = {
    "onnx/model.onnx": ModelProto.encode({ irVersion: 8, opsetImport: [{ version: 17 }], graph }).finish(),
    "config.json": JSON.stringify({ ...config, vocab_size: ONNX_LOGITS }),
    "generation_config.json": "{}",
    "tokenizer.json": tokenizerJson("qwen3"),
    "tokenizer_config.json": JSON.stringify({ pad_token: "<|endoftext|>", padding_side: "left" }),
  }
  mkdirSync(join(folder, "onnx"), { recursive: true })
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return folder
}

// GGUF's encodings. A value is its type's code and its bytes.
type Value = readonly [type: number, bytes: Buffer]
const u32 = (value: number): Value => [4, Buffer.from(Uint32Array.of(value).buffer)]
const i32 = (value: number): Value => [5, Buffer.from(Int32Array.of(value).buffer)]
const f32 = (value: number): Value => [6, Buffer.from(Float32Array.of(value).buffer)]
const u64 = (value: number): Value => [10, Buffer.from(BigUint64Array.of(BigInt(value)).buffer)]
const bytesOf = (values: readonly Value[]): Buffer => Buffer.concat(values.map(([, bytes]) => bytes))
const text = (value: string): Value => [
  8,
  Buffer.concat([u64(Buffer.byteLength(value))[1], Buffer.from(value)]),
]
const array = (items: Value[]): Value => [9, bytesOf([u32(items[0]![0]), u64(items.length), ...items])]

interface TokenizerFile {
  model: { vocab: Record<string, number>; merges: (string | string[])[] }
  added_tokens: { id: number; content: string; special: boolean }[]
}

type GgufTokenizer = "llama2" | "qwen3" | "gemma3"

function ggufTokenizer(name: GgufTokenizer): Record<string, Value> {
  const { model, added_tokens: added } = JSON.parse(tokenizerJson(name)) as TokenizerFile
  const tokens: { piece: string; type: number }[] = []
  for (const [piece, id] of Object.entries(model.vocab))
    tokens[id] = { piece, type: /^<0x..>$/.test(piece) ? 6 : 1 }
  for (const { id, content, special } of added)
    tokens[id] = { piece: content, type: special ? 3 : (tokens[id]?.type ?? 4) }
  return {
    "tokenizer.ggml.tokens": array(tokens.map(({ piece }) => text(piece))),
    "tokenizer.ggml.token_type": array(tokens.map(({ type }) => i32(type))),
    "tokenizer.ggml.eos_token_id": u32(realVocabulary(name).eos[0]!),
    ...(name === "llama2"
      ? {
          "tokenizer.ggml.model": text("llama"),
          "tokenizer.ggml.scores": array(tokens.map((_, id) => f32(-id))),
        }
      : {
          // Gemma 4 stores pieces like Gemma 3's, with their merges.
          "tokenizer.ggml.model": text(name === "qwen3" ? "gpt2" : "gemma4"),
          "tokenizer.ggml.pre": text(name === "qwen3" ? "qwen2" : "gemma4"),
          "tokenizer.ggml.merges": array(model.merges.map((pair) => text([pair].flat().join(" ")))),
        }),
  }
}

/** A Llama of one layer for `node-llama-cpp`. */
export function writeGgufModel(path: string, tokenizer: GgufTokenizer): string {
  const metadata = Object.entries({
    "general.architecture": text("llama"),
    "llama.context_length": u32(4096),
    "llama.embedding_length": u32(WIDTH),
    "llama.feed_forward_length": u32(WIDTH),
    "llama.block_count": u32(1),
    "llama.attention.head_count": u32(1),
    "llama.attention.layer_norm_rms_epsilon": f32(1e-5),
    ...ggufTokenizer(tokenizer),
  })
  const named = (names: string, shape: number[]) => names.split(" ").map((name) => ({ name, shape }))
  const tensors = [
    ...named("token_embd output", [WIDTH, realVocabulary(tokenizer).size]),
    ...named("output_norm blk.0.attn_norm blk.0.ffn_norm", [WIDTH]),
    ...named("blk.0.attn_q blk.0.attn_k blk.0.attn_v blk.0.attn_output", [WIDTH, WIDTH]),
    ...named("blk.0.ffn_gate blk.0.ffn_up blk.0.ffn_down", [WIDTH, WIDTH]),
  ]
  const header = [u32(0x46554747), u32(3), u64(tensors.length), u64(metadata.length)]
  for (const [key, value] of metadata) header.push(text(key), u32(value[0]), value)
  let offset = 0
  const weights = tensors.map(({ name, shape }) => {
    header.push(text(`${name}.weight`), u32(shape.length), ...shape.map(u64), u32(0), u64(offset))
    const data = randomWeights(shape.reduce((product, length) => product * length))
    offset += data.length
    return data
  })
  const head = bytesOf(header)
  writeFileSync(path, Buffer.concat([head, Buffer.alloc(-head.length & 31), ...weights]))
  return path
}
