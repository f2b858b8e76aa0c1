/** The command line itself is wrong, which is exit code 2. */
import * as Data from "effect/Data"

export class UsageError extends Data.TaggedError("UsageError")<{ readonly message: string }> {}
