/**
 * Pairs with a local folder. config.toml says what they are, and the database gives each its id. Edits take a
 * database lock, which keeps processes apart and, unlike a lock file, cannot outlive one that is killed.
 */
import type { Database } from "@moorings/database/restricted/Database"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { OrganizationId, PairId, ProviderAccountId } from "@moorings/domain/Ids"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { randomUUID } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import {
  type ConfiguredPair,
  type InvalidConfig,
  type Pair,
  PairRefused,
  type Pins,
  type UnpinnedPair
} from "../../restricted/Pair.ts"
import * as ConfigEdits from "./ConfigEdits.ts"
import * as ConfigFile from "./ConfigFile.ts"
import * as ConfigText from "./ConfigText.ts"
import * as Folders from "./Folders.ts"

type Failure = InvalidConfig | DatabaseError

export interface LocalPairs {
  /** Tells this machine's rows from those of others that share the database. Empty before the first pair. */
  readonly installation: Effect.Effect<string, InvalidConfig>
  readonly list: Effect.Effect<ReadonlyArray<ConfiguredPair>, Failure>
  readonly add: (pair: Omit<Pair, "id">, folder: string) => Effect.Effect<Pair, Failure | PairRefused>
  readonly pin: (pair: UnpinnedPair, pins: Pins) => Effect.Effect<Pair, Failure | PairRefused>
  readonly repin: (pair: ConfiguredPair, pins: Pins) => Effect.Effect<Pair, Failure | PairRefused>
  readonly remove: (id: CanonicalID.CanonicalID) => Effect.Effect<void, Failure>
}

const Row = Schema.Struct({
  id: PairId,
  canonical_id: Schema.String,
  organization_id: OrganizationId,
  provider_account_id: ProviderAccountId,
  remote_drive_id: Schema.String,
  state_dir: Schema.NullOr(Schema.String)
})

const plainName = (id: CanonicalID.CanonicalID): string => {
  if (id.type === "sharepoint") return `${id.site} / ${id.library}`
  return id.type === "shared" || id.type === "gshared" ? CanonicalID.format(id) : id.email
}

const toPair = (
  { canonicalId, values }: ConfigFile.DriveTable,
  rows: ReadonlyArray<typeof Row.Type>
): ConfiguredPair => {
  const written: UnpinnedPair = {
    id: undefined,
    canonicalId,
    displayName: values.display_name ?? plainName(canonicalId),
    owner: values.owner || undefined,
    enabled: values.enabled ?? true,
    place: { _tag: "Local", path: values.sync_dir },
    stateDir: values.state_dir,
    organizationId: values.org === undefined ? undefined : OrganizationId.make(values.org),
    providerAccountId:
      values.provider_account_id === undefined
        ? undefined
        : ProviderAccountId.make(values.provider_account_id),
    remoteDriveId: values.drive_id,
    settings: {
      remotePath: values.remote_path || undefined,
      ignore: values.ignore,
      syncVault: values.sync_vault,
      onShareRevoked: values.on_share_revoked,
      minFreeSpace: values.min_free_space,
      transfers: values.transfers,
      bandwidthLimit: values.bandwidth_limit,
      pollIntervalMillis: values.poll_interval
    }
  }

  // State belongs to the pins and the state_dir that it was gathered under. With others, the pair starts afresh.
  const row = rows.find(
    (candidate) =>
      candidate.canonical_id === CanonicalID.format(canonicalId) &&
      candidate.organization_id === values.org &&
      candidate.provider_account_id === values.provider_account_id &&
      candidate.remote_drive_id === values.drive_id &&
      (candidate.state_dir ?? undefined) === values.state_dir
  )
  if (row === undefined) return written

  const pins = {
    organizationId: row.organization_id,
    providerAccountId: row.provider_account_id,
    remoteDriveId: row.remote_drive_id
  }
  return { ...written, ...pins, id: row.id }
}

const pinValues = (pins: Pins): ConfigEdits.Values => ({
  org: pins.organizationId,
  provider_account_id: pins.providerAccountId,
  drive_id: pins.remoteDriveId
})

const isFile = (folder: string): boolean => fs.existsSync(folder) && !fs.statSync(folder).isDirectory()

export const make = ({ sql, all, run, transaction }: Database["Type"], file: string): LocalPairs => {
  const installationFile = path.join(path.dirname(file), "installation-id")
  const installation = Effect.map(ConfigText.read(installationFile), ({ text }) => text.trim())

  const load = Effect.flatMap(ConfigText.read(file), (content) =>
    Effect.map(ConfigFile.parse(file, content.text), (tables) => ({
      text: content.text,
      tables,
      find: (id: CanonicalID.CanonicalID) =>
        tables.find((table) => CanonicalID.equals(table.canonicalId, id)),
      /** What could not be read back is not written. */
      save: (text: string) =>
        text === content.text
          ? Effect.void
          : Effect.zipRight(ConfigFile.parse(file, text), ConfigText.write(file, { ...content, text }))
    }))
  )

  const list = Effect.gen(function* () {
    const { tables } = yield* load
    if (tables.length === 0) return []

    const rows = yield* all(
      Row,
      sql`SELECT * FROM moorings_local_pairs WHERE installation = ${yield* installation}`
    )
    return tables.map((table) => toPair(table, rows))
  })

  const exclusively = <A, E>(edit: Effect.Effect<A, E>): Effect.Effect<A, E | DatabaseError> =>
    Effect.uninterruptible(transaction(edit, { lock: "pairs:config" }))

  const retire = (id: CanonicalID.CanonicalID): Effect.Effect<void, Failure> =>
    Effect.gen(function* () {
      const matches = sql`installation = ${yield* installation} AND canonical_id = ${CanonicalID.format(id)}`

      yield* run(sql`
        INSERT INTO moorings_retired_pairs (id, installation, canonical_id, state_dir)
        SELECT id, installation, canonical_id, state_dir FROM moorings_local_pairs WHERE ${matches}`)
      yield* run(sql`DELETE FROM moorings_local_pairs WHERE ${matches}`)
    })

  const record = (pair: Omit<Pair, "id">): Effect.Effect<void, Failure> =>
    Effect.gen(function* () {
      if ((yield* installation) === "") {
        yield* ConfigText.write(installationFile, {
          text: `${randomUUID()}\n`,
          encoding: "utf-8",
          hasMark: false
        })
      }

      yield* retire(pair.canonicalId)
      yield* run(sql`
        INSERT INTO moorings_local_pairs ${sql.insert({
          id: randomUUID(),
          installation: yield* installation,
          canonical_id: CanonicalID.format(pair.canonicalId),
          organization_id: pair.organizationId,
          provider_account_id: pair.providerAccountId,
          remote_drive_id: pair.remoteDriveId,
          state_dir: pair.stateDir ?? null
        })}`)
    })

  /** The pair as the file now has it, provided that it has these pins. */
  const pinned = (pair: Omit<Pair, "id">): Effect.Effect<Pair, Failure | PairRefused> =>
    Effect.flatMap(list, (pairs) => {
      const found = pairs.find(({ canonicalId }) => CanonicalID.equals(canonicalId, pair.canonicalId))

      return found?.id !== undefined &&
        found.organizationId === pair.organizationId &&
        found.providerAccountId === pair.providerAccountId &&
        found.remoteDriveId === pair.remoteDriveId
        ? Effect.succeed(found)
        : new PairRefused({ reason: `"${pair.displayName}" has just been changed in ${file}. Try again.` })
    })

  const add: LocalPairs["add"] = (pair, folder) =>
    Effect.gen(function* () {
      const config = yield* load
      const nameIn = (table: ConfigFile.DriveTable): string => toPair(table, []).displayName

      const twin = config.find(pair.canonicalId)
      if (twin) {
        const elsewhere =
          (twin.values.org ?? pair.organizationId) === pair.organizationId ? "" : ", for another organization"
        return yield* new PairRefused({
          reason: `"${nameIn(twin)}" is already added${elsewhere}, and syncs with ${twin.values.sync_dir}. To change that, remove the drive${elsewhere && " there"} first.`
        })
      }

      const key = Folders.keyOf(folder)
      const neighbour = config.tables.find((table) =>
        Folders.keysOverlap(Folders.keyOf(table.values.sync_dir), key)
      )
      if (neighbour) {
        return yield* new PairRefused({
          reason: `${folder} overlaps ${neighbour.values.sync_dir}, the folder of "${nameIn(neighbour)}". Two drives cannot share or nest a folder.`
        })
      }
      if (isFile(folder)) return yield* new PairRefused({ reason: `${folder} is a file. Choose a folder.` })

      const { settings } = pair
      yield* record(pair)
      yield* config.save(
        ConfigEdits.appendTable(config.text, CanonicalID.format(pair.canonicalId), {
          display_name: pair.displayName,
          owner: pair.owner,
          sync_dir: Folders.abbreviate(folder),
          enabled: pair.enabled ? undefined : false,
          remote_path: settings.remotePath,
          state_dir: pair.stateDir && Folders.abbreviate(pair.stateDir),
          ignore: settings.ignore,
          sync_vault: settings.syncVault,
          on_share_revoked: settings.onShareRevoked,
          min_free_space: settings.minFreeSpace,
          transfers: settings.transfers,
          bandwidth_limit: settings.bandwidthLimit,
          poll_interval: settings.pollIntervalMillis && settings.pollIntervalMillis / 1000,
          ...pinValues(pair)
        })
      )
      return yield* pinned(pair)
    }).pipe(exclusively)

  const pin: LocalPairs["pin"] = (unpinned, pins) => {
    const pair = { ...unpinned, ...pins }

    const write = Effect.gen(function* () {
      const config = yield* load
      const table = config.find(pair.canonicalId)
      if (table !== undefined) {
        const displayName = pair.displayName === plainName(pair.canonicalId) ? undefined : pair.displayName
        yield* record(pair)
        yield* config.save(
          ConfigEdits.fillIn(config.text, table.node, {
            display_name: displayName,
            owner: pair.owner,
            ...pinValues(pins)
          })
        )
      }
      return yield* pinned(pair)
    })

    // Another process may have pinned it meanwhile, and both must end up with one id.
    return exclusively(Effect.catchTag(pinned(pair), "PairRefused", () => write))
  }

  const repin: LocalPairs["repin"] = (stranded, pins) =>
    Effect.gen(function* () {
      const config = yield* load
      const table = config.find(stranded.canonicalId)
      if (table !== undefined)
        yield* config.save(ConfigEdits.overwrite(config.text, table.node, pinValues(pins)))

      return yield* pin({ ...stranded, id: undefined }, pins)
    }).pipe(exclusively)

  const remove: LocalPairs["remove"] = (id) =>
    Effect.gen(function* () {
      const config = yield* load
      const table = config.find(id)

      yield* retire(id)
      if (table !== undefined) yield* config.save(ConfigEdits.removeTable(config.text, table.node))
    }).pipe(exclusively)

  return { installation, list, add, pin, repin, remove }
}
