import type { ComposedHead, Gap } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/workspace.ts'
import type { Page } from '../../project/routes/pages.ts'
import { resolveHead } from '../../model/queries/resolve.ts'
import { implied } from '../../model/types/tag.ts'
import { known } from '../../model/types/value.ts'
import { isNuxtConfig } from '../../read/apis.ts'
import { Expansion } from '../../read/head/expand.ts'
import { newContext } from '../../read/value/abstract.ts'
import { enter } from '../../read/value/functions.ts'
import { evaluate } from '../../read/value/evaluate.ts'
import { remembered } from '../../project/apps/workspace.ts'
import { Contributors } from '../../project/routes/contributors.ts'
import { hasUnreadBlock } from '../../project/routes/page-meta.ts'
import { SharedTitles } from './shared-titles.ts'
import { suspectCalls, suspectComponents } from './suspects.ts'
import { UnplacedComponents } from './unplaced.ts'

/** Modules that make a title from the address or the meta of a page. */
const MAKES_TITLES = /^(?:@nuxtjs\/seo|@nuxtseo\/module|nuxt-seo-(?:utils|experiments|kit))$/

/** The charset and viewport that Nuxt adds to every app. */
function nuxtDefaults(file: string): Entry {
  const span = { file, start: 0, end: 0 }
  const tags = [{ charset: 'utf-8' }, { name: 'viewport', content: 'width=device-width, initial-scale=1' }].map(
    attributes => ({
      name: 'meta',
      span,
      open: false,
      certain: true,
      syntax: 'rendered' as const,
      attributes: Object.entries(attributes).map(([name, value]) => implied(name, known(value, span))),
    }),
  )
  return {
    api: 'Nuxt',
    form: 'config',
    dialect: 'unhead',
    span,
    block: span,
    tags,
    keys: [],
    unread: [],
    misfits: [],
    certain: true,
  }
}

/** Composes the head of each route of one app. */
export class Composer {
  readonly unplaced: UnplacedComponents
  private readonly project: Project
  private readonly app: AppInfo
  private readonly template: Entry[]
  private readonly sharedTitles: SharedTitles
  private contributors?: Contributors
  private readonly suspectsIn = remembered((file: string) => [
    ...suspectCalls(this.project, file),
    ...suspectComponents(this.project, file),
  ])
  private readonly entriesOf = remembered((file: string) => this.read(file))

  /** `template` is the head of the HTML file that the app starts from. */
  constructor(project: Project, app: AppInfo, template: Entry[] = []) {
    this.project = project
    this.app = app
    this.sharedTitles = new SharedTitles(project)
    this.unplaced = new UnplacedComponents(project, app)
    this.template =
      app.stack.framework === 'nuxt'
        ? [nuxtDefaults(app.nuxt?.layers[0]?.configFile ?? `${app.root}/package.json`)]
        : template
  }

  /** Whether what the page shares with others may give it a title of its own. */
  titleMayFollow(page: Page): boolean {
    if (this.app.nuxt?.modules.some(name => MAKES_TITLES.test(name))) return true
    return this.sharedTitles.mayFollowRoute(this.contributorsOf(page).contributors.map(({ file }) => file))
  }

  headOf(page: Page): ComposedHead {
    const { contributors, gaps } = this.contributorsOf(page)
    const entries = contributors.flatMap(({ file, certain }) =>
      this.entriesOf(file).map(entry => (certain ? entry : { ...entry, certain })),
    )
    const head = resolveHead([...this.template, ...entries], this.app.stack)
    const titled = head.ownTitle ? entries.indexOf(head.ownTitle.entry) : -1
    const unread = entries.flatMap((entry, index) =>
      entry.unread.slice(0, 1).map(({ span }): Gap => ({
        reason: 'an input could not be read',
        span,
        hidesTitle: index > titled && entry.open,
      })),
    )
    const unparsed = contributors
      .filter(({ file }) => this.isUnread(file))
      .map(({ file }): Gap => ({
        reason: 'a file or one of its blocks could not be read',
        span: { file, start: 0, end: 0 },
      }))
    const picked = this.unplaced.gapBelow(contributors.map(({ file }) => file))
    // Where a module is known to add tags, its functions need no mention of their own.
    return {
      ...head,
      gaps: [
        ...unread,
        ...unparsed,
        ...(picked ? [picked] : []),
        ...(gaps.length > 0 ? gaps : contributors.flatMap(({ file }) => this.suspectsIn(file))),
      ],
    }
  }

  private contributorsOf(page: Page): ReturnType<Contributors['of']> {
    this.contributors ??= new Contributors(this.project, this.app)
    return this.contributors.of(page)
  }

  private isUnread(file: string): boolean {
    const contents = this.project.texts.contentsOf(file)
    if (contents.kind !== 'text' || hasUnreadBlock(file, contents.text)) return true
    // A component without a template that only passes another on.
    return (
      file.endsWith('.vue') &&
      !contents.text.includes('<template') &&
      this.project.providers.has(file, 'default') &&
      this.entriesOf(file).length === 0
    )
  }

  private read(file: string): Entry[] {
    if (!this.project.isRelevant(file)) return []
    const module = this.project.modules.at(file)
    const context = newContext(module, this.project)
    const expansion = new Expansion(this.project, () => true)
    const exported = module.kind === 'script' && !isNuxtConfig(file) ? module.exports.named.get('default') : undefined
    const fn = exported && 'node' in exported ? evaluate(exported.node, context) : undefined
    // A page or plugin that is a plain function runs as a whole; its parameters stay unknown.
    const entries =
      fn?.kind === 'function'
        ? expansion.within(
            fn.node,
            enter(
              fn,
              fn.node.params.map(() => () => ({ kind: 'unknown', span: fn.span })),
            ),
          )
        : expansion.inExport(module, undefined, undefined, context)
    return entries.filter(entry => entry.form !== 'helper' && !entry.ignored)
  }
}
