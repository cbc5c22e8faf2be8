/** The answer for a key, found once. That there is none is remembered too. */
export function remembered<Key, Answer>(
  known: Map<Key, Answer | null>,
  key: Key,
  find: () => Answer | undefined,
): Answer | undefined {
  let answer = known.get(key)
  if (answer === undefined) known.set(key, (answer = find() ?? null))
  return answer ?? undefined
}
