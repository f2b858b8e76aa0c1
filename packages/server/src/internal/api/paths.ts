/** The parts that many routes have in their path. */
import { OrganizationId } from "@moorings/domain/Ids"
import * as Schema from "effect/Schema"

export const organization = "/api/organizations/:organizationId"
export const InOrganization = Schema.Struct({ organizationId: OrganizationId })

export const Account = Schema.NonEmptyString.annotations({
  description: "A provider account id, or an email that names exactly one account."
})

export const OfConnection = Schema.Struct({ ...InOrganization.fields, account: Account })
