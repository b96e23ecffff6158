import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** Loads a package on first use. The engine is synchronous, as ESLint needs, so `import()` will not do. */
export function lazyPackage<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined
  return () => (loaded ??= require(name) as Exports)
}
