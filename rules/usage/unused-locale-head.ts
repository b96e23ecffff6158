import { defineRule } from '../../src/model/types/rule.ts'

const shop = (code: string) => ({
  dependencies: { nuxt: '^4.1.0', '@nuxtjs/i18n': '^10.0.0' },
  files: { 'app.vue': `<script setup>\n${code}\n</script>` },
})

export default defineRule({
  id: 'unused-locale-head',
  severity: 'warning',
  summary: 'A `useLocaleHead()` result that nothing reads',
  reason:
    'It only returns the `lang`, `hreflang` and canonical tags, and sets none. ' +
    'A result that the template uses, or that is returned or passed on, is left alone.',
  examples: {
    bad: [shop(`useLocaleHead({ seo: true })`)],
    good: [shop(`const head = useLocaleHead({ seo: true })\nuseHead(() => head.value)`)],
  },
  *file({ droppedTags }) {
    for (const { name, span } of droppedTags)
      yield {
        span,
        message: `${name} only returns tags, and nothing reads them, so none renders. Pass its result to useHead.`,
      }
  },
})
