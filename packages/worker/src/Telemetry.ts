/** Exports logs, spans and metrics over OTLP/HTTP when `MOORINGS_OTLP_URL` is set, and otherwise makes no spans. */
import type { HttpClient } from "@effect/platform/HttpClient"
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Settings from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

const setting = "MOORINGS_OTLP_URL"

export const layer: Layer.Layer<never, InvalidSetting, HttpClient> = Layer.unwrapEffect(
  Effect.gen(function* () {
    const baseUrl = yield* Settings.text(setting)
    // Spans that nobody would read still take time to make.
    if (baseUrl === undefined) return Layer.setTracerEnabled(false)

    if (!/^https?:\/\//.test(baseUrl) || !URL.canParse(baseUrl)) {
      return yield* new InvalidSetting({
        setting,
        problem: "must be a collector's URL, such as http://localhost:4318."
      })
    }

    const Otlp = yield* Effect.promise(() => import("@effect/opentelemetry/Otlp"))
    return Layer.merge(
      Otlp.layerJson({ baseUrl, resource: { serviceName: "moorings" } }),
      Layer.setTracerEnabled(true)
    )
  })
)
