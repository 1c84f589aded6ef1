import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInput, readText, writeOutput } from "../src/index.js";
import { scratch } from "./scratch.js";

test("an output replaces the file behind a link and leaves no draft", () => {
  const folder = scratch({ old: "old" });
  symlinkSync(join(folder, "old"), join(folder, "link"));
  writeOutput(join(folder, "link"), "new");
  expect(readFileSync(join(folder, "old"), "utf8")).toBe("new");
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(["link", "old"]);
});

test("an input is never overwritten, under any of its names", () => {
  const folder = scratch({ model: "mine" });
  symlinkSync(join(folder, "model"), join(folder, "link"));
  expect(() => writeOutput(join(folder, "link"), "new", [join(folder, "model")])).toThrow("an input of this run");
  expect(readFileSync(join(folder, "model"), "utf8")).toBe("mine");
});

test("faults of the file system name the file", () => {
  const folder = scratch({ large: "x".repeat(2000) });
  expect(() => writeOutput(join(folder, "no", "out"), "")).toThrow(/cannot write .*out: no such file or folder/);
  expect(() => writeOutput(folder, "")).toThrow("it is a folder");
  expect(() => readInput(join(folder, "large"), 0.001)).toThrow(/large: it is larger than the limit/);
});

test("text reads the same in every encoding that Windows saves", () => {
  const utf16 = Buffer.from("\ufeffcafé", "utf16le");
  const files = { bom: "\ufeffcafé", le: utf16, be: Buffer.from(utf16).swap16(), ansi: Buffer.from("café", "latin1") };
  const folder = scratch(files);
  for (const name of Object.keys(files)) expect(readText(join(folder, name))).toBe("café");
  expect(readText(join(scratch({ ansi: Buffer.from([0x80, 0x2f, 0x74]) }), "ansi"))).toBe("€/t");
});
