import { testFiles } from "@irc/testing";
import { test } from "vitest";

testFiles(test, import.meta.dirname);
