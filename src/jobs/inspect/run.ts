import type { PageConfigOptions } from '../../engine/config/for-pages.ts'
import type { FetchOptions } from '../../files/fetch.ts'
import type { OnProgress } from '../site/pool.ts'
import type { Inspection } from './inspect.ts'
import { loadPageSettings } from '../../engine/config/for-pages.ts'
import { mapPooled } from '../site/pool.ts'
import { imageProber } from './image.ts'
import { expandFolders } from './inputs.ts'
import { inspect, statusCodeOf } from './inspect.ts'

interface RunOptions extends PageConfigOptions {
  root: string
  /** URLs, HTML files and folders. */
  inputs: readonly string[]
  fetch: FetchOptions
  /** Fetch each page's preview image. */
  probeImages: boolean
  /** Keep the bytes of those images, to draw them. */
  keepImages: boolean
  /** May throw, before any work, on seeing the inputs with their folders listed. */
  checkInputs?: (inputs: readonly string[]) => void
  onProgress?: OnProgress
}

/** Inspects each input. Throws if there is only one and it gave no answer. */
export async function runInspect(options: RunOptions): Promise<Inspection[]> {
  const { root, fetch, probeImages, keepImages, onProgress } = options
  const settings = loadPageSettings(root, options.inputs, options)
  const inputs = expandFolders(options.inputs, root, settings)
  options.checkInputs?.(inputs)
  const prober = probeImages ? imageProber(fetch, keepImages) : undefined
  const inspections = await mapPooled(inputs, input => inspect(input, { root, settings, fetch, prober }), onProgress)
  // An HTTP error is an answer about the page. With no answer at all, the tool could not do its job.
  const [first] = inspections
  if (inputs.length === 1 && first?.failure && statusCodeOf(first) === null) throw first.failure
  // The stand-ins of a folder would fail every run. One that was named is wanted.
  const named = new Set(options.inputs)
  const wanted = inspections.filter(({ isStandIn }, index) => !isStandIn || named.has(inputs[index] ?? ''))
  return wanted.length > 0 ? wanted : inspections
}
