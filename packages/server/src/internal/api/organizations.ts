/** The routes for organizations themselves. */
import * as Endpoint from "@effect/platform/HttpApiEndpoint"
import * as Group from "@effect/platform/HttpApiGroup"
import { AuditEntry } from "@moorings/domain/AuditLog"
import { Role } from "@moorings/domain/Directory"
import { OrganizationId } from "@moorings/domain/Ids"
import * as Schema from "effect/Schema"
import { Authenticated } from "./Authenticated.ts"
import { keyParams, limit, Page } from "./paging.ts"
import { InOrganization, organization } from "./paths.ts"
import { summary } from "./summary.ts"

/** An API key learns its organization's id, but not its name. */
const Membership = Schema.Struct({ id: OrganizationId, name: Schema.NullOr(Schema.String), role: Role })

export class OrganizationRoutes extends Group.make("organizations")
  .add(
    Endpoint.get("list", "/api/organizations")
      .setUrlParams(Schema.Struct(keyParams))
      .addSuccess(Page(Membership))
      .annotateContext(summary("The actor's organizations, and their role in each"))
  )
  .add(
    Endpoint.get("audit", `${organization}/audit`)
      .setPath(InOrganization)
      .setUrlParams(
        Schema.Struct({ after: Schema.optional(Schema.String.pipe(Schema.pattern(/^\d{1,15}$/))), limit })
      )
      .addSuccess(Page(AuditEntry))
      .annotateContext(summary("The audit log, newest first"))
  )
  .middleware(Authenticated) {}
