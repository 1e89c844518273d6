import { useLayoutEffect, useRef } from "preact/hooks";
import type { Subject } from "../messages";
import { send } from "./host";
import { ruleChoice, testView, type Action, type RuleChoice, type State } from "./state";

interface Props {
  state: State;
  subject: Subject;
  dispatch: (action: Action) => void;
}

/** The fields at the top of the workbench. A view gets those that it uses. */
export function Controls(props: Props) {
  const { state, subject, dispatch } = props;
  const { view } = state;
  const header = useRef<HTMLElement>(null);

  useLayoutEffect(() => {
    const field = header.current?.querySelector("textarea") ?? header.current?.querySelector("select");
    field?.focus();
  }, [state.visits]);

  return (
    <header ref={header}>
      <label>
        <span>{subject.name}</span>
        <select
          aria-label="View"
          value={view.name}
          onChange={(event) => dispatch({ type: "chooseView", name: event.currentTarget.value })}
        >
          {state.views.map(({ name, title }) => (
            <option value={name}>{title}</option>
          ))}
        </select>
      </label>
      {view.usesRule && <RuleField {...props} />}
      {view.usesOther && <OtherField {...props} />}
      {view.usesInput && (
        <textarea
          aria-label="String"
          placeholder={
            view === testView ? "Type a string to test" : "Type a string to see it here (ε for the empty one)"
          }
          rows={1}
          spellcheck={false}
          value={state.input}
          onInput={(event) => dispatch({ type: "editInput", input: event.currentTarget.value })}
        />
      )}
    </header>
  );
}

function RuleField({ state, subject, dispatch }: Props) {
  return (
    <label>
      <span>Rule</span>
      <select
        aria-label="Rule"
        value={ruleChoice(state)}
        onChange={(event) =>
          dispatch({ type: "chooseRule", choice: event.currentTarget.value as RuleChoice })
        }
      >
        <option value="start">{subject.start} (start rule)</option>
        <option value="cursor">{subject.ruleAtCursor ?? subject.start} (follows the cursor)</option>
        {subject.rules.map((rule) => (
          <option value={`rule:${rule}`}>{rule}</option>
        ))}
      </select>
    </label>
  );
}

function OtherField({ state: { other }, subject, dispatch }: Props) {
  return (
    <>
      <label>
        <span>Compare with</span>
        <select
          aria-label="Compare with"
          value={other && "rule" in other ? other.rule : ""}
          onChange={(event) => dispatch({ type: "chooseOtherRule", rule: event.currentTarget.value })}
        >
          <option value="" disabled>
            {other && "file" in other ? other.file.name : "a rule…"}
          </option>
          {subject.rules.map((rule) => (
            <option value={rule}>{rule}</option>
          ))}
        </select>
      </label>
      <button onClick={() => send({ type: "pickOtherFile" })}>Choose a file…</button>
    </>
  );
}
