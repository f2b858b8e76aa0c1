/** Turns a driver's failure into ours, keeping the innermost cause's words and none of its data. */
import { DatabaseError } from "@moorings/domain/DatabaseError"

export const describeFailure = (error: unknown): string => {
  if (error instanceof AggregateError) return describeFailure(error.errors[0])
  if (!(error instanceof Error)) return String(error)
  return error.cause === undefined ? error.message : describeFailure(error.cause)
}

export const toDatabaseError = (error: unknown): DatabaseError =>
  new DatabaseError({ detail: describeFailure(error) })
