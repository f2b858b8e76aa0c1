import { databases } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { PairId, ProviderAccountId } from "@moorings/domain/Ids"
import * as StorageReplica from "@moorings/storage/restricted/StorageReplica"
import * as ReplicaContract from "@moorings/testing/ReplicaContract"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { describe, expect } from "vitest"
import { team } from "./setup.ts"

const replicaIn = (
  { files, access, scope, given, organizationId }: Effect.Effect.Success<ReturnType<typeof team>>,
  path: string
) =>
  Effect.gen(function* () {
    const folder = yield* files.mkdir(scope, path, { parents: true })
    const job = {
      organizationId,
      driveId: scope.driveId,
      folderId: folder.id,
      pairId: PairId.make("pair"),
      userId: given.owner.id
    }

    return yield* StorageReplica.make({
      scope: yield* access.syncJob(job),
      location: `Team:${path}`,
      providerAccountId: ProviderAccountId.make("account")
    })
  })

describe.each(databases)("on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  scenario("a folder in a drive meets the Replica contract", function* () {
    const world = yield* team()
    for (const { name, run } of ReplicaContract.cases)
      yield* Effect.withSpan(run(yield* replicaIn(world, `/cases/${name}`)), name)
  })

  scenario("changes come from the counter, and name only what was touched", function* () {
    const world = yield* team()
    const { files, scope, put } = world
    const replica = yield* replicaIn(world, "/synced")
    yield* put("/synced/untouched", "")
    const leaving = yield* put("/synced/leaving", "")

    const { cursor } = yield* replica.changes(undefined)
    expect(yield* replica.changes(cursor)).toEqual({ cursor, touched: [] })

    const added = yield* put("/synced/added", "")
    yield* files.move(scope, "/synced/leaving", "/left")
    const next = yield* replica.changes(cursor)
    expect(new Set(next.touched as ReadonlyArray<unknown>)).toEqual(
      new Set([{ identity: added.id }, { path: ["added"] }, { identity: leaving.id }])
    )

    // A purge takes the record of a change with it.
    yield* files.purge(scope, yield* files.trash(scope, "/synced/added"))
    const afterPurge = yield* replica.changes(next.cursor)
    expect(afterPurge.touched).toBe("everything")
    expect((yield* replica.changes(afterPurge.cursor)).touched).toEqual([])
  })

  scenario("R8: a trashed root is out of reach, never empty", function* () {
    const world = yield* team()
    const replica = yield* replicaIn(world, "/above/synced")
    yield* world.files.trash(world.scope, "/above")

    const attempts: Array<Effect.Effect<unknown, { kind: string }>> = [
      replica.open({ create: true }),
      replica.list([]),
      replica.stat(["a"]),
      replica.changes("0")
    ]
    for (const attempt of attempts) expect((yield* Effect.flip(attempt)).kind).toBe("root")
  })
})
