// The page in a real Chromium, from dropping a list to the finished files.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fixture, program, serve, visit } from "./visit.js";

const DOORS = {
  name: "doors.csv",
  text: "name,length,width,quantity\nLarge,500,400,1\nSmall,200,100,2\n",
};

test("a dropped list gives the plan and the files of its command line", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await user.picture("empty");
  await user.useSettings('sheet = "2440x1220"\nkerf = 3\nguillotine = true');
  await user.drop(fixture("kitchen.csv"));
  await user.sees("59 pieces");
  await user.picture("parts");
  await page.getByLabel("quantity of Base 800 side").fill("5");
  await page.keyboard.press("Tab");
  await user.sees("62 pieces");
  await page.getByLabel("grain of Base 800 shelf").selectOption("along the width");
  await page.getByLabel("band at the front of Base 800 side").fill("Oak 2mm");
  await user.pack();
  await user.sees("Edge band to order");
  await user.picture("plan");

  await user.click("Download…");
  await user.picture("downloads");
  const [saved, archive] = [await user.download("plan.json"), await user.download("as a ZIP")];
  for (const name of ["labels.pdf", "report.pdf", "sheet-01.dxf"])
    assert.ok(archive.includes(name), name);
  const command = await page.locator("#downloads code").textContent();
  writeFileSync(join(user.folder, "kitchen.csv"), fixture("kitchen.csv").text);
  execSync(`${command.replace(/^cutmap/, `"${program}"`)} --quiet`, { cwd: user.folder });
  assert.equal(saved.toString(), readFileSync(join(user.folder, "cutmap-out/plan.json"), "utf8"));
  assert.deepEqual(JSON.parse(saved).parts[0].edges, { front: { name: "Oak 2mm", thickness: 2 } });
  await user.click("Close");
  const printed = await page.request.get(
    await page.getByRole("link", { name: "Print" }).evaluate((link) => link.href),
  );
  assert.equal((await printed.body()).subarray(0, 5).toString(), "%PDF-");

  await page.reload();
  await page.getByRole("link", { name: "Print" }).waitFor();
  await user.click("New job");
  await user.click("Start a new job");
  await user.sees("Add some parts first");
  await user.drop({ name: "plan.json", text: saved.toString() });
  await user.sees("Edge band to order");
  assert.deepEqual((await user.plan()).layouts, JSON.parse(saved).layouts);
});

test("the search shows its layouts, stops, and goes on", async (context) => {
  const user = await visit(context);
  await user.drop(
    { name: "cutmap.toml", text: 'time = "10m"\nroll = 300\nkerf = 1' },
    fixture("laser-parts.dxf"),
  );
  await user.page.getByRole("radio", { name: "Laser" }).check();
  await user.page.getByLabel("Sets").fill("3");
  await user.page.keyboard.press("Tab");
  await user.picture("drawn-parts");
  await user.click("Make the plan");
  await user.sees("used so far");
  await user.picture("searching");
  await user.click("Stop and keep this plan");
  await user.sees("of roll");
  const first = await user.plan();
  await user.click("Keep improving");
  await user.click("Stop and keep this plan");
  await user.sees("of roll");
  assert.ok((await user.plan()).layouts[0].length <= first.layouts[0].length);
  assert.deepEqual(first.unplaced, []);
});

test("parts are typed by keyboard and pasted, and a reload loses nothing", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await user.click("Type parts");
  for (const keys of [
    "Lid",
    "Tab",
    "300",
    "Tab",
    "200",
    "Tab",
    "2",
    "Enter",
    "=Base",
    "Tab",
    "400",
    "Tab",
    "300",
    "Enter",
  ]) {
    await (["Tab", "Enter"].includes(keys) ? page.keyboard.press(keys) : page.keyboard.type(keys));
  }
  await user.sees("2 parts, 3 pieces");
  await user.click("Paste rows…");
  await page
    .getByLabel("Copy the rows")
    .fill("Bezeichnung\tLänge\tBreite\tStück\nSeite\t720\t560\t4");
  await user.click("Add these parts");
  await user.sees("3 parts, 7 pieces");
  await user.picture("typed");
  await page.reload();
  await user.sees("3 parts, 7 pieces");
  assert.equal(await page.getByLabel("Name, row 2").inputValue(), "=Base");
  assert.deepEqual(await page.locator(".parts .name").allTextContents(), ["Lid", "=Base", "Seite"]);
});

test("a warning's remedy is a button", async (context) => {
  const user = await visit(context);
  const rows = ["Oak", "Oak", "White", "White", "Oak", "White"].map(
    (board, index) => `Part ${index},${500 + index},300,1,${board}`,
  );
  await user.drop({ name: "order.csv", text: `name,length,width,quantity,Zq\n${rows.join("\n")}` });
  await user.sees("Check this");
  await user.picture("warning");
  await user.click("“Zq” is the material");
  await user.page.getByText("Check this").waitFor({ state: "detached" });
  assert.equal(await user.page.getByLabel("material of Part 2").inputValue(), "White");
});

test("a shop's settings are remembered and saved", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await page.getByLabel("Router").check();
  await page.locator("#stock").getByLabel("Length, row 1").fill("2500");
  await page.getByLabel("The gap between two parts").fill("6");
  await page.keyboard.press("Tab");
  await page.getByLabel("Unit", { exact: false }).first().selectOption("inches");
  await page.getByText("More settings").click();
  await user.click("Try an example");
  await user.sees("15 parts");
  await user.picture("settings");
  const config = (await user.download("cutmap.toml")).toString();
  for (const line of ['kerf = "6mm"', 'sheet = "2500mmx1220mm"', 'unit = "in"'])
    assert.ok(config.includes(line), config);

  user.server.kill();
  await once(user.server, "exit");
  await user.sees("cutmap has stopped");
  await user.picture("stopped");
  const { address } = await serve(context, user.folder, "--port", new URL(user.address).port);
  await user.sees("an earlier start of cutmap");
  await page.goto(address);
  await user.sees("Add some parts first");
  assert.equal(await page.getByLabel("The gap between two parts").inputValue(), "6mm");
  assert.ok(await page.getByLabel("Router").isChecked());
});

test("a piece is dragged, refused, packed around, turned and taken back", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await user.useSettings('sheet = "1000x500"\nkerf = 4');
  await user.drop(DOORS);
  await user.sees("3 pieces");
  await user.pack();
  const before = await user.plan();
  const piece = (plan, part) =>
    plan.layouts
      .flatMap((layout) => layout.placements)
      .find((placed) => placed.part === part && (part === 0 || placed.pinned));
  const small = before.layouts[0].placements.find((placed) => placed.part === 1);
  // The one sheet fills the canvas's width, but for its border.
  const frame = await page.locator("#board").boundingBox();
  const scale = (frame.width - 30) / 1000;
  const at = (x, y) => [
    frame.x + 15 + x * scale,
    frame.y + frame.height / 2 + 5 + (250 - y) * scale,
  ];
  await page.mouse.move(...at(small.x + 50, small.y + 50));
  await page.mouse.down();
  await page.mouse.move(...at(piece(before, 0).x + 150, piece(before, 0).y + 150), { steps: 5 });
  await page.mouse.up();
  await user.sees("from, “Large”");
  await user.picture("refused");
  assert.deepEqual(await user.plan(), before);

  await user.click("Pin it here and pack the rest around it");
  await page.getByRole("button", { name: "Pack the rest around the pins" }).waitFor();
  const after = await user.plan();
  assert.ok(
    Math.abs(piece(after, 1).x - piece(before, 0).x - 100) < 3,
    JSON.stringify(after.layouts[0].placements),
  );
  assert.deepEqual(after.unplaced, []);
  await user.click("Undo");
  await page.getByRole("button", { name: "Keep improving" }).waitFor();
  assert.deepEqual(await user.plan(), before);

  await page.getByRole("button", { name: "1 × Large" }).click();
  await page.getByLabel("The sheet that it lies on").selectOption("A new sheet");
  await user.sees("2 sheets");
  await Promise.all([page.waitForResponse("**/api/move"), user.click("Turn")]);
  await user.picture("selected");
  assert.equal(piece(await user.plan(), 0).angle, (piece(before, 0).angle + 90) % 360);
});

test("a saw's cuts are stepped through, and a part's pieces are found", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await user.useSettings('sheet = "2800x2070"\nkerf = 3\nguillotine = true');
  await user.click("Try an example");
  await user.sees("15 parts");
  await user.pack();
  const look = async () => {
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    return page.locator("#board").screenshot();
  };
  const plain = await look();
  await user.picture("example");
  await page.getByRole("button", { name: "Base 600 side" }).hover();
  assert.notDeepEqual(await look(), plain);
  await user.picture("pointing");
  await user.click("Zoom in");
  assert.notDeepEqual(await look(), plain);
  await user.click("Step through the cuts");
  for (let cut = 0; cut < 4; cut += 1) await user.click("Next cut");
  const { cuts } = (await user.plan()).layouts[0];
  await user.sees(`Cut 5 of ${cuts.length}`);
  await user.sees(`panel P${cuts[4].panel} at ${cuts[4].fence} mm`);
  await user.picture("cuts");
});

test("a hostile name stays text, and a broken file stops nothing", async (context) => {
  const user = await visit(context);
  const { page } = user;
  const name = "<img src=x onerror=alert(1)><script>alert(2)</script>";
  await user.useSettings('sheet = "1000x500"');
  await user.drop({
    name: "<b>broken.dxf",
    text: "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nnot a number",
  });
  await user.sees("Error.");
  await user.picture("broken");
  await user.click("Remove <b>broken.dxf");
  await user.drop({
    name: "names.csv",
    text: `name,length,width,material\n${name},300,200,<i>Oak\n${name}2,3000,200,<i>Oak`,
  });
  await user.sees(name);
  await user.pack();
  await page.getByRole("button", { name: `1 × ${name}` }).click();
  await user.picture("unplaced");
  assert.equal(await page.locator("main img, main script, main b, main i").count(), 0);
  assert.equal((await user.plan()).parts[0].name, name);
});

test("mistakes are shown where they are, and mended there", async (context) => {
  const user = await visit(context);
  const { page } = user;
  await user.click("Paste rows…");
  await page.getByLabel("Copy the rows").fill("Side\t720\t560\t2\nShelf\t500\t300\t3");
  await user.click("Add these parts");
  await user.sees("2 parts, 5 pieces");
  const width = page.locator("#typed").getByLabel("Width, row 2");
  await width.fill("30o");
  await width.blur();
  await user.sees("Width, row 2: ");
  assert.equal(await width.getAttribute("aria-invalid"), "true");
  await user.picture("typo");
  await width.fill("300");
  await width.blur();

  await user.drop({ name: "order.csv", text: "name,length,width,material\nTop,56O,300,Oak" });
  await user.click("Edit order.csv");
  await page
    .getByLabel("Changes count for this job")
    .fill("name,length,width,material\nTop,560,300,Oak");
  await user.click("Use this text");
  await user.sees("3 parts, 6 pieces");

  await page.locator("#stock").getByLabel("Material, row 1").fill("Birch");
  await page.getByLabel("Laser").check();
  await user.sees("there is no stock of Oak");
  assert.equal(await page.locator("#stock").getByLabel("Length, row 1").inputValue(), "2800");
  await user.drop({
    name: "offcuts.csv",
    text: "length,width,quantity,material,cost\n600,400,1,Oak,0",
  });
  await user.sees("600 × 400");
  await user.picture("offcuts");
  await user.click("New job");
  await user.click("Start a new job");
  await page.getByText("600 × 400").waitFor({ state: "detached" });
});
