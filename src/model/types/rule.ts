import type { Dialect } from './dialect.ts'
import type { App } from './app.ts'
import type { HeadDocument } from './document.ts'
import type { Entry } from './entry.ts'
import type { Severity } from './finding.ts'
import type { Fix } from './fix.ts'
import type { IsSet, Neighbourhood } from '../queries/neighbours.ts'
import type { Site, SiteProblem } from './site.ts'
import type { SourceFile } from './source.ts'
import type { Span } from './span.ts'
import type { Major, Stack } from './stack.ts'
import type { Tag } from './tag.ts'
import type { Usage } from './usage.ts'
import { HTML, UNHEAD } from './dialect.ts'

export interface Problem {
  span: Span
  /** What is wrong, what it costs, what to write. */
  message: string
  /** Where this case does less harm than the rule's default says. A level in the config still wins. */
  severity?: Severity
  /** The first is the one that `migrate` takes; editors offer them all. */
  fixes?: Fix[]
  /** Not worth a report unless its fix can be spelt. */
  onlyWithFix?: boolean
  hint?: string
  /** See `Finding.subject`. */
  subject?: string
  /** Findings of the same rule that must be fixed in the same run, or the fix is not safe. */
  twins?: Span[]
}

export type Problems = Iterable<Problem>

export interface RuleContext {
  dialect: Dialect
  options: Readonly<Record<string, number>>
  /** Absent for HTML and at run time. */
  stack?: Stack
}

export interface TagContext extends RuleContext {
  isSet: IsSet
  /** The tag is in HTML that a build still has to process. */
  isTemplate?: boolean
  /** The tags that may meet this one in a head. Absent outside source code. */
  around?: () => Neighbourhood
  /** The entry that the tag belongs to, and the migration under way. Both are absent outside source code. */
  entry?: Entry
  migration?: Migration
}

export interface SourceContext extends RuleContext {
  stack: Stack
  /** Set by `migrate` and the `migration` config. */
  migration?: Migration
}

export interface Migration {
  /** The version that the user says they are moving to. */
  to?: Major
  /** The library that they are leaving. */
  from?: string
  /** Those of that library. The engine fills them in. */
  differences?: Differences
}

/** Where the same code renders differently in unhead than in an older library. */
export interface Differences {
  inEntry: (entry: Entry, usage: Usage) => Problems
  inApp: (app: App, stack: Stack) => Problems
  /** Further differences, some of which make it unsafe to move an input at all. */
  obstacles?: (app: App, stack: Stack) => Iterable<Obstacle>
}

export interface Obstacle extends Problem {
  /** The inputs that must be moved by hand. */
  holds: Entry[]
}

/** A script for a Vue app on unhead 3, an HTML page for a document rule, a small project, or a site at `siteUrl`. */
export type Example =
  | string
  | { files: Record<string, string>; dependencies?: Record<string, string>; siteUrl?: string }

export interface Rule {
  id: string
  /** In source code. */
  severity: Severity | 'off'
  /** In HTML and at run time, where it differs from `severity`. Errors are warnings there. */
  renderedSeverity?: Severity
  /** Runs in `migrate` only, unless the config turns it on. */
  migrateOnly?: boolean
  /** One line: what it finds. */
  summary: string
  /** Why that matters, and what it leaves alone. */
  reason: string
  /** What its fix does, if it has one. */
  fix?: string
  /** Limits that the config can change, with their defaults. */
  options?: Record<string, number>
  examples: { bad: Example[]; good: Example[] }

  tag?: (tag: Tag, context: TagContext) => Problems
  /** For a tag that a streaming server registers after it has sent the shell. */
  streamed?: (tag: Tag) => Problems
  entry?: (entry: Entry, context: SourceContext) => Problems
  file?: (file: SourceFile, context: SourceContext) => Problems
  app?: (app: App, context: SourceContext) => Problems
  document?: (document: HeadDocument, context: RuleContext) => Problems
  site?: (site: Site) => Iterable<SiteProblem>
}

/** Whether the props of unhead 1 and vue-meta are dead here. In served HTML they show that one leaked. */
export function rejectsLegacyProps({ dialect }: RuleContext): boolean {
  return dialect === UNHEAD || dialect === HTML
}

export function defineRule(rule: Rule): Rule {
  return rule
}

const QUOTED_LENGTH = 80

/** Users' text for a message: on one line, cut to a readable length. */
export function quote(text: string): string {
  const line = [...text.slice(0, 1000).replaceAll('\uE000', '…').replace(/\s+/g, ' ')]
  return `"${line.slice(0, QUOTED_LENGTH).join('')}${line.length > QUOTED_LENGTH ? '…' : ''}"`
}
