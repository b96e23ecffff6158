import { defineRule } from '../../src/model/types/rule.ts'

const REMOVED = new Map([
  ['init', { since: 3, advice: 'Do the work in the plugin function, or after createHead.' }],
  ['dom:renderTag', { since: 3, advice: 'Change tags in "tags:resolve".' }],
  ['tag:normalise', { since: 2, advice: 'Use "entries:normalize", which gets all the tags of an entry.' }],
  ['script:instance-fn', { since: 2, advice: 'Wrap the script\'s API in its "use" option.' }],
])

const withHook = (name: string): string =>
  `import { createHead } from 'unhead/client'\ncreateHead({ hooks: { '${name}': context => log(context) } })`

export default defineRule({
  id: 'removed-hook',
  severity: 'warning',
  summary: 'A hook that never fires',
  reason:
    'The listener is accepted and never called. ' +
    'Only hooks on an unhead instance or in an unhead plugin count, and only those that the installed version lacks; ' +
    '`migrate` also lists those that version 3 lacks.',
  examples: {
    bad: [withHook('tag:normalise')],
    good: [withHook('entries:normalize'), `emitter.hooks.hook('init', start)`],
  },
  *file({ usage }, { stack, migration }) {
    const version = migration ? 3 : (stack.unhead ?? 0)
    for (const { name, span } of usage.hooks) {
      const removal = REMOVED.get(name)
      if (removal && removal.since <= version)
        yield { span, message: `Since unhead ${removal.since}, the "${name}" hook never fires. ${removal.advice}` }
    }
  },
})
