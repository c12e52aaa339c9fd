import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const read = (path) => readFileSync(path, "utf8");

function anchorsIn(page) {
  return read(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
}

test.each(PAGES)(
  "each link in %s leads to its file, its heading, or the test that it names",
  (page) => {
    const links = [...read(page).matchAll(/\[([^\]]*)\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
    const broken = links.filter(([, text, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(target)) return true;
      if (anchor) return !anchorsIn(target).includes(anchor);
      return /\.(test|spec)\.ts$/.test(target) && !read(target).includes(text);
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);
