export interface Example {
  title: string;
  /** One sentence, which states the answer. */
  about: string;
  source: string;
  /** The answer as a formula without quantifiers, worked out apart from the engine. */
  answer: string;
  /** Link keys that set the view. */
  keys?: Record<string, string>;
}
