/** R19: a key that a route does not know is refused, since ignoring `dryRun` or a filter does what nobody asked for. */
import * as HttpApi from "@effect/platform/HttpApi"
import * as HttpRouter from "@effect/platform/HttpRouter"
import * as HttpServerRequest from "@effect/platform/HttpServerRequest"
import { InvalidRequest } from "@moorings/domain/InvalidRequest"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import * as AST from "effect/SchemaAST"
import { closest } from "fastest-levenshtein"
import { Api } from "../../Api.ts"

/** A sentence for each unknown key in `value`. Whether the values fit is left to the route's schema. */
const strangers = (ast: AST.AST, value: unknown, where: string, path = ""): ReadonlyArray<string> => {
  if (AST.isUnion(ast)) return ast.types.flatMap((member) => strangers(member, value, where, path))
  if (AST.isTupleType(ast) && Array.isArray(value))
    return ast.rest.flatMap(({ type }) => value.flatMap((each) => strangers(type, each, where, path)))
  if (!AST.isTypeLiteral(ast) || ast.indexSignatures.length > 0 || !Predicate.isRecord(value)) return []

  const known = new Map(ast.propertySignatures.map(({ name, type }) => [String(name), type]))
  return Object.entries(value).flatMap(([key, inner]) => {
    const type = known.get(key)
    if (type !== undefined) return strangers(type, inner, where, `${path}${key}.`)

    const names = [...known.keys()]
    const hint = names.length === 0 ? "It takes none." : `The nearest is "${path}${closest(key, names)}".`
    return [`This route's ${where} has no key "${path}${key}". ${hint}`]
  })
}

const shapeOf = (schema: Option.Option<{ readonly ast: AST.AST }>): AST.AST =>
  AST.encodedAST(Option.getOrElse(schema, () => Schema.Struct({})).ast)

export const refusingUnknownKeys = <E, R>(
  router: HttpRouter.HttpRouter<E, R>
): HttpRouter.HttpRouter<E | InvalidRequest, R> => {
  const shapes = new Map<string, { readonly query: AST.AST; readonly body: AST.AST }>()
  HttpApi.reflect(Api, {
    // A load balancer may add what it likes to its probe.
    predicate: ({ group }) => group.identifier !== "health",
    onGroup: () => {},
    onEndpoint: ({ endpoint: { method, path, urlParamsSchema, payloadSchema } }) =>
      shapes.set(`${method} ${path}`, { query: shapeOf(urlParamsSchema), body: shapeOf(payloadSchema) })
  })

  return HttpRouter.fromIterable(
    [...router.routes].map((route) => {
      const shape = shapes.get(`${route.method} ${route.path}`)
      const check = Effect.gen(function* () {
        if (shape === undefined) return

        const { method, json } = yield* HttpServerRequest.HttpServerRequest
        const body = method === "POST" || method === "DELETE" ? yield* Effect.orDie(json) : undefined
        const problems = [
          ...strangers(shape.query, yield* HttpServerRequest.ParsedSearchParams, "query"),
          ...strangers(shape.body, body, "body")
        ]
        if (problems.length > 0) yield* new InvalidRequest({ problem: problems.slice(0, 5).join(" ") })
      })

      return HttpRouter.makeRoute(route.method, route.path, Effect.zipRight(check, route.handler), {
        uninterruptible: route.uninterruptible
      })
    })
  )
}
