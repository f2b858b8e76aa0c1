/** A route's one line in the OpenAPI document. */
import * as OpenApi from "@effect/platform/OpenApi"
import type * as Context from "effect/Context"

export const summary = (text: string): Context.Context<never> => OpenApi.annotations({ summary: text })
