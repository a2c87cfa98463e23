import { testFiles } from "@irc/testing";
import { test } from "vitest";
import plugin from "../src/plugin.ts";

testFiles(test, import.meta.dirname, { plugins: [plugin] });
