/** What `verify` checks at OneDrive. */
import type { FactSheet } from "@moorings/domain/restricted/Fact"
import { MicrosoftSettings } from "@moorings/microsoft/restricted/MicrosoftSettings"
import * as Effect from "effect/Effect"
import { readingFacts } from "../internal/facts/reading.ts"
import { writingFacts } from "../internal/facts/writing.ts"

export const facts: Effect.Effect<FactSheet, never, MicrosoftSettings> = Effect.map(
  MicrosoftSettings,
  ({ graphUrl }) => ({
    origins: [new URL(graphUrl).origin],
    facts: [...readingFacts(`${graphUrl}/v1.0`), ...writingFacts(`${graphUrl}/v1.0`)]
  })
)
