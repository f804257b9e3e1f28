// Compiles the Markdown of lessons/ into steps of HTML and MathML. docs/teaching.md describes the format.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import temml from "temml";

/** @typedef {import("marked").Token} Token */
/** Where a link of the text takes the experiment, and what a readout then shows. @typedef {{ keys: string, is_whole: boolean, in_answer: boolean, stated?: string, readout?: string }} Cue */
/** @typedef {{ title: string, text: string, link: string, cues: Cue[], question?: string, answer?: string }} Step */
/** A number in the text, the arguments of the command that gives it, and its field. @typedef {{ stated: string, command: string, field: string }} Claim */
/** @typedef {{ name: string, title: string, summary: string, steps: Step[], claims: Claim[], prose: string[] }} Lesson */

/** @param {string} text @returns {string} */
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A link whose address is a command, or `screen` and some settings. @param {Token} token @returns {boolean} */
const isCue = (token) =>
  token.type === "link" && (/^screen( |$)/.test(token.href) || (Boolean(token.title) && /^[a-z]+ /.test(token.href)));

/** The place of each cue among those of its step. @type {WeakMap<Token, number>} */
const cuePlaces = new WeakMap();

/** A title is a field, and may go on with "with" and more settings for the screen. @param {import("marked").Tokens.Link} token @returns {{ field: string, more: string[] }} */
function readTitle({ title }) {
  const [field, more] = (title ?? "").split(" with ");
  return { field, more: more?.split(" ") ?? [] };
}

/** @param {import("marked").Tokens.Link} token @param {string} stepLink @param {boolean} in_answer @returns {Cue} */
function cue(token, stepLink, in_answer) {
  const [command, ...words] = token.href.split(" ");
  const { field, more } = readTitle(token);
  if (command === "lattice") words[0] = `${stepLink.startsWith("#/lattices") ? "explore" : "lattice"}=${words[0]}`;
  const keys = [...words, ...more].filter((word) => word.includes("=") && !word.startsWith("-")).join(" ");
  return { keys, is_whole: command === "run", in_answer, ...(field && { stated: token.text, readout: field }) };
}

const markdown = new Marked({
  extensions: [
    {
      name: "formula",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source) {
        const match = /^(\$\$?)([^$]+)\1([,.;:?]?)/.exec(source);
        if (!match) return undefined;
        return { type: "formula", raw: match[0], source: match[2], displayMode: match[1] === "$$", stop: match[3] };
      },
      renderer({ source, displayMode, stop }) {
        const formula = temml.renderToString(source, { displayMode, throwOnError: true });
        return stop ? `<span class="unbroken">${formula}${stop}</span>` : formula;
      },
    },
  ],
  renderer: {
    html: ({ text }) => escaped(text),
    link(token) {
      if (isCue(token)) {
        const isCommand = !token.href.startsWith("screen");
        const source = isCommand ? `. It is ${readTitle(token).field} of: dirtypaper ${token.href}` : "";
        const title = escaped(`Show this on the screen${source}`);
        const words = this.parser.parseInline(token.tokens);
        return `<button class="claim" data-cue="${cuePlaces.get(token) ?? ""}" title="${title}">${words}</button>`;
      }
      if (!/^(https?:|#\/)/.test(token.href)) throw new Error(`the link ${token.href} must start with #/ or https:`);
      return false;
    },
  },
});

/** @param {Token[]} tokens @returns {string} */
const html = (tokens) => markdown.parser(tokens);

/** A paragraph that is one link to a page of the site. @param {Token} token @returns {string | undefined} */
function experimentOf(token) {
  const [only, other] = token.type === "paragraph" ? (token.tokens ?? []) : [];
  return only?.type === "link" && !other ? /#\/\w+\?.*/.exec(only.href)?.[0] : undefined;
}

/** @param {string} title @param {Token[]} tokens @returns {Step} */
function step(title, tokens) {
  const links = tokens.flatMap((token) => experimentOf(token) ?? []);
  if (links.length !== 1)
    throw new Error(`"${title}" has ${links.length} experiments; it needs one, as a link in a paragraph of its own`);
  if (!/[?&]plots=/.test(links[0]))
    throw new Error(`the experiment of "${title}" needs a key such as plots=transmitted,errors`);
  const quotes = /** @type {import("marked").Tokens.Blockquote[]} */ (
    tokens.filter((token) => token.type === "blockquote")
  );
  const [question, ...answer] = quotes.flatMap((quote) => quote.tokens ?? []).filter((token) => token.type !== "space");
  const link = links[0].replaceAll("&amp;", "&");
  const text = tokens.filter((token) => token.type !== "blockquote" && !experimentOf(token));
  /** @type {Cue[]} */
  const cues = [];
  for (const part of [text, question ? [question] : [], answer]) {
    markdown.walkTokens(part, (token) => {
      if (!isCue(token)) return;
      cuePlaces.set(token, cues.length);
      cues.push(cue(/** @type {import("marked").Tokens.Link} */ (token), link, part === answer));
    });
  }
  return {
    title,
    link,
    cues,
    text: html(text),
    question: question && html([question]),
    answer: answer.length > 0 ? html(answer) : undefined,
  };
}

/** @param {string} name @param {string} text @returns {Lesson} */
export function compile(name, text) {
  const tokens = markdown.lexer(text.replace(/^\ufeff/, ""));
  /** @type {{ depth: number, title: string, tokens: Token[] }[]} */
  const parts = [];
  for (const token of tokens) {
    if (token.type === "heading" && token.depth <= 2) parts.push({ depth: token.depth, title: token.text, tokens: [] });
    else parts.at(-1)?.tokens.push(token);
  }
  const [head, ...steps] = parts;
  if (head?.depth !== 1 || steps.length === 0) throw new Error('a lesson is a "# Title" and at least one "## Step"');
  /** @type {Lesson} */
  const lesson = {
    name,
    title: head.title,
    summary: html(head.tokens),
    steps: steps.map(({ title, tokens }) => step(title, tokens)),
    claims: [],
    prose: [],
  };
  const inClaims = new Set();
  markdown.walkTokens(tokens, (token) => {
    if (token.type === "link" && isCue(token) && token.title) {
      const { field } = readTitle(/** @type {import("marked").Tokens.Link} */ (token));
      if (!token.href.startsWith("screen")) lesson.claims.push({ stated: token.text, command: token.href, field });
      for (const inner of token.tokens ?? []) inClaims.add(inner);
    } else if (token.type === "text" && !token.tokens && !inClaims.has(token)) lesson.prose.push(token.text);
  });
  return lesson;
}

/** Editors on Windows may save UTF-16 or Windows-1252. @param {Buffer} bytes @returns {string} */
function decode(bytes) {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** In the order of their file names. A leading number is not part of a lesson's name. @param {string} folder @returns {Lesson[]} */
export function readLessons(folder) {
  const files = readdirSync(folder).filter((file) => /^[^.].*\.md$/i.test(file));
  const names = new Set();
  return files.sort(new Intl.Collator("en", { numeric: true }).compare).map((file) => {
    try {
      const name = file
        .slice(0, -3)
        .toLowerCase()
        .replace(/^[\d\W_]+(?=[a-z])/, "")
        .replace(/\W+/g, "-");
      if (names.has(name)) throw new Error(`another lesson is called ${name} too`);
      names.add(name);
      return compile(name, decode(readFileSync(join(folder, file))));
    } catch (error) {
      throw new Error(`${join(folder, file)}: ${/** @type {Error} */ (error).message.split("\n")[0]}`);
    }
  });
}
