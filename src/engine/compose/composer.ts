import type { Contributor, HtmlTemplate, Page, Router } from '../../frameworks/framework.ts'
import type { Visit } from '../../interpret/host.ts'
import type { ComposedHead, Gap } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { FunctionValue } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { Audience, Reached } from './audience.ts'
import type { Part } from './order.ts'
import type { PackageHeads } from './package-heads.ts'
import type { UnplacedComponents } from './unplaced.ts'
import { gapIn } from '../../frameworks/framework.ts'
import { doubtedBy } from '../../model/queries/doubts.ts'
import { resolveHead } from '../../model/queries/resolve.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { componentBehind } from '../../project/tables/loading.ts'
import { Expansion } from '../../read/head/expand.ts'
import { onSide } from '../../read/head/sides.ts'
import { firstAwaitOf } from '../../read/head/turns.ts'
import { unknownAt } from '../../read/seen/abstract.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { enter } from '../../read/seen/functions.ts'
import { runsAtOnce } from '../../read/sites/side.ts'
import { hasUnreadBlock } from '../../syntax/markup/blocks.ts'
import { isAppConfig } from '../../syntax/vocabulary.ts'
import { inOrderOfExecution } from './order.ts'
import { asPrinted } from './printing.ts'
import { Readings } from './readings.ts'
import { suspectCalls, suspectComponents } from './suspects.ts'

// Comments, elements with their text, and other tags, but not `<% … %>`.
const PLAIN_MARKUP = /<!--[^]*?-->|<(script|style|title)\b[^]*?<\/\1>|<(?!%)[^>]*>/g
// `%tags%`, `<%= tags %>` or `{{ tags }}`.
const PLACEHOLDER = /%[\w.]+%|<%[-=]|\{\{/g

/** A placeholder in the head of the HTML template, which a hook or a build plugin fills. */
function templateGaps(project: Project, { file, placeholders }: HtmlTemplate): Gap[] {
  const [head = ''] = project.texts.textOf(file).split('</head>')
  const found = head.replace(PLAIN_MARKUP, '').match(PLACEHOLDER) ?? []
  const isForeign = found.some(placeholder => !placeholders || !placeholder.startsWith(placeholders.prefix))
  return isForeign ? [gapIn(file, 'the HTML template has a placeholder in its head')] : []
}

/** The argument of `defineNuxtPlugin` and its like is read as a part of its file. */
const isInPlace = ({ node, module }: FunctionValue): boolean => runsAtOnce(node, module)

/** A page or plugin that is a plain function runs as a whole. */
function exportedFunction(project: Project, context: Context): FunctionValue | undefined {
  const { kind, path, scopes, exports } = context.module
  const exported = kind === 'script' && !isAppConfig(path, scopes.vocabulary) ? exports.named.get('default') : undefined
  const value = exported && 'node' in exported ? evaluate(exported.node, context) : undefined
  const component = value?.kind === 'unknown' ? componentBehind(project, value) : value
  return component?.kind === 'function' && !isInPlace(component) ? component : undefined
}

function unreadInputs(entries: Entry[], titled: Entry | undefined): Gap[] {
  const titledAt = titled ? entries.indexOf(titled) : -1
  return entries.flatMap((entry, index): Gap[] => {
    const [first] = entry.unread
    const only = doubtedBy(entry)
    if (!first || only?.length === 0) return []
    const hidesTitle = index > titledAt && entry.open
    return [{ reason: 'an input could not be read', span: first.span, hidesTitle, only }]
  })
}

interface Sources {
  project: Project
  app: AppInfo
  router: Router
  /** The head of the HTML file that the app starts from. */
  template: Entry[]
  unplaced: UnplacedComponents
  packageHeads: PackageHeads
  /** Given when the head of a crawler is wanted too. */
  audience?: Audience
}

/** Composes the head of each route of one app. */
export class Composer {
  private readonly sources: Sources
  private readonly readings = new Readings((file, visit) => this.read(file, visit))
  private readonly suspectsIn = remembered((file: string) => [
    ...suspectCalls(this.sources.project, file),
    ...suspectComponents(this.sources.project, file),
  ])
  private readonly templateGaps = once(() => {
    const { project, router } = this.sources
    return router.template ? templateGaps(project, router.template) : []
  })

  constructor(sources: Sources) {
    this.sources = sources
  }

  headOf(page: Page): ComposedHead {
    return this.readings.headFor(this.sources.app.root, page, () => this.compose(page))
  }

  private compose(page: Page): ComposedHead {
    const { app, router, template, audience } = this.sources
    const contributions = router.contributionsTo(page)
    const reached: Reached = audience?.of(page, contributions) ?? contributions
    const { contributors, browserOnlyBecause } = reached
    const made = inOrderOfExecution(contributors.map(contributor => this.partOf(contributor))).map(
      entry => contributions.explain?.(entry) ?? entry,
    )
    const printed = audience ? asPrinted(made, app.stack) : { entries: made, gaps: [] }
    const files = [...new Set(contributors.map(({ file }) => file))]
    const gaps = this.gapsIn(files, [...this.templateGaps(), ...contributions.gaps, ...printed.gaps])

    const compose = (entries: Entry[], open = gaps): ComposedHead => {
      const head = resolveHead([...(router.defaults ?? []), ...template, ...entries], app.stack)
      const composed = { ...head, gaps: [...unreadInputs(entries, head.ownTitle?.entry), ...open] }
      return contributions.finish?.(composed) ?? composed
    }
    const served = printed.entries.filter(({ side }) => side !== 'browser')
    const ordered = printed.entries.filter(({ isRemovedInBrowser }) => !isRemovedInBrowser)
    // The browser starts from what only the server has set, so any tag of its own replaces that.
    const shown = ordered.toSorted((a, b) => Number(b.side === 'server') - Number(a.side === 'server'))
    const isAlike = shown.length === served.length && shown.every((entry, index) => entry === served[index])
    if (!audience || isAlike) return { ...compose(ordered), browserOnlyBecause }
    // A page that only the browser renders replaces nothing in the served HTML.
    const servedGaps = browserOnlyBecause ? gaps.map(gap => ({ ...gap, hidesTitle: false, hidesTags: false })) : gaps
    return { ...compose(shown), served: compose(served, servedGaps), browserOnlyBecause }
  }

  private partOf({ file, certain, side, entries: given, pick, isLazy }: Contributor): Part {
    const { project } = this.sources
    const all = given ?? this.readings.entriesOf(file)
    const entries = onSide(side ?? 'both', pick?.(all) ?? all)
    const mayWait = file.endsWith('.vue') && project.isRelevant(file)
    return {
      file,
      isLazy,
      entries: certain ? entries : entries.map(entry => ({ ...entry, certain })),
      waits: mayWait && Number.isFinite(firstAwaitOf(project.modules.at(file)).end),
    }
  }

  /** `known` are those that the framework names. If one may set any tag, single functions need no mention. */
  private gapsIn(files: string[], known: Gap[]): Gap[] {
    const unreadFiles = files.filter(file => this.isUnread(file))
    const picked = this.sources.unplaced.gapBelow(files)
    return [
      ...unreadFiles.map(file => gapIn(file, 'a file or one of its blocks could not be read')),
      ...(picked ? [picked] : []),
      ...(known.some(gap => !gap.only) ? known : [...known, ...this.suspectsAmong(files)]),
    ]
  }

  private suspectsAmong(files: string[]): Gap[] {
    const suspects = files.flatMap(this.suspectsIn)
    const fromPackage = suspects.length === 0 ? this.sources.packageHeads.gapBelow(files) : undefined
    return fromPackage ? [fromPackage] : suspects
  }

  private isUnread(file: string): boolean {
    const { project } = this.sources
    const contents = project.texts.contentsOf(file)
    if (contents.kind !== 'text' || hasUnreadBlock(file, contents.text)) return true
    // It only passes another component on.
    const hasNoTemplate = file.endsWith('.vue') && !contents.text.includes('<template')
    return hasNoTemplate && project.providesHead(file) && this.readings.entriesOf(file).length === 0
  }

  private read(file: string, visit: Visit): Entry[] {
    const { project } = this.sources
    if (!project.isRelevant(file)) return []
    const module = project.modules.at(file)
    const context = newContext(module, project.linker, visit)
    const expansion = new Expansion(project.linker, () => true, { skips: this.sources.router.namesView })
    const fn = exportedFunction(project, context)
    const unknownArguments =
      fn?.node.params.map(parameter => unknownAt({ span: fn.module.spanOf(parameter) }, 'data')) ?? []
    const entries = fn
      ? expansion.within(fn.node, enter(fn, unknownArguments, context.run))
      : expansion.inExport(module, undefined, undefined, context)
    return entries.filter(entry => entry.form !== 'helper' && !entry.ignored && !entry.isForDevelopment)
  }
}
