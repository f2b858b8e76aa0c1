import { promised } from "#test/effects"
import { microsoftUser } from "#test/graph"
import { scenarios } from "#test/scenarios"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import * as fs from "node:fs"
import { expect } from "vitest"
import { world } from "./setup.ts"

const scenario = scenarios(TestMoorings.layer())
const ana = "ana@example.com"
const idle = { downloaded: 0, uploaded: 0, deletedLocally: 0, deletedRemotely: 0, conflicts: 0, errors: [] }

scenario(
  "M36: the vault stays out in every shape, and with sync_vault no change of shape deletes anything",
  function* () {
    const { drives, config, simulator, accounts } = yield* world({ email: ana })
    yield* promised(accounts[0].put("Personal Vault/passport.txt", "secret"))
    const { place } = yield* drives.add({ drive: ana })

    for (const M36 of ["folder", "remote", "locked", "hidden", "folder"] as const) {
      yield* promised(simulator.setSwitches({ M36 }))
      expect(yield* drives.sync(), M36).toMatchObject([idle])
      expect(fs.readdirSync(place.path)).toEqual([])
    }

    config.write(`${config.read()}sync_vault = true\n`)
    expect(yield* drives.sync()).toMatchObject([{ downloaded: 1, warnings: [expect.stringMatching(/lock/)] }])

    for (const M36 of ["locked", "remote", "hidden", "folder"] as const) {
      yield* promised(simulator.setSwitches({ M36 }))
      yield* drives.sync()
      yield* promised(simulator.expire({ email: ana, what: "cursors" }))
      yield* drives.sync()
      expect(fs.readFileSync(`${place.path}/Personal Vault/passport.txt`, "utf8"), M36).toBe("secret")
    }
    expect(yield* promised(accounts[0].paths())).toEqual(["Personal Vault/passport.txt"])
  }
)

for (const kind of ["personal", "business"] as const) {
  scenario(`a ${kind} drive with a shortcut settles with many quirks at once`, function* () {
    const { drives, simulator, accounts } = yield* world({ email: ana, kind })
    const [own] = accounts
    const jane = yield* promised(microsoftUser(simulator, "jane@example.com", { kind }))
    yield* promised(jane.put("Photos/live.heic", "a picture and a film"))
    yield* promised(jane.share("Photos", ana))
    yield* promised(own.put("Docs/old.txt", "old"))
    yield* promised(own.shortcut("Docs", "Jane", yield* promised(jane.item("Photos"))))
    yield* promised(own.add("Docs", { name: "Notes", package: { type: "oneNote" } }))

    const { place } = yield* drives.add({ drive: `${kind}:${ana}` })
    const listings = {
      pageSize: 2,
      M19: true,
      M22: true,
      M23: true,
      M24: true,
      M26: true,
      M27: true,
      M31: true,
      M32: "501"
    } as const
    const transfers = {
      M37: true,
      M41: true,
      M43: true,
      M44: true,
      M45: true,
      M46: true,
      M47: true,
      M49: true,
      M50: true,
      M51: true
    }
    yield* promised(simulator.setSwitches({ ...listings, ...transfers }))

    // A listing can drop the shortcut, which a later one brings.
    yield* drives.sync()
    yield* promised(own.rename("Docs/Jane", "From Jane"))
    yield* drives.sync()

    fs.mkdirSync(`${place.path}/Docs/From Jane/New`)
    fs.writeFileSync(`${place.path}/Docs/From Jane/New/report.docx`, "report")
    fs.writeFileSync(`${place.path}/Docs/old.txt`, "edited")
    expect(yield* drives.sync()).toMatchObject([{ uploaded: 2, errors: [] }])

    yield* promised(simulator.expire({ email: ana, what: "cursors" }))
    for (let run = 0; run < 2; run++) expect(yield* drives.sync()).toMatchObject([idle])

    yield* promised(simulator.setSwitches({ reset: true }))
    expect(yield* promised(jane.paths())).toEqual(["Photos/New/report.docx", "Photos/live.heic"])
    expect(yield* promised(jane.text("Photos/live.heic"))).toBe("a picture and a film")
    expect(yield* promised(own.paths())).toEqual(["Docs/From Jane", "Docs/Notes", "Docs/old.txt"])
    expect(yield* promised(own.text("Docs/old.txt"))).toBe("edited")
  })
}
