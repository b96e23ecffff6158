import { spawnSync } from 'node:child_process'
import { defineConfig } from 'tsdown'

const common = {
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  logLevel: 'warn',
  checks: { pluginTimings: false, legacyCjs: false },
} as const

/** Runs the command once, so that what it compiles is kept for every later start. */
function writeCodeCache() {
  spawnSync(process.execPath, ['dist/cli.cjs', 'audit', '--cwd', 'fixtures'], {
    env: { ...process.env, UNHEAD_WRITE_CODE_CACHE: '1' },
  })
}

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
    entry: { cli: 'src/cli.ts', 'cli/start': 'src/cli/start.ts' },
    format: 'cjs',
    dts: false,
    // Names are kept for stack traces.
    minify: { mangle: false, compress: false },
    outputOptions: { chunkFileNames: 'cli/[name]-[hash].cjs' },
    hooks: { 'build:done': writeCodeCache },
  },
])
