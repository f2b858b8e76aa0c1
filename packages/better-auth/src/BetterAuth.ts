/**
 * Identity on a host's Better Auth tables in Postgres, for `Moorings.layerWithIdentity`. The host links and
 * unlinks accounts itself: Moorings adds no row to its tables, and only updates tokens that it refreshes.
 */
import type { Database } from "@moorings/database/restricted/Database"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { Directory, type Role } from "@moorings/domain/Directory"
import type { ProviderId } from "@moorings/domain/Ids"
import type { Feature } from "@moorings/domain/OAuthScope"
import type { InvalidSetting } from "@moorings/domain/InvalidSetting"
import { AccountStore } from "@moorings/iam/AccountStore"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { type AccountOptions, makeAccountStore } from "./internal/accountStore.ts"
import { makeDirectory } from "./internal/directory.ts"
import { hostTables, type Renames } from "./internal/HostTables.ts"
import { type EncryptionOptions, makeTokenCodec } from "./internal/TokenCodec.ts"

export interface Options extends EncryptionOptions {
  /** Tables and columns that the host has renamed, in the form that Better Auth's own options take. */
  readonly schema?: Renames | undefined
  /** What the host's own roles count as. Ours go by their names, and any other is a viewer. */
  readonly roles?: Readonly<Record<string, Role>> | undefined
  /** What the host links accounts for. Default: whatever an account's `scope` column allows. */
  readonly features?: Partial<Record<ProviderId, ReadonlyArray<Feature>>> | undefined
  /** The `scope` of the host's Microsoft provider. Without it, a token that the host refreshed is refreshed again. */
  readonly microsoftScope?: AccountOptions["microsoftScope"]
}

export const layer = (
  options: Options = {}
): Layer.Layer<AccountStore | Directory, DatabaseError | InvalidSetting, Database> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const codec = yield* makeTokenCodec(options)
      const tables = yield* hostTables(options.schema ?? {})

      return Context.make(AccountStore, yield* makeAccountStore(tables, codec, options)).pipe(
        Context.add(Directory, yield* makeDirectory(tables, options.roles ?? {}))
      )
    })
  )
