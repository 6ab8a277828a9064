// The job as a document, in a real Chromium: its files, its edits, its history and its own file.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { visit } from "./visit.js";

const DOORS = { name: "doors.csv", text: "name,length,width\nLarge,500,400\nSmall,200,100\n" };

const plate = (length) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="300mm" height="100mm" viewBox="0 0 300 100">` +
  `<path d="M5 5h${length}l-20 60H5z" fill="none" stroke="black"/></svg>`;

const sizes = (page) => page.locator(".parts .size").allTextContents();

async function setQuantity(page, part, quantity) {
  await page.getByLabel(`quantity of ${part}`).fill(quantity);
  await page.keyboard.press("Tab");
}

test("a saved job opens on another day, and can be changed", async (context) => {
  const user = await visit(context);
  await user.useSettings('sheet = "1000x500"\nkerf = 4');
  await user.drop(DOORS);
  await setQuantity(user.page, "Small", "3");
  await user.pack();
  const path = join(user.folder, "saved.cutmap");
  writeFileSync(path, await user.download("Save the job"));

  const later = await visit(context);
  const chooser = later.page.waitForEvent("filechooser");
  await later.click("Open a job…");
  await (await chooser).setFiles(path);
  await later.sees("1 sheet");
  assert.deepEqual(await later.plan(), await user.plan());
  await later.click("1 Parts and stock");
  await later.sees("2 parts, 4 pieces");
  await later.picture("opened-job");
  await setQuantity(later.page, "Large", "2");
  await later.click("2 Plan");
  await later.click("Make the plan again");
  await later.sees("2 × Large");
});

test("an option changes one file, and a new version keeps the changes", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await user.drop(DOORS, { name: "shelves.csv", text: "name,length,width\nShelf,30,12\n" });
  await setQuantity(page, "Small", "5");
  await user.click("Options of shelves.csv");
  const options = page.getByRole("group", { name: "For shelves.csv alone" });
  await options.getByLabel("Unit").selectOption("inches");
  await user.sees("762");
  assert.deepEqual(await sizes(page), ["500 × 400", "200 × 100", "762 × 304.8"]);
  await user.picture("file-options");

  await user.drop({ ...DOORS, text: "name,length,width\nSmall,210,100\nTiny,90,80\n" });
  await user.sees("The job has a file of this name");
  await user.picture("namesake");
  await user.click("It is a new version");
  await user.sees("Tiny");
  assert.equal(await page.getByLabel("quantity of Small").inputValue(), "5");

  await user.click("Options of shelves.csv");
  await user.drop({ ...DOORS, text: "name,length,width\nTiny,90,80\n" });
  await user.click("It is a new version");
  await user.sees('no longer gives the part "Small"');
  await user.picture("lost-change");
  await user.click("Undo");
  await user.sees("3 parts, 7 pieces");
  await user.click("Redo");
  await user.click("Forget those changes");
  await page.getByText("no longer gives").waitFor({ state: "detached" });
});

test("a dropped folder keeps drawings of one name apart", async (context) => {
  const user = await visit(context);
  const files = {
    "order/list.csv": "name,file,quantity\nLeft,left/side.svg,2\nRight,Right/Side.svg,3\n",
    "order/left/side.svg": plate(120),
    "order/right/side.svg": plate(200),
    "order/quote.pdf": "",
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(user.folder, name)), { recursive: true });
    writeFileSync(join(user.folder, name), text);
  }
  await user.dropFolder(join(user.folder, "order"));
  await user.sees("2 parts, 5 pieces");
  await user.sees("were not added: order/quote.pdf");
  assert.deepEqual(await sizes(user.page), ["120 × 60", "200 × 60"]);
  await user.picture("folder");
});

test("a bad setting stays in its field, and no plan is made past it", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await user.useSettings('sheet = "1000x500"\nkerf = 4');
  await user.drop(DOORS);
  await user.sees("2 parts");
  const kerf = page.getByLabel("The gap between two parts");
  await kerf.fill("thin");
  await user.click("Make the plan");
  await user.sees("Keep what it was");
  assert.equal(await kerf.inputValue(), "thin");
  assert.ok(await page.getByRole("button", { name: "2 Plan" }).isDisabled());
  await user.picture("bad-setting");
  await user.click("Keep what it was");
  assert.equal(await kerf.inputValue(), "4");
  await user.pack();
  assert.equal((await user.plan()).rules.kerf, 4);
});

test("a second tab follows the first", async (context) => {
  const user = await visit(context);
  const other = await user.page.context().newPage();
  await other.goto(user.address);
  await user.drop(DOORS);
  await other.getByText("2 parts, 2 pieces").waitFor();
  await setQuantity(other, "Large", "4");
  await user.sees("2 parts, 5 pieces");
});
