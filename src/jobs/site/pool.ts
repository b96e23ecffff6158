/** As many connections as a browser opens to one host. */
const CONCURRENCY = 6

export type OnProgress = (done: number, total: number) => void

/** Works on a few items at a time, and keeps their order. */
export async function mapPooled<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
  onProgress?: OnProgress,
): Promise<Result[]> {
  const results: Result[] = []
  const queue = items.entries()
  let done = 0
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) {
      results[index] = await work(item)
      onProgress?.(++done, items.length)
    }
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, worker))
  return results
}
