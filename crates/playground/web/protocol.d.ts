// What the page and the interpreters say to each other. src/lib.rs is the other side.

/** What each pane chooses for itself. A text is as it was typed, and empty for the default. */
interface Choices {
  language: string;
  dialect: string[];
  exercises: string[];
  /** The exercises that are off, though the program's comment names them. */
  without: string[];
  variant: string;
  unchecked: boolean;
  settings: Record<string, string>;
}

/** What holds for both panes. */
type Common = Record<"input" | "alias" | "maxSteps" | "maxMemory" | "maxTrace", string>;

interface Work {
  text: string;
  /** The text of the pane Forms. */
  forms: string;
  choices: Choices;
  options: Common;
}

/** All that a link holds. */
interface State extends Work {
  other: Choices | null;
  view: string;
  step: number;
  /** Whose views are shown: 1 or 2. */
  pane: number;
  full: boolean;
}

type Question =
  | { ask: "menu" }
  | { ask: "language"; text: string }
  | (Work & { ask: "switches"; other: Choices | null })
  | (Work & { ask: "read" })
  | (Work & { ask: "run"; trial: boolean })
  | (Work & { ask: "view"; view: string; columns: number; full: boolean })
  | (Work & { ask: "compare"; other: Choices });

/** In units of UTF-16. */
type Place = [from: number, to: number];

interface Fault {
  kind: string;
  /** In the page's words. Other fields have a terminal's. */
  shown: { message: string; at: string | null; help: string[]; excerpt: string };
  offers: Offer[];
  place: Place | null;
  rewrite: [Place, string][];
  /** A mistake in the forms has its place and its change here, and none in the program. */
  inForms?: { place: Place; rewrite: [Place, string][] };
}

/** A button that goes with a hint. */
interface Offer {
  words: string;
  control: "exercise" | "variant" | "dialect" | "language" | "alias" | "field";
  value: string;
}

/** The exercises that are on, those that the program's comment names, and those that others need. */
type Switches = Record<"on" | "commented" | "needed", string[]>;

interface Tree {
  title: string;
  rows: [depth: number, name: string, words: string, place: Place][];
  isCut: boolean;
}

/** A language's whole interpreter, and the form and the place of the expression at each step of a run. */
interface Listing {
  title: string;
  text: string;
  glossary: [word: string, meaning: string][];
  chapters: { title: string; isInterpreter: boolean; entries: ListingEntry[] }[];
  steps: [form: string, place: Place | null][];
}

interface ListingEntry {
  form: string;
  origin: string;
  rules: string[];
  /** The forms further up whose clauses serve it too. */
  asFor: string[];
  remark: string | null;
  quotations: { place: string; isHelper: boolean; text: string }[];
}

type Stream = "output" | "log";
/** What a run has written, in order. */
type Written = { stream: Stream; text: string }[];

interface Dialect {
  flags: string[];
  extension: string;
  exercises: { number: string; name: string; about: string; changes: boolean }[];
  variants: { name: string; about: string }[];
  settings: { name: string; about: string; default: number }[];
  hasTypes: boolean;
  views: string[];
  viewsWithForms: string[];
}

interface Menu {
  languages: { name: string; about: string; section: string | null; dialects: Dialect[] }[];
  maxMemory: string;
  maxTrace: string;
}

/** Any question may get an error alone. */
interface Answer extends Partial<Menu> {
  error?: Fault | null;
  // To `language` and `switches`.
  names?: string[];
  switches?: (Switches | null)[];
  // To `read`.
  tokens?: [Place, string][];
  formsTokens?: [Place, string][];
  errors?: Fault[];
  // To `run`.
  label?: string;
  notes?: string[];
  value?: string | null;
  output?: string;
  written?: Written;
  /** Whether a trial has run out. */
  isUnfinished?: boolean;
  // To `view` and `compare`.
  text?: string;
  page?: string;
  trees?: Tree[];
  listing?: Listing;
  isCut?: boolean;
  places?: (Place | null)[];
}

/** What a worker sends: a piece of what is written, and at last the answer, or where the stack was full. */
type News = Written[number] | { answer: Answer; isSpent: boolean } | { overflow: [descent: number, depth: number] };

// These are made by bundle.js.

declare module "made:glue" {
  export function initSync(given: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  export function answer(question: string, limits: Uint32Array): string;
  export function descent(): number;
  export function depth(): number;
}

declare module "made:worker" {
  const source: string;
  export default source;
}

declare module "made:examples" {
  /** One that has forms has a `language` too. Any other's extension says which it is in. */
  const examples: { name: string; text: string; forms?: string; language?: string }[];
  export default examples;
}
