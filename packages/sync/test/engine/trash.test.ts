import { later } from "#test/clocks"
import * as LocalTrash from "@moorings/sync/restricted/LocalTrash"
import { Effect } from "effect"
import * as fs from "node:fs"
import * as os from "node:os"
import { describe, expect, onTestFinished } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { fill, world } from "./support/world.ts"

const scenario = scenarios(engine)

describe("R12: the local trash", () => {
  function* deleted(...settings: Parameters<typeof world>) {
    const setting = world(...settings)
    fill(setting.cloud, { "docs/a": "1", "docs/deep/b": "2", other: "3" })
    yield* setting.sync()
    setting.cloud.remove("docs")
    yield* setting.sync()
    return setting
  }

  function* restoresFolder({ cloud, local, sync, trash }: ReturnType<typeof world>) {
    expect(local.tree()).toEqual({ other: "3" })
    expect(yield* LocalTrash.list(trash)).toMatchObject([
      { path: "docs/a", size: 1, root: local.root },
      { path: "docs/deep/b" }
    ])

    expect(yield* LocalTrash.restore(trash, local.at("docs"))).toHaveLength(2)
    yield* sync()
    expect(cloud.tree()).toEqual({ "docs/a": "1", "docs/deep/b": "2", other: "3" })
    expect(yield* LocalTrash.list(trash)).toEqual([])
  }

  scenario("gives back a folder, which then syncs", function* () {
    yield* restoresFolder(yield* deleted())
  })

  const memoryDisk = fs.statSync("/dev/shm", { throwIfNoEntry: false })
  describe.runIf(memoryDisk && memoryDisk.dev !== fs.statSync(os.tmpdir()).dev)(
    "on another file system",
    () => {
      scenario("does the same", function* () {
        const trash = fs.mkdtempSync("/dev/shm/moorings-test-")
        onTestFinished(() => fs.rmSync(trash, { recursive: true }))
        yield* restoresFolder(yield* deleted({}, { trash }))
      })
    }
  )

  scenario("never restores over a file, and keeps each version of a path", function* () {
    const { cloud, local, sync, trash } = yield* deleted()
    cloud.write("docs/a", "newer")
    yield* sync()
    expect((yield* Effect.flip(LocalTrash.restore(trash, "docs/a"))).message).toContain(
      "something else has its name"
    )
    expect(yield* Effect.flip(LocalTrash.restore(trash, "doc"))).toMatchObject({ kind: "not_found" })

    cloud.remove("docs/a")
    yield* sync().pipe(later("1 minute"))
    yield* LocalTrash.restore(trash, "docs/a")
    expect(local.tree()["docs/a"]).toBe("newer")
    expect(yield* LocalTrash.list(trash)).toHaveLength(2)
  })

  scenario("keeps files for 30 days", function* () {
    const { sync, trash } = yield* deleted()

    yield* sync().pipe(later("29 days"))
    expect(yield* LocalTrash.list(trash)).toHaveLength(2)
    yield* sync().pipe(later("31 days"))
    expect(fs.readdirSync(trash)).toEqual([])
  })
})
