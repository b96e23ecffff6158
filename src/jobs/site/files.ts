import type { Settings } from '../../engine/settings.ts'
import type { PageResult } from './check.ts'
import { readPageFile, selectPages } from '../../files/pages.ts'
import { relativeTo } from '../../files/paths.ts'
import { Failure } from '../../model/types/failure.ts'
import { checkPage } from './check.ts'
import { openPage } from './page.ts'

function checkFile(path: string, source: string, settings: Settings, cleanTags: Set<string>): PageResult {
  try {
    return {
      source,
      findings: checkPage(openPage({ source, path, bytes: readPageFile(path, source) }), settings, cleanTags),
    }
  } catch (error) {
    if (error instanceof Failure) return { source, findings: [], failure: error }
    throw error
  }
}

/** Checks the pages that the patterns name. `failure` is for the end, once the rest has been reported. */
export function checkFiles(
  patterns: readonly string[],
  root: string,
  settings: Settings,
  onProgress: (done: number, total: number) => void,
): { results: PageResult[]; failure?: Failure } {
  const { files, failures } = selectPages(patterns, root)
  const wanted = files.filter(file => !settings.ignores(file))
  if (wanted.length === 0)
    throw new Failure(
      'no-match',
      `Every HTML file that matches is left out by ${files.length > 0 ? '"ignores" in the config' : 'a "!" pattern'}.`,
    )
  const cleanTags = new Set<string>()
  const results = wanted.map((path, index) => {
    onProgress(index, wanted.length)
    return checkFile(path, relativeTo(root, path), settings, cleanTags)
  })
  return { results, failure: failures[0] }
}
