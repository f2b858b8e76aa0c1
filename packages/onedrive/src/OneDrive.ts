/** OneDrive and SharePoint as a provider of drives. Whatever reaches Microsoft needs a `ConnectedAccount`. */
import { HttpClient } from "@effect/platform/HttpClient"
import type { AccountError } from "@moorings/domain/AccountErrors"
import * as AccountTokens from "@moorings/domain/restricted/AccountTokens"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { ConnectedAccount } from "@moorings/domain/ConnectedAccount"
import type { DriveCatalog, DriveProvider } from "@moorings/domain/DriveCatalog"
import type { ProviderAccountId } from "@moorings/domain/Ids"
import type { DrivesOffer } from "@moorings/domain/restricted/Provider"
import { OAuthApi } from "@moorings/domain/OAuthApi"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Catalog from "./internal/discovery/Catalog.ts"
import { respelling } from "./internal/respelling.ts"
import * as Graph from "@moorings/microsoft/restricted/Graph"
import * as Throttle from "@moorings/microsoft/restricted/Throttle"
import { MicrosoftSettings } from "@moorings/microsoft/restricted/MicrosoftSettings"

export class OneDrive extends Context.Tag("@moorings/onedrive/OneDrive")<OneDrive, DriveProvider>() {}

/** The connected account's drives. */
export const catalog: Effect.Effect<DriveCatalog, AccountError, OneDrive | ConnectedAccount> = Effect.flatMap(
  OneDrive,
  (provider) => provider.catalog
)

const linkHosts =
  /(^|\.)(1drv\.ms|onedrive\.com|onedrive\.live\.com|microsoftpersonalcontent\.com|sharepoint\.(com|us|cn)|sharepoint-mil\.us)$/

const make = Effect.gen(function* () {
  const client = yield* HttpClient
  const oauth = yield* OAuthApi
  const { graphUrl } = yield* MicrosoftSettings

  // R2: all of an account's jobs share one throttle, whichever organization they are for.
  const throttles = new Map<ProviderAccountId, Throttle.Throttle>()

  return OneDrive.of({
    providerId: "microsoft",

    claimsLink: (link) => linkHosts.test(link.hostname),

    reaches: (account, id) =>
      account.providerId === "microsoft" &&
      CanonicalID.providerOf(id) === "microsoft" &&
      (id.type === "shared" || account.kind === (id.type === "personal" ? "personal" : "business")),

    catalog: Effect.gen(function* () {
      const { account } = yield* ConnectedAccount
      const tokens = yield* AccountTokens.make("microsoft", { features: ["files-read"] })

      const throttle = throttles.get(account.id) ?? Throttle.make()
      throttles.set(account.id, throttle)

      const graph = Graph.make({ client, graphUrl, tokens, throttle, label: account.email })
      return Catalog.make(respelling(graph), account)
    }).pipe(Effect.provideService(OAuthApi, oauth))
  })
})

/**
 * M16: search does not find all that is shared.
 * @internal
 */
export const offer: DrivesOffer<HttpClient | OAuthApi | MicrosoftSettings> = { make, missesShares: true }

export const layer: Layer.Layer<OneDrive, never, HttpClient | OAuthApi | MicrosoftSettings> = Layer.effect(
  OneDrive,
  make
)
