import { it } from "@effect/vitest"
import { Effect, type Layer, type Scope } from "effect"
import type { YieldWrap } from "effect/Utils"

/** Declares tests whose bodies are generators. Each runs on the real clock with its own build of `layer`. */
export const scenarios =
  <R, E>(layer: Layer.Layer<R, E>) =>
  (
    name: string,
    body: () => Generator<YieldWrap<Effect.Effect<unknown, unknown, R | Scope.Scope>>, void, never>
  ) =>
    it.live(name, () => Effect.gen(body).pipe(Effect.scoped, Effect.provide(layer)))
