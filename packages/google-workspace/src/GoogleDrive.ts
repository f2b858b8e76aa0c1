/** My Drive and shared drives as a provider of drives. Whatever reaches Google needs a `ConnectedAccount`. */
import { HttpClient } from "@effect/platform/HttpClient"
import { type AccountError, scopeExpansionRequired } from "@moorings/domain/AccountErrors"
import * as AccountTokens from "@moorings/domain/restricted/AccountTokens"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { DriveCatalog, DriveProvider } from "@moorings/domain/DriveCatalog"
import type { ProviderAccountId } from "@moorings/domain/Ids"
import { type OAuthAccount, OAuthApi } from "@moorings/domain/OAuthApi"
import * as OAuthScope from "@moorings/domain/OAuthScope"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { GoogleSettings } from "./restricted/GoogleSettings.ts"
import { makeApi, type Pause } from "./internal/drive/api.ts"
import { makeCatalog } from "./internal/drive/catalog.ts"

export class GoogleDrive extends Context.Tag("@moorings/google-workspace/GoogleDrive")<
  GoogleDrive,
  DriveProvider
>() {}

/** The connected account's drives. */
export const catalog: Effect.Effect<DriveCatalog, AccountError, GoogleDrive | ConnectedAccount> =
  Effect.flatMap(GoogleDrive, (provider) => provider.catalog)

const isForFiles = ({ features, scopes }: OAuthAccount): boolean =>
  features.includes("files") ||
  features.includes("files-read") ||
  OAuthScope.allows("google", scopes, "files-read")

/** An account that was linked for mail alone is healthy, so being asked for drives must not mark its connection. */
const withoutDrives = (account: OAuthAccount): DriveCatalog => {
  const refusal = Effect.fail(
    scopeExpansionRequired(account, OAuthScope.forFeatures("google", ["files"]), ["files"])
  )
  return {
    discover: Effect.succeed({ drives: [], gaps: [] }),
    find: () => refusal,
    resolveLink: () => refusal,
    open: () => refusal
  }
}

const make = Effect.gen(function* () {
  const client = yield* HttpClient
  const oauth = yield* OAuthApi
  const { apiUrl } = yield* GoogleSettings
  const pauses = new Map<ProviderAccountId, Pause>()

  return GoogleDrive.of({
    providerId: "google",

    claimsLink: (link) => /^(drive|docs)\.google\.com$/.test(link.hostname),

    reaches: (account, id) => account.providerId === "google" && CanonicalID.providerOf(id) === "google",

    catalog: Effect.gen(function* () {
      const { account } = yield* ConnectedAccount
      const tokens = yield* AccountTokens.make("google", { features: ["files-read"] })
      if (!isForFiles(account)) return withoutDrives(account)

      const pause = pauses.get(account.id) ?? { until: 0 }
      pauses.set(account.id, pause)
      return makeCatalog(yield* makeApi(tokens, apiUrl, pause), account)
    }).pipe(Effect.provideService(OAuthApi, oauth), Effect.provideService(HttpClient, client))
  })
})

export const layer: Layer.Layer<GoogleDrive, never, HttpClient | OAuthApi | GoogleSettings> = Layer.effect(
  GoogleDrive,
  make
)
