/** Exports logs, spans and metrics over OTLP/HTTP when `MOORINGS_OTLP_URL` is set, and otherwise makes no spans. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { otlpUrl } from "./restricted/otlpUrl.ts"

export const layer: Layer.Layer<never, InvalidSetting, HttpClient> = Layer.unwrapEffect(
  Effect.gen(function* () {
    const baseUrl = yield* otlpUrl
    // Spans that nobody would read still take time to make.
    if (baseUrl === undefined) return Layer.setTracerEnabled(false)

    const Otlp = yield* Effect.promise(() => import("@effect/opentelemetry/Otlp"))
    return Layer.merge(
      Otlp.layerJson({ baseUrl, resource: { serviceName: "moorings" } }),
      Layer.setTracerEnabled(true)
    )
  })
)
