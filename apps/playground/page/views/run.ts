import type { DeviceChoice } from "../../src/compiler/device.ts";
import type { Execution, Signature } from "../../src/compiler/run.ts";
import { button, duration, html, menu, offer } from "../dom.ts";
import { type Host, type Scene, View } from "./view.ts";

const DEVICES: readonly (readonly [DeviceChoice, string])[] = [
  ["auto", "WebGPU if available"],
  ["webgpu", "WebGPU only"],
  ["interpreter", "Interpreter"],
];

function describe({ device, milliseconds, printed, values }: Execution): HTMLElement[] {
  return [
    html("p", { class: "hint" }, `Ran on ${device}, for ${duration(milliseconds)}.`),
    ...(printed ? [["printed", printed], ...values] : values).map(([label, text]) =>
      html("div", { class: "row" }, html("span", {}, label), html("pre", {}, text)),
    ),
  ];
}

/** Nothing runs until it is asked to, so opening a link runs nothing. */
export class RunView extends View {
  readonly id = "run";
  readonly title = "Run";
  private readonly entry = menu("Function", (entry) => this.host.change({ entry, args: [] }));
  private readonly device = menu("Where kernels run", (device) => this.host.keep({ device }));
  private readonly start = button("Run", () => this.host.run(), { class: "primary", title: "Ctrl+Enter" });
  private readonly form = html("div", { class: "rows" });
  private readonly results = html("div", { class: "rows results", "aria-live": "polite" });
  private fields: HTMLInputElement[] = [];
  private signature = "";
  private scene: Scene | undefined = undefined;

  constructor(host: Host) {
    super(host);
    this.toolbar.append(this.start, this.entry, this.device);
    this.body.append(html("div", { class: "sheet" }, this.form, this.results));
    this.form.addEventListener("input", () => host.keep({ entry: this.entry.value, args: this.args }));
    this.form.addEventListener("keydown", ({ key }) => key === "Enter" && this.start.click());
  }

  async show(scene: Scene): Promise<void> {
    this.scene = scene;
    const signatures = (await this.obtain((compiler) => compiler.signatures(scene.input))) ?? [];
    const { entry, args, device } = this.host.settings;
    const chosen = offer(
      this.entry,
      signatures.map(({ name }) => name),
      entry,
    );
    offer(this.device, DEVICES, device);
    this.start.disabled = signatures.length === 0;
    this.askFor(
      signatures.find(({ name }) => name === chosen)?.parameters ?? [],
      chosen === entry ? args : [],
    );
    this.results.replaceChildren(
      signatures.length === 0 ? html("p", { class: "hint" }, "There is no function to run.") : "",
    );
  }

  async run(): Promise<void> {
    const { scene } = this;
    if (!scene || this.start.disabled) return;
    this.results.replaceChildren();
    const call = { entry: this.entry.value, args: this.args, device: this.device.value as DeviceChoice };
    const execution = await this.obtain((compiler) => compiler.run(scene.input, call));
    if (execution) this.results.replaceChildren(...describe(execution));
  }

  private get args(): string[] {
    return this.fields.map(({ value }) => value);
  }

  private askFor(parameters: Signature["parameters"], args: readonly string[]): void {
    // Fields are kept, so that the one in use does not lose the focus.
    const signature = JSON.stringify(parameters);
    if (signature !== this.signature) this.createFields(parameters);
    this.signature = signature;
    this.fields.forEach((field, i) => (field.value = args[i] ?? parameters[i].sample));
  }

  private createFields(parameters: Signature["parameters"]): void {
    this.fields = parameters.map(() => html("input", { spellcheck: "false" }));
    this.form.replaceChildren(
      ...parameters.map(({ name, type }, i) =>
        html(
          "label",
          { class: "row" },
          html("span", {}, name, html("small", {}, `: ${type}`)),
          this.fields[i],
        ),
      ),
    );
  }
}
