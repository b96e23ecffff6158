// Templates of statements; writer.ts explains the holes. Every loop is bounded by its head, whatever its body does.

export const DECLARATIONS = [
  'let <new str> = <str>',
  'let <new str> = <str>',
  'let <new num> = <num>',
  'let <new bool> = <bool>',
  'let <new list> = <list>',
  'let <new list> = <var list>',
  'let <new page> = <page>',
  'let <new page> = <var page>',
  'let <new map> = <map>',
  'let <new set> = <set>',
  'let <new url> = <url>',
  'const <new fn> = <fn>',
  'let { title: <new str>, tags: <new list> } = <page>',
  'let { note: <new str> = <str>, inner: { name: <new str> } = { name: <str> } } = <page>',
  'let { note: <name note>, ...<new page> } = <page>',
  'let [<new str> = <str>, ...<new list>] = <list>',
  'let [, <new str> = <str>] = <list>',
  'let <new instance> = new <var class>(<str>)',
  'let <new instance> = new <var class>(<str>)',
]

export const FUNCTIONS = [
  'function <new fn>(<param str>) {\n<body>\n}',
  'const <new fn> = (<param str>) => {\n<body>\n}',
  'const <new fn> = function (<param str> = <key>) {\n<body>\n}',
  'function <new editor>(<param page>, <param list> = []) {\n<body>\n}',
  'const <new editor> = ({ title: <param str>, tags: <param list> }) => {\n<body>\n}',
  'const <new fn> = ((<param str>, <param list>) => <param str> => {\n<body>\n})(<key>, [])',
  'async function <new task>(<param str>) {\n<asyncBody>\n}',
  `class <new class> {
parts = <list>
#name
constructor(name) { this.#name = name }
get label() { return this.#name + <str> }
set label(name) { this.#name = name }
add(part) { this.parts.push(part); return this }
describe() { return [this.label, ...this.parts].join('/') }
}`,
  `class <new class> extends <var class> {
constructor(name) { super(name + <key>) }
describe() { return super.describe() + <str> }
}`,
]

export const CHANGES = [
  '<var str> = <str>',
  '<var str> = <str>',
  '<var str> += <str>',
  '<var str> += <key>',
  '<var str> ||= <str>',
  '<var num>++',
  '<var num> += <num>',
  '<var bool> = <bool>',
  '<var list> = <list>',
  '<var page> = <page>',
  '[<var str>, <var str>] = [<str>, <str>]',
  '({ title: <var str> } = <page>)',
  '<var page>.title = <str>',
  '<page>.title += <str>',
  '<var page>.tags = <list>',
  '<var page>.tags.push(<str>)',
  '<var page>.note ??= <str>',
  `<var page>[<bool> ? 'title' : 'note'] = <str>`,
  '(<var page>.inner ??= {}).name = <str>',
  'delete <var page>.note',
  'Object.assign(<var page>, <page>)',
  '<var list>.push(<str>)',
  '<list>.push(<str>)',
  '<var list>.unshift(<str>)',
  '<var list>.splice(<num>, 1, <str>)',
  '<var list>.pop()',
  '<var list>.reverse()',
  '<var list>[0] = <str>',
  '<var list>.length = 0',
  '<bool> && <var list>.push(<str>)',
  '<var map>.set(<key>, <str>)',
  '<var map>.delete(<key>)',
  '<var set>.add(<str>)',
  '<var set>.delete(<key>)',
  '<var url>.pathname = <str>',
  `<var url>.searchParams.set('page', <str>)`,
  '<var fn>(<str>)',
  '<var editor>(<page>, <list>)',
  '<var str> = <var editor>(<var page>)',
  '<var instance>.add(<str>)',
  '<var instance>.label = <str>',
]

export const CONTROL = [
  'if (<bool>) {\n<block>\n}',
  'if (<var str>) {\n<block>\n}',
  'if (<bool>) {\n<block>\n} else {\n<block>\n}',
  'if (<bool>) {\n<block>\n} else if (<bool>) {\n<block>\n}',
  `switch (<str>) {\ncase 'a': {\n<block>\n}\ncase 'tea': {\n<block>\nbreak\n}\ndefault: {\n<block>\n}\n}`,
  'switch (<num>) {\ndefault: {\n<block>\n}\ncase 1: {\n<block>\nbreak\n}\ncase 2:\n}',
  'for (const <name item> of <list>.slice(0, 3)) {\n  let <param str> = <item>\n<loop>\n}',
  'for (let [<param num>, <param str>] of [<key>, <key>].entries()) {\n<loop>\n}',
  'for (const <name item> of <list>) {\nif (<item> === <key>) continue\n<var str> += <item>\n}',
  'for (let <param str> in { a: 1, b: 2 }) {\n<loop>\n}',
  'for (let <name index> = 0; <index> < 2; <index>++) {\n<loop>\n}',
  'let <name turns> = 0\nwhile (<turns>++ < 3 && <bool>) {\n<loop>\n}',
  'let <name turns> = 0\ndo {\n<loop>\n} while (++<turns> < 2)',
  '<list>.slice(0, 3).forEach(<param str> => {\n<body>\n})',
  'try {\n<risky>\n} catch {\n<block>\n}',
  'try {\n<risky>\n} catch (error) {\n<var str> = String(error.message)\n} finally {\n<block>\n}',
  'try {\n<block>\n} finally {\n<block>\n}',
]

export const IN_LOOP = ['if (<bool>) break', 'if (<bool>) continue']
export const IN_FUNCTION = ['if (<bool>) return <str>']
export const IN_TRY = ['if (<bool>) throw new Error(<str>)']

export const AWAITS = [
  'let <new str> = await <promise>',
  '<var str> = await <promise>',
  '<var str> += await <var task>(<str>)',
  'let <new str> = await <var task>(<str>)',
  'let [<new str>, <new str>] = await Promise.all([<promise>, <promise>])',
  'let <new list> = await Promise.all(<list>.map(async item => `${await item}!`))',
  'let <new str> = await <promise>.then(<fn>)',
  'let <new str> = await <var task>(<str>).catch(<name error> => <str>)',
  'await <promise>.finally(() => {\n<body>\n})',
]

/** Work that runs beside the rest of the program, so that the order of turns matters. */
export const RACES = [
  '<var task>(<str>)',
  '<promise>.then(<param str> => {\n<body>\n})',
  'queueMicrotask(() => {\n<body>\n})',
  '(async () => {\nawait null\n<asyncBody>\n})()',
  '<list>.slice(0, 2).forEach(async <param str> => {\nawait null\n<asyncBody>\n})',
]
export const AWAITED_RACES = [
  'await null',
  'let <new list> = await Promise.all([<var task>(<str>), <var task>(<str>)])',
  'let <new str> = await Promise.race([<promise>, <promise>])',
]

export const UNKNOWN_STATEMENTS = [
  'change(<var page>)',
  'change(<var list>)',
  'change(<var map>)',
  'change(<var set>)',
  'change(<var url>)',
  'change({ tags: <var list> })',
  'keep(<var page>)',
  'keep(<var list>)',
  'keep(<var fn>)',
  'touch()',
  'keep(<var page kept>)\n<kept>.title = <str>\ntouch()',
  'call(<var fn>)',
  'call(<param str> => {\n<body>\n})',
  'for (let <param str> of [...items].slice(0, 4)) {\n<loop>\n}',
  'for (const <name item> of record.tags) {\n<var str> = <item>\nif (<item> === <key>) break\n}',
  'for (let <name index> = 0; <index> < count; <index>++) {\n<loop>\n}',
  'if (flag) {\n<block>\n} else {\n<block>\n}',
]
export const UNKNOWN_IN_TRY = ['mayThrow()', '<var str> = mayThrow()']
export const UNKNOWN_RACES = ['later(<param str> => {\n<body>\n})']
