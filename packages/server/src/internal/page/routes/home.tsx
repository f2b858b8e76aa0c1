/** Gathers what the Connections page shows. */
import * as HttpRouter from "@effect/platform/HttpRouter"
import * as HttpServerRequest from "@effect/platform/HttpServerRequest"
import type { Connection } from "@moorings/domain/Connection"
import { Connections } from "@moorings/domain/Connections"
import { Directory, type Organization } from "@moorings/domain/Directory"
import { OrganizationId } from "@moorings/domain/Ids"
import type { OAuthAccount } from "@moorings/domain/OAuthApi"
import * as Policy from "@moorings/domain/restricted/Policy"
import { Accounts } from "@moorings/iam/Accounts"
import { Drives } from "@moorings/drives/Drives"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { keyParams, pageOf } from "../../api/paging.ts"
import { Site } from "../../Site.ts"
import { connectionKey, statusOf } from "../../status.ts"
import { memory } from "../cookies.ts"
import type { ConnectionView } from "../views/ConnectionCard.tsx"
import { ConnectionList, HomePage, type OrganizationView } from "../views/HomePage.tsx"
import { render } from "../views/Layout.tsx"
import { type Step, withNotice } from "./forms.ts"

const connectionsPerPage = 20

const Query = Schema.Struct({ organization: Schema.optional(OrganizationId), after: keyParams.after })

const lastOrganization = memory("organization", OrganizationId, "365 days")

const connectionView = (
  connection: Connection,
  standing: Policy.Standing,
  accounts: ReadonlyArray<OAuthAccount>
): Step<ConnectionView> =>
  Effect.gen(function* () {
    const { organizationId, providerAccountId, userId } = connection
    const status = yield* statusOf(connection)
    const mayOperate = Policy.permits(standing, "operate", userId)

    const selector = { organizationId, account: providerAccountId, place: (yield* Site).place }
    const hasConflicts = mayOperate && status.drives.some(({ conflicts }) => conflicts > 0)
    const owner = yield* (yield* Directory).findMember(organizationId, { userId })

    return {
      ...status,
      conflicts: hasConflicts ? yield* (yield* Drives).conflicts(selector) : [],
      mayOperate,
      isOwn: mayOperate && userId === standing.member?.userId,
      account: accounts.find(({ id }) => id === providerAccountId),
      ownerEmail: Option.getOrUndefined(owner)?.email
    }
  })

const organizationView = (
  organization: Organization,
  accounts: ReadonlyArray<OAuthAccount>,
  after: string | undefined
): Step<OrganizationView> =>
  Effect.gen(function* () {
    const standing = yield* (yield* Policy.authorizer)(organization.id, "view")
    const all = yield* (yield* Connections).list(organization.id)
    const inUse = all.filter(({ status }) => status !== "revoked")

    // Disconnected ones come last. The others keep their place as their status changes.
    const keyOf = (connection: Connection): string =>
      `${connection.status === "revoked"} ${connectionKey(connection)}`
    const { items, next } = pageOf(all, keyOf, { after, limit: connectionsPerPage })

    return {
      organization,
      mayConnect: Policy.permits(standing, "connect", standing.member?.userId),
      connections: yield* Effect.forEach(items, (connection) =>
        connectionView(connection, standing, accounts)
      ),
      after,
      next,
      inUse: inUse.length,
      inTrouble: inUse.filter(({ status }) => status !== "active").length,
      unconnected: accounts.filter(({ id }) =>
        all.every(({ providerAccountId }) => providerAccountId !== id)
      ),
      now: yield* Clock.currentTimeMillis
    }
  })

const gather = Effect.gen(function* () {
  const { organization: asked, after } = yield* HttpServerRequest.schemaSearchParams(Query)
  if (asked !== undefined) yield* (yield* Policy.authorizer)(asked, "view")

  const organizations = yield* (yield* Directory).organizationsOf(yield* Policy.currentUser)
  const accounts = (yield* (yield* Accounts).list).toSorted((a, b) => a.email.localeCompare(b.email))

  const wanted = asked ?? (yield* lastOrganization.read)
  const chosen =
    organizations.find(({ id }) => id === wanted) ??
    organizations.find(({ personal }) => !personal) ??
    organizations[0]

  return { organizations, accounts, current: chosen && (yield* organizationView(chosen, accounts, after)) }
})

const home = Effect.gen(function* () {
  const { base } = yield* Site
  const view = yield* gather
  const page = yield* withNotice((notice) => render(<HomePage base={base} notice={notice} {...view} />))

  return view.current === undefined ? page : yield* lastOrganization.write(page, view.current.organization.id)
})

const live = Effect.map(gather, ({ current }) => render(<>{current && <ConnectionList {...current} />}</>))

export const homeRoutes = HttpRouter.empty.pipe(HttpRouter.get("/", home), HttpRouter.get("/live", live))
