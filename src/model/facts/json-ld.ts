export interface RichResult {
  types: string[]
  /** Each is a list of properties, of which one will do. */
  required: string[][]
  /** The function of @unhead/schema-org that makes such a node. */
  definer: string
  /** What that library takes from the page's own title and image. */
  filledIn?: string[]
  source: string
}

const GOOGLE = 'https://developers.google.com/search/docs/appearance/structured-data'
const EVENT_KINDS = ['', 'Business', 'Comedy', 'Dance', 'Education', 'Food', 'Music', 'Social', 'Sports', 'Theater']

/** The properties without which Google shows no rich result. */
export const RICH_RESULTS: readonly RichResult[] = [
  {
    types: ['Product'],
    required: [['name'], ['offers', 'review', 'aggregateRating']],
    definer: 'defineProduct',
    filledIn: ['name'],
    source: `${GOOGLE}/product-snippet`,
  },
  {
    types: ['BreadcrumbList'],
    required: [['itemListElement']],
    definer: 'defineBreadcrumb',
    filledIn: ['position'],
    source: `${GOOGLE}/breadcrumb`,
  },
  {
    types: EVENT_KINDS.map(kind => `${kind}Event`),
    required: [['name'], ['startDate'], ['location']],
    definer: 'defineEvent',
    filledIn: ['name'],
    source: `${GOOGLE}/event`,
  },
  {
    types: ['Recipe'],
    required: [['name'], ['image']],
    definer: 'defineRecipe',
    filledIn: ['name', 'image'],
    source: `${GOOGLE}/recipe`,
  },
  {
    types: ['JobPosting'],
    // A remote job has a `jobLocationType` in the place of a location.
    required: [['title'], ['description'], ['datePosted'], ['hiringOrganization'], ['jobLocation', 'jobLocationType']],
    definer: 'defineJobPosting',
    source: `${GOOGLE}/job-posting`,
  },
]

/** The properties whose value matters to a check. Of any other, it is enough to know that it is there. */
export const TELLING_PROPERTIES = ['@context', '@type', '@graph', 'itemListElement', 'item']
