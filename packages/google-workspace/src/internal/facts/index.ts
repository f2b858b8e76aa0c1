/** What `verify` checks at Google. */
import type { FactSheet } from "@moorings/domain/restricted/Fact"
import * as Effect from "effect/Effect"
import { driveFacts } from "./drive.ts"
import { gmailFacts } from "./gmail.ts"
import { GoogleSettings } from "../../restricted/GoogleSettings.ts"

export const facts: Effect.Effect<FactSheet, never, GoogleSettings> = Effect.map(
  GoogleSettings,
  ({ apiUrl }) => {
    const [gmail, drive] = [apiUrl ?? "https://gmail.googleapis.com", apiUrl ?? "https://www.googleapis.com"]
    return {
      origins: [gmail, drive].map((url) => new URL(url).origin),
      facts: [...gmailFacts(gmail), ...driveFacts(drive)]
    }
  }
)
