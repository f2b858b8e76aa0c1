/** Where and how this server is mounted. */
import type { OrganizationId, ProviderAccountId, ProviderId } from "@moorings/domain/Ids"
import type { Feature, OAuthScope } from "@moorings/domain/OAuthScope"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"

export interface Limits {
  /** Of a JSON body or a form. Default: 64 KiB. */
  readonly bodyBytes: number
  /** Of one uploaded file. Default: 10 GiB. */
  readonly uploadBytes: number
  /** For each user and API key. Default: 1,200. */
  readonly requestsPerMinute: number
  /** For each address, of requests that have no actor. Default: 300. */
  readonly anonymousRequestsPerMinute: number
}

/** The host's own pages for accounts. Each function gives a URL, and the host sends the user back to `returnTo`. */
export interface AccountPages {
  readonly link: (request: {
    readonly providerId: ProviderId
    /** Set for Reconnect and Grant access. */
    readonly accountId: ProviderAccountId | undefined
    readonly loginHint: string | undefined
    readonly features: ReadonlyArray<Feature>
    readonly scopes: ReadonlyArray<OAuthScope>
    readonly organizationId: OrganizationId | undefined
    readonly returnTo: string
  }) => string

  readonly unlink: (request: {
    readonly providerId: ProviderId
    readonly accountId: ProviderAccountId
    readonly returnTo: string
  }) => string
}

export interface Options {
  /** Where browsers reach the server, with the path that it is mounted under. */
  readonly publicUrl: string
  /** For a host that links accounts itself, as one on Better Auth does. */
  readonly accountPages?: AccountPages | undefined
  /** Other origins whose scripts may change things with a user's cookies. CORS is the host's to add. */
  readonly trustedOrigins?: ReadonlyArray<string> | undefined
  /** Also show and run the pairs of config.toml. No request can ever add one. */
  readonly localDrives?: boolean | undefined
  /** The redirect URI that is registered with a provider. Default: `publicUrl` + `/oauth/callback`. */
  readonly redirectUris?: Partial<Record<ProviderId, string>> | undefined
  readonly limits?: Partial<Limits> | undefined
}

export class Site extends Context.Tag("@moorings/server/Site")<
  Site,
  {
    readonly origin: string
    /** The path that it is mounted under, without a last slash, and so empty at the root. */
    readonly base: string
    /** Ours, and the trusted ones. */
    readonly origins: ReadonlyArray<string>
    /** What every drive selector says. */
    readonly place: "Storage" | undefined
    readonly redirectUri: (providerId: ProviderId) => string
    readonly accountPages: AccountPages | undefined
    readonly limits: Limits
  }
>() {}

const defaultLimits: Limits = {
  bodyBytes: 64 * 1024,
  uploadBytes: 10 * 1024 ** 3,
  requestsPerMinute: 1200,
  anonymousRequestsPerMinute: 300
}

const webUrl = (text: string): Effect.Effect<URL, InvalidRequest> =>
  /^https?:\/\/[^/?#]+(\/[^/?#]+)*\/?$/.test(text) && URL.canParse(text)
    ? Effect.succeed(new URL(text))
    : new InvalidRequest({ problem: `"${text}" is not a URL such as https://app.example.com/integrations.` })

export const makeSite = (options: Options): Effect.Effect<Site["Type"], InvalidRequest> =>
  Effect.gen(function* () {
    const { origin, pathname } = yield* webUrl(options.publicUrl)
    const base = pathname.replace(/\/$/, "")
    const trusted = yield* Effect.forEach(options.trustedOrigins ?? [], webUrl)

    return {
      origin,
      base,
      origins: [origin, ...trusted.map((url) => url.origin)],
      place: options.localDrives ? undefined : "Storage",
      redirectUri: (providerId) => options.redirectUris?.[providerId] ?? `${origin}${base}/oauth/callback`,
      accountPages: options.accountPages,
      limits: { ...defaultLimits, ...options.limits }
    }
  })
