/** Each shell's completion script. Those of @effect/cli stop at the second word, and offer flags that we refuse. */
import * as Arr from "effect/Array"
import type { Command } from "./Command.ts"
import { globalParameters, under } from "./commandLine.ts"
import type { Description } from "./parameter.ts"

/** What can be typed after some words of a command. */
interface Position {
  /** Such as `/mail/pull`. It is empty before the first word. */
  readonly path: string
  readonly words: ReadonlyArray<{ readonly name: string; readonly help: string }>
  readonly flags: ReadonlyArray<Description>
}

const positionsFrom = (commands: ReadonlyArray<Command>, typed: ReadonlyArray<string>): Array<Position> => {
  const exactly = (words: ReadonlyArray<string>): Command | undefined =>
    under(commands, words).find((command) => command.words.length === words.length)

  const next = Arr.dedupe(under(commands, typed).flatMap(({ words }) => words[typed.length] ?? []))
  const parameters = exactly(typed)?.parameters ?? []
  const choices = parameters.flatMap((each) => (each.kind === "argument" ? (each.choices ?? []) : []))

  return [
    {
      path: typed.map((word) => `/${word}`).join(""),
      words: [...next, ...choices].map((name) => ({ name, help: exactly([...typed, name])?.summary ?? "" })),
      flags: parameters.filter(({ kind }) => kind === "flag")
    },
    ...next.flatMap((word) => positionsFrom(commands, [...typed, word]))
  ]
}

const everywhere: ReadonlyArray<Description> = [
  ...globalParameters,
  { kind: "flag", name: "--help", help: "Print help" }
]

const names = (named: ReadonlyArray<{ readonly name: string }>): Array<string> =>
  named.map(({ name }) => name)

const takesValue = ({ value }: Description): boolean => value !== undefined

/** The word after one of these is its value, even if a command has that name. */
const globalsWithValue = names(globalParameters.filter(takesValue))

const commandPaths = (positions: ReadonlyArray<Position>): Array<string> =>
  positions.flatMap(({ path }) => path || [])

/** For bash and zsh alike. It takes the word at the cursor and those before it, and prints the candidates. */
const wordsFunction = (positions: ReadonlyArray<Position>): Array<string> => [
  "_moorings_words() {",
  '  local current="$1" at="" previous="" word',
  "  shift",
  '  for word in "$@"; do',
  `    case "$previous" in ${globalsWithValue.join("|")}) ;; *)`,
  `      case "$at/$word" in ${commandPaths(positions).join("|")}) at="$at/$word" ;; esac`,
  "    esac",
  '    previous="$word"',
  "  done",
  '  case "$at $previous" in',
  `    ${globalsWithValue.map((name) => `*" ${name}"`).join("|")}) return ;;`,
  ...positions.flatMap(({ path, flags }) =>
    flags
      .filter(takesValue)
      .map(({ name, choices = [] }) => `    "${path} ${name}") echo "${choices.join(" ")}"; return ;;`)
  ),
  "  esac",
  `  case "$current" in -*) echo "${names(everywhere).join(" ")}" ;; esac`,
  '  case "$at $current" in',
  ...positions.flatMap(({ path, words, flags }) => [
    ...(flags.length > 0 ? [`    "${path} -"*) echo "${names(flags).join(" ")}" ;;`] : []),
    ...(words.length > 0 ? [`    "${path} "*) echo "${names(words).join(" ")}" ;;`] : [])
  ]),
  "  esac",
  "}"
]

const bash = (positions: ReadonlyArray<Position>): Array<string> => [
  ...wordsFunction(positions),
  "_moorings() {",
  '  local current="${COMP_WORDS[COMP_CWORD]}"',
  '  COMPREPLY=($(compgen -W "$(_moorings_words "$current" "${COMP_WORDS[@]:1:COMP_CWORD-1}")" -- "$current"))',
  "}",
  "complete -o default -F _moorings moorings"
]

const zsh = (positions: ReadonlyArray<Position>): Array<string> => [
  ...wordsFunction(positions),
  "_moorings() {",
  '  compadd -- $(_moorings_words "$PREFIX" "${(@)words[2,CURRENT-1]}") || _files',
  "}",
  "(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }",
  "compdef _moorings moorings"
]

const fishText = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`

const fishFlag = ({ name, value, choices, help }: Description): string => {
  const values = choices === undefined ? " -r" : ` -x -a ${fishText(choices.join(" "))}`
  return `-l ${name.slice(2)}${value === undefined ? "" : values} -d ${fishText(help)}`
}

const fish = (positions: ReadonlyArray<Position>): Array<string> => [
  "function __moorings_at",
  "  set -l at ''",
  "  set -l previous ''",
  "  for word in (commandline -opc)[2..]",
  `    if not contains -- $previous ${globalsWithValue.join(" ")}; and contains -- $at/$word ${commandPaths(positions).join(" ")}`,
  "      set at $at/$word",
  "    end",
  "    set previous $word",
  "  end",
  '  test "$at" = "$argv[1]"',
  "end",
  ...everywhere.map((flag) => `complete -c moorings ${fishFlag(flag)}`),
  ...positions.flatMap(({ path, words, flags }) =>
    [...words.map(({ name, help }) => `-f -a ${name} -d ${fishText(help)}`), ...flags.map(fishFlag)].map(
      (candidate) => `complete -c moorings -n "__moorings_at '${path}'" ${candidate}`
    )
  )
]

const writers = { bash, zsh, fish }

export const completionScript = (
  shell: keyof typeof writers,
  commands: ReadonlyArray<Command>
): Array<string> => writers[shell](positionsFrom(commands, []))
