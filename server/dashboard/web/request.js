// The request panel: a generator, a preset, a seed and the options.
/** @import { Generator, Request } from "./types.js" */
import { byId } from "./dom.js";
import { buildForm } from "./form.js";

export class RequestPanel {
  /**
   * @param {Generator[]} generators
   * @param {() => void} generate
   */
  constructor(generators, generate) {
    this.generators = generators;
    this.form = byId("request", HTMLFormElement);
    this.generatorList = byId("generator", HTMLSelectElement);
    this.presetList = byId("preset", HTMLSelectElement);
    this.seed = byId("seed", HTMLInputElement);
    this.readOptions = () => ({});
    this.generatorList.append(...generators.map(({ name }) => new Option(name)));

    /** @param {() => Request} next */
    const generateWith = (next) => () => {
      this.show(next());
      generate();
    };
    this.generatorList.onchange = generateWith(() => ({ generator: this.generatorList.value, seed: this.seed.value }));
    this.presetList.onchange = generateWith(() => this.read());
    byId("reset").onclick = generateWith(() => ({ generator: this.generatorList.value, preset: this.presetList.value, seed: this.seed.value }));
    byId("reroll").onclick = generateWith(() => ({ ...this.read(), seed: "" }));
    this.form.onsubmit = (event) => {
      event.preventDefault();
      generate();
    };
    this.show({});
  }

  /** @param {unknown} name */
  generatorNamed(name) {
    return this.generators.find((each) => each.name === name) ?? this.generators[0];
  }

  /** @param {Request} request */
  show(request) {
    const generator = this.generatorNamed(request.generator);
    const preset = generator.presets.find(({ name }) => name === request.preset) ?? generator.presets[0];
    this.generatorList.value = generator.name;
    this.presetList.replaceChildren(...generator.presets.map(({ name }) => new Option(name)));
    this.presetList.value = preset.name;
    this.seed.value = request.seed ?? "";
    byId("preset-help").textContent = preset.description;
    this.readOptions = buildForm(byId("options"), generator.options, preset.options, request);
  }

  /**
   * Some defaults depend on other options, so blank fields show what the daemon made of them.
   * @param {Request} resolved
   */
  showResolved(resolved) {
    for (const input of this.form.querySelectorAll("input")) {
      const path = input.closest(".options .field")?.getAttribute("data-field");
      const value = path?.split(".").reduce((part, name) => part?.[name], resolved);
      if (typeof value === "number" && !input.value) input.placeholder = String(value);
    }
  }

  /** @returns {Request} */
  read() {
    const seed = this.seed.value ? { seed: this.seed.value } : {};
    return { generator: this.generatorList.value, preset: this.presetList.value, ...seed, ...this.readOptions() };
  }
}
