import { button, download, html, menu, offer } from "../dom.ts";
import { CodeView } from "../editor/code-view.ts";
import { mlir, wgsl } from "../editor/languages.ts";
import { type Host, type Scene, View } from "./view.ts";

export class ShaderView extends View {
  readonly id = "shader";
  readonly title = "Shader";
  private readonly target = menu("Target", (target) => this.host.change({ target }));
  private readonly details = html("div", { class: "group" });
  private readonly code = new CodeView("Shader");

  constructor(host: Host) {
    super(host);
    this.toolbar.append(this.target, this.details);
    this.body.append(this.code.element);
  }

  async show({ input }: Scene): Promise<void> {
    const targets = await this.host.ask((compiler) => compiler.names("targets"));
    const target = offer(this.target, targets, this.host.settings.target);
    const shader = await this.obtain((compiler) => compiler.shader(input, target));
    this.code.element.hidden = !shader;
    if (!shader) return this.details.replaceChildren();
    const { code, fileName, listing, reflection } = shader;
    const isText = typeof code === "string";
    const saver = (name: string, content: string | Uint8Array): HTMLElement =>
      button(`↓ ${name}`, () => download(name, content), { "aria-label": `Download ${name}` });
    this.details.replaceChildren(
      html("span", { class: "hint" }, isText ? "" : `${code.length} bytes, read back as IR`),
      saver(fileName, code),
      saver("reflection.json", reflection),
    );
    this.code.show(listing, isText ? wgsl : mlir);
  }
}
