/** A copy that keeps nothing else alive. V8 holds a slice of a string as a pointer into the whole. */
export function detached(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string
}

/** Gives one detached copy of each text, however often it comes. */
export function textPool(): (text: string) => string {
  const copies = new Map<string, string>()
  return text => {
    const known = copies.get(text)
    if (known !== undefined) return known
    const copy = detached(text)
    copies.set(copy, copy)
    return copy
  }
}
