/** As many connections as a browser opens to one host. */
const CONCURRENCY = 6

/** Works on a few items at a time, and keeps their order. */
export async function mapPooled<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
  onProgress: (done: number, total: number) => void,
): Promise<Result[]> {
  const results: Result[] = []
  const queue = items.entries()
  let done = 0
  await Promise.all(
    Array.from({ length: CONCURRENCY }, async () => {
      for (const [index, item] of queue) {
        results[index] = await work(item)
        onProgress(++done, items.length)
      }
    }),
  )
  return results
}
