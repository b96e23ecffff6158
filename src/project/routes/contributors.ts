import type { Gap } from '../../model/types/app.ts'
import type { NuxtApp } from '../nuxt.ts'
import type { Project } from '../project.ts'
import type { AppInfo } from '../apps/workspace.ts'
import type { Page } from './pages.ts'
import { folderOf, nameOf } from '../../files/paths.ts'
import { stringOf, unwrap } from '../../read/script/tree.ts'
import { layerFolder } from '../nuxt.ts'
import { isUnreadAt, settingAt } from '../apps/static-config.ts'
import { pageSetting } from './page-meta.ts'

/** A file whose head code runs for a route. */
export interface Contributor {
  file: string
  /** False when it runs in the browser only, or for some visits only. */
  certain: boolean
}

/** Modules and plugins that add the tags that `routes` reports on. */
const ADDS_TAGS =
  /^(?:@nuxtjs\/(?:seo|i18n|robots|pwa)|@nuxtseo\/module|nuxt-(?:seo(?:-\w+)?|og-image|i18n(?:-micro)?|social-meta|simple-robots)|@nuxt\/content)$/

const kebabCase = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])|[/_]/g, '-').toLowerCase()
const always = (file: string): Contributor => ({ file, certain: true })

/** Works out which files take part in each route of an app, in the order that the framework runs them. */
export class Contributors {
  private readonly project: Project
  private readonly app: AppInfo
  /** What runs for every route, before any layout. */
  private readonly shell: Contributor[]
  private readonly rootComponent: string | undefined
  private readonly layouts = new Map<string, string>()
  private readonly middleware = new Map<string, string>()
  readonly gaps: Gap[] = []

  constructor(project: Project, app: AppInfo) {
    this.project = project
    this.app = app
    const files = new Set(project.workspace.listing().files)
    const sourceFolders = app.nuxt?.layers.map(layer => layer.srcDir) ?? [`${app.root}/src`, app.root]
    this.rootComponent =
      app.stack.framework === 'sveltekit'
        ? undefined
        : sourceFolders
            .flatMap(folder => ['app.vue', 'App.vue', 'App.tsx', 'App.jsx'].map(name => `${folder}/${name}`))
            .find(file => files.has(file))
    for (const folder of app.nuxt?.layers.map(layer => layerFolder(layer, 'layouts')) ?? [`${app.root}/src/layouts`])
      this.index(folder, this.layouts)
    if (!app.nuxt) this.gaps.push(...this.templateGaps())
    this.shell = [
      ...(app.nuxt ? this.nuxtShell(app.nuxt) : this.entryScripts()),
      ...(this.rootComponent ? [always(this.rootComponent)] : []),
    ]
  }

  of(page: Page): { contributors: Contributor[]; gaps: Gap[] } {
    const routeFiles = [...page.parents, page.file]
    const { layouts, gaps } = this.layoutsOf(routeFiles)
    const guards = routeFiles.flatMap(file => this.middlewareOf(file))
    const own = routeFiles.map(file => ({ file, certain: !/\.client\.\w+$/.test(file) }))
    return { contributors: [...this.shell, ...guards, ...layouts, ...own], gaps: [...this.gaps, ...gaps] }
  }

  private filesIn(folder: string): string[] {
    return this.project.workspace.filesIn(folder)
  }

  private index(folder: string, byName: Map<string, string>): void {
    for (const file of this.filesIn(folder)) {
      const name = kebabCase(file.slice(folder.length + 1).replace(/(?:\/index)?\.\w+$/, ''))
      if (!byName.has(name)) byName.set(name, file)
    }
  }

  private nuxtShell({ layers, remoteLayers, modules }: NuxtApp): Contributor[] {
    this.gaps.push(
      ...remoteLayers.map(name => ({ reason: `the layer ${name} was not read` })),
      ...[...new Set(modules)].filter(name => ADDS_TAGS.test(name)).map(name => ({ reason: `${name} adds tags` })),
    )
    for (const layer of layers) {
      const { config, configFile } = layer
      this.index(layerFolder(layer, 'middleware'), this.middleware)
      if (configFile && isUnreadAt(config, 'modules'))
        this.gaps.push({
          reason: 'the list of modules could not be read',
          span: { file: configFile, start: 0, end: 0 },
        })
    }
    // A module of the project's own can register a plugin or write to `app.head`, and a server plugin can edit the HTML.
    for (const file of layers.flatMap(layer => [
      ...this.filesIn(`${layer.root}/modules`),
      ...this.filesIn(`${layer.root}/server/plugins`),
    ])) {
      if (
        this.project.providers.has(file, '*') ||
        /\bapp\.head\b|render:html[^]*\bhead\b/.test(this.project.texts.textOf(file))
      )
        this.gaps.push({ reason: 'a local module or server plugin sets tags', span: { file, start: 0, end: 0 } })
    }
    const lowestFirst = layers.toReversed()
    const plugins = lowestFirst.flatMap(layer => {
      const folder = layerFolder(layer, 'plugins')
      return this.filesIn(folder).filter(
        file => folderOf(file) === folder || (folderOf(folderOf(file)) === folder && nameOf(file).startsWith('index.')),
      )
    })
    return [
      ...lowestFirst.flatMap(layer => (layer.configFile ? always(layer.configFile) : [])),
      ...plugins.map(file => ({ file, certain: !/\.client\.\w+$/.test(file) })),
      ...[...this.middleware].filter(([name]) => name.endsWith('.global')).map(([, file]) => always(file)),
    ]
  }

  /** The scripts that start a Vite app, and those that vite-ssg apps install from `modules/`. */
  private entryScripts(): Contributor[] {
    const folder = `${this.app.root}/src`
    return this.filesIn(folder)
      .filter(file =>
        /^\/(?:main|entry-client|(?:modules|plugins)\/[^/]+|router(?:\/index)?)\.[jt]sx?$/.test(
          file.slice(folder.length),
        ),
      )
      .map(always)
  }

  /** A placeholder in the head of the HTML template, which a hook or a build plugin fills. */
  private templateGaps(): Gap[] {
    const file = `${this.app.root}/${this.app.stack.framework === 'sveltekit' ? 'src/app.html' : 'index.html'}`
    const head =
      this.project.texts
        .textOf(file)
        .split('</head>')[0]
        ?.replace(/<(script|style|title)\b[^]*?<\/\1>|<(?!%|!--)[^>]*>/g, '') ?? ''
    return /%(?!sveltekit\.)[\w.]+%|<%[-=]|\{\{/.test(head)
      ? [{ reason: 'the HTML template has a placeholder in its head', span: { file, start: 0, end: 0 } }]
      : []
  }

  private middlewareOf(file: string): Contributor[] {
    const setting = this.middleware.size > 0 ? pageSetting(this.project, file, 'middleware') : undefined
    const names = setting?.type === 'ArrayExpression' ? setting.elements : [setting]
    return names.flatMap(name => this.middleware.get(stringOf(name) ?? '') ?? []).map(always)
  }

  /** The name that the innermost route file gives: a string, `false` for none, or `null` if it is decided at run time. */
  private layoutName(routeFiles: string[]): string | false | null {
    for (const file of routeFiles.toReversed()) {
      const inBlock = /<route\b[^<]*\blayout"?:\s*["']?([\w-]+)/.exec(this.project.texts.textOf(file))?.[1]
      if (inBlock) return inBlock !== 'false' && inBlock
      const setting = pageSetting(this.project, file, 'layout')
      const value = setting && unwrap(setting)
      if (value) return value.type === 'Literal' && value.value === false ? false : (stringOf(value) ?? null)
    }
    return 'default'
  }

  private layoutsOf(routeFiles: string[]): { layouts: Contributor[]; gaps: Gap[] } {
    const withHead = [...this.layouts.values()].filter(file => this.project.providers.has(file, 'default'))
    const { framework, packages } = this.app.stack
    if (
      withHead.length === 0 ||
      (!this.app.nuxt && ![...packages].some(name => name.startsWith('vite-plugin-vue-') && name.includes('layouts')))
    )
      return { layouts: [], gaps: [] }
    const namesIn = (file: string): (string | false | null)[] =>
      Array.from(
        this.project.texts
          .textOf(file)
          .replace(/<!--[^]*?-->/g, '')
          .matchAll(/<(?:NuxtLayout|nuxt-layout)\b([^>]*)>/g),
        ([, attributes = '']) =>
          /:name\b/.test(attributes) ? null : (/\sname="([^"]*)"/.exec(attributes)?.[1] ?? this.layoutName(routeFiles)),
      )
    const names = [
      ...(framework === 'nuxt' && this.rootComponent ? namesIn(this.rootComponent) : [this.layoutName(routeFiles)]),
      ...routeFiles.flatMap(namesIn),
    ]
    const isSwitched =
      [...this.middleware.values(), ...routeFiles].some(file =>
        this.project.texts.textOf(file).includes('setPageLayout'),
      ) ||
      this.app.nuxt?.layers.some(({ config }) =>
        Object.values(config.routeRules ?? {}).some(rule => settingAt(rule, 'appLayout') !== undefined),
      )
    if (names.includes(null) || isSwitched)
      return {
        layouts: withHead.map(file => ({ file, certain: false })),
        gaps: [{ reason: 'the layout is chosen at run time' }],
      }
    const chosen = names.flatMap(name => (name && this.layouts.get(kebabCase(name))) || [])
    // A layout may wrap itself in another.
    const outer = chosen.flatMap(namesIn).flatMap(name => (name && this.layouts.get(kebabCase(name))) || [])
    return { layouts: [...new Set([...outer, ...chosen])].map(always), gaps: [] }
  }
}
