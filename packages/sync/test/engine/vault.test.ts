import { query } from "#test/databases"
import { describe, expect } from "vitest"
import { scenarios } from "#test/scenarios"
import { engine } from "./support/layers.ts"
import { refusal } from "./support/MemoryCloud.ts"
import { fill, world } from "./support/world.ts"

const scenario = scenarios(engine)

describe("Personal Vault (M36)", () => {
  const withVault = (...settings: Parameters<typeof world>) => {
    const setting = world(...settings)
    setting.cloud.add("Vault", { kind: "folder", vault: true })
    fill(setting.cloud, { "Vault/inner/secret": "1", plain: "2" })
    return setting
  }

  scenario(
    "is left out with one line, in every shape, and a local folder of its name is not uploaded",
    function* () {
      const { cloud, local, sync, writes } = withVault()
      cloud.add("Sealed", { kind: "skipped", reason: "it is the Personal Vault" })
      const { target } = cloud.shortcut("Coffre", "@owner/vault") as { target: { id: string } }
      cloud.before = (_, id) => (id === target.id ? refusal("unreadable") : undefined)
      local.write("Vault/mine", "3")

      for (const _ of [1, 2]) {
        expect(yield* sync()).toMatchObject({
          errors: [],
          warnings: [],
          pending: 0,
          notices: [expect.stringContaining("Personal Vault")]
        })
        expect([local.tree(), writes()]).toEqual([{ plain: "2", "Vault/mine": "3" }, []])
      }
      expect(cloud.requests).toEqual(["observe"])

      expect(yield* query("SELECT name FROM moorings_sync_remote WHERE name IN ('inner', 'secret')")).toEqual(
        []
      )
    }
  )

  scenario(
    "with sync_vault it syncs with a warning, and locking it or turning that off deletes nothing",
    function* () {
      const { cloud, local, sync } = withVault()
      const all = { "Vault/inner/secret": "1", plain: "2" }
      yield* sync()
      expect((yield* sync({}, { syncVault: true })).warnings).toEqual([
        expect.stringContaining("locks itself")
      ])
      expect(local.tree()).toEqual(all)

      cloud.remove("Vault/inner")
      for (const syncVault of [true, false, true]) {
        yield* sync({}, { syncVault })
        expect(local.tree()).toEqual(all)
      }
    }
  )
})
