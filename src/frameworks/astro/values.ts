import type { Model } from '../../interpret/host.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Models } from '../../read/seen/models.ts'
import { urlWith } from '../../interpret/builtins/urls.ts'
import { passedProps } from '../../interpret/components.ts'
import { harmless, knownAt, opaque } from '../../interpret/term.ts'
import { having, unknownFrom } from '../../read/seen/models.ts'
import { buildsPlainFolders, siteOf } from './config.ts'

// https://docs.astro.build/en/reference/api-reference/

// A path with a parameter, or that of an error page, which is built as a file.
const NOT_A_FOLDER = /:|^\/(?:404|500)$/

export function astroModels(app: AppInfo): Models[] {
  const urlOnSite = (path: string): string | undefined => {
    const site = siteOf(app)
    return site !== undefined && URL.canParse(path, site) ? new URL(path, site).href : undefined
  }
  const site: Model = (at, machine) => {
    const href = urlOnSite('')
    return href ? urlWith(machine, knownAt(href, at), at) : opaque(at)
  }
  const url: Model = (at, machine) => {
    const path = buildsPlainFolders(app) ? machine.task.visit?.page().path : undefined
    const href = path === undefined || NOT_A_FOLDER.test(path) ? undefined : urlOnSite(path.replace(/\/?$/, '/'))
    return href ? urlWith(machine, knownAt(href, at), at) : harmless(at, 'request')
  }
  const astro = having({ props: (at, _, scope) => passedProps(scope, at), site, url }, unknownFrom('request'))
  return [
    {
      areGlobal: true,
      names: {
        Astro: (at, machine, scope) => (scope.module.kind === 'astro' ? astro(at, machine, scope) : opaque(at)),
      },
    },
    { from: /^astro:assets$/, others: unknownFrom('build') },
    { from: /^astro:env\//, others: unknownFrom('environment') },
  ]
}
