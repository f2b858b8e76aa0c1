/** Shortcuts to other people's folders: which log covers them, and what it takes to believe that one is gone. */
import { later } from "#test/clocks"
import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Effect } from "effect"
import { expect } from "vitest"
import { driveWith, withDrive } from "../support/drive.ts"
import { googleError } from "../support/googleError.ts"

const scenario = scenarios(withDrive)

/** Bo's folder, in his My Drive or in a shared drive, with one file. Ana has a shortcut to it. */
const shortcutTo = (place: "My Drive" | "shared drive", by: "name" | "link" = "name") =>
  Effect.gen(function* () {
    const drive = yield* driveWith()
    const { simulator, user } = drive
    const bo = yield* drive.stranger
    const top =
      place === "My Drive"
        ? "root"
        : (yield* wait(() => simulator.addSharedDrive({ name: "Team", members: ["bo@example.com"] }))).driveId
    const share = (itemId: string, role: "write" | "none") =>
      wait(() => simulator.share({ owner: "bo@example.com", with: "ana@example.com", itemId, role }))

    const folder = yield* bo.folder("Plans", top)
    const file = yield* bo.file("a", "one", folder)
    yield* by === "name" ? share(folder, "write") : bo.shareByLink(folder)
    yield* user.shortcut("Bo's", folder)
    return { ...drive, bo, top, folder, file, share }
  })

scenario("G87: a folder of a shared drive syncs for a non-member, from the user's own log", function* () {
  const { bo, folder, file, local, sync, simulator } = yield* shortcutTo("shared drive")
  expect(yield* sync).toMatchObject({ downloaded: 1, errors: [] })

  yield* bo.write(file, "two")
  yield* wait(() => simulator.clearRequests())
  expect(yield* sync).toMatchObject({ downloaded: 1, errors: [] })
  const requests = yield* wait(() => simulator.requests())
  expect(requests.filter(({ path, status }) => status !== 200 || path.includes("/files?"))).toEqual([])

  local.write("Bo's/mine", "mine")
  yield* bo.update(file, { trashed: true })
  expect(yield* sync).toMatchObject({ uploaded: 1, deletedLocally: 1, errors: [] })
  expect([local.tree(), yield* bo.names(folder)]).toEqual([{ "Bo's/mine": "mine" }, ["mine"]])
})

scenario("G87: somebody who leaves a shared drive keeps the folder that was shared with them", function* () {
  const { bo, top, file, local, sync, share } = yield* shortcutTo("shared drive")
  yield* share(top, "write")
  yield* sync

  yield* share(top, "none")
  yield* bo.write(file, "two")
  expect((yield* sync).errors).toEqual([])
  expect(local.tree()).toEqual({ "Bo's/a": "two" })
})

scenario("G88: a folder shared by link is in no log, and is listed every 15 minutes", function* () {
  const { bo, file, local, sync } = yield* shortcutTo("My Drive", "link")
  yield* sync
  yield* bo.write(file, "two")

  yield* later("14 minutes")(sync)
  expect(local.tree()).toEqual({ "Bo's/a": "one" })
  yield* later("16 minutes")(sync)
  expect(local.tree()).toEqual({ "Bo's/a": "two" })
})

for (const [what, status, body] of [
  ["a 401 to a fresh token", 401, undefined],
  ["an HTML 404", 404, "<html>Not Found</html>"],
  ["a 404 with an unknown reason", 404, googleError(404, "backendMoved", "Try again")],
  ["a 403 about the app", 403, googleError(403, "appNotAuthorizedToFile", "Not granted")]
] as const) {
  scenario(`R8: ${what} never proves that a share is gone`, function* () {
    const { folder, local, sync, simulator, clock } = yield* shortcutTo("My Drive")
    yield* sync
    yield* wait(() => simulator.addFault({ path: `/files/${folder}`, status, body }))

    yield* clock.hurry(sync)
    clock.skip(11 * 60_000)
    expect((yield* clock.hurry(sync)).errors).toHaveLength(1)
    expect(local.tree()).toEqual({ "Bo's/a": "one" })
  })
}

scenario(
  "G72: a shortcut whose target cannot be read holds up nothing else, and is tried again",
  function* () {
    const { user, folder, local, sync, simulator, clock } = yield* shortcutTo("My Drive")
    yield* user.file("own", "own")
    yield* wait(() => simulator.addFault({ path: `/files/${folder}`, status: 500 }))
    yield* clock.hurry(sync)
    expect(local.tree()).toEqual({ own: "own" })

    yield* wait(() => simulator.clearFaults())
    clock.skip(16 * 60_000)
    yield* clock.hurry(sync)
    expect(local.tree()).toEqual({ own: "own", "Bo's/a": "one" })

    yield* wait(() => simulator.addFault({ path: `/files/${folder}`, status: 500 }))
    yield* wait(() => simulator.expire({ email: "ana@example.com", what: "cursors" }))
    yield* user.file("new", "new")
    yield* clock.hurry(sync)
    expect(local.tree()).toEqual({ own: "own", new: "new", "Bo's/a": "one" })
  }
)

scenario("a subfolder that may not be listed holds up nothing else", function* () {
  const { bo, folder, local, sync, simulator } = yield* shortcutTo("My Drive")
  const closed = yield* bo.folder("closed", folder)
  const body = googleError(403, "insufficientFilePermissions", "No")
  yield* wait(() => simulator.addFault({ path: `/files\\?.*${closed}`, status: 403, body }))

  yield* sync
  expect(local.tree()).toEqual({ "Bo's/a": "one", "Bo's/closed/": "" })
})
