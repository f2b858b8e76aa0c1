/** What `verify` checks on a real account: the beliefs about a provider that its adapters and the simulator share. */
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { Feature } from "../OAuthScope.ts"

/** `varies`: it differs in a way that Moorings copes with. `broken`: in a way that it does not. */
export type Finding = "held" | "varies" | "broken"

/** Ends a check early. The reason goes into the report, so it holds nothing of the account. */
export class Inconclusive extends Data.TaggedError("Inconclusive")<{
  readonly finding: "untried" | "broken"
  readonly reason: string
}> {}

export interface Question {
  readonly method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE"
  /** The account's token goes along only to the provider's own origins (R5). */
  readonly url: string
  readonly headers?: Readonly<Record<string, string>>
  /** Text is sent as it is, and anything else as JSON. */
  readonly body?: string | object
}

interface Reply {
  readonly status: number
  readonly headers: Readonly<Record<string, string | undefined>>
  readonly bytes: Uint8Array
}

export type Checking<A> = Effect.Effect<A, Inconclusive>

/** A refusal of the token, throttling and an outage say nothing about any fact, and fail as `untried`. */
export type Ask = (question: Question) => Checking<Reply>

export interface Fact {
  /** As in specs/. */
  readonly id: string
  readonly claim: string
  /** `files` means that it writes, and then only into `folder`. */
  readonly needs: Feature
  /** The drive contract takes it for granted, though the sync does not. */
  readonly isPremise?: boolean
  readonly check: (ask: Ask, folder: string) => Checking<Finding>
}

export interface FactSheet {
  readonly origins: ReadonlyArray<string>
  readonly facts: ReadonlyArray<Fact>
}

export const untried = (reason: string): Checking<never> => new Inconclusive({ finding: "untried", reason })

export const usually = (isSo: boolean): Finding => (isSo ? "held" : "varies")

/** The JSON of a reply that must succeed. */
export const read = <A, I>(ask: Ask, schema: Schema.Schema<A, I>, question: Question): Checking<A> =>
  Effect.flatMap(ask(question), ({ status, bytes }) =>
    status >= 300
      ? untried(`the provider answered ${status}`)
      : Effect.mapError(
          Schema.decode(Schema.parseJson(schema))(new TextDecoder().decode(bytes)),
          () => new Inconclusive({ finding: "broken", reason: "the reply has another shape" })
        )
  )
