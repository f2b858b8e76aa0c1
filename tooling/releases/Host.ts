/** A host's project, in which a checkout's libraries are installed both as `@moorings/*` and as `moorings`. */
import { execFile, execFileSync, spawnSync } from "node:child_process"
import * as fs from "node:fs"
import * as path from "node:path"
import { promisify } from "node:util"

const strictly = "--strict --exactOptionalPropertyTypes --skipLibCheck --module nodenext --target es2023"

export class Host {
  private readonly folder: string
  private readonly tsc: string

  /** It lies inside the checkout's node_modules, from where the libraries' own dependencies are found. */
  constructor(checkout: string) {
    const cache = path.resolve(checkout, "node_modules/.cache")
    fs.mkdirSync(cache, { recursive: true })
    this.folder = fs.mkdtempSync(path.join(cache, "host-"))
    this.tsc = path.resolve(checkout, "node_modules/typescript/bin/tsc")
    fs.writeFileSync(path.join(this.folder, "package.json"), JSON.stringify({ type: "module" }))

    const compiled = path.join(this.folder, "compiled")
    execFileSync(process.execPath, [this.tsc, "-p", "tsconfig.build.json", "--outDir", compiled], {
      cwd: checkout,
      stdio: "inherit"
    })

    const umbrella = path.join(this.folder, "node_modules/moorings")
    fs.mkdirSync(path.join(umbrella, "dist"), { recursive: true })
    fs.copyFileSync(path.join(checkout, "package.json"), path.join(umbrella, "package.json"))

    for (const name of fs.readdirSync(compiled)) {
      const library = path.join(this.folder, "node_modules/@moorings", name)
      fs.cpSync(path.join(checkout, "packages", name, "package.json"), path.join(library, "package.json"))
      fs.renameSync(path.join(compiled, name, "src"), path.join(umbrella, "dist", name))
      fs.symlinkSync(path.join(umbrella, "dist", name), path.join(library, "dist"))
    }
  }

  /** Compiles `NAME.ts` against the installed declarations, and gives the compiler's errors. */
  compile(name: string, source: string): ReadonlyArray<string> {
    fs.writeFileSync(path.join(this.folder, `${name}.ts`), source)
    const flags = [...strictly.split(" "), "--types", "node", "--ignoreConfig", "--pretty", "false"]
    const { status, stdout, stderr } = spawnSync(process.execPath, [this.tsc, ...flags, `${name}.ts`], {
      cwd: this.folder,
      encoding: "utf8",
      maxBuffer: Infinity
    })

    if (status !== 0 && stdout === "") throw new Error(`The compiler failed: ${stderr}`)
    return stdout.split(/\n(?! )/).filter(Boolean)
  }

  /** Runs what was compiled, with nothing from our environment, and gives the lines that it printed. */
  async run(name: string, env: Readonly<Record<string, string>> = {}): Promise<ReadonlyArray<string>> {
    const { stdout } = await promisify(execFile)(process.execPath, [`${name}.js`], {
      cwd: this.folder,
      env: { HOME: this.folder, ...env },
      maxBuffer: Infinity
    })
    return stdout.split("\n").filter(Boolean)
  }

  /** Compiles a program, which must have no errors, and runs it. */
  async runProgram(file: string, env: Readonly<Record<string, string>> = {}): Promise<ReadonlyArray<string>> {
    const name = path.basename(file, ".ts")
    const errors = this.compile(name, fs.readFileSync(file, "utf8"))
    if (errors.length > 0) throw new Error(`${file} does not compile:\n${errors.join("\n")}`)
    return this.run(name, env)
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true })
  }
}
