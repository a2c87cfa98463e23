import { cached, type FileResources, type ResourceBlob, type ResourceValue } from "@irc/ir-core";
import type { ElementParser } from "./element-parser.ts";
import { decodeHex, resourceHandle } from "./elements.ts";
import { STRING } from "./lexer.ts";

/** A blob is written as its alignment, in four bytes, and then its data. */
function parseBlob(parser: ElementParser): ResourceBlob {
  if (parser.kind !== STRING) parser.expected("a string of hexadecimal digits");
  const data = decodeHex(parser, parser.offset, parser.end);
  const alignment = data.length < 4 ? 0 : new DataView(data.buffer).getUint32(0, true);
  if (alignment === 0 || (alignment & (alignment - 1)) !== 0)
    parser.fail("a blob starts with its alignment, a power of two in four bytes");
  parser.advance();
  return { alignment, bytes: data.slice(4) };
}

function parseValue(parser: ElementParser): ResourceValue {
  if (parser.kind !== STRING) return parser.oneOf(["true", "false"]) === "true";
  return parser.source.text(parser.offset, parser.offset + 3) === '"0x' ? parseBlob(parser) : parser.string();
}

function parseEntries(parser: ElementParser, entry: (key: string, offset: number) => void): void {
  parser.delimited("{", "}", () => {
    const { offset } = parser;
    const key = parser.keywordOrString();
    parser.expect(":");
    entry(key, offset);
  });
}

/** `{-# dialect_resources: { owner: { key: value } }, external_resources: { … } #-}` */
export function parseFileMetadata(parser: ElementParser, resources: FileResources): void {
  parser.delimited("{-#", "#-}", () => {
    const isDialects = parser.oneOf(["dialect_resources", "external_resources"]) === "dialect_resources";
    parser.expect(":");
    parseEntries(parser, (owner, offset) => {
      if (isDialects && !parser.dialect(owner, offset) && !parser.context.allowUnregisteredDialects) {
        parser.fail(`these resources belong to '${owner}', which is not a known dialect`, offset);
      }
      parseEntries(parser, (key) => {
        if (isDialects && owner === "builtin") resourceHandle(parser, key).blob = parseBlob(parser);
        else
          cached(
            isDialects ? resources.dialect : resources.external,
            owner,
            () => new Map<string, ResourceValue>(),
          ).set(key, parseValue(parser));
      });
    });
  });
}
