import type { Rolldown } from 'tsdown'
import { defineConfig } from 'tsdown'
import { vueParserAlias } from './.ci/vue-parser.js'

const common = {
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  alias: vueParserAlias,
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warn',
  checks: { pluginTimings: false, legacyCjs: false },
} as const

/** Runs each bundle, and writes its default export as JSON in its place. */
const asJson: Rolldown.Plugin = {
  name: 'as-json',
  async generateBundle(_, bundle) {
    for (const [fileName, chunk] of Object.entries(bundle)) {
      if (chunk.type !== 'chunk') continue
      const { default: value } = await import(`data:text/javascript,${encodeURIComponent(chunk.code)}`)
      Reflect.deleteProperty(bundle, fileName)
      this.emitFile({ type: 'asset', fileName: `${chunk.name}.json`, source: `${JSON.stringify(value, null, 2)}\n` })
    }
  },
}

/** V8 keeps a script with one character beyond Latin-1 at two bytes for each, and reads it more slowly. */
const asAscii: Rolldown.Plugin = {
  name: 'as-ascii',
  generateBundle(_, bundle) {
    const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
    for (const chunk of Object.values(bundle)) {
      if (chunk.type === 'chunk') chunk.code = chunk.code.replace(/[\u0080-\uFFFF]/g, escaped)
    }
  },
}

export default defineConfig([
  { ...common, entry: { 'config.schema': 'src/engine/config/schema.ts' }, dts: false, plugins: [asJson] },
  {
    ...common,
    entry: { index: 'src/index.ts', 'eslint-plugin': 'eslint-plugin/index.ts', runtime: 'src/runtime/index.ts' },
    dts: true,
    outputOptions: { chunkFileNames: 'lib/[name]-[hash].js' },
  },
  // The command is built apart, and as CommonJS, which Node starts sooner.
  {
    ...common,
    entry: { cli: 'src/cli.ts', 'cli/start': 'src/cli/start.ts' },
    format: 'cjs',
    dts: false,
    // Names are kept for stack traces.
    minify: { mangle: { keepNames: true }, compress: false },
    plugins: [asAscii],
    outputOptions: { chunkFileNames: 'cli/[name]-[hash].cjs' },
  },
])
