/** Turns a token as its tokenizer writes it into the bytes that it stands for. */
export type PieceDecoder = (piece: string) => Uint8Array

const encoder = new TextEncoder()

/** GPT-2's alphabet: a printable Latin-1 byte stands for itself, and the others count up from U+0100. */
function byteLevelAlphabet(): number[] {
  const bytes: number[] = []
  for (let byte = 0, standIn = 0x100; byte < 0x100; byte++) {
    const printable = (byte > 0x20 && byte < 0x7f) || (byte > 0xa0 && byte !== 0xad)
    bytes[printable ? byte : standIn++] = byte
  }
  return bytes
}

/** For byte-level BPE, where `Ġ` is a space. A piece outside the alphabet is plain text. */
export function byteLevelDecoder(): PieceDecoder {
  const alphabet = byteLevelAlphabet()
  return (piece) => {
    const bytes = new Uint8Array(piece.length)
    for (let at = 0; at < piece.length; at++) {
      const byte = alphabet[piece.charCodeAt(at)]
      if (byte === undefined) return encoder.encode(piece)
      bytes[at] = byte
    }
    return bytes
  }
}

/** For SentencePiece, where `▁` is a space and, with byte fallback, `<0x0A>` is that byte. */
export function sentencePieceDecoder(byteFallback: boolean, space = "▁"): PieceDecoder {
  return (piece) =>
    byteFallback && /^<0x[\dA-F]{2}>$/i.test(piece)
      ? Uint8Array.of(Number(piece.slice(1, -1)))
      : encoder.encode(piece.replaceAll(space, " "))
}

/** Files leave control tokens such as `<think>` unflagged, but also add text such as `<table>` to what they learned. */
export function isMarker(content: string, learned: boolean): boolean {
  return (learned ? /^<(\|.+\||unused\d+)>$/ : /^<.+>$/).test(content)
}
