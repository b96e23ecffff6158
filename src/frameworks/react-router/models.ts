import type { Models } from '../../read/seen/models.ts'
import { firstArgument } from '../../interpret/builtins/objects.ts'
import { allAs, callable, unknownFrom } from '../../read/seen/models.ts'

// https://reactrouter.com/api

/** A router changes no table that it is given. For finding routes, elements are as good as the objects made of them. */
export const ROUTER_MODELS: Models = {
  from: /^(?:react-router(?:-dom|-config)?|@remix-run\/react|@tanstack\/(?:react|solid)-router)$/,
  names: {
    ...allAs('createRoutesFromElements createRoutesFromChildren', callable(firstArgument)),
    ...allAs('useLoaderData useRouteLoaderData useActionData useMatches', unknownFrom('data')),
    ...allAs('useLocation useParams useSearchParams useSearch', unknownFrom('request')),
  },
  others: unknownFrom('unread'),
}
