import { defineConfig } from 'tsdown'

const common = {
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  logLevel: 'warn',
  checks: { pluginTimings: false, legacyCjs: false },
} as const

export default defineConfig([
  {
    ...common,
    entry: { index: 'src/index.ts', 'eslint-plugin': 'eslint-plugin/index.ts', runtime: 'src/runtime/index.ts' },
    dts: true,
    outputOptions: { chunkFileNames: 'lib/[name]-[hash].js' },
  },
  // The command is built apart, and as CommonJS, which Node starts sooner.
  {
    ...common,
    entry: { cli: 'src/cli.ts' },
    format: 'cjs',
    dts: false,
    // Names are kept for stack traces.
    minify: { mangle: false, compress: false },
    outputOptions: { chunkFileNames: 'cli/[name]-[hash].cjs' },
  },
])
