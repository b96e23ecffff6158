import type { PageConfigOptions } from '../../engine/config/for-pages.ts'
import type { Settings } from '../../engine/settings.ts'
import type { Host } from '../../files/hosts/host.ts'
import type { PageResult } from './check.ts'
import type { OnProgress } from './pool.ts'
import { loadPageSettings } from '../../engine/config/for-pages.ts'
import { ANY_SITE, hostOf, nextBuildsOf, withoutUnserved } from '../../files/hosts/choose.ts'
import { NextHost } from '../../files/hosts/next.ts'
import { selectPages } from '../../files/pages.ts'
import { relativeTo, resolveRoot } from '../../files/paths.ts'
import { Failure } from '../../model/types/failure.ts'
import { textPool } from '../../model/utils/detached.ts'
import { withSiteFindings } from './across.ts'
import { checkPage } from './check.ts'
import { BuiltSite } from './folder.ts'
import { openBuiltPage } from './page.ts'

interface FilesOptions extends PageConfigOptions {
  cwd?: string
  patterns: readonly string[]
  /** With its closing slash. It turns on the rules that look across pages. */
  siteUrl?: string
  onProgress?: OnProgress
}

function pageChecker(
  root: string,
  settings: Settings,
  hosts: readonly Host[],
  site: BuiltSite | undefined,
): (path: string) => PageResult {
  const cleanTags = new Set<string>()
  // Most messages come on many pages, and one may hold a slice of its page.
  const keep = textPool()
  return path => {
    const source = relativeTo(root, path)
    try {
      const placement = hosts.map(host => host.placementOf(path)).find(found => found !== undefined)
      const page = openBuiltPage(path, source, placement)
      const findings = checkPage(page, settings, cleanTags)
      for (const finding of findings) finding.message = keep(finding.message)
      site?.add(path, page)
      return { source, findings }
    } catch (error) {
      if (error instanceof Failure) return { source, findings: [], failure: error }
      throw error
    }
  }
}

/** Checks the pages that the patterns name. `failure` is for the end, once the rest has been reported. */
export async function checkFiles(options: FilesOptions): Promise<{ results: PageResult[]; failure?: Failure }> {
  const { cwd, patterns, onProgress } = options
  const root = resolveRoot(cwd)
  const settings = loadPageSettings(root, patterns, options)
  const { files, failures } = selectPages(patterns, root)
  const wanted = withoutUnserved(files).filter(file => !settings.ignores(file))
  if (wanted.length === 0) {
    const cause = files.length > 0 ? '"ignores" in the config' : 'a "!" pattern'
    throw new Failure('no-match', `Every HTML file that matches is left out by ${cause}.`)
  }
  const addresses = [...new Set(wanted.map(settings.siteUrlFor))]
  // Pages under several configs are not one site.
  const siteUrl = options.siteUrl ?? (addresses.length === 1 ? addresses[0] : undefined)
  const host = siteUrl ? hostOf(patterns, wanted, root, siteUrl) : undefined
  const built = host && new BuiltSite(host, root)
  // Even without an address, a Next.js build tells which of its files are error pages and redirects.
  const hosts = host ? [host] : nextBuildsOf(wanted).map(build => new NextHost(build, ANY_SITE, root))
  const check = pageChecker(root, settings, hosts, built)
  const results = wanted.map((path, index) => {
    onProgress?.(index, wanted.length)
    return check(path)
  })
  if (!built) return { results, failure: failures[0] }
  return { results: withSiteFindings(results, built.finish(), settings), failure: failures[0] ?? built.failures[0] }
}
