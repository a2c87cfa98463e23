import { HELPERS, type HelperName } from "./helpers.ts";
import { isPredeclared, Names } from "./names.ts";

/** What opens a shader that uses a feature, by the name under which a device offers it. */
const DIRECTIVES = {
  "shader-f16": "enable f16;",
  // MLIR lets some of a subgroup's threads meet without the others.
  subgroups: "enable subgroups;\ndiagnostic(off, subgroup_uniformity);",
};

/** The text of a kernel, before and after the name of its entry point. */
export type KernelText = readonly [string, string];

/** What the kernels of one module share. */
export class Shader {
  readonly names = new Names();
  readonly kernels: KernelText[] = [];
  readonly helpers = new Set<HelperName>();
  readonly features = new Set<keyof typeof DIRECTIVES>();
  /** Extensions of the language, which need no feature of the device. */
  readonly requirements = new Set<string>();
  private readonly wishes: readonly { readonly name: string; readonly isReserved: boolean }[];

  constructor(entryNames: readonly string[]) {
    this.wishes = entryNames.map((name) => ({ name, isReserved: this.names.reserve(name) }));
  }

  finish(): { code: string; features: string[]; entryNames: string[] } {
    const helpers = Object.entries(HELPERS).flatMap(([name, { code }]) =>
      this.helpers.has(name as HelperName) ? code : [],
    );
    // The ABI wants the kernel's own name, so it may hide a built-in function that nothing calls.
    const text = [...helpers, ...this.kernels.flat()].join("\n").replace(/\/\/.*/g, "");
    const mentioned = new Set(text.match(/\w+/g));
    const entryNames = this.wishes.map(({ name, isReserved }) =>
      isReserved && !(isPredeclared(name) && mentioned.has(name)) ? name : this.names.fresh(name),
    );
    const features = [...this.features].sort();
    const directives = [
      ...features.map((feature) => DIRECTIVES[feature]),
      ...[...this.requirements].map((name) => `requires ${name};`),
    ];
    const kernels = this.kernels.map((parts, i) => parts.join(entryNames[i]));
    const code = [directives.join("\n"), ...helpers, ...kernels].filter(Boolean).join("\n\n");
    return { code: `${code}\n`, features, entryNames };
  }
}
