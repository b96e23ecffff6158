import type { AnalysisOptions } from '../src/engine/analyse.ts'
import type { Result } from '../src/engine/result.ts'
import type { Settings } from '../src/engine/settings.ts'
import type { Stack } from '../src/model/types/stack.ts'
import { rulesById } from '../rules/index.ts'
import { analyse } from '../src/engine/analyse.ts'
import { newProject } from '../src/engine/open.ts'
import { noteLook } from '../src/files/looks.ts'
import { folderOf, foldersUp, statOf } from '../src/files/paths.ts'
import { Stamps } from '../src/files/stamps.ts'
import { groupBy } from '../src/model/utils/group.ts'
import { Memory } from '../src/project/memory.ts'
import { Texts } from '../src/project/texts.ts'
import { bystandersOf } from './bystanders.ts'
import { filesNamedBy } from './named-files.ts'
import { projectSettings } from './settings.ts'

/** What ESLint's config asks for. */
export interface Request extends Pick<AnalysisOptions, 'only' | 'migration'> {
  /** Rules that run even though `audit` leaves them off by default. */
  forced: readonly string[]
}

export interface Checked {
  results: Result[]
  /** Absent if the file was checked by itself, or not at all. */
  stack?: Stack
}

interface Audit {
  key: string
  hasCurrentSettings: () => boolean
  resultsIn: (path: string) => Checked
  isBystander: (path: string, text: string) => boolean
}

// Looking at this many paths takes about 2 ms, which every file can afford.
const FEW_PATHS = 500
// A larger project is looked over at most this often, or `eslint .` would spend its time on that.
const PAUSE_MS = 500
// Overrides in ESLint's config may ask for a few different audits of one project.
const KEPT_AUDITS = 8
// `tsconfig.app.json`
const TSCONFIG = /\/[tj]sconfig[^/]*\.json$/
/** What a folder above the project can hold that bears on it. */
const OUTER_FILES = ['package.json', 'pnpm-workspace.yaml', 'tsconfig.json']

export function analysisOptions(settings: Settings, { forced, ...options }: Request): AnalysisOptions {
  const ruleFor: Settings['ruleFor'] = (id, file) => {
    const configured = settings.ruleFor(id, file)
    if (!forced.includes(id)) return configured
    return { level: rulesById.get(id)?.severity === 'error' ? 'error' : 'warning', ...configured }
  }
  return { ...options, settings: { ...settings, ruleFor }, insideEslint: true }
}

/**
 * A project that an editor has open. Every answer comes from a whole `audit`, so the two cannot differ.
 * That of the saved files serves until one changes, and each new one reuses the texts and trees of the last.
 */
export class LiveProject {
  private readonly root: string
  private readonly memory = new Memory()
  // The resolver follows a tsconfig's `extends` and `references` by itself.
  private readonly stamps = new Stamps(path => (TSCONFIG.test(path) ? filesNamedBy(path) : []))
  private audits: Audit[] = []
  private lookedOverAt = 0

  constructor(root: string) {
    this.root = root
  }

  /** Undefined for a file that `audit` passes over, such as build output. */
  check(path: string, text: string, request: Request): Checked | undefined {
    this.forgetChanged()
    return this.stamps.watch(() => {
      const { files, folders } = this.memory.walk(this.root)
      const isListed = files.includes(path)
      const isNew = (): boolean => !statOf(path) && [this.root, ...folders].includes(folderOf(path))
      if (!isListed && !isNew()) return undefined
      const saved = isListed ? this.savedAudit(request) : undefined
      const isSaved = isListed && new Texts(undefined, this.memory.contents).textOf(path, true) === text
      if (saved && (isSaved || saved.isBystander(path, text))) return saved.resultsIn(path)
      return this.audit(request, new Map([[path, text]])).resultsIn(path)
    })
  }

  private savedAudit(request: Request): Audit {
    const key = JSON.stringify(request)
    this.audits = this.audits.filter(each => each.hasCurrentSettings())
    const known = this.audits.find(each => each.key === key)
    if (known) return known
    const audit = this.audit(request)
    this.audits = [audit, ...this.audits].slice(0, KEPT_AUDITS)
    return audit
  }

  private audit(request: Request, unsaved?: Map<string, string>): Audit {
    const { root, memory } = this
    for (const folder of foldersUp(root)) for (const name of OUTER_FILES) noteLook(`${folder}/${name}`)
    const { settings, isCurrent } = projectSettings(root)
    const project = newProject({ root, memory, unsaved, wrappers: settings.wrappers })
    const targets = project.workspace.filesIn(root).filter(file => !settings.ignores(file))
    const { results } = analyse(project, targets, analysisOptions(settings, request))
    const byFile = groupBy(results, ({ span }) => span.file)
    return {
      key: JSON.stringify(request),
      hasCurrentSettings: isCurrent,
      isBystander: bystandersOf(project),
      resultsIn: path => ({ results: byFile.get(path) ?? [], stack: project.stackOf(path) }),
    }
  }

  private forgetChanged(): void {
    if (this.stamps.size > FEW_PATHS && performance.now() - this.lookedOverAt < PAUSE_MS) return
    const changed = this.stamps.takeChanged()
    if (changed.length > 0) {
      this.memory.forget(changed)
      this.audits = []
    }
    this.lookedOverAt = performance.now()
  }
}
