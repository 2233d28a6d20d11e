// The request panel: a generator, a preset, a seed and the options, as a form or as JSON.
/** @import { Fault, Generator, Request } from "./types.js" */
import { byId, make, save } from "./dom.js";
import { clearErrors, faultIn, showError } from "./form/errors.js";
import { Form } from "./form/form.js";
import { difference, hasNames, isGiven, isObject, longSchema, merged, own } from "./form/schema.js";
import { compactJson } from "./json.js";

/** A request that gives one of these and no preset describes a game of its own, and starts from `blank`. */
const GAME_OPTIONS = ["tiles", "links"];

/**
 * As the daemon matches names.
 * @template {{name: string}} Named
 * @param {Named[]} list
 * @param {unknown} name
 */
const named = (list, name) => list.find((each) => each.name.toLowerCase() === String(name).toLowerCase());

/**
 * The daemon lists a built-in preset as built-in/NAME if one of the team's has taken its name, and always takes that form.
 * @param {Generator["presets"]} presets
 * @param {unknown} name
 */
function builtIn(presets, name) {
  const plain = String(name).replace(/^built-in\//i, "");
  const candidates = presets.filter((each) => !each.request);
  return named(candidates, plain) ?? named(candidates, `built-in/${plain}`);
}

export class RequestPanel {
  /**
   * @param {Generator[]} generators
   * @param {{generate: () => void, complain: (fault: Fault) => void, iconOf: Form["iconOf"]}} studio
   */
  constructor(generators, { generate, complain, iconOf }) {
    this.generators = generators;
    this.element = byId("request", HTMLFormElement);
    this.generatorList = byId("generator", HTMLSelectElement);
    this.presetList = byId("preset", HTMLSelectElement);
    this.seed = byId("seed", HTMLInputElement);
    this.text = byId("request-json", HTMLTextAreaElement);
    this.form = new Form(byId("options"), iconOf);

    /** @param {() => void} action */
    const unlessFaulty = (action) => () => {
      const fault = this.fault();
      return fault ? complain(fault) : action();
    };
    /** @param {() => Request} next */
    const generateWith = (next) => () => {
      this.show(next());
      generate();
    };
    this.generatorList.onchange = generateWith(() => ({ generator: this.generatorList.value, seed: this.seed.value }));
    this.presetList.onchange = generateWith(() => this.underNewPreset());
    byId("reset").onclick = generateWith(() => this.heading());
    byId("adopt").onclick = unlessFaulty(generateWith(() => this.adopted()));
    byId("reroll").onclick = unlessFaulty(generateWith(() => ({ ...this.read(), seed: undefined })));
    byId("save-preset").onclick = unlessFaulty(() => this.savePreset());
    byId("as-form").onclick = unlessFaulty(() => this.showAs("form"));
    byId("as-json").onclick = unlessFaulty(() => this.showAs("json"));
    this.element.onsubmit = (event) => {
      event.preventDefault();
      generate();
    };
    this.text.onkeydown = (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) generate();
    };
    this.show({});
  }

  /** @param {Generator[]} generators */
  relist(generators) {
    const request = this.fault() ? null : this.read();
    this.generators = generators;
    if (request) this.show(request);
  }

  /**
   * A team's preset needs no generator.
   * @param {Request} request
   */
  generatorOf({ generator, preset }) {
    const owner = this.generators.find(({ presets }) => named(presets, preset)?.request);
    return named(this.generators, generator) ?? owner ?? this.generators[0];
  }

  /**
   * A request that names no preset starts from a built-in one, whatever the team's are called.
   * @param {Request} request
   */
  presetOf(request) {
    const { presets } = this.generatorOf(request);
    if (isGiven(request.preset))
      return named(presets, request.preset) ?? builtIn(presets, request.preset) ?? presets[0];
    const isOwnGame = GAME_OPTIONS.some((name) => isGiven(request[name]));
    return (isOwnGame ? builtIn(presets, "blank") : undefined) ?? presets[0];
  }

  /**
   * A job, a document or a team's file names a built-in preset, even by a name that the team has taken. This says so.
   * @param {Request} request
   * @returns {Request}
   */
  onBuiltIn(request) {
    return { ...request, preset: builtIn(this.generatorOf(request).presets, request.preset)?.name ?? request.preset };
  }

  /** @param {Request} request */
  show(request) {
    const [generator, preset] = [this.generatorOf(request), this.presetOf(request)];
    /** @param {{name: string}[]} list */
    const options = (list) => list.map(({ name }) => new Option(name, name));
    const teams = this.generators.flatMap(({ presets }) => presets.filter((each) => each.request));
    this.generatorList.replaceChildren(...options(this.generators));
    this.generatorList.value = generator.name;
    this.presetList.replaceChildren(...options(generator.presets.filter((each) => !each.request)));
    if (teams.length > 0) this.presetList.append(make("optgroup", { label: "Your game" }, ...options(teams)));
    // A link may name a preset of another team's daemon, which must be refused and not taken for the default.
    const isListed = named(generator.presets, request.preset) ?? builtIn(generator.presets, request.preset);
    const stranger = isGiven(request.preset) && !isListed ? [{ name: String(request.preset) }] : [];
    this.presetList.append(...options(stranger));
    this.presetList.value = (stranger[0] ?? preset).name;
    this.seed.value = request.seed ?? "";
    byId("preset-help").textContent = preset.description;
    const blank = builtIn(generator.presets, "blank");
    byId("adopt").hidden = !blank || preset === blank;
    this.form.show(generator.options, preset.options, request);
    this.text.value = compactJson(request);
  }

  /** @param {"form" | "json"} view */
  showAs(view) {
    this.show(this.read());
    clearErrors(this.element);
    this.element.classList.toggle("as-json", view === "json");
    for (const each of ["form", "json"]) byId(`as-${each}`).ariaPressed = String(each === view);
    this.element.scrollIntoView({ block: "nearest" });
  }

  get showsJson() {
    return this.element.classList.contains("as-json");
  }

  /** @param {string} seed the one that the daemon drew */
  showSeed(seed) {
    this.seed.value = seed;
    if (this.showsJson && !this.fault() && !isGiven(this.read().seed)) this.show({ ...this.read(), seed });
  }

  /**
   * Returns whether the panel has a place for it.
   * @param {Fault} fault
   * @param {boolean} scrollsPage
   */
  showFault(fault, scrollsPage) {
    return showError(this.element, this.showsJson ? { ...fault, field: "json" } : fault, scrollsPage);
  }

  /** @returns {Fault | null} what keeps the request from being read */
  fault() {
    if (!this.showsJson) return faultIn(this.element);
    try {
      return isObject(JSON.parse(this.text.value)) ? null : { detail: "A request is a JSON object, such as {}." };
    } catch (error) {
      return { detail: /** @type {SyntaxError} */ (error).message };
    }
  }

  /** @returns {Request} the request with no options */
  heading() {
    const request = this.read();
    return { generator: this.generatorOf(request).name, preset: this.presetOf(request).name, seed: request.seed };
  }

  /** @returns {Request} */
  read() {
    if (this.showsJson && !this.fault()) return JSON.parse(this.text.value);
    return {
      generator: this.generatorList.value,
      preset: this.presetList.value,
      seed: this.seed.value || undefined,
      ...this.form.read(),
    };
  }

  /** The request with a team's preset spelled out in it, so that it needs no game folder. */
  standalone() {
    const request = this.read();
    const generator = this.generatorOf(request);
    const file = this.presetOf(request).request;
    return file ? merged(generator.options, file, { ...request, preset: this.onBuiltIn(file).preset }) : request;
  }

  /** As a file for a game folder, named so that it takes no built-in preset's place. */
  savePreset() {
    const { name, request: isTeams } = this.presetOf(this.read());
    save(
      new Blob([compactJson({ ...this.standalone(), seed: undefined }), "\n"]),
      `${isTeams ? "" : "my-"}${name.replace("built-in/", "")}.json`,
    );
  }

  /** The same game on top of `blank`, where all of it is the request's own, to rename, unset or delete. */
  adopted() {
    const request = this.read();
    const { options, presets } = this.generatorOf(request);
    const usual = this.presetOf(request).options;
    const blank = builtIn(presets, "blank");
    const game = difference(options, blank?.options, usual);
    // A count of 1 is what a tile has by default, and only the default gives way to templates and locked links.
    for (const tile of Object.values(game.tiles ?? {})) if (tile.count === 1) delete tile.count;
    return { ...this.heading(), ...merged(options, game, request), preset: blank?.name };
  }

  /** The options carry over to a preset of the same generator, but changes to tiles and rooms would mean nothing there. */
  underNewPreset() {
    const request = this.read();
    const {
      presets,
      options: { properties },
    } = this.generatorOf(request);
    if (!named(presets, request.preset)) return { preset: request.preset, seed: request.seed };
    return Object.fromEntries(
      Object.entries(request).filter(([name]) => !hasNames(longSchema(own(properties, name) ?? {}))),
    );
  }
}
