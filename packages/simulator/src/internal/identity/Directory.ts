/** The people and OAuth apps that the providers know. */
import { isLoopback } from "../Http.ts"
import { stableGuid, stableHex } from "../Random.ts"

export type Provider = "google" | "microsoft"
export type Kind = "personal" | "business"

/** M6 */
const CONSUMER_TENANT = "9188040d-6c67-4c5b-b112-36a304b66dad"

export interface User {
  readonly provider: Provider
  readonly kind: Kind
  /** Google's `sub` or Microsoft's `oid`. */
  readonly subject: string
  /** Business users with one email domain share a tenant. */
  readonly tenant: string
  readonly domain: string
  email: string
  name: string
  /** An administrator's block: true, or the provider's code for its cause. */
  blocked: boolean | string | number
  managedConsent: boolean
  accessTokenLifetime: number | undefined
}

export interface App {
  readonly clientId: string
  readonly clientSecret: string | undefined
  readonly provider: Provider | undefined
  /** Without a list, any loopback address will do. */
  readonly redirectUris: ReadonlyArray<string> | undefined
}

export interface UserSelector {
  readonly email: string
  readonly provider?: Provider | undefined
  readonly kind?: Kind | undefined
}

export const defaultApp: App = {
  clientId: "moorings-simulator",
  clientSecret: "moorings-simulator-secret",
  provider: undefined,
  redirectUris: undefined
}

export const allowsRedirect = (app: App, uri: string): boolean => {
  if (!URL.canParse(uri)) return false
  if (app.redirectUris !== undefined) return app.redirectUris.includes(uri)

  const url = new URL(uri)
  return /^https?:$/.test(url.protocol) && isLoopback(url.hostname)
}

const nameFrom = (email: string): string =>
  email
    .replace(/@.*/, "")
    .split(/[._-]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join(" ")

export class Directory {
  readonly users: Array<User> = []
  readonly apps: Array<App> = [defaultApp]

  add(provider: Provider, kind: Kind, address: string, name: string | undefined): User {
    const email = address.toLowerCase()
    const domain = email.replace(/.*@/, "")
    const label = `${provider} ${kind} ${email} ${this.users.length}`

    const googleSubject = `1${BigInt(`0x${stableHex(label)}`)
      .toString()
      .slice(0, 20)}`
    const consumerSubject = `00000000-0000-0000-${stableGuid(label).slice(19)}`
    const microsoftSubject = kind === "personal" ? consumerSubject : stableGuid(label)

    const user: User = {
      provider,
      kind,
      subject: provider === "google" ? googleSubject : microsoftSubject,
      tenant: kind === "personal" ? CONSUMER_TENANT : stableGuid(domain),
      domain,
      email,
      name: name ?? nameFrom(email),
      blocked: false,
      managedConsent: false,
      accessTokenLifetime: undefined
    }
    this.users.push(user)
    return user
  }

  select({ email, kind, provider }: UserSelector): Array<User> {
    return this.users.filter(
      (user) =>
        user.email === email.toLowerCase() &&
        user.provider === (provider ?? user.provider) &&
        user.kind === (kind ?? user.kind)
    )
  }

  /** The latest registration wins, so registering again rotates a secret. */
  app(provider: Provider, clientId: string | null): App | undefined {
    return this.apps.findLast((app) => app.clientId === clientId && (app.provider ?? provider) === provider)
  }
}
