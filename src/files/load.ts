import { createRequire } from 'node:module'
import { once } from '../model/utils/remembered.ts'

const require = createRequire(import.meta.url)

/** Loads a package on first use. The engine is synchronous, as ESLint needs, so `import()` will not do. */
export function lazyPackage<Exports>(name: string): () => Exports {
  return once(() => require(name) as Exports)
}
