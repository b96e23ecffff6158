import { main } from './main.ts'

// A reader that has seen enough, such as `head`, closes the pipe. The exit code still tells the result.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(2)
  })
}

void main(process.argv.slice(2)).then(code => {
  process.exitCode = code
  // Once the output is out, there is no need to wait for the last collection and the optimizer.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()))
})
