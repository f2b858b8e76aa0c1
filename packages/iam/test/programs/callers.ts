/** Starts Moorings and says so. For each request on stdin, 25 callers then ask for a token at once. */
import { OAuthApi } from "@moorings/domain/OAuthApi"
import * as Moorings from "@moorings/runtime/Moorings"
import * as Effect from "effect/Effect"
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import { createInterface } from "node:readline"

const runtime = ManagedRuntime.make(Moorings.layer())
const oauth = await runtime.runPromise(OAuthApi)
console.log('"ready"')

for await (const line of createInterface({ input: process.stdin })) {
  const caller = Effect.match(oauth.getAccessToken(JSON.parse(line)), {
    onFailure: (error) => error.message,
    onSuccess: (token) => Redacted.value(Option.getOrThrow(token).accessToken)
  })
  console.log(
    JSON.stringify(await runtime.runPromise(Effect.replicateEffect(caller, 25, { concurrency: "unbounded" })))
  )
}
