#!/usr/bin/env node
import { main } from './cli/main.ts'

// A reader that has seen enough, such as `head`, closes the pipe. The exit code still tells the result.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(2)
  })
}

process.exitCode = await main(process.argv.slice(2))
