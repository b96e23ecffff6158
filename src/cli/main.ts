import type { Command } from './command.ts'
import manifest from '../../package.json' with { type: 'json' }
import { Failure, messageOf } from '../model/types/failure.ts'
import { didYouMean } from '../model/utils/spelling.ts'
import { printable, printableJson } from '../report/terminal.ts'
import { parseFlags } from './command.ts'
import { commandHelp, mainHelp } from './help.ts'

// Each command is a chunk of its own, so a run loads only what it needs.
const loaders = new Map(
  Object.entries(import.meta.glob<Command>('./commands/*.ts', { import: 'default' })).map(([path, load]) => [
    path.slice('./commands/'.length, -'.ts'.length),
    load,
  ]),
)

function print(text: string): number {
  process.stdout.write(text)
  return 0
}

function loadAll(): Promise<[string, Command][]> {
  return Promise.all([...loaders].map(async ([name, load]): Promise<[string, Command]> => [name, await load()]))
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  const flags = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined)
  if ([name, ...flags].some(arg => arg === '--version' || arg === '-v')) return print(`${manifest.version}\n`)
  if (name === undefined || ['--help', '-h', 'help'].includes(name)) return print(mainHelp(await loadAll()))
  const command = await loaders.get(name)?.()
  if (!command) {
    const hint = didYouMean(name, loaders.keys()) || ' Run "unhead --help" for the list.'
    // In a misplaced `--header=…`, the value is a secret.
    const shown = name.startsWith('-') ? name.replace(/=[^]*/, '') : name
    throw new Failure('bad-command', `Unknown command "${shown}".${hint}`)
  }
  if (flags.includes('--help') || flags.includes('-h')) return print(commandHelp(name, command))
  const { operands, values } = parseFlags(args, command.flags)
  return command.run(operands, values)
}

function wantsJson(args: string[]): boolean {
  return args.some(
    (arg, index) => arg === '--json' || arg === '--format=json' || (arg === '--format' && args[index + 1] === 'json'),
  )
}

function explain(error: unknown): string {
  // Node 20 does not ask Yarn's loader for the imports of an ES module that is required, as our parsers are.
  const isModuleMissing = error instanceof Error && 'code' in error && error.code === 'ERR_MODULE_NOT_FOUND'
  if (isModuleMissing && process.versions.pnp)
    return (
      "This Node cannot load the parsers through Yarn's Plug'n'Play. " +
      'Use Node 24, or run "yarn config set nodeLinker node-modules" and install again.'
    )
  return `Unexpected error: ${messageOf(error)}. Set UNHEAD_DEBUG=1 to see where.`
}

/** Runs a command line and returns its exit code. No error leaves it as a stack trace. */
export async function main(args: string[]): Promise<number> {
  try {
    return await dispatch(args)
  } catch (error) {
    const { code, message } = error instanceof Failure ? error : { code: 'internal', message: explain(error) }
    process.stderr.write(
      wantsJson(args) ? printableJson({ error: { code, message } }, 0) : `unhead: ${printable(message)}\n`,
    )
    if (process.env.UNHEAD_DEBUG) console.error(error)
    return 2
  }
}
