/** Everyday situations, with the built program and both providers' adapters. */
import { cliHome } from "#test/cli"
import { driveUser, native } from "#test/googleDrive"
import { microsoftUser } from "#test/graph"
import { startSimulator } from "#test/simulator"
import { eventually } from "#test/waiting"
import { missing } from "#test/required"
import { Effect } from "effect"
import { execSync, spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { expect, it } from "vitest"

const email = "ana@example.com"

const machine = async (provider: "google" | "microsoft", simulator: { url: string }, drive: string) => {
  const cli = cliHome(simulator)
  const folder = `${cli.userHome}/files`
  await cli.connect(provider, email)

  const add = () => cli.json("drive", "add", drive, "--dir", folder)
  await add()

  return {
    cli,
    folder,
    add,
    sync: async (...flags: Array<string>) => (await cli.json("sync", ...flags)).drives[0],
    shell: (command: string) => execSync(command, { cwd: folder, env: cli.env, stdio: "pipe" }).toString()
  }
}

const onOneDrive = async (kind: "personal" | "business" = "personal") => {
  const simulator = await startSimulator()
  const ana = await microsoftUser(simulator, email, { kind })
  return { simulator, ana, ...(await machine("microsoft", simulator, `${kind}:${email}`)) }
}

const onGoogleDrive = async () => {
  const simulator = await startSimulator()
  const { accessToken } = await simulator.addUser({ provider: "google", email })
  return {
    ana: driveUser(simulator.url, accessToken),
    ...(await machine("google", simulator, `gdrive:${email}`))
  }
}

const loseDatabase = (home: string) => {
  for (const name of fs.readdirSync(home)) if (name.startsWith("moorings.db")) fs.rmSync(`${home}/${name}`)
}

const absent = ["sed", "vim", "git", "rsync"].filter((name) => spawnSync(name, ["--version"]).status !== 0)
if (absent.length > 0) missing(absent.join(", "))

it.skipIf(absent.length > 0)(
  "S1, S2: real programs save a watched file while a colleague edits it",
  async () => {
    const { ana, cli, folder, shell } = await onOneDrive()
    const { id } = await ana.put("rota.txt", "first\n")
    const watcher = cli.start("sync", "--watch")
    const local = () => fs.readFileSync(`${folder}/rota.txt`, "utf8")
    await eventually(() => expect(local()).toBe("first\n"))

    const git = "git --git-dir ../history --work-tree . -c user.name=Ana -c user.email=ana@example.com"
    const programs = (text: string) => [
      `sed -i 's/.*/${text}/' rota.txt`,
      `sed -i.bak 's/.*/${text}/' rota.txt`,
      `vim -u NONE -es -c 'set backup backupcopy=no backupdir=. backupskip=' -c '%s/.*/${text}/' -c wq rota.txt`,
      `mkdir ../tree && cd ../tree && echo ${text} > rota.txt && ${git} init -q && ${git} add . && ${git} commit -qm one && cd ../files && ${git} checkout -qf HEAD -- rota.txt && rm -r ../tree ../history`,
      `echo ${text} > ../new && rsync -I --backup --backup-dir=old ../new rota.txt`,
      `echo ${text} > ../new && cp -a --remove-destination ../new rota.txt`
    ]
    const remoteTexts = async () => Promise.all((await ana.paths()).map(ana.text))

    for (const index of programs("").keys()) {
      // Held still, the watcher cannot fetch the colleague's edit before the save, so the user never sees it.
      watcher.child.kill("SIGSTOP")
      await ana.put("rota.txt", `theirs${index}\n`)
      shell(programs(`mine${index}`)[index])
      watcher.child.kill("SIGCONT")

      await eventually(async () => {
        expect(local()).toBe(`theirs${index}\n`)
        expect(await remoteTexts()).toEqual(expect.arrayContaining([`mine${index}\n`, `theirs${index}\n`]))
      })

      await ana.put(`other ${index}.txt`, "meanwhile")
      shell(programs(`alone${index}`)[index])
      await eventually(async () => expect(await ana.text("rota.txt")).toBe(`alone${index}\n`))
      expect((await ana.item("rota.txt")).id).toBe(id)
    }
    expect(watcher.output.stderr).not.toContain("held")
  }
)

it("S3: a restored backup is held, and the way out that the message names fetches the new versions", async () => {
  const { ana, cli, shell, sync } = await onOneDrive()
  for (let index = 0; index < 12; index++) await ana.put(`${index}.txt`, "old")
  await sync()
  shell("cp -a . ../backup")
  for (let index = 0; index < 8; index++) await ana.put(`${index}.txt`, "new")
  await ana.put("added.txt", "new")
  await sync()

  shell("rm -r *; cp -a ../backup/. .")
  const held = await cli.run("sync")
  expect([held.code, held.stderr]).toEqual([
    1,
    expect.stringMatching(/8 older versions and 1 deletion held.*--undo-held/)
  ])
  expect((await cli.run("status")).stdout).toContain("Held: 8 older versions and 1 deletion.")
  expect((await cli.run("sync", "--undo-held", "--allow-big-delete")).code).toBe(2)

  expect(await sync("--undo-held")).toMatchObject({ downloaded: 9, uploaded: 0 })
  expect(shell("cat 7.txt added.txt")).toBe("newnew")
})

it.each(["add", "remove"])(
  "S6: after the loss of the database, sync names the drive, and drive %s mends it",
  async (mend) => {
    const { ana, add, cli, sync } = await onOneDrive()
    await ana.put("a.txt", "1")
    await sync()
    fs.appendFileSync(`${cli.home}/config.toml`, 'ignore = ["*.log"] # mine\n')
    loseDatabase(cli.home)
    await cli.connect("microsoft", email)

    const stranded = await cli.run("sync")
    expect([stranded.code, stranded.stderr]).toEqual([1, expect.stringContaining(`"${email}" is pinned to`)])

    if (mend === "remove") await cli.json("drive", "remove", "--drive", email)
    await add()
    expect(await sync()).toMatchObject({ uploaded: 0, downloaded: 0, conflicts: 0 })
    expect(fs.readFileSync(`${cli.home}/config.toml`, "utf8").includes("# mine")).toBe(mend === "add")
  }
)

it("S7: adding a drive again uploads nothing that only differs by design, but keeps a real edit (M46, M47)", async () => {
  const { add, ana, cli, shell, simulator, sync } = await onOneDrive("business")
  await simulator.setSwitches({ M46: true, M47: true })
  await ana.put("live.heic", "a photo that moves")
  await sync()
  shell("for name in a.docx b.xlsx c.pptx; do echo $name > $name; done")
  await sync()

  const unchanged = { uploaded: 0, downloaded: 0, conflicts: 0 }
  await cli.json("drive", "remove", "--drive", email)
  shell("touch -d 2020-01-01 a.docx")
  await add()
  expect(await sync()).toMatchObject(unchanged)

  await cli.json("drive", "remove", "--drive", email)
  shell("cp -a b.xlsx ../date; echo edited > b.xlsx; touch -r ../date b.xlsx; rm a.docx")
  await add()
  expect(await sync()).toMatchObject({ uploaded: 1, conflicts: 1 })

  loseDatabase(cli.home)
  await cli.connect("microsoft", email)
  await add()
  expect(await sync()).toMatchObject(unchanged)
})

it("S11: a conflict's copy fits on a path near OneDrive's limit, and so does a swap", async () => {
  const { ana, folder, shell, sync } = await onOneDrive()
  const deep = `${"d".repeat(190)}/${"e".repeat(190)}`
  const paths = [
    `${deep}/abc.txt`,
    `${deep}/${"n".repeat(12)}.txt`,
    `${"f".repeat(199)}/${"g".repeat(194)}/abc`
  ]
  for (const path of paths) await ana.put(path, "first")
  await sync()

  for (const path of paths) {
    await ana.put(path, `theirs ${path.length}`)
    fs.writeFileSync(`${folder}/${path}`, "mine")
  }
  expect(await sync()).toMatchObject({ conflicts: 3, uploaded: 3 })

  shell(`mv ${paths[0]} t; mv ${paths[1]} ${paths[0]}; mv t ${paths[1]}`)
  expect(await sync()).toMatchObject({ moved: 2, uploaded: 0 })
})

it("S7, S11: a Google document with a long title arrives, and is no conflict when the drive is added again", async () => {
  const { add, ana, cli, folder, sync } = await onGoogleDrive()
  for (const last of ["一", "二"])
    await Effect.runPromise(ana.file("文".repeat(89) + last, last, "root", { mimeType: native("document") }))

  expect(await sync()).toMatchObject({ downloaded: 2 })
  expect(fs.readdirSync(folder)).toEqual([1, 2].map(() => expect.stringMatching(/^文+ \(\w{8}\)\.docx$/)))

  await cli.json("drive", "remove", "--drive", email)
  await add()
  expect(await sync()).toMatchObject({ uploaded: 0, downloaded: 0, conflicts: 0 })
})

it.each([onOneDrive, onGoogleDrive])(
  "S12: a file from 1962 keeps its time, there and back (%#)",
  async (setUp) => {
    const { add, cli, folder, shell, sync } = await setUp()
    await sync()
    shell("echo old > old.txt; touch -d 1962-03-04T05:06:07Z old.txt")
    await sync()

    await cli.json("drive", "remove", "--drive", email)
    shell("rm old.txt")
    await add()
    await sync()
    expect(fs.statSync(`${folder}/old.txt`).mtime).toEqual(new Date("1962-03-04T05:06:07Z"))
    expect(await sync()).toMatchObject({ uploaded: 0, downloaded: 0 })
  }
)
