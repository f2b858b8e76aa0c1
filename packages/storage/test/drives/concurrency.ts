import { databases } from "#test/databases"
import { outcome } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { StorageUpkeep } from "@moorings/storage/StorageUpkeep"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Deferred, Effect, Fiber, Stream } from "effect"
import { describe, expect } from "vitest"
import { bytesOf, team } from "./setup.ts"

const atOnce = { concurrency: "unbounded" } as const

/** Content that no writer gets before all of them have passed their first checks. */
const together = (writers: number) =>
  Effect.map(Deferred.make<void>(), (ready) => {
    let waiting = 0
    const arrive = Effect.suspend(() =>
      ++waiting === writers ? Deferred.succeed(ready, undefined) : Deferred.await(ready)
    )
    return (text: string) => Stream.flatMap(Stream.fromEffect(arrive), () => bytesOf(text))
  })

describe.each(databases)("concurrently on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  scenario("folders that are moved into each other make no cycle", function* () {
    const { files, scope, sql } = yield* team()

    for (let round = 0; round < 5; round++) {
      const [a, b] = [yield* files.mkdir(scope, `/a${round}`), yield* files.mkdir(scope, `/b${round}`)]
      const moves = [
        files.move(scope, { id: a.id }, `${b.path}/a`),
        files.move(scope, { id: b.id }, `${a.path}/b`)
      ]

      expect((yield* Effect.forEach(moves, outcome, atOnce)).toSorted()).toEqual(["StorageNotFound", "ok"])
    }
    expect(yield* sql`SELECT 1 FROM moorings_vfs_nodes WHERE parent_id = ${scope.rootNodeId}`).toHaveLength(5)
  })

  scenario("writers get exactly as much as the quota holds", function* () {
    const { files, scope, paths, used, storedObjects } = yield* team(35)
    const content = yield* together(10)

    const writes = Array.from({ length: 10 }, (_, n) =>
      files.write(scope, `/${n}`, content(String(n).repeat(10)))
    )
    const outcomes = yield* Effect.forEach(writes, outcome, atOnce)

    expect(outcomes.toSorted()).toEqual([...Array(7).fill("QuotaExceeded"), "ok", "ok", "ok"])
    expect([(yield* paths()).length, yield* used, storedObjects()]).toEqual([3, 30, 3])
  })

  scenario("of writers that expect the same version, one wins", function* () {
    const { files, scope, put, get } = yield* team()
    const { version } = yield* put("/a", "first")
    const content = yield* together(5)

    const writes = Array.from({ length: 5 }, (_, n) =>
      files.write(scope, "/a", content(`${n}`), { expectedVersion: version })
    )
    const outcomes = yield* Effect.forEach(writes, outcome, atOnce)

    expect(outcomes.toSorted()).toEqual([...Array(4).fill("VersionMismatch"), "ok"])
    expect(yield* get("/a")).toBe(`${outcomes.indexOf("ok")}`)
  })

  scenario("collection never takes content that is being written, or that comes back into use", function* () {
    const { files, scope, put, get, used, storedObjects } = yield* team()
    const { prune } = yield* StorageUpkeep

    const interrupted = Stream.concat(
      bytesOf("before "),
      Stream.flatMap(Stream.fromEffect(prune), () => bytesOf("after"))
    )
    yield* files.write(scope, "/slow", interrupted)
    expect(yield* get("/slow")).toBe("before after")

    // Each text loses its last reference and gains a new one, over and over.
    const writer = (path: string) =>
      Effect.gen(function* () {
        for (let turn = 0; turn < 6; turn++) {
          yield* put(path, `text ${turn % 3}`)
          expect(yield* get(path)).toBe(`text ${turn % 3}`)
        }
      })
    let isWriting = true
    const collectors = yield* Effect.fork(
      Effect.replicateEffect(Effect.repeat(Effect.delay(prune, 2), { while: () => isWriting }), 2, atOnce)
    )
    yield* Effect.forEach(["/a", "/b", "/c"], writer, atOnce)
    isWriting = false
    yield* Fiber.join(collectors)

    yield* prune
    expect([yield* used, storedObjects()]).toEqual([12 + 3 * 6, 2])
  })

  scenario("an interrupted write leaves no node, no usage and no bytes", function* () {
    const { files, scope, paths, used, storedObjects } = yield* team()
    const stalled = yield* Deferred.make<void>()
    const content = Stream.concat(
      bytesOf("part"),
      Stream.fromEffect(Effect.zipRight(Deferred.succeed(stalled, undefined), Effect.never))
    )

    const writer = yield* Effect.fork(files.write(scope, "/new/file", content, { parents: true }))
    yield* Deferred.await(stalled)
    expect([yield* paths(), storedObjects()]).toEqual([[], 1])

    yield* Fiber.interrupt(writer)
    expect([yield* paths(), yield* used, storedObjects()]).toEqual([[], 0, 0])
  })
})
