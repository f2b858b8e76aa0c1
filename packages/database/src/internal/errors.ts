/** Turns a driver's failure into ours, keeping the innermost cause's words and none of its data. */
import { DatabaseError } from "@moorings/domain/DatabaseError"

export const innermostCause = (error: unknown): unknown => {
  if (error instanceof AggregateError) return innermostCause(error.errors[0])
  return error instanceof Error && error.cause !== undefined ? innermostCause(error.cause) : error
}

export const describeFailure = (error: unknown): string => {
  const cause = innermostCause(error)
  return cause instanceof Error ? cause.message : String(cause)
}

export const toDatabaseError = (error: unknown): DatabaseError =>
  new DatabaseError({ detail: describeFailure(error) })
