import type { AppInfo } from '../project/apps/app.ts'
import { statOf } from '../files/paths.ts'

/** A framework that sets head tags in a way that no adapter reads. Its row goes when it gets one. */
export interface UnreadFramework {
  title: string
  /** Any of these packages, or of these files in its root, marks an app of it. */
  packages?: string[]
  files?: string[]
  /** What the app's code must also spell, where many apps have the package and set no head with it. */
  sign?: RegExp
  /** The folder that its build writes pages to by default. Absent where they are mostly rendered on request. */
  build?: string
}

export const UNREAD_FRAMEWORKS: readonly UnreadFramework[] = [
  { title: 'Qwik', packages: ['@builder.io/qwik-city', '@qwik.dev/router'] },
  { title: 'Angular', packages: ['@angular/platform-browser'], sign: /\b(?:Meta|Title)\b[^;]*@angular\/platform-b/ },
  { title: 'Ember', packages: ['ember-source'] },
  { title: 'Docusaurus', packages: ['@docusaurus/core'], build: 'build' },
  { title: 'Eleventy', packages: ['@11ty/eleventy'], build: '_site' },
  { title: 'Hexo', packages: ['hexo'], build: 'public' },
  { title: 'Hugo', files: ['hugo.toml', 'hugo.yaml', 'hugo.json'], build: 'public' },
  { title: 'Jekyll', files: ['_layouts/default.html'], build: '_site' },
  { title: 'MkDocs', files: ['mkdocs.yml'], build: 'site' },
]

function isUsedBy(app: AppInfo, { packages = [], files = [], sign }: UnreadFramework): boolean {
  const isPresent =
    packages.some(name => app.ownPackages.has(name)) || files.some(name => statOf(`${app.root}/${name}`))
  return isPresent && (!sign || app.anyFileMatches(sign))
}

export function unreadFrameworksOf(app: AppInfo): UnreadFramework[] {
  return UNREAD_FRAMEWORKS.filter(framework => isUsedBy(app, framework))
}
