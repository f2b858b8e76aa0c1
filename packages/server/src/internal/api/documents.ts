/** The routes for extracted mail. */
import * as Endpoint from "@effect/platform/HttpApiEndpoint"
import * as Group from "@effect/platform/HttpApiGroup"
import { Document, DocumentChange, DocumentSummary } from "@moorings/domain/Document"
import * as Schema from "effect/Schema"
import { Authenticated } from "./Authenticated.ts"
import { Bytes, DownloadHeaders } from "./content.ts"
import * as failures from "./failures.ts"
import { limit, Page, pageParams, Sequence } from "./paging.ts"
import { Account, InOrganization, organization } from "./paths.ts"
import { summary } from "./summary.ts"

const account = Schema.optional(Account)
const OfDocument = Schema.Struct({ ...InOrganization.fields, id: Schema.String })

export class DocumentRoutes extends Group.make("documents")
  .add(
    Endpoint.get("list", `${organization}/documents`)
      .setPath(InOrganization)
      .setUrlParams(Schema.Struct({ account, search: Schema.optional(Schema.String), ...pageParams }))
      .addSuccess(Page(DocumentSummary))
      .annotateContext(summary("List or search mail, newest first"))
  )
  .add(
    Endpoint.get("changes", `${organization}/documents/changes`)
      .setPath(InOrganization)
      .setUrlParams(Schema.Struct({ account, after: Schema.optional(Sequence), limit }))
      .addSuccess(Schema.Struct({ items: Schema.Array(DocumentChange), next: Schema.Number }))
      .annotateContext(summary("The change feed; it has no last page, so keep `next` and ask again"))
  )
  .add(
    Endpoint.get("get", `${organization}/documents/:id`)
      .setPath(OfDocument)
      .addSuccess(Document)
      .annotateContext(summary("One mail, with its text"))
  )
  .add(
    Endpoint.get("download", `${organization}/documents/:id/content`)
      .setPath(OfDocument)
      .setUrlParams(Schema.Struct({ attachment: Schema.optional(Sequence) }))
      .setHeaders(DownloadHeaders)
      .addSuccess(Bytes)
      .addSuccess(Bytes, { status: 206 })
      .annotateContext(summary("The original mail, or the attachment at an index"))
  )
  .addError(failures.ofChoosing)
  .addError(failures.ofDocuments)
  .addError(failures.ofContent)
  .middleware(Authenticated) {}
