import type { Answer, ComparedSide, SideOptions } from '../types.ts'
import type { HostedFile } from './hosted.ts'
import { ANY_SITE, hostOf, withoutUnserved } from '../../../files/hosts/choose.ts'
import { selectPages } from '../../../files/pages.ts'
import { isFile, isFolder } from '../../../files/paths.ts'
import { PAGE_FOLDERS } from '../../../files/site-folder.ts'
import { Failure } from '../../../model/types/failure.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { BuiltSite } from '../../site/folder.ts'
import { pageAddress } from '../address.ts'
import { withRobotsRule } from '../robots-rule.ts'
import { answerInFile, hostedAnswer, ON_DEMAND } from './hosted.ts'

/** What Nuxt, Astro, React Router, SvelteKit and TanStack Start call the entry in a build's `server` folder. */
const SERVER_ENTRIES = ['index.mjs', 'index.js', 'entry.mjs', 'server.js']

/** The folder of the prerendered pages, if the build has a server. A static site may have a section of that name. */
function prerenderedFolderOf(build: string): string | undefined {
  const hasServer = SERVER_ENTRIES.some(name => isFile(`${build}/server/${name}`)) && !isFile(`${build}/index.html`)
  return hasServer ? PAGE_FOLDERS.map(name => `${build}/${name}`).find(isFolder) : undefined
}

const isContent = (answer: Answer): boolean =>
  answer.kind === 'page' && !answer.page.redirect && !answer.page.tags.some(({ key }) => key === 'refresh')

function filesIn(folder: string, hasServer: boolean, { name, root }: SideOptions): ReturnType<typeof selectPages> {
  try {
    return selectPages([folder], root)
  } catch (error) {
    if (!(error instanceof Failure && error.code === 'no-match')) throw error
    const cause = hasServer
      ? 'its server renders them all on demand. Start it, and name its URL'
      : 'it holds no HTML file, and no package.json of a project'
    throw new Failure('no-pages', `"${name}" has no pages: ${cause}.`)
  }
}

/** The pages of a built folder, as its host would serve them. */
export function buildSide(build: string, options: SideOptions): ComparedSide {
  const { name, siteUrl = ANY_SITE } = options
  const prerendered = prerenderedFolderOf(build)
  const folder = prerendered ?? build
  const listing = filesIn(folder, prerendered !== undefined, options)
  const served = withoutUnserved(listing.files)
  // The folder is its own root, so that it counts as the top of its site wherever it lies.
  const host = hostOf([folder], served, folder, siteUrl)
  const base = new URL(host.url).pathname
  const hosted = served.flatMap((path): HostedFile | [] => {
    const placement = host.placementOf(path)
    return placement && !placement.isFallback ? { path, placement } : []
  })
  const pages = groupBy(hosted, ({ placement }) => pageAddress(new URL(placement.url).pathname, base))
  const site = new BuiltSite(host, options.root)
  const robots = site.readRobots()

  function at(address: string): Answer {
    // Of `a.html` and `a/index.html`, one is often a stub that leads to the other.
    const files = pages.get(address) ?? []
    const answers = files.map(file => answerInFile(host, address, file, options))
    const own = answers.find(isContent) ?? answers[0]
    if (own) return withRobotsRule(own, files[0]?.placement.url ?? '', robots)
    const answer = hostedAnswer(host, address, options)
    // The other build has a file for this page, so a shell in its place is no such page.
    if (answer.kind === 'page' && answer.isShell && options.otherKind === 'build') return { kind: 'absent' }
    return prerendered && answer.kind === 'absent' && !answer.isFile ? ON_DEMAND : answer
  }

  return {
    kind: 'build',
    name,
    addresses: [...pages.keys()],
    patterns: [],
    at,
    failure: listing.failures[0] ?? site.failures[0],
  }
}
