import type { Answer, Side, SideOptions } from '../types.ts'
import type { HostedFile } from './hosted.ts'
import { ANY_SITE, hostOf, withoutUnserved } from '../../../files/hosts/choose.ts'
import { selectPages } from '../../../files/pages.ts'
import { isFolder } from '../../../files/paths.ts'
import { Failure } from '../../../model/types/failure.ts'
import { pageAddress } from '../address.ts'
import { hostedAnswer } from './hosted.ts'

/** Where Nuxt, Astro, React Router and SvelteKit put the pages of a build that has a `server` folder too. */
const PAGE_FOLDERS = ['public', 'prerendered', 'client']

function pagesFolderOf(build: string): string {
  const inner = isFolder(`${build}/server`) ? PAGE_FOLDERS.map(name => `${build}/${name}`).find(isFolder) : undefined
  return inner ?? build
}

function filesIn(folder: string, { name, root }: SideOptions): ReturnType<typeof selectPages> {
  try {
    return selectPages([folder], root)
  } catch (error) {
    if (!(error instanceof Failure && error.code === 'no-match')) throw error
    throw new Failure('no-pages', `"${name}" has no pages: it holds no HTML file, and no package.json of a project.`)
  }
}

/** The pages of a built folder, as its host would serve them. */
export function buildSide(build: string, options: SideOptions): Side {
  const { name, siteUrl = ANY_SITE } = options
  const folder = pagesFolderOf(build)
  const { files, failures } = filesIn(folder, options)
  const served = withoutUnserved(files)
  // The folder is its own root, so that it counts as the top of its site wherever it lies.
  const host = hostOf([folder], served, folder, siteUrl)
  const base = new URL(host.url).pathname
  const pages = new Map<string, HostedFile>()
  for (const path of served) {
    const placement = host.placementOf(path)
    if (placement && !placement.isFallback)
      pages.set(pageAddress(new URL(placement.url).pathname, base), { path, placement })
  }

  function at(address: string): Answer {
    const answer = hostedAnswer(host, address, options, pages.get(address))
    const target = answer.kind === 'page' ? answer.page.redirectsTo : undefined
    // A redirect to a page that was not built does not keep the old address alive.
    const isDeadEnd = target?.startsWith('/') && host.answerAt(new URL(target, host.url).href).kind === 'missing'
    return isDeadEnd ? { kind: 'absent' } : answer
  }

  return { kind: 'build', name, addresses: [...pages.keys()], patterns: [], at, failure: failures[0] }
}
