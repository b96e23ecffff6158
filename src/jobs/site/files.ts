import type { Settings } from '../../engine/settings.ts'
import type { PageResult } from './check.ts'
import type { OnProgress } from './pool.ts'
import { loadSettings } from '../../engine/config/load.ts'
import { readPageFile, selectPages } from '../../files/pages.ts'
import { relativeTo, resolveRoot } from '../../files/paths.ts'
import { Failure } from '../../model/types/failure.ts'
import { checkPage } from './check.ts'
import { openPage } from './page.ts'

interface FilesOptions {
  cwd?: string
  config?: string
  patterns: readonly string[]
  onProgress?: OnProgress
}

function checkFile(path: string, source: string, settings: Settings, cleanTags: Set<string>): PageResult {
  try {
    const page = openPage({ source, path, bytes: readPageFile(path, source) })
    return { source, findings: checkPage(page, settings, cleanTags) }
  } catch (error) {
    if (error instanceof Failure) return { source, findings: [], failure: error }
    throw error
  }
}

/** Checks the pages that the patterns name. `failure` is for the end, once the rest has been reported. */
export async function checkFiles(options: FilesOptions): Promise<{ results: PageResult[]; failure?: Failure }> {
  const { cwd, config, patterns, onProgress } = options
  const root = resolveRoot(cwd)
  const settings = await loadSettings(root, config)
  const { files, failures } = selectPages(patterns, root)
  const wanted = files.filter(file => !settings.ignores(file))
  if (wanted.length === 0) {
    const cause = files.length > 0 ? '"ignores" in the config' : 'a "!" pattern'
    throw new Failure('no-match', `Every HTML file that matches is left out by ${cause}.`)
  }
  const cleanTags = new Set<string>()
  const results = wanted.map((path, index) => {
    onProgress?.(index, wanted.length)
    return checkFile(path, relativeTo(root, path), settings, cleanTags)
  })
  return { results, failure: failures[0] }
}
