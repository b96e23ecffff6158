import type { Answer as HostAnswer, Placement } from '../../../files/hosts/host.ts'
import type { Whereabouts } from '../rendered.ts'
import type { Answer, Side, SideOptions } from '../types.ts'
import { ANY_SITE, hostOf, withoutUnserved } from '../../../files/hosts/choose.ts'
import { isHtmlFile, urlUnder } from '../../../files/hosts/host.ts'
import { selectPages } from '../../../files/pages.ts'
import { isFolder, relativeTo } from '../../../files/paths.ts'
import { Failure } from '../../../model/types/failure.ts'
import { openBuiltPage } from '../../site/page.ts'
import { pageAddress } from '../address.ts'
import { redirecting, renderedAnswer } from '../rendered.ts'

/** Where Nuxt, Astro, React Router and SvelteKit put the pages of a build that has a `server` folder too. */
const PAGE_FOLDERS = ['public', 'prerendered', 'client']

const ON_DEMAND: Answer = { kind: 'untold', reason: 'A server renders the page on demand, so the build has no file.' }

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
  const { name, side, root, siteUrl = ANY_SITE } = options
  const folder = pagesFolderOf(build)
  const { files, failures } = filesIn(folder, options)
  const served = withoutUnserved(files)
  // The folder is its own root, so that it counts as the top of its site wherever it lies.
  const host = hostOf([folder], served, folder, siteUrl)
  const base = new URL(host.url).pathname
  const pages = new Map<string, { path: string; placement: Placement }>()
  for (const path of served) {
    const placement = host.placementOf(path)
    if (placement && !placement.isFallback)
      pages.set(pageAddress(new URL(placement.url).pathname, base), { path, placement })
  }

  /** A redirect to a page that was not built leads nowhere. */
  function unlessDeadEnd(answer: Answer, url: string): Answer {
    const target = answer.kind === 'page' ? answer.page.redirectsTo : undefined
    const isDeadEnd = target?.startsWith('/') && host.answerAt(new URL(target, url).href).kind === 'missing'
    return isDeadEnd ? { kind: 'absent' } : answer
  }

  function withoutFile(answer: HostAnswer, where: Whereabouts): Answer {
    if (answer.kind === 'redirect') return redirecting(name, answer.to, where)
    if (answer.kind === 'file' && isHtmlFile(answer.path)) return read(answer.path, { url: where.url }, where)
    return answer.kind === 'unknown' ? ON_DEMAND : { kind: 'absent' }
  }

  function read(path: string, placement: Placement, where: Whereabouts): Answer {
    const source = relativeTo(root, path)
    if (placement.redirect) return redirecting(source, placement.redirect, where)
    try {
      return renderedAnswer(openBuiltPage(path, source, placement), where)
    } catch (error) {
      if (error instanceof Failure) return { kind: 'untold', reason: error.message, failure: error }
      throw error
    }
  }

  function at(address: string): Answer {
    const page = pages.get(address)
    const where = { address, side, url: page?.placement.url ?? urlUnder(host.url, address.slice(1)) }
    const answer = page ? read(page.path, page.placement, where) : withoutFile(host.answerAt(where.url), where)
    return unlessDeadEnd(answer, where.url)
  }

  return { kind: 'build', name, addresses: [...pages.keys()], patterns: [], at, failure: failures[0] }
}
