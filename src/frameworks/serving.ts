import type { Rendering } from '../model/types/stack.ts'
import type { AppFolder } from '../project/apps/app.ts'
import type { Sign } from './signs.ts'
import { once, rememberedWeakly } from '../model/utils/remembered.ts'
import { declares } from '../project/apps/app.ts'
import { hasHtmlPage, hasLocalPackages } from './providers.ts'
import { shows } from './signs.ts'

/** How the code of a view library, such as React, shows where it is rendered. */
export interface ServerSigns {
  /** Packages that render the pages on a server or at build time, with no such call in the app's own code. */
  frameworks: readonly string[]
  /** Packages that render the pages as `frameworks` do, and may print the tags of any head library too. */
  printingFrameworks: readonly string[]
  /** The browser starts from an empty element. */
  mounts: readonly Sign[]
  /** The browser starts from HTML that a server has rendered. */
  hydrates: (app: AppFolder) => boolean
  /** Some component is turned into HTML, which may be a page, an email or a map's marker. */
  renderers: readonly Sign[]
  /** What is rendered there is a page: it has a router, or a head. */
  rendersPages: readonly Sign[]
}

/** A library that collects tags, which reach the HTML only if something prints them. */
export interface Collector {
  name: string
  printers: readonly Sign[]
}

/** Packages that save some pages as a browser shows them, with whatever is in the head by then. */
const PRERENDERERS = [
  '@prerenderer/rollup-plugin',
  '@prerenderer/webpack-plugin',
  'prerender-spa-plugin',
  'react-snap',
  'react-snapshot',
  'vite-plugin-prerender',
  'vue-cli-plugin-prerender-spa',
]

const BROWSER_DRIVERS = ['puppeteer', 'puppeteer-core', 'playwright', 'playwright-core', '@playwright/test']
/** A script that saves pages by hand: `await page.goto(url)`, then `page.content()` into an `.html` file. */
const SAVES_PAGES: Sign[] = [
  ['goto', 'content', /\.html/],
  ['goto', 'outerHTML', /\.html/],
]

const FILE_WRITERS = ['writeFile', 'writeFileSync', 'outputFile', 'outputFileSync']
// `</head>`, `<title>`, `<meta ` or `og:title`.
const HEAD_MARKUP = /<\/head>|<title\b|<meta\b|\bog:[a-z]/
/** A script or a build plugin that writes head tags into an `.html` file. */
const WRITES_HEADS: Sign[] = FILE_WRITERS.map(writer => [writer, /\.html/, HEAD_MARKUP])
// `node scripts/prerender.mjs` or `npm run pre-render`.
const PRERENDER_COMMAND = /pre-?render/i

/** Whether the app has a step of its own that may add tags to the built HTML. What it adds cannot be told. */
function writesOwnPages(app: AppFolder): boolean {
  const scripts = Object.entries(app.dependencies.manifest.scripts ?? {})
  const buildCommands = scripts.filter(([name]) => name.includes('build')).map(([, command]) => String(command))
  return buildCommands.some(command => PRERENDER_COMMAND.test(command)) || shows(app, WRITES_HEADS)
}

export const UNHEAD_PRINTERS: Sign[] = [
  'renderSSRHead',
  'renderHeadToString',
  'transformHtmlTemplate',
  // `@unhead/ssr`, `unhead/server` or `@unhead/react/stream/server`.
  /@unhead\/ssr|unhead(?:\/[\w-]+)*\/server/,
]

/** What the server of one app renders and prints. Each answer may read the whole app. */
export class Serving {
  private readonly app: AppFolder
  private readonly signs: ServerSigns
  private readonly hydrates = once(() => this.signs.hydrates(this.app))
  private readonly hasRenderer = once(() => shows(this.app, this.signs.renderers))
  private readonly writesOwnPages = once(() => !this.hasFramework() && writesOwnPages(this.app))
  /** The name of what saves pages with their tags, other than a server whose pages the app hydrates. */
  private readonly prerenderer = once(() => {
    const { app } = this
    const driver = this.hasFramework() ? undefined : BROWSER_DRIVERS.find(name => declares(app, name))
    const tool =
      PRERENDERERS.find(name => declares(app, name)) ?? (driver && shows(app, SAVES_PAGES) ? driver : undefined)
    if (tool) return tool
    return this.writesOwnPages() && !this.hydrates() ? 'a script of the app' : undefined
  })
  /** The app's own code starts it in the browser, and takes over no HTML. */
  private readonly startsEmpty = once(
    () => !this.hasFramework() && !this.prerenderer() && shows(this.app, this.signs.mounts) && !this.hydrates(),
  )
  private readonly rendersOnlyParts = once(
    () => hasHtmlPage(this.app) && !shows(this.app, [...this.signs.rendersPages, ...UNHEAD_PRINTERS]),
  )

  constructor(app: AppFolder, signs: ServerSigns) {
    this.app = app
    this.signs = signs
  }

  isBrowserOnly(): boolean {
    return this.startsEmpty() && !this.hasRenderer()
  }

  /** Whether anything points to a server, where the way that the app starts need not be known. */
  mayHaveServer(): boolean {
    return this.prerenderer() !== undefined || this.hasRenderer() || this.hydrates()
  }

  /** Present where it cannot be told which pages the server renders. */
  doubt(): Rendering | undefined {
    const prerenderer = this.prerenderer()
    if (prerenderer) return { reason: `${prerenderer} may prerender some pages only`, certain: false }
    const isPartly = this.startsEmpty() && this.hasRenderer()
    return isPartly ? { reason: 'code renders on a server, and no page is hydrated', certain: false } : undefined
  }

  /** Present where the app renders something on a server, and that is not its routes. */
  ofRoutes(): Rendering | undefined {
    const isUnserved = this.startsEmpty() && this.hasRenderer() && this.rendersOnlyParts()
    return isUnserved ? { reason: 'no server renders the routes of the app', certain: true } : undefined
  }

  /** Why the tags of a library may not be in the HTML, even where a server renders the page. */
  ofLibrary({ name, printers }: Collector): Rendering | undefined {
    const { app, signs } = this
    if (declares(app, ...signs.printingFrameworks) || this.prerenderer()) return undefined
    const isServerKnown = declares(app, ...signs.frameworks) || this.hasOwnServer()
    if (!(isServerKnown || this.hydrates()) || shows(app, printers)) return undefined
    // The server, or the part of it that prints the tags, may be in another package. A script may write them by hand.
    const certain = isServerKnown && !hasLocalPackages(app) && !this.writesOwnPages()
    return { reason: `nothing in the app prints the tags of ${name} on the server`, certain }
  }

  private hasFramework(): boolean {
    return declares(this.app, ...this.signs.frameworks, ...this.signs.printingFrameworks)
  }

  /** Where the app's start-up code is not found, an unknown framework may render it, whatever else the app renders. */
  private hasOwnServer(): boolean {
    return this.hasRenderer() && (this.hydrates() || this.startsEmpty())
  }
}

export function servingBy(signs: ServerSigns): (app: AppFolder) => Serving {
  return rememberedWeakly(app => new Serving(app, signs))
}

/** How an app's code shows which part of the URL its router reads. */
export interface HistorySigns {
  hash: readonly Sign[]
  path: readonly Sign[]
}

export const HASH_ROUTER: Rendering = { reason: 'the router keeps the address after "#"', certain: true }

export function hashRouterIn(app: AppFolder, { hash, path }: HistorySigns): Rendering | undefined {
  return shows(app, hash) ? { ...HASH_ROUTER, certain: !shows(app, path) } : undefined
}

/** A server never gets what follows `#`, so it renders the home page for every route of a hash router. */
export function hashRendering(findRouter: () => Rendering | undefined): (page: string) => Rendering | undefined {
  const rendering = once(findRouter)
  return page => (page === '/' ? undefined : rendering())
}
