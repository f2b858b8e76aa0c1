import { missing } from "#test/required"
import { execFileSync, spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { describe, expect, it } from "vitest"
import { temporaryFolder } from "#test/folders"
import { sections } from "../src/commands/index.ts"
import { globalParameters } from "../src/frame/commandLine.ts"
import { completionScript } from "../src/frame/completionScripts.ts"

const commands = sections.flatMap((section) => section.commands)

const quoted = (line: string) =>
  line
    .split(" ")
    .map((word) => `'${word}'`)
    .join(" ")

/** Each prints, on one line, what the shell is offered at the end of `line`. */
const shells = [
  {
    name: "bash",
    args: ["--norc"],
    prelude: "",
    ask: (line: string) =>
      `COMP_WORDS=(${quoted(line)}); COMP_CWORD=${line.split(" ").length - 1}
       $(complete -p moorings | sed -E 's/.*-F ([^ ]+).*/\\1/'); echo "\${COMPREPLY[@]}"`
  },
  {
    name: "zsh",
    args: ["-f"],
    // Outside the line editor zsh has no `compadd`, so this one filters as it would.
    prelude: "autoload -Uz compinit; compinit -u -D; compadd() { shift; print -r -- ${(M)@:#$PREFIX*} }",
    ask: (line: string) => `words=(${quoted(line)}); CURRENT=$#words; PREFIX=$words[-1]; $_comps[moorings]`
  },
  {
    name: "fish",
    args: ["--no-config"],
    prelude: "",
    ask: (line: string) => `echo (complete -C '${line}' | cut -f1)`
  }
] as const

describe.each(shells)("$name", ({ name, args, prelude, ask }) => {
  const isMissing = spawnSync(name, ["--version"]).error !== undefined
  if (isMissing) missing(name)

  const offered = (lines: ReadonlyArray<string>) => {
    const [home, cwd] = [temporaryFolder(), temporaryFolder()]
    const script = [
      prelude,
      ...completionScript(name, commands),
      ...lines.map((line) => ask(`moorings ${line}`))
    ]
    fs.writeFileSync(`${home}/script`, script.join("\n"))

    const env = { PATH: process.env.PATH, HOME: home }
    const replies = execFileSync(name, [...args, `${home}/script`], { cwd, env, encoding: "utf8" }).split(
      "\n"
    )
    return Object.fromEntries(
      lines.map((line, index) => [line, replies[index].match(/\S+/g)?.toSorted() ?? []])
    )
  }

  it.skipIf(isMissing)("completes commands and choices, wherever the global flags stand", () => {
    const expected = {
      connec: ["connection"],
      "connection pr": ["prune"],
      "link ": ["google", "microsoft"],
      "member add --role ": ["admin", "member", "owner", "viewer"],
      "--org mail --json drive ": ["add", "list", "remove"],
      "mail --as ana pull --si": ["--since"],
      "mail search list ": [],
      "sync --drive ": []
    }
    expect(offered(Object.keys(expected))).toEqual(expected)
  })

  it.skipIf(isMissing)("offers each command exactly the flags that it takes", () => {
    const expected = Object.fromEntries(
      commands.map(({ words, parameters }) => {
        const flags = [...parameters, ...globalParameters].filter(({ kind }) => kind === "flag")
        return [`${words.join(" ")} --`, [...flags.map((flag) => flag.name), "--help"].toSorted()]
      })
    )
    expect(offered(Object.keys(expected))).toEqual(expected)
  })
})
