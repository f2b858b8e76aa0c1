/** `completions`, whose scripts @effect/cli writes from the tree of commands. */
import * as CommandDescriptor from "@effect/cli/CommandDescriptor"
import * as Arr from "effect/Array"
import * as Effect from "effect/Effect"
import { type Command, standalone } from "../../frame/Command.ts"
import { under } from "../../frame/commandLine.ts"
import type { Section } from "../../frame/help.ts"
import * as Output from "../../frame/Output.ts"
import { Argument } from "../../frame/Parameter.ts"

const tree = (
  commands: ReadonlyArray<Command>,
  words: ReadonlyArray<string>
): CommandDescriptor.Command<unknown> => {
  const group = under(commands, words)
  const itself: CommandDescriptor.Command<unknown> =
    group.find((command) => command.words.length === words.length)?.descriptor() ??
    CommandDescriptor.make(words.at(-1) ?? "moorings")

  const next = Arr.dedupe(group.flatMap((command) => command.words[words.length] ?? []))
  const children = next.map((word) => [word, tree(group, [...words, word])] as const)

  return Arr.isNonEmptyArray(children) ? CommandDescriptor.withSubcommands(itself, children) : itself
}

const generators = {
  bash: CommandDescriptor.getBashCompletions,
  zsh: CommandDescriptor.getZshCompletions,
  fish: CommandDescriptor.getFishCompletions
}

export const completions = (sections: () => ReadonlyArray<Section>): Command =>
  standalone(
    {
      name: "completions",
      summary: "Print a shell's completion script",
      example: "completions bash >> ~/.bashrc",
      parameters: { shell: Argument.choice(["bash", "zsh", "fish"], "The shell") }
    },
    ({ shell }) =>
      Effect.gen(function* () {
        const root = tree(
          sections().flatMap((section) => section.commands),
          []
        )
        const lines = yield* generators[shell](root, "moorings")

        yield* Output.result({ script: lines.join("\n") }, lines)
      })
  )
