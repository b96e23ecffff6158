#!/usr/bin/env node
import module from 'node:module'

// Node has this cache from version 22. It serves only what is loaded after the call.
const { enableCompileCache } = module as { enableCompileCache?: () => void }
enableCompileCache?.()

void import('./cli/start.ts')
