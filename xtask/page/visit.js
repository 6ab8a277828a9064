// Starts the built program and a browser, as a user would.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { chromium } from "playwright-core";

const root = resolve(import.meta.dirname, "../..");
const target = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
export const program = process.env.CUTMAP ?? join(target, "debug/cutmap");
export const fixture = (name) => ({
  name: basename(name),
  text: readFileSync(join(root, "fixtures", name), "utf8"),
});

const executablePath =
  process.env.CHROMIUM ??
  execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

export async function serve(test, folder, ...flags) {
  const server = spawn(program, ["serve", "--no-open", ...flags], {
    cwd: folder,
    stdio: ["ignore", "pipe", "ignore"],
  });
  test.after(() => server.kill());
  const [address] = await once(createInterface(server.stdout), "line");
  return { server, address };
}

/** A fresh server with its page open on a small laptop. Any error in the page fails the test. */
export async function visit(test) {
  const folder = mkdtempSync(join(tmpdir(), "cutmap-page-"));
  const { server, address } = await serve(test, folder, "--port", "0");
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
  const [page, errors] = [await context.newPage(), []];
  page.setDefaultTimeout(Number(process.env.PAGE_TIMEOUT_MS ?? 30_000));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("dialog", (dialog) => errors.push(`a script opened a dialog: ${dialog.message()}`));
  page.on(
    "console",
    (message) => /Content Security|Trusted/.test(message.text()) && errors.push(message.text()),
  );
  test.after(async () => {
    await context.close();
    rmSync(folder, { recursive: true });
    assert.deepEqual(errors, []);
  });
  await page.goto(address);
  await page.getByText("Add some parts first").waitFor();

  const user = {
    page,
    server,
    address,
    folder,
    click: (name) => page.getByRole("button", { name, exact: true }).click(),
    sees: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
    /** Kept in `target/page-pictures`, for a person to look at. */
    picture: (name) => page.screenshot({ path: join(target, "page-pictures", `${name}.png`) }),
    /** A folder from the disk, as a file manager drops it. */
    async dropFolder(path) {
      const session = await context.newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"]) {
        await session.send("Input.dispatchDragEvent", { type, x: 300, y: 90, data });
      }
    },
    async drop(...files) {
      const dataTransfer = await page.evaluateHandle((dropped) => {
        const transfer = new DataTransfer();
        for (const { name, text } of dropped) transfer.items.add(new File([text], name));
        return transfer;
      }, files);
      await page.dispatchEvent("#drop", "drop", { dataTransfer });
    },
    /** With a seed and a number of moves, a search is quick and always the same. */
    async useSettings(text) {
      await user.drop({ name: "cutmap.toml", text: `iterations = 40\nseed = 7\n${text}` });
      await page.getByText("iterations = 40").waitFor({ state: "attached" });
    },
    async pack() {
      await user.click("Make the plan");
      await page.getByRole("link", { name: "Print" }).waitFor();
    },
    async download(name) {
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("link", { name }).first().click(),
      ]);
      return readFileSync(await download.path());
    },
    async plan() {
      const response = await page.request.get(address.replace("/?", "/api/output/plan.json?"));
      return response.json();
    },
  };
  return user;
}
