// What the user has chosen in the workbench, and the question that follows from it.
import type { GrammarFile, Question, Subject, ToPage } from "../messages";
import type { View } from "../protocol";

/** Testing a string is the one view that is not in the server's catalog. */
export const testView: View = {
  name: "test",
  title: "Test a string",
  usesRule: true,
  usesInput: true,
  usesOther: false,
  atCursor: false,
};

export type RuleChoice = "start" | "cursor" | `rule:${string}`;

export interface State {
  subject?: Subject;
  /** Why there is nothing to show, if that is so. */
  obstacle?: string;
  views: View[];
  view: View;
  /** By the name of the view. */
  ruleChoices: Partial<Record<string, RuleChoice>>;
  input: string;
  treeIndex: number;
  other?: { rule: string } | { file: GrammarFile };
  /** How often a command has opened the workbench. Each time moves the focus. */
  visits: number;
}

export type Action =
  | ToPage
  | { type: "chooseView"; name: string }
  | { type: "chooseRule"; choice: RuleChoice }
  | { type: "chooseOtherRule"; rule: string }
  | { type: "chooseTree"; treeIndex: number }
  | { type: "editInput"; input: string };

export const initialState: State = {
  views: [testView],
  view: testView,
  ruleChoices: {},
  input: "",
  treeIndex: 0,
  visits: 0,
};

export function reduce(state: State, action: Action): State {
  switch (action.type) {
    case "subject":
      return {
        ...withSubject(state, action.subject),
        views: [testView, ...action.views],
        obstacle: undefined,
      };
    case "noSubject":
      return { ...state, obstacle: action.reason };
    case "show": {
      const { view = testView.name, rule, input = state.input } = action.destination;
      const shown = withRule(withView(state, view), rule ? `rule:${rule}` : undefined);
      return { ...shown, input, visits: state.visits + 1 };
    }
    case "chooseView":
      return withView(state, action.name);
    case "chooseRule":
      return withRule(state, action.choice);
    case "chooseOtherRule":
      return { ...state, other: { rule: action.rule } };
    case "otherFile":
      return { ...state, other: { file: action.file } };
    case "chooseTree":
      return { ...state, treeIndex: action.treeIndex };
    case "editInput":
      return { ...state, input: action.input, treeIndex: 0 };
    case "progress":
    case "answer":
      return state;
  }
}

function withSubject(state: State, subject: Subject): State {
  const previous = state.subject;
  if (previous?.uri !== subject.uri) {
    // A teacher steps through many files, comparing each with the same one.
    const other = state.other && "file" in state.other ? state.other : undefined;
    return { ...state, subject, other, ruleChoices: {}, treeIndex: 0 };
  }
  // A cursor between two rules stays with the one that it left.
  const ruleAtCursor = subject.ruleAtCursor ?? subject.rules.find((rule) => rule === previous.ruleAtCursor);
  const treeIndex = subject.revision === previous.revision ? state.treeIndex : 0;
  return { ...state, subject: { ...subject, ruleAtCursor }, treeIndex };
}

function withView(state: State, name: string): State {
  return { ...state, view: state.views.find((view) => view.name === name) ?? testView };
}

function withRule(state: State, choice: RuleChoice | undefined): State {
  return { ...state, ruleChoices: { ...state.ruleChoices, [state.view.name]: choice }, treeIndex: 0 };
}

/** Returns the choice of rule for the current view. A rule that is no longer in the file gives way to the default. */
export function ruleChoice({ view, ruleChoices, subject }: State): RuleChoice {
  const choice = ruleChoices[view.name];
  const named = subject?.rules.some((rule) => choice === `rule:${rule}`);
  if (choice && (named === true || choice === "start" || choice === "cursor")) return choice;
  return view.atCursor ? "cursor" : "start";
}

/** Returns the rule that the current view starts from, or nothing for the start rule. */
export function chosenRule(state: State): string | undefined {
  const choice = ruleChoice(state);
  if (!state.view.usesRule || choice === "start") return undefined;
  return choice === "cursor" ? state.subject?.ruleAtCursor : choice.slice("rule:".length);
}

/** Returns what to ask the server, or nothing while something is missing. */
export function questionOf(state: State): Question | undefined {
  const { subject, view, input, treeIndex, other } = state;
  if (!subject || state.obstacle || (view.usesOther && !other)) return undefined;
  const about = { uri: subject.uri, rule: chosenRule(state) };
  if (view === testView) return { ...about, input, treeIndex };
  // An empty box means that there is no string to trace. The empty string is typed as ε.
  const question = { ...about, view: view.name, input: view.usesInput && input !== "" ? input : undefined };
  if (!view.usesOther || !other) return question;
  return "file" in other ? { ...question, otherUri: other.file.uri } : { ...question, otherRule: other.rule };
}
