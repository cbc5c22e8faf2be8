/** Draws from the softmax of `logits`, of which one at least is above `-Infinity`. `uniform` is in [0, 1). */
export function sample(logits: Float64Array, temperature: number, uniform: number): number {
  let best = 0
  let greatest = -Infinity
  for (let token = 0; token < logits.length; token++) {
    if (logits[token]! > greatest) greatest = logits[(best = token)]!
  }
  if (temperature === 0 || greatest === Infinity) return best

  const weightOf = (logit: number): number =>
    logit > -Infinity ? Math.exp((logit - greatest) / temperature) : 0
  let left = uniform * logits.reduce((total, logit) => total + weightOf(logit), 0)
  const drawn = logits.findIndex((logit) => (left -= weightOf(logit)) < 0)
  // Rounding can leave a sliver past the last token.
  return drawn < 0 ? best : drawn
}
