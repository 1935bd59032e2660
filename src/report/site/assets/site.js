// Adds the search and the tree to a page. Text from the ontology enters it only as text nodes.
"use strict";

/**
 * @typedef {{ file: string, singular: string, plural: string }} Kind
 * @typedef {[name: string, file: string, kind: number, obsolete: number, mainParent: number | null,
 *   stated: number[], inferred: number[]]} Row
 * @typedef {[identifier: string, iri: string, ...synonyms: string[]]} Names
 * @typedef {{ term: number, inferred: boolean }} Child
 * @typedef {{ term: number, rank: number, synonym: string }} Hit
 */

(() => {
  const HITS_SHOWN = 40;
  /** How many siblings the tree shows at a time. */
  const SIBLINGS_SHOWN = 200;

  const data = /** @type {{ hootcKinds: Kind[], hootcTerms: Row[], hootcNames?: Names[] }} */ (
    /** @type {unknown} */ (window)
  );
  const { top = "", section = "", term: currentFile = "" } = document.body.dataset;
  const terms = data.hootcTerms.map(([name, file, kind, obsolete, mainParent, stated, inferred]) => ({
    name,
    file,
    kind,
    isObsolete: obsolete === 1,
    mainParent,
    stated,
    inferred,
  }));

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {Record<string, string>} attributes
   * @param {(Node | string)[]} children
   */
  function element(tag, attributes, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  /** @param {number} term */
  function addressOf(term) {
    return `${top}terms/${terms[term].file}.html`;
  }

  // The search

  /** @type {Promise<Names[]> | undefined} */
  let loading;

  function loadNames() {
    loading ??= new Promise((resolve, reject) => {
      const script = element("script", { src: `${top}search-data.js` });
      script.addEventListener("load", () => resolve(data.hootcNames ?? []));
      script.addEventListener("error", () => {
        loading = undefined;
        reject(new Error("The search index could not be loaded."));
      });
      document.head.append(script);
    });
    return loading;
  }

  /**
   * Case, accents and punctuation do not count, so `hp_0000118` finds `HP:0000118`.
   * @param {string} text
   */
  function fold(text) {
    const plain = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
    return plain.replace(/[\s_:,/#-]+/g, " ").trim();
  }

  /**
   * The lower, the better. `Infinity` is no match.
   * @param {string} text
   * @param {string} query
   * @param {string[]} words
   */
  function closeness(text, query, words) {
    if (!words.every((word) => text.includes(word))) return Infinity;
    if (text === query) return 0;
    if (text.startsWith(query)) return 2;
    return text.includes(` ${query}`) ? 3 : 6;
  }

  /** @type {string[][] | undefined} For each term, its name, its identifier and its synonyms. */
  let folded;

  /**
   * @param {Names[]} names
   * @param {string} typed
   */
  function search(names, typed) {
    folded ??= names.map(([identifier, , ...synonyms], term) => [terms[term].name, identifier, ...synonyms].map(fold));
    const query = fold(typed);
    const words = query.split(" ");
    const iri = typed.trim().replace(/^<|>$/g, "");

    /** @type {Hit[]} */
    const hits = [];
    folded.forEach((texts, term) => {
      let rank = names[term][1] === iri ? -1 : Infinity;
      let synonym = "";
      texts.forEach((text, place) => {
        // Another name comes before a label only if it is the whole query.
        const penalty = text === query ? 1 : 2;
        const own = closeness(text, query, words) + (place > 0 ? penalty : 0);
        if (own < rank) [rank, synonym] = [own, place > 1 ? names[term][place] : ""];
      });
      if (rank === Infinity) return;
      hits.push({ term, synonym, rank: terms[term].isObsolete && rank > 1 ? rank + 10 : rank });
    });
    return hits.sort((a, b) => a.rank - b.rank || terms[a.term].name.length - terms[b.term].name.length);
  }

  /**
   * @param {Hit} hit
   * @param {number} place
   * @param {Names[]} names
   */
  function hitRow({ term, synonym }, place, names) {
    const { name, kind, isObsolete } = terms[term];
    const row = element(
      "a",
      { href: addressOf(term), role: "option", id: `hootc-hit-${place}`, tabindex: "-1" },
      element("span", { class: isObsolete ? "name obsolete" : "name" }, name),
      element("code", {}, names[term][0]),
      element("span", { class: "tag" }, data.hootcKinds[kind].singular),
    );
    if (synonym) row.append(element("small", {}, `also: ${synonym}`));
    return row;
  }

  function searchBox() {
    const input = element("input", {
      type: "search",
      role: "combobox",
      placeholder: innerWidth > 600 ? "Search by label, synonym or id" : "Search",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      "aria-label": "Search",
      "aria-keyshortcuts": "/",
      "aria-autocomplete": "list",
      "aria-controls": "hootc-hits",
      "aria-expanded": "false",
    });
    const list = element("div", { id: "hootc-hits", role: "listbox", "aria-label": "Matches", tabindex: "-1" });
    const status = element("p", { role: "status" });
    const panel = element("div", { class: "hits", hidden: "" }, list, status);
    const box = element("div", { class: "search", role: "search" }, input, element("kbd", { "aria-hidden": "true" }, "/"), panel);
    let chosen = 0;

    /** @param {boolean} isOpen */
    function show(isOpen) {
      panel.hidden = !isOpen;
      input.setAttribute("aria-expanded", String(isOpen));
    }

    /** @param {number} place */
    function choose(place) {
      const rows = [...list.children];
      input.removeAttribute("aria-activedescendant");
      if (rows.length === 0) return;
      chosen = (place + rows.length) % rows.length;
      rows.forEach((row, at) => row.setAttribute("aria-selected", String(at === chosen)));
      input.setAttribute("aria-activedescendant", rows[chosen].id);
      rows[chosen].scrollIntoView({ block: "nearest" });
    }

    async function update() {
      try {
        const names = await loadNames();
        const hits = fold(input.value) ? search(names, input.value) : [];
        list.replaceChildren(...hits.slice(0, HITS_SHOWN).map((hit, place) => hitRow(hit, place, names)));
        const count = `${hits.length.toLocaleString("en")} ${hits.length === 1 ? "match" : "matches"}`;
        status.textContent = hits.length > HITS_SHOWN ? `The first ${HITS_SHOWN} of ${count}` : count;
      } catch (error) {
        status.textContent = error instanceof Error ? error.message : String(error);
      }
      show(input.value.trim() !== "" && box.contains(document.activeElement));
      choose(0);
    }

    let updated = Promise.resolve();
    for (const type of ["focus", "input"]) input.addEventListener(type, () => (updated = update()));
    input.addEventListener("keydown", async (event) => {
      if (event.isComposing) return;
      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        event.preventDefault();
        choose(chosen + (event.key === "ArrowDown" ? 1 : -1));
      } else if (event.key === "Escape") {
        show(false);
      } else if (event.key === "Enter") {
        await updated;
        list.querySelectorAll("a")[chosen]?.click();
      }
    });
    // Safari gives a link no focus, so the list would close before the click.
    panel.addEventListener("mousedown", (event) => event.preventDefault());
    input.addEventListener("blur", () => show(false));
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      input.focus();
    });
    return box;
  }

  /** `index.html#X` leads to the term whose IRI, identifier or end of IRI is `X`. */
  async function followFragment() {
    if (section !== "index.html" || location.hash.length < 2 || location.hash.startsWith("#hootc-")) return;
    const written = location.hash.slice(1);
    const wanted = new URLSearchParams(`x=${written.replace(/[+&]/g, encodeURIComponent)}`).get("x");
    const names = await loadNames();
    let term = names.findIndex(([identifier, iri]) => identifier === wanted || iri === wanted || iri === written);
    if (term < 0) term = names.findIndex(([, iri]) => iri.endsWith(`#${wanted}`) || iri.endsWith(`/${wanted}`));
    if (term >= 0) location.replace(addressOf(term));
  }

  // The tree. It is a flat list of rows, each with its level, and holds only what has been opened.

  /** @type {Child[][]} */
  const children = terms.map(() => []);
  terms.forEach(({ stated, inferred }, term) => {
    for (const parent of stated) children[parent].push({ term, inferred: false });
    for (const parent of inferred) children[parent].push({ term, inferred: true });
  });
  const current = terms.findIndex(({ file }) => file === currentFile);

  /** @type {WeakMap<Element, () => HTMLElement[]>} The rows that a row opens, or that take its place. */
  const contents = new WeakMap();

  /** @param {Element} row */
  function levelOf(row) {
    return Number(row.getAttribute("aria-level"));
  }

  /**
   * @param {HTMLElement} row
   * @param {number} level
   */
  function asItem(row, level) {
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", String(level));
    row.tabIndex = -1;
    row.style.setProperty("--level", String(level - 1));
    return row;
  }

  /**
   * @param {Child[]} siblings
   * @param {number} level
   * @param {number} [wanted] A term that is shown however far down the list it is.
   * @returns {HTMLElement[]}
   */
  function treeRows(siblings, level, wanted) {
    const isShown = (/** @type {Child} */ { term }, /** @type {number} */ place) => place < SIBLINGS_SHOWN || term === wanted;
    const rows = siblings.filter(isShown).map(({ term, inferred }) => {
      const { name, isObsolete } = terms[term];
      const label = element("span", isObsolete ? { class: "obsolete" } : {}, name);
      const row = element("a", { href: addressOf(term), "data-term": String(term) }, element("i", {}), label);
      if (inferred) label.append(" ", element("small", { class: "tag inferred" }, "inferred"));
      if (term === current) row.setAttribute("aria-current", "page");
      if (children[term].length > 0) row.setAttribute("aria-expanded", "false");
      return asItem(row, level);
    });

    const rest = siblings.filter((child, place) => !isShown(child, place));
    if (rest.length > 0) {
      const more = element("div", { class: "more" }, element("i", {}), `Show more (${rest.length.toLocaleString("en")})`);
      contents.set(more, () => treeRows(rest, level));
      rows.push(asItem(more, level));
    }
    return rows;
  }

  /**
   * @param {HTMLElement} row
   * @param {number} [wanted]
   */
  function open(row, wanted) {
    const rows = treeRows(children[Number(row.dataset.term)], levelOf(row) + 1, wanted);
    row.after(...rows);
    row.setAttribute("aria-expanded", "true");
    return rows;
  }

  /** @param {HTMLElement} row */
  function close(row) {
    while (row.nextElementSibling && levelOf(row.nextElementSibling) > levelOf(row)) row.nextElementSibling.remove();
    row.setAttribute("aria-expanded", "false");
  }

  /**
   * Only one row is a stop for the tab key.
   * @param {Element | null | undefined} row
   */
  function moveTo(row) {
    if (!(row instanceof HTMLElement)) return;
    row.parentElement?.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
    row.tabIndex = 0;
    row.focus();
  }

  /** @param {HTMLElement} row */
  function toggle(row) {
    const replacement = contents.get(row)?.();
    if (replacement) row.replaceWith(...replacement);
    else if (row.getAttribute("aria-expanded") === "true") close(row);
    else open(row);
    moveTo(replacement?.[0] ?? row);
  }

  /**
   * @param {HTMLElement} row
   * @param {string} key
   * @returns {boolean} Whether the key means something here.
   */
  function press(row, key) {
    const expanded = row.getAttribute("aria-expanded");
    if (key === "ArrowDown" || (key === "ArrowRight" && expanded === "true")) moveTo(row.nextElementSibling);
    else if (key === "ArrowUp") moveTo(row.previousElementSibling);
    else if (key === "Home") moveTo(row.parentElement?.firstElementChild);
    else if (key === "End") moveTo(row.parentElement?.lastElementChild);
    else if (key === "ArrowRight" && expanded === "false") toggle(row);
    else if (key === "ArrowLeft" && expanded === "true") toggle(row);
    else if (key === "Enter" && contents.has(row)) toggle(row);
    else if (key === "ArrowLeft") {
      let above = row.previousElementSibling;
      while (above && levelOf(above) >= levelOf(row)) above = above.previousElementSibling;
      moveTo(above);
    } else return false;
    return true;
  }

  /** The tree of the page's kind of term, opened down to the page's term. */
  function tree() {
    const kind = Math.max(0, data.hootcKinds.findIndex(({ file }) => file === section));
    /** @type {number[]} From the page's term up to a root. */
    const path = [];
    for (let term = current; term >= 0; term = terms[term].mainParent ?? -1) path.push(term);

    /** @type {Child[]} */
    const roots = [];
    terms.forEach((about, term) => {
      const isRetired = about.isObsolete && children[term].length === 0 && term !== current;
      if (about.kind === kind && about.mainParent === null && !isRetired) roots.push({ term, inferred: false });
    });
    if (roots.length === 0) return undefined;
    if (path.length === 0 && roots.length === 1) path.push(roots[0].term);

    let rows = treeRows(roots, 1, path.at(-1));
    const list = element("div", { role: "tree", "aria-label": data.hootcKinds[kind].plural }, ...rows);
    let last = rows[0];
    while (path.length > 0) {
      const term = String(path.pop());
      last = rows.find((row) => row.dataset.term === term) ?? last;
      if (last.hasAttribute("aria-expanded")) rows = open(last, path.at(-1));
    }
    last.tabIndex = 0;

    list.addEventListener("click", (event) => {
      const target = /** @type {Element} */ (event.target);
      const row = target.closest("[role=treeitem]");
      if (!(row instanceof HTMLElement)) return;
      if (contents.has(row) || (target.tagName === "I" && row.hasAttribute("aria-expanded"))) {
        event.preventDefault();
        toggle(row);
      }
    });
    list.addEventListener("keydown", (event) => {
      const isPlain = !event.altKey && !event.metaKey && !event.ctrlKey;
      if (isPlain && event.target instanceof HTMLElement && press(event.target, event.key)) event.preventDefault();
    });
    return list;
  }

  /** @param {HTMLElement} list */
  function centreOnCurrent(list) {
    const row = list.querySelector('[tabindex="0"]');
    if (!(row instanceof HTMLElement) || row.offsetTop < list.clientHeight * 0.75) return;
    list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }

  /**
   * On a phone, the tree takes the place of the page when it is asked for.
   * @param {HTMLElement} list
   */
  function treeButton(list) {
    const button = element("button", { type: "button", "aria-expanded": "false" }, "Tree");
    button.addEventListener("click", () => {
      button.setAttribute("aria-expanded", String(document.body.classList.toggle("browsing")));
      centreOnCurrent(list);
    });
    return button;
  }

  const [header, nav] = [document.querySelector("header"), document.querySelector("nav")];
  const list = tree();
  header?.append(searchBox());
  if (nav && list) {
    nav.append(list);
    header?.append(treeButton(list));
    centreOnCurrent(list);
  }
  addEventListener("hashchange", followFragment);
  followFragment();
})();
