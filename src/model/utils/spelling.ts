/** Edits between two words, where swapping neighbours is one edit. The model imports nothing, so it lives here. */
function editDistance(a: string, b: string): number {
  let before: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let row = 1; row <= a.length; row++) {
    const current = [row]
    for (let column = 1; column <= b.length; column++) {
      const swapped = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1]
      current[column] = Math.min(
        (previous[column] ?? 0) + 1,
        (current[column - 1] ?? 0) + 1,
        (previous[column - 1] ?? 0) + Number(a[row - 1] !== b[column - 1]),
        swapped ? (before[column - 2] ?? Infinity) + 1 : Infinity,
      )
    }
    before = previous
    previous = current
  }
  return previous[b.length] ?? 0
}

/** The candidates nearest to the word, all at the same distance, which is at most `limit`. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  limit: number,
): { words: string[]; distance: number } {
  let best = { words: [] as string[], distance: limit }
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > best.distance) continue
    const distance = editDistance(word, candidate)
    if (distance < best.distance) best = { words: [candidate], distance }
    else if (distance === best.distance) best.words.push(candidate)
  }
  return best
}

/** The end of an error message about a wrong name; empty when nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const [suggestion] = nearest(word, candidates, Math.max(2, Math.floor(word.length / 2))).words
  return suggestion ? ` Did you mean "${suggestion}"?` : ''
}
