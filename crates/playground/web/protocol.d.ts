// What the page and the interpreters say to each other. src/lib.rs is the other side.

/** What each pane chooses for itself. A text is as it was typed, and empty for the default. */
interface Choices {
  language: string;
  dialect: string[];
  exercises: string[];
  variant: string;
  unchecked: boolean;
  settings: Record<string, string>;
}

/** What holds for both panes. */
type Common = Record<"input" | "alias" | "maxSteps" | "maxMemory" | "maxTrace", string>;

interface Work {
  text: string;
  choices: Choices;
  options: Common;
}

/** All that a link holds. */
interface State extends Work {
  other: Choices | null;
  view: string;
  step: number;
}

type Question =
  | { ask: "menu" }
  | (Work & { ask: "read" })
  | (Work & { ask: "run"; trial: boolean })
  | (Work & { ask: "view"; view: string; columns: number })
  | (Work & { ask: "compare"; other: Choices });

/** In units of UTF-16. */
type Place = [from: number, to: number];

interface Fault {
  kind: string;
  message: string;
  help: string[];
  /** As a terminal shows it. */
  text: string;
  place: Place | null;
  rewrite: [Place, string][];
}

interface Dialect {
  flags: string[];
  extension: string;
  exercises: { number: string; name: string; about: string; changes: boolean }[];
  variants: { name: string; about: string }[];
  settings: { name: string; about: string; default: number }[];
  hasTypes: boolean;
  views: string[];
}

interface Menu {
  languages: { name: string; about: string; section: string | null; dialects: Dialect[] }[];
  maxMemory: string;
  maxTrace: string;
}

/** Any question may get an error alone. */
interface Answer extends Partial<Menu> {
  error?: Fault | null;
  // To `read`.
  tokens?: [Place, string][];
  errors?: Fault[];
  // To `run`.
  label?: string;
  notes?: string[];
  value?: string | null;
  output?: string;
  log?: string;
  // To `view` and `compare`.
  text?: string;
  page?: string;
  places?: (Place | null)[];
}

/** What a worker sends: a piece of what is written, and at last the answer. */
type News = { stream: "output" | "log"; text: string } | { answer: Answer; isSpent: boolean };

// These are made by bundle.js.

declare module "made:glue" {
  export function initSync(given: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  export function answer(question: string): string;
}

declare module "made:worker" {
  const source: string;
  export default source;
}

declare module "made:examples" {
  const examples: { name: string; text: string }[];
  export default examples;
}
