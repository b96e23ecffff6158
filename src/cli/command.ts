import { parseArgs } from 'node:util'
import { Failure } from '../model/types/failure.ts'
import { didYouMean } from '../model/utils/spelling.ts'

export interface Flag {
  /** One line for `--help`. */
  help: string
  /** What it takes, as `--help` shows it: `<path>`. Absent for a switch. */
  takes?: string
  repeats?: true
  /** The line in `--help` of `--no-<name>`, a switch that gives this flag the value `false`. */
  negation?: string
  /** Its value must not be printed. `isOperand` tells the command's operands from the rest of an unquoted value. */
  secret?: { isOperand: (text: string, cwd: string) => boolean }
}

export type FlagValues<Flags extends Record<string, Flag>> = {
  [Name in keyof Flags]?: Flags[Name] extends { repeats: true }
    ? string[]
    : Flags[Name] extends { takes: string }
      ? string | (Flags[Name] extends { negation: string } ? false : never)
      : boolean
}

export interface Command<Flags extends Record<string, Flag> = Record<string, Flag>> {
  /** What follows the name: `[globs...]`. */
  operands: string
  summary: string
  /** Printed under the flags. */
  notes?: string
  flags: Flags
  /** Returns the exit code, or throws a `Failure` for exit code 2. */
  run: (operands: string[], flags: FlagValues<Flags>) => Promise<number> | number
}

/** A command is registered by being the default export of a file in `commands/`, which gives it its name. */
export function defineCommand<const Flags extends Record<string, Flag>>(command: Command<Flags>): Command<Flags> {
  return command
}

/** The flags as a user types them, with each negation as a switch of its own. */
export function withNegations(flags: Record<string, Flag>): Record<string, Flag> {
  const typed: Record<string, Flag> = {}
  for (const [name, flag] of Object.entries(flags)) {
    typed[name] = flag
    if (flag.negation) typed[`no-${name}`] = { help: flag.negation }
  }
  return typed
}

interface GivenFlag {
  name: string
  rawName: string
  value?: string
  inlineValue?: boolean
}

function checkFlag({ name, rawName, value, inlineValue }: GivenFlag, flags: Record<string, Flag>): void {
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined
  if (!flag) {
    const known = Object.keys(flags).map(each => `--${each}`)
    throw new Failure('bad-flag', `Unknown flag ${rawName}.${didYouMean(rawName, known)}`)
  }
  // In `--cwd --json`, the parser takes the next flag for the value.
  const lacksValue = value === undefined || (!inlineValue && value.startsWith('--'))
  if (flag.takes && lacksValue) throw new Failure('bad-flag', `${rawName} needs a value: ${flag.takes}.`)
  if (!flag.takes && value !== undefined) throw new Failure('bad-flag', `${rawName} takes no value.`)
}

type Token = NonNullable<ReturnType<typeof parseArgs>['tokens']>[number]

/** Without quotes, the shell splits a value in two, and an error about the second part would print it. */
function refuseSplitSecrets(tokens: Token[], flags: Record<string, Flag>, cwd: string): void {
  for (const [index, token] of tokens.entries()) {
    if (token.kind !== 'option') continue
    const secret = flags[token.name]?.secret
    const next = tokens[index + 1]
    if (!secret || !next || next.kind === 'option-terminator') continue
    const isUnderstood = next.kind === 'option' ? Object.hasOwn(flags, next.name) : secret.isOperand(next.value, cwd)
    if (isUnderstood) continue
    const advice = 'If it is a part of the value, put the whole value in quotes.'
    throw new Failure(
      'bad-flag',
      `What follows the value of ${token.rawName} is no flag, URL, file or folder. ${advice}`,
    )
  }
}

export function parseFlags(
  args: string[],
  declared: Record<string, Flag>,
): { operands: string[]; values: FlagValues<Record<string, Flag>> } {
  const flags = withNegations(declared)
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, flag]) => [
      name,
      { type: flag.takes ? ('string' as const) : ('boolean' as const), multiple: flag.repeats ?? false },
    ]),
  )
  const { values, positionals, tokens } = parseArgs({
    args,
    options,
    allowPositionals: true,
    strict: false,
    tokens: true,
  })
  refuseSplitSecrets(tokens, flags, typeof values.cwd === 'string' ? values.cwd : '.')
  for (const token of tokens) if (token.kind === 'option') checkFlag(token, flags)
  for (const [name, { negation }] of Object.entries(declared)) {
    if (!negation || !values[`no-${name}`]) continue
    if (name in values) throw new Failure('bad-flag', `--${name} and --no-${name} contradict each other.`)
    values[name] = false
  }
  return { operands: positionals, values: values as FlagValues<Record<string, Flag>> }
}

export function wholeNumber(flag: string, value: string | undefined): number | undefined {
  if (value !== undefined && !/^\d+$/.test(value))
    throw new Failure('bad-flag', `--${flag} takes a whole number, not "${value}".`)
  return value === undefined ? undefined : Number(value)
}

export function oneOfFlag<const Choice extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find(candidate => candidate === value)
  if (value !== undefined && !choice)
    throw new Failure('bad-flag', `--${flag} takes ${choices.join(', ')}; not "${value}".`)
  return choice
}
