/** The words and parameters of `share`. */
import * as Effect from "effect/Effect"
import { type Command, command } from "../../frame/Command.ts"
import { Argument, Flag } from "../../frame/parameter.ts"

const handlers = Effect.promise(() => import("./share.ts"))

export const shareCommands: ReadonlyArray<Command> = [
  command(
    {
      name: "share create",
      summary: "Share stored files or folders with members, or by a public link",
      example: "share create Team:/Reports --with ana@example.com --expires 7d",
      parameters: {
        first: Argument.text("NAME:/path", "What to share"),
        more: Argument.rest("MORE", "More of the same drive, each as NAME:/path"),
        members: Flag.repeated("with", "EMAIL", "A member who may use it. With none, it is a public link"),
        write: Flag.switch("write", "Allow changes too"),
        expires: Flag.text(
          "expires",
          "WHEN",
          "A time from now, such as 30m, 12h or 7d, or a date such as 2027-01-31"
        )
      }
    },
    ({ first, more, ...input }) =>
      Effect.flatMap(handlers, ({ create }) => create({ ...input, addresses: [first, ...more] }))
  ),

  command(
    {
      name: "share list",
      summary: "List the shares made by you or for you; admins see the organization's",
      example: "share list",
      parameters: { all: Flag.switch("all", "Include those that expired or were revoked") }
    },
    (input) => Effect.flatMap(handlers, ({ list }) => list(input))
  ),

  command(
    {
      name: "share revoke",
      summary: "End a share at once",
      example: "share revoke share_3f9c2a71b0d84e6f5a1c7e20",
      parameters: { shareId: Argument.text("ID", "The id that `share list` shows") }
    },
    (input) => Effect.flatMap(handlers, ({ revoke }) => revoke(input))
  )
]
