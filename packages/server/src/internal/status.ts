/** One connection's state and running work, as the API and the page both show it. */
import type { Actor } from "@moorings/domain/Actor"
import { type Connection, ConnectionNotFound } from "@moorings/domain/Connection"
import { Connections } from "@moorings/domain/Connections"
import type { Directory } from "@moorings/domain/Directory"
import type { OrganizationId } from "@moorings/domain/Ids"
import * as Policy from "@moorings/domain/restricted/Policy"
import { Drives } from "@moorings/drives/Drives"
import type { SelectionError } from "@moorings/drives/DriveErrors"
import { Mailboxes } from "@moorings/mail/Mailboxes"
import { providers } from "@moorings/runtime/restricted/providers"
import * as Effect from "effect/Effect"
import { Jobs } from "../Jobs.ts"
import { onTheWire } from "./api/failures.ts"
import type { Status } from "./api/replies.ts"
import { Site } from "./Site.ts"

export interface ConnectionName {
  readonly organizationId: OrganizationId
  /** An id, or an email that names one. */
  readonly account: string
}

export const connectionKey = ({ displayLabel, id }: Connection): string => `${displayLabel} ${id}`

export const toOperate = (
  name: ConnectionName
): Effect.Effect<Connection, SelectionError, Connections | Actor> =>
  Effect.gen(function* () {
    const [connection] = yield* (yield* Connections).select(name)
    return connection ?? (yield* new ConnectionNotFound({ account: name.account }))
  })

/** Any member may see a connection by its id. An email is matched among those that the actor may operate. */
export const toView = (
  name: ConnectionName
): Effect.Effect<Connection, SelectionError, Connections | Actor> =>
  Effect.gen(function* () {
    const all = yield* (yield* Connections).list(name.organizationId)
    return all.find(({ providerAccountId }) => providerAccountId === name.account) ?? (yield* toOperate(name))
  })

export const statusOf = (
  connection: Connection
): Effect.Effect<Status, SelectionError, Drives | Mailboxes | Jobs | Site | Directory | Actor> =>
  Effect.gen(function* () {
    const { organizationId, providerAccountId: account, providerId, userId } = connection
    const standing = yield* (yield* Policy.authorizer)(organizationId, "view")
    const mayOperate = Policy.permits(standing, "operate", userId)

    // Read before the stored status, so that a job which is reported as ended is also counted in it.
    const jobs = yield* Jobs
    const pulling = yield* jobs.activity(connection, "mail")
    const syncing = yield* jobs.activity(connection, "drives")

    const hasMail = mayOperate && providers[providerId].mail !== undefined
    const [mailbox] = hasMail ? yield* (yield* Mailboxes).status({ organizationId, account }) : []
    const mail = mailbox === undefined ? null : { ...mailbox, running: mailbox.running || pulling.running }

    const pairs = yield* (yield* Drives).status({ organizationId, account, place: (yield* Site).place })
    const drives = pairs.map((drive) => ({
      ...drive,
      lastSyncAt: drive.lastSyncAt ?? null,
      progress: syncing.progress.get(drive.canonicalId) ?? null
    }))

    const failures = mayOperate
      ? [pulling.failure, syncing.failure].filter((failure) => failure !== undefined)
      : []
    return {
      connection,
      running: [pulling, syncing, mailbox, ...drives].some((work) => work?.running),
      mail,
      drives,
      failures: failures.map((failure) => onTheWire(failure).body)
    }
  })
