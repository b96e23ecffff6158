import type { Gap } from '../../../model/types/app.ts'
import type { Entry } from '../../../model/types/entry.ts'
import type { Span } from '../../../model/types/span.ts'
import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributions, Contributor, Page, Router } from '../../framework.ts'
import type { Effects, Installed, Setting } from './module.ts'
import { once } from '../../../model/utils/remembered.ts'
import { isNuxtConfig } from '../config-head.ts'
import { doubtedIfModuleCall } from './calls.ts'
import { i18n } from './i18n.ts'
import { localeRoutes } from './locale-routes.ts'
import { hasModule, modulesOf } from './table.ts'
import { defaultEntry } from './tags.ts'

interface Active extends Effects {
  module: Setting
}

function placeOf(project: Project, { name, nuxt, app }: Installed): Span {
  for (const file of nuxt.layers.flatMap(({ configFile }) => configFile ?? [])) {
    const start = project.modules.codeOf(file).indexOf(name)
    if (start >= 0) return { file, start, end: start + name.length }
  }
  return { file: nuxt.layers[0]?.configFile ?? `${app.root}/package.json`, start: 0, end: 0 }
}

function gapOf({ module, doubts }: Active, page: Page): Gap[] {
  const only = doubts?.(page) ?? []
  return only.length > 0 ? [{ reason: `${module.name} adds tags`, only }] : []
}

function extended(own: Contributions, modules: Active[], page: Page): Contributions {
  // The plugins of modules run after `app.head` is applied, and before those of the app.
  const configs = own.contributors.filter(({ file }) => isNuxtConfig(file))
  const others = own.contributors.filter(({ file }) => !isNuxtConfig(file))
  const plugins = modules.flatMap(({ module, tags }): Contributor[] => {
    const added = tags?.(page) ?? []
    return added.length > 0 ? [{ file: module.span.file, certain: true, entries: [defaultEntry(module, added)] }] : []
  })
  const explain = (entry: Entry): Entry => {
    const explained = modules.reduce((current, module) => module.explain?.(current, page) ?? current, entry)
    return explained === entry ? doubtedIfModuleCall(entry) : explained
  }
  return {
    ...own,
    contributors: [...configs, ...plugins, ...others],
    gaps: [...own.gaps, ...modules.flatMap(module => gapOf(module, page))],
    explain,
    finish: head => modules.reduce((current, { finish }) => finish?.(current) ?? current, own.finish?.(head) ?? head),
  }
}

/** Adds what the app's modules do: their tags, and the routes of each locale. */
export function withModules(router: Router, project: Project, app: AppInfo): Router {
  const installed = modulesOf(app)
  const settingOf = (module: Installed): Setting => ({ ...module, project, span: placeOf(project, module) })
  const active = once(() =>
    [...installed].map(([row, each]): Active => {
      const module = settingOf(each)
      return { module, ...row.effects?.(module) }
    }),
  )
  const translator = installed.get(i18n)
  return {
    ...router,
    pages: translator ? localeRoutes(settingOf(translator), router.pages) : router.pages,
    contributionsTo: page => extended(router.contributionsTo(page), active(), page),
    makesTitles: hasModule(app, (row, module) => row.makesTitles?.(module)),
  }
}
