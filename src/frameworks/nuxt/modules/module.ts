import type { ComposedHead, Gap } from '../../../model/types/app.ts'
import type { Entry } from '../../../model/types/entry.ts'
import type { Span } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { AppFolder } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Page } from '../../framework.ts'
import type { NuxtApp } from '../layers.ts'

/** A module as one app has it. */
export interface Installed {
  /** As `modules` names it. For one that another brings along, the name of that one. */
  name: string
  app: AppFolder
  nuxt: NuxtApp
  /** Unknown when the app does not declare the package itself. It may parse the lockfile, so ask last. */
  major: () => number | undefined
  /** A symbol stands for what could not be read. */
  option: (...path: string[]) => unknown
}

export interface Setting extends Installed {
  project: Project
  /** Where the config lists it. */
  span: Span
}

/** What a module does to the routes of one app. */
export interface Effects {
  /** What it gives a page unasked. */
  tags?: (page: Page) => Tag[]
  /** What it may give a page, beyond those. */
  doubts?: (page: Page) => Gap['only']
  /** The entry with the module's tags in it, if it stands for a use of the module. */
  explain?: (entry: Entry, page: Page) => Entry | undefined
  finish?: (head: ComposedHead) => ComposedHead
}

/** One row of the table of modules. */
export interface NuxtModule {
  /** Today's name, then older ones. */
  names: string[]
  /** The key of its options in the config. */
  configKey?: string
  /** The first names of the modules that it installs. */
  brings?: string[]
  /** It installs unhead's plugin for template params. */
  fillsParams?: boolean
  /** Whether it makes relative URLs in `og:image` and `twitter:image` absolute. */
  resolvesImages?: (module: Installed) => boolean
  /** Whether a page that sets no title gets one of its own. */
  makesTitles?: (module: Installed) => boolean
  effects?: (module: Setting) => Effects
}
