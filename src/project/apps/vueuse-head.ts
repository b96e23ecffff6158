import type { AppFolder } from './app.ts'
import { usesInstaller } from '../../read/usage/plugins.ts'
import { declares } from './app.ts'
import { mayReach, versionOf } from './versions.ts'

const PACKAGE = '@vueuse/head'

/** Whether the app's instance is made by `@vueuse/head`, which brings its own unhead 1 whatever else is installed. */
export function runsOnVueuseHead(app: AppFolder): boolean {
  if (!declares(app, PACKAGE)) return false
  return app
    .filesMatching(/@vueuse\/head/)
    .some(file =>
      usesInstaller(app.modules.at(file), ({ name, source }) => name === 'createHead' && source === PACKAGE),
    )
}

/** Whether the app's head is rendered by a release of `@vueuse/head` before 1.0, the first that is built on unhead. */
export function runsOnVueuseHead0(app: AppFolder): boolean {
  if (!declares(app, PACKAGE) || mayReach(versionOf(PACKAGE, app.dependencies), [1, 0, 0])) return false
  return !declares(app, '@unhead/vue') || runsOnVueuseHead(app)
}
