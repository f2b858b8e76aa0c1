import { later } from "#test/clocks"
import { databases } from "#test/databases"
import { outcome } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { NodeId } from "@moorings/domain/Ids"
import { StorageUpkeep } from "@moorings/storage/StorageUpkeep"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Stream } from "effect"
import { describe, expect } from "vitest"
import { bytesOf, team, textOf } from "./setup.ts"

describe.each(databases)("on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  scenario("a file is read whole or by range, and replaced only at the expected version", function* () {
    const { files, scope, put, get, used } = yield* team()
    const first = yield* put("/a/b.txt", "0123456789", { expectedVersion: null })
    const range = (start: number, end: number) =>
      Effect.flatMap(files.read(scope, { id: first.id }, { start, end }), ({ bytes }) => textOf(bytes))

    expect([yield* range(2, 5), yield* range(8, 99), yield* range(20, 30)]).toEqual(["234", "89", ""])
    expect(yield* outcome(range(5, 2))).toBe("InvalidRequest")

    const opened = yield* files.read(scope, "/a/b.txt")
    const second = yield* put("/a/b.txt", "new", { expectedVersion: first.version })
    expect(second.id).toBe(first.id)
    expect(yield* textOf(opened.bytes)).toBe("0123456789")

    expect(yield* Effect.flip(put("/a/b.txt", "lost", { expectedVersion: first.version }))).toMatchObject({
      _tag: "VersionMismatch",
      currentVersion: second.version
    })
    expect(yield* outcome(put("/a/b.txt", "lost", { expectedVersion: null }))).toBe("NameTaken")
    expect(yield* outcome(put("/a/c.txt", "lost", { expectedVersion: second.version }))).toBe(
      "VersionMismatch"
    )
    expect([yield* get("/a/b.txt"), yield* used]).toEqual(["new", 3])
  })

  scenario("a folder is listed in pages, in byte order, with nothing missed or repeated", function* () {
    const { files, scope, put } = yield* team()
    const names = ["A", "B", "_", "a", "a b", "a%", "ab", "e\u0301", "\u00e9", "😀"]
    for (const name of names.toReversed()) yield* put(`/${name}`, "")

    const seen: Array<string> = []
    let after: string | undefined
    do {
      const page = yield* files.list(scope, "/", { after, limit: 3 })
      seen.push(...page.items.map(({ name }) => name))
      after = page.next ?? undefined
    } while (after !== undefined)

    expect(seen).toEqual(names)
    expect((yield* files.list(scope, "/", { limit: 10 })).next).toBeNull()
    for (const page of [{ after: "nonsense" }, { limit: 0 }, { limit: 1.5 }, { limit: 1001 }]) {
      expect(yield* outcome(files.list(scope, "/", page))).toBe("InvalidRequest")
    }
  })

  scenario("bad paths and impossible places are refused, and change nothing", function* () {
    const { files, scope, put, paths, storedObjects } = yield* team()
    yield* put("/dir/file", "x")

    for (const path of [
      "/../x",
      "/a/./b",
      "/a\0b",
      "/a\nb",
      "/\ud800",
      `/${"n".repeat(256)}`,
      "/dir/file/below"
    ]) {
      expect(yield* outcome(put(path, "y")), path).toBe("InvalidRequest")
    }
    expect(yield* outcome(put("/dir", "y"))).toBe("NameTaken")
    expect(yield* outcome(put("/new/file", "y", { parents: false }))).toBe("StorageNotFound")
    expect(yield* outcome(put("/new/file", "short", { size: 9 }))).toBe("InvalidRequest")
    expect(yield* outcome(files.stat(scope, { id: NodeId.make("a\0") }))).toBe("StorageNotFound")
    expect(yield* outcome(files.read(scope, "/dir"))).toBe("InvalidRequest")
    expect(yield* outcome(files.trash(scope, "/"))).toBe("InvalidRequest")
    expect(yield* outcome(files.move(scope, "/dir", "/dir/a/b", { parents: true }))).toBe("InvalidRequest")
    expect(yield* outcome(files.copy(scope, "/dir", "/dir/a"))).toBe("InvalidRequest")
    expect(yield* outcome(files.move(scope, "/dir/file", "/dir"))).toBe("NameTaken")

    expect([yield* paths(), storedObjects()]).toEqual([["/dir/", "/dir/file"], 1])
  })

  scenario("equal content is stored once in a drive, and never shared with another", function* () {
    const { files, scope, given, open, put, get, used, storedObjects } = yield* team()
    yield* put("/a/one", "same")
    yield* put("/a/deep/two", "same")
    yield* files.copy(scope, "/a", "/b")
    expect([yield* used, storedObjects()]).toEqual([16, 1])

    const personal = yield* open(given.owner, "personal")
    yield* files.copy(scope, "/a", "/mine/a", { into: personal, parents: true })
    expect(storedObjects()).toBe(2)

    yield* files.trash(scope, "/a")
    yield* files.purge(scope, "all")
    yield* (yield* StorageUpkeep).prune
    expect(yield* get("/b/deep/two")).toBe("same")

    yield* files.trash(scope, "/b")
    yield* files.purge(scope, "all")
    yield* (yield* StorageUpkeep).prune
    expect([yield* used, storedObjects(), yield* get("/mine/a/deep/two", personal)]).toEqual([0, 1, "same"])
  })

  scenario("a folder larger than a batch is copied and purged whole", function* () {
    const { files, scope, sql, put, used } = yield* team()
    yield* put("/big/sub/file", "x")
    const big = yield* files.stat(scope, "/big")
    yield* sql`
      WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 1000)
      INSERT INTO moorings_vfs_nodes
        (drive_id, id, parent_id, name, kind, size, version, state, changed, actor_kind, actor_id, created_at, modified_at)
      SELECT ${scope.driveId}, 'id' || n, ${big.id}, 'f' || n, 'folder', 0, '', 'live', 0, 'host', '', 0, 0 FROM numbers`

    yield* files.copy(scope, "/big", "/copy")
    expect([yield* Stream.runCount(files.entries(scope, "/copy")), yield* used]).toEqual([1001, 2])

    yield* files.trash(scope, "/big")
    yield* files.trash(scope, "/copy")
    expect(yield* files.purge(scope, "all")).toEqual({ files: 2, bytes: 2 })
    expect(yield* sql`SELECT id FROM moorings_vfs_nodes WHERE drive_id = ${scope.driveId}`).toHaveLength(1)
  })

  scenario("the trash restores without overwriting, and gives up its entries after 30 days", function* () {
    const { files, scope, put, get, paths, used } = yield* team()
    const upkeep = yield* StorageUpkeep
    yield* put("/dir/a", "old")
    yield* put("/dir/b", "b")

    const file = yield* files.trash(scope, "/dir/a")
    const folder = yield* files.trash(scope, "/dir").pipe(later("1 second"))
    expect(yield* outcome(files.stat(scope, { id: file.id }))).toBe("StorageNotFound")

    const first = yield* files.listTrash(scope, { limit: 1 })
    const second = yield* files.listTrash(scope, { after: first.next! })
    expect([...first.items, ...second.items].map(({ path }) => path)).toEqual(["/dir", "/dir/a"])

    yield* files.restore(scope, file.id)
    expect([yield* paths(), yield* get("/dir/a")]).toEqual([["/dir/", "/dir/a"], "old"])
    expect(yield* outcome(files.restore(scope, folder.id))).toBe("NameTaken")
    yield* files.restore(scope, folder.id, "/other")
    expect(yield* get("/other/b")).toBe("b")

    yield* files.trash(scope, "/other")
    expect((yield* upkeep.prune.pipe(later("29 days"))).trash.files).toBe(0)
    expect(yield* upkeep.prune.pipe(later("31 days"))).toEqual({
      trash: { files: 1, bytes: 1 },
      blobs: { blobs: 1, bytes: 1 }
    })
    expect([yield* used, yield* outcome(files.restore(scope, folder.id))]).toEqual([3, "StorageNotFound"])
  })

  scenario("what does not fit the quota leaves no node, no usage and no bytes", function* () {
    const { files, drives, request, asOwner, scope, put, paths, used, storedObjects } = yield* team(10)
    yield* put("/dir/a", "123456")

    const endless = Stream.forever(bytesOf("x"))
    expect(yield* Effect.flip(files.write(scope, "/new/b", endless, { parents: true }))).toMatchObject({
      _tag: "QuotaExceeded",
      quota: 10,
      used: 6
    })
    expect(yield* outcome(files.write(scope, "/b", Stream.never, { size: 5 }))).toBe("QuotaExceeded")
    expect(yield* outcome(files.copy(scope, "/dir", "/copy"))).toBe("QuotaExceeded")
    expect([yield* paths(), yield* used, storedObjects()]).toEqual([["/dir/", "/dir/a"], 6, 1])

    yield* put("/dir/a", "1234567890")
    yield* asOwner(drives.setQuota({ ...request, quota: 2 }))
    yield* put("/dir/a", "12345")
    expect([yield* outcome(put("/dir/a", "123456")), yield* used]).toEqual(["QuotaExceeded", 5])
  })
})
