/** `completions`. */
import { type Command, standalone } from "../../frame/Command.ts"
import { completionScript } from "../../frame/completionScripts.ts"
import type { Section } from "../../frame/help.ts"
import * as Output from "../../frame/Output.ts"
import { Argument } from "../../frame/parameter.ts"

export const completions = (sections: () => ReadonlyArray<Section>): Command =>
  standalone(
    {
      name: "completions",
      summary: "Print a shell's completion script",
      example: "completions bash >> ~/.bashrc",
      parameters: { shell: Argument.choice(["bash", "zsh", "fish"], "The shell") }
    },
    ({ shell }) => {
      const lines = completionScript(
        shell,
        sections().flatMap((section) => section.commands)
      )
      return Output.result({ script: lines.join("\n") }, lines)
    }
  )
