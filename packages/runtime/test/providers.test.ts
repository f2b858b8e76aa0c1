import { ProviderId } from "@moorings/domain/Ids"
import { offeredFeatures } from "@moorings/domain/OAuthScope"
import { providers } from "@moorings/runtime/restricted/providers"
import { expect, it } from "vitest"

it.each(ProviderId.literals)("%s declares exactly the features that it has scopes for", (id) => {
  const { mail, drives } = providers[id]
  expect([mail !== undefined, drives !== undefined]).toEqual(
    ["mail", "files-read"].map((feature) => offeredFeatures(id).includes(feature))
  )
})
