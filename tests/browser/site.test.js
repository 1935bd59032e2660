// Drives the site of garden.ttl in Chromium. `tests/doc.rs` writes the site, and names its folder in HOOTC_SITE.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import axe from "axe-core";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const folder = process.env.HOOTC_SITE ?? assert.fail("set HOOTC_SITE");
const onDisk = `${pathToFileURL(folder)}/`;
const onPath = (process.env.PATH ?? "").split(delimiter).map((place) => join(place, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.HOOTC_CHROMIUM ?? onPath.find(existsSync) ?? assert.fail("set HOOTC_CHROMIUM"),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
after(() => browser.close());

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const WEED = `<img src=x onerror="document.title='ran'"> weed`;

/** @param {string} name */
function fileOf(name) {
  return `terms/${readdirSync(join(folder, "terms")).find((file) => file.startsWith(`${name}-`))}`;
}

/**
 * Runs `steps` on a page, and fails if that logs an error or asks for anything outside the site.
 * @param {string} file
 * @param {(page: Page) => Promise<void>} steps
 * @param {import("playwright-core").BrowserContextOptions} options
 */
async function visit(file, steps, options = {}, base = onDisk) {
  const page = await browser.newPage(options);
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(base) || faults.push(request.url()));
  await page.goto(base + file);
  await steps(page);
  await page.close();
  assert.deepEqual(faults, []);
}

/**
 * @param {Page} page
 * @param {string} name
 */
function arrivesAt(page, name) {
  return page.getByRole("heading", { level: 1, name, exact: true }).waitFor();
}

/**
 * @param {Page} page
 * @param {string} query
 */
async function search(page, query) {
  await page.getByRole("combobox").fill("");
  await page.locator(".hits").waitFor({ state: "hidden" });
  await page.getByRole("combobox").fill(query);
  await page.getByRole("status").waitFor();
  return page.locator("[role=option] .name").allTextContents();
}

/** @param {Page} page */
function treeOf(page) {
  return page.getByRole("treeitem").allTextContents();
}

test("a search finds a term by label, synonym, id or IRI, the closest first", () =>
  visit("index.html", async (page) => {
    assert.deepEqual(await search(page, "TREE"), ["tree", "fruit tree"]);
    for (const query of ["quin ce", "epineux coign", "G:0042", "https://example.org/garden#G_0042"]) {
      assert.equal((await search(page, query))[0], "quince", query);
    }
    assert.deepEqual(await search(page, "cactus"), []);
    assert.equal(await page.getByRole("status").textContent(), "0 matches");
  }));

test("the search works by keyboard", () =>
  visit(fileOf("Basil"), async (page) => {
    await page.keyboard.type("/tree");
    await page.getByText("2 matches").waitFor();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await arrivesAt(page, "fruit tree");
  }));

test("the tree opens at the term, and works by keyboard and by mouse", () =>
  visit(fileOf("Basil"), async (page) => {
    assert.deepEqual(await treeOf(page), ["fruit", "plant", WEED, "herb", "basil", "tree", "vegetable"]);
    await page.locator("[aria-current=page]").focus();
    for (const key of ["ArrowLeft", "ArrowLeft", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
    assert.deepEqual((await treeOf(page)).slice(3, 7), ["herb", "tree", "fruit tree inferred", "quince"]);
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("Enter");
    await arrivesAt(page, "fruit tree");

    await page.getByRole("treeitem", { name: "herb" }).locator("i").click();
    await page.getByRole("treeitem", { name: "basil" }).click();
    await arrivesAt(page, "basil");
  }));

test("a long list of siblings comes in parts, and always holds the term", () =>
  visit(fileOf("Variety449"), async (page) => {
    const varieties = page.getByRole("treeitem", { name: "Variety" });
    assert.equal(await varieties.count(), 201);
    await page.getByRole("treeitem", { name: "Show more (249)" }).click();
    assert.equal(await varieties.count(), 401);
    assert.equal(await page.locator("[aria-current=page]").textContent(), "Variety449");
  }));

test("without JavaScript, links lead from the first page to a term and on through its axioms", () =>
  visit(
    "index.html",
    async (page) => {
      await page.getByRole("link", { name: "Classes", exact: true }).click();
      await page.locator('a[href^="terms/Tree-"] + details > summary').click();
      await page.getByRole("link", { name: "quince" }).click();
      await page.getByText("A small tree with hard yellow fruit.").waitFor();
      await page.locator(".owl").getByRole("link", { name: "bears" }).click();
      await arrivesAt(page, "bears");
    },
    { javaScriptEnabled: false },
  ));

test("a fragment of the first page leads to the term of that name", () =>
  visit("index.html#G_0042", (page) => arrivesAt(page, "quince")));

test("markup stays text, and only a web address is a link", async () => {
  for (const file of ["classes.html", fileOf("Weed"), fileOf("documenttitleran")]) {
    // The page's own policy would hide a fault.
    await visit(
      file,
      async (page) => {
        assert.deepEqual(await search(page, "script"), [WEED, "nettle"]);
        assert.equal(await page.locator("img, b, body script, [onclick]").count(), 0);
        assert.match(await page.title(), / · Garden <\/title><b>$/);
        const schemes = await page.evaluate(() => [...document.links].map((link) => link.protocol));
        assert.deepEqual(schemes.filter((scheme) => !["file:", "http:", "https:"].includes(scheme)), []);
      },
      { bypassCSP: true },
    );
  }
  await visit(fileOf("Weed"), (page) => arrivesAt(page, WEED));
});

test("on a phone nothing is wider than the screen, and a button shows the tree", () =>
  visit(
    fileOf("Weed"),
    async (page) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
      assert.deepEqual(await treeOf(page), []);
      await page.getByRole("button", { name: "Tree" }).tap();
      await page.getByRole("treeitem", { name: "nettle" }).tap();
      await arrivesAt(page, "nettle");
    },
    PHONE,
  ));

test("in light and in dark, axe finds no fault of accessibility", async () => {
  const backgrounds = new Set();
  for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
    for (const file of ["index.html", "object-properties.html", fileOf("G_0042")]) {
      await visit(
        file,
        async (page) => {
          if (file === "index.html") await search(page, "tree");
          await page.evaluate(axe.source);
          const { violations } = /** @type {import("axe-core").AxeResults} */ (await page.evaluate("axe.run({ preload: false })"));
          assert.deepEqual(violations.map(({ id, nodes }) => `${file}: ${id}: ${nodes[0].html}`), []);
          backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
        },
        { colorScheme },
      );
    }
  }
  assert.equal(backgrounds.size, 2);
});

test("the site works below any path of a static host", async (context) => {
  /** @type {Record<string, string>} */
  const types = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
  const server = createServer(({ url = "" }, response) => {
    const file = join(folder, url.replace("/some/where/", ""));
    if (!existsSync(file)) return response.writeHead(404).end();
    return response.writeHead(200, { "content-type": types[extname(file)] }).end(readFileSync(file));
  });
  context.after(() => server.close());
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

  const steps = async (/** @type {Page} */ page) => {
    assert.deepEqual(await search(page, "épineux"), ["quince"]);
    await page.getByRole("option").click();
    await arrivesAt(page, "quince");
  };
  await visit(fileOf("Basil"), steps, {}, `http://127.0.0.1:${port}/some/where/`);
});
