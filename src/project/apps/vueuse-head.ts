import type { AppFolder } from './app.ts'
import { usesInstaller } from '../../read/usage/plugins.ts'
import { declares } from './app.ts'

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
