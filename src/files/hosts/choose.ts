import type { Host } from './host.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { folderOf, isFile, isInside, nameOf, relativeTo } from '../paths.ts'
import { passesBuildFolder, severalBuilds, siteFolderOf } from '../site-folder.ts'
import { NextHost } from './next.ts'
import { staticHost } from './static.ts'

/** Stands for the address of a build whose own is not known. */
export const ANY_SITE = 'https://site.invalid/'

/** Where the two routers of Next.js write their pages, inside a build. */
const NEXT_PAGES = /\/server\/(?:app|pages)\//g

/** The Next.js builds that hold some of the pages, without a copy inside another such as `.next/standalone`. */
export function nextBuildsOf(pages: readonly string[]): string[] {
  // `distDir` may give the folder another name.
  const isBuild = remembered((folder: string) => nameOf(folder) === '.next' || isFile(`${folder}/routes-manifest.json`))
  const found = pages.flatMap(page => Array.from(page.matchAll(NEXT_PAGES), ({ index }) => page.slice(0, index)))
  const builds = [...new Set(found)].filter(isBuild)
  return builds.filter(build => !builds.some(other => other !== build && isInside(other, build)))
}

/** Without the HTML that a Next.js build holds and never serves: copies, caches and reports. */
export function withoutUnserved(pages: readonly string[]): string[] {
  const builds = nextBuildsOf(pages)
  const isServed = (page: string, build: string): boolean =>
    !isInside(build, page) || isInside(`${build}/server/app`, page) || isInside(`${build}/server/pages`, page)
  return pages.filter(page => builds.every(build => isServed(page, build)))
}

/** How the pages, which the patterns selected from `root`, are served at `siteUrl`. They must be of one build. */
export function hostOf(patterns: readonly string[], pages: readonly string[], root: string, siteUrl: string): Host {
  const [build, ...others] = nextBuildsOf(pages)
  if (!build) return staticHost(siteFolderOf(patterns, pages, root), siteUrl, root)
  const project = folderOf(build)
  const isOfAnotherBuild = (page: string): boolean =>
    !isInside(build, page) &&
    !isInside(`${project}/public`, page) &&
    passesBuildFolder(relativeTo(project, folderOf(page)))
  if (others.length > 0 || pages.some(isOfAnotherBuild)) throw severalBuilds()
  return new NextHost(build, siteUrl, root)
}
