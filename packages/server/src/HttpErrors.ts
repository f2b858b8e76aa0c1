/** The ways in which the server refuses a request before any service sees it. */
import * as Schema from "effect/Schema"

export class Unauthenticated extends Schema.TaggedError<Unauthenticated>()("Unauthenticated", {}) {
  override get message(): string {
    return "Sign in first, or send an API key as `Authorization: Bearer KEY`."
  }
}

export class CrossSiteRequest extends Schema.TaggedError<CrossSiteRequest>()("CrossSiteRequest", {}) {
  override get message(): string {
    return "This request did not come from one of our own pages, so nothing was changed. Open the page and try again."
  }
}

export class UnknownRoute extends Schema.TaggedError<UnknownRoute>()("UnknownRoute", {}) {
  override get message(): string {
    return "There is nothing at this address. Check the path and the method."
  }
}

export class BodyTooLarge extends Schema.TaggedError<BodyTooLarge>()("BodyTooLarge", {
  /** In bytes. */
  limit: Schema.Number
}) {
  override get message(): string {
    return `The request's body is larger than the limit of ${this.limit} bytes.`
  }
}

export class RangeNotSatisfiable extends Schema.TaggedError<RangeNotSatisfiable>()("RangeNotSatisfiable", {
  size: Schema.Number
}) {
  override get message(): string {
    return `The range lies outside the file, which has ${this.size} bytes.`
  }
}

export class TooManyRequests extends Schema.TaggedError<TooManyRequests>()("TooManyRequests", {
  retryAfterSeconds: Schema.Number
}) {
  override get message(): string {
    return `Too many requests. Try again in ${this.retryAfterSeconds} s.`
  }
}

/** A bug. What happened is in the server's log, and stays out of the reply. */
export class InternalError extends Schema.TaggedError<InternalError>()("InternalError", {}) {
  override get message(): string {
    return "Something went wrong on the server. Its log has the details."
  }
}
