import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Showing } from '../../read/head/slots.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { isSlotAt, showingAt } from '../../read/head/slots.ts'
import { kindOf } from '../../syntax/module.ts'
import { outletsIn } from '../../syntax/outlets.ts'

/** When a frame shows what it wraps. */
export type FrameShowing = Showing | 'never'

// Other ways to render what a component wraps: `$slots.default()`, the prop `children`, `<component :is>`, Pug.
const MAY_RENDER_UNSEEN =
  /[sS]lots\b|\bchildren\b[^]*\$props|\$props[^]*\bchildren\b|<slot\b|\bis=|<template\s+(?:lang|src)=/

/** The root component, layouts and parent routes, each of which decides whether the next one is rendered. */
export class Frames {
  private readonly project: Project
  private readonly app: AppInfo
  private readonly pageFiles: ReadonlySet<string>
  private readonly outletsOf = remembered((file: string) =>
    outletsIn(this.project.modules.codeOf(file), this.project.modules.vocabulary),
  )

  private readonly throughOutlets = remembered((file: string) =>
    showingAt(this.project.modules.at(file), this.outletsOf(file), this.project.linker),
  )

  constructor(project: Project, app: AppInfo, pageFiles: ReadonlySet<string>) {
    this.project = project
    this.app = app
    this.pageFiles = pageFiles
  }

  /** `outer` are the frames around it. This parses its template. */
  showingOf(file: string, outer: readonly string[]): FrameShowing {
    if (kindOf(file) === 'script') return 'always'
    if (this.outletsOf(file).length > 0) return this.throughOutlets(file)
    const code = this.project.modules.codeOf(file)
    const hasTemplate = kindOf(file) === 'svelte' ? code.trim() !== '' : code.includes('<template')
    if (!hasTemplate || MAY_RENDER_UNSEEN.test(code)) return 'always'
    const mayBePart = (other: string): boolean => !this.pageFiles.has(other) && !outer.includes(other)
    return this.project.workspace.filesOf(this.app).some(other => mayBePart(other) && this.placesPage(other))
      ? 'always'
      : 'never'
  }

  private placesPage(file: string): boolean {
    const { modules } = this.project
    return modules.holds(file, code => outletsIn(code, modules.vocabulary).some(offset => !isSlotAt(code, offset)))
  }
}
