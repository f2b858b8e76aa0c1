/** The page's routes for connecting accounts, and for choosing and running what they sync. */
import * as HttpRouter from "@effect/platform/HttpRouter"
import type { Connection } from "@moorings/domain/Connection"
import { Connections } from "@moorings/domain/Connections"
import { ProviderAccountId } from "@moorings/domain/Ids"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Policy from "@moorings/domain/restricted/Policy"
import { Accounts } from "@moorings/iam/Accounts"
import { Drives } from "@moorings/drives/Drives"
import type { Selector } from "@moorings/drives/DriveRequests"
import { StorageDrives } from "@moorings/storage/StorageDrives"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { Keep } from "../../api/drives.ts"
import { InOrganization, OfConnection } from "../../api/paths.ts"
import { Site } from "../../Site.ts"
import { startPull, startSync } from "../../starting.ts"
import { statusOf, toOperate } from "../../status.ts"
import { anchorOf, connectionPath, homeUrl } from "../urls.ts"
import { DrivePicker } from "../views/DrivePicker.tsx"
import { render } from "../views/Layout.tsx"
import { list } from "../wording.ts"
import { goHome, goTo, orBackTo, readForm, type Step, withNotice } from "./forms.ts"

const named = Effect.flatMap(HttpRouter.schemaPathParams(OfConnection), toOperate)

const home = ({ organizationId }: Connection): string => homeUrl("", organizationId)
const card = (connection: Connection): string => `${home(connection)}#${anchorOf(connection)}`
const picker = (connection: Connection): string => `/${connectionPath(connection)}/drives`

/** A form about one connection. If it fails, the page at `back` says why. */
const onConnection = <A, I>(
  fields: Schema.Schema<A, I>,
  act: (connection: Connection, form: A) => Step,
  back: (connection: Connection) => string = home
): Step =>
  Effect.gen(function* () {
    const connection = yield* named
    return yield* orBackTo(back(connection))(act(connection, yield* readForm(fields)))
  })

const selectorOf = ({ organizationId, providerAccountId }: Connection): Step<Omit<Selector, "drives">> =>
  Effect.map(Site, ({ place }) => ({ organizationId, account: providerAccountId, place }))

const connect = Effect.gen(function* () {
  const { organizationId } = yield* HttpRouter.schemaPathParams(InOrganization)
  yield* (yield* Policy.authorizer)(organizationId, "connect", yield* Policy.currentUser)

  const connections = yield* Connections
  const { account = [] } = yield* readForm(
    Schema.Struct({ account: Schema.optional(Schema.ArrayEnsure(ProviderAccountId)) })
  )

  return yield* Effect.gen(function* () {
    if (account.length === 0)
      return yield* new InvalidRequest({ problem: "Tick at least one account to connect." })

    const added = yield* Effect.forEach(account, (providerAccountId) =>
      connections.add({ organizationId, providerAccountId })
    )
    const next = added.some(({ status }) => status === "active") ? " Choose what to sync below." : ""
    return yield* goHome(
      organizationId,
      `Connected ${list(added.map(({ displayLabel }) => displayLabel))}.${next}`
    )
  }).pipe(orBackTo(homeUrl("", organizationId)))
})

const disconnect = onConnection(Schema.Struct({}), (connection) =>
  Effect.gen(function* () {
    yield* (yield* Connections).remove(connection)
    return yield* goHome(connection.organizationId, `${connection.displayLabel} was disconnected.`)
  })
)

const sync = onConnection(
  Schema.Struct({
    drive: Schema.optional(Schema.NonEmptyString),
    allowBigDelete: Schema.optional(Schema.Literal("yes")),
    undoHeld: Schema.optional(Schema.Literal("yes"))
  }),
  (connection, { drive, allowBigDelete, undoHeld }) =>
    Effect.gen(function* () {
      if (drive === undefined) {
        const { mail } = yield* statusOf(connection)
        yield* startSync(connection, {})
        if (mail !== null) yield* startPull(connection, undefined)
      } else {
        yield* startSync(connection, {
          drives: [drive],
          allowBigDelete: allowBigDelete === "yes",
          undoHeld: undoHeld === "yes"
        })
      }
      return yield* goTo(card(connection))
    })
)

const pull = onConnection(
  Schema.Struct({ since: Schema.Union(Schema.Literal(""), Schema.Date), labels: Schema.String }),
  (connection, form) => {
    const labels = form.labels.split("\n").flatMap((label) => label.trim() || [])
    return Effect.zipRight(
      startPull(connection, { since: form.since || undefined, labels }),
      goTo(card(connection))
    )
  }
)

const chooseDrives = Effect.gen(function* () {
  const connection = yield* named
  const { base } = yield* Site
  const available = yield* (yield* Drives).available(yield* selectorOf(connection))

  // A pair writes as the account's owner, who cannot reach anybody else's personal drive.
  const account = (yield* (yield* Accounts).list).find(({ id }) => id === connection.providerAccountId)
  const storage = (yield* (yield* StorageDrives).list(connection.organizationId)).filter(
    ({ access, ownerMemberId }) => access === "write" && (account !== undefined || ownerMemberId === null)
  )

  return yield* withNotice((notice) =>
    render(<DrivePicker {...{ base, notice, connection, account, available, storage }} />)
  )
})

const addAndSync = (
  connection: Connection,
  storage: string | undefined,
  chosen: ReadonlyArray<{ readonly drive: string; readonly folder: string }>
): Step =>
  Effect.gen(function* () {
    if (chosen.length === 0) return yield* new InvalidRequest({ problem: "Tick at least one drive to sync." })
    if (storage === undefined) {
      return yield* new InvalidRequest({
        problem: "There is no storage drive to sync into. An admin can create one."
      })
    }

    const drives = yield* Drives
    const selector = yield* selectorOf(connection)

    for (const { drive, folder } of chosen) {
      const into = `${storage}:/${folder.replaceAll("/", "-").trim()}`
      const added = yield* drives.add({ ...selector, drive, destination: { into } })
      yield* startSync(connection, { drives: [added.canonicalId] })
    }
    return yield* goTo(card(connection))
  })

const Folder = Schema.Trim.pipe(Schema.nonEmptyString())
const storageField = Schema.optional(Schema.NonEmptyString)

const addDrives = onConnection(
  Schema.Struct({
    drive: Schema.optional(
      Schema.ArrayEnsure(Schema.parseJson(Schema.Struct({ drive: Schema.String, folder: Folder })))
    ),
    storage: storageField
  }),
  (connection, { drive = [], storage }) => addAndSync(connection, storage, drive),
  picker
)

const addByLink = onConnection(
  Schema.Struct({ link: Schema.String, folder: Folder, storage: storageField }),
  (connection, { link, folder, storage }) => addAndSync(connection, storage, [{ drive: link, folder }]),
  picker
)

const removeDrive = onConnection(Schema.Struct({ drive: Schema.NonEmptyString }), (connection, { drive }) =>
  Effect.gen(function* () {
    const { displayName } = yield* (yield* Drives).remove({ ...(yield* selectorOf(connection)), drive })
    return yield* goHome(
      connection.organizationId,
      `${displayName} no longer syncs. Its files stay on both sides.`
    )
  })
)

const resolve = onConnection(
  Schema.Struct({ drive: Schema.NonEmptyString, conflict: Schema.NonEmptyString, keep: Keep }),
  (connection, { drive, ...choice }) =>
    Effect.gen(function* () {
      yield* (yield* Drives).resolveConflicts({
        ...(yield* selectorOf(connection)),
        ...choice,
        drives: [drive]
      })
      if (connection.status === "active") yield* startSync(connection, { drives: [drive] })
      return yield* goTo(card(connection))
    })
)

const one = "/organizations/:organizationId/connections/:account"

export const connectionRoutes = HttpRouter.empty.pipe(
  HttpRouter.post("/organizations/:organizationId/connections", connect),
  HttpRouter.post(`${one}/disconnect`, disconnect),
  HttpRouter.post(`${one}/sync`, sync),
  HttpRouter.post(`${one}/pull`, pull),
  HttpRouter.get(`${one}/drives`, chooseDrives),
  HttpRouter.post(`${one}/drives`, addDrives),
  HttpRouter.post(`${one}/drives/link`, addByLink),
  HttpRouter.post(`${one}/drives/remove`, removeDrive),
  HttpRouter.post(`${one}/conflicts`, resolve)
)
