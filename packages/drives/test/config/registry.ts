/** A registry over a real config.toml, and a file that uses every key. */
import { databaseAt } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { OrganizationId, ProviderAccountId } from "@moorings/domain/Ids"
import type { Pair } from "@moorings/drives/restricted/Pair"
import * as PairRegistry from "@moorings/drives/restricted/PairRegistry"
import { Effect, Layer, ManagedRuntime } from "effect"
import * as fs from "node:fs"
import * as path from "node:path"
import { onTestFinished } from "vitest"

export const pins = {
  organizationId: OrganizationId.make("org-1"),
  providerAccountId: ProviderAccountId.make("account-1"),
  remoteDriveId: "drive-1"
}

export const pairOf = (email: string, folder: string): Omit<Pair, "id"> => ({
  ...pins,
  canonicalId: CanonicalID.personal(email),
  displayName: email,
  enabled: true,
  place: { _tag: "Local", path: folder },
  settings: {}
})

/** A registry with a connection of its own, as another process would have. */
export const open = async (database: string, file = path.join(temporaryFolder(), "config.toml")) => {
  const runtime = ManagedRuntime.make(
    Layer.provide(PairRegistry.layer({ configFile: file }), databaseAt(database))
  )
  onTestFinished(() => runtime.dispose())
  const registry = await runtime.runPromise(PairRegistry.PairRegistry)

  return {
    ...registry,
    file,
    write: (content: string | Buffer) => fs.writeFileSync(file, content),
    text: () => fs.readFileSync(file, "utf8"),
    list: () => run(registry.localPairs)
  }
}

export const run = Effect.runPromise
export const refusal = <E extends Error>(effect: Effect.Effect<unknown, E>) =>
  run(Effect.map(Effect.flip(effect), (error) => error.message))

export const sample = `# My drives
transfers = 4 # a slow line
ignore = ["*.tmp"]

# The main one
["personal:ana@example.com"]
sync_dir = "~/Ünï code"  # on the big disk
min_free_space = "2 GB"

# Jane's
["shared:ana@example.com:b!xYz:01ABC"]
display_name = "Jane's Photos"
owner = "jane@example.com"
sync_dir = '/data/photos/'
enabled = false
remote_path = "/2026//Summer/"
state_dir = "~/state"
ignore = []
sync_vault = true
on_share_revoked = "keep"
transfers = 2
bandwidth_limit = "1.5 MiB/s"
poll_interval = "5m"
`
