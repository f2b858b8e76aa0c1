import { it } from "@effect/vitest"
import * as LocalFolder from "@moorings/sync/LocalFolder"
import * as ReplicaContract from "@moorings/testing/ReplicaContract"
import { Effect } from "effect"
import * as fs from "node:fs"
import { join } from "node:path"
import { describe, expect } from "vitest"
import { temporaryFolder } from "#test/folders"
import { memoryReplica } from "./support/MemoryReplica.ts"

const origin = { driveId: "drive", id: "item" }

const localFolder = (root = join(temporaryFolder(), "root"), trash = join(root, "..", "trash")) =>
  LocalFolder.make({ root, trash, minFreeSpace: 0 })

describe.each([
  ["LocalFolder", () => localFolder()],
  ["the tests' replica in memory", () => memoryReplica().replica]
])("%s", (_, make) => {
  for (const { name, run } of ReplicaContract.cases) it.live(name, () => run(make()))
})

describe("LocalFolder", () => {
  it.live("follows no path out of its root (R13)", () =>
    Effect.gen(function* () {
      const around = temporaryFolder()
      const [root, outside] = [join(around, "root"), join(around, "outside")]
      for (const folder of [root, outside]) fs.mkdirSync(folder)
      const replica = localFolder(root, temporaryFolder())
      fs.symlinkSync(outside, join(root, "link"))
      yield* replica.open({ create: false })

      for (const path of [["link", "a"], ["..", "a"], ["../outside/a"]]) {
        yield* Effect.flip(replica.createFolder(path, origin))
        yield* Effect.flip(Effect.scoped(replica.draft(path, { key: "k", size: 1 })))
      }
      yield* Effect.flip(replica.list(["link"]))
      expect([fs.readdirSync(around).sort(), fs.readdirSync(outside)]).toEqual([["outside", "root"], []])
    })
  )

  it.live("stops when its root is replaced under it (R8)", () =>
    Effect.gen(function* () {
      const root = join(temporaryFolder(), "root")
      const replica = localFolder(root)
      yield* replica.open({ create: true })

      fs.renameSync(root, `${root}-away`)
      fs.mkdirSync(root)
      expect(yield* Effect.flip(replica.list([]))).toMatchObject({ kind: "root" })
    })
  )

  it.live("lists its own trash, and a name that is not text, as unknown", () =>
    Effect.gen(function* () {
      const root = temporaryFolder()
      const replica = localFolder(root, join(root, "trash"))
      fs.mkdirSync(join(root, "trash"))
      if (process.platform === "linux")
        fs.writeFileSync(Buffer.concat([Buffer.from(`${root}/`), Buffer.from([0xff])]), "")
      yield* replica.open({ create: false })

      const kinds = (yield* replica.list([])).map(({ kind }) => kind)
      expect(kinds).toEqual(process.platform === "linux" ? ["unknown", "unknown"] : ["unknown"])
    })
  )
})
