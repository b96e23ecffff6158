/**
 * Whether a search succeeds. `step` settles an item with true or false, or gives the items to go on with.
 * Each item is visited once and nothing recurses, so a chain may be of any length, or a cycle.
 */
export function searchFrom<Item>(start: Item, step: (item: Item) => boolean | Item[]): boolean {
  const items = new Set([start])
  for (const item of items) {
    const outcome = step(item)
    if (outcome === true) return true
    for (const next of outcome || []) items.add(next)
  }
  return false
}
