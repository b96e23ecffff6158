import type { Project } from '../../../project/project.ts'
import type { Contributions, Contributor, Page, Rendering } from '../../framework.ts'
import type { LayoutName } from '../../vue/router/layouts.ts'
import type { NuxtApp } from '../layers.ts'
import { settingAt } from '../../../project/apps/static-config.ts'
import { stringOf } from '../../../syntax/script/tree.ts'
import { always } from '../../framework.ts'
import { layoutNameOf, Layouts } from '../../vue/router/layouts.ts'
import { pageSetting } from '../../vue/router/page-meta.ts'
import { filesByName } from '../../vue/router/pages.ts'
import { byFileName, rootComponentIn } from '../../vue/router/router.ts'
import { layerFolder } from '../layers.ts'
import { inlineRendering } from './inline-rules.ts'
import { aroundLayouts, splitHoisted } from './pieces.ts'
import { renderingOf } from './rendering.ts'
import { shellOf } from './shell.ts'

const LAYOUT_ELEMENT = /<(?:NuxtLayout|nuxt-layout)\b([^>]*)>/g

export interface RootHabits {
  /** An app.vue has a layout only where it has a `<NuxtLayout>`. */
  rootPlacesLayout: boolean
  /** The literal head calls at the start of app.vue are served even where no page is. */
  hoistsRootHead?: boolean
}

/** Works out which files take part in each route of an app, in the order that Nuxt runs them. */
export class Contributors {
  private readonly project: Project
  private readonly nuxt: NuxtApp
  private readonly layouts: Layouts
  private readonly middleware: Map<string, string>
  private readonly shell: Contributions
  private readonly rootComponent: string | undefined
  private readonly habits: RootHabits

  constructor(project: Project, nuxt: NuxtApp, habits: RootHabits) {
    const folders = (name: 'layouts' | 'middleware'): string[] => nuxt.layers.map(layer => layerFolder(layer, name))
    const sourceFolders = nuxt.layers.map(layer => layer.srcDir)
    this.project = project
    this.nuxt = nuxt
    this.layouts = new Layouts(project, folders('layouts'))
    this.middleware = filesByName(project, folders('middleware'))
    this.shell = shellOf(project, nuxt, this.middleware)
    this.rootComponent = rootComponentIn(project, sourceFolders)
    this.habits = habits
  }

  of(page: Page): Contributions {
    const routeFiles = [...page.parents, page.file]
    const outerOf = (layout: string): LayoutName[] => this.layoutsPlacedBy(layout, routeFiles)
    const layouts = this.layouts.around(() => this.layoutNames(routeFiles), outerOf)
    // A layout that a page places itself is rendered once the page has been set up.
    const inner = this.layouts.around(() => routeFiles.flatMap(outerOf), outerOf)
    const frames = (): string[] => [
      ...(this.rootComponent ? [this.rootComponent] : []),
      ...this.layouts.nested(this.layoutNames(routeFiles), outerOf),
      ...page.parents,
    ]
    const rendering = (): Rendering | undefined =>
      renderingOf(this.nuxt, page.path) ?? inlineRendering(this.project, this.nuxt, page.file)
    const contributors = [
      ...this.shell.contributors,
      ...routeFiles.flatMap(file => this.middlewareOf(file)).map(always),
      ...this.rootAround(layouts.contributors),
      ...page.parents.map(byFileName),
      ...aroundLayouts(this.project, byFileName(page.file), inner.contributors),
    ]
    return { contributors, frames, rendering, gaps: [...this.shell.gaps, ...layouts.gaps, ...inner.gaps] }
  }

  private rootAround(layouts: Contributor[]): Contributor[] {
    if (!this.rootComponent) return layouts
    const root = always(this.rootComponent)
    if (!this.habits.hoistsRootHead) return aroundLayouts(this.project, root, layouts)
    const [hoisted, rest] = splitHoisted(this.project, root)
    return [hoisted, ...aroundLayouts(this.project, rest, layouts)]
  }

  private middlewareOf(file: string): string[] {
    const setting = this.middleware.size > 0 ? pageSetting(this.project, file, 'middleware') : undefined
    const names = setting?.type === 'ArrayExpression' ? setting.elements : [setting]
    return names.flatMap(name => this.middleware.get(stringOf(name) ?? '') ?? [])
  }

  private layoutsPlacedBy(file: string, routeFiles: string[]): LayoutName[] {
    const elements = this.project.modules.codeWith(file, LAYOUT_ELEMENT).matchAll(LAYOUT_ELEMENT)
    return Array.from(elements, ([, attributes = '']) => {
      if (/:name\b/.test(attributes)) return null
      return /\sname="([^"]*)"/.exec(attributes)?.[1] ?? layoutNameOf(this.project, routeFiles)
    })
  }

  private isLayoutSwitched(routeFiles: string[]): boolean {
    const rules = this.nuxt.layers.flatMap(({ config }) => Object.values(config.routeRules ?? {}))
    if (rules.some(rule => settingAt(rule, 'appLayout') !== undefined)) return true
    const files = [...this.middleware.values(), ...routeFiles]
    return files.some(file => this.project.modules.matches(file, 'setPageLayout'))
  }

  private layoutNames(routeFiles: string[]): LayoutName[] {
    if (this.isLayoutSwitched(routeFiles)) return [null]
    const root = this.habits.rootPlacesLayout ? this.rootComponent : undefined
    return root ? this.layoutsPlacedBy(root, routeFiles) : [layoutNameOf(this.project, routeFiles)]
  }
}
