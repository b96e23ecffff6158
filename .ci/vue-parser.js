import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** Vue's builds for bundlers. From those, the parser can be taken without the rest of the compiler. */
export const vueParserAlias = Object.fromEntries(
  ['compiler-dom', 'compiler-core', 'shared'].map(name => [
    `@vue/${name}`,
    require.resolve(`@vue/${name}/dist/${name}.esm-bundler.js`),
  ]),
)
