/** What users have allowed apps to do, and the codes and tokens that stand for it. */
import { createHash } from "node:crypto"
import { secret } from "../Random.ts"
import type { Switches } from "../Switches.ts"
import type { User } from "./Directory.ts"

export interface Grant {
  readonly user: User
  readonly clientId: string
  readonly scopes: Set<string>
  readonly refreshTokens: Array<string>
  /** Set once the grant has ended: true, or the provider's code for the cause. */
  ended: boolean | string | number
}

export interface AccessToken {
  readonly user: User
  /** Absent on a `/_sim/users` token, which has every scope and never ends. */
  readonly grant: Grant | undefined
  readonly scopes: ReadonlyArray<string>
  expiresAt: number
}

export interface RefreshToken {
  readonly grant: Grant
  readonly scopes: ReadonlyArray<string>
  readonly expiresAt: number
}

/** What a finished sign-in entitles the app to. */
export interface Consent {
  readonly grant: Grant
  readonly scopes: ReadonlyArray<string>
  readonly offline: boolean
  readonly nonce: string | null
}

export interface Code extends Consent {
  /** The authorize request's parameters. */
  readonly asked: URLSearchParams
  readonly expiresAt: number
  used: boolean
}

export interface DeviceCode {
  readonly clientId: string
  readonly tenant: string
  readonly userCode: string
  readonly scopes: ReadonlyArray<string>
  readonly expiresAt: number
  outcome: Consent | "pending" | "declined"
}

export const isControl = (token: AccessToken): boolean => token.grant === undefined

export const isLive = (token: AccessToken): boolean => token.expiresAt > Date.now() && !token.grant?.ended

/** RFC 7636. With no method named the challenge is plain (G4). */
export const passesPkce = (asked: URLSearchParams, verifier: string | null): boolean => {
  const challenge = asked.get("code_challenge")
  if (challenge === null) return verifier === null
  if (verifier === null || !/^[\w.~-]{43,128}$/.test(verifier)) return false

  const hashed = asked.get("code_challenge_method") === "S256"
  return challenge === (hashed ? createHash("sha256").update(verifier).digest("base64url") : verifier)
}

export class Grants {
  readonly accessTokens = new Map<string, AccessToken>()
  readonly refreshTokens = new Map<string, RefreshToken>()
  readonly codes = new Map<string, Code>()
  readonly deviceCodes = new Map<string, DeviceCode>()
  private readonly controlTokens = new Map<User, string>()
  private readonly grants: Array<Grant> = []
  private readonly switches: Switches

  constructor(switches: Switches) {
    this.switches = switches
  }

  live(user: User, clientId: string): Grant | undefined {
    return this.grants.find((grant) => grant.user === user && grant.clientId === clientId && !grant.ended)
  }

  allow(user: User, clientId: string, scopes: ReadonlyArray<string>): Grant {
    let grant = this.live(user, clientId)
    if (grant === undefined) {
      grant = { user, clientId, scopes: new Set(), refreshTokens: [], ended: false }
      this.grants.push(grant)
    }
    for (const scope of scopes) grant.scopes.add(scope)
    return grant
  }

  revoke(user: User, cause: true | string | number): void {
    for (const grant of this.grants) if (grant.user === user) grant.ended ||= cause
  }

  expireAccessTokens(user: User): void {
    for (const token of this.accessTokens.values()) {
      if (token.user === user && !isControl(token)) token.expiresAt = 0
    }
  }

  controlToken(user: User): string {
    const value = this.controlTokens.get(user) ?? secret("sim.")
    this.controlTokens.set(user, value)
    this.accessTokens.set(value, { user, grant: undefined, scopes: [], expiresAt: Infinity })
    return value
  }

  issueCode(consent: Consent, asked: URLSearchParams): string {
    const value = secret(consent.grant.user.provider === "google" ? "4/0A" : "M.C5_")
    this.codes.set(value, { ...consent, asked, expiresAt: Date.now() + 600_000, used: false })
    return value
  }

  issueAccessToken(grant: Grant, scopes: ReadonlyArray<string>): { value: string; lifetime: number } {
    const { user } = grant
    const lifetime = user.accessTokenLifetime ?? this.switches.number("accessTokenLifetime") ?? 3599
    const value = secret(user.provider === "google" ? "ya29." : "EwB")
    this.accessTokens.set(value, { user, grant, scopes, expiresAt: Date.now() + lifetime * 1000 })
    return { value, lifetime }
  }

  issueRefreshToken(grant: Grant, scopes: ReadonlyArray<string>, lifetime: number, given?: string): string {
    const isGoogle = grant.user.provider === "google"
    const value = given ?? secret(isGoogle ? "1//0" : "M.R3_")
    this.refreshTokens.set(value, { grant, scopes, expiresAt: Date.now() + lifetime * 1000 })
    grant.refreshTokens.push(value)

    // G11
    if (isGoogle && grant.refreshTokens.length > 100)
      this.refreshTokens.delete(grant.refreshTokens.shift() ?? "")
    return value
  }

  /** Whose code or token a token request presents. */
  holder(form: URLSearchParams): User | undefined {
    const presented =
      this.refreshTokens.get(form.get("refresh_token") ?? "") ?? this.codes.get(form.get("code") ?? "")
    return presented?.grant.user
  }
}
