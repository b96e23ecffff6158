import { existsSync } from 'node:fs'
import { defineConfig } from 'tsdown'

const entries = {
  'cli': 'src/cli.ts',
  'index': 'src/index.ts',
  'eslint-plugin': 'eslint-plugin/index.ts',
  'runtime': 'src/runtime/index.ts',
}

export default defineConfig({
  entry: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: true,
  logLevel: 'warn',
})
