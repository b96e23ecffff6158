#!/usr/bin/env node
import module from 'node:module'
import { fileURLToPath } from 'node:url'
import { requireCompiled } from './cli/compiled.ts'

const start = fileURLToPath(new URL('cli/start.cjs', import.meta.url))

// Node has a cache of its own from version 22. It serves only what is loaded after the call.
const { enableCompileCache } = module as { enableCompileCache?: () => void }
enableCompileCache?.()

const load = enableCompileCache ? module.createRequire(start) : requireCompiled
load(start)
