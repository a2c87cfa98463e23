import type { Context, Dialect, Element } from "@irc/ir-core";
import {
  DialectEncoding,
  type DialectEncodingMethods,
  type DialectReader,
  type DialectWriter,
} from "../dialect.ts";
import { attributeForms } from "./attributes.ts";
import type { Form } from "./form.ts";
import { locationForms } from "./locations.ts";
import { typeForms } from "./types.ts";

class FormTable<E extends Element> {
  private readonly noun: string;
  private readonly forms: readonly Form<E>[];
  private readonly byCode: ReadonlyMap<number, Form<E>>;

  constructor(noun: string, forms: readonly Form<E>[]) {
    this.noun = noun;
    this.forms = forms;
    this.byCode = new Map(forms.map((form) => [form.code, form]));
  }

  read(reader: DialectReader): E {
    const code = reader.unsigned();
    return this.byCode.get(code)?.read(reader) ?? reader.fail(`no builtin ${this.noun} has the code ${code}`);
  }

  write(writer: DialectWriter, element: E): boolean {
    const form = this.forms.find((each) => each.fits(element));
    form?.write(writer.unsigned(form.code), element);
    return form !== undefined;
  }
}

const types = new FormTable("type", typeForms);
const attributes = new FormTable("attribute", [...attributeForms, ...locationForms]);

/** Affine maps and sets, strided layouts and the small float types have no compact form. */
export const builtinEncoding: DialectEncodingMethods = {
  readType: (reader) => types.read(reader),
  writeType: (writer, type) => types.write(writer, type),
  readAttribute: (reader) => attributes.read(reader),
  writeAttribute: (writer, attribute) => attributes.write(writer, attribute),
};

export function encodingOf(
  dialect: Dialect | undefined,
  context: Context,
): DialectEncodingMethods | undefined {
  return dialect?.name === "builtin" ? builtinEncoding : DialectEncoding.of(dialect, context);
}
