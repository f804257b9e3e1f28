// Compiles the Markdown of lessons/ into steps of HTML and MathML. docs/teaching.md describes the format.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import temml from "temml";

/** @typedef {import("marked").Token} Token */
/** @typedef {{ title: string, text: string, link: string, question?: string, answer?: string }} Step */
/** A number in the text, the arguments of the command that gives it, and its field. @typedef {{ stated: string, command: string, field: string }} Claim */
/** @typedef {{ name: string, title: string, summary: string, steps: Step[], claims: Claim[], prose: string[] }} Lesson */

/** @param {string} text @returns {string} */
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {Token} token @returns {boolean} */
const isClaim = (token) => token.type === "link" && Boolean(token.title) && /^[a-z]+ /.test(token.href);

const markdown = new Marked({
  extensions: [
    {
      name: "formula",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source) {
        const match = /^(\$\$?)([^$]+)\1/.exec(source);
        return match ? { type: "formula", raw: match[0], source: match[2], displayMode: match[1] === "$$" } : undefined;
      },
      renderer: ({ source, displayMode }) => temml.renderToString(source, { displayMode, throwOnError: true }),
    },
  ],
  renderer: {
    html: ({ text }) => escaped(text),
    link(token) {
      if (isClaim(token))
        return `<span class="claim" title="${escaped(`${token.title} of: dirtypaper ${token.href}`)}">${escaped(token.text)}</span>`;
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
  return {
    title,
    link: links[0].replaceAll("&amp;", "&"),
    text: html(tokens.filter((token) => token.type !== "blockquote" && !experimentOf(token))),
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
    if (token.type === "link" && isClaim(token)) {
      lesson.claims.push({ stated: token.text, command: token.href, field: token.title ?? "" });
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
