import { query } from "#test/databases"
import { Database } from "@moorings/database/restricted/Database"
import { ReplicaError } from "@moorings/domain/Replica"
import { Effect } from "effect"
import * as fs from "node:fs"
import { expect } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { refusal } from "./support/MemoryCloud.ts"
import { fill, numbered, undated, world } from "./support/world.ts"

const scenario = scenarios(engine)
const large = Array.from({ length: 1000 }, (_, index) => `line ${index}`).join("\n")

const cutAt = (limit: number) => (position: number) => {
  if (position >= limit) throw refusal("unavailable", "connection lost")
}

scenario("R9: a download that is cut short leaves the old file, and a later run resumes it", function* () {
  const { cloud, local, sync } = world()
  cloud.write("a", "old")
  yield* sync()
  cloud.write("a", large)

  cloud.during = cutAt(4096)
  expect((yield* sync()).errors).toEqual(['1 download failed for "Work" (connection lost)'])
  expect(local.tree().a).toBe("old")

  cloud.during = () => undefined
  expect(yield* sync()).toMatchObject({ downloaded: 1, uploaded: 0 })
  expect(cloud.offsets.at(-1)).toBe(4096)
  expect(local.tree()).toEqual({ a: large })
})

scenario(
  "R9: a damaged partial file is started over, and one that is not wanted any more is removed",
  function* () {
    const { cloud, local, sync } = world()
    fill(cloud, { wanted: large, unwanted: `${large}!` })
    cloud.during = cutAt(2048)
    yield* sync()

    for (const partial of Object.keys(local.tree())) local.write(partial, "damaged")
    cloud.remove("unwanted")
    cloud.during = () => undefined

    expect((yield* sync()).errors).toEqual([])
    expect([local.tree(), cloud.tree()]).toEqual([{ wanted: large }, { wanted: large }])
  }
)

scenario("R9: bytes that do not match the hash never take the file's place", function* () {
  const { cloud, local, sync } = world()
  cloud.contents.set(cloud.write("a", "right").id, Buffer.from("wrong"))

  expect((yield* sync()).errors).toEqual([expect.stringContaining("does not match")])
  expect(local.tree()).toEqual({})
})

scenario("M74: content unlike its listing is kept only if it comes twice from one version", function* () {
  const { cloud, local, sync } = world()
  const { id } = cloud.write("a", "listed")
  const remote = { ...cloud.drive, misreportsContent: true }
  let downloads = 0

  for (const meanwhile of [
    () => cloud.contents.set(id, Buffer.from(`garbled ${++downloads}`)),
    () => cloud.change("a")
  ]) {
    cloud.before = (method) => {
      if (method === "download") meanwhile()
      return undefined
    }
    expect((yield* sync({}, { remote })).errors).toEqual([expect.stringContaining("does not match")])
    expect(local.tree()).toEqual({})
  }

  cloud.before = () => undefined
  expect(yield* sync({}, { remote })).toMatchObject({
    errors: [],
    warnings: [expect.stringContaining('"a"')]
  })
  expect(local.tree()).toEqual({ a: `garbled ${downloads}` })
})

scenario("M74: a listed size of 0 beside a hash is no empty file", function* () {
  const { cloud, local, sync } = world()
  cloud.write("a", "content")
  cloud.change("a", { size: 0 })

  expect(yield* sync()).toMatchObject({ downloaded: 1, errors: [], warnings: [] })
  expect(local.tree()).toEqual({ a: "content" })
})

scenario("R9: nothing is recorded as synced while the disk cannot be flushed", function* () {
  const { cloud, local, pair, sync } = world()
  cloud.write("a", "1")
  const flush = Effect.fail(new ReplicaError({ kind: "full", detail: "the disk is full" }))

  expect((yield* sync({}, { replica: { ...pair().replica, flush } })).errors).toEqual([
    'The sync of "Work" stopped: the disk is full.'
  ])

  local.remove("a")
  expect(yield* sync()).toMatchObject({ downloaded: 1, deletedRemotely: 0 })
})

scenario("an upload resumes in a later run, from a session that is stored only sealed (R5)", function* () {
  const { cloud, local, sync } = world()
  const stored = query("SELECT * FROM moorings_sync_uploads")
  local.write("a", large)

  cloud.during = cutAt(4096)
  yield* sync()
  expect(yield* stored).toHaveLength(1)
  expect(JSON.stringify(yield* stored)).not.toContain("secret")

  cloud.during = () => undefined
  expect(yield* sync()).toMatchObject({ uploaded: 1 })
  expect([cloud.offsets.at(-1), cloud.tree(), yield* stored]).toEqual([4096, { a: large }, []])

  fs.utimesSync(local.at("a"), 1, 1)
  expect(yield* sync()).toMatchObject({ uploaded: 0 })
})

scenario(
  "the session of a file that has changed or gone is cancelled, and an unreadable one dropped",
  function* () {
    const { cloud, local, sync } = world({ transfers: 1 })
    const { sql, run } = yield* Database
    fill(local, { changed: large, deleted: large })
    cloud.during = cutAt(2048)
    yield* sync()

    local.write("changed", `new ${large}`)
    local.remove("deleted")
    yield* sync()
    expect(cloud.sessions.size).toBe(1)

    yield* run(sql`UPDATE moorings_sync_uploads SET session = 'under another key'`)
    cloud.during = () => undefined
    expect((yield* sync()).errors).toEqual([])
    expect([cloud.offsets.at(-1), cloud.tree()]).toEqual([0, { changed: `new ${large}` }])
  }
)

scenario("a file that changes mid-upload never arrives as a mixture", function* () {
  const { cloud, local, sync } = world()
  local.write("a", large)
  cloud.during = (position) => {
    if (position === 2048 && local.tree().a === large) local.write("a", large.toUpperCase())
  }

  expect(yield* sync()).toMatchObject({ uploaded: 1, errors: [] })
  expect(cloud.tree()).toEqual({ a: large.toUpperCase() })
})

scenario("a file that the provider rewrites does not travel back and forth (M46)", function* () {
  const { cloud, local, sync } = world()
  cloud.rewrite = (bytes) => Buffer.from(`${bytes.toString()} + metadata`)

  for (const content of ["1", "2"]) {
    local.write("a.docx", content)
    expect(yield* sync()).toMatchObject({ uploaded: 1, downloaded: 0, conflicts: 0 })
    expect(yield* sync()).toMatchObject({ uploaded: 0, downloaded: 0 })
  }
})

scenario("an edit under an unchanged weak hash still arrives (M52)", function* () {
  const { cloud, local, sync } = world()
  const remote = { ...cloud.drive, hasher: () => ({ update: () => undefined, digest: () => "weak" }) }

  for (const content of ["AAA", "BBB"]) {
    cloud.write("a", content)
    cloud.change("a", { hash: "weak" })
    yield* sync({}, { remote })
    expect(local.tree()).toEqual({ a: content })
  }
})

scenario("files without a hash are compared by their bytes (M27)", function* () {
  const { cloud, local, sync } = world()
  cloud.givesHashes = false
  fill(cloud, { same: "1", other: "2" })
  fill(local, { same: "1", other: "3" })
  expect(yield* sync()).toMatchObject({ conflicts: 1 })

  cloud.change("same")
  local.write("same", "edited")
  expect(yield* sync()).toMatchObject({ conflicts: 0, uploaded: 1 })
})

scenario("an approximate file is accepted with a warning, and never uploaded back (M47)", function* () {
  const { cloud, local, sync, writes } = world()
  cloud.write("a.heic", "still")
  cloud.change("a.heic", { fidelity: "approximate", size: 999, hash: "of the live photo" })

  expect(yield* sync()).toMatchObject({
    downloaded: 1,
    errors: [],
    warnings: [expect.stringContaining('"a.heic"')]
  })
  expect(yield* sync()).toMatchObject({ downloaded: 0 })
  expect([local.tree(), writes()]).toEqual([{ "a.heic": "still" }, []])
})

scenario(
  "an edit to an export is kept beside it, and deleting an export spares the document (G79)",
  function* () {
    const { cloud, local, sync } = world()
    for (const name of ["edited.docx", "deleted.docx"]) {
      cloud.write(name, "rendered")
      cloud.change(name, { fidelity: "export", size: 0, hash: undefined })
    }
    yield* sync()

    local.write("edited.docx", "mine")
    local.remove("deleted.docx")
    yield* sync()

    expect(undated(cloud.tree())).toEqual({
      "edited.docx": "rendered",
      "edited (conflict).docx": "mine",
      "deleted.docx": "rendered"
    })
    expect(local.tree()).toEqual(cloud.tree())
  }
)

scenario("a read-only share is one error and one request", function* () {
  const { cloud, local, sync, writes } = world({ transfers: 1 })
  fill(local, { a: "1", "new/b": "2", "new/c": "3" })
  cloud.write("down", "4")
  cloud.before = (method) => (["upload", "createFolder"].includes(method) ? refusal("read_only") : undefined)

  expect(yield* sync()).toMatchObject({
    downloaded: 1,
    errors: ['3 uploads failed for "Work" (read-only share)']
  })
  expect(writes()).toHaveLength(1)
})

scenario("a full drive stops uploads, so does an outage, and a lock stops one file", function* () {
  for (const [kind, requests, reason] of [
    ["full", 1, "the drive is full"],
    ["unavailable", 20, "unavailable"],
    ["locked", 30, "locked by another user or program"]
  ] as const) {
    const { cloud, local, sync, writes } = world({ transfers: 1 })
    for (const name of Object.keys(numbered(30))) local.write(name, "same size")
    cloud.before = (method) => (method === "upload" ? refusal(kind) : undefined)

    expect((yield* sync()).errors).toEqual([`30 uploads failed for "Work" (${reason})`])
    expect(writes()).toHaveLength(requests)
  }
})

scenario("transfers sets how many files travel at once", function* () {
  const { cloud, sync } = world({ transfers: 3 })
  fill(cloud, numbered(12))
  let [running, most] = [0, 0]
  const full = yield* Effect.makeLatch()
  const counted = Effect.acquireRelease(
    Effect.sync(() => {
      most = Math.max(most, ++running)
      if (running === 3) full.unsafeOpen()
    }),
    () => Effect.sync(() => running--)
  )

  // The sleep leaves room for a fourth to begin.
  const download: typeof cloud.drive.download = (request) =>
    Effect.zipRight(Effect.all([counted, full.await, Effect.sleep(5)]), cloud.drive.download(request))
  yield* sync({}, { remote: { ...cloud.drive, download } })
  expect(most).toBe(3)
})

scenario("bandwidth_limit is shared by uploads and downloads", function* () {
  const { cloud, local, sync } = world({ bandwidthLimit: 4 * large.length })
  cloud.write("down", large)
  local.write("up", large)

  const started = performance.now()
  expect(yield* sync()).toMatchObject({ downloaded: 1, uploaded: 1 })
  expect(performance.now() - started).toBeGreaterThan(350)
})

scenario("M72: while writes are out, downloads go on", function* () {
  const { cloud, local, sync } = world({ transfers: 1 })
  fill(local, numbered(30, "a/"))
  fill(cloud, { ...numbered(1, "a/x/"), ...numbered(5, "z/deep/er/") })
  cloud.before = (method) => (method === "upload" ? refusal("unavailable") : undefined)

  expect(yield* sync()).toMatchObject({ downloaded: 6, uploaded: 0 })
})
