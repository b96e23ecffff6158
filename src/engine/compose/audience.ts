import type { Contributions, Contributor, Page, Rendering } from '../../frameworks/framework.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { FrameShowing } from './frames.ts'
import { relativeTo } from '../../files/paths.ts'
import { isAppConfig } from '../../syntax/vocabulary.ts'
import { Frames } from './frames.ts'

/** The contributors that run for a route, each with its side. */
export interface Reached {
  contributors: Contributor[]
  browserOnlyBecause?: string
}

const NO_SERVER: Rendering = { reason: 'the app has no server rendering', certain: true }

function shown(contributor: Contributor, showing: FrameShowing): Contributor[] {
  if (showing === 'in-browser') return [{ ...contributor, side: 'browser' }]
  if (showing === 'sometimes') return [{ ...contributor, certain: false }]
  return showing === 'never' ? [] : [contributor]
}

/** Works out which parts of a route the server renders, which only a browser does, and which nothing does. */
export class Audience {
  private readonly project: Project
  private readonly app: AppInfo
  private readonly frames: Frames

  constructor(project: Project, app: AppInfo, pages: readonly Page[]) {
    this.project = project
    this.app = app
    this.frames = new Frames(project, app, new Set(pages.flatMap(page => [page.file, ...page.parents])))
  }

  of(page: Page, contributions: Contributions): Reached {
    const { contributors, browserOnlyBecause } = this.throughFrames(page, contributions)
    const rendering = this.app.stack.uses('browser-only') ? NO_SERVER : contributions.rendering?.()
    if (!rendering) return { contributors, browserOnlyBecause }
    const showing = rendering.certain ? 'in-browser' : 'sometimes'
    // The head in a config is in the HTML even where the server renders no page.
    const isSettled = ({ side, file, entries }: Contributor): boolean =>
      side !== undefined || (!entries && isAppConfig(file, this.project.modules.vocabulary))
    return {
      contributors: contributors.flatMap(each => (isSettled(each) ? each : shown(each, showing))),
      browserOnlyBecause: rendering.certain ? rendering.reason : browserOnlyBecause,
    }
  }

  private throughFrames(page: Page, { contributors, gaps, frames }: Contributions): Reached {
    const files = [...(frames?.() ?? page.parents), page.file]
    const isClientPage = contributors.some(({ file, side }) => file === page.file && side === 'browser')
    const reached: Reached = { contributors, browserOnlyBecause: isClientPage ? 'it is a .client page' : undefined }
    for (const [index, frame] of files.slice(0, -1).entries()) {
      const showing = this.frames.showingOf(frame, files.slice(0, index))
      // What was not read may place the page.
      if (showing === 'never' && gaps.some(gap => !gap.only)) continue
      const inner = files.slice(index + 1).filter(file => file !== frame)
      const isLayoutOf = (file: string): boolean => file !== frame && !page.parents.includes(frame)
      const isWrapped = ({ file, entries, fillsLayout }: Contributor): boolean =>
        !entries && (inner.includes(file) || (fillsLayout === true && isLayoutOf(file)))
      reached.contributors = reached.contributors.flatMap(each => (isWrapped(each) ? shown(each, showing) : each))
      if (showing === 'in-browser')
        reached.browserOnlyBecause ??= `${relativeTo(this.project.root, frame)} shows the page in the browser only`
    }
    return reached
  }
}
